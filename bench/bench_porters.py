"""The porter methods side by side on generated days, and how far the default method's seeds agree."""
import re

from measure import figure, print_header, print_row
from rivals import Instance, Results

SECONDS = 2
AGREEMENT_SECONDS = 10
LONG_SECONDS = 30
BUFFER = 20
METHODS: list[list[object]] = [["hierarchical"], ["hierarchical", "--buffer", BUFFER], ["cooperative"]]
DAYS = [("10 patients, 3 porters (scarce)", ["--class", "D"]), ("20 patients, 10 porters", ["--class", "K"]),
        ("40 patients, 10 porters", ["--class", "M"])]
# Draws that were not used to set the search's constants.
FRESH_DAYS: list[tuple[str, list[object]]] = [
    ("30 patients, 8 rooms", ["--class", "I", "--seed", 61]), ("30 patients, 9 rooms", ["--class", "L", "--seed", 62]),
    ("40 patients, 8 rooms", ["--class", "J", "--seed", 63]), ("40 patients, 9 rooms", ["--class", "M", "--seed", 64])]


def with_lateness(results: Results) -> str:
    late = sum(run.json["status"] == "short" for run in results.runs)
    return f"late in {late} of {len(results.runs)}" if 2 * late > len(results.runs) else results.label()


def compare_methods() -> None:
    print_header(f"Porter day: cost (less is better) after {SECONDS} s", "Day", ">hierarchical",
                 f">with buffer {BUFFER}", ">cooperative", ">auto", ">auto matches each in (s)")
    for title, recipe in DAYS:
        day = Instance("porters", recipe)
        rivals = [day.results("--time", SECONDS, "--method", *method) for method in METHODS]
        print_row(title, *map(with_lateness, rivals), day.results("--time", SECONDS).label(),
                  ", ".join(day.times_to_match(*rivals)))


def measure_agreement() -> None:
    print_header(f"Porter day: five seeds of auto, {AGREEMENT_SECONDS} s each", "Day", ">Cost", ">Worst over best",
                 f">One run of {LONG_SECONDS} s", ">Worst over the best of all")
    for title, recipe in FRESH_DAYS:
        day = Instance("porters", recipe)
        results = day.results("--time", AGREEMENT_SECONDS)
        long_run = day.results("--time", LONG_SECONDS, seeds=[6])
        best, worst = results.costs[0], results.costs[-1]
        print_row(title, results.label(), f"{worst / best - 1:.1%}", long_run.label(),
                  f"{worst / min(best, long_run.cost) - 1:.1%}")


def try_for_a_bound() -> None:
    print_header(f"Porter day: the integer programme, {SECONDS} s", "Day", ">milp", ">CBC's lower bound", ">auto")
    for title, recipe in [("4 patients, 3 porters", ["--class", "A"]), *DAYS[:2]]:
        day = Instance("porters", recipe)
        cbc = day.cbc(SECONDS)
        bound = cbc and (re.search(r"^Lower bound:\s+(\S+)", cbc[1].output, re.MULTILINE) or
                         re.search(r"^Objective value:\s+(\S+)", cbc[1].output, re.MULTILINE))
        milp, auto = (day.results("--time", SECONDS, "--method", method, seeds=[1]) for method in ("milp", "auto"))
        print_row(title, milp.label(), figure(float(bound[1]) if bound else None), auto.label())


def solve_large_day() -> None:
    print_header("Porter day: auto on 400 patients, 90 rooms and 100 porters", ">Limit s", ">Cost", ">Took s", ">MB")
    for seconds in (1, 10):
        run = Instance("porters", ["--patients", 400]).run("--time", seconds)
        print_row(seconds, figure(run.json["objective"]), figure(run.seconds, 1), figure(run.megabytes))


def main() -> None:
    compare_methods()
    measure_agreement()
    try_for_a_bound()
    solve_large_day()
