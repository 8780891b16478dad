"""Comparing methods fairly: five seeds each, in a fresh database, so that none starts from another's plan."""
import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import median

from measure import Run, database, figure

SEEDS = (1, 2, 3, 4, 5)
# The limits with which auto tries to match a rival.
LIMITS = (0.05, 0.1, 0.2, 0.5, 1, 2)
CORES = 2


@dataclass(frozen=True)
class Results:
    """Of one method. Costs are objectives, negated if they are maximised, and infinite without a valid plan."""
    runs: list[Run]
    sign: int

    @property
    def costs(self) -> list[float]:
        return sorted(self.sign * run.json["objective"] if run.status == 0 else math.inf for run in self.runs)

    @property
    def cost(self) -> float:
        return median(self.costs)

    def typical(self, key: str) -> float | None:
        values = [run.json[key] for run in self.runs if run.json[key] is not None]
        return median(values) if values else None

    def label(self, decimals: int = 0) -> str:
        def word(cost: float) -> str:
            return figure(self.sign * cost if math.isfinite(cost) else None, decimals)

        low, high = word(self.costs[0]), word(self.costs[-1])
        ends = (low, high)[::self.sign]
        proven = all(run.json["status"] == "optimal" for run in self.runs)
        return word(self.cost) + "*" * proven + ("" if low == high else f" ({ends[0]} to {ends[1]})")


@dataclass(frozen=True)
class Instance:
    planner: str
    recipe: Sequence[object]  # the options of `generate`

    def run(self, *options: object) -> Run:
        with database() as place:
            place.run("generate", self.planner, *self.recipe)
            return place.run("solve", self.planner, "--json", *options)

    def results(self, *options: object, seeds: Sequence[int] = SEEDS, one_core: bool = False) -> Results:
        """Runs of a method that uses only one core go side by side."""
        with ThreadPoolExecutor(CORES if one_core else 1) as pool:
            runs = list(pool.map(lambda seed: self.run("--seed", seed, *options), seeds))
        return Results(runs, -1 if self.planner == "echo" else 1)

    def cbc(self, seconds: float) -> tuple[float | None, Run] | None:
        with database() as place:
            place.run("generate", self.planner, *self.recipe)
            return place.cbc(self.planner, seconds)

    def times_to_match(self, *rivals: Results) -> list[str]:
        """For each rival, the first of LIMITS at which auto's median is at least as good as theirs."""
        costs: dict[float, float] = {}

        def matches(limit: float, rival: Results) -> bool:
            if limit not in costs:
                costs[limit] = self.results("--time", limit).cost
            return costs[limit] <= rival.cost + 1e-6

        return ["-" if math.isinf(rival.cost) else
                next((f"{limit:g}" for limit in LIMITS if matches(limit, rival)), f"over {LIMITS[-1]}")
                for rival in rivals]
