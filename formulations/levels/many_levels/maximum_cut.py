"""The parity model as a 0/1 program, with a column for each order variable and each term.

Round every cycle of terms an even number differ, which gives the odd cycle inequalities. The order
variables are the terms with the constant, and they also keep the 3-cycle inequalities.
"""

from math import inf

import numpy as np

from uplanar.graph.proper import LevelGraph, LevelOrders

from ...linear.clauses import as_rows, odd_cycles, sums, values_of
from ...linear.rows import Inequalities, Integers, Reals, integers
from ...linear.triples import violated_triples
from .parity import ParityModel
from .rounding import along_a_tree, descend, untangled

_DECIDED = 0.05  # an order variable nearer to a half than this is on no short cycle
_EITHER_WAY = 0.2  # a column nearer to a half than this may be on a short cycle with either value
_CYCLE_LENGTH = 0.98  # less than 1 is violated; the rest is within the error of the point
_LISTED = 30_000  # vertices squared times items; past this, searching beats a list of the triples
_CYCLE_WORK = 250  # darts for each column; about as long as a round of the linear program takes


class MaximumCut:
    """Costs count from ``constant``. ``orders`` are the best so far, by the model's count."""

    patience = 3  # every round looks for all kinds of cut

    def __init__(self, graph: LevelGraph, orders: LevelOrders, known: float, seed: int) -> None:
        """A drawing with ``known`` crossings is at hand, so no higher bound is looked for."""
        self._graph, self._rng = graph, np.random.default_rng(seed)
        self._model = model = ParityModel(graph)
        self.constant = model.constant
        linear, every = model.ends[:, 0] == 0, np.arange(model.variables)
        self.costs = np.concatenate((0 * every, model.weights[~linear]))
        self.costs[model.ends[linear, 1]] = model.weights[linear]
        self._ends = np.concatenate((np.column_stack((0 * every, every)), model.ends[~linear]))
        self._mirror = Inequalities.of([])
        if len(model.ends) and model.is_mirrored():
            busiest = np.bincount(model.ends.ravel(), np.repeat(np.abs(model.weights), 2)).argmax()
            self._mirror = Inequalities.of([([(int(busiest), 1)], 1)])
        # Small levels have all their triples listed, since one look at those is quicker.
        self._wide = [i for i, left in enumerate(model.left) if len(left) * left.size > _LISTED]
        narrow = (left for i, left in enumerate(model.left) if i not in self._wide)
        self._listed = np.concatenate([integers([]).reshape(0, 3), *map(_all_triples, narrow)])
        self._known = known - model.constant
        self._cost, self.orders, self.improvements = inf, orders, 0
        self._consider(model.values(orders))

    def best(self) -> int:
        return int(min(self._known, self._cost))

    def round(self, point: Reals) -> None:
        self._consider(along_a_tree(self._ends, point, self._rng))

    def _consider(self, values: Integers) -> None:
        model = self._model
        orders = descend(model, values, int(self._rng.integers(1 << 30)))
        if (cost := model.cost(model.values(orders)) - model.constant) < self._cost:
            self._cost, self.orders = cost, untangled(self._graph, orders)
            self.improvements += 1

    def urgency(self, doubt: Reals, carried: Reals) -> Reals:
        """An order variable with many doubtful terms. Fixing those lets transitivity take hold."""
        around = np.bincount(
            self._ends.ravel(), np.repeat(doubt * np.abs(self.costs), 2), len(doubt)
        )
        urgency: Reals = doubt * around
        return urgency

    def cuts(self, point: Reals, thorough: bool) -> Inequalities:
        return Inequalities.joined([self._mirror, self._odd_cycles(point), self._triples(point)])

    def _odd_cycles(self, point: Reals) -> Inequalities:
        """An odd edge claims that its two ends differ, and its length is how far they do not."""
        off = np.abs(point - 0.5)
        used = np.flatnonzero((self.costs != 0) | (off > _DECIDED))[1:]
        nearer = 2 * used + (point[used] > 0.5)
        literals = np.concatenate((nearer, (nearer ^ 1)[off[used] < _EITHER_WAY]))
        owners, edges = odd_cycles(
            self._ends[literals >> 1],
            literals & 1,
            values_of(literals, point),
            _CYCLE_LENGTH,
            _CYCLE_WORK * len(point),
            self._rng,
        )
        return sums(owners, literals[edges], np.ones(owners.max(initial=-1) + 1, np.int64))

    def _triples(self, point: Reals) -> Inequalities:
        total = values_of(self._listed, point).sum(axis=1)
        clauses = [self._listed[total < _CYCLE_LENGTH], self._listed[3 - total < _CYCLE_LENGTH] ^ 1]
        for level in self._wide:
            left = self._model.left[level]
            first = violated_triples(self._model.before(level, point), left.size)
            then = np.roll(first, -1, axis=1)
            clauses.append(left[np.minimum(first, then), np.maximum(first, then)] ^ (first < then))
        return as_rows(np.concatenate(clauses))


def _all_triples(left: Integers) -> Integers:
    """For two vertices and a later item, the literals of the cycle through them."""
    later = np.triu(np.ones(left.shape, np.bool_), 1)
    u, v, item = np.nonzero(later[:, : len(left), None] & later)
    return np.column_stack((left[u, v], left[v, item], left[u, item] ^ 1))
