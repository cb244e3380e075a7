"""A witness on as few levels as come easily, and integer heights that it can be drawn at."""

from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from ...coordinates.levels.edge_order import EdgeOrder
from ...coordinates.levels.witnesses import compacted
from ...exact.levels.level_planarity import draw
from ...graph.traversal import successors, topological_order
from ...model.problem import Problem
from ...model.rational import Number
from ...model.witness import Witness, ranks
from ...runtime.limits import Deadline
from ..problem import GridProblem
from .triangulation import Arc

_EDGES_PER_DOUBLING = 3  # one turn of the usual spiral; 2 to 6 all gave about the same area


class RisingGraph(NamedTuple):
    """A witness with heights at which it can be drawn."""

    order: EdgeOrder
    ends: list[Arc]  # the lower end first
    y: Sequence[Number]

    @classmethod
    def of(cls, problem: Problem, witness: Witness) -> "RisingGraph":
        """The embedding and the fixed heights stay."""
        height = ranks(witness.height)
        ends = problem.rising(height)
        order, y = compacted(problem, EdgeOrder(problem.n, ends, witness.orders[0]), ends, height)
        return cls(order, ends, y)

    def evenly_spaced(self, fixed: Collection[int], top: float) -> list[float]:
        """The same levels, between -1/2 and ``top`` + 1/2. Those of these vertices stay."""
        level = ranks(self.y)
        anchors = {level[v]: float(self.y[v]) for v in fixed}
        anchors |= {-1: -0.5, max(level) + 1: top + 0.5}
        at = {
            i: low + (high - low) * (i - start) / (stop - start)
            for (start, low), (stop, high) in pairwise(sorted(anchors.items()))
            for i in range(start, stop)
        }
        return [at[i] for i in level]


def nested_heights(ends: Sequence[Arc], level: Sequence[int]) -> list[int]:
    """The same levels, spaced as a spiral needs them: closest at 0, where most edges pass.

    Evenly spaced, k turns are about k! wide. If each turn is a fixed factor higher than the one
    inside it, it is only a fixed factor wider.
    """
    change = [0] * (max(level) + 1)
    for u, v in ends:
        change[level[u]] += 1
        change[level[v]] -= 1
    passing = list(accumulate(change))[:-1]
    most = max(passing, default=0)
    at = [0, *accumulate(1 << (most - count) // _EDGES_PER_DOUBLING for count in passing)]
    middle = at[passing.index(most)] if passing else 0
    return [at[i] - middle for i in level]


def on_whole_heights(
    grid: GridProblem, graph: RisingGraph, wanted: Sequence[Number | float], deadline: Deadline
) -> RisingGraph | None:
    """With integer heights in the box, near the wanted ones, and perhaps another embedding."""
    order, ends, y = graph
    if list(wanted) == list(y) == _nearest(grid, ends, y):
        return graph
    column = order.columns(level := ranks(y))
    if whole := _nearest(grid, {*order.stacking(level, column), *ends}, wanted):
        items = [item for _, item in sorted(zip(column, order.items))]
        return RisingGraph(EdgeOrder(order.n, ends, items), ends, whole)
    whole = _nearest(grid, ends, wanted)
    if whole and (other := draw(ranks(whole), ends, deadline)):
        return RisingGraph(EdgeOrder(order.n, ends, other), ends, whole)
    return None


def _nearest(
    grid: GridProblem, arcs: Collection[Arc], wanted: Sequence[Number | float]
) -> list[int] | None:
    """Integers in the box that rise along the arcs, with the fixed ones kept, if there are any."""
    n, fixed = grid.problem.n, grid.problem.y
    after = successors(n, arcs)
    rising = topological_order(after)
    most: list[float] = [inf if grid.height is None else grid.height] * n
    for v in reversed(rising):
        own = int(fixed[v]) if v in fixed else inf
        most[v] = min(most[v], own, *(most[w] - 1 for w in after[v]))
    y = [0] * n
    for v in rising:
        least = max(y[v], int(fixed.get(v, 0)))
        if least > most[v]:
            return None
        y[v] = int(min(max(least, round(wanted[v])), most[v]))
        for w in after[v]:
            y[w] = max(y[w], y[v] + 1)
    return y
