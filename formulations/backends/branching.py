"""Branch-and-cut for 0-1 programs without an objective, on the dual simplex method of HiGHS.

The linear program holds only the rows that one of its points has violated, and the variables in
those. Its costs pull it toward the last whole point, so a new row moves little. An infeasible node
is analysed as by Davey, Boland and Stuckey: its dual ray names the branchings to blame, and a row
that forbids them together takes the place of backtracking. Every ray is checked in exact
arithmetic, so "no solution" does not rest on a tolerance. The time is exponential at worst.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import inf

import numpy as np

from uplanar.runtime.limits import LimitReached

from ..linear.program import TOLERANCE, LinearProgram
from ..linear.rows import Inequalities, Integers, Reals, integers
from .base import TRUE, Assignment, Backend, Terms
from .pool import RowPool

# What it costs to move a variable. Unequal costs keep the simplex method from stalling on ties.
_COSTS = 20, 30
# Each conflict counts this much more than the one before, in the choice of a variable to branch
# on. So that looks back some twenty conflicts, as MiniSat's does.
_RECENCY = 1.05
# From one pool. The rest are mostly implied by these, and would only make each pivot dearer.
_ROWS_AT_A_TIME = 100
_PER_RANK = 30  # how much dearer the next rank is: about so many variables move with one of it
_IDLE_SOLVES = 10  # a row that was slack for so long goes back to the pool, to keep pivots cheap
_DEVEX = 1  # HiGHS's default, steepest edge, has to weigh every row afresh after one is added


class AllowanceSpent(Exception):
    """The search has used up its allowance of linear programs. It can be taken up again."""


def truth(point: Reals, literals: Integers) -> Reals:
    """How far each of the literals holds at a point."""
    values = point[np.abs(literals)]
    return np.where(literals > 0, values, 1 - values)


class BranchAndCut(Backend):
    solver = "highs"
    linear = True
    incremental = True

    def __init__(self, seed: int) -> None:
        super().__init__()
        self.seed = seed
        self.allowance = inf  # of linear programs to solve
        self.pools = [RowPool()]  # new rows go to the first
        # Each is shown the root's points and the whole ones, and may add rows that cut them off.
        self.separators: list[Callable[[Reals], object]] = []
        self._program = LinearProgram(seed)
        # Nearly every coefficient is 1, so scaling them anew for each solve would gain nothing.
        self._program.set_options(
            simplex_dual_edge_weight_strategy=_DEVEX, simplex_scale_strategy=0
        )
        self._random = np.random.default_rng(seed)
        self._target: Reals = np.ones(2)
        self._column = integers([])  # by variable; -1 outside the program
        self._variable, self._weight = integers([]), integers([])  # by column
        self._blame: Reals = np.zeros(0)  # by column, its part in recent conflicts
        self._rank: dict[int, int] = {}
        self._choices: list[tuple[int, int, int, int]] = []
        self._branchings: list[int] = []  # the columns that are fixed, in order
        self._counts = dict.fromkeys(("relaxations", "cuts", "nodes", "conflicts"), 0)

    def solver_counts(self) -> dict[str, int]:
        return self._counts | {"simplex_iterations": self._program.iterations}

    @property
    def target(self) -> Reals:
        """By variable, the whole point near which the next solve looks. It may be altered."""
        if (missing := self.variables + 1 - len(self._target)) > 0:
            self._target = np.concatenate((self._target, np.ones(missing)))
        return self._target

    @property
    def bound_variables(self) -> Integers:
        """Those that the linear program decides. Any other keeps its target."""
        return self._variable

    def aim(self, literals: Sequence[int]) -> None:
        """Make these true in the target, and with them what ``choice`` has defined."""
        target, wanted = self.target, integers(literals)
        target[np.abs(wanted)] = wanted > 0
        target[TRUE] = 1
        for result, condition, then, otherwise in self._choices:
            chosen = then if target[abs(condition)] == (condition > 0) else otherwise
            target[result] = target[abs(chosen)] == (chosen > 0)

    def accepts_target(self) -> bool:
        """Whether it satisfies the rows outside the linear program."""
        return not self._load(self.target)

    def assignment(self) -> Assignment:
        """The target."""
        return Assignment(np.flatnonzero(self.target == 0).tolist())

    def choice(self, condition: int, then: int, otherwise: int) -> int:
        known = self.variables
        result = super().choice(condition, then, otherwise)
        if self.variables > known:
            self._choices.append((result, condition, then, otherwise))
        return result

    def rank(self, literals: Iterable[int], rank: int) -> None:
        """Variables that settle others are dearer to move, and are branched on first.

        A variable starts at rank 0. It must get another before it is in the linear program.
        """
        self._rank.update((abs(literal), rank) for literal in literals)

    def take_rows(self) -> RowPool:
        """Those added since the last call. They count again once they are put into ``pools``."""
        taken, self.pools[0] = self.pools[0], RowPool()
        return taken

    def _clause(self, literals: Sequence[int]) -> None:
        self.pools[0].add([(1, literal) for literal in set(literals)], 1)

    def _row(self, terms: Terms, low: int, high: int) -> None:
        if low > 0:
            self.pools[0].add(terms, low)
        if high < sum(weight for weight, _ in terms):
            self.pools[0].add([(-weight, literal) for weight, literal in terms], -high)

    def _solve(self) -> Iterable[int] | None:
        program = self._program
        self._keep_branchings(0)
        self._unload_idle_rows()
        program.set_costs(self._costs(self._variable, self._weight))
        while True:
            point = self._relaxed()
            if point is None:
                if self.contradicted or not self._learn():
                    self.contradicted = True
                    return None
            elif len(fractional := self._fractional()):
                self._branch(fractional)
            else:
                if (program.rows.slacks(np.rint(program.values)) < 0).any():
                    raise _failure()
                self._target = np.rint(point)
                return map(int, np.flatnonzero(self._target == 0))

    def _unload_idle_rows(self) -> None:
        idle = self._program.idle_rows(_IDLE_SOLVES)
        rows = self._program.rows.only(idle)
        self.pools[0].put_back(replace(rows, columns=self._variable[rows.columns]))
        self._program.remove_rows(idle)

    def _fractional(self) -> Integers:
        return np.flatnonzero(np.abs(self._program.values - 0.5) < 0.5 - TOLERANCE)

    def _costs(self, variables: Integers, weights: Integers) -> Integers:
        return np.where(self.target[variables] == 1, -weights, weights)

    def _relaxed(self) -> Reals | None:
        """A point of the relaxation at this node that satisfies the pools, if there is one."""
        while self._feasible():
            point = self.target.copy()
            point[self._variable] = self._program.values
            if self._load(point):
                continue
            if self._branchings and len(self._fractional()):
                return point  # cuts pay at the root; below it, another branching is cheaper
            for separate in self.separators:
                separate(point)
            if self.contradicted:
                break
            if not self._load(point, self.pools[:1]):
                return point
        return None

    def _feasible(self) -> bool:
        if self.allowance <= 0:
            raise AllowanceSpent
        self.allowance -= 1
        self._counts["relaxations"] += 1
        if (outcome := self._program.solve()) == "stopped":
            self._program.forget_basis()
            if (outcome := self._program.solve()) == "stopped":
                raise _failure()
        self.account()
        return outcome == "optimal"

    def _load(self, point: Reals, pools: Sequence[RowPool] = ()) -> bool:
        """Move the rows that the point violates into the program. False if there are none."""
        rows = Inequalities.joined(
            [pool.take_violated(point, _ROWS_AT_A_TIME) for pool in pools or self.pools]
        )
        if not len(rows):
            return False
        self._column = np.concatenate((self._column, np.full(len(point) - len(self._column), -1)))
        if len(new := np.unique(rows.columns[self._column[rows.columns] < 0])):
            ranks = integers([self._rank.get(v, 0) for v in new.tolist()])
            weights = self._random.integers(*_COSTS, len(new)) * _PER_RANK**ranks
            self._column[new] = self._program.add_columns(self._costs(new, weights))
            self._variable = np.concatenate((self._variable, new))
            self._weight = np.concatenate((self._weight, weights))
            self._blame = np.concatenate((self._blame, np.zeros(len(new))))
        self._program.add_rows(replace(rows, columns=self._column[rows.columns]))
        self._counts["cuts"] += len(rows)
        return True

    def _branch(self, fractional: Integers) -> None:
        values = self._program.values[fractional]
        moved = np.abs(values - self.target[self._variable[fractional]])
        ranks = [self._rank.get(v, 0) for v in self._variable[fractional].tolist()]
        best = np.lexsort((moved, self._blame[fractional], integers(ranks)))[-1]
        column, value = int(fractional[best]), round(values[best])
        self._program.set_bounds([column], value, value)
        self._branchings.append(column)
        self._counts["nodes"] += 1

    def _learn(self) -> bool:
        """Forbid the branchings that made this node infeasible. False if it needed none."""
        program, refutation = self._program, self._program.refutation
        if refutation is None:
            return False
        spare, depths, terms = refutation.total, [], []
        for depth, column in reversed(list(enumerate(self._branchings))):
            sign = 1 if program.lower[column] else -1
            # Without this branching the ray would prove so much less.
            loss = max(0, sign * int(refutation.reduced[column]))
            if loss < spare:
                spare -= loss
            else:
                depths.append(depth)
                terms.append((column, -sign))
        if not terms:
            return False
        self._keep_branchings(depths[1] + 1 if len(depths) > 1 else 0)
        program.add_rows(Inequalities.of([(terms, 1 - sum(sign < 0 for _, sign in terms))]))
        self._blame = self._blame / _RECENCY + (refutation.reduced != 0)
        self._counts["conflicts"] += 1
        return True

    def _keep_branchings(self, count: int) -> None:
        if undone := self._branchings[count:]:
            self._program.set_bounds(undone, 0, 1)
            del self._branchings[count:]


def _failure() -> LimitReached:
    message = "HiGHS failed numerically; try another seed, or the back end sat"
    return LimitReached("numerical", message)
