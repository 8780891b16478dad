"""The porter day on the command line."""
import shutil
import subprocess
import unittest

from tests.department import MON, TUE, Department
from tests.support import Case

# 200 m take 4 minutes with a patient and 3 without.
SITE = dict(
    places="place,kind,x,y,idle_cost\nWard,ward,0,0,\nAnnex,ward,0,400,\nCT,room,200,0,10\nN1,room,200,200,\n"
           "Lodge,depot,0,200,\n",
    porters="porter,depot,from,until\nJoe,Lodge,07:00,14:00\nKim,Lodge,07:00,14:00\n")
DAY = dict(
    inpatients="patient,ward,from,until\nAnn,Ward,09:00,13:00\nBo,Ward,09:00,13:00\n",
    treatments="patient,step,room,minutes,fixed_start\nAnn,1,CT,20,\nAnn,2,N1,10,\nBo,1,CT,15,10:30\n")
QUICKLY = ("--iterations", 30, "--threads", 1)


class PorterDay(Case):
    def setUp(self):
        super().setUp()
        self.load(**SITE, **DAY)

    def solve(self, *options, status=0):
        return self.json("solve", "porters", *QUICKLY, *options, status=status)

    def test_auto_reaches_the_proven_optimum_and_keeps_a_fixed_start(self):
        cost = self.solve()["objective"]
        self.assertIn(dict(patient="Bo", step="1", room="CT", start="10:30", end="10:45", date=MON),
                      self.table("room_plan"))
        exact = self.json("solve", "porters", "--method", "milp")
        self.assertEqual((exact["status"], exact["objective"]), ("optimal", cost))

    def test_a_script_admits_a_patient_and_marks_a_porter_absent(self):
        self.solve()
        cy = ("admit", "--patient", "Cy", "--ward", "Annex", "--from", "11:00", "--until", "13:00")
        self.assertIn("NAME=MINUTES", self.refusal(*cy, "CT"))
        self.assertIn("room 2", self.refusal(*cy, "CT=5", "Ward=5"))
        self.assertIn("solve porters --from 11:00", self.output(*cy, "n1=10", "CT=5"))
        self.assertEqual([(row["step"], row["room"], row["minutes"]) for row in self.table("treatments")[-2:]],
                         [("1", "N1", "10"), ("2", "CT", "5")])
        self.assertIn("already", self.refusal(*cy, "CT=5"))
        self.output("absent", "--porter", "Joe", "--from", "12:00")
        self.output("absent", "--porter", "Joe")
        self.solve()
        self.assertEqual({row["porter"] for row in self.table("trips")}, {"Kim"})

    @unittest.skipUnless(shutil.which("cbc"), "needs cbc")
    def test_another_solver_finds_the_same_optimum_in_the_model(self):
        self.output("model", "porters", "day.lp")
        found = subprocess.run(["cbc", "day.lp", "solve"], cwd=self.folder, capture_output=True, text=True).stdout
        self.assertAlmostEqual(float(found.split("Objective value:")[1].split()[0]), self.solve()["objective"])

    def test_an_exported_plan_comes_back_on_its_own_date(self):
        self.load("--date", TUE, inpatients="patient,ward,from,until\nAnn,Annex,08:00,12:00\n",
                  treatments="patient,step,room,minutes\nAnn,1,CT,5\n")
        self.solve()
        self.solve("--date", TUE)
        before = self.tables()
        self.assertEqual([row["date"] for row in before["trips"]], 5 * [MON] + 2 * [TUE])
        self.output("export", "copy")
        self.db.unlink()
        self.output("import", "copy")
        self.assertEqual(self.tables(), before)
        self.output("check", "porters", "--date", TUE)

    def test_planning_again_keeps_the_past_adds_a_patient_and_relieves_a_porter(self):
        self.solve()
        before = self.table("trips")
        absent = next(row["porter"] for row in before if row["pickup"] == "10:45")
        self.load("--merge", inpatients="patient,ward,from,until\nCy,Annex,07:00,13:00\n",
                  treatments="patient,step,room,minutes\nCy,1,CT,10\n", porter_absences=f"porter,from\n{absent},10:28\n")
        self.assertIn("Cy is not in the plan.", self.json("check", "porters", status=3)["broken"])
        self.solve("--from", "10:28")
        after = self.table("trips")
        self.assertEqual([row for row in after if row["pickup"] < "10:28"],
                         [row for row in before if row["pickup"] < "10:28"])
        self.assertEqual(len(after), 7)
        self.assertNotIn(absent, [row["porter"] for row in after if row["pickup"] >= "10:28"])

    def test_a_late_arrival_is_short_and_names_the_patient(self):
        self.load("--merge", porters="porter,depot,from,until\nJoe,Lodge,10:25,14:00\nKim,Lodge,10:25,14:00\n")
        result = self.solve(status=3)
        self.assertEqual(result["status"], "short")
        self.assertIn("Bo reaches CT 2 min late for the treatment at 10:30.", result["broken"])
        self.assertIn("2 min late", self.output("show", "room-lists"))

    def test_a_day_that_cannot_fit_says_why_with_or_without_a_proof(self):
        self.load("--merge", treatments="patient,step,room,minutes,fixed_start\nAnn,1,CT,20,10:20\n")
        result = self.solve(status=3)
        self.assertEqual(result["status"], "infeasible")
        self.assertIn("CT is overbooked between 10:20 and 10:45", result["broken"][0])
        self.load(**DAY)
        self.assertRegex(self.solve("--from", "12:30", status=3)["broken"][0], r"(Ann|Bo) is back on the ward at 13:")
        self.assertEqual(self.table("trips"), [])

    def test_pages(self):
        self.solve()
        self.assertRegex(self.output("show", "porters"), r"Bo +10:26 +\w+ +CT +10:30 +10:30 +10:45 +fixed")
        sheets = self.output("show", "run-sheets")
        self.assertRegex(sheets, r"(?s)Joe, Mon 4 Jan.*Kim, Mon 4 Jan")
        self.assertRegex(sheets, r"10:26 +Bo +Ward +CT +10:30")
        self.assertNotIn("Joe", self.output("show", "run-sheets", "--porter", "kim"))
        self.assertNotIn("Bo ", self.output("show", "room-lists", "--room", "N1"))
        self.refusal("--role", "staff", "show", "run-sheets")

    def test_what_if_tries_fewer_and_more_porters(self):
        table = self.output("whatif", "porters", "--more", 1, *QUICKLY)
        for label in ("As it is, 2 porters", "1 porter, 1 fewer", "3 porters, 1 more"):
            self.assertRegex(table, label + ".*nobody late")

    def test_what_if_doubts_a_saving_that_chance_could_give(self):
        def doubts(*options):
            return [row["uncertain"] for row in self.json("whatif", "porters", *options, *QUICKLY)[1:]]

        self.assertEqual(doubts("--fewer", 1, "--more", 0), [True])
        self.output("generate", "porters", "--patients", 12, "--porters", 2)
        self.assertEqual(doubts("--fewer", 0, "--more", 1), [False])

    def test_every_run_sheet_says_that_the_plan_is_out_of_date(self):
        self.solve()
        self.load(porter_absences="porter\nJoe\n")
        self.assertEqual(self.output("show", "run-sheets").count("These times may change"), 2)


