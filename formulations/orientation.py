"""Directions for the undirected edges, with which a drawing that may have crossings can start.

Every such drawing has directions that make no cycle, agree with the fixed heights, and keep the
incoming edges together in each rotation. The model has linear size, and cycles are forbidden as
they turn up.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from uplanar.graph.traversal import find_cycle, successors, topological_order
from uplanar.model.problem import Problem
from uplanar.model.witness import ranks
from uplanar.runtime.settings import Settings

from .backends import FALSE, TRUE, Backend
from .backends.sat import Cadical

_CYCLES_AT_A_TIME = 30  # forbidden in one round: more save rounds, but most would be idle

Arc = tuple[int, int]


def solve(problem: Problem, settings: Settings) -> list[Arc] | None:
    """Each edge from its lower end, or ``None``. The directed edges must be able to rise."""
    # The vertices fixed at one height are one node, numbered from n on.
    height = dict(zip(problem.y, ranks(list(problem.y.values()))))
    heights = len(set(height.values()))
    node = [problem.n + height[v] if v in height else v for v in range(problem.n)]
    arcs = [(node[u], node[v]) for u, v in problem.edges]
    fixed = [arc for arc, directed in zip(arcs, problem.directed) if directed]
    fixed += pairwise(range(problem.n, problem.n + heights))
    nodes = problem.n + heights
    guess = {v: i for i, v in enumerate(topological_order(successors(nodes, fixed)))}

    model = Cadical(settings.seed, steady=True)
    as_listed = [
        TRUE if directed else model.variable() * (1 if guess[u] < guess[v] else -1)
        for (u, v), directed in zip(arcs, problem.directed)
    ]
    for v, ring in problem.rotation.items():
        edges = problem.edges_to(v, ring)
        _bimodal(model, [as_listed[e] * (1 if problem.edges[e][0] == v else -1) for e in edges])
    while value := model.solve():
        cause = {
            arc if value[literal] else (arc[1], arc[0]): literal if value[literal] else -literal
            for arc, literal in zip(arcs, as_listed)
        }
        cycles = list(islice(_cycles(nodes, cause | dict.fromkeys(fixed, TRUE)), _CYCLES_AT_A_TIME))
        if not cycles:
            return [
                (u, v) if value[lit] else (v, u) for (u, v), lit in zip(problem.edges, as_listed)
            ]
        for literals in cycles:
            model.clause(*(-literal for literal in literals))
    return None


def _bimodal(model: Backend, leaves: Sequence[int]) -> None:
    """Round the vertex, an edge that leaves follows one that enters at most once."""
    earlier = FALSE
    for first, second in pairwise([*leaves, leaves[0]]):
        so_far = model.variable()
        model.clause(first, -second, so_far)
        model.clause(first, -second, -earlier)
        model.clause(-earlier, so_far)
        earlier = so_far


def _cycles(nodes: int, cause: dict[Arc, int]) -> Iterator[list[int]]:
    """The literals behind each of some cycles. This uses up ``cause``."""
    while cycle := find_cycle(successors(nodes, cause)):
        arcs = list(pairwise([*cycle, cycle[0]]))
        yield [cause[arc] for arc in arcs]
        del cause[next(arc for arc in arcs if cause[arc] != TRUE)]
