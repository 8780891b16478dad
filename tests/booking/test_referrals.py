"""Patients' records, and referrals through files, waiting, moves and their end."""
import shutil
import sqlite3
from contextlib import closing

from tests.department import MON, NEXT_MON, TUE, Department
from tests.support import ROOT

JULY = "2027-07-01"
ANN = ("--name", "Ann Oak", "--birth-date", "1950-02-03", "--phone", "555-0101")


class Referring(Department):
    def book_all(self, text, *options, status=0):
        (self.folder / "new.csv").write_text(text)
        done = self.run_program(*options, "book-all", "new.csv", status=status)
        return done.stdout + done.stderr

    def waiting(self, *columns):
        return [tuple(row[column] for column in columns) for row in self.table("requests")]


class Patients(Referring):
    def test_a_new_phone_number_reaches_every_booking_and_request(self):
        self.set_up(requests="patient,echo_type\nP1,TEE\n")
        self.book("P1", *ANN)
        self.book("p1", "--phone", "555-0202", "--name", "OAK, Ann M")
        self.assertEqual(self.output("find", "P1").count("555-0202"), 3)
        self.output("patient", "p1", "--phone", "555-0303")
        self.assertEqual(self.waiting("patient", "phone", "birth_date"), [("P1", "555-0303", "1950-02-03")])

    def test_another_person_under_a_known_id_is_refused_on_every_way_in(self):
        self.set_up()
        self.book("P1", *ANN)
        book = ("book", "--patient", "P1", "--type", "TEE")
        self.assertIn("is Ann Oak, born 1950-02-03, not Bob Yew", self.refusal(*book, "--name", "Bob Yew"))
        self.assertIn("--update-patient", self.refusal(*book, "--birth-date", "1950-03-02"))
        self.assertIn("new.csv:3: patient P1 is Ann Oak",
                      self.book_all("patient,echo_type,name\nP2,TEE,\nP1,TEE,Joanna Oakley\n", status=1))
        self.refusal("find", "P2")
        self.output(*book, "--name", "Ann Yew", "--update-patient")
        self.assertEqual(self.output("find", "P1").count("Ann Yew"), 2)

    def test_a_birth_in_the_future_is_refused_and_a_numbered_priority_is_said_aloud(self):
        self.set_up()
        self.assertIn("has not come yet", self.book_all("patient,echo_type,dob\nP1,TTE,2029-03-14\n", status=1))
        self.assertIn("has not come yet", self.refusal("book", "--patient", "P1", "--type", "TTE", "--birth-date", JULY))
        self.assertIn("5, most urgent", self.book_all(f"patient,echo_type,priority,not_before\nP1,TTE,4,{JULY}\n"))
        self.assertEqual(self.waiting("urgency", "priority"), [("4", "")])

    def test_ids_are_one_whatever_their_case_script_or_invisible_characters(self):
        self.set_up()
        for spelling in ("ÅΣБ12", "åςб12", "A\u030aσБ\u200b12"):
            self.book(spelling, "--name", "Åsa Oak")
        self.assertEqual(self.output("find", "åσб12").count("ÅΣБ12"), 3)
        self.book_all("patient,echo_type\n4120\u200b,TEE\n4120,TEE\n")
        self.assertEqual([line.split()[1] for line in self.output("find", "4120").splitlines()[1:]], ["4120"])
        self.output("erase", "--patient", "åσб12", "--force")
        self.assertNotIn("Б12".encode(), self.db.read_bytes())
        self.assertNotIn("б12".encode(), self.db.read_bytes())

    def test_ids_are_corrected_and_merged_and_erasing_covers_the_former_ones(self):
        self.set_up()
        self.book("TYPO-1", *ANN, "--referral", "REF-9")
        self.book("TWIN-2", "--name", "Ann Birch", "--phone", "555-0999", echo="TEE")
        self.assertIn("merge them", self.refusal("patient", "TYPO-1", "--new-id", "twin-2"))
        self.output("patient", "TYPO-1", "--new-id", "RIGHT-3")
        merge = ("patient", "TWIN-2", "--merge-into", "RIGHT-3")
        self.assertIn("--force", self.refusal(*merge))
        self.assertIn("overlap", self.refusal(*merge, "--force"))
        self.output("move", 1, "--date", TUE)
        record = self.output(*merge, "--force")
        self.assertIn("TYPO-1, TWIN-2", record)
        self.assertIn("name Ann Birch, phone 555-0999", record)
        self.assertIn("0 booked", self.book_all("referral,patient,echo_type\nREF-9,TYPO-1,TTE\n"))
        for words in ("1950-02-03", "3/2/1950", "ref-9", "birch", "twin-2"):
            self.assertIn("RIGHT-3", self.found(words))
        self.output("erase", "--patient", "RIGHT-3", "--force")
        for trace in (b"typo-1", b"twin-2", b"right-3", b"birch", b"555-0", b"ref-9", b"1950-02"):
            self.assertNotIn(trace, self.db.read_bytes().lower())

    def test_an_upgrade_makes_one_record_and_keeps_what_disagrees(self):
        shutil.copyfile(ROOT / "tests/fixtures/format-1.sqlite", self.db)
        with closing(sqlite3.connect(self.db)) as db, db:
            db.execute("UPDATE bookings SET (patient, name, phone, birth_date, asked_on) = "
                       "('É7', 'Old Name', '111', '1950-01-01', '2026-12-01')")
            db.execute("UPDATE requests SET (patient, name, phone, asked_on) = ('é7', 'New Name', '222', '2027-01-02')")
            db.execute("UPDATE sqlite_sequence SET seq = 41 WHERE name = 'bookings'")
        self.assertEqual(self.waiting("patient", "name", "phone", "birth_date"), [("é7", "New Name", "222", "1950-01-01")])
        self.assertIn("Booking 1 was made with other details: name Old Name, phone 111", self.output("find", "old name"))
        self.assertEqual(self.book("P2")["booking"], 42)


