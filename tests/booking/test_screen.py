from tests.department import MON, TUE, Department
from tests.support import DOWN, ENTER, ESC, LEFT, RIGHT, TAB


class Book(Department):
    def scheduler(self):
        return self.open_screen("--role", "scheduler").expect("[2 Book]")

    def test_an_id_and_three_enters_book_the_soonest_place(self):
        self.set_up()
        screen = self.scheduler().expect("12/12")
        screen.type("b", "P1", ENTER, ENTER, ENTER).expect("Booking 1: TTE for P1 on Mon 4 Jan 08:00-08:20", "11/12")
        screen.type("P", ENTER).expect("Your echocardiography appointment")

    def test_wishes_alternatives_details_and_the_waiting_list(self):
        self.set_up()
        screen = self.scheduler().type("b", "P1", ENTER, "TEE", ENTER).expect("08:40-09:20")
        screen.type("m", "m").expect("in the afternoon", "nearest alternatives", "08:00-08:40")
        screen.type("d", "Ada Okoro", ENTER, "a").expect("P1 (Ada Okoro) is on the waiting list", "1 waiting")
        screen.type("b", "P2", ENTER, ENTER, "i", ENTER).expect("Inpatient of North", "10:00-10:20")
        screen.type("w", TAB, TAB, TUE, ENTER).expect("from Tue 5 Jan").type(ENTER).expect("Tue 5 Jan 08:40-09:00")

    def test_others_bookings_show_up_and_a_taken_offer_is_pointed_out(self):
        self.set_up()
        screen = self.scheduler().type("b", "P1", ENTER, "TEE", ENTER).expect("08:00-08:40")
        self.book("P2", echo="TEE")
        screen.expect("Mon 4 Jan 08:00 has just been taken").type(ESC).expect("1/2")

    def test_the_day_marks_cancels_and_hands_the_place_on(self):
        self.set_up(requests="patient,echo_type\nW1,TEE\n")
        self.book("P1", echo="TEE")
        screen = self.scheduler().type("v").expect("Booking 1: TEE for P1, booked")
        screen.type("a").expect("TEE for P1, arrived")
        screen.type("x").expect("Rebook").type("Close", ENTER).expect("someone who is waiting").type(DOWN, ENTER).expect("Booking 2: TEE for W1")
        screen.type(RIGHT, "c", "TTE", ENTER, TAB, TAB, "2", ENTER).expect("into 2 TTE")
        screen.type(ENTER, "P3", ENTER).expect("Booking 3: TTE for P3 on Mon 4 Jan 08:40-09:00")

    def test_the_day_opens_on_a_free_place_and_the_slip_is_that_of_the_booking_just_made(self):
        self.set_up()
        self.book("P1", echo="TEE")
        screen = self.scheduler().type(RIGHT, ENTER).expect("08:40-09:20, TEE for an outpatient", "Free.")
        screen.type(LEFT).expect("Booking 1").type("b", "P2", ENTER, "TTE", ENTER, ENTER).expect("Booking 2")
        self.assertIn("P2", screen.type("P", ENTER).line_with("Patient id"))

    def test_only_what_can_be_done_is_offered(self):
        self.set_up()
        self.book("P1", "--date", TUE)
        self.load(leave=f"person,from\nBob,{MON}\n")
        screen = self.scheduler().type("v", DOWN).expect("Not offered until")
        self.assertNotIn("book here", screen.text)
        screen.type("f", "P1", ENTER, ENTER).expect("Cancel the booking")
        self.assertNotIn("Arrived", screen.text)

    def test_wishes_are_checked_and_places_after_the_due_date_are_marked(self):
        self.set_up(requests=f"patient,echo_type,due_by\nW1,TTE,{MON}\n")
        screen = self.scheduler().type("b", "W1", ENTER, ENTER)
        self.assertIn("Tue 5 Jan", screen.line_with("after due date"))
        screen.type("w", TAB, TAB, TUE, TAB, MON, ENTER).expect("lies before the first")

    def test_a_moved_patient_is_shown_with_the_time_they_expect(self):
        self.set_up()
        self.book("P1", "--hospital", "South", "--at", "08:30")
        self.load(leave=f"person,from\nDee,{TUE}\n")
        self.output("repair", "--accept")
        screen = self.scheduler().type("v", "v").expect("Was Tue 5 Jan 08:30. Now Tue 5 Jan 08:20")
        screen.type(ENTER, ENTER).expect("Everyone has a place")

    def test_details_that_someone_else_has_just_changed_are_not_overwritten_unasked(self):
        self.set_up()
        self.book("P1")
        screen = self.scheduler().type("f", "p1", ENTER, ENTER, "Edit", ENTER).expect("About P1")
        self.output("--user", "kim", "cancel", 1)
        screen.type("Ada", ENTER).expect("Someone has just changed booking 1").type("y").expect("Saved")
        self.assertRegex(self.found("P1"), r"\(Ada\).*cancelled")

    def test_a_file_of_requests_is_imported_and_booked(self):
        self.set_up(requests="patient,echo_type\nW1,TTE\n")
        (self.folder / "list.csv").write_text("patient,type\nW2,TEE\n")
        self.scheduler().type("o", ENTER, "list.csv", ENTER).expect("each of the 2 patients").type("y").expect("2 booked")

    def test_the_chief_publishes_and_repairs(self):
        self.set_up(weeks=0)
        screen = self.open_screen().type("B", "2", ENTER).expect("10 echo shifts").type("y").expect("Published 2027-01-04")
        self.book("P1", "--specialist", "Bob")
        screen.type("R", ENTER, "Bob", ENTER, ENTER).expect("Changed shifts", "Cy").type(ESC)
        screen.type("2").expect("1 shift needs repair").type("R", ENTER, "y").expect("Repaired 1 shift")
        screen.type("o", "Erase", ENTER, "P1", ENTER).expect("Erase for good").type("y").expect("Erased 1 patient")

    def test_deleting_a_specialist_names_their_published_shifts(self):
        self.set_up()
        screen = self.open_screen().type("7", "/", "specialists", ENTER, ENTER).expect("4 specialists")
        screen.type("x").expect("R on the Book").type("y", "2").expect("2 shifts need repair")


