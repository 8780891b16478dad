"""Every echo method and CBC on the same generated networks, the three bounds, and auto left to itself."""
from statistics import median

from measure import database, figure, print_header, print_row
from rivals import Instance, Results

SECONDS = 3
LARGE_SECONDS = 10
# Hospitals and seed. Unlike many, these draws have a plan that meets every minimum.
NETWORKS = [(1, 3), (3, 2), (5, 1)]
LARGE_NETWORK = (20, 2)


def network(hospitals: int, seed: int) -> Instance:
    return Instance("echo", ["--hospitals", hospitals, "--seed", seed])


def gap(value: float | None, bound: float | None) -> str:
    return "-" if value is None or value < 0 or not bound else f"{100 * (bound - value) / bound:.2f}%"


def print_method(hospitals: int, method: str, results: Results, bound: float | None, matched: str) -> None:
    print_row(hospitals, method, results.label(), gap(-results.cost, bound),
              figure(results.typical("first_plan_seconds"), 2), matched,
              figure(max(run.megabytes for run in results.runs)))


def compare_on(hospitals: int, seed: int) -> None:
    week = network(hospitals, seed)
    auto = week.results("--time", SECONDS)
    bound = min(run.json["bound"] for run in auto.runs)
    print_method(hospitals, "auto", auto, bound, "")
    rivals = {method: week.results("--time", SECONDS, "--method", method, one_core=True)
              for method in ("vns-sa", "hpso")}
    rivals["milp"] = week.results("--time", SECONDS, "--method", "milp", seeds=[1])
    for (method, results), matched in zip(rivals.items(), week.times_to_match(*rivals.values())):
        print_method(hospitals, method, results, bound, matched)
    if cbc := week.cbc(SECONDS):
        print_row(hospitals, "CBC", figure(cbc[0]), gap(cbc[0], bound), "", "", figure(cbc[1].megabytes))


def compare_methods() -> None:
    print_header(f"Echo week: every method, {SECONDS} s each", ">Hospitals", "Method", ">Value",
                 ">Under the best bound", ">First valid plan (s)", ">auto matches it in (s)", ">MB")
    for hospitals, seed in NETWORKS:
        compare_on(hospitals, seed)


def solve_until_done() -> None:
    print_header("Echo week: auto with no time given", "Week", ">Value", ">Proven gap", ">Median s", ">Slowest s")
    weeks = [("The department paper's 14 labs", Instance("echo", ["--recipe", "department"])),
             *((f"{hospitals} hospital{'s' * (hospitals > 1)}", network(hospitals, seed))
               for hospitals, seed in NETWORKS)]
    for title, week in weeks:
        auto = week.results()
        seconds = [run.seconds for run in auto.runs]
        print_row(title, auto.label(), f"{figure(auto.typical('gap_percent'), 2)}%", figure(median(seconds), 1),
                  figure(max(seconds), 1))


def solve_large_network() -> None:
    print_header(f"Echo week: a large network, {LARGE_SECONDS} s", ">Hospitals", ">Value", ">Proven gap",
                 ">First valid plan (s)", ">MB")
    run = network(*LARGE_NETWORK).run("--time", LARGE_SECONDS)
    print_row(LARGE_NETWORK[0], figure(run.json["objective"]), gap(run.json["objective"], run.json["bound"]),
              figure(run.json["first_plan_seconds"], 2), figure(run.megabytes))


def compare_bounds() -> None:
    print_header("Echo week: upper bounds", ">Hospitals", ">priced", ">lb1", ">lb2")
    for hospitals, seed in NETWORKS:
        with database() as place:
            place.run("generate", "echo", *network(hospitals, seed).recipe)
            results = [place.run("bound", "echo", "--method", method, "--json").json
                       for method in ("priced", "lb1", "lb2")]
        print_row(hospitals, *(f"{figure(result['bound'])} in {result['seconds']:.2f} s" for result in results))


def main() -> None:
    compare_methods()
    solve_until_done()
    solve_large_network()
    compare_bounds()
