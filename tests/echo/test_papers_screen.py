"""The echo papers' methods and bounds, on the screen."""
from tests.echo.test_papers import BEST, SMALL
from tests.support import ENTER, ESC, TAB, Case


class Papers(Case):
    def test_a_method_is_chosen_and_its_plan_set_against_the_bounds(self):
        self.load(**SMALL)
        screen = self.open_screen()
        screen.type("S").expect("More options")
        screen.type(TAB * 4, " ").expect("Method", "Temperature", "Particles")
        screen.type(" ").expect("Type to narrow")
        screen.type("milp", ENTER).expect_gone("Type to narrow")
        screen.type(ENTER).expect(f"Planned the echo week: value {BEST}")
        screen.type("P").expect("Bounds")
        screen.type("bounds", ENTER).expect("Plan within")
        self.assertRegex(screen.line_with("lb2"), r"lb2 +114 +5.3%")
        screen.type(ESC).expect_gone("Plan within")
