"""Which edges of a problem bear on each other.

An obstruction need not be connected. Two paths also meet if they have pins on one level, or if one
is drawn and passes a pin of the other. Setting up takes O(m log m) time, and a ball or a band then
takes time in proportion to the edges at its vertices.
"""

from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise
from math import inf

from ...graph.traversal import successors, topological_order
from ...model.problem import Problem
from ...runtime.limits import NEVER


class Nearness:
    """Among some of the edges of a sound problem, or else all."""

    def __init__(self, problem: Problem, edges: Sequence[int] | None = None) -> None:
        self.problem = problem
        self.edges = range(len(problem.edges)) if edges is None else edges
        self._at: Sequence[list[int]] = problem.incident
        if edges is not None:
            self._at = [[] for _ in range(problem.n)]
            for e in edges:
                for v in problem.edges[e]:
                    self._at[v].append(e)

    @cached_property
    def vertices(self) -> list[int]:
        return [v for v, edges in enumerate(self._at) if edges]

    @cached_property
    def beside(self) -> dict[int, list[int]]:
        """For a pin, the next pins along its level, and the ends of the drawn edges next to it."""
        problem, x, y = self.problem, self.problem.x, self.problem.y
        if problem.any_direction:
            return {}
        pins = sorted((v for v in x if self._at[v]), key=lambda v: (y[v], x[v]))
        pairs = [(u, v) for u, v in pairwise(pins) if y[u] == y[v]]
        if problem.drawn:
            walls = problem.arrangement(NEVER).beside
            pairs += ((v, w) for v in pins for e in walls[v] if e >= 0 for w in problem.edges[e])
        beside: dict[int, list[int]] = {}
        for u, v in pairs:
            beside.setdefault(u, []).append(v)
            beside.setdefault(v, []).append(u)
        return beside

    @cached_property
    def upwards(self) -> list[int]:
        """The vertices level by level and from the left, or else in topological order.

        A free vertex follows the later of the two fixed ones that are nearest to it.
        """
        problem, x, y = self.problem, self.problem.x, self.problem.y
        arcs = (edge for edge, directed in zip(problem.edges, problem.directed) if directed)
        rising = topological_order(successors(problem.n, arcs))  # less those on or after a cycle
        order = [v for v in dict.fromkeys(chain(rising, self.vertices)) if self._at[v]]
        place = {v: i for i, v in enumerate(sorted(y, key=lambda v: (y[v], x.get(v, 0))))}
        nearest = problem.once(_nearest_fixed)
        return sorted(order, key=lambda v: max((place[w] for w, _, _ in nearest[v]), default=0))

    @cached_property
    def _place(self) -> dict[int, int]:
        return {v: i for i, v in enumerate(self.upwards)}

    def upwards_from(self, v: int) -> Iterator[int]:
        return map(self.upwards.__getitem__, range(self._place[v], len(self.upwards)))

    def outwards(self, centres: Iterable[int], sideways: bool) -> Iterator[int]:
        """Breadth first along the edges, and if ``sideways`` also from a pin to those beside it.

        A free vertex then brings its fixed neighbours at once, since half a path blocks nothing.
        """
        queue = deque(dict.fromkeys(centres))
        seen, fixed = set(queue), self.problem.y
        beside = self.beside if sideways else {}
        while queue:
            yield (v := queue.popleft())
            for w in chain(self._neighbours(v), beside.get(v, ())):
                if w not in seen:
                    seen.add(w)
                    at_once = sideways and w in fixed and v not in fixed
                    (queue.appendleft if at_once else queue.append)(w)

    def spanned(self, vertices: Iterable[int], count: float) -> tuple[list[int], list[int]]:
        """The fewest vertices from the start that have so many edges between them, and those."""
        taken: dict[int, None] = {}
        edges: list[int] = []
        other = self.problem.other
        for v in vertices:
            taken[v] = None
            edges += (e for e in self._at[v] if other(e, v) in taken)
            if len(edges) >= count:
                break
        return list(taken), edges

    def _neighbours(self, v: int) -> list[int]:
        other = self.problem.other
        return [other(e, v) for e in self._at[v]]


def slack(problem: Problem) -> list[float]:
    """For each edge, the free vertices on the shortest path through it between two fixed ones.

    A path can turn only at a free vertex, so the fewer it has, the less it can get out of the way.
    """
    nearest = problem.once(_nearest_fixed)
    return [
        min(
            (
                i + j
                for a, i, by_a in nearest[u]
                for b, j, by_b in nearest[v]
                if a != b and e not in (by_a, by_b)
            ),
            default=inf,
        )
        for e, (u, v) in enumerate(problem.edges)
    ]


def _nearest_fixed(problem: Problem) -> list[list[tuple[int, int, int]]]:
    """For each vertex, up to two fixed ones, with the length and the last edge of a way from each.

    No way passes a fixed vertex.
    """
    nearest: list[list[tuple[int, int, int]]] = [[] for _ in range(problem.n)]
    queue = [(v, v, 0, -1) for v in problem.y]
    for v, origin, distance, came in queue:
        known = nearest[v]
        if len(known) < 2 and not (known and known[0][0] == origin):
            known.append((origin, distance, came))
            for e in problem.incident[v]:
                if (w := problem.other(e, v)) not in problem.y:
                    queue.append((w, origin, distance + 1, e))
    return nearest


def without_loose_ends(problem: Problem, edges: Sequence[int]) -> list[int]:
    """Less the trees that no constraint is near, which can always be drawn small."""
    degree = Counter(v for e in edges for v in problem.edges[e])
    kept = dict.fromkeys(edges)
    orders = problem.incoming, problem.outgoing, problem.rotation
    leaves = [v for v in degree if degree[v] == 1 and v not in problem.y]
    for v in leaves:
        for e in problem.incident[v]:
            w = problem.other(e, v)
            if e in kept and not any(w in table for table in orders):
                del kept[e]
                degree[w] -= 1
                if degree[w] == 1 and w not in problem.y:
                    leaves.append(w)
    return list(kept)
