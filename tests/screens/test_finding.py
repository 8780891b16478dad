"""The first minute: the demo, the list of actions and the help."""
import subprocess
import sys
from xml.etree import ElementTree

from tests.department import Department
from tests.support import ENTER, ESC, ROOT, Case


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
