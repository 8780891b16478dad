import re
import sqlite3
from contextlib import closing

from tests.department import MON, TABLES, TUE, Department

CLINIC_WEEK = dict(
    settings="setting,value\nexam_rooms,2\nwaiting_room_seats,50\nwaiting_room_swing,1\n",
    clinic_shifts="shift,day,start\nWed AM,Wed,09:00\n", clinics="clinic,weekly_patients\nLung,10\n",
    physicians="physician,clinic,patients_per_shift,contract_shifts,tokens\nPia,Lung,10,1,0\nRaj,Lung,10,1,0\n",
    clinic_roster="shift,physician\nWed AM,Pia\n")


class Calendars(Department):
    def events(self, name, *options):
        """By UID, each as a dictionary of its lines."""
        text = self.output("shifts", name, "--ics", *options).replace("\n ", "")
        events = [dict(line.split(":", 1) for line in body.splitlines())
                  for body in re.findall(r"BEGIN:VEVENT\n(.*?)END:VEVENT", text, re.DOTALL)]
        return {event["UID"]: event for event in events}

    def test_a_week_is_totalled_against_the_contract(self):
        self.set_up()
        self.assertIn("2 shifts, 3h (contract up to 10h), overtime 20 min (limit 1h), 8 echoes", self.output("shifts", "ann"))
        self.assertIn("No shifts", self.output("--today", TUE, "shifts", "Ann"))
        self.assertIn("Ann", self.refusal("shifts", "Anne"))

    def test_uids_stay_and_the_sequence_rises_even_through_undo(self):
        self.set_up()
        (uid, first), = self.events("Bob", "--from", TUE).items()
        self.assertEqual((first["STATUS"], first["SEQUENCE"]), ("CONFIRMED", "0"))
        history = []
        for words in (("swap", "--person", "Bob", "--date", TUE, "--with", "Cy"), ("undo",), ("undo",),
                      ("publish", "--from", MON)):
            self.output(*words)
            events = self.events("Bob", "--from", TUE)
            self.assertEqual(list(events), [uid])
            history.append((events[uid]["STATUS"], events[uid]["SEQUENCE"]))
        self.assertEqual(history, [("CANCELLED", "1"), ("CONFIRMED", "2"), ("CANCELLED", "3"), ("CONFIRMED", "4")])

    def test_clock_times_hold_across_a_year_end_and_a_change_of_clocks(self):
        self.set_up(weeks=0, hospitals="hospital,time_zone\nNorth,Europe/Berlin\nSouth,\n")
        self.output("publish", "--from", "2026-12-28", "--weeks", 14)
        starts = [event["DTSTART"] for event in self.events("Bob", "--from", "2026-12-01").values()]
        self.assertEqual((starts[0], starts[2], starts[-1]), ("20261228T070000Z", "20270104T070000Z", "20270330T060000Z"))
        self.assertNotIn("TZID", self.output("shifts", "Bob", "--ics"))
        self.environment["TZ"] = "Europe/London"
        self.assertEqual([event["DTSTART"] for event in self.events("Dee", "--from", "2027-03-23").values()],
                         ["20270323T080000Z", "20270330T070000Z"])

    def test_commas_and_line_breaks_in_names_stay_text(self):
        self.set_up()
        with closing(sqlite3.connect(self.db)) as db, db:  # no form or file lets a line break in
            db.execute("PRAGMA foreign_keys = ON")
            db.execute("UPDATE labs SET lab = ? WHERE lab = 'S1'", ["A, b; c\\d\nSTATUS:CANCELLED"])
            db.execute("UPDATE specialists SET specialist = ? WHERE specialist = 'Dee'", ["Dee, Jo\nEND:VCALENDAR"])
        name = "Dee, Jo\nEND:VCALENDAR"
        event, = self.events(name).values()
        self.assertEqual((event["LOCATION"], event["STATUS"]), (r"A\, b\; c\\d\nSTATUS:CANCELLED\, South", "CONFIRMED"))
        lines = self.output("shifts", name, "--ics").splitlines()
        self.assertIn(r"X-WR-CALNAME:Shifts of Dee, Jo\nEND:VCALENDAR", lines)  # libical takes it as one value
        self.assertEqual(lines.count("END:VCALENDAR"), 1)

    def test_a_clinic_week_that_is_published_later_starts_with_its_own_first_week(self):
        self.set_up(weeks=2)
        self.load(**CLINIC_WEEK)
        self.assertIn(f"Published {MON} to", self.output("publish", "--only", "clinics"))

    def test_physicians_get_the_clinic_week(self):
        self.set_up(weeks=2, leave="person,from\nPia,2027-01-13\n", **CLINIC_WEEK)
        self.assertEqual([event["SUMMARY"] for event in self.events("Pia").values()], ["Clinic: Lung"])
        swap = ("swap", "--person", "Pia", "--date", "2027-01-06", "--with")
        self.assertIn("not a physician", self.refusal(*swap, "Cy"))
        self.output(*swap, "Raj")
        self.assertIn("1 shift, 4h (contract 1 shift)", self.output("shifts", "Raj"))
        self.assertRegex(self.output("shifts", "Raj"), r"\nDate +Hours +Clinic +Changed\n")


