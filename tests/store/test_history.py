from tests.support import Case, NETWORK

PEOPLE = "specialist,hospitals,min_hours,max_hours\n"


class History(Case):
    def setUp(self):
        super().setUp()
        self.output("--user", "ada", "import", NETWORK)

    def change(self, user, **tables):
        self.output("--user", user, "import", self.write_tables(**tables), "--merge")

    def test_undo_and_redo_restore_everything_that_a_cascade_took(self):
        before = self.tables()
        self.load(hospitals="hospital\nNorthfield\n")
        after = self.tables()
        self.assertLess(len(after["lab_hours"]), len(before["lab_hours"]))
        self.assertIn("Undid: Imported", self.output("undo"))
        self.assertEqual(self.tables(), before)
        self.output("redo")
        self.assertEqual(self.tables(), after)

    def test_a_new_action_ends_what_could_be_redone(self):
        self.change("ada", echo_types="echo_type\nFetal\n")
        self.output("--user", "ada", "undo")
        self.change("ada", echo_types="echo_type\n3D\n")
        self.assertIn("nothing of yours to redo", self.refusal("--user", "ada", "redo"))

    def test_undo_takes_back_only_ones_own_action(self):
        self.change("ada", echo_types="echo_type\nFetal\n")
        self.change("bob", echo_types="echo_type\n3D\n")
        self.output("--user", "ada", "undo")
        self.assertEqual([row["echo_type"] for row in self.table("echo_types")][-2:], ["TEE", "3D"])
        self.assertIn("nothing of yours", self.refusal("--user", "cy", "undo"))

    def test_undo_refuses_when_later_work_depends_on_it(self):
        self.change("ada", specialists=PEOPLE + "Zed,Riverside,0,10\n")
        for later in ({"skills": "specialist,echo_type,minutes\nZed,TTE,20\n"},
                      {"specialists": PEOPLE + "Zed,Riverside,0,12\n"}):
            self.change("bob", **later)
            before = self.tables()
            self.assertIn("later work", self.refusal("--user", "ada", "undo"))
            self.assertEqual(self.tables(), before)
            self.output("--user", "bob", "undo")
        self.output("--user", "ada", "undo")

    def test_undoing_a_hire_does_not_take_someone_elses_leave_along(self):
        self.change("ada", specialists=PEOPLE + "Zed,Riverside,0,10\n")
        self.change("bob", leave="person,from\nZed,2027-02-01\n")
        self.assertIn("later work in leave", self.refusal("--user", "ada", "undo"))
        self.assertEqual(len(self.table("leave")), 1)

    def test_people_who_came_with_their_leave_go_with_it(self):
        before = self.tables()
        self.change("ada", specialists=PEOPLE + "Zed,Riverside,0,10\n", leave="person,from\nZed,2027-02-01\n")
        self.output("--user", "ada", "undo")
        self.assertEqual(self.tables(), before)

    def test_the_log_says_who_did_what_and_skips_what_changed_nothing(self):
        self.output("--user", "bob", "import", NETWORK)
        self.output("--user", "ada", "undo")
        lines = self.output("log").splitlines()
        self.assertEqual(len(lines), 2)
        self.assertRegex(lines[0], r"^\d{4}-\d\d-\d\d \d\d:\d\d  ada  Imported .*network$")
        self.assertIn("ada  Undid: Imported", self.output("log", "--last", 1))
