"""From a fractional point of the parity model to orders of the levels."""

import numpy as np

from uplanar.graph.proper import LevelGraph, LevelOrders

from ...linear.rows import Integers, Reals, integers
from ..kernel import InsertionSearch
from ..one_level.linear_ordering import pair_table
from .parity import ParityModel

# On how sure a column is, one at random. Little follows a good point, and much escapes a poor one.
_NOISES = 0.002, 0.03, 0.2


def along_a_tree(ends: Integers, differ: Reals, rng: np.random.Generator) -> Integers:
    """Values that follow the surest terms, as far as those form no cycle (Kruskal)."""
    doubt = np.minimum(differ, 1 - differ) + rng.choice(_NOISES) * rng.random(len(differ))
    count = int(ends.max()) + 1
    group, value = list(range(count)), [0] * count
    members = [[v] for v in group]
    order = np.argsort(doubt)
    for (a, b), apart in zip(ends[order].tolist(), (differ[order] > 0.5).tolist()):
        if group[a] != group[b]:
            flip = value[a] ^ value[b] ^ apart
            large, small = group[a], group[b]
            if len(members[large]) < len(members[small]):
                large, small = small, large
            for v in members[small]:
                group[v], value[v] = large, value[v] ^ flip
            members[large] += members[small]
    return integers(value) ^ value[0]


def sorted_level(model: ParityModel, level: int, values: Integers) -> list[int]:
    """The places of its items in an order that agrees with the values, if there is one."""
    left = model.left[level]
    count, is_left = len(left), values[left >> 1] ^ (left & 1)
    key = np.empty(left.shape[1])
    key[np.argsort(is_left[:, :count].sum(axis=0), kind="stable")] = np.arange(count)
    key[count:] = is_left[:, count:].sum(axis=0) - 0.5
    return list(np.argsort(key, kind="stable").tolist())


def descend(model: ParityModel, values: Integers, seed: int) -> LevelOrders:
    """Sort each level, then reorder one after another while that lowers the model's cost."""
    values, levels = values.copy(), range(len(model.rows))
    orders = [sorted_level(model, level, values) for level in levels]
    cost = None
    while True:
        for level in levels:
            left = model.left[level]
            if (left > 1).any():
                orders[level] = _reordered(model, level, values, orders[level], seed)
                rank = np.argsort(orders[level])
                values[left >> 1] = (rank[: len(left), None] < rank) ^ (left & 1)
                values[0] = 0
            else:
                orders[level] = sorted_level(model, level, values)
        before, cost = cost, model.cost(values)
        if before is not None and cost >= before:
            return [[row[i] for i in order] for row, order in zip(model.rows, orders)]


def _reordered(
    model: ParityModel, level: int, values: Integers, order: list[int], seed: int
) -> list[int]:
    """No term joins two variables of one level, so this is a linear ordering problem."""
    left = model.left[level]
    count, width = left.shape
    pull = model.weights[:, None] * (2 * values[model.ends[:, ::-1]] - 1)
    saved = integers(np.bincount(model.ends.ravel(), pull.ravel(), len(values)))
    gains, before = np.zeros((width, width), np.int64), np.zeros((width, width), np.bool_)
    gains[:count] = np.where(left > 1, saved[left >> 1] * (1 - 2 * (left & 1)), 0)
    gains[count:, :count] = -gains[:count, count:].T
    before[:count], before[count:, :count] = left == 1, left[:, count:].T == 0
    search = InsertionSearch(pair_table(gains, before), seed)
    search.start(order)
    return search.order()


def untangled(graph: LevelGraph, orders: LevelOrders) -> LevelOrders:
    """The edges between two vertices of a level, in the order in which they arrive from below.

    Those that leave one vertex take the order that they will have further up.
    """
    orders = list(orders)
    for side, levels in enumerate((reversed(range(len(orders) - 1)), range(1, len(orders)))):
        for level in levels:
            beside = level + 1 - 2 * side
            place = {item: i for i, item in enumerate(orders[beside])}
            keys, vertices = {}, 0
            for item in orders[level]:
                vertices += item < 0
                keys[item] = vertices, -1 if item < 0 else place[graph.item(item, beside)]
            orders[level] = graph.keeping_pins(level, sorted(orders[level], key=keys.__getitem__))
    return orders