class Roles(Department):
    def setUp(self):
        super().setUp()
        self.set_up(requests="patient,echo_type,name\nSECRET2,TEE,Secret Two\n")
        self.book("SECRET1", "--name", "Secret One")

    def test_a_scheduler_changes_no_set_up_or_plan(self):
        for words in (("publish",), ("repair", "--accept"), ("fill-demand",), ("solve", "echo", "--time", 1),
                      ("swap", "--person", "Bob", "--date", TUE, "--with", "Cy"),
                      ("import", self.write_tables(leave=f"person,from\nBob,{TUE}\n")),
                      ("import", self.write_tables(labs=TABLES["labs"]))):
            self.assertIn("scheduler role", self.refusal("--role", "scheduler", *words))

    def test_staff_change_nothing_and_see_no_patient(self):
        stored = self.db.read_bytes()
        for status, *words in [(1, "book", "--patient", "X", "--type", "TTE"), (1, "cancel", 1), (1, "move", 1),
                               (1, "mark", 1, "done"), (1, "find", 1), (1, "book-all"), (1, "undo"), (1, "publish"),
                               (1, "show", "slip", "--booking", 1), (1, "show", "waiting"), (1, "backup", "copy.db"),
                               (1, "show", "table", "requests"), (0, "log"), (0, "show", "day"), (0, "show", "week"),
                               (0, "slots", "--type", "TTE"), (0, "shifts", "Bob", "--ics"), (0, "export", "out")]:
            done = self.run_program("--role", "staff", *words, status=status)
            self.assertNotIn("secret", (done.stdout + done.stderr).lower())
        self.assertNotIn("secret", "".join(path.read_text() for path in (self.folder / "out").iterdir()).lower())
        self.assertEqual(self.db.read_bytes(), stored)

    def fixed(self, typed, status):
        self.environment["SSH_ORIGINAL_COMMAND"] = typed
        done = self.run_program("-f", self.db, "staff", status=status)
        self.assertNotIn("secret", (done.stdout + done.stderr).lower())
        return done.stdout

    def test_the_fixed_command_keeps_its_role_and_its_file_and_runs_no_shell(self):
        self.assertIn("BEGIN:VEVENT", self.fixed("shifts 'Bob' --ics", 0))
        self.assertIn("booked", self.fixed("show day", 0))
        for typed in ("show day --role chief", "show day --ro=chief", "show day -f other.db", "shifts Bob; touch made"):
            self.fixed(typed, 2)
        for typed in ("sh", "export made", "--role chief log", "shifts $(touch${IFS}made)", "shifts 'Bob", ""):
            self.fixed(typed, 1)
        self.assertFalse((self.folder / "made").exists())
