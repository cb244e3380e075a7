"""Where every vertex is pinned, the edges may need no routing at all.

A method's witness has whatever embedding it met first. Pins at different heights do not stop it
from being the mirror image of the obvious one, and then every edge would wind round the pins.
"""

from itertools import pairwise

from ..answer_checks.neighbours import arrangement
from ..answer_checks.orders import check_orders
from ..errors import DrawingError
from ..graph.traversal import successors, topological_order
from ..model.geometry import Arrangement
from ..model.problem import Problem
from ..model.witness import Witness


def direct(problem: Problem, witness: Witness) -> Witness:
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
        orders.append(_order(problem, found))
    return Witness(witness.height, orders, witness.direction)


def _order(problem: Problem, found: Arrangement) -> list[int]:
    """After the edges come two nodes for each vertex, left and right of all its own edges."""
    m, arcs = len(problem.edges), []
    for v, (left, right) in found.beside.items():
        first, last = m + 2 * v, m + 2 * v + 1
        arcs += [
            *pairwise([first, *found.below[v], last]),
            *pairwise([first, *found.above[v], last]),
        ]
        arcs += [(left, first)] * (left >= 0) + [(last, right)] * (right >= 0)
    arcs += (
        (m + 2 * u + 1, m + 2 * v)
        for u, v in pairwise(found.beside)
        if problem.y[u] == problem.y[v]
    )
    item = {e: e for fan in found.above.values() for e in fan}
    item |= {m + 2 * v: ~v for v in found.beside if not found.below[v] and not found.above[v]}
    return [item[i] for i in topological_order(successors(m + 2 * problem.n, arcs)) if i in item]
