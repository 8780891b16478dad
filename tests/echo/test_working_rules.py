"""Teams, supervision, daily cover and working rules, from import to calendars."""
import json

from tests.support import Case, ENTER, TODAY

DAYS = ("Mon", "Tue")
SHIFTS = [f"{day} {part}" for day in DAYS for part in ("AM", "PM")]
PEOPLE = "specialist,hospitals,min_hours,max_hours,assists,max_days,max_daily_hours,max_daily_echoes\n"
TEAM = dict(
    shifts="shift,day,start\n" + "".join(f"{s},{s[:3]},{'08:00' if 'AM' in s else '13:00'}\n" for s in SHIFTS),
    echo_types="echo_type\nTTE\nTOE\n",
    labs="lab,hospital,echo_types\nOne,Ash,TTE\nTwo,Ash,TTE|TOE\n",
    lab_hours="lab,shift,minutes,max_overtime_minutes\n"
              + "".join(f"{lab},{shift},120,30\n" for lab in ("One", "Two") for shift in SHIFTS),
    specialists=PEOPLE + "Ann,Ash,0,8,,,,\nBob,Ash,0,8,,,,\nTia,Ash,0,4,,,,\nDoc,Ash,0,2,,,,\n"
                         "Nia,Ash,0,2,nurse,,,\nNed,Ash,0,2,Nurse,,,\n",
    skills="specialist,echo_type,minutes,supervised\nAnn,TTE,30,no\nBob,TTE,30,no\nTia,TTE,60,yes\nDoc,TOE,60,no\n",
    teams="echo_type,role\nTOE,nurse\n",
    duties="specialist,shift,duty\nAnn,Tue PM,Reporting\n",
    demand="echo_type,patients,count,min_share,value,min_per_day\nTTE,Ash,4,0,5,2\nTTE,outpatient,99,0,10,\n"
           "TOE,outpatient,2,1,50,\n")
ROSTER = dict(
    roster="shift,lab,specialist\nMon AM,One,Ann\nMon AM,Two,Doc\nTue AM,One,Bob\nTue AM,Two,Tia\n",
    assistants="shift,lab,role,specialist\nMon AM,Two,nurse,Nia\n",
    capacity="shift,lab,echo_type,patients,count\nMon AM,One,TTE,Ash,2\nMon AM,Two,TOE,outpatient,2\n"
             "Tue AM,One,TTE,Ash,2\nTue AM,Two,TTE,outpatient,2\n")
TOE_CELL = ("--lab", "Two", "--shift", "Mon AM")


def words(text):
    return " ".join(text.split())


class Department(Case):
    def setUp(self):
        super().setUp()
        self.load(**TEAM, **ROSTER)

    def check(self, status=3):
        return words(self.output("check", "echo", status=status))

    def solve(self, status=0):
        return self.json("solve", "echo", "--iterations", 200, "--threads", 1, status=status)

    def assistants(self):
        return [(row["shift"], row["specialist"], row["pinned"]) for row in self.table("assistants")]


