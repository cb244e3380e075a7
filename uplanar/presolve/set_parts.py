"""Edge sets that share too little to get in each other's way, in near-linear time.

Edges may bend, so the sets meet only in the order of the vertices from bottom to top, and in the
order from left to right of those fixed at one height. A *piece* is a component of one set. Two
groups of pieces are independent if they share

- one free vertex, and no more than one of them has a fixed height: their orders are joined there;
- only vertices that are alone at a fixed height, whose order is given.

So take the graph that joins each piece to its vertices, with one node for all the fixed ones. Two
pieces stay together if a cycle has both. They also do if both have a *tied* vertex, one that shares
its height, unless they are of different sets and pins order all the tied ones.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ..errors import InternalError
from ..graph.heights import heights
from ..graph.kernel import find_blocks
from ..graph.traversal import groups
from ..model.components import component_labels
from ..model.problem import Problem
from ..model.witness import Witness
from ..runtime.limits import Deadline
from .split import IndependentPart


def split_sets(component: IndependentPart, deadline: Deadline) -> Iterator[IndependentPart]:
    """The parts of one of ``split``'s. They may share vertices, and have one graph if they can."""
    problem = component.problem
    tied = _tied(problem)
    members = groups(_together(problem, tied, deadline)) if problem.edges else []
    if not members or (len(members) == 1 and len(set(problem.graph_of)) > 1):
        yield component
        return
    for edges in deadline.watch(members):
        ends = {v for e in edges for v in problem.edges[e]}
        vertices = sorted(ends if ends.isdisjoint(tied) else ends | tied)
        part = problem.part(vertices, edges)
        if len(set(part.graph_of)) == 1:
            part = replace(part, graphs=1, graph_of=[0] * len(edges))
        names = [component.vertices[v] for v in vertices]
        yield IndependentPart(part, names, [component.edges[e] for e in edges])


def _tied(problem: Problem) -> set[int]:
    on_level = Counter(problem.y.values())
    return {v for v, y in problem.y.items() if on_level[y] > 1}


def _together(problem: Problem, tied: set[int], deadline: Deadline) -> list[int]:
    """The number of each edge's part."""
    n = problem.n
    first: dict[tuple[int, int], int] = {}
    links = [
        (first.setdefault((graph, v), e), e)
        for e, (graph, ends) in enumerate(deadline.watch(zip(problem.graph_of, problem.edges)))
        for v in ends
    ]
    pinned, at_ties = problem.x.keys() >= tied, [e for v in tied for e in problem.incident[v]]
    leader: dict[int, int] = {}
    links += ((leader.setdefault(problem.graph_of[e] if pinned else 0, e), e) for e in at_ties)
    piece = component_labels(len(problem.edges), links)
    # The nodes are the free vertices, n for the fixed ones, and then the pieces.
    pairs = {(n if v in problem.y else v, n + 1 + piece[e]): None for (_, v), e in first.items()}
    links = []
    for nodes, _, _ in find_blocks(n + 2 + max(piece), list(pairs), (), deadline.check):
        links += pairwise(node - n - 1 for node in nodes if node > n)
    part = component_labels(max(piece) + 1, links)
    return [part[each] for each in piece]


def join_sets(problem: Problem, solved: Sequence[tuple[IndependentPart, Witness]]) -> Witness:
    """The witness of the whole, from those of its parts, which are listed from left to right."""
    if len(solved) == 1 and solved[0][0].problem is problem:
        return solved[0][1]
    orders: list[list[int]] = [[] for _ in range(problem.graphs)]
    placed: list[set[int]] = [set() for _ in orders]
    for graph, ends in zip(problem.graph_of, problem.edges):
        placed[graph].update(ends)
    y, placer = problem.y, _placers(problem, [part for part, _ in solved])
    arcs: list[tuple[int, int]] = []
    for i, (part, witness) in enumerate(solved):
        for graph, own in enumerate(_orders(problem, part, witness)):
            order, done = orders[graph], placed[graph]
            for item in own:
                if item >= 0:
                    order.append(part.edges[item])
                elif (v := part.vertices[~item]) not in done and placer.get((graph, v), i) == i:
                    done.add(v)
                    order.append(~v)
        rising = sorted((h, v in y, v) for h, v in zip(witness.height, part.vertices))
        arcs += ((u, v) for (*_, u), (*_, v) in pairwise(rising) if u not in y or v not in y)
    height = heights(problem, arcs)
    if height is None:
        raise InternalError("independent edge sets disagree on the heights")
    return Witness(height, orders)


def _placers(problem: Problem, parts: list[IndependentPart]) -> dict[tuple[int, int], int]:
    """For a set and a tied vertex, the part that has that set's edges at tied vertices, if any."""
    placer: dict[tuple[int, int], int] = {}
    for i, part in enumerate(parts):
        tied, incident = _tied(part.problem), part.problem.incident
        for graph in {problem.graph_of[part.edges[e]] for v in tied for e in incident[v]}:
            placer |= {(graph, part.vertices[v]): i for v in tied}
    return placer


def _orders(problem: Problem, part: IndependentPart, witness: Witness) -> list[list[int]]:
    """One for each set. In those that the part lacks, its vertices still keep their order."""
    if part.problem.graphs > 1:
        return witness.orders
    (order,) = witness.orders
    ends = (part.problem.edges[item] if item >= 0 else (~item,) for item in order)
    orders = [list(dict.fromkeys(~v for each in ends for v in each))] * problem.graphs
    if part.edges:
        orders[problem.graph_of[part.edges[0]]] = order
    return orders
