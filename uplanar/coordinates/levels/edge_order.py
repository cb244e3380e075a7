"""A witness's order of edges: columns for it, and the heights that must stay apart."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ...graph.differences import from_both_sides
from ...graph.traversal import groups
from ...model.witness import ranks


class EdgeOrder:
    """One graph of a witness. ``order`` is the witness's; ``ends`` has the lower end first."""

    def __init__(self, n: int, ends: Sequence[tuple[int, int]], order: Sequence[int]) -> None:
        self.n = n
        # From here on an edge, or a vertex that has none, is known by its place in the order.
        self.items = order
        self.down: list[list[int]] = [[] for _ in range(n)]
        self.up: list[list[int]] = [[] for _ in range(n)]
        self.own: list[list[int]] = [[] for _ in range(n)]
        for place, item in enumerate(order):
            for v in ends[item] if item >= 0 else (~item,):
                self.own[v].append(place)
            if item >= 0:
                self.up[ends[item][0]].append(place)
                self.down[ends[item][1]].append(place)

    def levels(self, height: Sequence[int]) -> list[list[int]]:
        """The vertices at each height, left to right."""
        return [sorted(row, key=lambda v: self.own[v][0]) for row in groups(height)]

    def width(self, height: Sequence[int]) -> int:
        """The most vertices and passing edges on one level."""
        most = passing = 0
        for row in groups(height):
            passing -= sum(len(self.down[v]) for v in row)
            most = max(most, passing + len(row))
            passing += sum(len(self.up[v]) for v in row)
        return most

    def columns(self, height: Sequence[int], lean: int = 0) -> list[int]:
        """A column for each item, two or more from its neighbours'.

        They are packed to the left if ``lean`` is -1, to the right if 1, and centred if 0.
        """
        count = len(self.items)
        # Two more nodes for each vertex mark the left and right end of its edges' columns.
        gaps: list[tuple[int, int, int]] = []
        row: list[int] = []
        for level in self.levels(height):
            gaps += ((count + 2 * u + 1, count + 2 * v, 1) for u, v in pairwise(level))
            for v in level:
                left, right, own = count + 2 * v, count + 2 * v + 1, self.own[v]
                gaps += ((left, place, 0) for place in own)
                gaps += ((place, right, 0) for place in own)
                gaps += ((a, b, 1) for a, b in pairwise(self.up[v]))
                start, stop = bisect_left(row, own[0]), bisect_right(row, own[-1])
                if start:
                    gaps.append((row[start - 1], left, 1))
                if stop < len(row):
                    gaps.append((right, row[stop], 1))
                row[start:stop] = self.up[v]
        early, from_right = from_both_sides(count + 2 * self.n, gaps)
        width = max(early, default=0)
        return [(1 - lean) * early[i] + (1 + lean) * (width - from_right[i]) for i in range(count)]

    def gathered(self, height: Sequence[int], downward: bool) -> list[int]:
        """A column of its own for each item, next to those of the edges that it continues."""
        before, after = (self.up, self.down) if downward else (self.down, self.up)
        following = {-1: -1}
        row: list[int] = []
        for level in self.levels(height)[:: -1 if downward else 1]:
            last = reached = -1  # the previous vertex's last item, in the new order and the old
            for v in level:
                own = self.own[v]
                start, stop = bisect_left(row, own[0]), bisect_right(row, own[-1])
                if before[v]:
                    last = before[v][-1]
                elif start and row[start - 1] > reached:
                    last = row[start - 1]
                for place in after[v] if before[v] else own:
                    following[place], following[last] = following[last], place
                    last = place
                row[start:stop] = after[v]
                reached = own[-1]
        column = [0] * len(self.items)
        place = -1
        for i in range(len(column)):
            place = following[place]
            column[place] = i
        return column

    def stacking(self, height: Sequence[int], column: Sequence[int]) -> Iterator[tuple[int, int]]:
        """Pairs that must keep their vertical order: those whose ranges of columns overlap.

        Any heights that respect them, with the items sorted by column, are again a witness.
        """
        # The skyline: from starts[i] on, owners[i] is the highest vertex so far.
        starts, owners = [min(column, default=0) - 1], [-1]
        for level in groups(ranks(height)):
            for v in level:
                span = [column[place] for place in self.own[v]]
                low, high = min(span), max(span) + 1
                i, j = bisect_right(starts, low) - 1, bisect_left(starts, high)
                yield from ((u, v) for u in owners[i:j] if u >= 0)
                rest = bisect_right(starts, high)
                i = bisect_left(starts, low)
                starts[i:rest], owners[i:rest] = [low, high], [v, owners[rest - 1]]
