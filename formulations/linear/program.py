"""A linear program in whole numbers, on HiGHS, which keeps its basis as rows and columns change."""

from math import inf
from typing import Literal

import highspy
import numpy as np
from numpy.typing import ArrayLike

from uplanar.errors import InternalError

from .duality import DualBound, dual_bound
from .rows import Inequalities, Integers, Mask, Reals, integers

# "stopped" covers every limit and every numerical failure. ``bound`` holds after each of them.
Outcome = Literal["optimal", "infeasible", "stopped"]

TOLERANCE = 1e-6  # ten times what HiGHS allows a row to be violated by
_STATUS = highspy.HighsModelStatus


class LinearProgram:
    """Minimises whole costs over columns with whole, finite bounds, subject to ``rows``."""

    def __init__(self, seed: int = 0) -> None:
        self._highs = highspy.Highs()
        self.set_options(output_flag=False, threads=1, presolve="off", random_seed=seed % 2**31)
        self.costs, self.lower, self.upper = integers([]), integers([]), integers([])
        self.rows = Inequalities.of([])
        self.values: Reals = np.zeros(0)  # of the columns, after ``solve``
        self.prices: Reals = np.zeros(0)  # of the rows
        self.refutation: DualBound | None = None  # after "infeasible": a bound above 0 on 0
        self.iterations = 0  # of the simplex method, in all
        self._idle = integers([])  # for how many solves in a row each row has been slack

    def set_options(self, **options: bool | int | float | str) -> None:
        """Those of HiGHS, by its names."""
        for name, value in options.items():
            checked(self._highs.setOptionValue(name, value), name)

    def add_columns(self, costs: ArrayLike, lower: ArrayLike = 0, upper: ArrayLike = 1) -> range:
        """Returns their numbers."""
        cost, low, high = np.broadcast_arrays(integers(costs), integers(lower), integers(upper))
        first, none = len(self.costs), np.zeros(0, np.int32)
        reals = [each.astype(np.float64) for each in (cost, low, high)]
        status = self._highs.addCols(len(cost), *reals, 0, none, none, np.zeros(0))
        checked(status, "the columns")
        self.costs = np.concatenate((self.costs, cost))
        self.lower = np.concatenate((self.lower, low))
        self.upper = np.concatenate((self.upper, high))
        self.values = np.concatenate((self.values, np.where(cost < 0, high, low)))
        return range(first, len(self.costs))

    def set_bounds(self, columns: ArrayLike, lower: ArrayLike, upper: ArrayLike) -> None:
        """Each column may be named once."""
        at = integers(columns)
        self.lower[at], self.upper[at] = integers(lower), integers(upper)
        low, high = self.lower[at].astype(np.float64), self.upper[at].astype(np.float64)
        checked(self._highs.changeColsBounds(len(at), at.astype(np.int32), low, high), "bounds")

    def set_costs(self, costs: ArrayLike) -> None:
        """One for each column."""
        at = np.flatnonzero(self.costs != integers(costs))
        self.costs = integers(costs).copy()
        reals = self.costs[at].astype(np.float64)
        checked(self._highs.changeColsCost(len(at), at.astype(np.int32), reals), "the costs")

    def forget_basis(self) -> None:
        """A fresh start, which may get past a numerical failure."""
        checked(self._highs.clearSolver(), "a fresh start")

    def add_rows(self, rows: Inequalities) -> None:
        status = self._highs.addRows(
            len(rows),
            rows.floors.astype(np.float64),
            np.full(len(rows), inf),
            len(rows.columns),
            (np.cumsum(rows.sizes) - rows.sizes).astype(np.int32),
            rows.columns.astype(np.int32),
            rows.coefficients.astype(np.float64),
        )
        checked(status, "the rows")
        self.rows = Inequalities.joined((self.rows, rows))
        self.prices = np.concatenate((self.prices, np.zeros(len(rows))))
        self._idle = np.concatenate((self._idle, np.zeros(len(rows), np.int64)))

    def remove_rows(self, gone: Mask) -> None:
        """The basis stays good if they are all slack."""
        if gone.any():
            numbers = np.flatnonzero(gone).astype(np.int32)
            checked(self._highs.deleteRows(len(numbers), numbers), "a removal")
            self.rows = self.rows.only(~gone)
            self.prices, self._idle = self.prices[~gone], self._idle[~gone]

    def idle_rows(self, solves: int) -> Mask:
        """The rows that were slack after each of so many latest solves."""
        return self._idle >= solves

    def solve(self, cutoff: float = inf, iterations: int = 2**31 - 1) -> Outcome:
        """The dual simplex method, which may stop once the cost is sure to exceed ``cutoff``.

        "infeasible" has been proven in exact arithmetic.
        """
        self.refutation = None  # it stays so if a row without terms is to blame
        if not len(self.costs):
            return "infeasible" if (self.rows.floors > 0).any() else "optimal"
        self.set_options(objective_bound=float(cutoff), simplex_iteration_limit=iterations)
        self._highs.run()
        self.iterations += max(0, self._highs.getInfo().simplex_iteration_count)
        status, solution = self._highs.getModelStatus(), self._highs.getSolution()
        if solution.value_valid:
            self.values = np.array(solution.col_value)
        if solution.dual_valid:
            self.prices = np.array(solution.row_dual)
        if status == _STATUS.kOptimal:
            slack = np.array(solution.row_value) > self.rows.floors + TOLERANCE
            self._idle = np.where(slack, self._idle + 1, 0)
            return "optimal"
        return "infeasible" if status == _STATUS.kInfeasible and self._refuted() else "stopped"

    def objective(self) -> float:
        """The cost of ``values``, as a guide. Only ``bound`` is safe."""
        return float((self.costs * self.values).sum())

    def bound(self) -> DualBound:
        """What ``prices`` prove, under the present bounds of the columns."""
        return dual_bound(self.costs, self.lower, self.upper, self.rows, self.prices)

    def solve_in_integers(self, whole: ArrayLike) -> Integers | None:
        """The values of these columns in a best point where they are whole, if there is one.

        This is the branch-and-cut of HiGHS itself. Its word is not checked in exact arithmetic.
        """
        at = integers(whole).astype(np.int32)
        if not len(at):
            return None if self.solve() == "infeasible" else integers([])
        self.set_options(objective_bound=inf, simplex_iteration_limit=2**31 - 1)
        self.set_options(presolve="on", mip_rel_gap=0.0)
        self._highs.changeColsIntegrality(len(at), at, np.ones(len(at), np.uint8))
        self._highs.run()
        status, values = self._highs.getModelStatus(), self._highs.getSolution().col_value
        self._highs.changeColsIntegrality(len(at), at, np.zeros(len(at), np.uint8))
        self.set_options(presolve="off")
        if status == _STATUS.kInfeasible:
            return None
        if status != _STATUS.kOptimal:
            raise InternalError(f"HiGHS ended with {self._highs.modelStatusToString(status)!r}")
        self.values = np.array(values)
        return integers(np.rint(self.values[at]))

    def _refuted(self) -> bool:
        """Whether a row, or a sum of rows along the dual ray, cannot hold anywhere in the box."""
        if ((self.rows.sizes == 0) & (self.rows.floors > 0)).any():
            return True
        _, found, ray = self._highs.getDualRay()
        if not found or not (longest := np.abs(ray).max(initial=0)):
            return False
        free = np.zeros_like(self.costs)
        self.refutation = dual_bound(free, self.lower, self.upper, self.rows, ray / longest)
        return self.refutation.total > 0


def checked(status: highspy.HighsStatus, what: str) -> None:
    if status == highspy.HighsStatus.kError:
        raise InternalError(f"HiGHS refused {what}")