class Checking(Department):
    def broken_by(self, text, **tables):
        self.load("--merge", **tables)
        self.assertIn(text, self.check())
        self.output("undo")

    def test_each_rule_is_checked(self):
        self.assertIn("keep every rule", self.check(status=0))
        self.broken_by("Nia cannot assist as nurse", specialists=PEOPLE + "Nia,Ash,0,2,,,,\n")
        self.broken_by("Ann has a duty then: Audit", duties="specialist,shift,duty\nAnn,Mon AM,Audit\n")
        self.broken_by("Tia needs supervision for TTE", roster="shift,lab,specialist\nTue AM,One,Doc\n")
        self.broken_by("1 planned on Tue, and the daily minimum is 2",
                       capacity="shift,lab,echo_type,patients,count\nTue AM,One,TTE,Ash,1\n")
        self.broken_by("does 2 echoes on Mon, and the limit is 1", specialists=PEOPLE + "Ann,Ash,0,8,,,,1\n")
        self.broken_by("works 2h on Mon, and the limit is 1h", specialists=PEOPLE + "Ann,Ash,0,8,,,1,\n")
        self.broken_by("works on 2 days, and the limit is 1", specialists=PEOPLE + "Ann,Ash,0,8,,1,,\n",
                       roster="shift,lab,specialist\nTue AM,One,Ann\n")
        self.broken_by("nobody changes lab within a day", settings="setting,value\nstay,lab\n",
                       roster="shift,lab,specialist\nMon PM,Two,Ann\n")
        self.broken_by("leaves under 20h of rest", settings="setting,value\nmin_rest_hours,20\n",
                       roster="shift,lab,specialist\nMon PM,One,Bob\n")
        self.broken_by("need someone to assist as porter", teams="echo_type,role\nTOE,porter\n")
        self.broken_by("Ned assists as nurse, but no echo there needs that",
                       assistants="shift,lab,role,specialist\nTue AM,Two,nurse,Ned\n")
        self.broken_by("a shift with assistants may not", skills="specialist,echo_type,minutes\nDoc,TOE,70\n")

    def test_long_stretches_and_short_rests_warn_but_do_not_stop_publishing(self):
        self.load("--merge", shifts="shift,day,start\nMon PM,Mon,21:00\n",
                  roster="shift,lab,specialist\nMon PM,One,Ann\nMon PM,Two,Bob\n")
        text = words(self.run_program("check", "echo").stderr)
        self.assertIn("Ann is at work for 15h on end, from Mon AM", text)
        self.assertIn("Bob has only 9h of rest between Mon PM and Tue AM", text)
        self.output("publish")

    def test_contradictions_are_named(self):
        self.broken_by("No list of TOE for outpatients is possible: nobody can assist as porter",
                       teams="echo_type,role\nTOE,porter\n")
        self.broken_by("Doc needs supervision, and nobody does it unsupervised",
                       skills="specialist,echo_type,minutes,supervised\nDoc,TOE,60,yes\n")
        self.broken_by("3 a day on 2 days make 6, but only 4 a week are asked for",
                       demand="echo_type,patients,count,value,min_per_day\nTTE,Ash,4,5,3\n")
        never = "".join(f"{who},{shift},0\n" for shift in SHIFTS
                        for who in (["Doc"] if "PM" in shift else ["Nia", "Ned"]))
        self.broken_by("no nurse is free when a specialist who does it is",
                       preferences="specialist,shift,preference\n" + never)
        self.broken_by("Ann is pinned to One, Tue PM but has a duty then",
                       roster="shift,lab,specialist,pinned\nTue PM,One,Ann,yes\n")
        folder = self.write_tables(demand="echo_type,patients,count,value,min_per_day\nTTE,Ash,4,5,9\n")
        self.assertIn("expected at most the week's count of 4", self.refusal("import", folder))


class Planning(Department):
    def test_a_solve_forms_the_team_and_nobody_changes_lab_for_nothing(self):
        self.assertEqual(self.solve()["objective"], 2 * 50 + 4 * 5 + 24 * 10)
        self.assertEqual(len(self.assistants()), 1)
        days = {(row["specialist"], row["shift"][:3], row["lab"]) for row in self.table("roster") if row["specialist"]}
        self.assertEqual(len(days), len({day[:2] for day in days}))
        self.assertIn("keep every rule", self.check(status=0))

    def test_the_published_methods_refuse_what_they_cannot_keep(self):
        for method in ("vns-sa", "hpso"):
            self.assertIn("the daily cover, supervision, working in teams",
                          words(self.refusal("solve", "echo", "--method", method)))

    def test_assistants_are_edited_pinned_and_kept_by_name(self):
        reasons = {row["specialist"]: row["why_not"] for row in self.json("candidates", *TOE_CELL, "--as", "nurse")}
        self.assertEqual((reasons["Ned"], reasons["Bob"]), (None, "cannot assist as nurse"))
        self.output("assign", *TOE_CELL, "--as", "NURSE", "--specialist", "Ned", "--pin")
        self.output("plans", "keep", "With Ned")
        self.solve()
        self.assertEqual(self.assistants(), [("Mon AM", "Ned", "yes")])
        self.output("clear", *TOE_CELL, "--as", "nurse")
        self.assertEqual(self.assistants(), [])
        self.assertNotIn("TOE", [row["echo_type"] for row in self.table("capacity")])
        self.output("plans", "restore", "With Ned")
        self.assertEqual(self.assistants(), [("Mon AM", "Ned", "yes")])
        self.assertIn("Ned* (nurse)", self.output("show", "roster"))

    def test_a_team_follows_its_lead(self):
        self.assertIn("Nia no longer assists in Two, Mon AM", words(self.output("clear", *TOE_CELL)))
        said = self.output("assign", "--lab", "Two", "--shift", "Mon PM", "--specialist", "Doc")
        self.assertIn("now assists in Two, Mon PM", words(said))
        self.assertIn("keep every rule", self.check(status=0))
        self.assertIn("No echo in One, Tue AM could use Ned as nurse", words(self.refusal(
            "assign", "--lab", "One", "--shift", "Tue AM", "--as", "nurse", "--specialist", "Ned")))

    def test_candidates_name_the_rule_in_the_way(self):
        reasons = {row["specialist"]: row["why_not"]
                   for row in self.json("candidates", "--lab", "One", "--shift", "Tue PM")}
        self.assertEqual(reasons["Ann"], "has a duty then: Reporting")
        self.assertIn("needs supervision", reasons["Tia"])

    def test_what_if_prices_each_rule_and_an_assistant(self):
        self.load("--merge", specialists=PEOPLE + "Ann,Ash,0,8,,,,5\n")
        text = words(self.output("whatif", "echo", "--iterations", 100, "--threads", 1))
        self.assertRegex(text, r"The limit on echoes a day costs \d echoe?s? a week")
        for part in ("One more nurse to assist", "Without supervision", "Without working in teams"):
            self.assertIn(part, text)


