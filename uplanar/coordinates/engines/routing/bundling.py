"""The x-coordinates where many edges must wind among the same pins.

Such a drawing has quadratically many bends, but each edge differs from the one before only near a
few pins. So one polyline, the *front*, spans all the levels and moves from left to right through
the witness's order, and is rerouted locally to get past each pin. An edge is a copy of its part of
the front, moved right by a tiny step for each place in the order. The front never moves left, so
the copies are strictly in order on every level, and a bend costs little more than writing it down.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from itertools import pairwise

from ....errors import InputError
from ....model.rational import Number, Point, tidy, x_at
from ...levels.graph import PlacedGraph
from ...levels.witnesses import LevelledWitness
from ...rounding import power_of_two
from . import tuning
from .channel import Channel, trace


def bundle(graph: LevelledWitness, reach: int) -> PlacedGraph:
    """The front is rerouted up to ``reach`` levels below and above a pin."""
    order, level, levels = graph.order, graph.level, graph.levels
    # The fixed x on each level by place, and the levels on which each place has one.
    fixed: list[dict[int, Number]] = [{} for _ in levels]
    due: list[list[range]] = [[] for _ in order.items]
    for v, value in graph.pins.items():
        fixed[level[v]][order.own[v][0]] = value
        due[order.own[v][0]].append(range(level[v], level[v] + 1))
    for place, (e, (low, high)) in enumerate(zip(order.items, graph.spans)):
        if e in graph.drawn and high - low > 1:
            due[place].append(range(low + 1, high))
            for i in range(low + 1, high):
                fixed[i][place] = x_at(graph.drawn[e], levels[i])
    rows = [sorted(row.items()) for row in fixed]
    narrowest = min([graph.unit, *(b - a for row in rows for (_, a), (_, b) in pairwise(row))])
    grid = power_of_two(Fraction(narrowest, tuning.BUNDLE_STEP * (len(order.items) + 1)))
    front = _Front(
        graph.y, [[x // grid - tuning.BUNDLE_STEP * p for p, x in row] for row in rows], reach
    )

    x: dict[int, int] = {}
    parts: dict[int, tuple[int, list[int], list[int]]] = {}
    count = 0
    for place, (e, (low, high)) in enumerate(zip(order.items, graph.spans)):
        for span in due[place]:
            front.get_past(span)
        for v in graph.ends[e] if e >= 0 else (~e,):
            if v not in x:
                x[v] = front.at(level[v]) + tuning.BUNDLE_STEP * place
        if e >= 0 and e not in graph.drawn:
            parts[e] = tuning.BUNDLE_STEP * place, *front.part(low + 1, high - 1)
            check_size(count := count + len(parts[e][1]))

    @cache
    def exact(value: int) -> Number:
        return tidy(Fraction(value * grid.numerator, grid.denominator))

    bends: dict[int, Sequence[Point]] = {}
    while parts:
        e, (shift, heights, values) = parts.popitem()
        bends[e] = [(exact(value + shift), levels[i]) for i, value in zip(heights, values)]
    placed = [graph.pins[v] if v in graph.pins else exact(x[v]) for v in range(order.n)]
    return PlacedGraph.on_levels(graph, placed, bends)


def check_size(bends: int) -> None:
    if bends > tuning.MOST_BENDS:
        raise InputError(
            "the answer is yes, but routing the edges round the pins takes more than "
            f"{tuning.MOST_BENDS:,} bends, which is the most that can be drawn"
        )


class _Front:
    def __init__(self, y: Sequence[Number], rows: list[list[int]], reach: int) -> None:
        """``rows`` has what the front must get past on each level, from left to right."""
        self.y, self.reach = y, reach
        left, right = (pick(x for row in rows for x in row) for pick in (min, max))
        self.ahead = [[2 * right - left + tuning.BUNDLE_STEP, *reversed(row)] for row in rows]
        self.levels = sorted({0, len(y) - 1})  # of its corners
        self.x = [left] * len(self.levels)

    def at(self, level: int) -> int:
        i, x, y = bisect_left(self.levels, level), self.x, self.y
        if (above := self.levels[i]) == level:
            return x[i]
        below = self.levels[i - 1]
        return x[i - 1] + (x[i] - x[i - 1]) * (y[level] - y[below]) // (y[above] - y[below])

    def part(self, low: int, high: int) -> tuple[list[int], list[int]]:
        """The levels and x of the corners between two levels, with a point on each of those."""
        if low >= high:
            return ([low], [self.at(low)]) if low == high else ([], [])
        i, j = bisect_right(self.levels, low), bisect_left(self.levels, high)
        return [low, *self.levels[i:j], high], [self.at(low), *self.x[i:j], self.at(high)]

    def get_past(self, span: range) -> None:
        """Move right of the next fixed point on each of these levels."""
        passed = [self.ahead[i].pop() for i in span]
        if all(self.at(i) >= x for i, x in zip(span, passed)):
            return
        corners, top = self.levels, len(self.y) - 1
        if not top:
            self.x = passed
            return
        i, j = bisect_left(corners, span[0]) - 3, bisect_right(corners, span[-1]) + 2
        start = max(corners[max(i, 0)], span[0] - self.reach)
        stop = min(corners[min(j, len(corners) - 1)], span[-1] + self.reach)
        y, (levels, x) = self.y[start : stop + 1], self.part(start, stop)
        old = trace(y, [(level - start, value) for level, value in zip(levels, x)])
        high = [row[-1] for row in self.ahead[start : stop + 1]]
        low = list(map(min, old, high))
        for level, value in zip(span, passed):
            low[level - start] = max(low[level - start], value)
        high[0], high[-1] = low[0], low[-1]
        new = Channel(y, low, high).corners(low[0], low[-1])
        i, j = bisect_left(corners, start), bisect_right(corners, stop)
        corners[i:j], self.x[i:j] = [start + k for k, _ in new], [value for _, value in new]
