"""Dated weeks: planning them, publishing their drafts, and changing a published day."""
import csv

from tests.department import MON, NEXT_MON, TABLES, TUE, Department, when
from tests.rota.test_staff import CLINIC_WEEK
from tests.support import DOWN, ENTER, ESC, RIGHT

BOB_AWAY = f"person,from,to\nBob,{MON},{TUE}\n"
NEXT_TUE = "2027-01-12"


class Weeks(Department):
    def plan(self, *options, status=0):
        return self.json("solve", "echo", "--week", MON, "--iterations", 300, *options, status=status)

    def states(self, count=2):
        return [week["state"] for week in self.json("weeks", "--weeks", count)]

    def roster(self, week=MON):
        """Who leads each (shift, lab)."""
        self.output("export", self.folder / week, "--week", week)
        with open(self.folder / week / "roster.csv", encoding="utf-8-sig") as file:
            return {(row["shift"], row["lab"]): row["specialist"] for row in csv.DictReader(file) if row["specialist"]}

    def change(self, lab, *options, date=MON):
        return self.output("change", "--date", date, "--lab", lab, *options, "--accept")


class Planning(Weeks):
    def test_a_week_with_leave_is_drafted_and_published_and_the_usual_week_stays(self):
        self.set_up(weeks=0, leave=BOB_AWAY)
        usual = self.table("roster")
        self.assertEqual(self.states(), ["needs planning", "as usual"])
        self.plan()
        self.assertEqual(self.states(), ["draft", "as usual"])
        self.assertEqual(self.table("roster"), usual)
        draft = self.roster()
        self.assertEqual((draft["Mon AM", "N1"], draft["Mon AM", "N2"]), ("Ann", "Cy"))
        self.output("publish", "--weeks", 2)
        self.assertEqual(self.states(), ["published", "published"])
        self.assertEqual(self.roster(), draft)
        self.assertEqual(self.roster(NEXT_MON)["Mon AM", "N2"], "Bob")

    def test_new_leave_outdates_a_draft_and_it_cannot_be_published(self):
        self.set_up(weeks=0, leave=BOB_AWAY)
        self.plan()
        self.load("--merge", leave=f"person,from\nCy,{MON}\n")
        self.assertEqual(self.states(1), ["needs planning"])
        self.assertIn("Cy is on leave", self.refusal("publish", "--force"))

    def test_half_days_closures_and_extra_lists(self):
        self.set_up(weeks=0, leave=f"person,from,part\nAnn,{MON},afternoon\n",
                    closures=f"hospital,date,to\nSouth,{MON},{NEXT_TUE}\n",
                    extra_hours=f"lab,date,shift,minutes\nN2,{TUE},Tue AM,60\n")
        self.plan()
        roster = self.roster()
        self.assertEqual(roster["Mon AM", "N1"], "Ann")
        self.assertNotIn("Ann", [roster.get(("Mon PM", lab)) for lab in ("N1", "N2")])
        self.assertIn(("Tue AM", "N2"), roster)
        self.assertNotIn(("Tue AM", "S1"), {**roster, **self.roster(NEXT_MON)})

    def test_a_week_that_cannot_meet_a_minimum_is_short_and_says_why(self):
        self.set_up(weeks=0, demand=TABLES["demand"].replace("TEE,outpatient,5,0", "TEE,outpatient,2,1"),
                    leave=BOB_AWAY + f"Ann,{MON},{TUE}\n")
        self.assertIn("solve echo --week", self.output("publish", "--dry-run"))
        self.plan(status=3)
        week = self.json("weeks")[0]
        self.assertEqual(week["state"], "short")
        self.assertIn("TEE", week["trouble"])

    def test_a_sunday_night_keeps_its_lead_out_of_the_next_monday_morning(self):
        self.set_up(weeks=0, settings="setting,value\nmin_rest_hours,11\n",
                    shifts=TABLES["shifts"] + "Sun night,Sun,22:00\n",
                    extra_hours="lab,date,shift,minutes\nN1,2027-01-10,Sun night,240\n")
        self.output("assign", "--week", MON, "--lab", "N1", "--shift", "Sun night", "--specialist", "Ann", "--pin", "--force")
        self.plan("--weeks", 2)
        self.assertEqual(self.roster()["Sun night", "N1"], "Ann")
        monday = self.roster(NEXT_MON)
        self.assertEqual({monday["Mon AM", "N1"], monday["Mon AM", "N2"]}, {"Bob", "Cy"})

    def test_saturdays_are_shared(self):
        self.set_up(weeks=0, shifts=TABLES["shifts"] + "Sat AM,Sat,08:00\n",
                    lab_hours=TABLES["lab_hours"] + "N2,Sat AM,60,0\n",
                    demand=TABLES["demand"].replace("outpatient,20", "outpatient,60"),
                    roster=TABLES["roster"] + "Sat AM,N2,Cy\n",
                    capacity=TABLES["capacity"] + "Sat AM,N2,TTE,outpatient,3\n")
        weeks = self.plan("--weeks", 6)["weeks"]
        self.assertEqual({self.roster(week["week"])["Sat AM", "N2"] for week in weeks}, {"Ann", "Bob", "Cy"})
        self.assertIn("Weekend", self.output("show", "shares"))


