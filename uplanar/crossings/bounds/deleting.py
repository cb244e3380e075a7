"""Lower bounds on the edges to delete (see docs/bounds.md)."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from ...graph.planarity import is_planar
from ...graph.traversal import groups
from ...model.instance import Instance
from ...model.problem import Problem, normalise
from ...runtime.limits import Deadline, LimitReached
from ...runtime.workers import entries, worker
from .counting import counted
from .lower_bound import LowerBound
from .regions import blocks_with_cycles, pieces

_PIECE = 1_000  # edges in one linear program, which then takes some seconds


def edges_to_delete(instance: Instance, deadline: Deadline) -> int:
    """The best of three quick bounds, as far as there is time. Each copy of an edge counts."""
    problem, edge_of = normalise(instance)
    copies = list(map(len, groups(edge_of)))
    # An edge may turn once its directed copies are gone, so the others do not hold a cycle.
    directed = edge_of[: len(edge_of) - len(instance.undirected_edges)]
    binding = list(map(len, groups(directed, len(copies))))
    for e, (u, v) in enumerate(problem.edges):
        if u == v:
            binding[e] = copies[e]
    least = _directed_cycles(problem, binding)
    with suppress(LimitReached):
        total = 0
        for own in problem.edges_by_graph():
            for block in blocks_with_cycles(problem, own, deadline):
                most = max(0, *(k for k, _ in counted(len(block.vertices), block.edges, deadline)))
                total += most * min(copies[e] for e in block.edge_ids)
                least = max(least, total)
        least = max(least, _nonplanar_subgraphs(problem, copies, deadline))
    return least


def raise_by_faces(instance: Instance, deadline: Deadline, hear: Callable[[int], object]) -> None:
    """``hear`` is given ever higher bounds. Raises ``LimitReached`` at the deadline."""
    problem, edge_of = normalise(instance)
    copies = list(map(len, groups(edge_of)))
    parts = [
        (len(piece.vertices), piece.edges, [copies[e] for e in piece.edge_ids])
        for own in problem.edges_by_graph()
        for block in blocks_with_cycles(problem, own, deadline)
        for piece in pieces(problem, block, _PIECE, deadline)
        if not is_planar(len(piece.vertices), piece.edges, deadline)
    ]
    if parts:
        worker.call(entries.SKEWNESS, (parts,), deadline, True, worker.Observer(hear))


def _nonplanar_subgraphs(problem: Problem, copies: Sequence[int], deadline: Deadline) -> int:
    """With no order known, the edges of a conflict are a graph that is not planar."""
    undirected = replace(problem, directed=[False] * len(copies), x={}, y={})
    lower = LowerBound(undirected, [1] * len(copies), twins=False)
    lower.raise_to(len(copies), deadline, thorough=True)
    subgraphs = ({e for pair in pairs for e in pair} for _, pairs in lower.packed.conflicts)
    left, total = list(copies), 0
    for edges in sorted(subgraphs, key=len):
        total += (share := min(left[e] for e in edges))
        for e in edges:
            left[e] -= share
    return total


def _directed_cycles(problem: Problem, copies: Sequence[int]) -> int:
    """Cycles that share no copy of an edge, by walking on until the path meets itself."""
    left, total = list(copies), 0
    leaving: list[list[int]] = [[] for _ in range(problem.n)]
    for e, (u, _) in enumerate(problem.edges):
        leaving[u].append(e)
    for root in range(problem.n):
        path, place = [root], {root: 0}
        while path:
            if not leaving[v := path[-1]]:
                del place[path.pop()]
                if path:
                    leaving[path[-1]].pop()
            elif not left[e := leaving[v][-1]]:
                leaving[v].pop()
            elif (w := problem.edges[e][1]) not in place:
                place[w] = len(path)
                path.append(w)
            else:
                cycle = [leaving[u][-1] for u in path[place[w] :]]
                total += (share := min(left[e] for e in cycle))
                for e in cycle:
                    left[e] -= share
                while path[-1] != w:
                    del place[path.pop()]
    return total
