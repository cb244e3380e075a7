"""The fewest crossings where free levels are next to each other."""

from collections.abc import Iterator
from itertools import islice

from uplanar.graph.level_crossings import crossed_pairs
from uplanar.graph.proper import LevelGraph, LevelOrders

from ...linear.branching import BinaryBranchAndCut
from ..one_level.solving import LevelParts
from .maximum_cut import MaximumCut


class JoinedLevels:
    """``least`` and ``orders()`` are right after each step.

    The orders are those that the parity model likes best, so some of their edges may cross twice.
    """

    def __init__(self, graph: LevelGraph, orders: LevelOrders, known: float, seed: int) -> None:
        self._problem = MaximumCut(graph, orders, known, seed)
        self._tree = BinaryBranchAndCut(self._problem, seed)

    @property
    def least(self) -> int:
        return self._problem.constant + self._tree.least

    @property
    def improvements(self) -> int:
        return self._problem.improvements

    def orders(self) -> LevelOrders:
        return self._problem.orders

    def steps(self, nodes: float, rounds: int | None = None) -> Iterator[None]:
        yield
        yield from islice(self._tree.steps(nodes), rounds)


def sweeps(graph: LevelGraph, orders: LevelOrders, seed: int) -> Iterator[LevelOrders]:
    """Ever better orders, from reordering one level at a time, up and down, while that gains."""
    best, orders = crossed_pairs(graph, orders), list(orders)
    levels = list(filter(graph.is_free, range(len(orders))))
    while True:
        for level in levels:
            parts = LevelParts(graph, level, orders)
            for part in parts.parts:
                if len(part) > 1:
                    problem = parts.problem(part, seed)
                    problem.search_on(1)
                    part[:] = [part[u] for u in problem.order]
            orders[level] = parts.order()
        if (count := crossed_pairs(graph, orders)) >= best:
            return
        best = count
        levels.reverse()
        yield list(orders)