class Generated(Case):
    def test_sizes(self):
        for options, expected in ((["--class", "A"], (4, 3, 7)), (["--class", "I"], (30, 10, 8)),
                                  (["--patients", 400], (400, 100, 90))):
            self.output("generate", "porters", *options)
            tables = self.tables()
            rooms = sum(row["kind"] == "room" for row in tables["places"])
            self.assertEqual((len(tables["inpatients"]), len(tables["porters"]), rooms), expected)
            self.output("check", "porters")

    def test_methods_repeat_and_auto_is_well_ahead(self):
        costs = {}
        for method, iterations in (("auto", 40), ("cooperative", 3), ("hierarchical", 4)):
            plans = []
            for _ in range(2):
                self.db.unlink(missing_ok=True)
                self.output("generate", "porters", "--class", "D")
                costs[method] = self.json("solve", "porters", "--method", method, "--iterations", iterations,
                                          "--threads", 2, status=None)["objective"]
                plans.append(self.table("trips"))
            self.assertEqual(*plans)
        self.assertLess(costs["auto"], 0.7 * min(costs["cooperative"], costs["hierarchical"]))


class BookedEchoes(Department):
    def setUp(self):
        super().setUp()
        self.set_up(**SITE)
        self.echo = self.book("P1", "--inpatient-at", "North")
        self.book("P2")

    def steps(self):
        return [(row["patient"], row["step"], row["room"], row["fixed_start"]) for row in
                sorted(self.table("treatments"), key=lambda row: row["step"])]

    def test_an_inpatients_echo_is_fixed_once_their_ward_is_known(self):
        self.assertIn("P1 was left out, as their ward is not known", self.run_program("escort").stderr)
        self.assertIn("1 added", self.output("escort", "--ward", "annex"))
        self.assertIn("1 already there", self.output("escort"))
        self.assertEqual(self.steps(), [("P1", "1", "N1", self.echo["start"])])
        self.output("solve", "porters", *QUICKLY)
        self.assertEqual((self.table("trips")[0]["from"], self.table("trips")[0]["dropoff"]), ("Annex", self.echo["start"]))
        self.book("P1", "--inpatient-at", "North", "--date", TUE)
        self.assertIn(f"1 added. Plan for them with `echoplan solve porters --date {TUE}`",
                      self.output("escort", "--date", TUE))
        self.assertEqual([row["ward"] for row in self.table("inpatients")], ["Annex", "Annex"])

    def test_it_takes_its_place_in_a_journey_and_goes_when_cancelled(self):
        self.load(inpatients="patient,ward,from,until\np1,Ward,07:00,13:00\n",
                  treatments="patient,step,room,minutes,fixed_start\np1,1,CT,10,07:30\np1,2,CT,30,\n")
        before = self.steps()
        self.output("escort")
        self.assertEqual(self.steps(), [before[0], ("p1", "2", "N1", self.echo["start"]), ("p1", "3", "CT", "")])
        self.output("solve", "porters", *QUICKLY)
        self.output("cancel", self.echo["booking"])
        self.assertIn("1 removed", self.output("escort"))
        self.assertEqual(self.steps(), before)
        self.assertEqual([row["step"] for row in self.table("room_plan")], ["1"])

    def test_a_lab_that_is_not_on_the_site_is_named(self):
        self.load(places=SITE["places"].replace("N1", "MRI"))
        self.assertIn("The echoes in N1 (North) were left out", self.run_program("escort", "--ward", "Ward").stderr)
        self.assertEqual(self.table("inpatients"), [])
