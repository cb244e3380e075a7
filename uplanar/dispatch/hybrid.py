"""The local search for few crossings, in turns with the ordering encoding. It runs in the worker.

A drawing that the search gets free of crossings is a ``yes``, and often comes before the model
could have been built. Each turn is twice as long as the last. Whenever the search has found a
better drawing, the solver starts again from that. Only the solver can say ``no``.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, count
from math import inf

from ..crossings.budget import WORK_PER_SECOND, Budget
from ..crossings.search.anytime import CrossingSearch
from ..crossings.search.to_witness import to_witness
from ..formulations.backends.memory import CLAUSES, admit
from ..formulations.ordering.search import Resumable, begin
from ..formulations.ordering.size import estimate
from ..model.problem import Problem
from ..model.witness import Outcome, Witness
from ..presolve.refute import falling
from ..runtime.limits import NEVER, LimitReached
from ..runtime.settings import Settings
from .turns import Contender, take_turns

_SECONDS_PER_BYTE = 8e-9  # about what building the model takes
_FIRST_LOOK = 0.25  # of that time, for the local search before the model is built
_FIRST_CONFLICTS = 2_000  # a fifth of a second, in which the solver decides most instances
_SECONDS_PER_CONFLICT = 1e-4  # about what one takes
_MOST_SECONDS = 30  # of one turn of the local search, so that a `no` is not kept waiting
_PATIENCE = 3  # times as long as the largest model takes to build, for searches that may never end


def solve(problem: Problem, settings: Settings) -> Outcome:
    limit = settings.memory_limit * 1e6
    size = estimate(problem, limit)
    building = min(size, limit) * _SECONDS_PER_BYTE
    patience = min(_PATIENCE * building, settings.conflicts * _SECONDS_PER_CONFLICT)
    return take_turns(_searches(problem, settings, building, _fits(size, settings)), patience)


def _searches(problem: Problem, settings: Settings, building: float, fits: bool) -> list[Contender]:
    """In the order of their turns. The whole model takes the work ``building`` to build."""
    local = _LocalSearch(problem, settings)
    return [
        Contender(local, chain([_FIRST_LOOK * building], (w + building for w in _doubling()))),
        Contender(_WholeModel(problem, settings, local), _doubling(), complete=fits),
    ]


def _doubling() -> Iterator[float]:
    return (_FIRST_CONFLICTS * _SECONDS_PER_CONFLICT * 2**turn for turn in count())


def _fits(size: float, settings: Settings) -> bool:
    with suppress(LimitReached):
        admit(size, CLAUSES, "sat", settings)
        return True
    return False


def look(problem: Problem, seconds: float, settings: Settings) -> Witness | None:
    """The local search alone, with the work of about so many seconds."""
    return _LocalSearch(problem, settings).go_on(seconds)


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

    def go_on(self, work: float) -> Witness | None:
        search, budget = self._search, Budget(min(work, _MOST_SECONDS) * WORK_PER_SECOND)
        if self._can_rise and not search.started:
            with suppress(LimitReached):  # too many crossings to hold, and so to get rid of
                search.start(budget)
        search.improve(budget, 0)
        return self.best() if search.cost == 0 else None

    def best(self) -> Witness | None:
        """The best drawing so far, crossings or not."""
        wiring = self._search.wiring()
        return to_witness(self._problem, wiring) if wiring else None


class _WholeModel:
    def __init__(self, problem: Problem, settings: Settings, local: _LocalSearch) -> None:
        self._problem, self._settings, self._local = problem, settings, local
        self._solver: Resumable | None = None
        self._cost = inf  # of the local search's drawing at the last turn

    def go_on(self, work: float) -> Outcome | None:
        start = None
        # The first drawing has had so little work that the encoding's own guess is a better start.
        if self._solver and self._local.cost < self._cost:
            self._solver, start = None, self._local.best()
        self._cost = self._local.cost
        self._solver = self._solver or begin(self._problem, self._settings, start)
        return self._solver.go_on(round(work / _SECONDS_PER_CONFLICT))
