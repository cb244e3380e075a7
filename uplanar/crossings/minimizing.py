"""The fewest crossings from both sides: the search and the lower bounds take turns.

Where the vertices have heights, the formulation for levels takes a turn too. A large instance for
which that is exact goes to it alone.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from math import inf

from ..graph.level_crossings import crossing_points
from ..graph.proper import OrderedLevels
from ..model.problem import Problem
from ..model.wiring import Wiring
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from ..runtime.workers import entries, worker
from .bounds.lower_bound import quick_bound
from .bounds.raising import prove
from .budget import WORK_PER_SECOND, Budget
from .on_levels import LevelRoute, to_wiring
from .rows import crossing_pairs
from .search.anytime import CrossingSearch
from .search.parallel import improve_on_threads
from .search.simplifying import Simplified
from .search.start import admit_crossings

# What ``method`` can be.
SEARCH, LEVELS, SOLVER = "search", "levels", "ordering"

# A share is of the time that is left at that moment, and a round is one cooling of the search.
_SEARCHING = 0.96  # the rest is for shortening the edges
_SECONDS_TO_SHORTEN = 0.05  # which is enough, up to some hundreds of edges
_FIRST_TURN = 0.1, 2  # share and rounds; on most small graphs that is the optimum already
_QUICK_BOUND = 0.05, 2.0  # share and seconds; by then it has nearly all that it will get
_UNTIMED_WORK = 10 * WORK_PER_SECOND  # for each turn of the search, where there is no time limit
_UNTIMED_ROUNDS = 200  # in the last turn; more seldom gain a crossing
_SECONDS_BEFORE_SOLVER = 1.0  # that the search may take, whatever its share
# By the gap between the bounds, at most: the search's share of the time before the solver's turn,
# and the seconds that have to be left for that turn to be worth it.
_TURNS = ((25, 0.2, 0.3), (80, 0.4, 1.5), (inf, 0.7, 2.0))
_ROUNDS_BEFORE_SOLVER = 30, 15  # and so many more for each crossing of the gap
_SOLVER_SHARE = 0.95  # the rest is for a last try at a better drawing

_LEVELS_ALONE = 500  # edges; with fewer, the search is often done before a worker has started
_SECONDS_FOR_LEVELS = 0.5  # which starting a worker takes
# Up to so many crossings, the SAT solver closes the last gap sooner than a tree of linear programs.
# So that gets only this share and so many nodes, and otherwise the larger share.
_SOLVER_CROSSINGS, _SHORT_TURN, _LONG_TURN = 40, (0.3, 24), (0.85, inf)
_BEFORE_LEVELS = 0.06, 20  # share and rounds; the better the drawing, the smaller the tree
_POLISHING = 0.3, 4  # share and rounds, to undo the double crossings of the formulation's orders
_MOST_SPRINGS = 10_000  # crossings; with more, listing them to place the vertices gains nothing
_SPRING_EDGES = 2_000  # on a few wide levels, the springs take a gigabyte for three times as many


class _FirstDrawing(Exception):
    """Stops the solver once the search has something to go on from."""


class LevelMinimizer:
    """As ``Minimizer``, by the formulation for levels alone."""

    method = LEVELS

    def __init__(self, route: LevelRoute, settings: Settings) -> None:
        self.least, self._route, self._settings = 0, route, settings
        self._crossings = crossing_points(route.graph, route.orders)
        self._admitted = False

    @classmethod
    def of(
        cls, problem: Problem, copies: Sequence[int], settings: Settings
    ) -> "LevelMinimizer | None":
        """The problem must be sound, and its directed edges able to rise."""
        large = len(problem.y) == problem.n and len(copies) > _LEVELS_ALONE
        route = LevelRoute.of(problem, copies) if large else None
        return cls(route, settings) if route and route.is_exact() else None

    def run(self) -> bool:
        admit_crossings(self._crossings, self._settings.memory_limit)
        self._admitted = True
        self._route.run(self._settings, self._hear)
        return True

    def best(self, tidy: bool = True) -> Wiring | OrderedLevels | None:
        ordered = self._route.ordered() if self._admitted else None
        small = self._crossings <= _MOST_SPRINGS and len(self._route.graph.ends) <= _SPRING_EDGES
        return to_wiring(ordered) if ordered and small else ordered

    def _hear(self, bound: int) -> None:
        self.least = max(self.least, bound)


class Minimizer:
    """``least`` and ``best()`` are right at every moment, so ``run`` may end in an exception.

    ``method`` is the last to have raised the bound or found a better drawing, unless that was the
    search, which takes turns with all.
    """

    def __init__(
        self, problem: Problem, copies: Sequence[int], least: int, settings: Settings
    ) -> None:
        self.least, self.method, self._settings = least, SEARCH, settings
        self._simplified = Simplified(problem, copies)
        self._problem, self._copies = self._simplified.problem, self._simplified.copies
        # The bounds know nothing of outer faces, and hold all the more with them.
        self._relaxed = replace(self._problem, outer_face=[])
        self._search = CrossingSearch(
            self._problem, self._copies, settings.seed, None, settings.memory_limit
        )
        self._solved: Wiring | None = None  # the solver's best drawing
        self._solved_cost = inf
        self._deadline = settings.deadline.part(_SEARCHING)
        self._timed = self._deadline.remaining() < inf

    def run(self) -> bool:
        """False if there is no drawing at all. Raises ``LimitReached`` if a limit comes first."""
        search = self._search
        search.start(self._budget(1))
        if not search.started and not self._start_from_solver():
            return False
        search.improve(self._budget(*_FIRST_TURN), self.least)
        if self._gap() > 0:
            deadline = self._deadline.part(_QUICK_BOUND[0]).within(_QUICK_BOUND[1])
            enough = int(min(search.cost, 1 << 60))
            self.least = max(self.least, quick_bound(self._relaxed, self._copies, enough, deadline))
        solver_may_help = self._on_levels()
        share, seconds = next(turn for gap, *turn in _TURNS if self._gap() <= gap)
        if (remaining := self._deadline.remaining()) > 0:
            share = min(1, max(share, _SECONDS_BEFORE_SOLVER / remaining))
        gap = min(max(0, self._gap()), len(self._copies) ** 2 // 10)
        self._improve(
            self._budget(share, _ROUNDS_BEFORE_SOLVER[0] + _ROUNDS_BEFORE_SOLVER[1] * gap)
        )
        stopped = None
        try:
            if solver_may_help and self._deadline.remaining() > seconds:
                self._prove()
        except LimitReached as limit:
            stopped = limit
        self._improve(self._budget(1, inf if self._timed else _UNTIMED_ROUNDS))
        if self._gap() > 0 and (stopped or self._timed):
            raise stopped or self._settings.deadline.reached()
        return True

    def best(self, tidy: bool = True) -> Wiring | None:
        """The best drawing of the whole problem."""
        search = self._search
        work = min(search.round_work(), _SECONDS_TO_SHORTEN * WORK_PER_SECOND)
        best = search.finish(Budget(work, self._settings.deadline)) if tidy else search.wiring()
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

    def _on_levels(self) -> bool:
        """The turn of the formulation for levels. False if the solver could not catch up."""
        if self._gap() <= 0 or self._deadline.remaining() < _SECONDS_FOR_LEVELS:
            return True
        if not (route := LevelRoute.of(self._problem, self._copies)):
            return True
        if not route.is_exact():
            self._improve(self._budget(*_BEFORE_LEVELS))
            if self._gap() <= 0:
                return True
        known = min(self._search.cost, self._solved_cost)
        short = not route.whole or (known <= _SOLVER_CROSSINGS and not route.is_exact())
        share, nodes = _SHORT_TURN if short else _LONG_TURN
        settings, ended = replace(self._settings, deadline=self._deadline.part(share)), False
        try:
            with suppress(LimitReached):
                route.run(settings, lambda bound: self._raise(bound, LEVELS), known, nodes)
                ended = True
        finally:  # also after Ctrl-C
            ordered = route.ordered() if route.whole and self._gap() > 0 else None
            if ordered and (cost := self._offer(wiring := to_wiring(ordered))) < known:
                self.method = LEVELS
        if ordered and self._gap() > 0 and cost < inf:
            rival = self._search.reseeded()
            rival.offer(wiring)
            rival.improve(self._budget(*_POLISHING), self.least)
            if polished := rival.wiring():
                self._search.offer(polished)
        return ended or short or self.method != LEVELS

    def _prove(self) -> None:
        if self._gap() > 0:
            settings = replace(self._settings, deadline=self._deadline.part(_SOLVER_SHARE))
            best = self._search.wiring()
            prove(self._relaxed, self._copies, best, self.least, settings, self._hear)

    def _hear(self, news: int | Wiring) -> None:
        if isinstance(news, int):
            self._raise(news, SOLVER)
        else:
            self._offer(news)
            self.method = SOLVER

    def _raise(self, bound: int, method: str) -> None:
        if bound > self.least:
            self.least, self.method = bound, method

    def _offer(self, wiring: Wiring) -> float:
        """Returns what it costs, if it is sure to keep every constraint."""
        self._search.offer(wiring)
        if self._problem.outer_face:
            return inf
        cost = crossing_pairs(self._problem, self._copies, wiring)
        if cost < self._solved_cost:
            self._solved, self._solved_cost = wiring, cost
        return cost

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