class MyShifts(Department):
    def test_it_remembers_who_they_are_and_shows_what_changed(self):
        self.set_up()
        screen = self.open_screen("--role", "staff").expect("Who are you?").type(ENTER, "Bob", ENTER)
        screen.expect("2 shifts, 3h", "Planned: 6 TTE").type("c", ENTER).expect("Saved as shifts.ics")
        screen.type("w", "Dee", ENTER).expect("Planned: 2 TTE")
        self.assertIn("BEGIN:VEVENT", (self.folder / "shifts.ics").read_text())
        self.output("swap", "--person", "Bob", "--date", TUE, "--with", "Cy")
        screen = self.open_screen("--role", "staff").expect("Bob", "cancelled")
        screen.type("v").expect("Jan 2027", "08:00", "N2", "5 x")

    def test_it_opens_on_next_week_once_this_one_is_worked(self):
        self.set_up(weeks=2)
        screen = self.open_screen("--today", "2027-01-09", "--user", "Ann", "staff").expect("Mon 11 Jan to Sun 17 Jan")
        screen.type("t").expect("Mon 4 Jan to Sun 10 Jan")
        self.open_screen("--today", MON, "--user", "Ann", "staff").expect("Mon 4 Jan to Sun 10 Jan")
        self.open_screen("--today", "2027-01-16", "--user", "Ann", "staff").expect("Mon 11 Jan to Sun 17 Jan", "2 shifts")

    def test_the_fixed_command_shows_no_patient_and_writes_no_file(self):
        self.set_up()
        self.book("SECRET", "--date", MON, echo="TEE")
        screen = self.open_screen("--user", "Ann", "staff").expect("Ann", "2 shifts")
        screen.type("c", "P").expect("Shifts of Ann").type("w", ENTER, "w", "Bob", ENTER).expect("Planned: 6 TTE")
        screen.type("2", "v").expect("Booked.").type("q").finish()
        self.assertNotIn(b"SECRET", screen.raw)
        self.assertNotIn(b"Save", screen.raw)
        self.assertFalse((self.folder / ".local").exists())
