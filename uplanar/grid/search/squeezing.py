"""Bringing a drawing onto fewer grid points in steps, and mending the crossings after each."""

from random import Random

from ...crossings.budget import Budget
from ..problem import BestGrid, GridPoints
from . import tuning
from .cooling import CountedPoints, cooled
from .frames import Frame


def coarsened(frame: Frame, found: CountedPoints, budget: Budget, rng: Random) -> GridPoints:
    """From a finer grid to the problem's own, by halving. The last points may not be valid."""
    while max(frame.scale) > 2:
        coarser = frame.rescaled(*(max(1, factor // 2) for factor in frame.scale))
        # The first steps seldom need their share, which leaves more for the last.
        part, points = budget.part(1 / max(frame.scale).bit_length()), found.points
        points = coarser.carried(points, frame)
        if not (mended := cooled(coarser, points, part, rng, found.crossings, tuning.MENDING)):
            break
        frame, found = coarser, mended
    return frame.rescaled(1, 1).carried(found.points, frame)


def squeeze(best: BestGrid, budget: Budget, rng: Random) -> None:
    """Offer ever smaller drawings with no more crossings, until that fails for small cuts too."""
    grid, cuts = best.grid, [tuning.FIRST_CUT] * 2
    while best.points and not best.is_optimal() and not budget.is_spent():
        width, height = (max(values) for values in zip(*best.points))
        frame, sides = Frame(grid, (width, height)), [width, height]
        spare = [side - max(fixed.values(), default=0) for side, fixed in zip(sides, frame.fixed)]
        axes = [axis for axis in (0, 1) if spare[axis] and cuts[axis] >= tuning.LEAST_CUT]
        if not axes or max(sides) > tuning.LARGEST_FOR_FLOATS:
            return
        axis = max(axes, key=lambda axis: (cuts[axis], spare[axis]))
        cut = max(1, int(cuts[axis] * spare[axis]))
        if cuts[axis] > tuning.FIRST_CUT / 2:
            cut = max(cut, spare[axis] - max(tuning.AMPLE * grid.problem.n, spare[axis] >> 4))
        sides[axis] -= cut
        smaller = Frame(grid, (sides[0], sides[1]))
        part = budget.part(tuning.MENDING_SHARE, tuning.MENDING_WORK * grid.problem.n)
        points, enough = smaller.carried(best.points, frame), int(best.crossings)
        found = cooled(smaller, points, part, rng, enough, tuning.MENDING, tuning.FEW_TRIES)
        if not (found and best.offer(found.points, found.crossings)):
            cuts[axis] = cuts[axis] / 2 if cut > 1 else 0
