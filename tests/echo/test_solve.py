"""`solve echo` with the default method, as a script sees it."""
from statistics import pstdev

from tests.support import NETWORK, Case

TWINS = dict(
    shifts="shift,day,start\nAM,Mon,08:00\nPM,Mon,14:00\n",
    echo_types="echo_type\nTTE\nTEE\n",
    labs="lab,hospital,echo_types\nLab,North,TTE|TEE\n",
    lab_hours="lab,shift,minutes\nLab,AM,120\nLab,PM,120\n",
    specialists="specialist,hospitals,min_hours,max_hours\nAnn,North,0,2\nBo,North,0,2\n",
    skills="specialist,echo_type,minutes\nAnn,TTE,30\nAnn,TEE,60\nBo,TTE,30\nBo,TEE,60\n",
    demand="echo_type,patients,count,min_share,value\nTTE,outpatient,20,0,10\n",
)


class Solving(Case):
    def solve(self, *options, iterations=300, status=0):
        return self.json("solve", "echo", "--iterations", iterations, "--threads", 2, *options, status=status)

    def roster(self):
        return {(row["shift"], row["lab"]): row["specialist"] for row in self.table("roster")}

    def served(self, echo_type, patients):
        return sum(int(row["count"]) for row in self.table("capacity")
                   if (row["echo_type"], row["patients"]) == (echo_type, patients))


class Twins(Solving):
    def test_it_stops_as_soon_as_the_plan_meets_the_bound(self):
        self.load(**TWINS)
        result = self.json("solve", "echo", "--time", 3600)
        self.assertEqual((result["status"], result["objective"], result["bound"]), ("optimal", 80, 80))

    def test_it_also_stops_there_when_keeping_close_has_to_move_someone(self):
        self.load(**TWINS, roster="shift,lab,specialist\nAM,Lab,Bo\n")
        result = self.json("solve", "echo", "--keep-close", "--time", 3600)
        self.assertEqual((result["status"], result["objective"]), ("optimal", 80))
        self.assertEqual(self.roster(), {("AM", "Lab"): "Bo", ("PM", "Lab"): "Ann"})

    def test_preferences_settle_a_tie(self):
        for early, late in ("Ann", "Bo"), ("Bo", "Ann"):
            self.load(**TWINS, preferences=f"specialist,shift,preference\n{early},AM,0.6\n")
            self.json("solve", "echo", "--time", 3600)
            self.assertEqual(self.roster(), {("AM", "Lab"): early, ("PM", "Lab"): late})

    def test_nobody_is_called_in_for_nothing(self):
        self.load(**{**TWINS, "demand": TWINS["demand"].replace("20", "3")})
        self.solve()
        self.assertEqual(sum(map(bool, self.roster().values())), 1)

    def test_a_pin_outranks_a_never_shift(self):
        self.load(**TWINS, preferences="specialist,shift,preference\nBo,AM,0\n",
                  roster="shift,lab,specialist,pinned\nAM,Lab,Bo,yes\nPM,Lab,,yes\n")
        self.assertEqual(self.solve()["objective"], 40)
        self.assertEqual(self.roster(), {("AM", "Lab"): "Bo", ("PM", "Lab"): ""})

    def test_outpatient_minimums_give_way_to_inpatients(self):
        demand = "echo_type,patients,count,min_share,value\nTTE,outpatient,8,1,50\nTEE,North,3,1,1\n"
        self.load(**{**TWINS, "demand": demand})
        self.assertEqual(self.solve(status=3)["status"], "short")
        self.assertEqual((self.served("TEE", "North"), self.served("TTE", "outpatient")), (3, 2))
        self.assertIn("proven", self.output("solve", "echo", "--iterations", 300, status=3))


class Network(Solving):
    def setUp(self):
        super().setUp()
        self.output("import", NETWORK)

    def test_a_seed_repeats_whatever_the_working_plan(self):
        def plan(seed):
            self.solve("--seed", seed)
            return self.roster(), {tuple(row.values()) for row in self.table("capacity")}
        first = plan(5)
        self.assertNotEqual(plan(6), first)
        self.assertEqual(plan(5), first)

    def test_keeping_close_moves_few_people(self):
        self.solve(iterations=1500)
        before = self.roster()
        self.load("--merge", specialists="specialist,hospitals,min_hours,max_hours\nBrandt,Northfield,16,24\n")

        def moved(*options):
            self.assertEqual(self.solve("--seed", 2, *options)["status"], "feasible")
            return sum(before[cell] != name for cell, name in self.roster().items())
        self.assertIn(moved("--keep-close"), range(1, len(before) // 5))
        self.assertGreater(moved(), len(before) // 3)

    def staff_figures(self):
        """The preferences of all staffed cells, and the spread of the share of their hours that people work."""
        tables = self.tables()
        hospital = {row["lab"]: row["hospital"] for row in tables["labs"]}
        minutes = {(row["shift"], row["lab"]): int(row["minutes"]) for row in tables["lab_hours"]}
        likes = {(row["specialist"], row["shift"], row["hospital"]): float(row["preference"])
                 for row in tables["preferences"]}
        cells = [(name, shift, lab) for (shift, lab), name in self.roster().items() if name]
        liked = sum(likes.get((name, shift, hospital[lab]), likes.get((name, shift, ""), 0.5)) - 0.5
                    for name, shift, lab in cells)
        shares = [sum(minutes[shift, lab] for name, shift, lab in cells if name == row["specialist"])
                  / float(row["max_hours"]) for row in tables["specialists"]]
        return liked, pstdev(shares)

    def test_a_stated_share_of_value_buys_liked_shifts(self):
        value = self.solve(iterations=500)["objective"]
        liked, _ = self.staff_figures()
        self.load(settings="setting,value\npreference_trade,3%\n")
        traded = self.solve(iterations=1000)["objective"]
        self.assertTrue(0.965 * value < traded < value, (traded, value))
        self.assertGreater(self.staff_figures()[0], liked + 2)

        before = self.roster()
        self.load(settings="setting,value\npreference_trade,2.9%\n")
        self.solve("--keep-close", iterations=1000)
        self.assertLess(sum(before[cell] != name for cell, name in self.roster().items()), len(before) // 4)

    def test_trading_evens_out_the_hours(self):
        everyone = "".join(f"{row['specialist']},{row['hospitals']},0,40\n" for row in self.table("specialists"))
        self.load("--merge", specialists="specialist,hospitals,min_hours,max_hours\n" + everyone)
        self.solve()
        _, spread = self.staff_figures()
        self.load(settings="setting,value\npreference_trade,3%\n")
        self.solve(iterations=600)
        self.assertLess(self.staff_figures()[1], 0.7 * spread)
