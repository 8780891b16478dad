"""The echo papers' methods, bounds, model files and recipe, from the command line."""
import re
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from tests.support import PATIENCE, Case

# At best Ann does 5 TEE with 10 minutes of overtime, and Bo the 3 TTE.
SMALL = dict(
    shifts="shift,day,start\nAM,Mon,08:00\n",
    echo_types="echo_type\nTTE\nTEE\n",
    labs="lab,hospital,echo_types\nPlain,North,TTE\nFull,North,TTE|TEE\n",
    lab_hours="lab,shift,minutes,max_overtime_minutes\nPlain,AM,100,0\nFull,AM,140,10\n",
    specialists="specialist,hospitals,min_hours,max_hours,max_overtime_hours\nAnn,North,0,3,1\nBo,North,0,3,0\n",
    skills="specialist,echo_type,minutes\nAnn,TTE,20\nAnn,TEE,30\nBo,TTE,25\n",
    demand="echo_type,patients,count,min_share,value\nTTE,outpatient,3,0,6\nTEE,North,9,0.1,20\n",
    settings="setting,value\novertime_cost_per_hour,60\n")
BEST = 5 * 20 - 10 + 3 * 6
WRONG_WAY_ROUND = "shift,lab,specialist\nAM,Plain,Ann\nAM,Full,Bo\n"


class Methods(Case):
    def solve(self, method, *options, status=0):
        return self.json("solve", "echo", "--method", method, *options, status=status)

    def test_milp_proves_the_optimum(self):
        self.load(**SMALL)
        result = self.solve("milp")
        self.assertEqual((result["status"], result["objective"], result["bound"]), ("optimal", BEST, BEST))

    def test_milp_misses_an_unreachable_minimum_least(self):
        self.load(**SMALL | dict(demand="echo_type,patients,count,min_share,value\nTEE,North,9,1,1\n"))
        result = self.solve("milp", status=3)
        self.assertEqual(result["status"], "short")
        self.assertIn("4 short of the 9 required", " ".join(result["broken"]))

    def test_allocate_needs_a_roster_and_keeps_it(self):
        self.load(**SMALL)
        self.assertIn("there is none", self.refusal("solve", "echo", "--method", "allocate"))
        self.load(roster=WRONG_WAY_ROUND)
        result = self.solve("allocate", status=3)
        self.assertEqual((result["status"], result["objective"]), ("short", 3 * 6))
        self.assertEqual({row["lab"]: row["specialist"] for row in self.table("roster")},
                         {"Plain": "Ann", "Full": "Bo"})

    def test_allocate_proves_a_pinned_timetable(self):
        self.load(**SMALL, roster="shift,lab,specialist,pinned\nAM,Plain,Bo,yes\nAM,Full,Ann,yes\n")
        result = self.solve("allocate")
        self.assertEqual((result["status"], result["objective"]), ("optimal", BEST))

    def test_heuristics_take_their_parameters(self):
        self.load(**SMALL)
        for options in (["vns-sa", "--order", "large-first", "--temperature", 5, "--cooling", 0.5],
                        ["vns-sa", "--improvement", "100%", "--allocation", "branching"],
                        ["hpso", "--particles", 2, "--inertia", 0.5, "--cognition", 1.5]):
            self.assertEqual(self.solve(*options, "--iterations", 30)["objective"], BEST)
        self.assertIn("cooling", self.refusal("solve", "echo", "--cooling", 1, status=2))

    def test_each_parameter_changes_the_search(self):
        self.output("generate", "echo", "--labs", 5, "--seed", 3)

        def plan(method, *options):
            self.solve(method, *options, "--iterations", 120, status=None)
            return self.table("roster"), self.table("capacity")

        for method, usual, changes in (
                ("vns-sa", [], [("--order", "large-first"), ("--order", "effective-first"), ("--temperature", 2),
                                ("--cooling", 0.3), ("--improvement", "90%")]),
                ("hpso", ["--particles", 3], [("--inertia", 0.1), ("--cognition", 0.1)]),
                ("hpso", [], [("--particles", 3)])):
            before = plan(method, *usual)
            self.assertEqual(plan(method, *usual), before)
            for change in changes:
                self.assertNotEqual(plan(method, *usual, *change), before, change)

    def test_no_heuristic_calls_a_roster_short_that_recount_makes_valid(self):
        for seed in range(1, 5):
            self.output("generate", "echo", "--seed", seed)
            solved = self.run_program("solve", "echo", "--method", "hpso", "--iterations", 3, status=None)
            self.run_program("recount", status=None)
            self.assertEqual(solved.returncode, self.run_program("check", "echo", status=None).returncode)

    def test_heuristics_improve_on_their_start_and_repeat(self):
        self.output("generate", "echo", "--seed", 3)
        for method in ("vns-sa", "hpso"):
            start = self.solve(method, "--iterations", 1, status=None)
            plans = []
            for _ in range(2):
                value = self.solve(method, "--iterations", 300)["objective"]
                self.assertTrue(start["status"] == "short" or value > start["objective"])
                plans.append(self.table("capacity"))
            self.assertEqual(*plans)

    def test_ctrl_c_ends_each_method(self):
        self.output("generate", "echo", "--seed", 3)
        self.solve("hpso", "--iterations", 1, status=None)
        for method in ("allocate", "milp", "vns-sa", "hpso"):
            command = self.command("solve", "echo", "--method", method, "--time", 3600, "--json")
            with subprocess.Popen(command, env=self.environment, stdout=subprocess.PIPE, text=True) as child:
                self.addCleanup(child.kill)
                wait_for_a_second_thread(child.pid)
                time.sleep(0.2)
                child.send_signal(signal.SIGINT)
                self.assertIn(f'"method": "{method}"', child.communicate(timeout=PATIENCE)[0])


