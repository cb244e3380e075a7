"""Edge sets that share too little to get in each other's way, in near-linear time.

Edges may bend, so the sets meet only in the order of the vertices from bottom to top, and in the
order from left to right of those fixed at one height. A *piece* is a component of one set. Two
groups of pieces are independent if they share

- one free vertex, and no more than one of them has a fixed height: their orders are joined there;
- only vertices that are alone at a fixed height, whose order is given.

So take the graph that joins each piece to its vertices, with one node for all the fixed ones. Two
pieces stay together if a cycle has both, or if both have a vertex that shares its height.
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
    on_level = Counter(problem.y.values())
    tied = [v for v, y in problem.y.items() if on_level[y] > 1]
    *label, with_tied = _together(problem, tied, deadline)
    members = groups(label, max([*label, with_tied]) + 1)
    if not problem.edges or (len(members[label[0]]) == len(label) and len({*problem.graph_of}) > 1):
        yield component
        return
    for i, edges in enumerate(deadline.watch(members)):
        ends = {v for e in edges for v in problem.edges[e]}
        if vertices := sorted(ends.union(tied) if i == with_tied else ends):
            part = problem.part(vertices, edges)
            if len(set(part.graph_of)) <= 1:
                part = replace(part, graphs=1, graph_of=[0] * len(edges))
            names = [component.vertices[v] for v in vertices]
            yield IndependentPart(part, names, [component.edges[e] for e in edges])


def _together(problem: Problem, tied: list[int], deadline: Deadline) -> list[int]:
    """The number of each edge's part, and last that of the tied vertices."""
    n, m = problem.n, len(problem.edges)
    first: dict[tuple[int, int], int] = {}
    links = [
        (first.setdefault((graph, v), e), e)
        for e, (graph, ends) in enumerate(deadline.watch(zip(problem.graph_of, problem.edges)))
        for v in ends
    ]
    links += ((m, e) for v in tied for e in problem.incident[v])
    piece = component_labels(m + 1, links)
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
    y, arcs = problem.y, []
    for part, witness in solved:
        for order, done, own in zip(orders, placed, _orders(problem, part, witness)):
            for item in own:
                if item >= 0:
                    order.append(part.edges[item])
                elif (v := part.vertices[~item]) not in done:
                    done.add(v)
                    order.append(~v)
        rising = sorted((h, v in y, v) for h, v in zip(witness.height, part.vertices))
        arcs += ((u, v) for (*_, u), (*_, v) in pairwise(rising) if u not in y or v not in y)
    height = heights(problem, arcs)
    if height is None:
        raise InternalError("independent edge sets disagree on the heights")
    return Witness(height, orders)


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
