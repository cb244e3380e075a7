"""Outer faces of a drawing that may have crossings, or may lose edges.

A face is the outer one exactly if a curve leads from it to above every vertex without crossing its
component. That *exit path* is added as a path of undirected edges. It need turn only round a source
or a sink, and round each once, so one vertex for each that may become one is enough.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from uplanar.model.problem import Problem

from ..backends import FALSE, TRUE, Backend


class ExitPaths:
    """``problem`` has their vertices and edges after those of the given one."""

    def __init__(self, model: Backend, given: Problem, dropped: Sequence[int]) -> None:
        self.under_ends: list[tuple[int, int]] = []  # pairs of vertices, the lower first
        self._given = given
        self._joined: dict[int, dict[int, int]] = {}  # for each edge of a path: see `_component`
        sure = [e for e, d in enumerate(given.directed) if d and dropped[e] == FALSE]
        passed = {given.edges[e][0] for e in sure} & {given.edges[e][1] for e in sure}
        n, edges, rotation = given.n, list(given.edges), dict(given.rotation)
        for u, v in given.outer_face:
            joined = _component(model, given, dropped, u, v)
            path = [u, *range(n, n + len(joined.keys() - passed) + 1)]
            n = path[-1] + 1
            for edge in pairwise(path):
                self._joined[len(edges)] = joined
                edges.append(edge)
            self.under_ends += ((w, path[-1]) for w in range(given.n))
            ring = rotation.get(u) or sorted({given.other(e, u) for e in given.incident[u]})
            rotation[u] = [*ring[: ring.index(v)], path[1], *ring[ring.index(v) :]]
        added = len(edges) - len(given.edges)
        self.problem = replace(
            given,
            labels=given.labels + ["an exit path"] * added,
            edges=edges,
            directed=given.directed + [False] * added,
            graph_of=given.graph_of + [0] * added,
            rotation={v: ring for v, ring in rotation.items() if len(ring) > 2},
            outer_face=[],
        )

    def avoids(self, own: int, e: int) -> int:
        """The literal "this edge of an exit path must not cross ``e``"."""
        if e in self._joined:
            return FALSE
        return self._joined[own].get(self._given.edges[e][0], FALSE)


def _component(
    model: Backend, problem: Problem, dropped: Sequence[int], u: int, v: int
) -> dict[int, int]:
    """For the vertices of u's component, a literal that holds if kept edges join them to (u, v)."""
    label = problem.components
    members = [w for w in range(problem.n) if label[w] == label[u]]
    edges = [e for e, (w, _) in enumerate(problem.edges) if label[w] == label[u]]
    if all(dropped[e] == FALSE for e in edges):
        return dict.fromkeys(members, TRUE)
    joined = {w: model.variable() for w in members}
    for e in edges:
        a, b = problem.edges[e]
        model.clause(dropped[e], -joined[a], joined[b])
        model.clause(dropped[e], joined[a], -joined[b])
        if {a, b} == {u, v}:
            model.clause(dropped[e], joined[u])
    return joined
