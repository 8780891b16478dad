"""Lists from other systems: their headers, their words, and which of their rows count."""
from tests.support import DOWN, ENTER, ESC
from tests.transfer.files import FileCase

WAITING = """Echo waiting list
Printed 04/01/2027

Row,Case,Surname,Forename,Born on,Wanted,Class,Referral Date,Queue Status
1,007,Reed,Una,14/03/56,Transthoracic echo,Soon,14/12/2026 09:32,Open
2,008,O'Dea,Pat,02-Nov-26,TEE,Whenever,02/01/2027 16:05:09.120,Parked
Total: 2 patients
"""
MAPPING = ["--map", "Case=patient", "--map", "Wanted=echo_type", "--map", "Class=priority", "--map", "Born on=birth_date",
           "--synonym", "Transthoracic echo=TTE", "--synonym", "Soon=Urgent", "--synonym", "Whenever=1"]
NEXT_WEEK = WAITING.splitlines()[3] + "\n1,009,Lund,Bo,03/04/61,transthoracic echo,Soon,05/06/2026 08:00,Open\n"
ABSENCES = "Staff No,Employee,Start Date,End Date,Days,Status\n"


class WaitingLists(FileCase):
    def setUp(self):
        super().setUp()
        self.load(priorities="priority,urgency,target_days\nUrgent,4,14\n")

    def requests(self):
        return self.cells("requests", "patient", "name", "birth_date", "echo_type", "priority", "asked_on")

    def test_one_mapping_serves_every_later_file_with_those_headers(self):
        self.assertIn("--map 'ITS HEADER=patient'", self.take(WAITING, "--table", "requests", status=1))
        self.assertIn("is remembered", self.take(WAITING, *MAPPING))
        self.take(NEXT_WEEK, name="monday.csv")
        self.assertEqual(self.requests(), [("007", "Reed, Una", "1956-03-14", "TTE", "Urgent", "2026-12-14"),
                                           ("008", "O'Dea, Pat", "2026-11-02", "TEE", "", "2027-01-02"),
                                           ("009", "Lund, Bo", "1961-04-03", "TTE", "Urgent", "2026-06-05")])

    def test_a_scheduler_maps_with_book_all(self):
        (self.folder / "list.csv").write_text(NEXT_WEEK)
        self.output("--role", "scheduler", "book-all", "list.csv", *MAPPING, "--dates", "month-first")
        self.assertEqual(self.requests()[0][2], "1961-03-04")

    def test_a_refused_or_undone_import_remembers_nothing(self):
        self.assertIn("--synonym 'Transthoracic echo=TTE'", self.take(WAITING, *MAPPING[:8], status=1))
        self.take(WAITING, *MAPPING)
        self.output("undo")
        self.assertEqual(self.table("file_maps") + self.table("synonyms"), [])

    def test_a_mistaken_option_is_named(self):
        self.assertIn('no column is headed "Kase"', self.take(WAITING, *MAPPING, "--map", "Kase=phone", status=1))
        self.assertIn("requests has no such column", self.take(WAITING, *MAPPING, "--map", "Row=rank", status=1))
        self.assertIn("expected HEADER=COLUMN", self.take(WAITING, "--map", "Case", status=2))

    def test_skipped_rows_stay_skipped_but_no_rule_holds_a_patient(self):
        said = self.take(WAITING, *MAPPING, "--skip", "Queue Status=parked", "--skip", "Case=007")
        self.assertIn("not remembered, since it may name a patient", said)
        self.assertNotIn("007", str(self.table("file_maps")))
        self.assertIn('left out 1 row whose Queue Status is "Parked"', self.take(WAITING, *MAPPING[8:]))
        self.assertEqual([row[0] for row in self.requests()], ["007"])

    def test_synonyms_come_with_the_files(self):
        self.load(synonyms="table,word,name\necho_types,Oesophageal,TEE\n", requests="patient,echo_type\n1,OESOPHAGEAL\n")
        self.assertEqual(self.cells("requests", "echo_type"), [("TEE",)])

    def test_of_two_headers_the_better_wins_aloud_and_equals_are_put_to_the_user(self):
        self.assertIn('"MRN" was taken for patient', self.take("ID,MRN,Echo\n1,0041,TTE\n"))
        both = "Patient,MRN,Echo\nAda Reed,0042,TTE\n"
        self.assertIn('"Patient" and "MRN" could both be patient', self.take(both, "--table", "requests", status=1))
        self.take(both, "--map", "MRN=patient")
        self.assertEqual(self.cells("requests", "patient", "name"), [("0041", ""), ("0042", "Ada Reed")])

    def test_inpatients_do_not_pass_for_outpatients(self):
        rows = "MRN,Echo,Kind\n1,TTE,OP\n2,TTE,Inpatient\n"
        self.assertIn("may be inpatient_at", self.take(rows, status=1))
        self.take(rows, "--map", "Kind=inpatient_at", "--synonym", "Inpatient=North")
        self.assertEqual(self.cells("requests", "inpatient_at"), [("",), ("North",)])

    def test_a_comma_that_shifts_cells_is_refused_even_if_the_last_is_empty(self):
        header = "MRN,Echo,Patient Name,Phone\n"
        for rows in "1,TTE,Reed,Una,\n", "1,TTE,Reed, Una,\n2,TTE,Lund, Bo,\n", "1,TTE,Reed,Una,\n2,TTE,Bo,07\n":
            self.assertIn(":2: has 5 cells under 4 headers", self.take(header + rows, status=1))
        self.take(header + "1,TTE,Una,07,\n2,TTE,Bo,08,\n")

    def test_the_screen_asks_about_columns_words_and_rows_once(self):
        (self.folder / "list.csv").write_text(WAITING)
        (self.folder / "next.csv").write_text(NEXT_WEEK)
        screen = self.open_screen().type("7", "i", "list.csv", ENTER).expect("which table is it?")
        screen.type("req", ENTER).expect("Their column", "14/03/56; 02-Nov-26", "Birth date ?")
        screen.type("y").expect("One of the columns must be Patient")
        screen.type(DOWN, ENTER, "pat", ENTER, *[DOWN] * 4, ENTER, "echo", ENTER, DOWN, ENTER, "prio", ENTER, "y")
        screen.expect("Their word", "TTE ?").type("y").expect("say what Soon is")
        screen.type(ENTER, "Urg", ENTER, DOWN, ENTER, "1", ENTER, "y").expect("Queue Status: Parked")
        screen.type("G", ENTER, "y").expect("requests: 1 added").type("y").expect("Imported list.csv")
        screen.type("i", "next.csv", ENTER).expect("requests: 1 added").type("y").expect("Imported next.csv")
        self.assertEqual([row[:3] for row in self.requests()], [("007", "Reed, Una", "1956-03-14"), ("009", "Lund, Bo", "1961-04-03")])

    def test_the_screen_asks_for_the_order_of_dates_and_can_be_left(self):
        (self.folder / "list.csv").write_text("MRN,Echo,DOB\n1,TTE,03/04/1956\n")
        screen = self.open_screen().type("7", "i", "list.csv", ENTER).expect("Their column").type(ESC)
        screen.expect("Nothing was imported").type(ENTER).expect("Their column").type("y").expect("Which day is 03/04/1956?")
        screen.type(DOWN, ENTER).expect("requests: 1 added").type("y").expect("Imported")
        self.assertEqual(self.requests()[0][2], "1956-03-04")