class Changing(Weeks):
    def test_one_list_changes_and_later_plans_keep_it(self):
        self.set_up()
        before = self.roster()
        self.change("N2", "--shift", "Mon AM", "--person", "Cy", "--minutes", 60)
        self.change("S1", "--shift", "Tue AM", "--clear", date=TUE)
        del before["Tue AM", "S1"]
        self.assertEqual(self.roster(), {**before, ("Mon AM", "N2"): "Cy"})
        self.output("repair", "--fill", "--accept")
        self.plan()
        self.output("publish", "--from", MON, "--accept")
        self.assertEqual(self.roster()["Mon AM", "N2"], "Cy")
        self.assertNotIn(("Tue AM", "S1"), self.roster())
        self.assertEqual(sum(when(place)[1] < "12:00" for place in self.slots("--specialist", "Cy", "--date", MON)), 3)

    def test_a_shorter_list_names_the_patient_who_moves_and_waits_for_a_yes(self):
        self.set_up()
        self.book("P1", "--specialist", "Bob", "--date", MON, "--at", "09:40")
        shorten = ("change", "--date", MON, "--lab", "N2", "--shift", "Mon AM", "--minutes", 60)
        self.assertIn("P1", self.output(*shorten, "--dry-run"))
        self.refusal(*shorten)
        self.assertIn("09:40", self.found("P1"))
        self.output(*shorten, "--accept")
        self.assertIn("moved, not told", self.found("P1"))

    def test_other_echoes_a_move_and_a_saturday_list_with_a_locum(self):
        self.set_up()
        self.change("N1", "--shift", "Tue AM", "--echoes", "1 TEE, 1 TTE inpatient", date=TUE)
        self.assertEqual(len(self.slots("--date", TUE, echo="TEE")), 1)
        self.change("N1", "--shift", "Mon PM", "--to-lab", "N2")
        self.assertEqual(self.roster()["Mon PM", "N2"], "Ann")
        self.change("N2", "--at", "09:00", "--minutes", 80, "--person", "Lou", "--works-like", "Cy", date="2027-01-09")
        self.assertEqual([place["specialist"] for place in self.slots("--date", "2027-01-09")], 4 * ["Lou"])
        self.assertEqual(self.states(), ["published", "as usual"])

    def test_a_change_keeps_the_rules_and_puts_nobody_in_two_labs(self):
        self.set_up()
        put = ("change", "--date", MON, "--lab", "N2", "--shift", "Mon AM", "--accept", "--person")
        self.assertIn("Dee", self.refusal(*put, "Dee"))
        self.assertIn("nobody", self.output(*put, "Ann"))
        self.assertNotIn(("Mon AM", "N1"), self.roster())

    def test_a_swap_outlasts_publishing_again(self):
        self.set_up()
        self.output("swap", "--person", "Bob", "--date", TUE, "--with", "Cy")
        self.output("publish", "--from", MON, "--accept")
        self.assertEqual(self.roster()["Tue AM", "N1"], "Cy")


