"""From a ``Wiring`` to the heights and the one left-to-right order of a ``Witness``, and back."""

from bisect import bisect_left

from ...model.problem import Problem
from ...model.wiring import BORDER, Wiring
from ...model.witness import Witness
from ..rows import Row, replay, restricted


def to_witness(problem: Problem, wiring: Wiring) -> Witness:
    """With crossings it proves nothing, but is a good guess."""
    if problem.graphs == 1:
        return _of_one_graph(problem, wiring)
    orders = []
    for edges in problem.edges_by_graph():
        own = restricted(problem, wiring, {e: i for i, e in enumerate(edges)})
        witness = _of_one_graph(problem.part(range(problem.n), edges), own)
        orders.append([edges[item] if item >= 0 else item for item in witness.orders[0]])
    return Witness(witness.height, orders)


def _of_one_graph(problem: Problem, wiring: Wiring) -> Witness:
    """Each edge joins the order just right of what is on its left where it starts."""
    count = len(problem.edges)
    order = Row(count + problem.n)  # of the edges, and of `count + v` for a vertex without any
    height = [0] * problem.n
    previous, gap, last = -1, BORDER, BORDER  # a vertex, the edge left of the gap after it, its end
    for head, left, arriving in replay(problem, wiring, Row(count)):
        if head >= 0:
            continue
        v, leaving = ~head, wiring.leaving[~head]
        tied = v in problem.y and problem.y[v] == problem.y.get(previous)
        height[v] = height[previous] + (not tied)
        last = arriving[-1] if arriving else last if tied and left == gap else left
        new = leaving if problem.incident[v] else [count + v]
        order.replace(last, 0, new)
        last = new[-1] if new else last
        previous, gap = v, leaving[-1] if leaving else left
    return Witness(height, [[item if item < count else ~(item - count) for item in order]])


def from_witness(problem: Problem, witness: Witness) -> Wiring:
    (order,), (arriving, leaving) = witness.orders, witness.fans(problem)
    place = {item: i for i, item in enumerate(order)}
    at = [place[(arriving[v] or leaving[v] or [~v])[0]] for v in range(problem.n)]
    events, row = [], list[int]()
    for v in sorted(range(problem.n), key=lambda v: (witness.height[v], at[v])):
        i = bisect_left(row, at[v])
        events.append((~v, order[row[i - 1]] if i else BORDER))
        row[i : i + len(arriving[v])] = [place[e] for e in leaving[v]]
    return Wiring(events, leaving)
