"""Putting the leaves, paths and parallel edges that were simplified away back into a drawing.

Each vertex comes back directly before or after a neighbour, so nothing crosses in between.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...model.problem import Problem
from ...model.wiring import BORDER, Wiring
from ..rows import Row, replay


class LeafStep(NamedTuple):
    vertex: int
    edge: int
    neighbour: int
    is_above: bool


class PathStep(NamedTuple):
    edge: int
    vertex: int
    lower: int
    upper: int


class ParallelStep(NamedTuple):
    edge: int
    left: int
    right: int


Step = LeafStep | PathStep | ParallelStep


class Restoring:
    def __init__(self, n: int, ends: list[tuple[int, int]], weight: list[int]) -> None:
        self._ends, self._weight = ends, weight
        self.leaving: list[list[int]] = [[] for _ in range(n)]
        self._arriving: list[list[int]] = [[] for _ in range(n)]
        # The vertices that came back next to each one. The latest is the nearest.
        self._before: list[list[int]] = [[] for _ in range(n)]
        self._after: list[list[int]] = [[] for _ in range(n)]
        self._long: dict[int, list[int]] = {}  # the edges that take over an edge's crossings
        self._beside: dict[int, tuple[int, bool]] = {}  # a source's edge, and if that is its left
        self._events: list[tuple[int, int]] = []

    def start(self, small: Problem, wiring: Wiring, vertices: list[int], edges: list[int]) -> None:
        """``vertices`` and ``edges`` give the small problem's their own numbers."""
        for head, tail, below in replay(small, wiring, Row(len(edges))):
            edge = BORDER if tail == BORDER else edges[tail]
            self._events.append((edges[head] if head >= 0 else ~vertices[~head], edge))
            if head < 0:
                self._beside[v := vertices[~head]] = edge, True
                self._arriving[v] = [edges[e] for e in below]
                self.leaving[v] = [edges[e] for e in wiring.leaving[~head]]

    def undo(self, step: Step) -> None:
        if isinstance(step, LeafStep):
            v, edge, u, is_above = step
            if not is_above:
                fan = self._arriving[u]
                self._beside[v] = (fan[0], False) if fan else self._beside[u]
            (self._after if is_above else self._before)[u].append(v)
            self.leaving[u if is_above else v].insert(0, edge)
            self._arriving[v if is_above else u].insert(0, edge)
            return
        a, b = self._ends[step.edge]
        if isinstance(step, ParallelStep):
            from_a = into_b = self._long[step.edge] = [step.left, step.right]
        else:
            from_a, into_b = [step.lower], [step.upper]
            self._arriving[step.vertex], self.leaving[step.vertex] = [step.lower], [step.upper]
            near_a = self._weight[step.upper] <= self._weight[step.lower]
            (self._after[a] if near_a else self._before[b]).append(step.vertex)
            self._long[step.edge] = into_b if near_a else from_a
        for fan, new in ((self.leaving[a], from_a), (self._arriving[b], into_b)):
            at = fan.index(step.edge)
            fan[at : at + 1] = new

    def events(self) -> Iterator[tuple[int, int]]:
        row = Row(len(self._ends))
        bundle = [[e] for e in range(len(self._ends))]
        for edge in sorted(self._long):
            bundle[edge] = [e for part in self._long[edge] for e in bundle[part]]
        bundle.append([BORDER])
        for head, tail in self._events:
            if head >= 0:
                for left in reversed(bundle[head]):
                    for right in bundle[tail]:
                        row.swap(left, right)
                        yield left, right
                continue
            for v in self._with_restored(~head):
                if self._arriving[v]:
                    left = row.left_of[self._arriving[v][0]]
                else:
                    edge, is_left = self._beside[v]
                    left = bundle[edge][-1] if is_left else row.left_of[bundle[edge][0]]
                row.replace(left, len(self._arriving[v]), self.leaving[v])
                yield ~v, left

    def _with_restored(self, vertex: int) -> Iterator[int]:
        """The vertex among those that came back next to it, or next to those, bottom to top."""
        stack = [vertex]
        while stack:
            v = stack.pop()
            if v < 0:
                yield ~v
            else:
                stack += (*self._after[v], ~v, *reversed(self._before[v]))
