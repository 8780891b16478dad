"""The radiology day on the command line."""
import re
import shutil
import subprocess
import unittest

from tests.support import DEMO, Case

QUICK = ("--iterations", 3000, "--threads", 1)
EXAMS = "patient,stage,mean_minutes,sd_minutes\n"


def minute(clock):
    hours, minutes = clock.split(":")
    return 60 * int(hours) + int(minutes)


class WorkedExample(Case):
    """The five patients of Abtahi et al. (2020), section 3.3.1."""

    def setUp(self):
        super().setUp()
        days = [(1, 43, 58, 115), (3, 83, 112, 54), (3, 44, 60, 169), (4, 48, 66, 62), (5, 31, 42, 26)]
        self.load(stages="stage,devices\nS1,2\nS2,2\nS3,2\n",
                  outpatients="patient,priority,arrival\n" + "".join(
                      f"R{at},{day[0]},08:00\n" for at, day in enumerate(days)),
                  exams=EXAMS + "".join(
                      f"R{at},S{stage},{day[stage]},0\n" for at, day in enumerate(days) for stage in (1, 2, 3)))

    def test_auto_proves_the_optimum_and_stops(self):
        result = self.json("solve", "radiology", "--time", 3600)
        self.assertEqual((result["status"], result["objective"], result["bound"]), ("optimal", 2981, 2981))

    def test_a_script_adds_a_walk_in_and_an_outage(self):
        self.output("solve", "radiology", *QUICK)
        walk_in = ("walk-in", "--patient", "W", "--arrival", "10:00")
        self.assertIn("named twice", self.refusal(*walk_in, "S1=20", "s1=30"))
        self.assertIn("stage", self.refusal(*walk_in, "MRI=20"))
        self.assertIn("solve radiology --from 10:00", self.output(*walk_in, "S3=20"))
        self.assertEqual(self.table("outpatients")[-1]["priority"], "5")
        self.assertEqual([self.table("exams")[-1][key] for key in ("patient", "stage", "mean_minutes")], ["W", "S3", "20"])
        self.assertIn("no device 3", self.refusal("outage", "--stage", "S3", "--device", 3, "--from", "10:00"))
        self.output("outage", "--stage", "S3", "--device", 2, "--from", "10:00")
        self.output("solve", "radiology", "--from", "10:00", *QUICK)
        self.assertEqual([row["device"] for row in self.table("exam_plan") if row["patient"] == "W"], ["1"])

    def test_milp_proves_it_too(self):
        result = self.json("solve", "radiology", "--method", "milp", "--time", 100)
        self.assertEqual((result["status"], result["objective"]), ("optimal", 2981))

    def test_the_block_heuristic_matches_the_paper(self):
        self.assertLessEqual(self.json("solve", "radiology", "--method", "swsptb")["objective"], 3048)

    @unittest.skipUnless(shutil.which("cbc"), "needs CBC")
    def test_another_solver_reads_the_model(self):
        self.load(exams=EXAMS + "R0,S1,10,0\nR1,S1,20,0\nR4,S1,30,0\nR4,S2,5,0\n", stages="stage,devices\nS1,1\nS2,1\n",
                  opening_hours="from,until\n08:00,08:55\n09:00,12:00\n")
        best = self.json("solve", "radiology", "--method", "milp")["objective"]
        self.output("model", "radiology", "day.lp")
        said = subprocess.run(["cbc", "day.lp", "solve"], cwd=self.folder, capture_output=True, text=True).stdout
        self.assertAlmostEqual(float(re.search(r"Objective value:\s+(\S+)", said)[1]), best, places=3)


