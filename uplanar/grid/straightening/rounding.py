"""The coarsest grid to which a drawing in floats can be rounded, by bisection and exact tests."""

from collections.abc import Mapping, Sequence
from math import ceil, sqrt

from ...answer_checks.neighbours import arrangement
from ...crossings.budget import Budget
from ...model.rational import Number
from ..problem import GridPoints
from .triangulation import Arc

_FINEST = 2**52  # a double has no more steps
_GROWTH = 4  # of a side, until the rounding is first good
_PRECISION = 1.12  # of the bisection; the search for a small area takes finer steps
_TEST_WORK = 400  # for each vertex and edge, in the units of `Budget`


class RoundedAxis:
    """It is rounded as it stands if anything on it is fixed, and otherwise scaled first."""

    def __init__(self, values: Sequence[float], fixed: Mapping[int, Number], most: int | None):
        low, self.span = min(values), max(values) - min(values)
        self.most = _FINEST if most is None else min(most, _FINEST)
        self._shares = [(value - low) / (self.span or 1) for value in values]
        self._whole = None
        if fixed:
            self._whole = [min(max(round(value), 0), self.most) for value in values]
            self.most = 0

    def at(self, length: int) -> list[int]:
        return self._whole or [round(share * length) for share in self._shares]


def coarsest(
    x: RoundedAxis, y: RoundedAxis, ends: Sequence[Arc], budget: Budget
) -> GridPoints | None:
    """Both sides shrink together, and then each by itself."""
    best: GridPoints | None = None

    def fits(sides: Sequence[int]) -> bool:
        nonlocal best
        points = list(zip(x.at(sides[0]), y.at(sides[1])))
        if len(set(points)) < len(points) or any(points[u][1] >= points[v][1] for u, v in ends):
            return False
        budget.spend(_TEST_WORK * (len(points) + len(ends)))
        if found := is_plane(points, ends):
            best = points
        return found

    def scaled(factors: Sequence[float]) -> list[int]:
        return [min(axis.most, ceil(f * (axis.span or 1))) for f, axis in zip(factors, (x, y))]

    high = 1.0
    while not fits(scaled((high, high))):
        if scaled((high, high)) == [x.most, y.most] or not budget.deadline.remaining():
            return None
        high *= _GROWTH
    factors = [high, high]
    for axes in [(0, 1), (0,), (1,)] if x.most and y.most else [(0, 1)]:
        low, high = factors[axes[0]] / _GROWTH, factors[axes[0]]
        while high > _PRECISION * low and budget.deadline.remaining():
            middle = sqrt(low * high)
            trial = [middle if i in axes else factors[i] for i in range(2)]
            if scaled(trial) == scaled(factors) or fits(scaled(trial)):
                factors, high = trial, middle
            else:
                low = middle
    return best


def is_plane(points: Sequence[tuple[int, int]], ends: Sequence[Arc]) -> bool:
    """Whether the edges rise, and nothing meets."""
    lines = {e: (points[u], points[v]) for e, (u, v) in enumerate(ends)}
    return arrangement(dict(enumerate(points)), lines) is not None
