"""Mixed-integer programs with real numbers, as a user writes them, on the branch-and-cut of HiGHS.

Rows that are too many to list are first separated from the relaxation, which keeps its basis. The
answers hold within the tolerances of HiGHS: unlike those of ``program``, none is checked exactly.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from itertools import accumulate
from math import inf, isfinite
from typing import Any, Literal

import highspy
import numpy as np
from numpy.typing import ArrayLike

from uplanar.runtime.accounting import ModelMeter
from uplanar.runtime.limits import Deadline

from .program import checked
from .rows import Reals

Row = tuple[Mapping[int, float], float, float]  # the coefficient of each column, low and high
# "failed" is a numerical failure, and "stopped" a limit or the caller's wish.
Ending = Literal["optimal", "infeasible", "unbounded", "stopped", "failed"]

# Later rounds of cuts seldom raise the bound, and each makes the nodes of the search dearer.
_CUTTING_ROUNDS = 50
_COMPLETING_NODES = 500  # for a start that lacks some values; HiGHS allows itself as many
_STATUS = highspy.HighsModelStatus
_ENDINGS: dict[highspy.HighsModelStatus, Ending] = {
    _STATUS.kOptimal: "optimal",
    _STATUS.kInfeasible: "infeasible",
    _STATUS.kUnbounded: "unbounded",
    _STATUS.kUnboundedOrInfeasible: "unbounded",  # until ``_search`` has told them apart
    _STATUS.kTimeLimit: "stopped",
    _STATUS.kInterrupt: "stopped",
}


class MixedProgram:
    """Minimises. Columns, rows, bounds and costs may all change between solves."""

    def __init__(self, seed: int = 0) -> None:
        self._highs = highspy.Highs()
        self._set(output_flag=False, threads=1, random_seed=seed % 2**31)
        self._set(mip_rel_gap=0.0, mip_abs_gap=0.0)
        self._whole: list[bool] = []
        self._meter = ModelMeter()
        self._counts = Counter(rounds=0, cuts=0, nodes=0, simplex_iterations=0)
        self.values: Reals | None = None  # the best solution of the last solve
        self.bound = -inf  # from the last solve: no solution costs less

    def add_columns(
        self, costs: ArrayLike, lower: ArrayLike = 0, upper: ArrayLike = 1, whole: ArrayLike = True
    ) -> range:
        """Returns their numbers. The bounds may be infinite."""
        *reals, flags = np.broadcast_arrays(*map(_reals, (costs, lower, upper, whole)))
        first, none = len(self._whole), np.zeros(0, np.int32)
        status = self._highs.addCols(len(flags), *map(np.array, reals), 0, none, none, np.zeros(0))
        checked(status, "the columns")
        self._whole += flags.astype(bool).tolist()
        return range(first, len(self._whole))

    def add_rows(self, rows: Iterable[Row]) -> int:
        """Returns how many they were."""
        if not (listed := list(rows)):
            return 0
        terms, lows, highs = zip(*listed)
        *starts, size = accumulate(map(len, terms), initial=0)
        columns = np.array([column for row in terms for column in row], np.int32)
        weights = _reals([weight for row in terms for weight in row.values()])
        status = self._highs.addRows(
            len(terms),
            _reals(lows),
            _reals(highs),
            size,
            np.array(starts, np.int32),
            columns,
            weights,
        )
        checked(status, "the rows")
        return len(terms)

    def set_bounds(self, column: int, lower: float, upper: float) -> None:
        checked(self._highs.changeColBounds(column, lower, upper), "the bounds")

    def set_costs(self, costs: ArrayLike) -> None:
        """One for each column."""
        every = np.arange(len(self._whole), dtype=np.int32)
        checked(self._highs.changeColsCost(len(every), every, _reals(costs)), "the costs")

    def solve(
        self,
        seconds: float = inf,
        start: Mapping[int, float] | None = None,
        separate: Callable[[Reals], Iterable[Row]] = lambda values: (),
        hear: Callable[[Reals], object] = lambda values: False,
        hear_bound: Callable[[float], object] = lambda bound: None,
    ) -> Ending:
        """``start`` has values for some or all of the columns, and may be infeasible.

        ``separate`` returns rows that a point of the relaxation violates; it is not asked during
        the search. ``hear`` gets each better solution, and stops the search by returning true.
        Neither it nor ``hear_bound`` may change the program.
        """
        deadline = Deadline(seconds)
        self.values, self.bound = None, -inf
        if not self._whole:
            self.add_columns([0], 0, 0)  # HiGHS does not look at the rows of an empty model

        def raise_bound(bound: float) -> None:
            if isfinite(bound) and bound > self.bound:
                self.bound = bound
                hear_bound(bound)

        self._declare(whole=False)
        for _ in range(_CUTTING_ROUNDS):
            if self._run(deadline, whole=False) != "optimal":
                break
            raise_bound(self._highs.getInfo().objective_function_value)
            if not (added := self.add_rows(separate(_reals(self._highs.getSolution().col_value)))):
                break
            self._counts["cuts"] += added
        self._declare(whole=True)
        completed = self._completed(start, deadline) if start else None
        self._highs.clearSolver()
        if completed is not None:
            self._highs.setSolution(
                len(completed), np.arange(len(completed), dtype=np.int32), completed
            )
        return self._search(deadline, hear, raise_bound)

    def _completed(self, start: Mapping[int, float], deadline: Deadline) -> Reals | None:
        """HiGHS would do this itself, but report the bounds of the narrowed program as ours."""
        highs, program = self._highs, self._highs.getLp()
        lower, upper = _reals(program.col_lower_), _reals(program.col_upper_)
        at, values = np.array(list(start), np.int32), _reals(list(start.values()))
        if (values < lower[at]).any() or (values > upper[at]).any():
            return None
        highs.clearSolver()
        highs.changeColsBounds(len(at), at, values, values)
        self._set(mip_max_nodes=_COMPLETING_NODES)
        self._run(deadline, any(self._whole))
        feasible = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
        completed = _reals(highs.getSolution().col_value) if feasible else None
        self._set(mip_max_nodes=highspy.kHighsIInf)
        highs.changeColsBounds(len(at), at, lower[at], upper[at])
        return completed

    def _search(
        self,
        deadline: Deadline,
        hear: Callable[[Reals], object],
        raise_bound: Callable[[float], None],
    ) -> Ending:
        highs, stop = self._highs, False

        def improved(values: ArrayLike) -> None:
            nonlocal stop
            rounded = np.where(self._whole, np.rint(_reals(values)), _reals(values))
            if self.values is None or not np.array_equal(rounded, self.values):
                self.values = rounded
                stop = bool(hear(rounded)) or stop

        def polled(event: Any) -> None:
            raise_bound(event.data_out.mip_dual_bound)
            event.data_in.user_interrupt = stop or not deadline.remaining()

        highs.cbMipImprovingSolution.subscribe(lambda event: improved(event.data_out.mip_solution))
        highs.cbMipInterrupt.subscribe(polled)
        try:
            ending = self._run(deadline, any(self._whole))
        finally:
            highs.clearCallbacks()
        if ending == "unbounded":
            # An integer program whose relaxation is unbounded is so too, unless it is infeasible.
            costs = np.array(highs.getLp().col_cost_)
            self.set_costs(np.zeros_like(costs))
            ending = self._run(deadline, any(self._whole))
            self.set_costs(costs)
            return "unbounded" if ending == "optimal" else ending
        info = highs.getInfo()
        if ending in ("optimal", "stopped"):
            if info.primal_solution_status == highspy.kSolutionStatusFeasible:
                improved(highs.getSolution().col_value)
            if ending == "optimal":
                raise_bound(info.objective_function_value)
            elif any(self._whole) and info.mip_node_count > 0:
                raise_bound(info.mip_dual_bound)
        return ending

    def _declare(self, whole: bool) -> None:
        at = np.flatnonzero(self._whole).astype(np.int32)
        self._highs.changeColsIntegrality(len(at), at, np.full(len(at), whole, np.uint8))

    def _run(self, deadline: Deadline, whole: bool) -> Ending:
        highs = self._highs
        # The simplex method reads a clock that goes on from run to run, the search a fresh one.
        self._set(time_limit=deadline.remaining() + (0 if whole else highs.getRunTime()))
        self._counts["rounds"] += 1
        self._account()
        highs.run()
        info = highs.getInfo()
        self._counts["nodes"] += max(0, info.mip_node_count) if whole else 0
        self._counts["simplex_iterations"] += max(0, info.simplex_iteration_count)
        self._account()
        return _ENDINGS.get(highs.getModelStatus(), "failed")

    def _account(self) -> None:
        size = {"variables": self._highs.getNumCol(), "rows": self._highs.getNumRow()}
        self._meter.update("highs", {**size, **self._counts})

    def _set(self, **options: bool | int | float | str) -> None:
        for name, value in options.items():
            checked(self._highs.setOptionValue(name, value), name)


def _reals(values: ArrayLike) -> Reals:
    return np.asarray(values, dtype=np.float64)
