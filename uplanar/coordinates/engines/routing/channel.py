"""A polyline with few bends through a sequence of horizontal intervals, in integers.

Each piece goes as far as any can from where the last one ended. Then each bend moves to where it
makes the smallest detour. Rounding may leave an interval by a few units.
"""

from collections.abc import Sequence
from itertools import pairwise

from ....model.rational import Number

Corner = tuple[int, int]  # the number of an interval, and an x in it


class Channel:
    """Interval ``i`` runs from ``low[i]`` to ``high[i]`` at the height ``y[i]``, which rises."""

    def __init__(self, y: Sequence[Number], low: Sequence[int], high: Sequence[int]) -> None:
        self.y, self.low, self.high = y, low, high
        self.rise = y[-1] - y[0]  # a slope is the run over this rise

    def corners(self, start: int, goal: int) -> list[Corner]:
        """From ``start`` in the first interval to the last, near ``goal`` if that adds no bend."""
        last, far = len(self.y) - 1, [(0, start)]
        while far[-1][0] < last:
            slopes, turn = self._slopes(far[-1], last)
            i = far[-1][0] + len(slopes)
            low, high = self._reach(far[-1], i, slopes[-1])
            x = high if turn > 0 else low if turn < 0 else max(low, min(high, goal))
            far.append((i, max(self.low[i], min(self.high[i], x))))
        corners = far[:1]
        for bend, after in pairwise(far[1:]):
            corners += self._between(corners[-1], bend, after)
        return [*corners, far[-1]]

    def _slopes(self, corner: Corner, stop: int) -> tuple[list[tuple[int, int]], int]:
        """The least and greatest slope that reaches each interval on the way to ``stop``. Also 1 or
        -1 if the way ends early, at an interval that lies too far right or left.
        """
        y, low, high, rise = self.y, self.low, self.high, self.rise
        start, x = corner
        step = 1 if stop > start else -1
        slopes: list[tuple[int, int]] = []
        least = most = 0
        for i in range(start + step, stop + step, step):
            apart = (y[i] - y[start]) * step
            a, b = (low[i] - x) * rise // apart, (high[i] - x) * rise // apart
            if slopes:
                if a > most or b < least:
                    return slopes, 1 if a > most else -1
                a, b = a if a > least else least, b if b < most else most
            least, most = a, b
            slopes.append((a, b))
        return slopes, 0

    def _reach(self, corner: Corner, i: int, slopes: tuple[int, int]) -> tuple[int, int]:
        start, x = corner
        apart = self.y[max(i, start)] - self.y[min(i, start)]
        return x + slopes[0] * apart // self.rise, x + slopes[1] * apart // self.rise

    def _between(self, before: Corner, bend: Corner, after: Corner) -> list[Corner]:
        """The bend nearest to the straight line that can stand in for this one, or none."""
        (start, x0), (stop, x1), y = before, after, self.y
        forward, _ = self._slopes(before, stop)
        slope = (x1 - x0) * self.rise // (y[stop] - y[start])
        if len(forward) == stop - start and forward[-1][0] <= slope <= forward[-1][1]:
            return []
        backward, _ = self._slopes(after, start + 1)
        options = []
        for i in range(stop - len(backward), min(start + len(forward) + 1, stop)):
            a, b = self._reach(before, i, forward[i - start - 1])
            c, d = self._reach(after, i, backward[stop - i - 1])
            if (low := max(a, c)) <= (high := min(b, d)):
                straight = x0 + (x1 - x0) * (y[i] - y[start]) // (y[stop] - y[start])
                x = max(low, min(high, straight))
                options.append((abs(x - straight), i, x))
        return [min(options)[1:] if options else bend]


def trace(y: Sequence[Number], corners: Sequence[Corner]) -> list[int]:
    """The polyline's x at each height, rounded down."""
    x = [corners[0][1]]
    for (start, x0), (stop, x1) in pairwise(corners):
        y0, run, rise = y[start], x1 - x0, y[stop] - y[start]
        x += [x0 + run * (height - y0) // rise for height in y[start + 1 : stop + 1]]
    return x
