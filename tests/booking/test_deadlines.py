"""Priorities, held places, booking the whole list, and the waits that result."""
import csv
from collections import Counter
from datetime import date, timedelta

from tests.booking.test_referrals import Referring
from tests.department import MON, NEXT_MON, OUTPATIENT_TTES, TABLES, TUE

PRIORITIES = "priority,urgency,target_days,notice_days,held_share\nWard,4,1,0,0\nUrgent,3,14,2,0.2\nRoutine,1,42,7,0\n"


def day(offset):
    return str(date.fromisoformat(MON) + timedelta(offset))


class Priorities(Referring):
    def test_a_class_sets_the_urgency_and_due_date_and_a_new_class_resets_them(self):
        self.set_up(priorities=PRIORITIES, requests="patient,echo_type,priority,asked_on,due_by\n"
                    "W1,TTE,routine,2027-01-01,\nW2,TTE,Routine,2027-01-01,2027-01-20\n")
        self.assertEqual(self.waiting("urgency", "due_by"), [("1", "2027-02-12"), ("1", "2027-01-20")])
        self.output("import", self.write_tables(requests="patient,echo_type,priority\nW1,TTE,Urgent\nW2,TTE,Urgent\n"), "--merge")
        self.assertEqual(self.waiting("urgency", "due_by"), [("3", "2027-01-15"), ("3", "2027-01-20")])

    def test_notice_holds_in_every_command_unless_the_patient_agrees(self):
        self.set_up(weeks=2, priorities=PRIORITIES)
        self.assertEqual(self.slots("--priority", "Routine")[0]["date"], NEXT_MON)
        self.assertEqual(self.book("P1", "--priority", "Routine")["date"], NEXT_MON)
        self.assertIn("7 days of notice", self.refusal("move", 1, "--date", TUE))
        self.assertEqual(self.json("move", 1, "--short-notice")["date"], MON)
        self.assertIn(NEXT_MON, self.book_all("patient,echo_type,priority\nP2,TTE,Routine\n"))

    def test_held_places_are_spread_used_up_by_the_urgent_and_let_go_when_too_late(self):
        self.set_up(weeks=2, priorities=PRIORITIES)

        def by_day(*options):
            return Counter(place["date"] for place in self.slots("--short-notice", *options))
        held = by_day("--priority", "Urgent") - by_day("--priority", "Routine")
        self.assertEqual((set(held), held.total()), ({NEXT_MON, day(8)}, OUTPATIENT_TTES // 5))
        routine = by_day()[NEXT_MON]
        self.book("U1", "--priority", "Urgent", "--date", NEXT_MON)
        self.assertEqual(by_day()[NEXT_MON], routine)
        said = self.book_all("patient,echo_type,priority\n" + "".join(f"R{n},TTE,Routine\n" for n in range(13)))
        self.assertIn("12 booked, 1 still waiting", said)
        self.assertRegex(said, "R12 .*held for the urgent")
        self.assertIn("held for more urgent", self.refusal("book", "--patient", "X", "--type", "TTE", "--from", NEXT_MON))
        self.assertEqual(len(self.slots("--today", NEXT_MON)), 2)

    def test_an_inpatient_takes_only_outpatient_places_that_nobody_can_use(self):
        self.set_up(weeks=2, priorities=PRIORITIES)
        self.assertEqual([place["date"] for place in self.slots("--inpatient-at", "South")], [TUE, TUE])
        self.assertEqual(self.slots("--inpatient-at", "South", "--today", day(-1)), [])


class WholeList(Referring):
    def test_it_keeps_the_due_dates_that_it_can_and_names_who_is_late(self):
        self.set_up(weeks=2)
        said = self.book_all("patient,echo_type,urgency,due_by,asked_on\nOLD,TEE,,2027-06-01,2026-11-01\n"
                             "A,TEE,1,2027-01-08,2026-12-01\nB,TEE,1,2027-01-08,2026-12-02\nC,TEE,2,2027-01-08,2026-12-20\n")
        self.assertRegex(said, r"1 booking is after the due date\n-+\n.*\nB .*booked 3 days late")
        self.assertEqual([self.found(patient).split()[3:5] for patient in ("C", "A", "OLD", "B")],
                         [[MON, "08:00"], [MON, "08:40"], [NEXT_MON, "08:00"], [NEXT_MON, "08:40"]])

    def test_it_says_when_the_places_went_to_keep_others_on_time(self):
        self.set_up()
        said = self.book_all(f"patient,echo_type,due_by,asked_on\nLATE,TEE,{day(-1)},{day(-60)}\n"
                             f"A,TEE,{TUE},\nB,TEE,{TUE},\nC,TEE,{TUE},\n")
        self.assertRegex(said, "LATE .*places went to keep due dates\nC .*no free outpatient place up to Tue 5 Jan")

    def test_those_booked_are_to_be_told_and_get_their_letters_in_one_go(self):
        self.set_up()
        self.book_all("patient,echo_type\nW1,TTE\nW2,TTE\nW3,TTE\n")
        self.output("mark", 3, "told")
        self.assertRegex(self.output("show", "waiting"), "(?s)3 patients are booked and still waiting.*W1.*W2")
        self.assertEqual(self.output("letters", "--html", "--told").count("Please come at"), 2)
        self.assertNotIn("to be told", self.output("show", "waiting"))

    def test_a_freed_place_goes_first_to_whoever_would_be_late_booked_or_not(self):
        self.set_up(weeks=2)
        for patient in ("P1", "P2"):
            self.book(patient, echo="TEE")
        self.book("LATE", "--due-by", TUE, echo="TEE")
        self.load(requests=f"patient,echo_type,urgency,due_by\nCALM,TEE,5,2027-02-01\nDUE,TEE,2,{TUE}\n")
        self.assertRegex(self.output("cancel", 1), r"\nDUE .*would be late\nLATE .*booking 3 is too late.*\nCALM ")

    def test_an_emergency_is_added_after_a_full_list_and_its_place_goes_with_it(self):
        self.set_up(weeks=2)
        self.assertFalse(self.book("P1", "--overbook", echo="TEE")["overbooked"])
        self.book("P2", echo="TEE")
        added = self.book("P3", "--overbook", echo="TEE")
        self.assertEqual([added[key] for key in ("date", "start", "end", "lab", "overbooked")], [MON, "10:20", "11:00", "N1", True])
        self.assertIn("Overbooked booking 3", self.output("log"))
        self.assertIn("nothing to repair", self.output("repair", "--accept"))
        self.assertIn("booked, overbooked", self.found("P3"))
        self.output("cancel", 3)
        self.assertEqual(self.slots("--date", MON, echo="TEE"), [])

    def test_a_slip_gives_a_round_time_and_a_confirmation_another_year(self):
        self.set_up(skills=TABLES["skills"].replace("Bob,TTE,20", "Bob,TTE,19"))
        said = self.output("--today", "2026-12-28", "book", "--patient", "P1", "--type", "TTE", "--at", "08:38")
        self.assertIn("Mon 4 Jan 2027 08:38", said)
        self.assertRegex(self.output("show", "slip", "--booking", 1), "4 Jan 2027\nPlease come at +08:35")


class Waits(Referring):
    def test_it_counts_outpatients_booked_or_not_until_they_are_seen(self):
        self.set_up(weeks=2, priorities=PRIORITIES, requests="patient,echo_type,asked_on,inpatient_at,not_before,priority\n"
                    f"A,TTE,{day(-41)},,,Routine\nB,TTE,{day(-42)},,,\nC,TTE,{day(-200)},,,Routine\n"
                    f"WARD,TTE,{day(-50)},North,,\nLATER,TTE,{day(-50)},,{TUE},\n")
        self.book("D", "--date", NEXT_MON, "--priority", "Routine")
        self.book("E", "--date", MON)
        self.output("mark", 2, "done")
        waits = self.json("waits")
        self.assertEqual([waits[key] for key in ("waiting", "over_six_weeks", "by_week")],
                         [4, 2, [1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 1]])
        self.assertEqual(waits["priorities"], [dict(priority="Routine", on_time=1, late=1, open=1)])
        self.assertEqual([breach["patient"] for breach in waits["breaches"]], ["B", "A", "C"])
        self.assertEqual([self.json("waits", "--on", day(ahead))["waiting"] for ahead in (-1, 1, 8)], [3, 5, 4])
        self.assertRegex(self.output("waits", "--html"), "(?s)<svg.*whole weeks waited.*<svg.*as planned")
        self.refusal("--role", "staff", "waits")

    def test_the_forecast_asks_for_lists_and_they_go_into_the_dated_weeks(self):
        rows = "".join(f"W{age}-{n},TTE,{day(-age)}\n" for age in range(42) for n in range(3))
        self.set_up(weeks=2, requests="patient,echo_type,asked_on\n" + rows)
        waits = self.json("waits", "--by", day(70))
        tte = waits["echo_types"][0]
        self.assertEqual((tte["referrals_a_week"], tte["places_a_week"]), (21, OUTPATIENT_TTES))
        self.assertEqual(waits["projection"][-1]["waiting"], 126 + 10 * 6)
        # Six weeks' referrals may be left, so 60 more and a margin of 9 are seen in nine weeks, three to a list.
        self.assertEqual((tte["extra_places"], tte["extra_lists"]), (8, 3))
        for _ in range(2):
            self.output("waits", "--by", day(70), "--add-demand")
        self.assertEqual([list(row.values()) for row in self.table("extra_demand")], [["TTE", "outpatient", day(7), day(69), "8"]])
        self.load(leave=f"person,from,to\nDee,{MON},{day(13)}\n")
        self.assertEqual(self.json("waits")["echo_types"][0]["places_a_week"], OUTPATIENT_TTES - 2)

    def test_demand_follows_the_referrals_and_not_the_appointments(self):
        rows = "".join(f"W{age}-{n},TTE,{day(-age)}\n" for age in range(60) for n in range(4))
        self.set_up(requests="patient,echo_type,asked_on\n" + rows)
        self.output("book-all")
        self.output("fill-demand")
        self.assertEqual([row["count"] for row in self.table("demand")], ["28", "0", "0"])

    def test_records_are_exported_for_those_who_may_read_them(self):
        self.set_up(priorities=PRIORITIES)
        self.book("P1", "--referral", "R1", "--priority", "Ward", "--inpatient-at", "North", "--at", "10:00")
        self.output("export", "out", "--records")
        self.assertIn(f"1,R1,P1,TTE,Ward,{MON},{TUE},{MON},10:00,10:20,North,N1,Ann,booked,North,no",
                      (self.folder / "out/bookings.csv").read_text())
        self.assertEqual((self.folder / "out/bookings.csv").stat().st_mode & 0o77, 0)
        self.assertIn("Nothing differs", self.output("import", "out"))
        self.output("--role", "staff", "export", "open", "--records")
        self.assertFalse((self.folder / "open/bookings.csv").exists())
        shifts = list(csv.DictReader((self.folder / "open/published_shifts.csv").read_text().splitlines()))
        self.assertEqual([shifts[-1][key] for key in ("date", "start", "end", "person")], [TUE, "08:00", "09:00", "Dee"])
