"""Levels for given orders, made without listing the crossings."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...graph.proper import OrderedLevels
from ...graph.traversal import groups
from ...model.problem import Problem
from ...model.rational import Number, tidy
from .graph import LevelledGraph, Requirements


class LevelledOrders(LevelledGraph):
    """A row of bends lies beside a level with a list, or with parallel edges that have to part."""

    def __init__(
        self,
        problem: Problem,
        ordered: OrderedLevels,
        edge_of: Sequence[int],
        requirements: Requirements,
    ) -> None:
        y, copies = [problem.y[v] for v in range(problem.n)], groups(edge_of)
        heights = sorted(set(y))
        lower = {e: v for v, fan in enumerate(ordered.leaving) for e in fan}
        above = {y[v] for v in problem.outgoing} | {y[v] for e, v in lower.items() if copies[e][1:]}
        below = {y[v] for v in problem.incoming}
        rows: dict[Number, list[int]] = {}
        for i, height in enumerate(heights):
            if height in below:
                at = tidy(height - Fraction(height - heights[i - 1], 4))
                rows[at] = ordered.edges_beside(i, above=False)
            rows[height] = ordered.orders[i]
            if height in above:
                at = tidy(height + Fraction(heights[i + 1] - height, 4))
                rows[at] = ordered.edges_beside(i, above=True)
        self._rows, self._copies = list(rows.values()), copies
        self.graph_of, self.ordered = [0] * len(edge_of), range(problem.n)
        ends = [(lower[e], problem.other(e, lower[e])) for e in edge_of]
        super().__init__(ends, y, list(rows), requirements)

    def rows(self) -> Iterator[list[int]]:
        for row in self._rows:
            yield [each for item in row for each in (self._copies[item] if item >= 0 else [item])]

    def crossers(self) -> Sequence[range]:
        """Any two edges may cross, as far as this knows."""
        return [range(len(self.ends))] * len(self.ends)
