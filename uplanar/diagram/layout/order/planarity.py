"""Asking the exact methods for a drawing without crossings."""

from dataclasses import replace
from math import inf

from ....crossings.search.to_witness import from_witness
from ....model.problem import Problem
from ....model.wiring import Wiring
from ....model.witness import Outcome, Witness
from ....runtime.limits import CountedDeadline, Deadline, LimitReached
from ....runtime.settings import Settings
from ..tuning import layering as tuning


def decided(problem: Problem, settings: Settings, effort: int = 1) -> Outcome | None:
    """``None`` if it is still open at the time limit, or without one after a fixed count of work.

    Then one solver runs alone, since in a race the clock would choose the drawing.
    """
    from ....dispatch.execution import execute  # slow to load, and most graphs need neither
    from ....dispatch.planning import plan

    if (seconds := settings.deadline.remaining()) < inf:
        settings = replace(settings, deadline=Deadline(max(seconds, tuning.LEAST_EXACT_SECONDS)))
    else:
        steps = tuning.EXACT_STEPS + tuning.EXACT_STEPS_PER_EDGE * len(problem.edges)
        settings = Settings(
            backend="sat",
            deadline=CountedDeadline(effort * steps, tuning.EXACT_STEPS_PER_JOB),
            memory_limit=effort * tuning.EXACT_MEGABYTES,
            seed=settings.seed,
            conflicts=effort * tuning.EXACT_CONFLICTS,
        )
    try:
        outcome = execute(plan(problem, None, settings.deadline), settings).outcome
    except LimitReached:
        return None
    return None if isinstance(outcome, LimitReached) else outcome


def planar_wiring(problem: Problem, settings: Settings) -> Wiring | None:
    outcome = decided(problem, settings)
    return from_witness(problem, outcome) if isinstance(outcome, Witness) else None
