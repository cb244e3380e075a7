"""Branch-and-cut over columns that are 0 or 1. It takes exponential time at worst.

Floating point only guides it. Every bound, every node that is dropped and every column that is
fixed by its reduced cost rests on ``duality.dual_bound``, which is exact.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from math import inf
from typing import Protocol

import numpy as np

from uplanar.runtime.accounting import ModelMeter

from .proximal import ProximalProgram
from .rows import Inequalities, Integers, Reals

# A round: 60 sweeps take about as long as looking for cuts and handing the rows to the kernel.
_STEPS, _SWEEPS = 30, 2
# In turn, over the mean cost. Short strides settle the prices far from the optimum, and long ones
# close to it.
_STRIDES = 0.3, 1.0, 3.0
_EARLY_ROUNDS = 12  # with short strides and plain cuts only, which settle most problems
_EVERY = 3  # rounds, between two roundings or thorough searches; each costs up to a round
_IDLE_ROUNDS = 4  # after which a row with no price goes; sooner, it keeps coming back
_VIOLATION = 0.01  # less is within the error of the point
_PROGRESS = 0.15  # a node branches once its last rounds have closed less than this share of its gap
_ROOT_PATIENCE = 18  # rounds; every node gains by the root's cuts, so it waits longer
_SIMPLEX_ROWS = 3_000  # beyond this HiGHS takes seconds for one solution
_OPEN_TERMS = 20_000_000  # in all open nodes, 16 bytes each; past this, the search goes depth first


class CutProblem(Protocol):
    """Minimises ``costs``. Column 0 is the constant 0."""

    costs: Integers
    patience: int  # how many of a node's last rounds count

    def best(self) -> int:
        """The cost of the best solution that is known."""

    def cuts(self, point: Reals, thorough: bool) -> Inequalities:
        """Rows that hold for every solution, and that the point may violate."""

    def round(self, point: Reals) -> None:
        """Look for a solution near the point. If that is a solution, find one at least as good."""

    def urgency(self, doubt: Reals, carried: Reals) -> Reals:
        """For branching on each column, from how far it is from whole and the prices on it."""


class BinaryBranchAndCut:
    """``least`` is a lower bound at every moment."""

    def __init__(self, problem: CutProblem, seed: int) -> None:
        self._problem = problem
        costs = problem.costs
        self.least = min(problem.best(), int(costs[costs < 0].sum()))
        self._mean_cost = max(1.0, float(np.abs(costs).mean()))
        self._hash = np.random.default_rng(seed).integers(1 << 62, size=len(costs))
        self._open: list[tuple[int, int, ProximalProgram]] = []
        self._meter = ModelMeter()
        self._counts = {"variables": len(costs) - 1, "rows": 0, "rounds": 0, "nodes": 0}

    def steps(self, nodes: float = inf) -> Iterator[None]:
        """Yields after each round, until ``least`` is the best cost or so many nodes are done."""
        problem, ages = self._problem, count()
        self._open = [(self.least, 0, ProximalProgram(problem.costs).with_fixed([0], [0]))]
        diving: list[tuple[int, int, ProximalProgram]] = []
        while diving or self._open:
            if self._counts["nodes"] >= nodes:
                return
            least, age, program = diving.pop() if diving else heappop(self._open)
            others = min((node[0] for node in (*diving, *self._open[:1])), default=problem.best())
            self._counts["nodes"] += 1
            for state in self._cut(program, least, problem.patience if age else _ROOT_PATIENCE):
                least, program = state
                self.least = max(self.least, min(least, others, problem.best()))
                yield
            if least >= problem.best():
                continue
            if (column := self._branching_column(program)) is None:
                problem.round(program.values)
                continue
            near = round(program.values[column])
            for value in (1 - near, near):
                node = least, -1 - next(ages), program.with_fixed([column], [value])
                if (
                    len(self._open) * (len(program.rows.columns) + 2 * len(self._hash))
                    > _OPEN_TERMS
                ):
                    diving.append(node)
                else:
                    heappush(self._open, node)
        self.least = problem.best()

    def _cut(
        self, program: ProximalProgram, least: int, patience: int
    ) -> Iterator[tuple[int, ProximalProgram]]:
        """Rounds of cuts at one node, until it is done with or they gain too little."""
        problem = self._problem
        history: list[float] = []
        while least < problem.best():
            turn = self._counts["rounds"] = self._counts["rounds"] + 1
            late = turn > _EARLY_ROUNDS
            self._add_new(program, problem.cuts(program.values, late and turn % _EVERY == 0))
            stride = _STRIDES[late * turn % len(_STRIDES)] / self._mean_cost
            program.improve(_STEPS, _SWEEPS, stride)
            if turn % _EVERY == 1:
                problem.round(program.values)
            bound, goal = program.bound(), problem.best() - 1
            history.append(max([bound.total / bound.scale, *history[-1:]]))
            gap = goal - history[-1]
            stalled = (
                len(history) > patience and history[-1] - history[-1 - patience] <= _PROGRESS * gap
            )
            unsettled = abs(program.objective() - history[-1]) > gap / 2
            if stalled and unsettled and len(program.rows) <= _SIMPLEX_ROWS:
                program.finish_by_simplex(4 * _SIMPLEX_ROWS)
                bound = program.bound()
                history[-1] = max(history[-1], bound.total / bound.scale)
                stalled = history[-1] - history[-1 - patience] <= _PROGRESS * gap
            least = max(least, bound.least)
            program.remove_rows(program.idle_rows(_IDLE_ROUNDS))
            forced = np.flatnonzero(bound.forced(goal) & (program.lower < program.upper))
            program = program.with_fixed(forced, bound.reduced[forced] < 0)
            self._meter.update("branch-and-cut", self._counts)
            yield least, program
            if stalled:
                return

    def _add_new(self, program: ProximalProgram, cuts: Inequalities) -> None:
        """The point is rough, so it also violates rows that are there already."""
        cuts = cuts.only(cuts.slacks(program.values) < -_VIOLATION)
        hashes, firsts = np.unique(self._hashes(cuts), return_index=True)
        new = np.zeros(len(cuts), np.bool_)
        new[firsts[~np.isin(hashes, self._hashes(program.rows))]] = True
        program.add_rows(cuts.only(new))
        self._counts["rows"] += int(new.sum())

    def _hashes(self, rows: Inequalities) -> Integers:
        hashes = rows.floors.copy()
        np.add.at(hashes, rows.owners(), self._hash[rows.columns] * rows.coefficients)
        return hashes

    def _branching_column(self, program: ProximalProgram) -> int | None:
        rows, free = program.rows, program.lower < program.upper
        carried = np.bincount(rows.columns, np.repeat(program.prices, rows.sizes), len(free))
        doubt = np.minimum(program.values, 1 - program.values) + _VIOLATION
        urgency = self._problem.urgency(doubt, carried.astype(np.float64))
        return int(np.where(free, urgency, -1).argmax()) if free.any() else None
