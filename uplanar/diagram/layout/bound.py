"""A lower bound on the crossings of every picture of a part that has the same edges turned.

It comes from a relaxation of what was asked for, and from nothing that the layout chose. The
relaxation keeps the visible edges that must pass from rank to rank in any picture, and so are drawn
as curves that never turn back. It leaves out:

- loops, and edges that may lie within a rank, since those can arch either way;
- edges with ports, and those that are ``reshaped``, since their ends are not simply at the node;
- with ``splines=line``, the edges at invisible nodes, over which other edges may pass;
- clusters, rank constraints, and the orders of nodes;
- each ordered list of edges that this drawing breaks, so that it is itself a solution.

An edge keeps its direction only if it has one and no edge opposes it. Leaving out an edge or a
constraint can only lower the least number of crossings, so the bound holds for the whole part.
"""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from ...runtime.limits import CountedDeadline
from ...runtime.settings import Settings
from .place.layered_graph import EdgeChain
from .route.drawing import PartDrawing
from .tuning import layering as tuning

if TYPE_CHECKING:
    from ...model.problem import Problem


def lower_bound(drawing: PartDrawing, settings: Settings) -> int:
    """With a short try at raising it to the drawing's crossings, if those are few."""
    if not 0 < drawing.crossings <= tuning.WORTH_PROVING:
        return 0
    # These are slow to load, and most small pictures have no crossing.
    from ...crossings.bounds.lower_bound import quick_bound
    from ...model.witness import Refusal
    from .order.planarity import decided

    problem, copies = relaxation(drawing)
    bound = quick_bound(problem, copies, drawing.crossings, CountedDeadline(tuning.BOUND_STEPS))
    if not bound and drawing.crossings == 1 and isinstance(decided(problem, settings), Refusal):
        return 1
    return bound


def relaxation(drawing: PartDrawing) -> tuple[Problem, list[int]]:
    """With the number of parallel edges that each of its edges stands for."""
    from ...model.problem import Problem

    part, parallel = drawing.part, _kept_chains(drawing)
    problem = Problem([""] * len(part.nodes), list(parallel), [], [0] * len(parallel))
    for chains in parallel.values():
        edges = [part.edges[chain.edge] for chain in chains]
        problem.directed.append(len({edge.tail for edge in edges if edge.directed}) == 1)
    # Lists speak of one edge for each pair of nodes, as a drawing without the others would.
    chosen = {own[0].edge: own[0] for own, way in zip(parallel.values(), problem.directed) if way}
    for v, listed in part.orders:
        for step, lists in ((1, problem.outgoing), (-1, problem.incoming)):
            fan = [chosen[e].cells[::step] for e in listed if e in chosen]
            fan = [cells for cells in fan if cells[0].index == v]
            if len(fan) > 1 and all(a[1].place < b[1].place for a, b in pairwise(fan)):
                lists[v] = [cells[-1].index for cells in fan]
    return problem, [len(chains) for chains in parallel.values()]


def _kept_chains(drawing: PartDrawing) -> dict[tuple[int, int], list[EdgeChain]]:
    """By their upper and their lower node."""
    part = drawing.part
    parallel: dict[tuple[int, int], list[EdgeChain]] = {}
    for chain in drawing.chains:
        edge, (u, v) = part.edges[chain.edge], (chain.cells[0].index, chain.cells[-1].index)
        may_be_flat = not (edge.constraint and edge.minlen)
        has_plain_ends = not (edge.tail_port or edge.head_port or edge.reshaped)
        is_solid = part.graph.splines != "line" or (part.nodes[u].visible and part.nodes[v].visible)
        if edge.visible and has_plain_ends and is_solid and not may_be_flat:
            parallel.setdefault((u, v), []).append(chain)
    return parallel
