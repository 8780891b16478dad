"""Every planner's threads, beside the thread that watches them. Also run under ThreadSanitizer."""
import re

from tests.support import Case, DEMO, ESC, NETWORK


class Threads(Case):
    def setUp(self):
        super().setUp()
        self.output("import", DEMO)

    def test_every_method_with_three_threads(self):
        self.assertIn(self.run_program("solve", "echo", "--time", 0.4, "--threads", 3, status=None).returncode, (0, 3))
        self.output("import", NETWORK, self.write_tables(teams="echo_type,role\n", duties="specialist,shift,duty\n"))
        planners = re.search(r"PLANNER is one of: (.*)\.", self.output("--help"))[1].split()
        for planner in planners:
            text = " ".join(self.output("solve", planner, "--help").split())
            methods = re.split(", | or ", re.search(r"--method WORD .*? One of ([^.]*)\.", text)[1])
            for method in methods:
                with self.subTest(planner=planner, method=method):
                    done = self.run_program("solve", planner, "--method", method, "--time", 0.4, "--threads", 3, status=None)
                    self.assertIn(done.returncode, (0, 3), done.stderr)

    def test_the_screen_while_it_solves(self):
        screen = self.open_screen().type("s").expect("echoes, overtime")
        screen.type("vv", ESC).expect("Planned the echo week").type("q")
        self.assertEqual(screen.finish(), 0)