class Unworkable(Weeks):
    def test_a_lost_skill_equipment_hours_or_contract_stops_the_offers(self):
        losses = dict(skills=("Dee,TTE,30", "Dee,TEE,30"), labs=("S1,South,TTE", "S1,South,TEE"),
                      lab_hours=("S1,Tue AM,60", "S1,Tue AM,30"), specialists=("South,0,10", "South,0,0.5"))
        self.set_up()
        for table, (was, becomes) in losses.items():
            with self.subTest(table):
                self.load(**{table: TABLES[table].replace(was, becomes)})
                self.assertEqual(self.slots("--hospital", "South"), [])
                self.assertEqual(self.states(1), ["needs repair"])
                self.output("undo")
                self.assertEqual(self.states(1), ["published"])

    def test_a_published_week_that_breaks_a_new_rule_needs_planning(self):
        self.set_up()
        self.load(settings="setting,value\nmin_rest_hours,23\n")
        self.assertEqual(self.states(1), ["needs planning"])

    def test_a_past_week_keeps_its_contract(self):
        self.set_up()
        smaller = self.write_tables(specialists=TABLES["specialists"].replace("Ann,North,0,10", "Ann,North,0,1"))
        self.output("--today", NEXT_MON, "import", smaller)
        self.output("--today", NEXT_MON, "check", "echo", "--week", MON)

    def test_repair_takes_someone_off_a_booked_list_to_keep_inpatient_cover(self):
        self.set_up(demand=TABLES["demand"].replace("TTE,North,5,0", "TTE,North,2,1"),
                    labs=TABLES["labs"].replace("S1,South", "S1,North"),
                    specialists=TABLES["specialists"].replace("South", "North"))
        self.load(leave=f"person,from,to\nAnn,{MON},{TUE}\nCy,{MON},{TUE}\nBob,{MON},{TUE}\n")
        for patient, urgency in ("Routine", 1), ("Urgent", 5):
            self.book(patient, "--specialist", "Dee", "--urgency", urgency)
        shown = self.output("repair", "--dry-run")
        self.assertEqual(self.output("repair", "--dry-run"), shown)
        self.output("repair", "--accept")
        self.assertEqual(len(self.slots("--inpatient-at", "North")), 2)
        self.assertIn(" booked", self.found("Urgent"))

    def test_repair_moves_nobody_before_their_first_day(self):
        self.set_up(weeks=2)
        self.book("Free", "--date", NEXT_TUE)
        self.book("Later", "--from", NEXT_TUE)
        self.load(closures=f"hospital,date\nNorth,{NEXT_TUE}\nSouth,{NEXT_TUE}\n")
        self.output("repair", "--accept")
        self.assertIn(NEXT_MON, self.found("Free"))
        self.assertNotIn(NEXT_MON, self.output("find", "Later"))
        self.assertIn("Later", self.output("show", "waiting"))

    def test_a_colleague_covers_a_physicians_leave(self):
        self.set_up(**CLINIC_WEEK)
        self.load(leave="person,from\nPia,2027-01-06\n")
        self.output("repair", "--accept")
        self.assertIn("1 shift, 4h", self.output("shifts", "Raj"))

    def test_clinics_close_when_every_hospital_does(self):
        self.set_up(weeks=2, **CLINIC_WEEK,
                    closures="hospital,date\nNorth,2027-01-06\nNorth,2027-01-13\nSouth,2027-01-13\n")
        self.assertEqual(self.output("shifts", "Pia").count("Lung"), 1)

    def test_what_has_begun_stays(self):
        self.set_up()
        self.load(leave=BOB_AWAY)
        self.output("--today", TUE, "repair", "--accept")
        self.assertIn("N2", self.output("shifts", "Bob", "--from", MON))
        self.assertNotEqual(self.roster()["Tue AM", "N1"], "Bob")


class OnTheScreen(Weeks):
    def test_leave_is_costed_planned_and_published(self):
        self.set_up(weeks=0)
        screen = self.open_screen().expect("[ Usual ]", "4 Jan usual")
        screen.type("A").expect("Leave  Ann")
        screen.type(DOWN, " ", RIGHT, ENTER).expect("Leave: Bob, Mon 4 Jan to Tue 5 Jan", "Places now")
        self.assertEqual(self.table("leave"), [])
        screen.type("y").expect("Entered leave: Bob")
        screen.type(ESC).expect("4 Jan to plan")
        screen.type("]").expect("Needs planning  Bob away")
        screen.type("W").expect("4 Jan draft", "~Cy")
        screen.type("B", ENTER).expect("1 week follows its draft")
        screen.type("y").expect("Published  Bob away")

    def test_publishing_offers_to_plan_first(self):
        self.set_up(weeks=0, leave=BOB_AWAY)
        screen = self.open_screen().type("B", ENTER).expect("1 week differs from the usual", ">Plan first")
        screen.type(ENTER).expect("1 week follows its draft")
