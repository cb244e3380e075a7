"""The events of a drawing in which each edge runs straight from level to level."""

from ....runtime.native import Ints, Memory, copy
from ....runtime.native_arrays import NONE


def cross_lines(
    levels: list[list[int]], leaving: list[list[int]], tables: dict[str, list[int]]
) -> list[tuple[int, int]]:
    """The events of a ``Wiring``. Each level lists its vertices by ``x`` and then by number.

    ``tables`` has ``x`` by vertex, and by edge its ``lower`` and ``upper`` end, its place in the
    order in which edges must ``arrive`` there, and an x that it is to ``keep``, or NONE.
    """
    lines = _Lines(levels, tables)
    for y in range(len(levels)):
        lines.sort_row(y)
        lines.pass_level(levels[y], leaving)
    return lines.events


class _Lines:
    memory: Memory
    events: list[tuple[int, int]]
    _x: Ints
    _y: Ints
    _lower: Ints
    _upper: Ints
    _arrive: Ints
    _keep: Ints
    _key: Ints  # by edge: its x at the current level, with ties broken by the vertex there
    _vertices: int
    _row: Ints
    _old_row: Ints
    _width: int

    def __init__(self, levels: list[list[int]], tables: dict[str, list[int]]) -> None:
        memory = Memory()
        self.memory, self.events = memory, []
        self._vertices, self._width = len(tables["x"]), 0
        self._x, self._y = memory.copy_of(tables["x"]), memory.ints(self._vertices, 0)
        self._lower, self._upper = memory.copy_of(tables["lower"]), memory.copy_of(tables["upper"])
        self._arrive, self._keep = memory.copy_of(tables["arrive"]), memory.copy_of(tables["keep"])
        self._key = memory.ints(len(tables["keep"]), 0)
        self._row = memory.ints(len(tables["keep"]), 0)
        self._old_row = memory.ints(len(tables["keep"]), 0)
        for y in range(len(levels)):
            for i in range(len(levels[y])):
                v: int = levels[y][i]
                self._y[v] = y

    def _key_of(self, v: int) -> int:
        return self._x[v] * (self._vertices + 1) + v + 1

    def sort_row(self, y: int) -> None:
        """By insertion, so that each swap is a crossing."""
        row, key = self._row, self._key
        for i in range(self._width):
            edge = row[i]
            lower, upper = self._lower[edge], self._upper[edge]
            if self._y[upper] == y:
                key[edge] = self._key_of(upper)
            elif self._keep[edge] != NONE:
                key[edge] = self._keep[edge] * (self._vertices + 1)
            else:
                shift = (self._x[upper] - self._x[lower]) * (y - self._y[lower])
                x = self._x[lower] + shift // (self._y[upper] - self._y[lower])
                key[edge] = x * (self._vertices + 1)
            while i and self._after(row[i - 1], edge, y):
                self.events.append((row[i - 1], edge))
                row[i] = row[i - 1]
                i -= 1
            row[i] = edge

    def _after(self, first: int, second: int, y: int) -> bool:
        if self._key[first] != self._key[second]:
            return self._key[first] > self._key[second]
        return self._y[self._upper[first]] == y and self._arrive[first] > self._arrive[second]

    def pass_level(self, level: list[int], leaving: list[list[int]]) -> None:
        row, old, old_width = self._row, self._old_row, self._width
        copy(old, 0, row, 0, old_width)
        width: int = 0
        at: int = 0
        for i in range(len(level)):
            v: int = level[i]
            while at < old_width and self._key[old[at]] <= self._key_of(v):
                if self._upper[old[at]] != v:
                    row[width] = old[at]
                    width += 1
                at += 1
            self.events.append((~v, row[width - 1] if width else NONE))
            for k in range(len(leaving[v])):
                row[width] = leaving[v][k]
                width += 1
        copy(row, width, old, at, old_width - at)
        self._width = width + old_width - at
