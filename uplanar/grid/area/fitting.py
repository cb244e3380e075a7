"""A drawing without crossings in a given box: straightened, and then pressed in by steps."""

from dataclasses import replace

from ...crossings.budget import Budget
from ...model.witness import Witness
from ..problem import BestGrid, GridPoints, GridProblem
from ..straightening import straighten
from . import tuning
from .boxes import Sides
from .packing import BoxPacker, sides_of

_STRAIGHTENING_SHARE = 0.6  # of the budget; pressing gets whatever that leaves
_MOST_FAILURES = 60  # in a row, by when an attempt is twenty times as long as the first


def fit(best: BestGrid, witness: Witness, budget: Budget, seed: int) -> None:
    """Offer a drawing without crossings, if one is found. Without pins and sides, one always is,
    as far as ``straighten`` promises it.
    """
    grid, problem = best.grid, best.grid.problem
    is_open = grid.width is None and grid.height is None and not problem.x
    points = straighten(grid, witness, budget if is_open else budget.part(_STRAIGHTENING_SHARE / 2))
    # The witness may have no room between the fixed heights, so at last they are left out too.
    kept = [] if is_open else [problem.y]
    for heights in [*kept, {}] if problem.y else kept:
        if not points and not budget.is_spent():
            loose = GridProblem(replace(problem, x={}, y=heights), grid.copies)
            if start := straighten(loose, witness, budget.part(_STRAIGHTENING_SHARE)):
                points = _pressed(grid, start, budget, seed)
    if points:
        best.offer(points, 0)


def _pressed(grid: GridProblem, points: GridPoints, budget: Budget, seed: int) -> GridPoints | None:
    packer = BoxPacker(replace(grid, width=None, height=None), seed)
    goal = _goal(grid, sides_of(points), packer)
    if max(*goal, *sides_of(points)) >= tuning.LARGEST_SIDE or not packer.bounds.may_hold(goal):
        return None
    box, failures, share = sides_of(points), 0, 1.0  # of the way to the goal that a step takes
    while failures < _MOST_FAILURES and not budget.is_spent():
        width, height = (
            max(end, side - max(1, int(share * (side - end)))) for side, end in zip(box, goal)
        )
        search = packer.start(points, (width, height), 0, budget)
        work = packer.attempt_work * (1 + tuning.ATTEMPT_GROWTH) ** failures
        if packer.repair(search, budget.part(1, work)):
            points, box, failures, share = search.points(), (width, height), 0, min(2 * share, 1)
            if box == goal:
                return points
        else:
            failures, share = failures + 1, max(share / 2, 0.01)
    return None


def _goal(grid: GridProblem, sides: Sides, packer: BoxPacker) -> Sides:
    """The given box, as far as it is of use. A side that is cut short gets room on the other."""
    n, bounds = grid.problem.n, packer.bounds
    width, height = 2 * (sides[0] + bounds.narrowest + n), 2 * (sides[1] + bounds.least_height + n)
    return (
        width if grid.width is None else min(width, grid.width),
        height if grid.height is None else min(height, grid.height),
    )
