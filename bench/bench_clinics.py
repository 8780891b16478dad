"""The clinic week's methods side by side, on draws of the paper's recipe."""
from collections import Counter

from measure import database, figure, print_header, print_row
from rivals import SEEDS, Instance

SECONDS = 2
WEEKS: list[tuple[str, list[object]]] = [
    ("Class A", ["--class", "A"]),
    ("Class B, paper's weights", ["--class", "B", "--weights", "paper"]),
    ("Class C", ["--class", "C"]),
]
GAP_SECONDS = 3
DRAWS = {"A": 20, "B": 10, "C": 10}
DRAW_SECONDS = 0.7
LARGE_SECONDS = 10


def compare_methods() -> None:
    print_header(f"Clinic week: cost (less is better) after at most {SECONDS} s", "Week", ">CBC", ">vnd", ">ivnd",
                 ">auto", ">Lower bound", ">auto matches vnd, ivnd in (s)")
    for title, recipe in WEEKS:
        week = Instance("clinics", recipe)
        decimals = 2 if "paper" in recipe else 0
        cbc = week.cbc(SECONDS)
        rivals = [week.results("--time", SECONDS, "--method", method, one_core=True) for method in ("vnd", "ivnd")]
        auto = week.results("--time", SECONDS)
        print_row(title, figure(cbc[0], decimals) if cbc else "not run",
                  *(results.label(decimals) for results in (*rivals, auto)), figure(auto.typical("bound"), decimals),
                  ", ".join(week.times_to_match(*rivals)))


def measure_gaps() -> None:
    print_header(f"Clinic week: cost less the lower bound on five draws, after at most {GAP_SECONDS} s", "Class",
                 ">Spare capacity", "Gaps", ">Within 3% or one unit")
    for size, spare in (("A", 0), ("A", 0.05), ("B", 0), ("B", 0.05)):
        # Draws that were not used to set the search's constants.
        runs = [Instance("clinics", ["--class", size, "--spare", spare, "--seed", 50 + seed]).run("--time", GAP_SECONDS)
                for seed in SEEDS]
        valid = [run.json for run in runs if run.status == 0]
        gaps = sorted(week["objective"] - week["bound"] for week in valid)
        close = sum(week["gap_percent"] <= 3 or week["objective"] - week["bound"] <= 1 for week in valid)
        print_row(size, f"{spare:.0%}", ", ".join(map(figure, gaps)), f"{close} of {len(valid)}")


def count_valid_rosters() -> None:
    print_header(f"Clinic week: valid rosters for the paper's tight weeks, within {DRAW_SECONDS} s", "Class", ">Draws",
                 ">Valid", ">Proven impossible", ">Undecided", ">Valid, % of not impossible")
    for size, draws in DRAWS.items():
        ends: Counter[str] = Counter()
        for seed in range(1, draws + 1):
            with database() as week:
                week.run("generate", "clinics", "--class", size, "--seed", seed)
                run = week.run("solve", "clinics", "--time", DRAW_SECONDS)
            ends["valid" if run.status == 0 else "impossible" if "(proven)" in run.output else "open"] += 1
        print_row(size, draws, ends["valid"], ends["impossible"], ends["open"],
                  figure(100 * ends["valid"] / (draws - ends["impossible"])))


def solve_large_week() -> None:
    print_header("Clinic week: ten times the paper's largest, with 10% spare capacity", "Physicians", ">Cost",
                 ">Lower bound", ">Gap %", ">First valid roster s", ">Total s", ">MB")
    with database() as week:
        week.run("generate", "clinics", "--class", "C", "--physicians", 1330, "--spare", 0.1, "--weights", "paper")
        run = week.solve("clinics", "auto", LARGE_SECONDS)
    print_row("1,330", *(figure(run.json[key], 2) for key in ("objective", "bound", "gap_percent", "first_plan_seconds")),
              figure(run.seconds, 1), figure(run.megabytes))


def main() -> None:
    compare_methods()
    measure_gaps()
    count_valid_rosters()
    solve_large_week()
