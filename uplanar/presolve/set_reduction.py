"""Removing vertices of several edge sets that can always be put back, in near-linear time.

A vertex has one height for all the sets, so it must be able to return at the same height in each.
It goes if it has no position, and a neighbour u such that each set with an edge at it has

- the edge to u and no other on that side: it returns just beside the height of u;
- at most one edge on the other side: the two become one edge, or lie beside one that was there.

A set that has no edge at the vertex is no obstacle, since its edges can bend round it.
"""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..model.problem import Problem
from ..model.witness import Refusal, Witness, ranks
from ..runtime.limits import Deadline

Fans = tuple[dict[int, int], dict[int, int]]  # the edge to each lower and each upper neighbour


class _Removal(NamedTuple):
    vertex: int
    neighbour: int
    side: int  # 0 if the neighbour is below, and 1 if above
    paths: dict[int, list[int]]  # by graph, the item that its edges return beside, and those edges


class SetReduction:
    """``kernel`` has the same answer as the problem, and ``lift`` carries a witness back."""

    def __init__(self, problem: Problem, deadline: Deadline) -> None:
        self.kernel = self._problem = problem
        self._ends, self._graph_of = problem.edges[:], problem.graph_of[:]  # new edges follow
        self._halves: dict[int, tuple[int, int]] = {}  # of each new edge
        self._fans: list[dict[int, Fans]] = [{} for _ in range(problem.n)]  # by graph
        for e in deadline.watch(range(len(problem.edges))):
            self._attach(e)
        self._removals: list[_Removal] = []
        waiting = list(range(problem.n))
        for v in deadline.watch(waiting):
            for side in (0, 1):
                if v not in problem.y and self._can_go(v, side):
                    waiting += self._remove(v, side)
        if self._removals:
            self._make_kernel()
        del self._fans

    def _attach(self, e: int) -> None:
        for side, (v, w) in enumerate((self._ends[e][::-1], self._ends[e])):
            self._fans[v].setdefault(self._graph_of[e], ({}, {}))[side][w] = e

    def _can_go(self, v: int, side: int) -> bool:
        neighbours: set[int] = set()
        for fans in self._fans[v].values():
            if len(fans[side]) != 1 or len(fans[1 - side]) > 1:
                return False
            neighbours.update(fans[side])
            if len(neighbours) > 1:
                return False
        return bool(neighbours)

    def _remove(self, v: int, side: int) -> set[int]:
        """Returns the neighbours that it had."""
        paths, neighbours = {}, set()
        for graph, fans in self._fans[v].items():
            ((u, e),) = fans[side].items()
            at_u = self._fans[u][graph]
            del at_u[1 - side][v]
            for w in fans[1 - side]:
                del self._fans[w][graph][side][v]
                if w not in at_u[1 - side]:
                    self._halves[len(self._ends)] = e, fans[1 - side][w]
                    self._ends.append((w, u) if side else (u, w))
                    self._graph_of.append(graph)
                    self._attach(len(self._ends) - 1)
                paths[graph] = [at_u[1 - side][w], e, fans[1 - side][w]]
                neighbours.add(w)
            if graph not in paths:
                paths[graph] = [next(reversed((at_u[0] or at_u[1]).values()), ~u), e]
                if not any(at_u):
                    del self._fans[u][graph]
        self._fans[v] = {}
        self._removals.append(_Removal(v, u, side, paths))
        return neighbours | {u}

    def _make_kernel(self) -> None:
        gone = {removal.vertex for removal in self._removals}
        self._vertices = [v for v in range(self._problem.n) if v not in gone]
        self._edges = [e for e, ends in enumerate(self._ends) if gone.isdisjoint(ends)]
        directed = [True] * len(self._ends)
        grown = replace(self._problem, edges=self._ends, directed=directed, graph_of=self._graph_of)
        self.kernel = grown.part(self._vertices, self._edges)

    def blame(self, refusal: Refusal) -> Refusal:
        """The kernel's refusal in the problem's numbers, with the paths that edges stand for."""
        if self.kernel is self._problem:
            return refusal
        refusal = refusal.renamed(self._vertices)
        pairs = set(refusal.edges)
        blamed = [e for e in self._edges if self._ends[e] in pairs]
        for e in blamed:
            blamed += self._halves.get(e, ())
        edges = list(dict.fromkeys(self._ends[e] for e in blamed if e not in self._halves))
        vertices = dict.fromkeys([*refusal.vertices, *(v for edge in edges for v in edge)])
        return replace(refusal, vertices=list(vertices), edges=edges)

    def lift(self, witness: Witness) -> Witness:
        if self.kernel is self._problem:
            return witness
        problem, n = self._problem, self._problem.n
        # A vertex that returns has a level of its own, named as it is. Those of the kernel follow.
        level = dict(zip(self._vertices, (n + rank for rank in ranks(witness.height))))
        levels = _Chain(sorted(set(level.values())))
        gone = [~removal.vertex for removal in self._removals]
        orders = [
            _Chain(gone + [self._edges[i] if i >= 0 else ~self._vertices[~i] for i in order])
            for order in witness.orders
        ]
        for v, u, side, paths in reversed(self._removals):
            levels.insert(v, level.get(u, u), 1 - side)
            for graph, (beside, *edges) in paths.items():
                for e in edges:
                    orders[graph].insert(e, beside, 1)
        height = {each: i for i, each in enumerate(levels.items())}
        covered = {(g, ~v) for g, ends in zip(problem.graph_of, problem.edges) for v in ends}
        lifted = [
            [i for i in order.items() if i < len(problem.edges) and (graph, i) not in covered]
            for graph, order in enumerate(orders)
        ]
        return Witness([height[level.get(v, v)] for v in range(n)], lifted)


class _Chain:
    """A list that takes an item beside another in constant time."""

    def __init__(self, items: list[int]) -> None:
        pairs = list(pairwise([None, *items, None]))
        self._beside = {b: a for a, b in pairs}, dict(pairs)

    def insert(self, item: int, other: int, side: int) -> None:
        """Before the other one if ``side`` is 0, and after it if that is 1."""
        ahead, behind = self._beside[side], self._beside[1 - side]
        ahead[item], behind[item] = ahead[other], other
        ahead[other] = behind[ahead[item]] = item

    def items(self) -> list[int]:
        items: list[int] = []
        item = None
        while (item := self._beside[1][item]) is not None:
            items.append(item)
        return items
