"""Levels for a witness.

``wirings.py`` does this for a drawing with crossings. A witness has more: one left-to-right order
of all its edges. That lets the engines for large drawings do without the rows, which can be of
quadratic size. The order also gives heights in near-linear time, where the completion of a
wiring needs a set of vertices for each edge.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import pairwise

from ...graph.rows import rows_of_order
from ...model.problem import Problem
from ...model.rational import Number, proportional, tidy
from ...model.witness import ranks
from ..rounding import unit_for
from .edge_order import EdgeOrder
from .graph import LevelledGraph, Requirements
from .heights import Arc, assign, total_rise

_MOST_ROUNDS = 8  # of compaction: twice through its four ways to choose columns
_COMPACTING_WORK = 5_000  # edges in all rounds, so that a large graph gets only one


class LevelledWitness(LevelledGraph):
    """One graph of a witness. All its edges keep their order, so the embedding stays."""

    def __init__(
        self, order: EdgeOrder, ends: Sequence[Arc], y: Sequence[Number], requirements: Requirements
    ) -> None:
        levels = sorted({*y, *(point[1] for line in requirements.drawn.values() for point in line)})
        if len(set(ends)) < len(ends):  # parallel copies need a level on which to part
            following = dict(pairwise(levels))
            for (u, v), copies in Counter(ends).items():
                if copies > 1 and following[y[u]] == y[v]:
                    levels.append(tidy(Fraction(y[u] + y[v], 2)))
        super().__init__(ends, y, sorted(set(levels)), requirements)
        self.order, self.graph_of, self.ordered = order, [0] * len(ends), range(order.n)

    def columns(self) -> Mapping[int, float]:
        column = self.order.columns(self.level)
        x = {item: at / 2 for item, at in zip(self.order.items, column)}
        return x | {
            ~v: (column[own[0]] + column[own[-1]]) / 4 for v, own in enumerate(self.order.own)
        }

    def rows(self) -> Iterator[list[int]]:
        return rows_of_order(self.order.items, self.ends, self.level)

    def crossers(self) -> Sequence[Collection[int]]:
        return [()] * len(self.ends)

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """The lowest and the highest level of each item of the order. A vertex passes none."""
        level, ends = self.level, self.ends
        return [
            (level[ends[e][0]], level[ends[e][1]]) if e >= 0 else (0, 0) for e in self.order.items
        ]

    @cached_property
    def y(self) -> Sequence[Number]:
        """The levels' heights in proportion, as integers if those are short enough."""
        return proportional(self.levels)

    @cached_property
    def width(self) -> int:
        return self.order.width(self.level)

    @cached_property
    def extent(self) -> tuple[Number, Number]:
        """The least and greatest x that is given."""
        given = [*self.pins.values(), *(x for line in self.drawn.values() for x, _ in line)]
        return min(given), max(given)

    @cached_property
    def unit(self) -> Number:
        """A good distance between neighbours on a level."""
        if self.extent[0] < self.extent[1]:
            return unit_for(self.extent, self.width)
        return unit_for(self.levels, len(self.levels))


def compacted(
    problem: Problem, order: EdgeOrder, ends: Sequence[Arc], height: list[int]
) -> tuple[EdgeOrder, list[Number]]:
    """Let vertices slide past those that they are not stacked on, a few times over."""
    surplus = [len(up) - len(down) for up, down in zip(order.up, order.down)]
    rounds = max(1, min(_MOST_ROUNDS, _COMPACTING_WORK // (len(order.items) + 1)))
    length = partial(total_rise, ends)
    start: tuple[EdgeOrder, list[Number]] = order, list(height)
    for i in range(rounds):
        if i % 4 < 2:
            column = order.gathered(height, downward=i % 2 == 1)
        else:
            column = order.columns(height, lean=1 if i % 2 else -1)
        arcs = set(order.stacking(height, column))
        y = assign(problem.n, arcs, problem.y, surplus)
        if not problem.y:
            # Hanging from the top suits some graphs, and standing on the ground others.
            flipped = assign(problem.n, {(v, u) for u, v in arcs}, {}, [-s for s in surplus])
            y = min(y, [-h for h in flipped], key=length)
            y = list(ranks(y))
        height = ranks(y)
        order = EdgeOrder(problem.n, ends, [item for _, item in sorted(zip(column, order.items))])
    return start if not problem.y and length(start[1]) <= length(y) else (order, y)


def shared_heights(problem: Problem, height: list[int]) -> list[Number]:
    """The levels stay as they are, for a binding witness or for several graphs that share them."""
    count = len(set(height))
    fixed = {height[v]: y for v, y in problem.y.items()}
    y = assign(count, list(pairwise(range(count))), fixed, [0] * count)
    return [y[level] for level in height]
