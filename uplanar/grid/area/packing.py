"""One attempt to get a drawing into another box: scale it, round it, and repair it."""

from random import Random

from ...crossings.budget import Budget
from ..problem import GridPoints, GridProblem
from . import tuning
from .boxes import BoxBounds, Sides
from .kernel import PackingSearch


class BoxPacker:
    def __init__(self, grid: GridProblem, seed: int) -> None:
        self.grid, self.bounds, self.rng = grid, BoxBounds(grid), Random(seed)
        problem = grid.problem
        self.attempt_work = tuning.ATTEMPT_WORK * problem.n
        alone = [(v, v) for v, own in enumerate(problem.incident) if not own]
        self._graph = (
            problem.edges + alone,
            grid.copies + [1] * len(alone),
            problem.directed + [False] * len(alone),
        )

    def start(self, points: GridPoints, box: Sides, enough: int, budget: Budget) -> PackingSearch:
        """The bounds must allow the box. A drawing that already spans it stays as it is."""
        problem, bounds = self.grid.problem, self.bounds
        lowest, highest = bounds.lowest, bounds.highest(box[1])
        xs, ys = (self._scaled(values, side) for values, side in zip(zip(*points), box))
        limits: list[int] = []
        for v in range(problem.n):
            xs[v] = int(problem.x.get(v, xs[v]))
            ys[v] = min(max(ys[v], lowest[v]), highest[v])
            limits += (xs[v], xs[v]) if v in problem.x else (0, box[0])
            limits += lowest[v], highest[v]
        for v in bounds.rising:
            for w in bounds.after[v]:
                ys[w] = max(ys[w], ys[v] + 1)
        budget.spend(tuning.LOAD_WORK * (problem.n + len(problem.edges)))
        seed = self.rng.getrandbits(30)
        return PackingSearch(self._graph, list(zip(xs, ys)), limits, box, enough, seed)

    def repair(self, search: PackingSearch, budget: Budget) -> bool:
        """Whether that succeeded within the budget."""
        extra = tuning.HOT - 1 if self.rng.random() < tuning.HOT_SHARE else 0
        while search.excess() and (progress := budget.progress()) < 1:
            # The last quarter is at the usual heat.
            search.repair(step_of(budget), tuning.HEAT * (1 + extra * max(0, 1 - progress / 0.75)))
            budget.spend(search.take_work())
        return not search.excess()

    def _scaled(self, values: tuple[int, ...], side: int) -> list[int]:
        """Where rows or columns must merge or part, chance says which."""
        old, shift = max(values) + 1, self.rng.randrange(side + 1)
        return [(value * (side + 1) + shift) // old for value in values]


def step_of(budget: Budget) -> int:
    return 1 + int(min(tuning.STEP, budget.work / tuning.STAGES))


def sides_of(points: GridPoints) -> Sides:
    return max(x for x, _ in points), max(y for _, y in points)