class LeaveLists(FileCase):
    def test_half_days_at_either_end_become_rows_of_their_own(self):
        self.take(ABSENCES + '1,"Brandt, Lena",18/01/2027 PM,21/01/2027 AM,3,Approved\n'
                  "2,Zoë,25/01/2027 13:00,25/01/2027 17:00,0.5,Approved\n"
                  "2,Zoë,26/01/2027 AM,26/01/2027 AM,0.5,Approved\n2,Zoë,26/01/2027 PM,26/01/2027 PM,0.5,Approved\n"
                  "2,Zoë,28/01/2027 08:00,29/01/2027 17:00,2,Approved\n")
        self.assertEqual(self.leave(), [
            ("Brandt", "2027-01-18", "", "afternoon"), ("Brandt", "2027-01-19", "2027-01-20", ""),
            ("Brandt", "2027-01-21", "", "morning"), ("Zoë", "2027-01-25", "2027-01-25", "afternoon"),
            ("Zoë", "2027-01-26", "2027-01-26", ""), ("Zoë", "2027-01-28", "2027-01-29", "")])

    def test_half_days_in_a_column_and_names_in_two(self):
        self.take("Last Name;First Name;Date;AM/PM\nBrandt;Lena;18.01.2027;PM\nBrandt;Lena;19.01.2027;All day\n")
        self.assertEqual(self.leave(), [("Brandt", "2027-01-18", "", "afternoon"), ("Brandt", "2027-01-19", "", "")])

    def test_their_word_for_a_part_of_the_day_is_taught(self):
        self.take("Employee,Date,Half Day\nZoë,18/01/2027,Early\nZoë,19/01/2027,Both\n",
                  "--synonym", "Early=morning", "--synonym", "Both=whole days")
        self.assertEqual([row[3] for row in self.leave()], ["morning", ""])

    def test_a_half_day_that_does_not_say_which_is_warned_of(self):
        self.assertIn("the whole day was taken", self.take(ABSENCES + "1,Zoë,18/01/2027,18/01/2027,0.5,\n"))

    def test_a_cancelled_row_is_left_out_and_takes_back_what_it_brought(self):
        rows = "1,Zoë,18/01/2027,19/01/2027,2,{}\n2,Brandt,18/01/2027,18/01/2027,1,Approved\n"
        self.take(ABSENCES + rows.format("Approved"))
        self.assertIn("leave: 1 removed", self.take(ABSENCES + rows.format("Cancelled by manager")))
        self.assertEqual([row[0] for row in self.leave()], ["Brandt"])

    def test_a_status_in_doubt_is_asked_about_once(self):
        rows = ABSENCES + "1,Zoë,18/01/2027,19/01/2027,2,Pending\n"
        self.assertIn("--keep 'Status=Pending' or --skip 'Status=Pending'", self.take(rows, status=1))
        self.take(rows, "--keep", "Status=Pending")
        self.take(rows.replace("Zoë", "Brandt"))
        self.assertEqual(len(self.leave()), 2)

    def test_a_column_that_would_change_the_meaning_is_never_ignored(self):
        rows = "person,from,Back on\nZoë,2027-01-18,2027-01-22\n"
        self.assertIn("--map 'Back on=to', or to ignore it --map 'Back on='", self.take(rows, status=1))
        self.assertIn("may be part", self.take("person,from,When\nZoë,2027-01-18,PM\n", status=1))
        self.assertIn("no last day", self.take("person,from,Days\nZoë,2027-01-21,5\n", status=1))
        self.take("Name,Start,End Date\nZoë,2027-01-18,2027-01-22\n")
        self.take("Name,Start,Days\nBrandt,2027-01-18,3\n")
        self.assertEqual([row[2] for row in self.leave()], ["2027-01-22", "2027-01-20"])

    def test_two_people_of_one_surname_are_not_taken_for_one(self):
        rows = ABSENCES + '1,"Brandt, Lena",18/01/2027,,1,\n2,"Brandt, Tom",19/01/2027,,1,\n'
        self.assertIn('"Brandt, Lena" and "Brandt, Tom" could both be Brandt', self.take(rows, status=1))
        self.assertIn("Brandt, Tom", self.take(rows, "--synonym", "Brandt, Lena=Brandt", status=1))
        self.take(rows, "--skip", "Employee=Brandt, Tom")
        self.assertEqual(self.leave(), [("Brandt", "2027-01-18", "", "")])

    def test_one_key_leaves_out_other_departments_staff(self):
        (self.folder / "hr.csv").write_text("Surname,Forename,Start Date\nBrandt,Lena,18/01/2027\nQuigley,Al,18/01/2027\nXu,Li,19/01/2027\n")
        screen = self.open_screen().type("7", "i", "hr.csv", ENTER).expect("Their column").type("y").expect("Quigley, Al")
        screen.type("x", "y").expect("Rows with").type("y").expect("leave: 1 added").type("y").expect("Imported")
        self.assertIn("Nothing differs", self.output("import", "hr.csv"))

    def test_full_names_match_in_either_order(self):
        self.load("--merge", specialists="specialist,hospitals,min_hours,max_hours\nDr Ana Ruiz,North,0,8\nLuis Ruiz,North,0,8\n")
        self.assertNotIn("surname", self.take('Employee,Start Date\n"RUIZ, Ana Maria",18/01/2027\n'))
        self.assertEqual(self.leave()[0][0], "Dr Ana Ruiz")
        self.take("Employee,Start Date\nRuiz,18/01/2027\n", status=1)


