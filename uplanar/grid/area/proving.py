"""The fewest crossings and the least area of a small graph, by CP-SAT in the worker."""

from contextlib import suppress
from math import inf

from ...crossings.budget import WORK_PER_SECOND, Budget
from ...runtime.limits import LimitReached
from ...runtime.workers import entries, worker
from ..problem import BestGrid, GridPoints
from .boxes import BoxBounds, Sides

# Beyond these the solver seldom ends within seconds.
_MOST_VERTICES, _MOST_CROSSED_VERTICES, _MOST_POINTS = 14, 9, 80
# CP-SAT counts its own effort, whose unit takes about three seconds.
_EFFORT, _EFFORT_PER_SECOND = 1.0, 0.25  # for all boxes together: at least, and of a time limit
_SECONDS_PER_EFFORT = 3


def prove(best: BestGrid, budget: Budget) -> bool:
    """Improve the drawing and both bounds. False if it is proven that the box holds no drawing."""
    problem, bounds = best.grid.problem, BoxBounds(best.grid)
    best.least_area = max(best.least_area, bounds.least_area())
    width, height = best.grid.width, best.grid.height
    if width is not None and width < bounds.narrowest:
        return False
    if problem.n and len(problem.x) == problem.n:
        width = int(max(problem.x.values()))
    if problem.n and len(problem.y) == problem.n:
        height = bounds.least_height
    box = None if width is None or height is None else (width, height)
    if box and not bounds.may_hold(box):
        return False
    most_vertices = _MOST_CROSSED_VERTICES if 0 < best.crossings < inf else _MOST_VERTICES
    if problem.n > most_vertices:
        return True
    solver = _BoxSolver(best, budget)
    with suppress(LimitReached):
        if box and _points(box) <= _MOST_POINTS:
            while not best.has_fewest_crossings() and solver.improves(box, best.crossings - 1):
                pass
            if best.points is None:
                return False
            best.least_crossings = int(best.crossings)
        if best.area <= _MOST_POINTS:
            _least_area(best, bounds, solver)
    return True


def _least_area(best: BestGrid, bounds: BoxBounds, solver: "_BoxSolver") -> None:
    """A box that holds no drawing with this many crossings holds none with the fewest."""
    refuted: list[Sides] = []
    while best.area > best.least_area:
        boxes = [
            box
            for box in bounds.widest_within(int(best.area) - 1)
            if not any(box[0] <= width and box[1] <= height for width, height in refuted)
        ]
        if not boxes:
            best.least_area = int(best.area)
        elif not solver.improves(box := min(boxes, key=_points), best.crossings):
            refuted.append(box)


def _points(box: Sides) -> int:
    return (box[0] + 1) * (box[1] + 1)


class _BoxSolver:
    def __init__(self, best: BestGrid, budget: Budget) -> None:
        self._best, self._budget = best, budget
        seconds = budget.deadline.remaining()
        self._effort = max(_EFFORT, _EFFORT_PER_SECOND * seconds if seconds < inf else 0)

    def improves(self, box: Sides, most: float) -> bool:
        """Offer a drawing in the box with at most so many crossings, or prove there is none."""
        grid, deadline = self._best.grid, self._budget.deadline
        job = grid.problem, grid.copies, box, most, self._effort
        found: tuple[GridPoints, int] | None
        found, effort = worker.call(entries.GRID, job, deadline)
        self._effort -= effort
        self._budget.spend(effort * _SECONDS_PER_EFFORT * WORK_PER_SECOND)
        if found:
            self._best.offer(*found)
        return found is not None
