"""Choosing the line along which a point may move."""

from ....runtime.native import Ints, Memory, whole
from ....runtime.native_arrays import NONE
from ....runtime.native_random import RandomNumbers
from ..tuning import (
    ALONG_PERCENT,
    LEVEL_PERCENT,
    MOST_HALVINGS,
    OPEN_PLACES,
    OWN_SCALE_PERCENT,
    PLACES,
    SCALES,
)
from .segments import FREE, SegmentDrawing


class LineChooser:
    """The point may take from ``-back`` to ``ahead`` steps of ``(dx, dy)``.

    A step goes up, or straight to the left. All those places are in the box, and in each the
    point's directed segments rise.
    """

    drawing: SegmentDrawing
    rng: RandomNumbers
    memory: Memory
    dx: int
    dy: int
    back: int
    ahead: int
    _halvings: Ints  # by point: how often the box is halved for a line that suits it
    _learner: int  # the point, if its line has that length

    def __init__(self, drawing: SegmentDrawing, rng: RandomNumbers) -> None:
        self.drawing, self.rng, self.memory = drawing, rng, Memory()
        self._halvings = self.memory.ints(drawing.graph.n, SCALES - 2)

    def choose(self, v: int) -> bool:
        """False if the line has no place but the point's own."""
        drawing, graph, rng = self.drawing, self.drawing.graph, self.rng
        x, y, lowest, highest = drawing.x[v], drawing.y[v], drawing.lowest(v), drawing.highest(v)
        degree, kind = graph.start[v + 1] - graph.start[v], rng.below(100)
        width: float = drawing.width + 1
        height: float = drawing.height + 1
        across: float = 1.0  # in sides of the box
        up: float = 0.0
        if drawing.freedom[v] == FREE and lowest < highest and kind >= LEVEL_PERCENT:
            if degree and kind < LEVEL_PERCENT + ALONG_PERCENT:
                u = drawing.neighbour(graph.start[v] + rng.below(degree))
                across, up = (drawing.x[u] - x) / width, (drawing.y[u] - y) / height
            else:
                across, up = 2 * rng.fraction() - 1, rng.fraction()
        if up < 0:
            across, up = -across, -up
        self._learner = v if rng.below(100) < OWN_SCALE_PERCENT else NONE
        halvings = self._halvings[v] if self._learner == v else rng.below(SCALES)
        size: float = (1 + rng.fraction()) / (abs(across) + up) / (1 << halvings)
        across, up = across * size * width, up * size * height
        if up > highest - lowest:
            across, up = across * (highest - lowest) / up, highest - lowest
        # On a coarse grid, steps of one alone would leave only eight directions.
        steps: float = min(PLACES, max(abs(across), up) / (1 + rng.below(2)))
        self.dx, self.dy = self._rounded(across / steps), self._rounded(up / steps)
        if self.dy == 0:
            self.dx = -max(1, abs(self.dx))
        self.back = rng.below(PLACES)
        self.ahead = PLACES - 1 - self.back
        self._keep_within(self.dy, y - lowest, highest - y)
        self._keep_within(self.dx, x, drawing.width - x)
        return self.back + self.ahead > 0

    def _rounded(self, value: float) -> int:
        size = whole(abs(value) + self.rng.fraction())
        return size if value > 0 else -size

    def _keep_within(self, step: int, below: int, above: int) -> None:
        if step:
            self.back = min(self.back, (below if step > 0 else above) // abs(step))
            self.ahead = min(self.ahead, (above if step > 0 else below) // abs(step))

    def learn(self, good: int) -> None:
        """The line had so many good places. A point that is hemmed in gets shorter ones."""
        v = self._learner
        if v == NONE:
            return
        if good <= OPEN_PLACES < self.back + self.ahead and abs(self.dx) + self.dy > 2:
            self._halvings[v] = min(MOST_HALVINGS, self._halvings[v] + 1)
        elif good > OPEN_PLACES or self.rng.below(4) == 0:
            self._halvings[v] = max(0, self._halvings[v] - 1)
