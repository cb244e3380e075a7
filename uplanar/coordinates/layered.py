"""The x-coordinates, from a point on every edge at every level that it passes.

Straight pieces between consecutive levels cannot cross if each level is in the witness's order,
so any strictly increasing x-coordinates will do. Floats choose pleasant ones; exact arithmetic
makes them strictly increasing and drops the bends that are not needed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil

from ..model.rational import Number, Point, clamped, tidy, x_at
from .heights import power_of_two, round_near, unit_for
from .names import HEIGHT, ROW, UNIT
from .spacing import relax
from .task import Task

_TWO_PASSES = 20_000
_BETWEEN_BOXES, _BETWEEN_EDGES = 18, 18  # pixels
_STEEPEST_STRETCH = 6


class Layers:
    """Points ``0 .. n-1`` are the vertices; the rest lie inside edges."""

    def __init__(self, task: Task, widths: Sequence[float], stretch: bool) -> None:
        """With ``widths`` in pixels for the vertices, and nothing pinned, names get their room.

        With ``stretch``, the levels may move apart.
        """
        frame, ends, pins, drawn = task.frame, task.ends, task.pins, task.drawn
        self.n, self.stretch = frame.n, stretch
        self.widths = [] if pins else widths
        self.drawn = drawn
        self.levels = task.levels
        self.level = list(task.level)  # of each point
        self.fixed = dict(pins)
        self.chains = {e: [ends[e][0]] for e in frame.items if e >= 0}  # the points of each edge
        self.rows: list[list[int]] = []
        column = frame.columns(self.level)
        self.start = [(column[own[0]] + column[own[-1]]) / 4 for own in frame.own]
        vertices = frame.levels(self.level)
        passing: list[int] = []
        for i, level in enumerate(self.levels):
            for v in vertices[i]:
                own = frame.own[v]
                del passing[bisect_left(passing, own[0]) : bisect_right(passing, own[-1])]
            row = [(frame.own[v][0], v) for v in vertices[i]]
            for place in passing:
                point, e = len(self.level), frame.items[place]
                self.level.append(i)
                self.start.append(column[place] / 2)
                self.chains[e].append(point)
                if e in drawn:
                    self.fixed[point] = x_at(drawn[e], level)
                row.append((place, point))
            self.rows.append([point for _, point in sorted(row)])
            passing = sorted(passing + [place for v in vertices[i] for place in frame.up[v]])
        for e, chain in self.chains.items():
            chain.append(ends[e][1])

    def draw(self) -> tuple[list[Number], list[Number], dict[int, Sequence[Point]]]:
        """The x and y of each vertex, and each edge's bends."""
        width = max(map(len, self.rows), default=0)
        unit = unit_for(self.fixed.values(), width)
        if not self.widths and len(set(self.fixed.values())) < 2 and len(self.levels) > 1:
            unit = unit_for(self.levels, len(self.levels) - 1)
        x = self._positions(unit)
        beside = {p: [-1, -1] for row in self.rows for p in row}
        for row in self.rows:
            for left, right in pairwise(row):
                beside[left][1], beside[right][0] = right, left
        if self.stretch:
            self._part_levels(x, beside)
        # An edge that straightens can clear the way for one seen earlier.
        for _ in range(2 if len(x) <= _TWO_PASSES else 1):
            for e, chain in self.chains.items():
                if e not in self.drawn:
                    self._straighten(chain, x, beside, unit)
        return (
            x[: self.n],
            [self.levels[i] for i in self.level[: self.n]],
            {
                e: self.drawn[e][1:-1] if e in self.drawn else self._bends(chain, x)
                for e, chain in self.chains.items()
            },
        )

    def _positions(self, unit: Number) -> list[Number]:
        origin = min(self.fixed.values(), default=0) // unit * unit
        anchors = {p: float(Fraction(x - origin) / unit) for p, x in self.fixed.items()}
        gaps = [b - a for a, b in pairwise(self.levels)]
        usual = sorted(gaps)[len(gaps) // 2] if gaps else 1
        # Short pieces pull harder, which at rest makes an edge straight.
        stiffness = [clamped(Fraction(usual, gap), 1 / 16, 16) for gap in gaps]
        springs = [
            (p, q, stiffness[self.level[p]])
            for chain in self.chains.values()
            for p, q in pairwise(chain)
        ]
        room = [1.0] * len(self.level)
        if self.widths:
            room = [(width + _BETWEEN_BOXES) / UNIT for width in self.widths]
            room += [_BETWEEN_EDGES / UNIT] * (len(self.level) - self.n)
        guess = relax(self.rows, springs, anchors, self.start, room)
        shift = 0 if anchors else min(guess, default=0)
        x: list[Number] = [0] * len(guess)
        for row in self.rows:
            cuts = [-1, *(i for i, p in enumerate(row) if p in anchors), len(row)]
            for i, j in pairwise(cuts):
                low = self.fixed[row[i]] if i >= 0 else None
                high = self.fixed[row[j]] if j < len(row) else None
                run = row[i + 1 : j]
                values = exact_run([guess[p] - shift for p in run], origin, unit, low, high)
                for p, value in zip(run, values):
                    x[p] = value
        for p, value in self.fixed.items():
            x[p] = value
        return x

    def _part_levels(self, x: Sequence[Number], beside: Mapping[int, list[int]]) -> None:
        """Part each two levels until the edges between them clear the boxes beside their ends."""
        gaps = [b - a for a, b in pairwise(self.levels)]
        for chain in self.chains.values():
            for p, q in pairwise(chain):
                run = float(x[q] - x[p]) * UNIT
                for end, side in ((p, run > 0), (q, run < 0)):
                    if 0 <= (box := beside[end][side]) < self.n:
                        away = abs(float(x[box] - x[end])) * UNIT - self.widths[box] / 2
                        need = (HEIGHT / 2 + 3) * abs(run) / (away + HEIGHT / 3) / ROW
                        rise = tidy(Fraction(ceil(4 * min(need, _STEEPEST_STRETCH)), 4))
                        gaps[self.level[p]] = max(gaps[self.level[p]], rise)
        self.levels = list(map(tidy, accumulate(gaps, initial=0)))[: len(self.levels)]

    def _clearance(self, p: int, unit: Number) -> tuple[Number, Number]:
        """How far a passing edge stays from a point: sideways, and for how far up and down."""
        if p >= self.n:  # another edge may come closer than a vertex, which has a size
            return Fraction(unit) / (4 if self.widths else 8), 0
        if self.widths:
            along = Fraction(HEIGHT // 3, ROW) if self.stretch else 0
            return Fraction(round(self.widths[p] / 2) + 7, UNIT), along
        return Fraction(unit) * 3 / 8, 0

    def _straighten(
        self, chain: list[int], x: list[Number], beside: Mapping[int, list[int]], unit: Number
    ) -> None:
        """From each bend go straight to the farthest point that keeps clear of all neighbours."""
        levels, level = self.levels, self.level
        i = 0
        while i < len(chain) - 2:
            x0, y0 = x[chain[i]], levels[level[chain[i]]]
            least: Fraction | None = None  # the window of slopes dx/dy that is still open
            most: Fraction | None = None
            best, best_slope = i + 1, Fraction(0)
            for j in range(i + 1, len(chain)):
                p = chain[j]
                rise = Fraction(levels[level[p]] - y0)
                slope = (x[p] - x0) / rise
                if (least is None or least <= slope) and (most is None or slope <= most):
                    best, best_slope = j, slope
                left, right = beside[p]
                if left >= 0:
                    across, along = self._clearance(left, unit)
                    run = x[left] + across - x0
                    bound = min(slope, run / (rise - along if run > 0 else rise + along))
                    least = bound if least is None else max(least, bound)
                if right >= 0:
                    across, along = self._clearance(right, unit)
                    run = x[right] - across - x0
                    bound = max(slope, run / (rise - along if run < 0 else rise + along))
                    most = bound if most is None else min(most, bound)
                if least is not None and most is not None and least > most:
                    break
            for p in chain[i + 1 : best]:
                x[p] = tidy(x0 + best_slope * (levels[level[p]] - y0))
            i = best

    def _bends(self, chain: Sequence[int], x: Sequence[Number]) -> list[Point]:
        line = [(x[p], self.levels[self.level[p]]) for p in chain]
        return [
            b
            for a, b, c in zip(line, line[1:], line[2:])
            if (b[0] - a[0]) * (c[1] - b[1]) != (c[0] - b[0]) * (b[1] - a[1])
        ]


def exact_run(
    guess: Sequence[float], origin: Number, unit: Number, low: Number | None, high: Number | None
) -> list[Number]:
    """Short exact numbers near the guesses, strictly increasing from ``low`` to ``high``."""
    grid = Fraction(unit, 8)
    if low is not None and high is not None and guess:
        room = Fraction(high - low, len(guess) + 1)
        grid = min(grid, Fraction(power_of_two(room / 4)))
        if room < Fraction(unit, 1024):  # too tight to trust floats
            return [round_near(low + i * room, room / 4) for i in range(1, len(guess) + 1)]
    scale = float(unit / grid)
    return [tidy(origin + round(value * scale) * grid) for value in guess]
