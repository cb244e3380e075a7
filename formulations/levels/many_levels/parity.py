"""Crossings on many levels as a maximum cut: which pairs of edges end in the other order.

An *order variable* compares a vertex with another item of its level. Two edges that share some
heights are compared by one of those at the bottom of these heights, and by one at the top. If the
two differ, the edges cross. So this cost is a lower bound on the pairs that cross, and it is exact
if no edge passes a level and every list is full. Time and memory are linear in those pairs.
"""

import numpy as np

from uplanar.graph.proper import UNLISTED, LevelGraph, LevelOrders

from ...linear.rows import Integers, Reals, integers
from ..twins import twin_classes


class ParityModel:
    """Order variables are numbered from 1, and number 0 is the constant 0.

    The cost is ``constant``, plus ``weights[t]`` for each *term* t whose two ``ends`` differ.
    """

    def __init__(self, graph: LevelGraph) -> None:
        self._graph = graph
        self.rows = [sorted(row) for row in graph.items()]  # so the vertices come first
        self._place = [{item: i for i, item in enumerate(row)} for row in self.rows]
        self.variables = 1
        chains = [[row] for row in graph.pinned]
        for twins in twin_classes(graph):
            if len(twins) > 1:
                chains[graph.level[twins[0]]].append([~v for v in twins])
        self._chains = chains
        # For each level, the literal "this vertex is left of this item".
        self.left = [self._number(level) for level in range(len(self.rows))]
        self._add_terms(*self._compared_pairs())

    def _number(self, level: int) -> Integers:
        count, width = len(self._graph.vertices[level]), len(self.rows[level])
        left = np.triu(np.full((count, width), 2, np.int64), 1)
        for chain in self._chains[level]:
            places = integers([self._place[level][item] for item in chain])
            for rank in np.flatnonzero(places < count):
                left[places[rank], places] = np.arange(len(chain)) > rank
        is_open = left == 2
        left[is_open] = 2 * (self.variables + np.arange(is_open.sum()))
        self.variables += int(is_open.sum())
        later = np.tril_indices(count, -1)
        left[later] = left[later[::-1]] ^ 1
        return left

    def _compared_pairs(self) -> tuple[Integers, Integers, Integers]:
        """For each pair, "the first is left" at the bottom and the top, and its weight."""
        graph = self._graph
        ends = integers(graph.ends).reshape(-1, 2)
        levels = integers(graph.level)[ends]
        e, f = _overlapping_pairs(levels)
        # The tables of all levels in one, and where each edge is on each level that it reaches.
        flat = np.concatenate([left.ravel() for left in self.left])
        sizes = integers([left.size for left in self.left])
        starts, widths = np.cumsum(sizes) - sizes, integers([len(row) for row in self.rows])
        spans = levels[:, 1] - levels[:, 0] + 1
        zeroth = np.cumsum(spans) - spans - levels[:, 0]
        places = integers(
            [
                self._place[level][graph.item(edge, level)]
                for edge, (low, high) in enumerate(levels.tolist())
                for level in range(low, high + 1)
            ]
        )
        literals, compared = [], np.ones(len(e), np.bool_)
        for side, nearer in enumerate((np.maximum, np.minimum)):
            level = nearer(levels[e, side], levels[f, side])
            a, b = places[zeroth[e] + level], places[zeroth[f] + level]
            apart = flat[starts[level] + np.minimum(a, b) * widths[level] + np.maximum(a, b)]
            ranks = integers(graph.ranks[side])
            literals.append(np.where(a == b, ranks[e] < ranks[f], apart ^ (a > b)))
            compared &= (a != b) | ((ranks[e] != UNLISTED) & (ranks[f] != UNLISTED))
        weights = integers(graph.weights)
        return literals[0][compared], literals[1][compared], (weights[e] * weights[f])[compared]

    def _add_terms(self, bottom: Integers, top: Integers, weights: Integers) -> None:
        opposite = (bottom ^ top) & 1 == 1
        self.constant = int(weights[opposite].sum())
        a, b = np.minimum(bottom, top) >> 1, np.maximum(bottom, top) >> 1
        keys, term = np.unique(a * self.variables + b, return_inverse=True)
        total = np.zeros(len(keys), np.int64)
        np.add.at(total, term, np.where(opposite, -weights, weights))
        ends = np.column_stack(np.divmod(keys, self.variables))
        kept = (total != 0) & (ends[:, 0] != ends[:, 1])
        self.ends: Integers = ends[kept]
        self.weights: Integers = total[kept]

    def is_mirrored(self) -> bool:
        """Whether the mirror image of a solution is one too."""
        return not (self.ends == 0).any() and all(
            len(chain) < 2 for chains in self._chains for chain in chains
        )

    def cost(self, values: Integers) -> int:
        return self.constant + int(
            self.weights[values[self.ends[:, 0]] != values[self.ends[:, 1]]].sum()
        )

    def values(self, orders: LevelOrders) -> Integers:
        """Of the order variables. Twins that are out of order are not noticed."""
        values = np.zeros(self.variables, np.int64)
        for left, row in zip(self.left, orders):
            rank = np.argsort(row)
            values[left >> 1] = (rank[: len(left), None] < rank) ^ (left & 1)
        values[0] = 0
        return values

    def before(self, level: int, point: Reals) -> Reals:
        """How far each item is left of each other; 0 both ways for two that are edges."""
        left = self.left[level]
        before = np.zeros((left.shape[1], left.shape[1]))
        before[: len(left)] = np.abs((left & 1) - point[left >> 1])
        before[len(left) :, : len(left)] = 1 - before[: len(left), len(left) :].T
        return before


def model_size(graph: LevelGraph) -> int:
    """The pairs of edges that it compares, and the cells of its tables, without building it."""
    levels = integers(graph.level)[integers(graph.ends).reshape(-1, 2)]
    widths = integers([len(row) for row in graph.items()])
    return int(_later_overlaps(levels)[1].sum() + (widths**2).sum() // 2)


def _later_overlaps(levels: Integers) -> tuple[Integers, Integers]:
    """The edges by their lower level, and how many after each begin below its upper."""
    order = np.argsort(levels[:, 0], kind="stable")
    return order, np.searchsorted(levels[order, 0], levels[order, 1]) - np.arange(len(order)) - 1


def _overlapping_pairs(levels: Integers) -> tuple[Integers, Integers]:
    """Of edges, each given by its lower and upper level, those that share more than one level."""
    order, counts = _later_overlaps(levels)
    first = np.repeat(np.arange(len(order)), counts)
    second = np.arange(len(first)) - np.repeat(np.cumsum(counts) - counts, counts) + first + 1
    return order[first], order[second]
