"""Proofs that need no search: a cycle, heights against a path, a clash of pins, K5 or K3,3."""

from itertools import pairwise
from typing import Any

from ..graph.planarity import is_planar
from ..model.geometry import Clash
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..presolve.refute import falling
from ..proof_checker.part import Edge
from ..runtime.limits import Deadline
from .kuratowski import kuratowski_paths
from .parts import document_of


def direct_proof(instance: Instance, deadline: Deadline) -> dict[str, Any] | None:
    problem, _ = normalise(instance, deadline)
    name = list(map(str, instance.vertices))

    def edge(u: int, v: int, graph: int) -> Edge:
        return name[u], name[v], graph

    if found := _path(problem, deadline):
        kind, path = found
        graph_of = dict(zip(problem.edges, problem.graph_of))
        # The two arcs of the shortest cycle may be one edge to the checker.
        edges = {(frozenset(e), graph_of[e]): edge(*e, graph_of[e]) for e in pairwise(path)}
        evidence = {"kind": kind, "path": [name[v] for v in path]}
        return document_of(instance, list(edges.values()), evidence)
    try:
        problem.arrangement(deadline)
    except Clash as clash:
        drawn = [edge(*problem.edges[e], 0) for e in dict.fromkeys(clash.edges)]
        pins = [name[v] for v in clash.vertices]
        return document_of(instance, drawn, {"kind": "geometry"}, alone=pins)
    for graph, members in enumerate(problem.edges_by_graph()):
        pairs = [problem.edges[e] for e in members]
        if not is_planar(problem.n, pairs, deadline):
            paths, listed = kuratowski_paths(pairs, deadline), set(pairs)
            steps = (step for path in paths for step in pairwise(path))
            used = [edge(*(step if step in listed else step[::-1]), graph) for step in steps]
            named = [[name[v] for v in path] for path in paths]
            return document_of(instance, used, {"kind": "kuratowski", "paths": named})
    return None


def _path(problem: Problem, deadline: Deadline) -> tuple[str, list[int]] | None:
    for u, v in problem.edges:
        if u == v:
            return "cycle", [u, u]
    refusal = falling(problem, deadline)
    if refusal is None:
        return None
    return refusal.kind, [refusal.edges[0][0], *(v for _, v in refusal.edges)]
