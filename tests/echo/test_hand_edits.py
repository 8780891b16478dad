"""The chief's tools from a script: edits by hand, named plans, causes, prices and what-if."""
import sqlite3
from contextlib import closing

from tests.echo.small_week import BEST, OWN, OWN_VALUE, WEEK
from tests.support import Case, DEMO

QUICK = ("--iterations", 20, "--threads", 1)


def cell(lab, shift):
    return "--lab", lab, "--shift", shift


class SmallWeek(Case):
    def setUp(self):
        super().setUp()
        self.load(**WEEK)

    def own_timetable(self):
        self.load(roster=OWN)
        self.assertEqual(self.json("recount")["objective"], OWN_VALUE)

    def query(self, sql, *values):
        with closing(sqlite3.connect(self.db)) as db:
            return db.execute(sql, values).fetchall()

    def roster(self):
        """Who works in A Mon, B Mon and A Tue; * marks a pin."""
        return [(name or "") + "*" * pinned
                for name, pinned in self.query("SELECT specialist, pinned FROM roster ORDER BY shift, lab")]

    def echoes(self, lab, shift):
        return dict(self.query("SELECT echo_type, count FROM capacity WHERE lab = ? AND shift = ?", lab, shift))


class Editing(SmallWeek):
    def test_typing_a_timetable_from_nothing(self):
        listed = self.json("candidates", *cell("A", "Tue"))
        self.assertEqual([(each["specialist"], each["change"], each["why_not"]) for each in listed],
                         [("Ann", 40, None), ("Bo", 24, None), ("Cy", 18, None), ("Di", None, "never works this shift")])
        self.assertEqual(self.output("assign", *cell("a", "tue"), "--specialist", "ann"),
                         "Put Ann in A, Tue: value 40 (+40).\n")
        self.assertEqual(self.echoes("A", "Tue"), {"TEE": 2})
        self.assertIn("Ann         no: would go over the maximum of 2h", self.output("candidates", *cell("A", "Mon")))

    def test_the_change_listed_is_the_change_made(self):
        self.own_timetable()
        listed = self.json("candidates", *cell("A", "Mon"))
        self.assertEqual([(each["specialist"], each["change"], each["with_lab"]) for each in listed],
                         [("Ann", 22, None), ("Bo", 6, None), ("Cy", 0, None), ("Di", 0, "B")])
        self.assertEqual(self.json("assign", *cell("A", "Mon"), "--specialist", "Ann")["change"], 22)
        self.assertEqual(self.json("exchange", *cell("A", "Mon"), "--with-lab", "B")["change"], -4)
        self.assertEqual(self.json("clear", *cell("A", "Tue"))["change"], -24)
        self.assertEqual(self.roster(), ["Di", "Ann", ""])
        for _ in range(3):
            self.output("undo")
        self.assertEqual(self.roster(), ["Cy", "Di", "Bo"])

    def test_an_edit_that_breaks_a_rule_or_empties_a_cell_needs_force(self):
        self.own_timetable()
        before = self.tables()
        self.assertIn("Di never works this shift", self.refusal("assign", *cell("A", "Tue"), "--specialist", "Di"))
        self.assertIn("Cy leaves A, Mon", self.refusal("assign", *cell("B", "Mon"), "--specialist", "Cy"))
        self.assertRegex(self.refusal("counts", *cell("A", "Tue"), "--type", "TEE", "--inpatients", 1), "Bo .* TEE")
        self.assertIn("B is closed in Tue", self.refusal("clear", *cell("B", "Tue")))
        self.assertIn("name another cell", self.refusal("exchange", *cell("A", "Mon"), status=2))
        self.refusal("--role", "scheduler", "clear", *cell("A", "Mon"))
        self.assertEqual(self.tables(), before)
        forced = self.json("assign", *cell("A", "Tue"), "--specialist", "Di", "--force")
        self.assertEqual(forced["broken"], ["A, Tue: Di never works this shift."])
        self.output("pin", *cell("A", "Tue"))
        self.assertIn("but is pinned there", self.json("check", "echo")["warnings"][0])

    def test_a_solve_keeps_the_pins(self):
        self.own_timetable()
        self.output("pin", "--shift", "Mon")
        self.assertIn("Unpin that cell", self.refusal("assign", *cell("B", "Mon"), "--specialist", "Cy", "--force"))
        self.output("solve", "echo", *QUICK)
        self.assertEqual(self.roster(), ["Cy*", "Di*", "Ann"])
        self.output("unpin", "--all")
        self.output("pin", "--lab", "A")
        self.output("clear", *cell("A", "Mon"))
        self.output("solve", "echo", *QUICK)
        self.assertEqual(self.roster(), ["*", "Bo", "Ann*"])

    def test_pinning_does_not_hide_that_the_data_has_changed(self):
        self.own_timetable()
        self.load("--merge", skills="specialist,echo_type,minutes\nBo,TTE,20\n")
        self.output("pin", *cell("A", "Mon"))
        self.assertIn("The data has changed", self.json("check", "echo")["warnings"][0])
        self.assertEqual(self.json("recount")["change"], 12)
        self.assertEqual(self.json("check", "echo")["warnings"], [])

    def test_typed_counts_outlast_other_edits_but_not_a_solve_unless_pinned(self):
        self.own_timetable()
        typing = ("counts", *cell("A", "Tue"), "--type", "TTE", "--outpatients", 1)
        self.output(*typing)
        self.output("assign", *cell("A", "Mon"), "--specialist", "Ann")
        self.output("recount")
        self.assertEqual(self.echoes("A", "Tue"), {"TTE": 1})
        self.output("recount", "--typed-too")
        self.assertEqual(self.echoes("A", "Tue"), {"TTE": 4})
        self.output(*typing)
        self.assertIn("The counts typed in 1 cell were planned anew", self.output("solve", "echo", *QUICK))
        self.assertEqual(self.json("recount")["objective"], BEST)

    def test_a_solve_keeps_the_typed_counts_of_a_pinned_cell(self):
        self.own_timetable()
        self.output("counts", *cell("A", "Tue"), "--type", "TTE", "--outpatients", 1)
        self.output("pin", *cell("A", "Tue"))
        self.assertIn("The counts typed in 1 pinned cell were kept", self.output("solve", "echo", *QUICK))
        again = self.json("solve", "echo", *QUICK)
        self.assertEqual((again["status"], again["objective"]), ("feasible", BEST - 18))
        self.assertEqual(self.echoes("A", "Tue"), {"TTE": 1})

    def test_a_solve_drops_typed_counts_that_break_a_limit(self):
        self.own_timetable()
        self.output("counts", *cell("A", "Tue"), "--type", "TTE", "--outpatients", 9, "--force")
        self.output("pin", *cell("A", "Tue"))
        self.assertIn("were planned anew", self.output("solve", "echo", *QUICK))
        self.assertEqual(self.echoes("A", "Tue"), {"TTE": 4})

    def test_options_that_name_too_little_are_wrong_usage(self):
        self.assertIn("--all", self.refusal("pin", status=2))
        self.assertIn("give a count", self.refusal("counts", *cell("A", "Tue"), "--type", "TTE", status=2))
        self.assertIn("needs --apply", self.refusal("whatif", "echo", "--data-only", status=2))

    def test_a_share_on_paper_is_not_rounded_below_what_it_is(self):
        self.load(demand="echo_type,patients,count,min_share,value\nTTE,outpatient,100,0,6\n", roster=OWN)
        self.output("counts", *cell("A", "Tue"), "--type", "TTE", "--outpatients", 24, "--force")
        self.assertRegex(self.output("show", "coverage"), r" 29 +29% ")

    def test_an_edit_mends_the_counts_of_someone_who_has_left(self):
        self.own_timetable()
        self.load(specialists=WEEK["specialists"].replace("Cy,resident,General,0,4\n", ""))
        self.assertEqual(self.json("recount"), {"objective": 36, "change": 0, "broken": []})


