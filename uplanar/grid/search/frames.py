"""The boxes that the search works in, and how a drawing gets from one into another."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import compress, groupby
from random import Random
from typing import NamedTuple

from ...crossings.budget import Budget
from ...graph.traversal import successors, topological_order
from ...runtime.kernels import running_compiled
from ..problem import GridPoints, GridProblem
from . import tuning
from .kernel import PointAnnealer, SegmentDrawing, Separator, annealing, segments, separating

Pair = tuple[int, int]


class Segments(NamedTuple):
    """The edges of a drawing, or their pieces between bends."""

    ends: list[Pair]
    weights: list[int]
    directed: list[bool]


class Frame:
    """The box [0, width] x [0, height], in which each point of the problem's grid is a block of
    ``scale`` points. ``fixed`` has the x and the y that some vertices must have: a block's middle.
    """

    def __init__(self, grid: GridProblem, sides: Pair, scale: Pair = (1, 1)) -> None:
        self.grid, self.sides, self.scale = grid, sides, scale
        self.fixed = [
            {v: int(value) * factor + factor // 2 for v, value in given.items()}
            for given, factor in zip((grid.problem.x, grid.problem.y), scale)
        ]
        self.edges = Segments(grid.problem.edges, grid.copies, grid.problem.directed)
        self._too_large = max(sides) > tuning.LARGEST_SIDE
        self.slowness = tuning.SLOWER_IN_PYTHON if self._too_large and running_compiled() else 1

    @classmethod
    def around(cls, grid: GridProblem, free_side: int, margin: int = 1) -> Frame:
        """The part of the problem's box that is worth searching."""
        problem, sides = grid.problem, []
        for given, fixed in ((grid.width, problem.x), (grid.height, problem.y)):
            side = free_side
            if fixed:
                first, last = int(min(fixed.values())), int(max(fixed.values()))
                side = last + margin * max(last - first, 2 * problem.n)
                side = min(side, max(tuning.LARGEST_SIDE, last + 2 * problem.n))
            sides.append(side if given is None else min(given, side))
        return cls(grid, (sides[0], sides[1]))

    def rescaled(self, across: int, up: int) -> Frame:
        """The same box, with so many points for each of the problem's."""
        width, height = ((side + 1) // factor for side, factor in zip(self.sides, self.scale))
        return Frame(self.grid, (width * across - 1, height * up - 1), (across, up))

    def carried(self, points: GridPoints, source: Frame) -> GridPoints:
        """Points of another frame, scaled to this one. Those that share a row keep their order."""
        axes = []
        for axis, fixed in enumerate(self.fixed):
            values = [point[axis] for point in points]
            if source.scale != self.scale:
                axes.append([value * self.scale[axis] // source.scale[axis] for value in values])
            else:  # only what lies beyond the last pin can give way
                last = max(fixed.values(), default=0)
                anchors = (0, 0), (last, last), (source.sides[axis], self.sides[axis])
                axes.append(interpolated(values, anchors))
        placed = self._rising(list(zip(*axes)), self.edges) or list(zip(*axes))
        order = sorted(range(len(points)), key=lambda v: (placed[v][1], points[v][0]))
        for y, members in groupby(order, key=lambda v: placed[v][1]):
            row, x = list(members), -1
            for i, v in enumerate(row):
                x = min(max(placed[v][0], x + 1), self.sides[0] + 1 - len(row) + i)
                placed[v] = x, y
        return placed

    def load(
        self,
        points: GridPoints,
        budget: Budget,
        rng: Random,
        tries: int,
        bent: Segments | None = None,
    ) -> PointAnnealer | None:
        """An annealer for a valid drawing near these points, unless none is found.

        That gets so many rounds, and a few of them even if the budget is spent.
        """
        edges, n = bent or self.edges, self.grid.problem.n
        budget.spend(tuning.LOAD_WORK * (len(points) + len(edges.ends)))
        if (rising := self._rising(points, edges)) is None:
            return None
        fixed_x, fixed_y = self.fixed
        freedom = [
            segments.PINNED
            if v in fixed_x
            else segments.SIDEWAYS
            if v in fixed_y
            else segments.FREE
            for v in range(len(points))
        ]
        make_drawing, make_separator, make_annealer = (
            (segments.SegmentDrawing, separating.Separator, annealing.PointAnnealer)
            if self._too_large
            else (SegmentDrawing, Separator, PointAnnealer)
        )
        drawing = make_drawing((n, *edges), rising, freedom, self.sides)
        separator, spent = make_separator(drawing, rng.getrandbits(30)), 0
        for done in range(tries):
            annealer = make_annealer(drawing, rng.getrandbits(30)) if separator.run() else None
            budget.spend(self.slowness * (drawing.work_done() - spent))
            spent = drawing.work_done()
            if annealer or (done >= tuning.FEW_TRIES and budget.is_spent()):
                return annealer
        return None

    def _rising(self, points: GridPoints, edges: Segments) -> GridPoints | None:
        """The nearest heights at which the directed edges rise, from the bottom up."""
        (fixed_x, fixed_y), (width, height) = self.fixed, self.sides
        after = successors(len(points), list(compress(edges.ends, edges.directed)))
        order = topological_order(after)
        low = [fixed_y.get(v, 0) for v in range(len(points))]
        high = [fixed_y.get(v, height) for v in range(len(points))]
        for v in reversed(order):
            for w in after[v]:
                high[v] = min(high[v], high[w] - 1)
        placed = list(points)
        for v in order:
            if low[v] > high[v]:
                return None
            x, y = points[v]
            y = min(max(y, low[v]), high[v])
            placed[v] = fixed_x.get(v, min(max(x, 0), width)), y
            for w in after[v]:
                low[w] = max(low[w], y + 1)
        return placed


def interpolated(values: Iterable[int], anchors: Iterable[Pair]) -> list[int]:
    """The values of the piecewise linear function through the anchors, rounded."""
    images = dict(anchors)
    knots: Sequence[int] = sorted(images)
    found = []
    for value in values:
        i = bisect_right(knots, value)
        if i in (0, len(knots)):
            found.append(images[knots[max(i - 1, 0)]])
            continue
        a, b = knots[i - 1], knots[i]
        rise = (images[b] - images[a]) * (value - a)
        found.append(images[a] + (2 * rise + b - a) // (2 * (b - a)))
    return found
