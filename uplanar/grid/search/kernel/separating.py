"""Making a drawing valid, by moving each point that clashes to a near place with fewer clashes."""

from ....runtime.native import Ints, Memory, log, whole
from ....runtime.native_random import RandomNumbers
from ..tuning import CLASH_HEAT, PATIENCE, PLACES_TRIED
from .segments import PINNED, SegmentDrawing


class Separator:
    """The directed segments must rise already."""

    drawing: SegmentDrawing
    rng: RandomNumbers
    memory: Memory
    _reach: Ints  # by point. It grows while the point finds no place.
    _rounds: int

    def __init__(self, drawing: SegmentDrawing, seed: int) -> None:
        self.drawing, self.rng, self.memory = drawing, RandomNumbers(seed), Memory()
        self._reach, self._rounds = self.memory.ints(drawing.graph.n, 1), 0

    def run(self) -> bool:
        """One round over the points. True if the drawing was valid, and stays as it was."""
        drawing = self.drawing
        valid: bool = True
        self._rounds += 1
        for v in range(drawing.graph.n):
            clashes = drawing.clashes(v, drawing.x[v], drawing.y[v])
            valid = valid and not clashes
            # In a crowded box, those that are content have to make room too.
            if drawing.freedom[v] != PINNED and (
                clashes or (self._rounds > PATIENCE and not valid)
            ):
                self._move(v, clashes)
        return valid

    def _move(self, v: int, clashes: int) -> None:
        drawing, reach = self.drawing, self._reach[v]
        lowest, highest = drawing.lowest(v), drawing.highest(v)
        for _ in range(PLACES_TRIED):
            x = self._near(drawing.x[v], reach, 0, drawing.width)
            y = self._near(drawing.y[v], reach, lowest, highest)
            new = drawing.clashes(v, x, y)
            heat: float = CLASH_HEAT if self._rounds > PATIENCE else 0.0
            if new < clashes or (
                heat > 0 and new <= clashes + whole(-heat * log(self.rng.fraction()))
            ):
                drawing.move(v, x, y)
                clashes = new
                if not clashes:
                    return
        self._reach[v] = min(reach + 1 + reach // 2, max(drawing.width, drawing.height))

    def _near(self, value: int, reach: int, least: int, most: int) -> int:
        least, most = max(least, value - reach), min(most, value + reach)
        return least + self.rng.below(most - least + 1)
