"""Driving the kernel's annealer within a budget."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from ...crossings.budget import Budget
from ..problem import GridPoints, GridProblem
from . import tuning
from .frames import Frame


class CountedPoints(NamedTuple):
    """A valid drawing with straight edges."""

    crossings: int
    points: GridPoints


def usual_crossing(grid: GridProblem) -> int:
    """What a crossing of two edges counts for, with the usual number of copies."""
    return sorted(grid.copies)[len(grid.copies) // 2] ** 2 if grid.copies else 1


def between(ends: tuple[float, float], progress: float) -> float:
    """On a geometric scale."""
    return float(ends[0] * (ends[1] / ends[0]) ** progress)


def cooled(
    frame: Frame,
    points: GridPoints,
    budget: Budget,
    rng: Random,
    enough: int,
    heat: float = 1,
    tries: int = tuning.MANY_TRIES,
    hear: Callable[[GridPoints, int], object] | None = None,
) -> CountedPoints | None:
    """The best drawing of one cooling from near these points, if a valid one is found there.

    It uses up the budget, or stops at ``enough`` crossings. ``heat`` scales the first temperature.
    ``hear`` is given the best drawing now and then, and at the end.
    """
    if not (annealer := frame.load(points, budget, rng, tries)):
        return None
    unit, edges = usual_crossing(frame.grid), max(1, len(frame.grid.copies))
    budget, step, reports = budget.part(1), tuning.STEP // frame.slowness, 1
    movable = len(frame.fixed[0]) < len(points) and max(frame.sides) < tuning.LARGEST_FOR_FLOATS
    while movable and annealer.best_cost() > enough and (progress := budget.progress()) < 1:
        # By the best count so far, which soon forgets how bad the start was.
        hot = unit * tuning.HOT + tuning.HOT_PER_CROSSING * annealer.best_cost() / edges
        cold = unit * tuning.COLD + tuning.COLD_SHARE * hot
        temperature = cold if progress < tuning.QUENCH else between((heat * hot, cold), progress)
        budget.spend(frame.slowness * annealer.run(step, temperature, enough))
        if hear and progress * tuning.REPORTS >= reports:
            hear(annealer.best_points(), annealer.best_cost())
            reports += 1
    if hear:
        hear(annealer.best_points(), annealer.best_cost())
    return CountedPoints(annealer.best_cost(), annealer.best_points())
