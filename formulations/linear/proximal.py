"""A linear program over columns from 0 to 1, solved ever more closely by a first-order method.

It has no basis to keep, so many thousands of new rows cost it little. Its prices give an exact
bound however far it has converged.
"""

from copy import copy

import numpy as np
from numpy.typing import ArrayLike

from .duality import DualBound, dual_bound
from .kernel import RowSweeps
from .rows import Inequalities, Integers, Mask, Reals, integers

_UNIT = 1 << 30


class ProximalProgram:
    """Its attributes mean what those of ``LinearProgram`` mean. Copies share their arrays."""

    def __init__(self, costs: Integers) -> None:
        self.costs = costs
        self.lower, self.upper = np.zeros_like(costs), np.ones_like(costs)
        self.rows = Inequalities.of([])
        # A column without a cost starts undecided, and so violates nothing until a row moves it.
        self.values: Reals = np.where(costs == 0, 0.5, costs < 0)
        self.prices: Reals = np.zeros(0)
        self._idle = integers([])

    def with_fixed(self, columns: ArrayLike, values: ArrayLike) -> "ProximalProgram":
        other, at = copy(self), integers(columns)
        other.lower, other.upper = self.lower.copy(), self.upper.copy()
        other.lower[at] = other.upper[at] = integers(values)
        other.values = np.clip(self.values, other.lower, other.upper)
        return other

    def add_rows(self, rows: Inequalities) -> None:
        self.rows = Inequalities.joined((self.rows, rows))
        self.prices = np.concatenate((self.prices, np.zeros(len(rows))))
        self._idle = np.concatenate((self._idle, np.zeros(len(rows), np.int64)))

    def remove_rows(self, gone: Mask) -> None:
        self.rows = self.rows.only(~gone)
        self.prices, self._idle = self.prices[~gone], self._idle[~gone]

    def idle_rows(self, solves: int) -> Mask:
        """The rows that had no price after each of so many latest solves."""
        return self._idle >= solves

    def improve(self, steps: int, sweeps: int, stride: float) -> None:
        """A step moves a column by ``stride`` times its reduced cost."""
        rows, free = self.rows, self.lower < self.upper
        live = free[rows.columns]
        owners = rows.owners()
        fixed = np.bincount(owners, rows.coefficients * self.lower[rows.columns], len(rows))
        used = np.zeros(len(free), np.bool_)
        used[rows.columns[live]] = True
        kernel = RowSweeps(
            _UNIT,
            np.bincount(owners[live], minlength=len(rows)).tolist(),
            (np.cumsum(used) - 1)[rows.columns[live]].tolist(),
            rows.coefficients[live].tolist(),
            (rows.floors - integers(fixed)).tolist(),
            integers(self.prices * (stride * _UNIT)).tolist(),
            integers(self.values[used] * _UNIT).tolist(),
            integers(self.costs[used] * (stride * _UNIT)).tolist(),
        )
        kernel.run(steps, sweeps)
        values = np.where(self.costs == 0, self.values, self.costs < 0)
        values[used] = np.array(kernel.point()) / _UNIT
        self.values = np.clip(values, self.lower, self.upper)
        self.prices = np.array(kernel.prices()) / (stride * _UNIT)
        self._idle = np.where(self.prices > 0, 0, self._idle + 1)

    def finish_by_simplex(self, iterations: int) -> None:
        """Take the exact solution, if HiGHS finds it so quickly.

        Where costs differ by many orders of magnitude, the steps alone get there too slowly.
        """
        from .program import LinearProgram  # most programs never need HiGHS loaded

        exact = LinearProgram()
        exact.add_columns(self.costs, self.lower, self.upper)
        exact.add_rows(self.rows)
        if exact.solve(iterations=iterations) == "optimal":
            self.values, self.prices = exact.values, np.maximum(exact.prices, 0)

    def objective(self) -> float:
        return float((self.costs * self.values).sum())

    def bound(self) -> DualBound:
        return dual_bound(self.costs, self.lower, self.upper, self.rows, self.prices)
