"""The first minute: the demo, the list of actions and the help."""
import subprocess
import sys
from xml.etree import ElementTree

from tests.department import MON, TUE, Department
from tests.support import DOWN, ENTER, ESC, ROOT, Case


class Demo(Case):
    FILLED = {"1": "echoes, overtime", "2": "free/planned", "3": " shifts, ", "4": "empty walks",
              "5": "Mean wait", "6": "shifts preferred"}

    def test_every_screen_opens_filled_and_can_be_drawn_in_ascii_at_the_least_size(self):
        screen = self.open_screen("--ascii", "demo")
        for tab, figure in self.FILLED.items():
            screen.type(tab).expect(f"[{tab} ", figure)
        screen.resize(60, 16)
        for tab in self.FILLED:
            screen.type(tab, "vjl" * 7, "?").expect("Help: ").type(ESC).expect_gone("Help: ")
        self.assertTrue(screen.raw.isascii())

    def test_the_readmes_pictures_can_be_made(self):
        subprocess.run([sys.executable, "-B", ROOT / "scripts" / "pictures", self.folder], check=True)
        made = sorted(path.name for path in self.folder.glob("*.svg"))
        self.assertEqual(made, sorted(path.name for path in (ROOT / "docs" / "pictures").iterdir()))
        for name in made:
            self.assertIn("fictional", ElementTree.parse(self.folder / name).getroot().itertext())


class Menu(Department):
    def setUp(self):
        super().setUp()
        self.set_up()

    def test_an_action_is_found_by_its_words_in_any_order_and_run(self):
        screen = self.open_screen().type(":").expect("What do you want to do?").type("unpins cell").expect(">Pin. ")
        screen.type(ENTER).expect("Pinned N1, Mon AM")
        screen.type(":", "port", ENTER).expect("[4 Porters]")

    def test_it_lists_only_what_the_role_may_do(self):
        self.open_screen().type(":", "solve").expect(">Solve. ")
        self.open_screen("--role", "staff").type("1", ":", "solve").expect("Nothing matches")

    def test_help_opens_with_the_few_keys_that_matter_most(self):
        screen = self.open_screen().type("?").expect("Help: Roster")
        first = [line.split()[0] for line in screen.words[2:12] if line]
        self.assertEqual(first[0], "Enter")
        self.assertLessEqual({"s", "v", ":"}, set(first))


class WhatNeedsMe(Department):
    def test_it_says_so_when_nothing_does_and_is_only_for_the_chief(self):
        self.set_up()
        self.open_screen().type("!").expect("Nothing. No week needs")
        self.assertNotIn("to do", self.open_screen("--role", "scheduler").text)

    def test_weeks_and_patients_are_listed_and_enter_goes_to_each(self):
        self.set_up(requests=f"patient,echo_type,due_by\nLATE,TEE,{TUE}\n")
        self.book("MOVED", "--hospital", "South", "--at", "08:30")
        self.load(leave=f"person,from\nDee,{TUE}\n")
        self.output("repair", "--accept")
        self.load("--merge", leave=f"person,from\nBob,{MON}\nAnn,2027-01-18\n")
        screen = self.open_screen().type("!")
        screen.expect_words("Week of Mon 4 Jan needs repair", "Week of Mon 18 Jan needs planning",
                            "1 patient about to breach LATE", "1 patient still to be told MOVED")
        screen.type(DOWN, DOWN, ENTER).expect("[Labs]", "Mon 18 Jan", "Tue 19 Jan")
        screen.type("!", DOWN, ENTER).expect("[2 Book]", "[Waited]", "LATE")
        screen.type("!", "G", ENTER).expect("[Waiting]", "MOVED")
