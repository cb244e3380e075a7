"""The local search for few crossings, in turns with the ordering encoding. It runs in the worker.

A drawing that the search gets free of crossings is a ``yes``, and often comes before the model
could have been built. Each turn is twice as long as the last. Whenever the search has found a
better drawing, the solver starts again from that. Only the solver can say ``no``. Turns are
measured in work and in conflicts, so each run gives the same result.
"""

from contextlib import suppress

from ..crossings.budget import WORK_PER_SECOND, Budget
from ..crossings.search.anytime import CrossingSearch
from ..crossings.search.to_witness import to_witness
from ..formulations.ordering.search import begin
from ..formulations.ordering.size import estimate
from ..model.problem import Problem
from ..model.witness import Outcome, Witness
from ..presolve.refute import falling
from ..runtime.limits import NEVER, LimitReached
from ..runtime.settings import Settings

_SECONDS_PER_BYTE = 2e-9  # of the model: about a quarter of the time that building it takes
_FIRST_CONFLICTS = 2_000  # a fifth of a second, in which the solver decides most instances
_SECONDS_PER_CONFLICT = 1e-4  # about what one takes
_MOST_SECONDS = 30  # of one turn of the search, so that a `no` is not kept waiting


def solve(problem: Problem, settings: Settings) -> Outcome:
    limit = settings.memory_limit * 1e6
    seconds = min(estimate(problem, limit), limit) * _SECONDS_PER_BYTE
    search = _LocalSearch(problem, settings)
    best = search.go_on(seconds)
    # A drawing that has had so little work is a worse start than the encoding's own guess.
    solver, start, conflicts = None, None, _FIRST_CONFLICTS
    while not (best and search.cost == 0):
        solver = solver or begin(problem, settings, start)
        if outcome := solver.go_on(conflicts):
            return outcome
        before = search.cost
        best = search.go_on(conflicts * _SECONDS_PER_CONFLICT + 4 * seconds)
        if search.cost < before:
            solver, start = None, best
        conflicts *= 2
    return best


def look(problem: Problem, seconds: float, settings: Settings) -> Witness | None:
    """The local search alone, with the work of about so many seconds."""
    search = _LocalSearch(problem, settings)
    best = search.go_on(seconds)
    return best if search.cost == 0 else None


class _LocalSearch:
    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._problem, self._can_rise = problem, falling(problem, NEVER) is None
        seed = settings.seed + settings.variant
        self._search = CrossingSearch(
            problem, [1] * len(problem.edges), seed, None, settings.memory_limit
        )

    @property
    def cost(self) -> float:
        return self._search.cost

    def go_on(self, seconds: float) -> Witness | None:
        """The best drawing so far, crossings or not."""
        search, budget = self._search, Budget(min(seconds, _MOST_SECONDS) * WORK_PER_SECOND)
        if self._can_rise and not search.started:
            with suppress(LimitReached):  # too many crossings to hold, and so to get rid of
                search.start(budget)
        search.improve(budget, 0)
        wiring = search.wiring()
        return to_witness(self._problem, wiring) if wiring else None
