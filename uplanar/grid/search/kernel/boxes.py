"""Which of many boxes may meet a given one.

Each axis is cut into strips. For each strip, one set of bits has the boxes that start no later and
another those that end no earlier. A query intersects four sets, in one step for every 62 boxes and
one for each that it finds. Unlike a grid of cells, this does not mind long edges.
"""

from ....runtime.native import Ints, Memory, sqrt, whole
from ..tuning import MOST_STRIPS, STRIPS_PER_ROOT


class BoxIndex:
    """It starts empty. Coordinates lie from 0 to the width and the height."""

    memory: Memory
    found: Ints
    words: int  # in each set
    _strips: int
    _x_shift: int  # from a coordinate to its strip
    _y_shift: int
    _sets: Ints  # by side, strip and word. For the two far sides, the strips count backwards.
    _first: Ints  # by box and side: the first strip whose set has it
    _bit_of: Ints  # by a power of two modulo 67, which are all different

    def __init__(self, count: int, width: int, height: int) -> None:
        self.memory = memory = Memory()
        self.words = count // 62 + 1
        self._strips = min(MOST_STRIPS, STRIPS_PER_ROOT * whole(sqrt(count + 1)))
        self._x_shift = self._y_shift = 0
        while width >> self._x_shift >= self._strips:
            self._x_shift += 1
        while height >> self._y_shift >= self._strips:
            self._y_shift += 1
        self.found = memory.ints(count, 0)
        self._sets = memory.ints(4 * self._strips * self.words, 0)
        self._first = memory.ints(4 * count, self._strips)
        self._bit_of = memory.ints(67, 0)
        one: int = 1
        for bit in range(62):
            self._bit_of[(one << bit) % 67] = bit

    def put(self, box: int, x0: int, y0: int, x1: int, y1: int) -> None:
        """Add or change the box with these opposite corners."""
        last = self._strips - 1
        self._set_side(box, 0, min(x0, x1) >> self._x_shift)
        self._set_side(box, 1, min(y0, y1) >> self._y_shift)
        self._set_side(box, 2, last - (max(x0, x1) >> self._x_shift))
        self._set_side(box, 3, last - (max(y0, y1) >> self._y_shift))

    def drop(self, box: int) -> None:
        self._set_side(box, 0, self._strips)

    def _set_side(self, box: int, side: int, first: int) -> None:
        old = self._first[4 * box + side]
        if old != first:
            self._first[4 * box + side] = first
            sets, words = self._sets, self.words
            bit: int = 1
            bit <<= box % 62
            start = side * self._strips * words + box // 62
            for strip in range(min(old, first), max(old, first)):
                sets[start + strip * words] ^= bit

    def find(self, x0: int, y0: int, x1: int, y1: int) -> int:
        """How many boxes share strips with the one between these corners. They go to ``found``."""
        sets, words, strips, found = self._sets, self.words, self._strips, self.found
        left = (max(x0, x1) >> self._x_shift) * words
        bottom = (strips + (max(y0, y1) >> self._y_shift)) * words
        right = (3 * strips - 1 - (min(x0, x1) >> self._x_shift)) * words
        top = (4 * strips - 1 - (min(y0, y1) >> self._y_shift)) * words
        count: int = 0
        for i in range(words):
            word = sets[left + i] & sets[bottom + i] & sets[right + i] & sets[top + i]
            while word:
                found[count] = 62 * i + self._bit_of[(word & -word) % 67]
                count += 1
                word &= word - 1
        return count
