"""Priorities, referrals and waits on the Book screen."""
from tests.booking.test_deadlines import PRIORITIES, day
from tests.department import NEXT_MON, Department
from tests.support import CLEAR, DOWN, ENTER, ESC


class Screens(Department):
    def scheduler(self):
        return self.open_screen("--role", "scheduler").expect("[2 Book]")

    def test_priorities_cost_no_key_and_can_be_changed_with_one(self):
        self.set_up(weeks=2, priorities=PRIORITIES)
        screen = self.scheduler().type("b", "P1", ENTER, ENTER, ENTER).expect("Booking 1: TTE for P1 on Mon 11 Jan")
        screen.type("b", "P2", ENTER, ENTER).expect("Routine, 7 days of notice", "due by Mon 15 Feb")
        screen.type("p", "Urg", ENTER).expect("due by Mon 18 Jan").type("s").expect("at short notice")
        screen.type(ENTER).expect("Booking 2: TTE for P2 on Mon 4 Jan")
        screen.type("b", "P3", ENTER, ENTER, "i", ENTER).expect("Inpatient of North, Ward")
        screen.type("e").expect("Overbooking").type(ENTER).expect("Booking 3")
        self.assertIn("overbooked", self.found("P3"))

    def test_a_held_place_in_the_day_asks_for_the_priority(self):
        self.set_up(weeks=2, priorities=PRIORITIES)
        for number in range(len(self.slots("--date", NEXT_MON))):
            self.book(f"R{number}", "--date", NEXT_MON)
        screen = self.scheduler().type("d", CLEAR, NEXT_MON, ENTER).expect("11").type(ENTER).expect("[Day]", "book here")
        screen.type(ENTER, "U1", ENTER).expect("held for the urgent").type("Urg", ENTER).expect("TTE for U1 on Mon 11 Jan")

    def test_a_no_show_asks_to_rebook_and_undoing_it_asks_first(self):
        self.set_up()
        self.book("P1")
        screen = self.scheduler().type("f", "P1", ENTER, ENTER, "No-show", ENTER).expect("Rebook", "Close the referral")
        screen.type(ENTER).expect("back on the waiting list", "1 waiting")
        screen.type("u").expect("may have been told").type("n", "u", "y").expect("Undid")
        self.assertEqual(self.table("requests"), [])
        self.assertIn("booked", self.found("P1"))

    def test_a_known_patient_is_named_another_is_questioned_and_records_merge(self):
        self.set_up()
        self.book("P1", "--name", "Ann Oak", "--birth-date", "1950-02-03")
        self.book("P2", "--at", "13:00")
        screen = self.scheduler().type("b", "p1", ENTER).expect("P1 (Ann Oak, born 1950-02-03)")
        screen.type("TEE", ENTER, "d", CLEAR, "Bob Yew", ENTER).expect("Another person?").type("n").expect("Check the id")
        screen.type(ESC).expect("soonest first").type(ESC, "f", "P2", ENTER, ENTER, "record", ENTER, "Merge", ENTER, "P1", ENTER)
        screen.expect("one person?").type("y").expect("Merged P2 into P1")
        self.assertEqual(self.output("find", "P1").count("Ann Oak"), 2)

    def test_a_freed_place_rescues_a_booked_patient_who_agrees_to_short_notice(self):
        self.set_up(weeks=2, priorities=PRIORITIES)
        self.book("P1", echo="TEE")
        self.book("LATE", "--priority", "Urgent", "--asked-on", day(-10), "--date", NEXT_MON, echo="TEE")
        screen = self.scheduler().type("f", "P1", ENTER, "x", DOWN, ENTER).expect("booking 2 is too late")
        screen.type(DOWN, ENTER).expect("Has LATE agreed").type("y").expect("Booking 2: TEE for LATE on Mon 4 Jan")

    def test_letters_then_the_waits_and_the_forecast_into_demand(self):
        rows = "".join(f"W{age}-{n},TTE,{day(-age)}\n" for age in range(49) for n in range(3))
        self.set_up(requests="patient,echo_type,asked_on\n" + rows)
        self.output("book-all")
        screen = self.open_screen().type("2").expect("15 to be told").type("L").expect("15 appointment letters")
        screen.type(ESC).expect("as told?").type("y").expect("Marked 15 patients as told")
        screen.type("W").expect("147 outpatients waiting", "14% for six weeks or more", "Who will breach next")
        screen.type(ENTER).expect("TTE for W42").type(ESC).expect("[Waited]").type("W").expect("as planned", "for TTE")
        screen.type("D").expect("Asked for")
        self.assertEqual([row["echo_type"] for row in self.table("extra_demand")], ["TTE"])
