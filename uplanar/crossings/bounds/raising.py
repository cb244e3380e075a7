"""Raising the lower bound on crossings with a solver, until it meets the best drawing."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf

from ...model.problem import Problem
from ...model.wiring import Wiring
from ...runtime.limits import NEVER
from ...runtime.settings import Settings
from ...runtime.workers import entries, worker
from ..rows import crossing_pairs
from .lower_bound import LowerBound

_SOLVER_REACH = 12  # crossings; of a wider gap the solver closes less than more packing does
_NEAR_SHARE, _FAR_SHARE = 0.5, 0.95  # of the time, for packing, within that reach and beyond it


def prove(
    problem: Problem,
    copies: Sequence[int],
    best: Wiring | None,
    least: int,
    settings: Settings,
    hear: Callable[[int | Wiring], object],
) -> None:
    """Returns when the bound meets the best drawing, or it is certain that there is none.

    ``least`` is the bound so far. ``hear`` is given each higher bound and each better drawing.
    Raises ``LimitReached`` at the deadline, or if the model would be too large.
    """
    most = crossing_pairs(problem, copies, best) if best else inf

    def raised(bound: int) -> None:
        nonlocal least
        if bound > least:
            hear(least := bound)

    lower = LowerBound(problem, copies, raised)
    if least < most < inf:
        share = _NEAR_SHARE if most - least <= _SOLVER_REACH else _FAR_SHARE
        lower.raise_to(most, settings.deadline.part(share), thorough=True)
    if least < most:
        job = problem, list(copies), lower.packed, least, most, replace(settings, deadline=NEVER)
        observer = worker.Observer(hear)
        worker.call(entries.FEWEST_CROSSINGS, job, settings.deadline, observer=observer)