class Referrals(Referring):
    def test_a_follow_up_and_an_urgent_echo_are_two_and_neither_inherits(self):
        self.set_up()
        self.book("P1", "--from", JULY, "--waitlist", "--referrer", "Dr Hale")
        self.assertEqual(self.book("P1", "--urgency", 5)["date"], MON)
        self.assertNotIn("Dr Hale", self.output("show", "slip", "--booking", 1))
        self.book("P2", "--from", JULY, "--waitlist")
        said = self.book_all("patient,echo_type,urgency\nP2,TTE,5\n")
        self.assertIn("1 booked, 2 still waiting", said)
        self.assertRegex(said, "P2 .*not before Thu 1 Jul")
        self.assertEqual(self.waiting("patient", "not_before", "urgency"), [("P1", JULY, ""), ("P2", JULY, "")])

    def test_two_requests_of_one_patient_survive_export_and_import(self):
        self.set_up(requests=f"patient,echo_type,not_before,phone\nP1,TTE,{JULY},5\nP1,TTE,,5\n")
        self.output("export", "out")
        self.assertIn("Nothing differs", self.output("import", "out/requests.csv"))
        self.assertEqual(self.waiting("not_before"), [(JULY,), ("",)])

    def test_the_same_file_books_nobody_twice_with_ids_or_without(self):
        self.set_up(weeks=2)
        files = ("referral,patient,echo_type\nR1,P1,TTE\nR2,P1,TTE\n", "patient,echo_type\nP2,TTE\n",
                 "patient,echo_type,asked_on\nP3,TTE,2026-12-01\n")
        for text in files:
            self.book_all(text)
        self.output("mark", 1, "done")
        self.output("cancel", 2)
        for text in files:
            self.assertRegex(self.book_all(text, "--today", TUE), "(?s)0 booked, 0 still.*already")
        self.assertIn("1 booked", self.book_all("patient,echo_type,asked_on\nP3,TTE,2027-01-03\n"))
        self.assertIn("one of patient P1", self.book_all("referral,patient,echo_type\nr1,P9,TTE\n", status=1))
        self.assertIn("already has booking 1", self.refusal("book", "--patient", "P1", "--type", "TTE", "--referral", "R1"))

    def test_merging_without_ids_updates_the_one_request(self):
        self.set_up(requests="patient,echo_type,name,phone,urgency,asked_on\nW1,TTE,Ann,555,2,2026-12-01\n")
        changed = self.write_tables(requests=f"patient,echo_type,name,urgency,not_before\nw1,TTE,Anne Oak,,{JULY}\n")
        self.assertIn("requests: 1 changed", self.output("import", changed, "--merge"))
        self.assertEqual(self.waiting("name", "phone", "urgency", "not_before", "asked_on"),
                         [("Anne Oak", "555", "", JULY, "2026-12-01")])

    def test_wishes_and_the_first_day_are_kept_and_give_way_aloud(self):
        self.set_up(weeks=3)
        self.book("P1", "--from", NEXT_MON, "--part-of-day", "afternoon")
        moved = self.json("move", 1)
        self.assertEqual((moved["date"], moved["start"]), (NEXT_MON, "13:20"))
        self.assertIn("from Mon 11 Jan 13:00 in N1 to Mon 11 Jan 13:20", self.output("log", "--last", 1))
        self.assertIn("wished to come at South, in the afternoon", self.run_program("move", 1, "--hospital", "South").stderr)
        self.book("P2", "--hospital", "South", "--waitlist", echo="TEE")
        self.assertRegex(self.output("book-all"), "P2 .*no free place at South")

    def test_a_no_show_or_cancellation_closes_the_referral_unless_it_is_rebooked(self):
        self.set_up(weeks=2)
        for patient in ("P1", "P2"):
            self.book(patient, "--asked-on", "2026-12-01", "--urgency", 3)
        self.output("cancel", 2)
        self.output("mark", 1, "noshow", "--rebook")
        self.assertEqual(self.waiting("patient", "asked_on", "urgency"), [("P1", "2026-12-01", "3")])
        self.book("P1", "--date", TUE)
        self.assertIn("booked again, as booking 3", self.refusal("mark", 1, "arrived"))
        self.output("cancel", 2, "--rebook")
        self.output("mark", 2, "booked")
        self.assertEqual(self.waiting("patient"), [])

    def test_a_repeat_falls_due_after_the_echo_is_done_and_only_once(self):
        self.set_up()
        self.book("P1", "--repeat-months", 6)
        for status in ("done", "booked", "done"):
            self.output("mark", 1, status)
        self.assertEqual(self.waiting("not_before", "repeat_months"), [("2027-07-04", "6")])
        counts = [self.json("waits", "--on", day)["by_week"][:2] for day in ("2027-07-03", "2027-07-04", "2027-07-11")]
        self.assertEqual(counts, [[0, 0], [1, 0], [0, 1]])

    def test_paper_warns_of_a_repair_and_the_log_then_has_both_times(self):
        self.set_up(weeks=2)
        self.book("P1", "--date", TUE)
        self.load(closures=f"hospital,date\nNorth,{TUE}\nSouth,{TUE}\n")
        self.assertIn("will change", self.output("show", "slip", "--booking", 1))
        self.assertRegex(self.output("show", "day", "--date", TUE), "(?s)needs a repair.*not offered")
        self.output("repair", "--accept")
        self.assertRegex(self.output("log"), r"Moved booking 1: TTE from Tue 5 Jan 08:00 in N1 to Mon \d+ Jan .* P1")
