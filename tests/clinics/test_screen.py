"""The clinic week's screen."""
import re

from tests.clinics.small_week import BEST, WEEK, assignments
from tests.support import CLEAR, DOWN, ENTER, ESC, LEFT, RIGHT, Case


class ClinicsScreen(Case):
    def setUp(self):
        super().setUp()
        self.load(**WEEK)

    def open_week(self, *words, solved=True):
        if solved:
            self.output("solve", "clinics")
        terminal = self.open_screen(*words)
        return terminal.type(re.search(r"(\d) Clinics", terminal.lines[0])[1]).expect("2 rooms, 20 seats")

    def test_the_four_views(self):
        terminal = self.open_week(solved=False).type("s").expect("Planned the clinic week")
        self.assertRegex(terminal.line_with("28/28"), r"Lung +28/28 │\[Ann *\]▏Bo +│▏Ann")
        terminal.type("v").expect("[People]")
        self.assertRegex(terminal.line_with(" Bo "), r"1/1 │ - +▏on\+ +│░off")
        terminal.type("v").expect("[Rooms]", "15 of 20", "differ by up to 7 patients")
        terminal.type("v").expect("[Goals]", "Even workloads: concerns 2 physicians")
        terminal.type(ENTER).expect("Bo, Lung ").type(DOWN, ENTER).expect("[People]", "Bo, Mon AM:")

    def test_a_change_is_pinned_and_outlasts_a_solve(self):
        terminal = self.open_week().type("v", DOWN, ENTER).expect("Move to Mon PM", "cost +")
        terminal.type("Move to Mon PM", ENTER).expect("Ann, Mon AM: Move to Mon PM")
        terminal.type(RIGHT, "p").expect("Pinned Ann, Mon PM: 1 shift", "*on")
        terminal.type("x").expect("no shift that is not pinned").type("s").expect("Planned the clinic week")
        self.assertEqual(assignments(self, ["yes"]), {("Ann", "Mon PM")})

    def test_a_broken_rule_shows_and_can_be_undone(self):
        terminal = self.open_week().type("v", DOWN, DOWN, DOWN, DOWN, RIGHT, ENTER, "Add", ENTER).expect("Add Cy.")
        terminal.type("k", "k", ENTER).expect("Ann instead of Bo").type(ESC)
        terminal.type("k", ENTER).expect("! Mon PM has 3 physicians").type("Add", ENTER).expect("2 broken", "!3", "!23")
        terminal.type("u", "u").expect("Draft").expect_gone("!3")
        terminal.wait(lambda: assignments(self) == BEST, "both changes undone")

    def test_nobody_is_put_into_a_shift_off(self):
        terminal = self.open_week().type(RIGHT, RIGHT, ENTER).expect("Bo is off in Tue AM")
        terminal.type("Add Bo", ENTER, ESC, ESC).expect_gone("Type to narrow")
        self.assertEqual(assignments(self), BEST)

    def test_pinning_many_and_clearing(self):
        terminal = self.open_week().type("a", ENTER).expect("Pinned Lung: 3 shifts")
        terminal.type("a", ENTER).expect("Unpinned Lung: 3 shifts").type("x").expect("Cleared Lung, Mon AM", "!Lung")
        self.assertEqual(assignments(self), BEST - {("Ann", "Mon AM")})

    def test_someone_is_marked_off_and_the_solve_shows_what_changed(self):
        terminal = self.open_week().type("v", DOWN, "o").expect("Marked Ann off in Mon AM", "!on")
        terminal.type("s").expect("Planned the clinic week", " changed, 2 rooms", "~on")
        self.assertNotIn(("Ann", "Mon AM"), assignments(self))
        terminal.type("o").expect("Marked Ann free in Mon AM")
        self.assertEqual([row["shift"] for row in self.table("wishes") if row["physician"] == "Ann"], [])

    def test_an_empty_week_gets_the_usual_shifts(self):
        self.load(clinic_shifts="shift,day,start\n")
        terminal = self.open_screen()
        terminal.type(re.search(r"(\d) Clinics", terminal.lines[0])[1]).expect("add the usual shifts")
        terminal.type("a").expect_words("Mon Tue", "AM PM AM PM")

    def test_staff_only_read(self):
        terminal = self.open_week("--role", "staff").type("p", "x", "W").expect("Which matters more")
        terminal.type(LEFT, ESC).expect("[Clinics]")
        self.assertEqual((assignments(self, ["no"]), self.table("goal_comparisons")), (BEST, []))

    def test_weights_by_question_preset_and_typing(self):
        terminal = self.open_week().type("W", LEFT).expect("<=", "The answers agree", "now follow from the answers")
        terminal.type(ENTER, "Tokens honoured extremely", ENTER).expect("=>>>>>>>>", "2 of 21")
        terminal.type("p", DOWN, ENTER).expect("0.156", "consistency ratio is 0.15")
        terminal.type("t").expect(">Even workloads").type(CLEAR, "7", ENTER).expect("typed; a takes those of the answers")
        self.assertEqual(self.json("weights")["weights"]["fairness"], 7)
        terminal.type("a").expect("0.156")
