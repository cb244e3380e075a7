"""The search that ``hybrid`` begins with on edge sets: for heights that suit all of them.

The local search of ``exact/points`` starts where the edges are shortest, and mostly ends with a
``yes``. When it makes no headway, two things are tried for a ``no``:

1. Each set that still has an edge missing is decided by itself, without positions.
2. The obstructions that keep coming back go to ``ordering``, with the paths that order them.

Both are exact tests of a part of the problem. Later the search starts again, in turn from the
shortest edges and from the drawing that one set has by itself.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from random import Random

from ..exact.levels.level_planarity import draw
from ..exact.points.cores import entangled, with_paths
from ..exact.points.local_search import HeightSearch, shortest_edges
from ..exact.points.simultaneous import each_set, in_whole, not_even_alone
from ..exact.upward.spirality import general
from ..formulations.ordering.search import attempt
from ..formulations.ordering.size import estimate
from ..formulations.ordering.vertical import tiers
from ..graph.subgraphs import Subproblem
from ..model.problem import Problem
from ..model.witness import Outcome, Refusal, Witness
from ..runtime.limits import CountedDeadline, LimitReached
from ..runtime.settings import Settings

# In seconds: testing an edge, a start for each edge, and a look at the deadline in `spirality`.
_TEST, _START, _LOOK = 5e-7, 2e-5, 5e-5
_MODEL, _BYTE, _CONFLICT = 1e-3, 3e-8, 1e-4  # likewise for `ordering`, with its rounds of triples
_FIRST_STALL = 8  # steps without headway before a `no` is looked for; few searches have so many
_STALLS = 4  # each twice as long as the last, before the first new start
_CORE_EDGES_PER_STEP = 4  # of the stall, so that deciding a core takes about as long as that did
_MOST_CORE_EDGES = 800  # with the paths; a model of more takes seconds to build
_CONFLICTS_PER_STEP = 100  # likewise of the stall
_CONFLICTS_PER_EDGE = 2  # once all heights are fixed, when most need none
_LOOKS_PER_EDGE = 4  # for a set by itself, at first; most take one or two


class SimultaneousSearch:
    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._problem, self._settings = problem, settings
        self._rng = Random(settings.seed + settings.variant)
        self._left = 0.0  # of the work that it has been given
        self._alone: dict[int, list[int]] = {}  # the heights of a set's own drawing
        self._steps = self._search()

    def go_on(self, work: float) -> Outcome | None:
        self._left += work
        for outcome in self._steps if self._left > 0 else ():
            if outcome or self._left <= 0:
                return outcome
        return None

    def _search(self) -> Iterator[Outcome | None]:
        problem = self._problem
        tier, pairs = tiers(problem)
        arcs = sorted(pairs)
        if not (shortest := shortest_edges(problem, tier, arcs)):
            return  # the edges cannot rise, which the solver will say
        for turn in count():
            starts: list[Sequence[float]] = [shortest]
            for height in self._alone.values():
                own = dict(zip(tier, height))
                starts.append([own[each] for each in range(len(own))])
            self._left -= _START * len(problem.edges)
            search = HeightSearch(problem, tier, arcs, starts[turn % len(starts)], self._rng)
            yield from self._follow(search, _FIRST_STALL << _STALLS + turn // len(starts))

    def _follow(self, search: HeightSearch, patience: int) -> Iterator[Outcome | None]:
        paid, stall = 0, _FIRST_STALL
        for _ in search.run():
            self._left -= (search.work - paid) * _TEST
            paid = search.work
            yield None
            if search.stalled >= stall + len(search.missing):
                if stall >= patience:
                    return
                yield self._refute_alone(search, stall) or self._refute_core(search, stall)
                stall *= 2
        yield self._drawn(search.heights())

    def _refute_alone(self, search: HeightSearch, stall: int) -> Refusal | None:
        troubled = {self._problem.graph_of[e] for e in search.missing}.difference(self._alone)
        for graph, edges, alone in each_set(self._problem, sorted(troubled)):
            looks = _LOOKS_PER_EDGE * len(edges) * stall // _FIRST_STALL
            deadline = CountedDeadline(looks)
            with suppress(LimitReached):
                outcome = general.solve(replace(alone, x={}, y={}), Settings(deadline=deadline))
                if isinstance(outcome, Refusal):
                    return not_even_alone(graph, outcome)
                self._alone[graph] = outcome.height
            self._left -= (looks - deadline.remaining()) * _LOOK
        return None

    def _refute_core(self, search: HeightSearch, stall: int) -> Refusal | None:
        problem, conflicts = self._problem, _CONFLICTS_PER_STEP * stall
        edges = entangled(problem, search.obstructions, _CORE_EDGES_PER_STEP * stall)
        if len(edges) <= _MOST_CORE_EDGES:
            edges = with_paths(problem, edges, search.heights())
        if len(edges) > _MOST_CORE_EDGES:
            return None
        core = Subproblem.of(problem, edges)
        outcome = self._by_ordering(core.problem, conflicts)
        return core.refusal(problem) if isinstance(outcome, Refusal) else None

    def _by_ordering(self, problem: Problem, conflicts: int) -> Outcome | None:
        settings = self._settings
        size = estimate(problem, settings.memory_limit * 1e6)
        # Whoever names another solver wants that solver's answer.
        if (
            settings.backend not in (None, "sat")
            or size * settings.threads > settings.memory_limit * 1e6
        ):
            return None
        outcome = attempt(problem, conflicts, settings)
        self._left -= _MODEL + _BYTE * size + _CONFLICT * conflicts * (outcome is None)
        return outcome

    def _drawn(self, height: list[int]) -> Witness | None:
        problem = self._problem
        if len(set(height)) < problem.n:
            levelled = replace(problem, y=dict(enumerate(height)))
            outcome = self._by_ordering(levelled, _CONFLICTS_PER_EDGE * len(problem.edges))
            return outcome if isinstance(outcome, Witness) else None
        orders = []
        for _, edges, alone in each_set(problem, range(problem.graphs)):
            order = draw(height, alone.edges, self._settings.deadline)
            assert order is not None
            orders.append(in_whole(order, edges))
        return Witness(height, orders)
