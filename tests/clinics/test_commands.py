"""The clinic week on the command line."""
import re
import shutil
import subprocess
import unittest

from tests.clinics.small_week import BEST, WEEK, assignments
from tests.support import DEMO, Case

PAPER_WEIGHTS = {"fairness": 0.156, "tokens": 0.109, "preferred": 0.109, "isolated": 0.077, "double": 0.039,
                 "over": 0.49, "under": 0.02}


class Planning(Case):
    def setUp(self):
        super().setUp()
        self.load(**WEEK)

    def test_every_method_finds_the_best_week(self):
        for method, status in ("auto", "optimal"), ("milp", "optimal"), ("ivnd", "feasible"):
            result = self.json("solve", "clinics", "--method", method, "--iterations", 200)
            self.assertEqual((result["status"], result["objective"], assignments(self)), (status, -2, BEST))

    def test_a_script_edits_the_week_by_hand(self):
        self.output("solve", "clinics")
        ann = ("--physician", "Ann", "--shift", "Mon AM")
        self.assertIn("Pinned Lung: 3 shifts", self.output("clinic-pin", "--clinic", "Lung"))
        self.assertIn("Unpin them first", self.refusal("clinic-off", *ann))
        self.assertIn("no shift that is not pinned", self.refusal("clinic-clear", *ann))
        self.output("clinic-pin", *ann, "--unpin")
        self.assertEqual(assignments(self, ["yes"]), {("Ann", "Tue AM"), ("Bo", "Mon PM")})
        self.output("clinic-clear", *ann)
        self.assertEqual(assignments(self), BEST - {("Ann", "Mon AM")})
        self.assertRegex(self.output("clinic-change", *ann), r"^ +1 +Add Ann \(cost -2\)")
        self.assertIn("no change 99", self.refusal("clinic-change", *ann, "--take", 99))
        self.output("clinic-change", *ann, "--take", 1)
        self.assertEqual(assignments(self), BEST)
        self.output("clinic-off", *ann)
        self.assertIn(dict(physician="Ann", shift="Mon AM", wish="off"), self.table("wishes"))
        self.output("clinic-off", *ann, "--free")
        self.assertNotIn("Ann", [row["physician"] for row in self.table("wishes")])
        self.assertIn("Ask the chief", self.refusal("--role", "scheduler", "clinic-clear"))

    def test_pages_mark_wishes_meetings_and_goals(self):
        self.output("solve", "clinics")
        week = self.output("show", "clinics")
        for line in r"Lung +1 +1 +1& +28/28", r"Bo +- +on\+ +off +1/1", r"Both +- +- +meets", r"Tue AM +2 of 2 +#+ +15 of 20":
            self.assertRegex(week, line)
        self.assertNotIn("Ann", self.output("show", "clinics", "--clinic", "Pain"))
        self.assertRegex(self.output("show", "goals"), r"Ann +Lung +2 shifts, the most in the clinic")

    def test_pins_stay(self):
        self.load(clinic_roster="shift,physician,pinned\nMon PM,Ann,yes\n")
        self.output("solve", "clinics")
        self.assertEqual(assignments(self, ["yes"]), {("Ann", "Mon PM")})

    def test_a_pin_on_a_shift_off_stops_the_solve(self):
        self.load(clinic_roster="shift,physician,pinned\nTue AM,Bo,yes\n")
        result = self.json("solve", "clinics", status=3)
        self.assertEqual(result["status"], "infeasible")
        self.assertIn("Bo is pinned to Tue AM but is off", result["broken"][0])

    def test_an_impossible_week_is_short_and_names_the_cause(self):
        self.load(settings="setting,value\nexam_rooms,1\n")
        result = self.json("solve", "clinics", status=3)
        self.assertEqual(result["status"], "short")
        self.assertIn("Too few rooms", result["broken"][0])
        self.assertIn("Pain sees 0 of its 5 patients: another shift would go over the rooms.", result["broken"])
        self.assertEqual(sorted(shift for _, shift in assignments(self)), ["Mon AM", "Mon PM", "Tue AM"])

    def test_whatif_prices_each_rule_alone(self):
        self.load(settings="setting,value\nwaiting_room_seats,14\n")
        trials = {trial["change"]: trial for trial in self.json("whatif", "clinics")}
        self.assertEqual(len(trials), 10)
        self.assertEqual(trials["None of the four"]["objective"], -2)
        self.assertEqual(trials["Add rooms as set"]["gain"], 0)
        self.assertLess(trials["Add seats as set"]["gain"], 0)
        self.assertEqual(trials["Add seats 20% looser"]["gain"], 0)
        self.assertIn("only for comparison", self.refusal("whatif", "clinics", "--apply", "Add rooms as set"))
        self.output("whatif", "clinics", "--loosen", "--apply", "Seats 20% looser")
        self.assertIn({"setting": "waiting_room_seats", "value": "17"}, self.table("settings"))
        self.assertEqual(assignments(self), BEST)

    @unittest.skipUnless(shutil.which("cbc"), "needs CBC")
    def test_another_solver_agrees_on_the_exported_model(self):
        for name in "week.lp", "week.mps":
            self.output("model", "clinics", name)
            log = subprocess.run(["cbc", name, "solve"], cwd=self.folder, capture_output=True, text=True).stdout
            self.assertEqual(float(re.search(r"Objective value: +(\S+)", log)[1]), -2)

    def test_a_published_week_is_in_a_physicians_shifts_and_calendar(self):
        self.output("solve", "clinics")
        self.output("publish", "--from", "2027-01-04", "--weeks", 1)
        self.assertRegex(self.output("shifts", "Bo"), r"2027-01-04 +13:00-17:00.*Lung")
        self.assertEqual(self.output("shifts", "Ann", "--ics").count("BEGIN:VEVENT"), 2)


