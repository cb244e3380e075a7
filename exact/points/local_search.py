"""A local search for heights on which each of several graphs is level planar.

It holds one order of the vertices from bottom to top, along which all edges rise. A few edges are
*missing*, so that the others fit. A step takes the edge that has been missing longest, and finds a
minimal obstruction with it. Of the exchanges of two vertices that remove the obstruction, it makes
the one that harms the fewest graphs. Edges that then no longer fit go missing in their turn.

The level planarity test chooses the embeddings anew each time, so the search holds none. It is run
only on a window of the order, which makes a step independent of the graph's size. When nothing is
missing, the windows are doubled, until one holds everything. The search need never end.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random

from uplanar.graph.traversal import groups, least_first, successors
from uplanar.model.problem import Problem
from uplanar.model.witness import ranks

from .kernel import HeightOrder, LevelTests
from .obstructions import Exchange, obstruction, remedies, switches

_SPANS = 3  # mean lengths of an edge, by which the first windows reach beyond what is changed
_LEAST_MARGIN = 100  # places; the test of a smaller window costs less than finding a remedy
_ROUNDS = 4  # obstructions that a step removes, before the next edge has its turn
_MOST_TRIED = 12  # remedies for each; one of the first three mostly harms nothing
_NOISE = 0.3  # how often the best is taken although it does more harm than good
_PLACES_PER_STEP = 20  # an exchange passes so many in the time that the test takes for one edge
_ALL = -1  # the group of every graph
_REMEMBERED = 200  # obstructions


class HeightSearch:
    """Orders the tiers, which ``arcs`` must allow, starting as near to ``levels`` as it can."""

    def __init__(
        self,
        problem: Problem,
        tier: list[int],
        arcs: list[tuple[int, int]],
        levels: Sequence[float],
        rng: Random,
    ) -> None:
        self._problem, self._tier, self._members, self._rng = problem, tier, groups(tier), rng
        keys = [level + rng.random() / 4 for level in levels]
        self._order = HeightOrder(least_first(successors(len(keys), arcs), keys), arcs)
        rank = dict(zip(problem.x, ranks(list(problem.x.values()))))
        pins = [rank.get(v, -1) for v in range(problem.n)]
        self._tests = LevelTests(self._order, tier, pins, problem.edges, problem.graph_of)
        # If pins leave the order of a level open, the graphs must agree on it, and are one group.
        joint = any(v not in problem.x for row in self._members if row[1:] for v in row)
        self._group_of = [_ALL] * len(problem.edges) if joint else problem.graph_of
        height = self.heights()
        span = sum(height[v] - height[u] for u, v in problem.edges) / max(len(problem.edges), 1)
        self._margin = max(_LEAST_MARGIN, round(_SPANS * span))
        self.missing: dict[int, None] = {}  # in the order in which they went
        self.stalled = 0  # steps since fewer were missing than ever with these windows
        self.obstructions: deque[list[int]] = deque(maxlen=_REMEMBERED)  # the latest

    @property
    def work(self) -> int:
        """In the time that the test takes for one edge."""
        return self._tests.steps() + self._order.steps() // _PLACES_PER_STEP

    def heights(self) -> list[int]:
        return self._order.places(self._tier)

    def run(self) -> Iterator[None]:
        """Pauses after each step, and ends when every graph is level planar."""
        count = len(self._members)
        while True:
            for graph in sorted(set(self._group_of)):
                for low in range(0, max(count - self._margin, 1), self._margin):
                    edges = self._tests.window(graph, low, low + 2 * self._margin)
                    while self._thin_out(edges):
                        yield
            if not self.missing and self._margin >= count:
                return
            fewest = len(self.missing)
            while self.missing:
                self._step(next(iter(self.missing)))
                self.stalled = 0 if len(self.missing) < fewest else self.stalled + 1
                fewest = min(fewest, len(self.missing))
                yield
            self._margin *= 2

    def arrange(self, vertices: list[int]) -> None:
        """Bring these into this order from the bottom up, which no path may contradict."""
        way = self._rng.choice((1, -1))
        tiers = [self._tier[v] for v in vertices[::way]]
        for before, tier in pairwise(tiers):
            other, own = self._order.places([before, tier])
            if way * own < way * other:
                self._make(Exchange.past(own, other))

    def _step(self, e: int) -> None:
        problem, order = self._problem, self._order
        together: list[int] = []  # the obstructions so far, so that none of them comes back
        for turn in range(_ROUNDS + 1):
            window = self._window(self._group_of[e], self._ends(e))
            while not (fits := self._tests.fit([e, *window])) and self._thin_out(window):
                pass  # no earlier window held that obstruction whole
            if fits or turn == _ROUNDS:
                break
            self.obstructions.append(obstruction(self._tests, self._nearest_first(e)))
            together = sorted({*together, *self.obstructions[-1]})
            places = order.places(sorted({self._tier[v] for v in switches(problem, together)}))
            if not self._make_best(remedies(order, self._tests, together, places, self._rng), e):
                break
        del self.missing[e]
        if fits:
            self._tests.keep(e, True)
        else:
            self._leave_out(e)

    def _nearest_first(self, e: int) -> Iterator[int]:
        """The edge, and then the kept ones of its group, by steps along edges and within tiers."""
        problem, tier, group_of = self._problem, self._tier, self._group_of
        yield e
        reached = [(problem.graph_of[e], v) for v in problem.edges[e]]
        seen, given = set(reached), {e}
        for graph, v in reached:
            row, steps = self._members[tier[v]], []
            for f in problem.incident[v]:
                if problem.graph_of[f] != graph:
                    steps += [(problem.graph_of[f], v)] * (len(row) > 1 and group_of[f] == _ALL)
                elif f not in given and f not in self.missing:
                    given.add(f)
                    steps.append((graph, problem.other(f, v)))
                    yield f
            for step in (*steps, *((graph, w) for w in row)):
                if step not in seen:
                    seen.add(step)
                    reached.append(step)

    def _make_best(self, exchanges: list[Exchange], e: int) -> bool:
        """False if none is made."""
        harms: dict[Exchange, int] = {}
        for exchange in exchanges[:_MOST_TRIED]:
            self._order.exchange(*exchange)
            harms[exchange] = self._harm(exchange, e)
            self._order.undo()
            if harms[exchange] < 0:
                break
        best = min(harms, key=harms.__getitem__, default=None)
        if best is None or (harms[best] > 0 and self._rng.random() > _NOISE):
            return False
        self._make(best)
        return True

    def _make(self, exchange: Exchange) -> None:
        self._order.exchange(*exchange)
        for graph, moved in self._moved_edges().items():
            window = self._window(graph, exchange)
            doubtful = [f for f in window if f in moved]
            self._rng.shuffle(doubtful)
            others = [f for f in window if f not in moved]
            if not self._tests.fit(window) and self._tests.fit(others):
                self._put_back(others, doubtful)

    def _harm(self, exchange: Exchange, e: int) -> int:
        """The graphs that the exchange has spoilt, less one if it has made room for ``e``."""
        own, fit = self._group_of[e], self._tests.fit
        others = (graph for graph in self._moved_edges() if graph != own)
        harm = sum(not fit(self._window(graph, exchange)) for graph in others)
        window = self._window(own, [*exchange, *self._ends(e)])
        return harm - 1 if fit([e, *window]) else harm + (not fit(window))

    def _put_back(self, fitting: list[int], doubtful: list[int]) -> None:
        """Add the doubtful edges to the others as far as they fit, by bisection."""
        if self._tests.fit(fitting + doubtful):
            fitting += doubtful
        elif len(doubtful) > 1:
            self._put_back(fitting, doubtful[: len(doubtful) // 2])
            self._put_back(fitting, doubtful[len(doubtful) // 2 :])
        else:
            self._leave_out(doubtful[0])

    def _thin_out(self, edges: list[int]) -> bool:
        """Leave out one of the edges, unless they fit."""
        if (e := self._tests.first_misfit(edges)) >= 0:
            edges.remove(e)
            self._leave_out(e)
        return e >= 0

    def _leave_out(self, e: int) -> None:
        self.missing[e] = None
        self._tests.keep(e, False)

    def _moved_edges(self) -> dict[int, set[int]]:
        """By graph, those at the vertices that the last exchange has moved."""
        edges: dict[int, set[int]] = {}
        for tier in self._order.moved():
            for v in self._members[tier]:
                for e in self._problem.incident[v]:
                    edges.setdefault(self._group_of[e], set()).add(e)
        return edges

    def _ends(self, e: int) -> list[int]:
        return self._order.places([self._tier[v] for v in self._problem.edges[e]])

    def _window(self, graph: int, places: Sequence[int]) -> list[int]:
        return self._tests.window(graph, min(places) - self._margin, max(places) + self._margin)
