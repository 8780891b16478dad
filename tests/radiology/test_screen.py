"""The radiology screen."""
import re
import time

from tests.support import CLEAR, DOWN, ENTER, ESC, PROGRAM, RIGHT, TAB, Case


class RadiologyDay(Case):
    def setUp(self):
        super().setUp()
        self.load(stages="stage,devices\nCT,1\nMRI,2\n", opening_hours="from,until\n09:00,13:00\n",
                  outpatients="patient,priority,arrival\nAnn,5,09:00\nBo,1,09:00\nCy,3,10:00\n",
                  exams="patient,stage,mean_minutes,sd_minutes\nAnn,CT,20,4\nBo,CT,20,4\nCy,MRI,30,6\n")

    def open_day(self, solved=True):
        if solved:
            self.output("solve", "radiology", "--method", "swsptb")
        terminal = self.open_screen()
        return terminal.type(re.search(r"(\d) Radiology", terminal.lines[0])[1]).expect("most urgent")

    def starts(self):
        return {row["patient"]: (row["device"], row["start"]) for row in self.table("exam_plan")}


class RadiologyScreen(RadiologyDay):
    def test_solving_draws_priorities_and_margins(self):
        terminal = self.open_day(solved=False).expect("No plan yet").type("s").expect("Planned the radiology day")
        self.assertRegex(terminal.line_with("> CT"), r"\[5 Ann *╱+\].?1 Bo *╱+")
        terminal.expect("CT 09:00-09:27: 20 min + 7 min margin; starts on time: 100%")

    def test_the_other_view_keeps_the_exam(self):
        terminal = self.open_day().type(RIGHT, "vv").expect("[Patients]", "Bo, priority 1: arrives 09:00, leaves 09:54")
        self.assertRegex(terminal.line_with("> 1 Bo"), r"·+\[CT *╱+\]")
        terminal.type(DOWN).expect("MRI #1 10:00-10:40").type("vv").expect("[Devices]", "> MRI #1")

    def test_pages_open_for_the_selection(self):
        terminal = self.open_day().type("vvL").expect("Ann, Mon 4 Jan", "You should be finished by 09:27")
        terminal.type(ESC, "vvL").expect("CT, Mon 4 Jan", "09:27  09:54  Bo")
        terminal.type(ESC, "m").expect("Chance of finishing by closing time, 13:00: 100%")

    def test_a_walk_in_goes_before_those_who_have_not_begun(self):
        terminal = self.open_day().type("a").expect("New patient")
        terminal.type("Di", TAB, TAB, CLEAR, "09:10", ENTER).expect("at least one exam")
        terminal.type("10", ENTER).expect("Planned the radiology day", "~1 Bo", "Di, priority 5")
        self.assertEqual(self.starts(), {"Ann": ("1", "09:00"), "Di": ("1", "09:27"), "Bo": ("1", "09:41"),
                                         "Cy": ("1", "10:00")})

    def test_an_exam_cut_short_is_repeated_on_another_device(self):
        terminal = self.open_day().type(DOWN, "o").expect("Out of order")
        terminal.type(TAB, CLEAR, "3", TAB, CLEAR, "10:10", ENTER).expect("MRI has no device 3")
        terminal.type(CLEAR, "1", ENTER).expect("Planned the radiology day", "out of order░")
        self.assertEqual(self.starts()["Cy"], ("2", "10:10"))

    def test_planning_again_keeps_what_has_begun(self):
        self.load(exam_plan="patient,stage,device,start\nBo,CT,1,09:00\nAnn,CT,1,11:00\nCy,MRI,2,11:00\n")
        self.open_day(solved=False).type("r", CLEAR, "10:15", ENTER).expect("Planned the radiology day")
        self.assertEqual({name: start for name, (_, start) in self.starts().items()},
                         {"Bo": "09:00", "Ann": "10:15", "Cy": "10:15"})

    def test_a_cancelled_patient_makes_room(self):
        terminal = self.open_day().type("x").expect("Take Ann off Mon 4 Jan").type("y")
        terminal.expect("Planned the radiology day")
        self.assertEqual(self.starts(), {"Bo": ("1", "09:00"), "Cy": ("1", "10:00")})

    def test_an_exam_moved_by_hand_is_checked(self):
        terminal = self.open_day().type(ENTER, "by hand", ENTER).expect("When the exam starts")
        terminal.type(CLEAR, "09:30", ENTER).expect("1 broken", "Ann, priority 5: arrives 09:00, leaves 09:57")

    def test_an_empty_day_can_be_filled(self):
        terminal = self.open_day().type("]").expect("Tue 5 Jan", "Nobody comes on this day yet")
        terminal.type("a", "Di", TAB, TAB, TAB, "10", ENTER).expect("Added the outpatient Di", "No plan yet")
        self.assertIn({"patient": "Di", "priority": "3", "arrival": "09:00", "date": "2027-01-05"},
                      self.table("outpatients"))

    def test_exams_are_edited_as_a_grid_of_the_day(self):
        self.load("--date", "2027-01-05", outpatients="patient,priority,arrival\nAnn,2,10:00\n")
        terminal = self.open_day().type("]", "e", ENTER).expect("Ann, CT")
        terminal.type(ENTER, CLEAR, "12", TAB, CLEAR, "2", ENTER).expect("12 sd 2")
        self.assertEqual([(row["date"], row["mean_minutes"]) for row in self.table("exams") if row["patient"] == "Ann"],
                         [("2027-01-04", "20"), ("2027-01-05", "12")])


