import json
import sqlite3
import subprocess
from contextlib import closing
from datetime import datetime
from zoneinfo import ZoneInfo

from tests.department import MON, NEXT_MON, OUTPATIENT_TTES, TABLES, TUE, Department, when
from tests.support import PROGRAM

WAITING = ("patient,echo_type,urgency,asked_on,inpatient_at,not_before\n"
           "W1,TEE,2,2026-12-01,,\nW2,TEE,5,2027-01-02,,\nW3,TEE,2,2026-11-01,,\n"
           "W4,TEE,5,2026-11-01,North,\nW5,TEE,5,2026-11-01,,2027-02-01\n")


class Searching(Department):
    def test_every_planned_place_is_listed_once_with_its_specialists_minutes(self):
        self.set_up(weeks=2)
        places = self.slots()
        self.assertEqual(len({when(place) for place in places}), 2 * OUTPATIENT_TTES)
        self.assertEqual(places, sorted(places, key=lambda place: when(place)[:2]))
        self.assertEqual(self.slots("--specialist", "dee", "--to", TUE)[1],
                         dict(date=TUE, start="08:30", end="09:00", hospital="South", lab="S1",
                              specialist="Dee", echo_type="TTE"))

    def test_wishes_narrow_the_search_and_the_past_is_left_out(self):
        self.set_up(weeks=2)
        self.assertEqual(len(self.slots("--hospital", "South")), 4)
        self.assertEqual(len(self.slots("--part-of-day", "afternoon", "--date", NEXT_MON)), 3)
        self.assertEqual({place["hospital"] for place in self.slots("--inpatient-at", "North")}, {"North"})
        self.assertEqual(self.slots("--inpatient-at", "South"), [])
        later = self.json("--today", TUE, "slots", "--type", "TTE", "--from", MON)
        self.assertEqual(later[0]["date"], TUE)
        self.assertIn("only there", self.refusal("slots", "--type", "TTE", "--inpatient-at", "North",
                                                 "--hospital", "South"))

    def test_the_past_is_that_of_the_hospitals_time_zone(self):
        zone = "Pacific/Kiritimati"
        self.environment["TZ"] = "Etc/GMT+12"  # 26 hours behind
        self.load(**{**TABLES, "hospitals": TABLES["hospitals"].replace("Europe/Berlin", zone)})
        days = [datetime.now(ZoneInfo(zone))]
        title = subprocess.run([PROGRAM, "show", "day"], env=self.environment, capture_output=True, text=True).stdout
        days.append(datetime.now(ZoneInfo(zone)))
        self.assertIn(title.splitlines()[0], [f"Day list, {day:%a %-d %b %Y}" for day in days])

    def test_with_no_match_the_nearest_alternatives_and_the_waiting_list_are_offered(self):
        self.set_up(weeks=2)
        wish = ("book", "--patient", "P1", "--type", "TEE", "--date", TUE)
        message = self.refusal(*wish)
        for part in ("Mon 11 Jan 08:00", "Mon 4 Jan 08:40", "--waitlist"):
            self.assertIn(part, message)
        self.assertEqual(self.table("requests"), [])
        self.assertEqual(self.json(*wish, "--waitlist", "--phone", "555")["status"], "waitlist")
        self.assertEqual([(row["phone"], row["asked_on"]) for row in self.table("requests")], [("555", MON)])

    def test_inpatient_places_open_to_outpatients_only_by_the_setting(self):
        self.set_up(weeks=2)
        self.load(settings="setting,value\nrelease_inpatient_days,1\n")
        self.assertEqual(len(self.slots()), 2 * OUTPATIENT_TTES + 2)

    def test_a_night_shifts_places_carry_the_date_on_which_they_fall(self):
        self.set_up(shifts=TABLES["shifts"].replace("Tue,08:00", "Tue,23:30"))
        self.assertEqual([(place["date"], place["start"]) for place in self.slots("--hospital", "South")],
                         [(TUE, "23:30"), ("2027-01-06", "00:00")])