class Comparing(SmallWeek):
    def test_the_gain_of_a_free_solve_changes_nothing(self):
        self.assertIn("no working plan", self.refusal("gain", *QUICK))
        self.load(roster=OWN)
        self.output("pin", "--all")
        before = self.tables()
        gain = self.json("gain", *QUICK, "--keep", "Free")
        self.assertEqual(gain["left"], {"name": "Your timetable", "objective": OWN_VALUE, "echoes": 9,
                                        "covered_percent": 21.429, "overtime_minutes": 0, "keeps_rules": True})
        self.assertEqual((gain["right"]["objective"], gain["right"]["echoes"]), (BEST, 10))
        self.assertEqual(self.tables(), before)
        self.output("plans", "restore", "free")
        self.assertEqual(self.json("recount"), {"objective": BEST, "change": 0, "broken": []})

    def test_the_gain_is_set_against_the_practice(self):
        self.own_timetable()
        practice = self.json("counts", *cell("A", "Tue"), "--type", "TTE", "--outpatients", 1)["objective"]
        gain = self.json("gain", *QUICK)
        self.assertLess(practice, OWN_VALUE)
        self.assertEqual([gain[side]["objective"] for side in ("practice", "left", "right")],
                         [practice, OWN_VALUE, BEST])
        self.assertRegex(self.output("gain", *QUICK),
                         r"Practice +Counts planned +Roster planned(?s:.*)Over practice +\+[\d.]+% +\+[\d.]+%")

    def test_named_plans(self):
        self.assertIn("no plan to keep", self.refusal("plans", "keep", "Old"))
        self.own_timetable()
        self.output("pin", *cell("B", "Mon"))
        self.output("counts", *cell("A", "Tue"), "--type", "TTE", "--outpatients", 1)
        kept = self.tables()
        self.output("plans", "keep", "Old")
        self.output("assign", *cell("A", "Mon"), "--specialist", "Ann")
        self.assertIn("already a plan named Old", self.refusal("plans", "keep", "OLD"))
        self.assertIn("name", self.refusal("plans", "keep", "a|b"))
        self.output("plans", "keep", "<New>")
        self.assertEqual([plan["name"] for plan in self.json("plans")], ["Old", "<New>"])
        self.assertEqual(self.json("compare", "old", "<New>")["changed"],
                         [{"shift": "Mon", "lab": "A", "left": "Cy", "right": "Ann"}])
        self.assertRegex(self.output("compare", "Old"), r"Value +36 +58 +\+22 \(\+61%\)")
        self.assertIn("<h1>&#60;New&#62; and", self.output("compare", "<New>", "--html"))

        self.output("plans", "restore", "Old")
        self.output("recount")
        for table in ("roster", "capacity"):
            self.assertCountEqual(self.table(table), kept[table])
        self.output("plans", "delete", "Old")
        self.assertIn("<New>", self.refusal("plans", "restore", "Old"))
        self.output("undo")
        self.assertEqual(self.json("compare", "Old")["changed"], [])
        self.refusal("plans", "keep", status=2)
        self.refusal("--role", "staff", "plans", "delete", "Old")

    def test_a_plan_restored_after_the_data_changed_is_out_of_date(self):
        self.own_timetable()
        self.output("plans", "keep", "Old")
        self.load(lab_hours="lab,shift,minutes\nA,Mon,120\nA,Tue,120\n")
        self.output("solve", "echo", *QUICK)
        self.assertFalse(self.json("compare", "Old")["left"]["keeps_rules"])
        self.output("plans", "restore", "Old")
        checked = self.json("check", "echo", status=3)
        self.assertIn("B is closed in Mon but Di is rostered there.", checked["broken"])
        self.assertIn("The data has changed", checked["warnings"][0])


