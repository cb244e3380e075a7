"""The search for few crossings, as a way to a ``yes`` and to the places that stand in its way."""

from contextlib import suppress

from ..crossings.budget import WORK_PER_SECOND, Budget
from ..crossings.search.anytime import CrossingSearch
from ..crossings.search.to_witness import to_witness
from ..model.problem import Problem
from ..model.witness import Witness
from ..presolve.refute import falling
from ..runtime.limits import NEVER, LimitReached
from ..runtime.settings import Settings

_MOST_SECONDS = 30  # of one turn, so that a `no` is not kept waiting


class LocalSearch:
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
        self.improve(work)
        return self.best() if self.cost == 0 else None

    def improve(self, work: float) -> float:
        """Returns how much of the work it has used."""
        search, budget = self._search, Budget(min(work, _MOST_SECONDS) * WORK_PER_SECOND)
        if self._can_rise and not search.started:
            with suppress(LimitReached):  # too many crossings to hold, and so to get rid of
                search.start(budget)
        search.improve(budget, 0)
        return (budget.work - budget.left()) / WORK_PER_SECOND

    def best(self) -> Witness | None:
        """The best drawing so far, crossings or not."""
        wiring = self._search.wiring()
        return to_witness(self._problem, wiring) if wiring else None

    def suspects(self) -> list[tuple[int, int]]:
        """The pairs of edges that cross in the best drawing, unless they are all over."""
        problem = self._problem
        wiring = self._search.wiring() if self.cost < len(problem.edges) else None
        pairs = dict.fromkeys((e, f) for e, f in (wiring.events if wiring else ()) if e >= 0)
        return [(e, f) for e, f in pairs if problem.graph_of[e] == problem.graph_of[f]]
