"""The proximal point method for a linear program, with Hildreth's row projections inside.

A step moves the point against the costs and projects it back on the rows and the box. The
projection changes one row's price at a time, so a sweep takes time linear in the size of the rows.
Numbers are in fixed point.
"""

from uplanar.runtime.native import Ints, Memory, whole
from uplanar.runtime.native_arrays import indices, listed


class RowSweeps:
    """Each column lies from 0 to ``unit``. A row says that its terms add up to at least a floor."""

    _unit: int
    _rows: int
    _columns: int
    _sizes: Ints
    _column: Ints
    _coefficient: Ints
    _floor: Ints
    _norm: Ints
    _price: Ints
    _centre: Ints
    _moved: Ints  # the centre, moved by the costs and the prices, before it is cut to the box
    _memory: Memory

    def __init__(
        self,
        unit: int,
        sizes: list[int],
        columns: list[int],
        coefficients: list[int],
        floors: list[int],
        prices: list[int],
        centre: list[int],
        costs: list[int],
    ) -> None:
        if not (
            len(sizes) == len(floors) == len(prices)
            and sum(sizes) == len(columns) == len(coefficients)
            and len(centre) == len(costs)
        ):
            raise IndexError(len(sizes))
        self._memory = memory = Memory()
        self._unit, self._rows, self._columns = unit, len(sizes), len(centre)
        self._sizes = indices(memory, sizes, len(columns) + 1, 0)
        self._column = indices(memory, columns, self._columns, 0)
        self._coefficient = memory.copy_of(coefficients)
        self._floor = memory.copy_of(floors)
        self._price = memory.copy_of(prices)
        self._centre = memory.copy_of(centre)
        self._moved = memory.copy_of(costs)
        self._norm = memory.ints(self._rows, 0)
        for j in range(self._columns):
            self._moved[j] = self._centre[j] - self._moved[j]
        at: int = 0
        for row in range(self._rows):
            for _ in range(self._sizes[row]):
                self._norm[row] += self._coefficient[at] * self._coefficient[at]
                self._moved[self._column[at]] += self._coefficient[at] * self._price[row]
                at += 1
            self._norm[row] = max(1, self._norm[row])

    def run(self, steps: int, sweeps: int) -> None:
        """So many steps, each with so many sweeps."""
        moved, centre = self._moved, self._centre
        for _ in range(steps):
            for _ in range(sweeps):
                self._sweep()
            for j in range(self._columns):
                value = min(self._unit, max(0, moved[j]))
                moved[j] += value - centre[j]
                centre[j] = value

    def point(self) -> list[int]:
        return listed(self._centre, 0, self._columns)

    def prices(self) -> list[int]:
        return listed(self._price, 0, self._rows)

    def _sweep(self) -> None:
        column, coefficient, moved, price = (
            self._column,
            self._coefficient,
            self._moved,
            self._price,
        )
        sizes, floor, norm, unit = self._sizes, self._floor, self._norm, self._unit
        end: int = 0
        for row in range(self._rows):
            start = end
            end += sizes[row]
            lack = floor[row] * unit
            for at in range(start, end):
                lack -= coefficient[at] * min(unit, max(0, moved[column[at]]))
            if lack > 0 or (lack and price[row]):
                change = max(-price[row], whole(lack * 1.0 / norm[row]))
                price[row] += change
                for at in range(start, end):
                    moved[column[at]] += coefficient[at] * change