class Setup(Case):
    def test_rooms_and_seats_are_asked_for_only_once_there_are_clinics(self):
        self.load(hospitals="hospital\nNorth\n")
        self.assertNotIn("exam_rooms", str(self.json("check", "clinics")))
        self.load(**{name: text for name, text in WEEK.items() if name != "settings"})
        self.assertIn("exam_rooms and waiting_room_seats", self.refusal("solve", "clinics"))

    def test_the_recipe_has_the_papers_sizes_and_no_seat_to_spare(self):
        self.output("generate", "clinics", "--class", "C", "--seed", 3)
        tables = self.tables()
        self.assertEqual([len(tables[name]) for name in ("physicians", "clinics", "clusters", "clinic_shifts")],
                         [133, 13, 5, 10])
        seats = next(int(row["value"]) for row in tables["settings"] if row["setting"] == "waiting_room_seats")
        self.assertIn(10 * seats - sum(int(row["weekly_patients"]) for row in tables["clinics"]), range(10))

    def test_the_demo_has_a_valid_week(self):
        self.output("import", DEMO)
        result = self.json("solve", "clinics", "--iterations", 300, "--threads", 1)
        self.assertLessEqual(result["bound"], result["objective"])
        self.output("check", "clinics")


class Weights(Case):
    def setUp(self):
        super().setUp()
        self.load(**WEEK)

    def test_the_papers_answers_give_its_weights_and_a_warning(self):
        self.assertIn("consistency ratio is 0.15, above 0.1", self.run_program("weights", "--preset", "paper").stderr)
        self.assertEqual(self.json("weights")["weights"], PAPER_WEIGHTS)
        self.output("undo")
        self.assertEqual(set(self.json("weights")["weights"].values()), {1})

    def test_answers_that_agree_have_a_ratio_of_zero(self):
        others = [goal for goal in PAPER_WEIGHTS if goal != "over"]
        self.load(goal_comparisons="goal,versus,times\n" + "".join(f"over,{goal},4\n" for goal in others))
        self.assertEqual(self.json("weights")["weights"]["over"], 1)
        result = self.json("weights", "--apply")
        self.assertEqual(result["weights"], dict.fromkeys(others, 0.1) | {"over": 0.4})
        self.assertEqual((result["consistency_ratio"], result["consistent"]), (0, True))

    def test_a_new_answer_replaces_its_opposite(self):
        self.output("weights", "--goal", "over", "--versus", "under", "--times", 9)
        weights = self.json("weights", "--goal", "under", "--versus", "over", "--times", 2)["weights"]
        self.assertGreater(weights["under"], weights["over"])
        self.assertEqual(len(self.table("goal_comparisons")), 21)

    def test_bad_answers_are_refused(self):
        self.assertIn("--versus", self.refusal("weights", "--goal", "over", status=2))
        self.assertIn("no answers", self.refusal("weights", "--apply"))
        self.assertIn("itself", self.refusal("weights", "--goal", "over", "--versus", "over", "--times", 2))
        self.refusal("--role", "staff", "weights", "--preset", "paper")
        self.load(goal_comparisons="goal,versus,times\nover,under,3\nunder,over,2\n")
        self.assertIn("twice", self.refusal("weights", "--apply"))
        self.assertNotIn({"setting": "weight_over", "value": "0.49"}, self.table("settings"))