class Booking(Department):
    def test_sixteen_racing_processes_give_out_each_place_exactly_once(self):
        self.set_up()
        places = sorted(map(when, self.slots()))
        racers = [subprocess.Popen(
            ["sh", "-c", 'for n in 1 2; do "$@" --patient "$0-$n"; echo "exit $?" >&2; done', f"R{racer}",
             *self.command("--role", "scheduler", "--user", f"clerk{racer}", "book", "--type", "TTE", "--json")],
            env=self.environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
            for racer in range(16)]
        printed, complaints = map("".join, zip(*(racer.communicate() for racer in racers)))
        self.assertEqual(sorted(when(json.loads(line)) for line in printed.splitlines()), places)
        self.assertEqual(complaints.count("exit 0"), len(places))
        self.assertEqual(complaints.count("No free TTE place"), 32 - len(places))

    def test_the_schema_refuses_a_place_twice_and_a_patient_in_two_places(self):
        self.set_up()
        self.book("P1", "--specialist", "Bob")
        self.book("P2", echo="TEE")
        with closing(sqlite3.connect(self.db)) as db:
            with self.assertRaisesRegex(sqlite3.IntegrityError, "UNIQUE"):
                db.execute("UPDATE bookings SET place = (SELECT place FROM bookings WHERE id = 1) WHERE id = 2")
            with self.assertRaisesRegex(sqlite3.IntegrityError, "another echo"):
                db.execute("UPDATE bookings SET referral = 1 WHERE id = 2")

    def test_a_patient_is_never_in_two_places_and_a_second_request_warns(self):
        self.set_up()
        self.assertEqual(self.book("P1", echo="TEE")["end"], "08:40")
        self.assertEqual(self.book("p1")["start"], "08:40")
        self.assertIn("already has booking 2 for TTE", self.run_program("book", "--patient", "P1", "--type", "TTE").stderr)

    def test_a_cancellation_names_those_who_fit_by_urgency_then_time_waited(self):
        self.set_up()
        self.book("P1", echo="TEE")
        self.load(requests=WAITING)
        named = [line[:2] for line in self.output("cancel", 1).splitlines() if line[1:2].isdigit()]
        self.assertEqual(named, ["W2", "W3", "W1"])
        self.assertIn("already cancelled", self.refusal("cancel", 1))
        self.assertIn("no booking 9", self.refusal("cancel", 9))

    def test_a_list_is_imported_and_booked_in_one_go(self):
        self.set_up()
        (self.folder / "referrals.csv").write_text(WAITING)
        self.assertIn("2 booked, 3 still waiting", self.output("--role", "scheduler", "book-all", "referrals.csv"))
        self.assertIn("08:00", self.found("W2"))
        self.assertEqual([row["patient"] for row in self.table("requests")], ["W1", "W4", "W5"])

    def test_importing_the_list_again_keeps_the_time_waited(self):
        self.set_up(requests="patient,echo_type\nW1,TTE\n")
        self.output("--today", NEXT_MON, "import", self.write_tables(requests="patient,echo_type\nW1,TTE\nW2,TTE\n"))
        self.assertEqual([row["asked_on"] for row in self.table("requests")], [MON, NEXT_MON])

    def test_moving_and_every_mark_can_be_corrected(self):
        self.set_up()
        first = self.book("P1", "--name", "Ada 100% Okoro")
        self.assertEqual(self.json("move", 1, "--hospital", "South")["booking"], 1)
        self.assertEqual(when(self.slots()[0]), when(first))
        self.assertIn("before that day", self.refusal("mark", 1, "arrived"))
        for word, status in [("arrived", "arrived"), ("done", "fulfilled"), ("no-show", "noshow"),
                             ("cancelled", "cancelled"), ("booked", "booked")]:
            self.output("--today", TUE, "mark", 1, word)
            self.assertIn(status, self.found("0% ok"))
        self.refusal("find", "A%o")
        self.output("cancel", 1)
        self.book("P2", "--hospital", "South")
        self.assertIn("no longer free", self.refusal("mark", 1, "booked"))

    def test_a_cancellation_is_not_taken_back_if_the_patient_could_not_get_there(self):
        self.set_up(settings="setting,value\ntravel_minutes,30\n")
        self.book("P1", "--date", TUE, "--hospital", "North")
        self.output("cancel", 1)
        self.book("P1", "--hospital", "South", "--at", "08:30")
        self.assertIn("cannot come to both", self.refusal("mark", 1, "booked"))

    def test_a_patient_is_found_as_a_clerk_would_type_them(self):
        self.set_up(requests="patient,echo_type,name\nW1,TEE,ÉMILE Zed\n")
        self.book("2", "--name", "Zoë Ekström", "--phone", "07700 900-123")
        self.book("0001")
        for words in ("ekstrom", "EKSTRÖM, zoe", "07700900123", "zoe 900 123"):
            self.assertIn("Ekström", self.found(words))
        self.assertIn("W1", self.output("find", "emile"))
        self.refusal("find", "zoe zed")
        self.assertNotIn("Ekström", self.output("find", "0001"))
        self.assertEqual([line.split()[1] for line in self.output("find", 2).splitlines()[1:]], ["2", "0001"])

    def test_free_places_turn_into_others_that_fit_the_same_minutes(self):
        self.set_up()
        convert = ("--role", "scheduler", "convert", "--lab", "N1", "--date", MON, "--at")
        self.output(*convert, "10:00", "--type", "TTE")
        self.assertEqual(len(self.slots()), OUTPATIENT_TTES + 1)
        self.book("P1", "--at", "13:40")
        self.assertIn("only 40 min", self.refusal(*convert, "13:00", "--type", "TEE", "--count", 2))
        self.assertIn("booked", self.refusal(*convert, "13:40", "--type", "TEE"))
        self.output(*convert, "13:20", "--type", "TEE")
        self.assertEqual([(place["start"], place["end"]) for place in self.slots("--part-of-day", "afternoon", echo="TEE")],
                         [("13:00", "13:40")])
        self.assertIn("Turned 2 free places", self.output("log"))

    def test_undo_takes_back_only_ones_own_and_not_what_others_built_on(self):
        self.set_up()
        self.output("--user", "kim", "book", "--patient", "P1", "--type", "TTE")
        self.assertIn("later work", self.refusal("undo"))
        self.output("--user", "kim", "cancel", 1)
        self.assertIn("later work", self.refusal("undo"))
        self.output("--user", "lee", "book", "--patient", "P2", "--type", "TTE")
        self.assertIn("later work", self.refusal("--user", "kim", "undo"))
        self.output("--user", "lee", "--role", "scheduler", "undo")
        self.output("--user", "kim", "--role", "scheduler", "undo")
        self.assertIn("booked", self.found("P1"))


class Reports(Department):
    def test_activity_counts_by_week_and_fills_demand(self):
        self.set_up(weeks=2, requests="patient,echo_type,asked_on\nP1,TTE,2026-12-29\nW1,TTE,\n")
        for patient in ("P1", "P2", "P3", "P4"):
            self.book(patient)
        for number, status in enumerate(("done", "noshow", "cancelled"), 1):
            self.output("mark", number, status)
        rows = [line.split() for line in self.output("show", "activity").splitlines()]
        self.assertIn([MON, "TTE", "17", "3", "1", "1", "1", "2.0"], rows)
        self.output("--today", "2027-01-17", "fill-demand", "--from", MON, "--to", NEXT_MON)
        self.assertEqual([row["count"] for row in self.table("demand")], ["2", "0", "0"])

    def test_paper_is_text_or_one_html_page_in_which_names_stay_text(self):
        self.set_up()
        self.book("P1", "--name", "<b>Ada</b>")
        for page, fact in [(("week",), "Dee"), (("shifts", "--person", "Ann"), "13:00-14:00"),
                           (("day", "--lab", "N2"), "Ada"), (("slip", "--booking", 1), "08:00"),
                           (("calendar",), "11/12")]:
            self.assertIn(fact, self.output("show", *page))
            html = self.output("show", *page, "--html")
            self.assertIn(fact, html)
            self.assertNotRegex(html, "<b>|href|src=")


class Erasing(Department):
    def test_a_patient_leaves_no_trace_in_the_file_and_the_counts_stay(self):
        self.set_up(stages="stage,devices\nCT,1\n", outpatients="patient,priority,arrival\nZX-77,1,09:00\n",
                    exams="patient,stage,mean_minutes\nZX-77,CT,10\n",
                    requests="patient,echo_type,name\nzx-77,TEE,Quentin Marsh\n")
        self.book("ZX-77", "--phone", "5550199")
        self.book("ZX-7")
        self.output("mark", 1, "done")
        activity = self.output("show", "activity")
        self.assertIn("--force", self.refusal("erase", "--patient", "ZX-77"))
        self.refusal("--role", "scheduler", "erase", "--patient", "ZX-77", "--force")
        self.output("erase", "--patient", "ZX-77", "--force")
        for trace in (b"zx-77", b"quentin", b"5550199"):
            self.assertNotIn(trace, self.db.read_bytes().lower())
        self.assertEqual(self.output("show", "activity"), activity)
        self.assertEqual(len(self.table("exams")), 1)
        self.assertIn("for patient ZX-7\n", self.output("log"))
        self.assertIn("nothing of yours", self.refusal("undo"))
        self.assertIn("No patient", self.refusal("erase", "--patient", "ZX-77", "--force"))

    def test_erasing_before_a_day_spares_those_seen_since_or_waiting(self):
        self.set_up(weeks=2, requests="patient,echo_type\nWAITS,TEE\n")
        for patient in ("OLD", "BACK", "WAITS"):
            self.book(patient)
        self.book("BACK", "--from", NEXT_MON)
        self.assertIn("Erased 1 patient", self.output("--today", NEXT_MON, "erase", "--before", TUE, "--force"))
        self.refusal("find", "OLD")
        self.assertEqual(self.output("find", "BACK").count("BACK"), 2)