class Recognising(FileCase):
    def test_a_table_known_only_by_its_headers_is_added_to(self):
        self.assertIn("was read as skills", self.take("Specialist;Echo type;Minutes\nBrandt;TEE;35\n"))
        self.assertEqual(len(self.table("skills")), 4)

    def test_a_list_may_come_month_by_month(self):
        self.output("import", self.write_tables(jan="Employee,Start Date\nZoë,18/01/2027\n", feb="Employee,Start Date\nZoë,18/02/2027\n"))
        self.assertEqual(len(self.leave()), 2)

    def test_a_whole_export_is_known_without_its_names(self):
        before = self.tables()
        folder = self.write_tables()
        self.output("export", folder)
        for number, path in enumerate(sorted(folder.iterdir())):
            if len(path.read_text().splitlines()) > 1:
                path.rename(folder / f"file{number}.csv")
            else:
                path.unlink()
        self.db.unlink()
        self.output("import", folder)
        self.assertEqual(self.tables(), before)

    def test_headers_that_say_nothing_are_refused_with_the_cure(self):
        self.assertIn("Add --table NAME", self.take("Name\nZed\n", status=1))
        self.assertIn("--map", self.take("Wer,Wann\nZoë,2027-01-18\n", "--table", "leave", status=1))
        self.take("Wer,Wann\nZoë,2027-01-18\n", "--map", "Wer=person", "--map", "Wann=from")
        self.assertEqual(len(self.leave()), 1)

    def test_totals_in_hours_and_subtotals_are_no_people(self):
        said = self.take("specialist,hospitals,min_hours,max_hours\nAl,North,4:00,26:30\nSubtotal,North,4:00,26:30\n"
                         "Bo,North,1:15,8:00\nTotal,North,5:15,34:30\n", "--merge", name="specialists.csv")
        self.assertEqual(said.count("a row of totals"), 2)
        self.assertEqual(len(self.table("specialists")), 4)