class DayUnderWay(RadiologyDay):
    """On the machine's clock, in a time zone where it is a little after 10:15."""

    def command(self, *words):
        self.environment["TZ"] = self.zone
        return [PROGRAM, *map(str, words)]

    def setUp(self):
        now = time.gmtime()
        behind = now.tm_hour * 60 + now.tm_min - (10 * 60 + 15)
        self.zone = f"UTC{'-' if behind < 0 else '+'}{abs(behind) // 60}:{abs(behind) % 60:02}"
        super().setUp()
        self.load(exam_plan="patient,stage,device,start\nBo,CT,1,09:00\nAnn,CT,1,11:00\nCy,MRI,2,10:00\n")
        self.terminal = self.open_day(solved=False).expect("under way at 10:")

    def assert_the_past_stays(self):
        self.terminal.expect("Planned the radiology day")
        self.assertEqual(self.starts()["Bo"], ("1", "09:00"))
        self.assertRegex(self.starts()["Ann"][1], "10:[12]")

    def test_solving_keeps_the_past_unless_it_is_afresh(self):
        self.terminal.type("e", "Stages", ENTER).expect("2 stages").type("s")
        self.assert_the_past_stays()
        self.terminal.type("f").wait(lambda: self.starts()["Ann"] == ("1", "09:00"), "the whole day planned")

    def test_an_applied_change_does_not_rewrite_the_past(self):
        before = self.starts()
        self.terminal.type("w", ENTER).expect("Enter apply").type("/", "more CT", ENTER, ENTER)
        self.terminal.expect("The day is under way").type("y").expect("Applied: One more CT device")
        self.assertEqual(self.table("stages")[0], {"stage": "CT", "devices": "2"})
        self.assertEqual(self.starts(), before)
        self.terminal.type("s")
        self.assert_the_past_stays()

    def test_the_cursor_starts_at_now_and_a_late_patient_is_planned_again(self):
        self.terminal.expect("Cy, priority 3").type(ENTER, ENTER).expect("When they arrive")
        self.terminal.type(CLEAR, "11:30", ENTER)
        self.assert_the_past_stays()
        self.assertEqual(self.starts()["Cy"][1], "11:30")

    def test_a_walk_in_who_came_earlier_is_not_planned_into_the_past(self):
        self.terminal.type("a", "Di", TAB, TAB, CLEAR, "09:00", TAB, TAB, "10", ENTER)
        self.assert_the_past_stays()
        self.assertRegex(self.starts()["Di"][1], "10:[12]")
