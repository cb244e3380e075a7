"""Choosing the witness that is drawn. A method's has whatever embedding it met first.

Where every vertex is pinned, that may be the mirror image of the obvious one, and then every edge
would wind round the pins. So straight edges are tried first.

Without constraints, the shortest levels of all often admit a drawing of their own. Where they do
not, the witness's vertical order is given up piece by piece, for as long as the level planarity
test finds a drawing.
"""

from functools import partial

from ..answer_checks.neighbours import arrangement
from ..answer_checks.orders import check_orders
from ..dispatch import conditions
from ..errors import DrawingError
from ..exact.levels.level_planarity import draw
from ..graph.gathering import gather
from ..graph.rows import order_from_rows, rows_of_arrangement
from ..model.problem import Problem
from ..model.witness import Witness, ranks
from ..runtime.limits import NEVER
from .levels.edge_order import EdgeOrder
from .levels.heights import MOST_EDGES_FOR_SHORTEST, Arc, shortest, total_rise
from .levels.witnesses import compacted

_WORK = 25_000  # edges, and their meetings with levels, in all the tests: about 0.3 s


def best_looking(problem: Problem, witness: Witness) -> Witness:
    if witness.binding:
        return witness
    return _with_short_edges(problem, _with_straight_edges(problem, witness))


def _with_straight_edges(problem: Problem, witness: Witness) -> Witness:
    """The witness of the drawing with straight edges, if that is a solution; else the given one."""
    if len(problem.x) < problem.n:
        return witness
    problem = problem.upright(witness.direction)
    points = {v: (x, problem.y[v]) for v, x in problem.x.items()}
    ends, orders = problem.rising(witness.height), []
    for edges in problem.edges_by_graph():
        lines = {e: problem.drawn.get(e) or [points[v] for v in ends[e]] for e in edges}
        if (found := arrangement(points, lines)) is None:
            return witness
        below, above = (
            {v: [problem.other(e, v) for e in fan] for v, fan in side.items()}
            for side in (found.below, found.above)
        )
        try:
            check_orders(problem, below, above, witness.height.__getitem__)
        except DrawingError:
            return witness
        orders.append(order_from_rows(problem, edges, rows_of_arrangement(found, problem.y)))
    return Witness(witness.height, orders, witness.direction)


def _with_short_edges(problem: Problem, witness: Witness) -> Witness:
    """Edges keep the directions that the witness gives them."""
    if conditions.only()(problem) or len(problem.edges) > MOST_EDGES_FOR_SHORTEST:
        return witness
    n, height = problem.n, ranks(witness.height)
    ends = problem.rising(height)
    order, y = compacted(problem, EdgeOrder(n, ends, witness.orders[0]), ends, height)
    stacking = set(order.stacking(height := ranks(y), order.columns(height))).difference(ends)
    best, work = Witness(height, [list(order.items)]), 0
    orders: dict[tuple[int, ...], list[int] | None] = {}
    length = partial(total_rise, ends)

    def drawable(dropped: list[Arc]) -> bool:
        nonlocal best, work
        if work > _WORK:
            return False
        levels = shortest(n, ends, stacking.difference(dropped))
        work += len(ends)
        if (key := tuple(levels)) not in orders:
            work += int(length(levels))
            orders[key] = draw(levels, ends, NEVER) if length(levels) < _WORK else None
        if (found := orders[key]) is not None and length(levels) <= length(best.height):
            best = Witness(levels, [found])
        return found is not None

    place = [own[0] for own in order.own]
    if not drawable(list(stacking)):
        drawable([])
        for _ in gather(sorted(stacking, key=lambda arc: (place[arc[1]], arc)), drawable):
            pass
    return best