class Why(SmallWeek):
    def require_tee(self, count):
        self.load("--merge", demand=f"echo_type,patients,count,min_share,value\nTEE,General,{count},1,20\n")

    def test_a_shortage_is_found_before_any_solve_and_the_cure_works(self):
        self.require_tee(4)
        self.assertEqual(self.json("check", "echo", status=3)["broken"], [
            "TEE is at least 2 echoes short of the 4 required. There are too few TEE-qualified hours: the 1 "
            "specialist who can do it could do 2 at most, in every minute that their contracts, never-shifts and "
            "the pins allow. It takes at least 2 more hours: raise their maximum hours, train or hire someone, or "
            "lower its minimum shares."])
        solved = self.json("solve", "echo", *QUICK, status=3)
        self.assertEqual((solved["status"], solved["proven_impossible"], solved["objective"]), ("short", True, BEST))
        self.assertIn("lower the minimum share of TEE for inpatients to 50%", solved["broken"][-1])
        self.assertTrue(self.json("limits")["without_minimums"])
        self.load("--merge", specialists="specialist,role,hospitals,min_hours,max_hours\nAnn,cardiologist,General,0,4\n")
        self.assertFalse(self.json("solve", "echo", *QUICK)["proven_impossible"])

    def test_a_timetable_that_is_short_is_told_where_there_is_room(self):
        self.require_tee(2)
        self.load(roster="shift,lab,specialist\nMon,A,Cy\n")
        self.assertIn("no echoes planned yet", self.json("check", "echo", status=3)["broken"][-1])
        self.assertIn("Ann could take A, Tue, which is unstaffed", self.json("recount")["broken"][-1])

    def test_contradictory_pins(self):
        self.load(roster="shift,lab,specialist,pinned\nMon,A,Bo,yes\nMon,B,Bo,yes\n")
        self.assertIn("Bo is pinned to both A, Mon and B, Mon", self.output("check", "echo", status=3))
        self.assertEqual(self.json("solve", "echo", *QUICK, status=3)["status"], "infeasible")

    def test_what_limits_us(self):
        self.load("--merge", demand="echo_type,patients,count,min_share,value\nTEE,General,0,0,20\n")
        limits = self.json("limits")
        hour = {each["specialist"]: each["one_more_hour"] for each in limits["specialists"]}
        # Ann earns 18 an hour, and would replace Bo, who earns 12. Nobody else lacks hours.
        self.assertGreater(hour["Ann"], 5)
        self.assertEqual([round(hour[name]) for name in ("Cy", "Di")], [0, 0])
        self.assertTrue(all(8 < lab["one_more_hour"] < 13 for lab in limits["labs"]), limits["labs"])
        self.assertRegex(self.output("limits"), r"Minimum 1h lower\nAnn +\d")