class DemoDay(Case):
    def setUp(self):
        super().setUp()
        self.output("import", *(DEMO / f"{name}.csv" for name in ("stages", "opening_hours", "outpatients", "exams")))
        self.result = self.json("solve", "radiology", *QUICK)

    def plan(self):
        return {(row["patient"], row["stage"]): row for row in self.table("exam_plan")}

    def test_no_exam_runs_in_the_break(self):
        plan = self.plan()
        self.assertEqual(len(plan), len(self.table("exams")))
        for row in plan.values():
            self.assertTrue("09:00" <= row["start"] < row["end"] <= "13:00"
                            or "15:00" <= row["start"] < row["end"] <= "19:00", row)

    def test_solving_again_never_makes_it_worse(self):
        best = self.json("solve", "radiology", "--iterations", 50000)["objective"]
        self.assertLessEqual(self.json("solve", "radiology", "--time", 0.01)["objective"], best)

    def test_a_walk_in_and_a_broken_device(self):
        before = self.plan()
        self.load("--merge", outpatients="patient,priority,arrival\nUrgent,5,10:30\n", exams=EXAMS + "Urgent,X-ray,10,1\n",
                  outages="stage,device,from\nUltrasound,2,16:00\n")
        self.assertIn("Urgent has no time for X-ray yet", self.output("check", "radiology", status=3))
        self.run_program("solve", "radiology", "--from", "10:30", *QUICK, status=None)
        after = self.plan()
        self.assertLess(minute(after.pop(("Urgent", "X-ray"))["start"]), minute("11:00"))
        for key, row in after.items():
            if before[key]["start"] < "10:30":
                self.assertEqual(row, before[key])
            else:
                self.assertGreaterEqual(row["start"], "10:30")
            self.assertFalse((row["stage"], row["device"]) == ("Ultrasound", "2") and row["end"] > "16:00")

    def test_planning_again_after_the_day_changes_nothing(self):
        before = self.plan()
        for method in ("auto", "swsptb", "milp"):
            self.output("solve", "radiology", "--from", "23:00", "--method", method)
            self.assertEqual(self.plan(), before)

    def test_the_rest_is_planned_when_a_stage_is_lost(self):
        self.load(outages="stage,device,from\nMRI,1,14:00\n")
        done = self.run_program("solve", "radiology", *QUICK, status=3)
        self.assertIn("No plan can fit every exam into the day (proven)", done.stdout)
        self.assertIn("Tess Okafor has no time for MRI, which has no working device left", done.stdout)
        self.assertIn(("Tess Okafor", "X-ray"), self.plan())
        self.assertIn("Your MRI has no time yet", self.output("show", "itineraries", "--patient", "Tess Okafor"))

    def test_long_waits_are_named(self):
        self.load(settings="setting,value\nlong_wait_minutes,10\n")
        warnings = self.json("check", "radiology")["warnings"]
        ends, lengths = {}, {}
        for (patient, _), row in self.plan().items():
            ends[patient] = max(ends.get(patient, 0), minute(row["end"]))
            lengths[patient] = lengths.get(patient, 0) + minute(row["end"]) - minute(row["start"])
        expected = {row["patient"] for row in self.table("outpatients") if int(row["priority"]) <= 2
                    and ends[row["patient"]] - minute(row["arrival"]) - lengths[row["patient"]] > 10}
        self.assertTrue(expected)
        self.assertEqual({line.split(" (")[0] for line in warnings if "waits" in line}, expected)

    def test_pages(self):
        row = self.plan()["Alma Reyes", "MRI"]
        self.assertRegex(self.output("show", "radiology"), f"Alma Reyes +3 +09:00 .*{row['start']} MRI")
        itinerary = self.output("show", "itineraries", "--patient", "alma reyes")
        self.assertRegex(itinerary, f"{row['start']} +MRI +35 min")
        self.assertNotIn("Boris", itinerary)
        self.assertIn("no device 9", self.refusal("show", "device-lists", "--device", 9))
        listed = self.output("show", "device-lists", "--stage", "MRI")
        self.assertRegex(listed, f"{row['start']} +{row['end']} +Alma Reyes +3 +35 min +9 min")
        self.assertNotIn("Ultrasound", listed)
        self.assertIn("break-before: page", self.output("show", "itineraries", "--html"))
        self.assertIn("cannot see patients", self.refusal("--role", "staff", "show", "itineraries"))

    def test_the_simulation_is_seeded(self):
        first = self.output("show", "simulation", "--seed", 3)
        self.assertEqual(self.output("show", "simulation", "--seed", 3), first)
        self.assertNotEqual(self.output("show", "simulation", "--seed", 4), first)
        self.assertIn("closing time, 19:00:", first)
        self.assertIn("closing time, 16:00: 0%", self.output("show", "simulation", "--closing", "16:00"))

    def test_what_if(self):
        self.load(opening_hours="from,until\n09:00,23:00\n")
        trials = {trial["change"]: trial for trial in self.json("whatif", "radiology", *QUICK)}
        for change in ("Confidence 0.90", "Half the variance", "One more CT device"):
            self.assertGreater(trials[change]["gain"], 0)
        for change in ("Confidence 0.99", "Twice the variance"):
            self.assertLess(trials[change]["gain"], 0)
        self.assertEqual(len(trials), 9)
        on_time = [int(re.search(r"(\d+)% on time", trials[change]["summary"])[1])
                   for change in ("Confidence 0.90", "As it is, confidence 0.95", "Confidence 0.99")]
        self.assertTrue(on_time[0] < on_time[1] < on_time[2], on_time)
        self.output("whatif", "radiology", "--apply", "One more CT device", *QUICK)
        self.assertIn({"stage": "CT", "devices": "2"}, self.table("stages"))
        self.output("check", "radiology")

    def test_bad_input_is_refused(self):
        before = self.tables()
        for tables, message in [
            ({"exams": EXAMS + "Alma Reyes,CT,10,-1\n"}, '(sd_minutes): found "-1"'),
            ({"exams": EXAMS + "Alma Reyes,PET,10,1\n"}, '(stage): found "PET"'),
            ({"stages": "stage,devices\nCT,0\n"}, '(devices): found "0"'),
            ({"settings": "setting,value\nconfidence,0.49\n"}, "from 0.5 to 0.999"),
            ({"settings": "setting,value\nconfidence,1\n"}, "from 0.5 to 0.999"),
            ({"opening_hours": "from,until\n13:00,09:00\n"}, "expected a time after 13:00"),
            ({"exam_plan": "patient,stage,device,start\nBoris Lind,MRI,1,09:00\n"}, "Boris Lind, MRI"),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.refusal("import", self.write_tables(**tables), "--merge"))
        self.assertEqual(self.tables(), before)

    def test_a_cancelled_exam_takes_its_time_along(self):
        before = self.plan()
        self.load(exams=(DEMO / "exams.csv").read_text().replace("Alma Reyes,MRI,35,5\n", ""))
        self.assertEqual(before.keys() - self.plan().keys(), {("Alma Reyes", "MRI")})
        self.output("undo")
        self.assertEqual(self.plan(), before)
        self.output("redo")
        self.assertNotIn(("Alma Reyes", "MRI"), self.plan())

    def test_days_are_apart(self):
        before = self.output("show", "radiology")
        self.load("--date", "2027-01-05", outpatients="patient,priority,arrival\nAlma Reyes,2,10:00\n",
                  exams=EXAMS + "Alma Reyes,CT,10,0\n")
        self.assertEqual(self.json("solve", "radiology", "--date", "2027-01-05")["objective"], 20)
        self.assertEqual(self.output("show", "radiology"), before)


class Generated(Case):
    def test_auto_beats_the_rules(self):
        for recipe in ("trial", "centre"):
            self.output("generate", "radiology", "--recipe", recipe)
            costs = [self.json("solve", "radiology", "--method", method, *QUICK, status=None)["objective"]
                     for method in ("auto", "swsptb", "fcfs")]
            self.assertLess(costs[0], min(costs[1:]))

    def test_too_large_a_model_is_refused(self):
        self.output("generate", "radiology", "--patients", 300)
        self.assertIn("over a million constraints", self.refusal("model", "radiology", "day.lp"))
        self.assertIn("too large for the method milp", self.output("solve", "radiology", "--method", "milp", status=3))
