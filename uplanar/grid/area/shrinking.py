"""Attempts at one smaller box after another. None adds a crossing.

First each side is cut by ever smaller steps, for as long as that is easy. Then the boxes of every
shape that are smaller than the best take turns, and those that have come closest get the most.
"""

from dataclasses import dataclass
from math import inf, log

from ...crossings.budget import Budget
from ..problem import BestGrid, GridPoints
from . import tuning
from .boxes import Sides
from .kernel import PackingSearch
from .packing import BoxPacker, sides_of, step_of


def shrink(best: BestGrid, budget: Budget, seed: int) -> None:
    """Until the area meets its bound or has stalled. Then the edges are shortened."""
    if not best.points or max(sides_of(best.points)) >= tuning.LARGEST_SIDE:
        return
    _Shrinking(best, budget.part(1 - tuning.SHORTENING_SHARE), seed).run()
    shorten(best, budget, seed)


def shorten(best: BestGrid, budget: Budget, seed: int) -> None:
    """Among the drawings that are as good, go to one with short edges."""
    if not best.points or max(box := sides_of(best.points)) >= tuning.LARGEST_SIDE:
        return
    budget = budget.part(1, tuning.SHORTENING_WORK * len(best.points))
    if budget.is_spent():
        return
    search = BoxPacker(best.grid, seed).start(best.points, box, int(best.crossings), budget)
    while (progress := budget.progress()) < 1:
        search.shorten(step_of(budget), tuning.SHORTENING_HEAT * (1 - progress) ** 2)
        budget.spend(search.take_work())
    points, edges = search.points(), best.grid.problem.edges
    is_shorter = _length(points, edges) < _length(best.points, edges)
    if not best.offer(points, search.crossings()) and is_shorter:
        best.points = points


def _length(points: GridPoints, edges: list[tuple[int, int]]) -> int:
    return sum((a - b) ** 2 for u, v in edges for a, b in zip(points[u], points[v]))


@dataclass
class _BoxRecord:
    handicap: float  # work that it counts as having had
    search: PackingSearch | None = None
    work: float = 0
    turns: int = 0
    least_excess: float = inf

    def priority(self) -> float:
        excess = self.least_excess if self.turns else 1
        return (self.work + self.handicap) * float(excess**tuning.EXCESS_POWER)


class _Shrinking:
    def __init__(self, best: BestGrid, budget: Budget, seed: int) -> None:
        self._best, self._budget = best, budget
        self._packer = BoxPacker(best.grid, seed)
        self._work = 0.0
        n, left = best.grid.problem.n, budget.left()
        patience = max(tuning.STALL_WORK * n, tuning.STALL_SHARE * left if left < inf else 0)
        self._patience = min(patience, tuning.STALL_WORK_PER_PAIR * n * n)

    def run(self) -> None:
        self._cut([max(1, side // 3) for side in self._sides()])
        while self._take_turns():
            # A long side may have become loose, and a step at a time would take too long.
            self._cut([side // 32 for side in self._sides()])

    def _points(self) -> GridPoints:
        return self._best.points or []

    def _sides(self) -> Sides:
        return sides_of(self._points())

    def _goes_on(self) -> bool:
        return self._best.area > self._best.least_area and not self._budget.is_spent()

    def _start(self, box: Sides) -> PackingSearch:
        return self._packer.start(self._points(), box, int(self._best.crossings), self._budget)

    def _succeeds(self, search: PackingSearch, work: float) -> bool:
        self._work += work
        found = self._packer.repair(search, self._budget.part(1, work))
        return found and self._best.offer(search.points(), search.crossings())

    def _cut(self, steps: list[int]) -> None:
        while any(steps) and self._goes_on():
            width, height = sides = self._sides()
            axis = max((0, 1), key=lambda axis: steps[axis] / (sides[axis] + 1))
            box = (width, height - steps[1]) if axis else (width - steps[0], height)
            possible = self._packer.bounds.may_hold(box)
            if possible and self._succeeds(self._start(box), 2 * self._packer.attempt_work):
                steps[axis] = max(1, min(steps[axis] + steps[axis] // 4, box[axis] // 3))
            else:
                steps[axis] //= 2

    def _take_turns(self) -> bool:
        """Until some box holds the drawing, which is true, or the search should end."""
        stalled = self._work + max(self._patience, tuning.STALL_FACTOR * self._work)
        records = {box: _BoxRecord(self._handicap(box)) for box in self._smaller_boxes()}
        while records and self._work < stalled and self._goes_on():
            box = min(records, key=lambda box: records[box].priority())
            record = records[box]
            search, record.search = record.search or self._start(box), None
            work = self._packer.attempt_work + tuning.ATTEMPT_GROWTH * record.work
            if self._succeeds(search, work):
                return True
            record.work += work
            record.turns += 1
            record.least_excess = min(record.least_excess, search.least_excess())
            if record.turns % tuning.TURNS:
                record.search = search
        return False

    def _smaller_boxes(self) -> list[Sides]:
        area, bounds = int(self._best.area) - 1, self._packer.bounds
        if area <= tuning.ALL_SHAPES:
            return list(bounds.widest_within(area))
        width, height = self._sides()
        heights = {height - 1, *(round(share * height) for share in tuning.NEAR_HEIGHTS)}
        boxes = [(area // (each + 1) - 1, each) for each in sorted(heights) if each >= 0]
        boxes.append((width, height - 1))
        return [box for box in boxes if bounds.may_hold(box) and max(box) < tuning.LARGEST_SIDE]

    def _handicap(self, box: Sides) -> float:
        unlike = abs(log((box[1] + 1) / (self._sides()[1] + 1)))
        tight = log(self._best.area / ((box[0] + 1) * (box[1] + 1)))
        return self._packer.attempt_work * (1 + tuning.UNLIKE * unlike + tuning.TIGHT * tight)
