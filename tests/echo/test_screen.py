import re

from tests.support import Case, NETWORK, DOWN, ENTER, ESC, RIGHT

SMALL = dict(
    shifts="shift,day,start\nMon AM,Mon,08:00\nTue AM,Tue,08:00\n",
    echo_types="echo_type\nTTE\nTEE\n",
    labs="lab,hospital,echo_types\nLab 1,General,TTE|TEE\n林 2,General,TTE\n",
    lab_hours="lab,shift,minutes,max_overtime_minutes\nLab 1,Mon AM,120,30\nLab 1,Tue AM,120,0\n林 2,Mon AM,120,0\n",
    specialists="specialist,role,hospitals,min_hours,max_hours,max_overtime_hours\n"
                "Zoë,cardiologist,General,0,4,1\nBo,resident,General,0,4,0\n",
    skills="specialist,echo_type,minutes\nZoë,TTE,20\nZoë,TEE,60\nBo,TTE,30\n",
    preferences="specialist,shift,preference\nZoë,Mon AM,1\nBo,Tue AM,0\n",
    demand="echo_type,patients,count,min_share,value\nTTE,outpatient,10,0.5,6\nTEE,General,2,0,20\n",
    roster="shift,lab,specialist,pinned\nMon AM,Lab 1,Zoë,no\nMon AM,林 2,Bo,yes\n",
    capacity="shift,lab,echo_type,patients,count\nMon AM,Lab 1,TTE,outpatient,1\nMon AM,Lab 1,TEE,General,2\n"
             "Mon AM,林 2,TTE,outpatient,4\n")


class Views(Case):
    def setUp(self):
        super().setUp()
        self.load(**SMALL)

    def test_the_five_views(self):
        screen = self.open_screen().expect("Draft  value 56.67", "7 of 12 echoes, overtime 20 min")
        screen.expect_words("Mon Tue AM AM Lab 1 [Zoë +] - 1 TTE 2 TEE 林 2 *Bo closed 4 TTE")
        screen.expect("Lab 1, Mon AM, 08:00-10:00: Zoë (cardiologist)", "1 TTE out, 2 TEE in; 20 min overtime")
        screen.expect_words("TTE out TEE in TEE in ╱╱")
        screen.type("v").expect("[People]").expect_words("Zoë [Lab 1 +] -", "Bo *林 2 never")
        screen.type("v").expect("[Day]", "Mon, General", "● Zoë", "● Bo")
        self.assertEqual(screen.line_with("林 2").count("TTE out"), 4)
        screen.type("]").expect("Tue, General", "unstaffed")
        screen.type("v").expect("[Demand]")
        self.assertRegex(screen.line_with(">TTE"), r">TTE +outpatient +5 of +10 +▇+\|.?·+ +50% +5")
        screen.type("v").expect("[Hours]")
        self.assertRegex(screen.line_with(">Zoë"), r">Zoë +2h +▇+.?·+ +0-4h +20 min +3 +1 of 1")

    def test_wide_names_keep_the_columns_straight(self):
        screen = self.open_screen().expect("closed")
        walls = {tuple(x for x in range(80) if screen.screen.buffer[y][x].data == "│")
                 for y, line in enumerate(screen.lines) if line.startswith((" Lab 1", " 林 2"))}
        self.assertEqual([len(columns) for columns in walls], [2])

    def test_the_c_locale_gets_ascii_and_no_color_gets_no_colour(self):
        self.environment.update(LC_ALL="C", NO_COLOR="1")
        screen = self.open_screen().expect("[Zoe", "-- Lab 1").type("vvv").expect("###")
        self.assertTrue(screen.raw.isascii())
        self.assertIsNone(re.search(rb"\x1b\[3[1-6]m", screen.raw))

    def test_help_lists_the_keys_of_the_key_bar(self):
        screen = self.open_screen(columns=160, rows=70)
        keys = [entry.split()[0] for entry in screen.lines[-1].strip().split("  ")]
        screen.type("?").expect("Help: Roster", "Esc close")
        for key in keys:
            self.assertRegex(screen.text, rf"│ {re.escape(key)}  +[A-Z]")


class Solving(Case):
    def setUp(self):
        super().setUp()
        self.output("generate", "echo", "--hospitals", 2)

    def start_long_solve(self):
        screen = self.open_screen().expect("No plan yet. Press s")
        screen.type("S").expect("More options")
        while ">Time" not in screen.text:
            before = screen.text
            screen.type(DOWN).wait(lambda: screen.text != before, "the next field")
        return screen.type("3000", ENTER).expect("of 3000", "Esc stops and keeps this plan")

    def assert_plan_kept(self):
        self.assertIn("Solved the echo week", self.output("log", "--last", 1))
        self.assertTrue(self.table("capacity"))

    def test_keys_answer_during_a_solve_and_esc_keeps_the_plan(self):
        screen = self.start_long_solve()
        screen.type("v").expect("[People]", "Solving").type(ESC).expect("Planned the echo week")
        self.assert_plan_kept()

    def test_a_closed_terminal_ends_the_program_and_keeps_the_plan(self):
        self.assertEqual(self.start_long_solve().hang_up(), 0)
        self.assert_plan_kept()

    def test_an_edit_during_a_solve_wins(self):
        screen = self.start_long_solve().type("e", "spec", ENTER, "x", "y").expect("Deleted the specialist")
        screen.type(ESC).expect("changed meanwhile")
        self.assert_plan_kept()


class Window(Case):
    def setUp(self):
        super().setUp()
        self.output("import", NETWORK)

    def test_headers_stay_while_the_grid_scrolls_and_filters(self):
        screen = self.open_screen().type(RIGHT * 9).expect("│ Fri", "North 1, Fri PM")
        self.assertNotIn("│ Mon", screen.text)
        screen.type("H", "riv", ENTER).expect_gone("North 2").expect("River 1")

    def test_a_day_too_narrow_to_name_each_echo_shows_runs_until_zoomed(self):
        self.output("solve", "echo", "--iterations", 1, "--threads", 1, status=None)
        screen = self.open_screen().type("vv").expect("[Day]", "+ zoom")
        run = re.search(r"\d\d (\w+)[ ▏]{9}", screen.text)
        self.assertTrue(run, screen.text)
        screen.type("++").expect_words(" ".join([run[1]] * 3))

    def test_keys_that_do_not_fit_go_on_a_second_row(self):
        screen = self.open_screen().expect("B publish", "P print", "u undo")
        self.assertIn("B publish", screen.lines[-2])

    def test_a_dialog_survives_resizing_with_its_typing(self):
        screen = self.open_screen().type("e", "spec", ENTER, "a", "Half a na").expect("Half a na")
        screen.resize(40, 10)
        screen.expect("The window is too small")
        screen.resize(160, 50)
        screen.expect("New specialist").type("me").expect("Half a name")
        self.assertIn("Esc cancel", screen.lines[49])

    def test_an_idle_screen_draws_nothing(self):
        screen = self.open_screen()
        screen.read(0.3)
        drawn = len(screen.raw)
        screen.read(1.2)
        self.assertEqual(len(screen.raw), drawn)
