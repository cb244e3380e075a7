"""The fewest crossings from both sides: the search and the lower bounds take turns."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

from ..model.problem import Problem
from ..model.wiring import Wiring
from ..runtime import entries, worker
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from .bounds.lower_bound import quick_bound
from .bounds.raising import prove
from .budget import WORK_PER_SECOND, Budget
from .rows import crossing_pairs
from .search.anytime import CrossingSearch
from .search.parallel import improve_on_threads
from .search.simplifying import Simplified

_UNTIMED_WORK = 10 * WORK_PER_SECOND  # for each turn of the search, where there is no time limit
_SECONDS_FOR_QUICK_BOUND = 2.0
_SECONDS_BEFORE_SOLVER = 1.0  # that the search may take, whatever its share
# By the gap between the bounds, at most: the search's share of the time before the solver's turn,
# and the seconds that have to be left for that turn to be worth it.
_TURNS = ((25, 0.2, 0.3), (80, 0.4, 1.5), (inf, 0.7, 2.0))


class _FirstDrawing(Exception):
    """Stops the solver once the search has something to go on from."""


class Minimizer:
    """``least`` and ``wiring()`` are right at every moment, so ``run`` may end in an exception."""

    def __init__(
        self, problem: Problem, copies: Sequence[int], least: int, settings: Settings
    ) -> None:
        self.least, self._settings = least, settings
        self._simplified = Simplified(problem, copies)
        self._problem, self._copies = self._simplified.problem, self._simplified.copies
        # The bounds know nothing of outer faces, and hold all the more with them.
        self._relaxed = replace(self._problem, outer_face=[])
        self._search = CrossingSearch(
            self._problem, self._copies, settings.seed, None, settings.memory_limit
        )
        self._solved: Wiring | None = None  # the solver's best drawing
        self._solved_cost = inf
        self._deadline = settings.deadline.part(0.96)  # the rest is for shortening the edges
        self._timed = self._deadline.remaining() < inf

    def run(self) -> bool:
        """False if there is no drawing at all. Raises ``LimitReached`` if a limit comes first."""
        search = self._search
        search.start(self._budget(1))
        if not search.started and not self._start_from_solver():
            return False
        search.improve(self._budget(0.1, 2), self.least)
        if self._gap() > 0:
            deadline = self._deadline.part(0.05).within(_SECONDS_FOR_QUICK_BOUND)
            enough = int(min(search.cost, 1 << 60))
            self.least = max(self.least, quick_bound(self._relaxed, self._copies, enough, deadline))
        share, seconds = next(turn for gap, *turn in _TURNS if self._gap() <= gap)
        if (remaining := self._deadline.remaining()) > 0:
            share = min(1, max(share, _SECONDS_BEFORE_SOLVER / remaining))
        self._improve(
            self._budget(share, 30 + 15 * min(max(0, self._gap()), len(self._copies) ** 2 // 10))
        )
        stopped = None
        try:
            if self._deadline.remaining() > seconds:
                self._prove()
        except LimitReached as limit:
            stopped = limit
        self._improve(self._budget(1, inf if self._timed else 200))
        if self._gap() > 0 and (stopped or self._timed):
            raise stopped or self._settings.deadline.reached()
        return True

    def wiring(self) -> Wiring | None:
        """The best drawing of the whole problem. This tidies it first."""
        work = min(self._search.round_work(), WORK_PER_SECOND / 20)
        best = self._search.finish(Budget(work, self._settings.deadline))
        if best is None or (
            self._solved and self._solved_cost < crossing_pairs(self._problem, self._copies, best)
        ):
            best = self._solved
        return best and self._simplified.lift(best)

    def _gap(self) -> float:
        return min(self._search.cost, self._solved_cost) - self.least

    def _budget(self, share: float, rounds: float = inf) -> Budget:
        work = inf if rounds == inf else rounds * self._search.round_work()
        return Budget(work if self._timed else min(work, _UNTIMED_WORK), self._deadline.part(share))

    def _improve(self, budget: Budget) -> None:
        if self._gap() > 0:
            improve_on_threads(self._search, budget, self.least, self._settings.threads)

    def _prove(self) -> None:
        if self._gap() > 0:
            settings = replace(self._settings, deadline=self._deadline.part(0.95))
            best = self._search.wiring()
            prove(self._relaxed, self._copies, best, self.least, settings, self._hear)

    def _hear(self, news: int | Wiring) -> None:
        if isinstance(news, int):
            self.least = max(self.least, news)
            return
        self._search.offer(news)
        cost = crossing_pairs(self._problem, self._copies, news)
        if cost < self._solved_cost and not self._problem.outer_face:
            self._solved, self._solved_cost = news, cost

    def _start_from_solver(self) -> bool:
        """False if that shows that there is no drawing. A small model goes first."""
        if not all(self._problem.directed):
            rising = worker.solve(entries.ORIENTATION, (self._relaxed,), self._settings)
            if rising is None:
                return False
            self._search.start_along(rising, self._budget(1))
            if self._search.started:
                return True

        def hear(news: int | Wiring) -> None:
            self._hear(news)
            if isinstance(news, Wiring):
                raise _FirstDrawing

        with suppress(_FirstDrawing):
            prove(self._relaxed, self._copies, None, self.least, self._settings, hear)
            return False
        return True
