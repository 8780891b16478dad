"""The radiology methods side by side, on generated days, and days with no slack at all."""
import random
from statistics import median

from measure import Run, database, figure, print_header, print_row
from rivals import Instance

SECONDS = 2
SHOPS = 10
SHOP_SECONDS = 3
DAYS: list[tuple[str, list[object]]] = [
    ("5 patients, 2 stages", ["--patients", 5, "--stages", 2]),
    ("30 patients", ["--patients", 30]),
    ("Centre, 88 patients", ["--recipe", "centre"]),
    ("150 patients", ["--patients", 150]),
    ("1,000 patients", ["--patients", 1000]),
]


def compare_methods() -> None:
    print_header(f"Radiology day: cost (less is better) after at most {SECONDS} s", "Day", ">fcfs", ">swsptb", ">milp",
                 ">auto", ">Proven gap %", ">auto matches each in (s)")
    for title, recipe in DAYS:
        day = Instance("radiology", recipe)
        # These three draw no random numbers.
        rivals = [day.results("--time", SECONDS, "--method", method, seeds=[1])
                  for method in ("fcfs", "swsptb", "milp")]
        auto = day.results("--time", SECONDS)
        print_row(title, *(rival.label() for rival in rivals), auto.label(), figure(auto.typical("gap_percent"), 2),
                  ", ".join(day.times_to_match(*rivals)))


def solve_shop(minutes: list[list[int]], closing: int, *options: object) -> Run:
    size = range(len(minutes))
    tables = {
        "stages": ["stage,devices", *(f"S{stage},1" for stage in size)],
        "outpatients": ["patient,priority,arrival", *(f"P{patient},1,00:00" for patient in size)],
        "exams": ["patient,stage,mean_minutes,sd_minutes",
                  *(f"P{patient},S{stage},{minutes[patient][stage]},0" for patient in size for stage in size)],
        "opening_hours": ["from,until", f"00:00,{closing // 60:02}:{closing % 60:02}"],
    }
    with database() as day:
        (day.folder / "day").mkdir()
        for name, lines in tables.items():
            (day.folder / "day" / f"{name}.csv").write_text("\n".join(lines) + "\n")
        day.run("import", day.folder / "day")
        return day.run("solve", "radiology", *options)


def fit_tightest(size: int, seed: int) -> tuple[Run, bool]:
    """The run at the earliest closing time that auto fits, and whether it proved every earlier one impossible."""
    draw = random.Random(seed)
    # Stages and patients that all have about as much to do make the hardest shops.
    stretches = [draw.randint(10, 90) for _ in range(size)]
    minutes = [[stretches[(patient + stage) % size] + draw.randint(-9, 9) for stage in range(size)]
               for patient in range(size)]
    closing, proven = max(map(sum, [*minutes, *zip(*minutes)])), True
    while True:
        # Most earlier times are ruled out at once.
        if "(proven)" not in solve_shop(minutes, closing, "--iterations", 2000).output:
            run = solve_shop(minutes, closing, "--time", SHOP_SECONDS, "--json")
            if run.status == 0:
                return run, proven
            proven &= "(proven)" in solve_shop(minutes, closing, "--time", SHOP_SECONDS).output
        closing += 1


def fit_tight_days() -> None:
    print_header(f"Radiology day: open shops that close as early as they can, within {SHOP_SECONDS} s",
                 "Patients and stages", ">Days", ">Fitted at the earliest time", ">Median s to fit", ">Slowest s to fit")
    for size in (4, 5):
        days = [fit_tightest(size, seed) for seed in range(SHOPS)]
        seconds = [run.json["first_plan_seconds"] for run, _ in days]
        print_row(size, SHOPS, sum(proven for _, proven in days), figure(median(seconds), 2), figure(max(seconds), 2))


def main() -> None:
    compare_methods()
    fit_tight_days()
