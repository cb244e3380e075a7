"""A problem as the tables of a ``WireGraph``.

An outer face becomes an *exit path*: a path of undirected edges that leaves its vertex within that
face and ends in the ceiling, a vertex above all others. The face is the outer one if no edge of
its component crosses the path. Such a crossing costs more than all others together.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ...graph.traversal import groups
from ...model.problem import Problem
from ...model.witness import ranks
from ...runtime.native_arrays import NONE
from .moves import WireGraph

_EXIT_PATH_TURNS = 5  # vertices on an exit path, at each of which it may turn up or down
_HIGHEST_PENALTY = 1 << 32  # so that sums of penalties stay far below the kernel's FORBIDDEN


class CrossingPrices(NamedTuple):
    """Crossings that are dearer or cheaper than others, by the kinds of their two edges."""

    kind: Sequence[int]  # by edge
    factor: Sequence[Sequence[int]]  # symmetric, from 0 to about a million


def exit_penalty(copies: Sequence[int]) -> int:
    """No drawing that costs less than this crosses an exit path."""
    return min(sum(copies) ** 2 + 1, _HIGHEST_PENALTY)


def wire_graph(
    problem: Problem, copies: Sequence[int], prices: CrossingPrices | None = None
) -> WireGraph:
    edges = list(problem.edges)
    rings = {v: problem.edges_to(v, ring) for v, ring in problem.rotation.items()}
    component = [problem.components[u] for u, _ in edges]
    vertices, ceiling = (problem.n + 1, problem.n) if problem.outer_face else (problem.n, NONE)
    for u, v in problem.outer_face:
        ring = rings.setdefault(u, list(problem.incident[u]))
        ring.insert(ring.index(*problem.edges_to(u, [v])), len(edges))
        edges += pairwise([u, *range(vertices, vertices + _EXIT_PATH_TURNS), ceiling])
        component += [problem.components[u]] * (len(edges) - len(component))
        vertices += _EXIT_PATH_TURNS
    exits, stems = len(edges) - len(problem.edges), len(problem.y)

    def dart_ranks(*orders: tuple[int, list[int]]) -> list[int]:
        rank = [NONE] * (2 * len(edges))
        for v, order in orders:
            for i, e in enumerate(order):
                rank[2 * e + (edges[e][0] != v)] = i
        return rank

    lists = (*problem.incoming.items(), *problem.outgoing.items())
    tables = {
        "ends": [v for edge in edges for v in edge],
        "directed": [*map(int, problem.directed), *[0] * exits],
        "drawn": [int(e in problem.drawn) for e in range(len(edges))],
        "weight": [*copies, *[1] * (exits + stems)],
        "group": [*problem.graph_of, *[0] * (exits + stems)],
        "component": [*component, *[0] * stems],
        "penalty": [0] * len(problem.edges) + [exit_penalty(copies)] * exits + [0] * stems,
        "kind": [*(prices.kind if prices else [0] * len(problem.edges)), *[0] * (exits + stems)],
        "factor": [factor for row in prices.factor for factor in row] if prices else [1],
        "list_rank": dart_ranks(*((v, problem.edges_to(v, order)) for v, order in lists)),
        "ring_rank": dart_ranks(*rings.items()),
        **_level_tables(problem, vertices, len(edges)),
    }
    return WireGraph(tables, vertices + stems + len(set(problem.y.values())), ceiling)


def _level_tables(problem: Problem, vertices: int, edges: int) -> dict[str, list[int]]:
    top = list(range(vertices))
    marker, stem, pin_rank = ([NONE] * vertices for _ in range(3))
    fixed = list(problem.y)
    for level, members in enumerate(groups(ranks([problem.y[v] for v in fixed]))):
        for i in members:
            v = fixed[i]
            top[v], stem[v], marker[v] = vertices + i, edges + i, vertices + len(fixed) + level
    for v, rank in zip(problem.x, ranks(list(problem.x.values()))):
        pin_rank[v] = rank
    return {"top": top, "marker": marker, "stem": stem, "pin_rank": pin_rank}
