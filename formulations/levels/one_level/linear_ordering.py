"""The linear ordering problem as a 0/1 program, after Grötschel, Jünger and Reinelt.

A column is 1 if its pair is in the worse of its two orders. The cuts are 3-cycles, and the sums of
those that give Möbius ladders. Memory is quadratic in the number of items.
"""

import numpy as np

from ...linear.clauses import as_rows, zero_half_cuts
from ...linear.rows import Inequalities, Integers, Mask, Reals, integers
from ..kernel import InsertionSearch, PairTable, TriangleScan

_UNIT = 1 << 20  # for points, in the kernel
_MOST_WEIGHT = 1_000_000  # the kernel forms sums up to the cube of this
_FIXING_PASSES = 6  # each fixes under half as many pairs as the one before
_SEARCH_WORK = 100  # steps for each open pair, which keeps the search to a tenth of the time
_VIOLATION = 0.02  # less is within the error of the point
_FRACTIONAL = 0.05
# Of a triple in a ladder. A ladder's triples have less than 1 in all, and it has six or more.
_SLACK = 0.3
_TRIPLES_PER_PAIR = 6  # a sample, so that the searches for odd cycles stay short
_LADDER_WORK = 3_000_000  # darts; about three rounds of the linear program


def pair_table(gains: Integers, before: Mask) -> PairTable:
    table = PairTable(len(gains))
    for u in range(len(gains)):
        table.set_gains(u, gains[u].tolist(), before[u].nonzero()[0].tolist())
    table.close()
    return table


class LinearOrdering:
    """Items are numbered from 0, best in an order that is good already.

    Costs count from ``fixed_loss`` above what each pair would cost in its better order.
    """

    patience = 6  # two searches for ladders

    def __init__(self, gains: Integers, before: Mask, weights: list[int], seed: int) -> None:
        """``gains[u, v]`` is saved if u is before v, and ``before[u, v]`` demands that.

        ``weights`` are the items' degrees, or 0 for those that are not free to go anywhere. What
        ``before`` demands of the others must hold in every optimal order anyway.
        """
        self._n = n = len(gains)
        table = pair_table(gains, before)
        if sum(weights) > _MOST_WEIGHT:
            weights = [min(1, weight) for weight in weights]
        for _ in range(_FIXING_PASSES):
            if not table.fix_dominated(weights):
                break
            table.close()
        self._first, self._second = np.divmod(integers(table.number()), n)  # in the worse order
        self.costs: Integers = gains[self._second, self._first]
        self.fixed_loss = table.fixed_loss()
        self._predecessors = integers(table.predecessors())
        self._scan, self._search = TriangleScan(table, _UNIT, seed), InsertionSearch(table, seed)
        self._rng = np.random.default_rng(seed)
        self._search.start(list(range(n)))
        self.order, self._loss = self._search.order(), self._search.loss()

    def best(self) -> int:
        return self._loss

    def search_on(self, effort: int) -> None:
        """From the best order."""
        self._search_from(self.order, effort)

    def round(self, point: Reals) -> None:
        n, worse = self._n, point[1:]
        earlier = np.bincount(self._second[1:], worse, n) + np.bincount(
            self._first[1:], 1 - worse, n
        )
        self._search_from(np.argsort(earlier + self._predecessors).tolist(), 1)

    def urgency(self, doubt: Reals, carried: Reals) -> Reals:
        return doubt * (1 + carried)

    def cuts(self, point: Reals, thorough: bool) -> Inequalities:
        scan, rank = self._scan, np.argsort(self.order)
        scan.set_point(integers(point * _UNIT).tolist())
        worse, better = self._first * self._n + self._second, self._second * self._n + self._first
        # Every cycle has a pair that goes against the best order.
        against = rank[self._first] > rank[self._second]
        pairs = np.where(against, worse, better)[1:]
        pairs = pairs[np.where(against, point, 1 - point)[1:] > _VIOLATION]
        cycles = scan.violated(pairs.tolist(), int(_VIOLATION * _UNIT))
        rows = as_rows(integers(cycles).reshape(-1, 3))
        if not thorough:
            return rows
        fractional = np.abs(point - 0.5) < 0.5 - _FRACTIONAL
        pairs = np.concatenate((worse[fractional], better[fractional]))
        triples = scan.nearly_tight(
            pairs.tolist(), int(_FRACTIONAL * _UNIT), int(_SLACK * _UNIT), _TRIPLES_PER_PAIR
        )
        ladders = zero_half_cuts(integers(triples).reshape(-1, 3), point, _LADDER_WORK, self._rng)
        return Inequalities.joined((rows, ladders))

    def _search_from(self, order: list[int], effort: int) -> None:
        self._search.start(order)
        self._search.iterate(effort * _SEARCH_WORK * len(self.costs), 0)
        if self._search.loss() <= self._loss:
            self.order, self._loss = self._search.order(), self._search.loss()
