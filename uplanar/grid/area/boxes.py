"""Which boxes can hold a graph, as far as counting tells, and so a lower bound on the area."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import accumulate, count
from math import gcd, inf

from ..problem import GridProblem, RowRanges

Sides = tuple[int, int]  # a width and a height

_MOST_BANDS = 24  # of rows that are counted, and of fans; the commonest say nearly all
_MOST_COUNTED_POINTS = 500  # in a larger box the directions are only estimated from above


class BoxBounds:
    """No drawing, with or without crossings, is lower or narrower than these say."""

    def __init__(self, grid: GridProblem) -> None:
        self._grid, problem = grid, grid.problem
        n, self._fixed = problem.n, {v: int(y) for v, y in problem.y.items()}
        arcs = [edge for edge, directed in zip(problem.edges, problem.directed) if directed]
        rows = RowRanges(replace(grid, height=None))
        self.after = after = rows.after
        self.rising, self.lowest, self._ceiling = rows.rising, rows.low, rows.high
        self._above = [0] * n  # the longest path from each vertex
        for v in reversed(self.rising):
            for w in after[v]:
                self._above[v] = max(self._above[v], self._above[w] + 1)
        self.least_height = max([*self.lowest, 1 if problem.edges else 0])

        entering = Counter(w for _, w in arcs)
        # Each fan has so many edges, and so many rows are on the wrong side of it or level with it.
        fans = {(len(after[v]), self.lowest[v]) for v in range(n)}
        fans |= {(entering[v], self._above[v]) for v in range(n)}
        self._fans = sorted(fans, reverse=True)[:_MOST_BANDS]
        spare = Counter(zip(self.lowest, self._above))
        # Each band leaves out so many rows, and has so many vertices.
        self._bands = [(0, n)] + [
            (below + above, sum(k for (b, a), k in spare.items() if b >= below and a >= above))
            for (below, above), _ in spare.most_common(_MOST_BANDS)
        ]
        paths = len(problem.edges) == n - len(set(problem.components))
        paths = paths and all(len(own) <= 2 for own in problem.incident)
        pinned = max(map(int, problem.x.values()), default=0)
        level = max(Counter(self._fixed.values()).values(), default=1)
        self.narrowest = max(pinned, level - 1, 0 if paths else 1)

    def highest(self, height: int) -> list[int]:
        """For each vertex, in a box of this height."""
        return [int(min(height - above, top)) for above, top in zip(self._above, self._ceiling)]

    def least_width(self, height: int) -> int:
        """For a height of ``least_height`` or more."""
        width = max(self.narrowest, *(-(-k // (height + 1 - out)) - 1 for out, k in self._bands))
        for edges, out in self._fans:
            if edges > 1:
                rows = height - out
                width = max(width, -(-(edges - 1) // rows))
                while not _has_directions(width, rows, edges):
                    width += 1
        return width

    def may_hold(self, box: Sides) -> bool:
        (width, height), (most_width, most_height) = box, self._most()
        high_enough = self.least_height <= height <= most_height
        return high_enough and self.least_width(height) <= width <= most_width

    def widest_within(self, area: int) -> Iterator[Sides]:
        """Every box of at most this area that may hold a drawing lies in one of these."""
        most_width, most_height = self._most()
        height = self.least_height
        while height <= most_height and (columns := area // (height + 1)) > self.narrowest:
            width = int(min(columns - 1, most_width))
            height = int(min(area // (width + 1) - 1, most_height))
            if self.may_hold((width, height)):
                yield width, height
            height += 1

    def least_area(self) -> int:
        """Of the boxes in the given one that may hold a drawing, or 1 if none may."""
        least, (most_width, most_height) = inf, self._most()
        for height in count(self.least_height):
            if height > most_height or (height + 1) * (self.narrowest + 1) >= least:
                break
            if (width := self.least_width(height)) <= most_width:
                least = min(least, (width + 1) * (height + 1))
            elif height > self.least_height + self._grid.problem.n:
                break  # with a row to spare for each vertex, more rows do not lessen the width
        return int(least) if least < inf else 1

    def _most(self) -> tuple[float, float]:
        width, height = self._grid.width, self._grid.height
        return inf if width is None else width, inf if height is None else height


def _has_directions(width: int, rows: int, count: int) -> bool:
    """False only if sure. Each point of the next row and column has a direction of its own."""
    is_plain = width + rows >= count or rows * width > _MOST_COUNTED_POINTS
    return is_plain or _directions(width, rows) >= count


@cache
def _directions(width: int, rows: int) -> int:
    """The most directions in which a point sees others in the next so many rows of a box."""
    aside = [0, *accumulate(_seen(dx, rows) for dx in range(1, width + 1))]
    return 1 + max(left + right for left, right in zip(aside, reversed(aside)))


@cache
def _seen(dx: int, rows: int) -> int:
    """How many points of a column so far away are hidden by no other."""
    return sum(gcd(dx, dy) == 1 for dy in range(1, rows + 1))


def least_area(grid: GridProblem) -> int:
    """A bound from the vertices in bands of rows and the edges at a vertex, in near-linear time."""
    return BoxBounds(grid).least_area()