class WhatIf(SmallWeek):
    def gains(self, *options):
        return {trial["change"]: trial["gain"] for trial in self.json("whatif", "echo", *QUICK, *options)}

    def test_the_usual_changes_follow_the_data(self):
        self.assertEqual(self.gains(), {
            "As it is": None, "One more cardiologist": 12, "One more resident": 0, "TEE equipment in B": 0,
            "One more ordinary lab": 36, "One more fully equipped lab": 36})

    def test_own_changes_and_applying_one(self):
        own = ("--usual-changes=no", "--demand-change", -50, "--without", "ann", "--shut", "B")
        before = self.tables()
        self.assertEqual(self.gains(*own), {"As it is": None, "Demand down 50%": -2, "Without Ann": -22,
                                            "B shut": -24, "Your changes together": -40})
        self.assertEqual(self.tables(), before)
        self.output("whatif", "echo", *QUICK, "--apply", "one more cardiologist")
        self.assertIn("New cardiologist", self.roster())
        self.output("check", "echo")
        self.output("undo")
        self.assertEqual(self.tables(), before)

    def test_applying_a_change_to_the_data_only(self):
        self.own_timetable()
        self.output("pin", "--all")
        self.output("whatif", "echo", *QUICK, "--apply", "TEE equipment in B", "--data-only")
        self.assertEqual(self.table("labs")[1]["echo_types"], "TTE|TEE")
        self.assertEqual(self.roster(), ["Cy*", "Di*", "Bo*"])
        self.assertIn("The data has changed", self.json("check", "echo")["warnings"][0])

    def test_a_timetable_pinned_throughout_is_tried_without_its_pins(self):
        self.own_timetable()
        self.output("pin", "--all")
        self.assertEqual(self.gains()["One more cardiologist"], 12)

    def test_the_gain_over_each_hospital_planning_alone(self):
        # Alone, East has only Di for its lab; together, Bo or Ann can go there.
        self.load(labs="lab,hospital,echo_types\nA,General,TTE|TEE\nB,East,TTE\n",
                  specialists="specialist,hospitals,min_hours,max_hours\nAnn,General,0,2\nBo,General|East,0,4\n"
                              "Cy,General,0,4\nDi,East,0,4\n")
        self.assertEqual(self.gains()["Each hospital planning alone"], -12)
        self.assertIn("only for comparison",
                      self.refusal("whatif", "echo", *QUICK, "--apply", "Each hospital planning alone"))


class KeepClose(Case):
    def test_one_edited_number_moves_few_people(self):
        self.output("import", DEMO)
        self.output("solve", "echo", "--iterations", 40, "--threads", 1)
        self.output("plans", "keep", "Before")
        self.load("--merge", skills="specialist,echo_type,minutes\nBrandt,TTE,21\n")
        moved = []
        for options in (["--keep-close"], []):
            self.output("solve", "echo", *QUICK, "--seed", 2, *options)
            moved.append(len(self.json("compare", "Before")["changed"]))
        self.assertLess(moved[0], moved[1] / 3, moved)
