"""Instances for ``angles`` that put an embedding to the test. Each is made in linear time.

The ordering encoding is quadratic, so at thousands of vertices it gives no second opinion. With
the embedding fixed, ``angles`` does.
"""

from typing import Any

from ...dispatch import conditions
from ...errors import InputError
from ...graph.planarity import planar_embedding
from ...model.instance import Instance
from ...model.problem import Problem, normalise
from ...model.witness import Witness


def of_witness(problem: Problem, witness: Witness) -> Instance:
    """The graph with the witness's rotation and outer faces. Edge sets stand side by side."""
    rotation: dict[int, list[int]] = {}
    for graph in range(problem.graphs):
        shift = graph * problem.n
        down, up = witness.fans(problem, graph)
        for v in sorted(range(problem.n), key=witness.height.__getitem__):
            rotation[v + shift] = [problem.other(e, v) + shift for e in (*up[v], *down[v][::-1])]
    # The outer face lies beneath a component's lowest vertex, right of its last edge.
    outer_face, seen = [], set[int]()
    for v in rotation:  # from the bottom up
        if v not in seen and rotation[v]:
            outer_face.append((rotation[v][-1], v))
            reached = [v]
            for w in reached:
                reached += (new := set(rotation[w]) - seen)
                seen |= new
    return _instance(problem, rotation=rotation, outer_face=outer_face)


def of_networkx(instance: Instance, embedding: Any) -> Instance:
    """The graph with the rotation of a ``PlanarEmbedding``, which must be that of this graph."""
    problem, _ = normalise(instance)
    if problem.graphs > 1:
        raise InputError("one PlanarEmbedding cannot stand for several edge sets")
    number = {name: v for v, name in enumerate(instance.vertices)}
    rotation = {}
    for name, v in number.items():
        around = embedding.neighbors_cw_order(name) if name in embedding else ()
        rotation[v] = [number.get(w, -1) for w in around]
        if sorted(rotation[v]) != sorted({problem.other(e, v) for e in problem.incident[v]}):
            raise InputError(f"the embedding does not have the graph's edges at {name!r}")
    return _instance(problem, rotation=rotation)


def of_planarity_test(problem: Problem) -> Instance | None:
    """The graph in some planar embedding, if it is planar and has no constraint."""
    simple = len({frozenset(edge) for edge in problem.edges if edge[0] != edge[1]})
    if not is_unconstrained(problem) or simple < len(problem.edges):
        return None
    if (embedding := planar_embedding(problem.n, problem.edges)) is None:
        return None
    rings = enumerate(embedding.rings())
    origin = embedding.origin
    return _instance(problem, rotation={v: [origin[d ^ 1] for d in ring] for v, ring in rings})


def is_unconstrained(problem: Problem) -> bool:
    return conditions.first_obstacle([conditions.only()], problem) is None


def _instance(problem: Problem, **constraints: Any) -> Instance:
    edges: dict[bool, list[tuple[int, int]]] = {True: [], False: []}
    for (u, v), directed, graph in zip(problem.edges, problem.directed, problem.graph_of):
        edges[directed].append((u + graph * problem.n, v + graph * problem.n))
    vertices = range(problem.n * problem.graphs)
    return Instance(
        vertices=list(vertices), edges=edges[True], undirected_edges=edges[False], **constraints
    )
