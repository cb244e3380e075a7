"""A proper level graph: each edge has a point, a dummy node, on every level that it passes.

Only the order within the rows decides what crosses, and that is kept in integers. Floats, in the
pixels of the picture to come, choose among the drawings that are right.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise
from math import ceil

from ....model.rational import Number, clamped, tidy, x_at
from ...levels.graph import LevelledGraph
from ...names import ROW, UNIT
from ...rounding import GRID, exact_run, round_near
from . import tuning


class ProperGraph:
    """Points ``0 .. n-1`` are the vertices; the rest lie inside edges.

    ``levels``, ``fixed`` and ``exact`` are in the drawing's coordinates. ``x`` and ``gaps``, the
    heights of the slabs between the levels, are in pixels, and so are the vertices' ``widths``.
    """

    def __init__(self, graph: LevelledGraph) -> None:
        pins, drawn = graph.pins, graph.drawn
        self.n, self.ordered = len(graph.level), graph.ordered
        self.crossers = graph.crossers()
        self.widths = [
            width + tuning.PIN_CORNERS * (v in pins) for v, width in enumerate(graph.widths)
        ]
        self.levels, self.level = graph.levels, list(graph.level)
        self.chains = [[u] for u, _ in graph.ends]  # the points of each edge
        self.rows: list[list[int]] = []
        self.fixed = dict(pins)
        owner = [~v for v in range(self.n)]  # of each point
        for i, items in enumerate(graph.rows()):
            self.rows.append(row := [])
            for e in items:
                row.append(len(self.level) if e >= 0 else ~e)
                if e >= 0:
                    self.level.append(i)
                    owner.append(e)
                    self.chains[e].append(row[-1])
                    if e in drawn:
                        self.fixed[row[-1]] = x_at(drawn[e], self.levels[i])
        for chain, (_, v) in zip(self.chains, graph.ends):
            chain.append(v)

        heights = [self.levels[i] for i in sorted(set(graph.level))]
        apart = sorted(b - a for a, b in pairwise(heights))
        self.usual = apart[len(apart) // 4] if apart else 1  # the step in y shown as ``ROW``
        self.gaps = [
            clamped(Fraction(b - a, self.usual), 1 / tuning.UNEVEN_SLABS, tuning.UNEVEN_SLABS) * ROW
            for a, b in pairwise(self.levels)
        ]
        self._unit = self._unit_for_pins() if pins else 1  # the step in x shown as ``UNIT``
        self._origin = min(self.fixed.values(), default=0) // self._unit * self._unit
        self.exact: list[Number] = []
        self.x = [0.0] * len(self.level)
        middle = self._pixels(max(self.fixed.values(), default=0)) / 2
        # The springs of a large graph do not come to rest, so upright edges are the better start.
        if columns := {} if pins else graph.columns():
            self.x = [columns[item] * tuning.COLUMN for item in owner]
        for row in () if columns else self.rows:
            offsets = list(accumulate(map(self.room, row, row[1:]), initial=0.0))
            for p, offset in zip(row, offsets):
                self.x[p] = middle + offset - offsets[-1] / 2
        for p, x in self.fixed.items():
            self.x[p] = self._pixels(x)

    def room(self, p: int, q: int) -> float:
        """The least distance between two neighbours in a row, if their edges are upright."""
        if p >= self.n and q >= self.n:
            return tuning.BETWEEN_EDGES
        if p < self.n and q < self.n:
            return (self.widths[p] + self.widths[q]) / 2 + tuning.BETWEEN_BOXES
        return self.widths[min(p, q)] / 2 + tuning.BESIDE_BOX

    def _unit_for_pins(self) -> Number:
        """Small enough that most rows fit between their pins, and that the pins are spread out."""
        extent = max(self.fixed.values()) - min(self.fixed.values())
        if not extent:
            return self.usual
        widest = 2.0 * UNIT
        needs: list[float] = []  # the pixels that the extent must take up, for each two pins
        for row in self.rows:
            offsets = list(accumulate(map(self.room, row, row[1:]), initial=0.0))
            widest = max(widest, offsets[-1])
            held = [(self.fixed[p], offset) for p, offset in zip(row, offsets) if p in self.fixed]
            needs += (
                clamped(Fraction(extent, b - a), 1, 1e6) * (end - start)
                for (a, start), (b, end) in pairwise(held)
            )
        need = sorted(needs)[len(needs) * tuning.FITTING_PAIRS // 100] if needs else 0
        least, most = (widest * share for share in tuning.PIN_SPREAD)
        unit = Fraction(extent * UNIT, round(min(max(need, least), most)))
        return round_near(unit * 7 / 8, unit / 8)

    def _pixels(self, x: Number) -> float:
        return float(Fraction(x - self._origin, self._unit)) * UNIT

    def runs(self, row: list[int]) -> Iterator[tuple[int, int]]:
        """Where each stretch of free points starts and stops in the row."""
        cuts = [-1, *(i for i, p in enumerate(row) if p in self.fixed), len(row)]
        return ((i + 1, j) for i, j in pairwise(cuts) if j > i + 1)

    def boxes_beside(self) -> Iterator[tuple[int, int, int]]:
        """Each point, a side of it as -1 or 1, and the nearest vertex of its row on that side."""
        for row in self.rows:
            for side in (-1, 1):
                box = -1
                for p in row[::-side]:
                    if box >= 0:
                        yield p, side, box
                    if p < self.n:
                        box = p

    def round_x(self) -> None:
        """Set ``exact`` to short numbers near ``x``, which must be in order, and ``x`` to those."""
        x, fixed = self.x, self.fixed
        if not fixed:
            left, step = min(x, default=0), UNIT / GRID
            steps = [round((value - left) / step) for value in x]
            self.exact = list(map(cache(lambda k: tidy(Fraction(k, GRID))), steps))
            x[:] = [k * step for k in steps]
            return
        self.exact = [fixed.get(p, 0) for p in range(len(x))]
        for row in self.rows:
            bounds = [None, *map(fixed.get, row), None]
            for start, stop in self.runs(row):
                guess = [x[p] / UNIT for p in row[start:stop]]
                values = exact_run(guess, self._origin, self._unit, bounds[start], bounds[stop + 1])
                for p, value in zip(row[start:stop], values):
                    self.exact[p] = value
        x[:] = map(cache(self._pixels), self.exact)

    def part_levels(self, gaps: Sequence[float]) -> None:
        """Give the slabs at least these heights in pixels. No height may be fixed."""
        quarters = [ceil(4 * gap / ROW) for gap in gaps]
        heights = accumulate(quarters, initial=0)
        self.levels = [tidy(Fraction(k, 4)) for k, _ in zip(heights, self.levels)]
        self.usual, self.gaps = 1, [k * ROW / 4 for k in quarters]