def wait_for_a_second_thread(pid):
    deadline = time.monotonic() + PATIENCE
    while len(list(Path(f"/proc/{pid}/task").iterdir())) < 2 and time.monotonic() < deadline:
        time.sleep(0.01)


class Bounds(Case):
    def bound(self, method):
        result = self.json("bound", "echo", "--method", method)
        self.assertEqual((result["method"], set(result)), (method, {"method", "bound", "seconds"}))
        return result["bound"]

    def test_each_bound_of_a_small_week(self):
        self.load(**SMALL)
        # 140 minutes of TEE in the one lab that has it, and all the TTE. No fraction pays its overtime.
        self.assertAlmostEqual(self.bound("lb1"), 140 / 30 * 20 + 3 * 6, 2)
        # Ann's five TEE, and the four TTE that Bo could do if anyone asked.
        self.assertAlmostEqual(self.bound("lb2"), 5 * 20 - 10 + 4 * 6)
        self.assertTrue(BEST <= self.bound("priced") <= self.bound("lb2"))

    def test_unreachable_minimums_are_left_out_and_named(self):
        self.load(**SMALL | dict(specialists=SMALL["specialists"].replace("Bo,North,0", "Bo,North,3")))
        for method in ("priced", "lb2"):
            done = self.run_program("bound", "echo", "--method", method)
            self.assertIn("No plan can meet every minimum", done.stderr)
            self.assertGreaterEqual(float(re.search(r"more than ([\d.]+)", done.stdout)[1]), BEST)

    def test_the_page_sets_the_plan_against_them(self):
        self.load(**SMALL)
        self.assertRegex(self.output("show", "bounds"), r"lb2 +114 +- ")
        self.output("solve", "echo", "--method", "milp")
        self.assertRegex(self.output("show", "bounds"), r"lb2 +114 +5.3% ")

    def test_refusals(self):
        self.load(echo_types=SMALL["echo_types"])
        self.assertIn("There can be no plan", self.refusal("bound", "echo"))
        self.assertIn("echo only", self.refusal("bound", "porters", status=2))
        self.assertIn("lb1", self.refusal("bound", "echo", "--method", "lb3", status=2))


