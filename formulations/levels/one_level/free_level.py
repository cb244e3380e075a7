"""What it costs to put one item of a level before another, while the levels beside it stay put.

With edges on one side only, two items can cross in both orders only if the stretches between their
outermost neighbours overlap. No other pair is looked at, so the work grows with the crossings and
not with the square of the level.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from uplanar.graph.proper import UNLISTED, LevelGraph, LevelOrders
from uplanar.graph.strong import strong_components
from uplanar.graph.traversal import groups

from ...linear.rows import Integers, Mask, integers

_KEYS = 1 << 31  # for one place; no list is so long
_MOST_ARCS = 1_000_000  # splitting takes a second for so many, and so dense a level seldom splits


def end_keys(graph: LevelGraph, e: int, side: int, place: int) -> tuple[int, int]:
    """How far left and how far right an edge may meet the item at this place, on one scale.

    The end is the lower for side 0. An edge in a list has a key of its own there.
    """
    first, rank = place * _KEYS, graph.ranks[side][e]
    return (first, first + _KEYS - 1) if rank == UNLISTED else (first + rank, first + rank)


class Surroundings:
    """Where the edges of one level's items meet the level above, for side 0, and the one below."""

    def __init__(self, graph: LevelGraph, level: int, orders: LevelOrders) -> None:
        self.pin_rank = {item: i for i, item in enumerate(graph.pinned[level])}
        self._edges: list[dict[int, list[tuple[int, int, int]]]] = [{}, {}]
        for side, beside in enumerate((level + 1, level - 1)):
            for place, item in enumerate(orders[beside] if 0 <= beside < len(orders) else ()):
                for e in graph.edges_at(item, 1 - side):
                    keys = end_keys(graph, e, 1 - side, place)
                    own = self._edges[side].setdefault(graph.item(e, level), [])
                    own.append((*keys, graph.weights[e]))
        self._one_sided = not all(self._edges)

    def edges(self, item: int, side: int) -> list[tuple[int, int, int]]:
        """The ``end_keys`` of each, and its weight."""
        return self._edges[side].get(item, [])

    def degree(self, item: int) -> int:
        return sum(weight for side in (0, 1) for _, _, weight in self.edges(item, side))

    def stretch(self, item: int) -> tuple[int, int]:
        """An item is never better right of one whose stretch lies wholly right of its own."""
        edges = self.edges(item, 0) + self.edges(item, 1)
        if not edges or not self._one_sided:
            return 0, 0
        return min(low for low, _, _ in edges), max(high for _, high, _ in edges)


class _Side:
    """The edges from some items to one fixed level, item by item."""

    def __init__(self, edges: Sequence[Sequence[tuple[int, int, int]]]) -> None:
        self.start = np.cumsum(integers([0, *map(len, edges)]))
        flat = integers([edge for own in edges for edge in own]).reshape(-1, 3)
        self.low, self.high, self.weight = flat.T.copy()

    def crossings(self, u: int, first: int, end: int) -> Integers:
        """With each item from ``first`` up to ``end``: if u is left of it, and if it is right."""
        own, others = slice(*self.start[u : u + 2]), slice(self.start[first], self.start[end])
        sums = np.zeros((2, others.stop - others.start + 1), np.int64)
        keys = (-self.low[own], -self.high[others]), (self.high[own], self.low[others])
        for row, (mine, theirs) in enumerate(keys):
            order = np.argsort(mine)
            weights = np.concatenate(([0], np.cumsum(self.weight[own][order])))
            passed = weights[np.searchsorted(mine[order], theirs)]
            np.cumsum(passed * self.weight[others], out=sums[row, 1:])
        return np.diff(sums[:, self.start[first : end + 1] - others.start])


class FreeLevel:
    """The items are known by their index in ``items``."""

    def __init__(self, graph: LevelGraph, items: Sequence[int], around: Surroundings) -> None:
        self.items = items
        sides = (_Side([around.edges(item, side) for item in items]) for side in (0, 1))
        self._sides = [side for side in sides if len(side.weight)]
        self._pin = integers([around.pin_rank.get(item, -1) for item in items])
        # The weight of each item that is an edge, which may cross another such on both sides.
        self._passing = integers([graph.weights[item] if item >= 0 else 0 for item in items])
        self.degrees = integers([around.degree(item) for item in items])
        self.low, self.high = integers([around.stretch(item) for item in items]).reshape(-1, 2).T

    def crossings(self, u: int, first: int, end: int) -> Integers:
        """The pairs that cross if u is left of each of these items, and if it is right."""
        each = [side.crossings(u, first, end) for side in self._sides]
        total = sum(each, np.zeros((2, end - first), np.int64))
        if len(each) == 2 and self._passing[u]:
            total -= np.minimum(*each) * (self._passing[first:end] > 0)
        return total

    def table(self) -> tuple[Integers, Mask, list[int]]:
        """The arguments of ``LinearOrdering``."""
        n, free = len(self.items), self._pin < 0
        gains = np.empty((n, n), np.int64)
        for u in range(n):
            left, right = self.crossings(u, 0, n)
            gains[u] = right - left
        before = (self._pin[:, None] < self._pin) & ~free[:, None]
        before |= (self.high[:, None] < self.low) & free[:, None] & free
        return gains, before, (self.degrees * free).tolist()

    def split(self) -> tuple[int, list[list[int]]]:
        """The sum over all pairs of their better order's cost, and parts to be ordered alone.

        The parts are the strong components of "is better left of", from left to right. The items
        must be sorted by ``low``.
        """
        n, least, count = len(self.items), 0, 0
        ends = np.searchsorted(self.low, self.high, "right").tolist()
        arcs: list[tuple[int, int]] = []
        for u, end in enumerate(ends):
            if end > u + 1:
                left, right = self.crossings(u, u + 1, end)
                least += int(np.minimum(left, right).sum())
                if (count := count + end - u - 1) <= _MOST_ARCS:
                    arcs += ((u, v) for v in (u + 1 + np.flatnonzero(left < right)).tolist())
                    arcs += ((v, u) for v in (u + 1 + np.flatnonzero(left > right)).tolist())
        if count > _MOST_ARCS:
            return least, [list(self.items)]
        # The node n + v stands for all items from v on, so that disjoint stretches need few arcs.
        for u, end in enumerate(ends):
            arcs += (u, n + end), (n + u, u), (n + u, n + u + 1)
        pins = np.argsort(self._pin)[(self._pin < 0).sum() :].tolist()
        arcs += pairwise(pins)
        parts = groups(strong_components(2 * n + 1, arcs))
        return least, [own for part in parts if (own := [self.items[u] for u in part if u < n])]
