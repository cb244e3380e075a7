"""From a ``Wiring`` to the heights and the one left-to-right order of a ``Witness``."""

from ...model.problem import Problem
from ...model.wiring import BORDER, Wiring
from ...model.witness import Witness
from ..rows import Row


def to_witness(problem: Problem, wiring: Wiring) -> Witness:
    """For a problem with one graph. With crossings it proves nothing, but is a good guess.

    Each edge joins the order just right of what is on its left where it starts.
    """
    count = len(problem.edges)
    row = Row(count)
    after = {BORDER: BORDER}  # a ring of the edges, and of `count + v` for a vertex without any
    height = [0] * problem.n
    previous, gap, last = -1, BORDER, BORDER  # a vertex, the edge left of the gap after it, its end
    for head, left in wiring.events:
        if head >= 0:
            row.swap(head, left)
            continue
        v, leaving = ~head, wiring.leaving[~head]
        tied = v in problem.y and problem.y[v] == problem.y.get(previous)
        height[v] = height[previous] + (not tied)
        arriving = row.replace(left, len(problem.incident[v]) - len(leaving), leaving)
        last = arriving[-1] if arriving else last if tied and left == gap else left
        for item in leaving if problem.incident[v] else [count + v]:
            after[item], after[last] = after[last], item
            last = item
        previous, gap = v, leaving[-1] if leaving else left
    order = []
    item = BORDER
    while (item := after[item]) != BORDER:
        order.append(item if item < count else ~(item - count))
    return Witness(height, [order])