@unittest.skipUnless(shutil.which("cbc"), "needs coinor-cbc")
class ModelFiles(Case):
    def cbc(self, name, action, pattern):
        self.output("model", "echo", name)
        said = subprocess.run(["cbc", name, action], cwd=self.folder, text=True, capture_output=True).stdout
        return float(re.search(pattern + r"\s+(\S+)", said)[1])

    def test_cbc_finds_the_optimum_in_both_formats(self):
        self.load(**SMALL)
        self.assertAlmostEqual(self.cbc("week.lp", "solve", "Objective value:"), BEST)
        self.assertAlmostEqual(self.cbc("week.mps", "solve", "Objective value:"), -BEST)

    def test_cbc_and_lp_solve_agree_on_a_networks_relaxation(self):
        self.output("generate", "echo", "--hospitals", 2, "--labs", 5, "--demand", 0.5, "--seed", 3)
        self.load(settings="setting,value\ntravel_minutes,90\npreference_floor,20\n")
        bound = self.json("solve", "echo", "--method", "milp", "--iterations", 1, status=None)["bound"]
        self.assertAlmostEqual(self.cbc("week.lp", "initialSolve", "Optimal objective"), bound, 2)
        self.assertAlmostEqual(self.cbc("week.mps", "initialSolve", "Optimal objective"), -bound, 2)


class Recipe(Case):
    def generate(self, *options):
        self.output("generate", "echo", *options)
        return self.tables()

    def assert_within(self, rows, column, low, high):
        values = [float(row[column]) for row in rows]
        self.assertTrue(low <= min(values) < max(values) <= high, (column, min(values), max(values)))

    def test_a_seed_names_one_draw(self):
        first = self.generate("--seed", 5)
        self.assertNotEqual(self.generate("--seed", 6)["skills"], first["skills"])
        again = self.generate("--seed", 5)
        for name, rows in first.items():
            self.assertCountEqual(again[name], rows)

    def test_more_demand_than_a_row_could_hold_is_wrong_usage(self):
        self.output("generate", "echo", "--hospitals", 200, "--labs", 11, "--demand", 10, status=2)

    def test_the_department_is_the_papers_case(self):
        drawn = self.generate("--recipe", "department")
        self.assertEqual([len(drawn[name]) for name in ("hospitals", "labs", "specialists", "shifts")], [1, 14, 17, 9])
        self.assertEqual({(row["shift"][-2:], row["minutes"]) for row in drawn["lab_hours"]},
                         {("AM", "270"), ("PM", "180")})
        self.assertAlmostEqual(sum(int(row["count"]) for row in drawn["demand"]), 911 / 0.66, delta=100)

    def test_a_network_follows_the_recipe(self):
        drawn = self.generate("--hospitals", 8, "--demand", 1.1)
        labs, people = drawn["labs"], drawn["specialists"]
        self.assertEqual((len(drawn["hospitals"]), len(drawn["shifts"])), (8, 11))
        self.assertEqual(len(people), len(labs) + 3 * 8)
        for hospital in drawn["hospitals"]:
            own = [lab["echo_types"] for lab in labs if lab["hospital"] == hospital["hospital"]]
            self.assertIn(len(own), range(7, 12))
            self.assertEqual(len(set("|".join(own).split("|"))), 5)
        self.assertEqual({person["hospitals"].count("|") for person in people}, {0, 1, 2})
        self.assert_within(people, "min_hours", 16, 20)
        self.assert_within(people, "max_hours", 26, 30)
        self.assert_within([row for row in drawn["lab_hours"] if "AM" in row["shift"]], "minutes", 210, 300)
        self.assert_within([row for row in drawn["lab_hours"] if "PM" in row["shift"]], "minutes", 120, 210)
        self.assert_within([row for row in drawn["skills"] if row["echo_type"] == "TEE"], "minutes", 50, 65)
        never = sum(row["preference"] == "0" for row in drawn["preferences"])
        self.assertAlmostEqual(never / len(drawn["preferences"]), 0.2, delta=0.04)
        asked = {(row["echo_type"], row["patients"]): int(row["count"]) for row in drawn["demand"]}
        self.assertAlmostEqual(asked["TTE", "outpatient"] / len(labs) / 1.1, 51.5, delta=2.51)