class Publishing(Department):
    def setUp(self):
        super().setUp()
        self.output("publish", "--from", TODAY, "--weeks", 3)

    def offered(self, kind, date):
        done = self.run_program("slots", "--type", kind, "--from", date, "--to", date, "--json", status=None)
        return [row["specialist"] for row in json.loads(done.stdout or "[]")]

    def test_assistants_and_duties_are_in_shifts_and_calendars(self):
        self.assertIn("Two (nurse)", self.output("shifts", "Nia"))
        self.assertIn("With Doc", self.output("shifts", "Nia", "--ics"))
        self.assertIn("SUMMARY:Duty: Reporting", self.output("shifts", "Ann", "--ics"))
        self.assertIn("1 shift, 2h", self.output("shifts", "Ann"))
        self.assertIn("Doc + Nia", self.output("show", "week"))

    def test_a_lost_assistant_stops_the_offers_until_replaced(self):
        self.load(leave="person,from\nNia,2027-01-11\n")
        self.assertEqual(self.offered("TOE", "2027-01-11"), [])
        self.output("repair", "--accept")
        self.assertEqual(self.offered("TOE", "2027-01-11"), ["Doc", "Doc"])
        self.assertIn("added", self.output("shifts", "Ned"))

    def test_with_nobody_to_assist_the_patients_move(self):
        self.output("book", "--patient", "P1", "--type", "TOE", "--date", "2027-01-11")
        self.load(leave="person,from\nNia,2027-01-11\nNed,2027-01-11\n")
        self.run_program("repair", "--accept", status=None)
        self.assertEqual(self.offered("TOE", "2027-01-11"), [])
        self.assertNotIn("11 Jan", self.output("find", "P1").replace("was Mon 11 Jan", ""))

    def test_a_trainee_is_not_offered_or_left_alone(self):
        self.assertEqual(self.offered("TTE", "2027-01-12"), ["Tia", "Tia"])
        self.load(leave="person,from\nBob,2027-01-12\n")
        self.assertEqual(self.offered("TTE", "2027-01-12"), [])

    def test_swaps_keep_the_working_rules(self):
        swap = ("swap", "--date", "2027-01-11", "--person")
        self.assertIn("Bob cannot assist as nurse", self.refusal(*swap, "Nia", "--with", "Bob"))
        self.assertIn("a supervisor", self.refusal(*swap, "Ann", "--with", "Tia"))
        self.load("--merge", specialists=PEOPLE + "Bob,Ash,0,8,,1,,\n")
        self.assertIn("more than 1 day a week", words(self.refusal(*swap, "Ann", "--with", "Bob")))
        self.output(*swap, "Nia", "--with", "Ned")
        self.assertIn("Doc + Ned", self.output("show", "week", "--date", "2027-01-11"))

    def test_a_duty_every_other_week_takes_only_those_weeks(self):
        self.load("--merge", duties="specialist,shift,duty,every_weeks,from\nDoc,Mon AM,Clinic,2,2027-01-11\n")
        self.assertEqual([len(self.offered("TOE", day)) for day in ("2027-01-11", "2027-01-18")], [0, 2])


class Screens(Department):
    def test_the_team_is_shown_changed_and_pinned(self):
        screen = self.open_screen().type("j").expect("& Nia", "with Nia (nurse)")
        screen.type("t").expect("Change the nurse").type(ENTER).expect("Who assists as nurse")
        screen.type("Ned", ENTER).expect("with Ned (nurse)")
        screen.type("t", "Pin", ENTER).expect("with Ned* (nurse)")
        screen.type("v").expect("Reporting")
        self.assertRegex(screen.line_with("Ned"), r"\*Two")
