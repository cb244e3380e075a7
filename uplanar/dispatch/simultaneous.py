"""The search that ``hybrid`` begins with on edge sets: for heights that suit all of them.

The local search of ``exact/points`` starts where the edges are shortest, and mostly ends with a
``yes``. When it makes no headway, two parts of the problem are decided exactly, for a ``no``:

1. Each set that still has an edge missing, by itself and without positions.
2. The obstructions that keep coming back, with the paths that order them, by ``ordering``.

Short edges are a poor start for a set that winds round itself. So a second local search soon joins
in, from heights that also suit the drawings of step 1. Neither need ever end.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from random import Random

from ..exact.levels.level_planarity import draw
from ..exact.points.cores import entangled, with_paths
from ..exact.points.local_search import HeightSearch
from ..exact.points.obstructions import switches
from ..exact.points.simultaneous import each_set, in_whole, not_even_alone
from ..exact.points.starts import Arc, enclosures, shortest_edges
from ..exact.upward.spirality import general
from ..formulations.lazy.search import LazySearch
from ..formulations.ordering.search import attempt
from ..formulations.ordering.size import estimate
from ..formulations.ordering.vertical import tiers
from ..graph.subgraphs import Subproblem
from ..graph.traversal import groups
from ..model.problem import Problem
from ..model.witness import Outcome, Refusal, Witness
from ..runtime.limits import NEVER, CountedDeadline, LimitReached
from ..runtime.settings import Settings

# In seconds of work: testing an edge, a start for each edge, and a look at the deadline.
_TEST, _START, _LOOK = 5e-7, 2e-5, 5e-5
_MODEL, _BYTE, _CONFLICT = 1e-3, 3e-8, 1e-4  # likewise for `ordering`, with its rounds of triples
_LAZY = 2e-4  # for each edge, for the lazy encoding: several times what it mostly takes
_HEAD_START = 1e-4  # for each edge, before the second search joins in: most are done by then

_FIRST_STALL = 8  # steps without headway before a `no` is looked for; few searches have so many
_FIRST_PATIENCE = 64  # the longest such stall before a new start, which loses all progress
_CORE_EDGES_PER_STEP = 4  # of the stall, so that deciding a core takes about as long as that did
_CONFLICTS_PER_STEP = 100  # likewise
_MOST_CORE_EDGES = 800  # with the paths; a model of more takes seconds to build
_CONFLICTS_PER_EDGE = 2  # once all heights are fixed, when most need none
_LOOKS_PER_EDGE = 4  # at first, for a set by itself; most take one or two


class SimultaneousSearch:
    """For a sound problem with several graphs."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._problem, self._settings = problem, settings
        self._rng = Random(settings.seed + settings.variant)
        self._granted = self._spent = 0.0
        self._tier, arcs = tiers(problem)
        self._arcs = sorted(arcs)
        self._missing: Iterable[int] = ()  # in the search that took the last step
        self._looks: dict[int, int] = {}  # that each graph gets when it is next tried by itself
        self._wishes: dict[int, list[Arc]] = {}  # from the drawing that it has had then
        self._steps = self._search()

    def go_on(self, work: float) -> Outcome | None:
        """What one turn overspends is taken from the next."""
        self._granted += work
        for outcome in self._steps if self._spent < self._granted else ():
            if outcome or self._spent >= self._granted:
                return outcome
        return None

    def suspects(self) -> list[tuple[int, ...]]:
        """The edges that are missing."""
        return [(e,) for e in self._missing]

    def _search(self) -> Iterator[Outcome | None]:
        if not (levels := shortest_edges(self._problem, self._tier, self._arcs)):
            return  # the edges cannot rise, which the solver will say
        runs = self._runs(lambda: levels), self._runs(self._wished_levels)
        spent = [0.0, _HEAD_START * len(self._problem.edges)]
        while True:
            turn, before = spent.index(min(spent)), self._spent
            yield next(runs[turn])
            spent[turn] += self._spent - before

    def _wished_levels(self) -> list[float]:
        wishes = chain.from_iterable(self._wishes.values())
        return shortest_edges(self._problem, self._tier, self._arcs, wishes)

    def _runs(self, levels: Callable[[], list[float]]) -> Iterator[Outcome | None]:
        """One local search after another, each twice as patient as the last."""
        problem, patience = self._problem, _FIRST_PATIENCE
        while True:
            yield self._refute_alone()
            self._spent += _START * len(problem.edges)
            search = HeightSearch(problem, self._tier, self._arcs, levels(), self._rng)
            yield from self._follow(search, patience)
            patience *= 2

    def _follow(self, search: HeightSearch, patience: int) -> Iterator[Outcome | None]:
        paid, stall = 0, _FIRST_STALL
        for _ in search.run():
            self._spent += (search.work - paid) * _TEST
            paid, self._missing = search.work, search.missing
            if not search.stalled:
                stall = max(_FIRST_STALL, stall // 2)
            elif search.stalled >= stall + len(search.missing):
                if stall > patience:
                    return
                yield self._refute_alone() or self._solve_core(search, stall)
                stall *= 2
            yield None
        self._spent += (search.work - paid) * _TEST
        yield self._drawn(search.heights())

    def _refute_alone(self) -> Refusal | None:
        troubled = {self._problem.graph_of[e] for e in self._missing}.difference(self._wishes)
        for graph, edges, alone in each_set(self._problem, sorted(troubled)):
            looks = self._looks.get(graph, _LOOKS_PER_EDGE * len(edges))
            self._looks[graph], deadline = 2 * looks, CountedDeadline(looks)
            with suppress(LimitReached):
                outcome = general.solve(replace(alone, x={}, y={}), Settings(deadline=deadline))
                if isinstance(outcome, Refusal):
                    return not_even_alone(graph, outcome)
                self._wishes[graph] = list(enclosures(alone, outcome))
            self._spent += (looks - deadline.remaining()) * _LOOK
        return None

    def _solve_core(self, search: HeightSearch, stall: int) -> Refusal | None:
        """If the core has a drawing, the search goes on from that."""
        problem = self._problem
        if not search.obstructions:
            return None
        edges = entangled(problem, search.obstructions, _CORE_EDGES_PER_STEP * stall)
        if len(edges) > _MOST_CORE_EDGES:
            return None
        core = Subproblem.of(problem, with_paths(problem, edges, search.heights()))
        if len(core.edges) > _MOST_CORE_EDGES:
            return None
        outcome = self._by_ordering(core.problem, _CONFLICTS_PER_STEP * stall)
        if isinstance(outcome, Witness):
            height = dict(zip(core.vertices, outcome.height))
            search.arrange(sorted(switches(problem, edges), key=height.__getitem__))
        return core.refusal(problem) if isinstance(outcome, Refusal) else None

    def _drawn(self, height: list[int]) -> Witness | None:
        """Only where vertices share a height can there be no drawing after all."""
        problem = replace(self._problem, y=dict(enumerate(height)))
        tied = [v for row in groups(height) if row[1:] for v in row]
        if any(v not in problem.x for v in tied):
            outcome = self._by_ordering(problem, _CONFLICTS_PER_EDGE * len(problem.edges))
            return outcome if isinstance(outcome, Witness) else None
        orders = []
        for _, edges, alone in each_set(problem, range(problem.graphs)):
            order = self._round_pins(alone) if tied else draw(height, alone.edges, NEVER)
            if order is None:
                return None
            orders.append(in_whole(order, edges))
        return Witness(height, orders)

    def _round_pins(self, alone: Problem) -> list[int] | None:
        """The order of the edges of one set, all of whose heights are fixed."""
        if self._settings.backend not in (None, "sat"):
            return None
        self._spent += (work := _MODEL + _LAZY * len(alone.edges))
        outcome = LazySearch(alone, self._settings).go_on(work)
        return outcome.orders[0] if isinstance(outcome, Witness) else None

    def _by_ordering(self, problem: Problem, conflicts: int) -> Outcome | None:
        settings = self._settings
        if settings.backend not in (None, "sat"):  # whoever names another wants its answer
            return None
        room = settings.memory_limit * 1e6 / settings.threads
        if (size := estimate(problem, room)) > room:
            return None
        outcome = attempt(problem, conflicts, settings)
        self._spent += _MODEL + _BYTE * size + _CONFLICT * conflicts * (outcome is None)
        return outcome
