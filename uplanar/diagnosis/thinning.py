"""Quick answers for ``minimize="edges"``: draw with few crossings, and delete an edge of each.

A spanning forest comes first, since that is drawn at once. Then the other edges are offered in
batches, and a round counts if it keeps more than the one before.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from heapq import heapify, heappop, heappush

from ..answer_checks.drawing import check_own_drawing
from ..coordinates.build import build
from ..crossings.budget import WORK_PER_SECOND
from ..crossings.rows import restricted
from ..crossings.search.anytime import few_crossings
from ..graph.elements import Element, without
from ..graph.traversal import groups
from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..model.wiring import Wiring
from ..presolve.refute import unsound
from ..runtime.limits import Deadline
from .rising import rising_edges

_BATCH = 200  # edges
_FAILURES = 4  # rounds in a row that gain nothing


class Thinning:
    """Edges are those of the whole instance's problem, unless a method says otherwise."""

    def __init__(self, instance: Instance, candidates: Sequence[Element]) -> None:
        self._instance, self._candidates = instance, candidates
        self._problem = problem = normalise(instance)[0]
        self._number = {key: e for e, key in enumerate(_keys(problem))}
        index = {v: i for i, v in enumerate(instance.vertices)}
        self._edge_of = [
            self._find(each.graph, *map(index.__getitem__, each.vertices)) for each in candidates
        ]
        self._copies = list(map(len, groups(self._edge_of)))

    def answers(
        self, deadline: Deadline, seed: int
    ) -> Iterator[tuple[list[int], Callable[[], Drawing]]]:
        """Ever more of the candidates that can be kept, each time with a way to draw them."""
        usable = rising_edges(self._problem, self._copies)
        if self._problem.x and unsound(self._part(usable)[1], deadline):
            usable = [e for e in usable if e not in self._problem.drawn]
            if unsound(self._part(usable)[1], deadline):
                return
        tried, waiting = _forest_and_rest(self._problem, usable, self._copies)
        kept: list[int] = []
        best, failures, batch = -1, 0, _BATCH
        while failures < _FAILURES:
            deadline.check()
            found, draw = self._round(tried, deadline.part(0.5), seed := seed + 1)
            failures += 1
            if draw and (weight := sum(self._copies[e] for e in found)) > best:
                kept, best, failures = found, weight, 0
                yield self._candidates_of(kept), draw
            else:
                batch = max(1, min(batch, len(waiting)) // 3)
            waiting += sorted(set(tried).difference(kept))
            if not waiting:
                return
            tried, waiting = kept + waiting[:batch], waiting[batch:]

    def _round(
        self, edges: list[int], deadline: Deadline, seed: int
    ) -> tuple[list[int], Callable[[], Drawing] | None]:
        _, part, edge_of = self._part(edges)
        copies = list(map(len, groups(edge_of)))
        work = WORK_PER_SECOND * min(0.5, len(edges) ** 2 / 2e5)
        if (wiring := few_crossings(part, copies, work, seed=seed, deadline=deadline)) is None:
            return [], None
        names = [self._find(*key) for key in _keys(part)]
        kept = [names[e] for e in _uncrossed(part, copies, wiring)]
        return kept, partial(self._draw, kept, part, names, wiring)

    def _draw(self, kept: list[int], part: Problem, names: list[int], wiring: Wiring) -> Drawing:
        """The wiring is that of a larger ``part``, whose edges have these ``names``."""
        instance, problem, edge_of = self._part(kept)
        new = {self._find(*key): e for e, key in enumerate(_keys(problem))}
        wiring = restricted(part, wiring, {e: new[n] for e, n in enumerate(names) if n in new})
        drawing = build(instance, problem, edge_of, wiring)
        check_own_drawing(instance, drawing)
        return drawing

    def _find(self, graph: int, u: int, v: int) -> int:
        return self._number[(graph, u, v) if (graph, u, v) in self._number else (graph, v, u)]

    def _candidates_of(self, edges: Collection[int]) -> list[int]:
        edges = set(edges)
        return [i for i, e in enumerate(self._edge_of) if e in edges]

    def _part(self, edges: Collection[int]) -> tuple[Instance, Problem, list[int]]:
        edges = set(edges)
        dropped = [each for each, e in zip(self._candidates, self._edge_of) if e not in edges]
        instance = without(self._instance, dropped)
        return instance, *normalise(instance)


def _keys(problem: Problem) -> list[tuple[int, int, int]]:
    return [(graph, u, v) for graph, (u, v) in zip(problem.graph_of, problem.edges)]


def _forest_and_rest(
    problem: Problem, edges: list[int], copies: Sequence[int]
) -> tuple[list[int], list[int]]:
    """A breadth-first forest of these edges, and the others by the cycle that each closes."""
    usable = set(edges)
    parent: dict[int, int] = {}
    depth, forest = [0] * problem.n, []
    for root in sorted(range(problem.n), key=lambda v: -len(problem.incident[v])):
        reached = [] if root in parent else [root]
        parent.setdefault(root, root)
        for v in reached:
            for e in problem.incident[v]:
                if e in usable and (w := problem.other(e, v)) not in parent:
                    parent[w], depth[w] = v, depth[v] + 1
                    forest.append(e)
                    reached.append(w)

    def length(e: int) -> float:
        (u, v), steps = problem.edges[e], 0
        while u != v and steps < 30:
            u, v = (parent[u], v) if depth[u] > depth[v] else (u, parent[v])
            steps += 1
        return steps / copies[e]

    return forest, sorted(usable.difference(forest), key=length)


def _uncrossed(problem: Problem, copies: Sequence[int], wiring: Wiring) -> list[int]:
    """Edges of which no two cross. The one that costs the least to keep is always taken next."""
    crosses: list[set[int]] = [set() for _ in copies]
    for e, f in wiring.events:
        if e >= 0 and problem.graph_of[e] == problem.graph_of[f]:
            crosses[e].add(f)
            crosses[f].add(e)
    cost = Counter({e: sum(copies[f] for f in own) for e, own in enumerate(crosses)})
    heap = [(cost[e] / copies[e], e) for e in cost]
    heapify(heap)
    kept = []
    while heap:
        if (e := heappop(heap)[1]) in cost:
            kept.append(e)
            gone = [f for f in (e, *crosses[e]) if cost.pop(f, None) is not None]
            for f in gone:
                for g in crosses[f] & cost.keys():
                    cost[g] -= copies[f]
                    heappush(heap, (cost[g] / copies[g], g))
    return kept
