"""The chief's tools on the screen."""
from tests.echo.small_week import OWN, WEEK
from tests.support import Case, DOWN, ENTER, ESC, RIGHT, UP


class SmallWeek(Case):
    def setUp(self):
        super().setUp()
        self.load(**WEEK)

    def own_timetable(self):
        self.load(roster=OWN)
        screen = self.open_screen().expect("No echoes are planned yet: r plans them")
        return screen.type("r").expect("Draft  value 54")

    def test_typing_a_timetable(self):
        screen = self.open_screen().expect("Enter on a cell puts someone there", "Enter change  p pin  v view  s solve")
        screen.type(RIGHT, ENTER).expect("Who takes A, Tue?")
        screen.expect_words(">Ann value +40", "Bo value +24", "Di no: never works this shift")
        screen.type(ENTER).expect("Put Ann in A, Tue: value 40 (+40).")
        screen.type(DOWN, ENTER).expect("This lab is closed then")
        screen.type("h", ENTER).expect("no: would go over the maximum of 2h")
        screen.type("cy", ENTER).expect("Put Cy in B, Mon: value 58 (+18).")
        screen.type(UP, ENTER).expect("same value by moving from B, Mon")
        screen.type("cy", ENTER)
        screen.expect_words("A [Cy ] Ann 3 TTE 2 TEE B - closed")
        screen.type("x").expect("Cleared A, Mon: value 40 (-18).")
        screen.type("u").expect("Draft  value 58")

    def test_from_the_view_by_people(self):
        screen = self.own_timetable().type("v", ENTER).expect("Where does Ann work in Mon?", "instead of Cy")
        screen.type(ENTER).expect("Put Ann in A, Mon: value 76 (+22).")
        screen.type(ENTER, "(", ENTER).expect("Cleared A, Mon")

    def test_a_swap_that_breaks_a_rule_asks_and_then_shows(self):
        screen = self.own_timetable().type(DOWN, "m").expect(">Di", "Swap > with which cell?")
        screen.type(ESC).expect_gone("which cell")
        screen.type("m", UP, RIGHT, ENTER).expect("Di never works this shift", "Do it all the same?")
        screen.type("n").expect_gone("all the same")
        screen.expect_words("A Cy [Bo ] 3 TTE 4 TTE")
        screen.type("m", DOWN, "h", "m", "y").expect("1 broken", "!Di")
        screen.type("c").expect("Broken rules", "A, Tue: Di never works this shift.")

    def test_too_many_hours_show_on_a_cell(self):
        screen = self.own_timetable().type(ENTER, "ann", ENTER).expect("Put Ann")
        screen.type(RIGHT, ENTER, "ann", ENTER, "y").expect("!Ann", "over the maximum of 2h")

    def test_pins_and_the_marks_of_a_solve(self):
        screen = self.own_timetable().type("p").expect("Pinned A, Mon.", "*Cy")
        screen.type("p").expect("Unpinned A, Mon.")
        screen.type("a", "pin the s", ENTER).expect("Pinned every lab in Mon.", "*Cy", "*Di", "s solve  f fresh start")
        screen.type("s").expect("~ 1 changed", "value 70", "Planned the echo week")
        screen.expect_words("A [*Cy ] ~Ann 3 TTE 2 TEE B *Di closed 2 TTE")
        screen.type("a", "unpin the w", ENTER).expect("Unpinned the whole week.")
        screen.type("f").expect("value 88 (the best possible)")

    def test_overriding_counts(self):
        screen = self.own_timetable().type("o").expect("Echoes of A, Mon", "Cy takes 40 min for each.")
        screen.type("4", ENTER).expect("the echoes run 40 min over")
        screen.type("n").expect_gone("all the same")
        screen.type("\x15", "1", ENTER).expect("value 42 (-12)", "=]", "1 TTE ", "(set by hand)")
        screen.type("r", ENTER).expect("as it stands: value 42 (0)")
        screen.type("r", DOWN, ENTER).expect("value 54 (+12)")

    def test_beside_a_free_solve(self):
        screen = self.own_timetable().type("b").expect("Enter take it", "── Your timetable", "── Free solve")
        screen.expect_words("Value 54 54 88 +34 (+63%)", "Demand covered 21.4% 21.4% 23.8%", "~Cy")
        screen.type(ENTER, "y").expect("is now the working plan", "Draft  value 88")

    def test_named_plans(self):
        screen = self.own_timetable().type("K", ENTER, "Old", ENTER).expect("Kept the working plan as Old.")
        screen.type(RIGHT, "x", "K", "old", ENTER, ENTER).expect("── Old", "── Working plan")
        screen.type("]").expect("1 of 3 cells has someone else. Here: Bo, or nobody.")
        screen.expect_words("A Cy 3 [~Bo 4] A Cy 3 [~- ]")
        screen.type(ESC, "K", "old", ENTER, "res", ENTER).expect("Old is now the working plan", "value 54")
        screen.type("K", "old", ENTER, "del", ENTER).expect("Deleted the plan Old")
        self.assertEqual(self.json("plans"), [])

    def test_one_hospital_prints_without_a_question_and_space_turns_the_page(self):
        screen = self.own_timetable().type("P", ENTER).expect("Echo roster", "w save to print")
        screen.type(ESC, "?").expect("lines 1-19").type(" ").expect("lines 20-38")

    def test_limits_and_what_if(self):
        screen = self.open_screen().type("L").expect("What limits the echo week", "One more hour")
        screen.type(ESC, "w", DOWN, DOWN, "B", " ", ENTER, ENTER).expect("Enter apply")
        screen.expect_words("One more ordinary lab 124 +36", "B shut 64 -24")
        screen.type(DOWN).expect("Open like A, for TTE")
        screen.type("d").expect("leave the working plan")
        screen.type("n", ENTER, "y").expect("Applied: One more ordinary lab", "New lab")

    def test_an_edit_never_overwrites_someone_elses(self):
        screen = self.own_timetable().type(ENTER).expect("Who takes A, Mon?")
        self.output("--user", "other", "clear", "--lab", "B", "--shift", "Mon")
        screen.type(ENTER).expect("Someone has just changed this plan", "value 42")

    def test_other_roles_cannot_edit(self):
        self.load(roster=OWN)
        screen = self.open_screen("--role", "scheduler").type("1").expect("[Labs]")
        screen.type("x", "p", "r", "v").expect("[People]")
        self.assertNotIn("Enter change", screen.text)
        self.assertEqual(self.table("capacity"), [])
