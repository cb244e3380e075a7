"""Lemma 1 and Theorem 4 of Frati, Kaufmann, Pach, Tóth and Wood, for connected mixed plane graphs.

Both put new vertices and undirected edges inside faces, and keep the outer face given or free.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count, islice
from typing import TYPE_CHECKING, Any

from ..dispatch import conditions
from ..errors import InputError
from ..graph.embedding import Embedding, outer_angles
from ..graph.plane.faces import Face, cut_into_cycles, embedding_of, vertices_of
from ..model.instance import Instance
from .base import Draft, Transformed

if TYPE_CHECKING:
    import networkx as nx

Divide = Callable[[Face, Iterator[int]], list[Face]]  # the last face stands for the old one


def make_biconnected(instance: Instance | nx.Graph[Any]) -> Transformed:
    """Add O(n) vertices and undirected edges inside the faces, until no vertex is a cut vertex.

    If one face met every vertex, one still does.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        Connected, with a full ``rotation``, perhaps an ``outer_face``, and no other constraint.

    Returns
    -------
    Transformed
        The new instance, and the way back from its drawings.

    Raises
    ------
    InputError
        If the instance is not of that kind, or its rotation is not planar.

    References
    ----------
    Frati, Kaufmann, Pach, Tóth and Wood, "On the Upward Planarity of Mixed Plane Graphs", Lemma 1.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> path = uplanar.Instance(edges=[(0, 1), (1, 2)], rotation={1: [0, 2]})
    >>> larger = uplanar.transforms.make_biconnected(path).instance
    >>> nx.is_biconnected(larger.to_networkx().to_undirected())
    True
    """
    return _divided(instance, _cycles)


def triangulate(instance: Instance | nx.Graph[Any]) -> Transformed:
    """Add O(n^2) vertices and undirected edges inside the faces, until every face is a triangle.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        Connected, with a full ``rotation``, perhaps an ``outer_face``, and no other constraint.

    Returns
    -------
    Transformed
        The new instance, and the way back from its drawings.

    Raises
    ------
    InputError
        If the instance is not of that kind, or its rotation is not planar.

    References
    ----------
    Frati, Kaufmann, Pach, Tóth and Wood, "On the Upward Planarity of Mixed Plane Graphs",
    Theorem 4.

    Examples
    --------
    >>> import uplanar
    >>> path = uplanar.Instance(edges=[(0, 1), (1, 2)], rotation={1: [0, 2]})
    >>> full = uplanar.transforms.triangulate(path).instance
    >>> len(full.edges) + len(full.undirected_edges) == 3 * len(full.vertices) - 6
    True
    """

    def triangles(face: Face, fresh: Iterator[int]) -> list[Face]:
        return [each for cycle in _cycles(face, fresh) for each in _rings(cycle, fresh)]

    return _divided(instance, triangles)


def _cycles(face: Face, fresh: Iterator[int]) -> list[Face]:
    if len(face) == 2:  # a graph that is a single edge
        new = next(fresh)
        return [[*face[::-1], new], [*face, new]]
    return cut_into_cycles(face, fresh)


def _rings(cycle: Face, fresh: Iterator[int]) -> list[Face]:
    """Line the face with cycles, each one vertex shorter than the last."""
    faces = []
    while len(cycle) > 3:
        inner = list(islice(fresh, len(cycle) - 1))
        faces.append([cycle[-1], cycle[0], inner[0]])
        for i, v in enumerate(inner):
            faces += [cycle[i], cycle[i + 1], v], [v, cycle[i + 1], inner[(i + 1) % len(inner)]]
        cycle = inner
    return [*faces, cycle]


def _divided(instance: Instance | nx.Graph[Any], divide: Divide) -> Transformed:
    needs = [conditions.only("rotation", "outer_face"), conditions.full_rotation]
    draft = Draft(instance, [*needs, conditions.connected])
    problem, names = draft.problem, draft.names
    plain = Embedding.prescribed(problem)
    if len(plain.faces()) != len(problem.edges) - problem.n + 2:
        raise InputError("the transformation does not apply: the rotation is not planar")
    given = set(outer_angles(problem))
    fresh = count(problem.n)
    faces: list[Face] = []
    outer = []
    for angles in plain.faces():
        faces += divide(vertices_of(plain, angles), fresh)
        if not given.isdisjoint(angles):
            outer.append(faces[-1][:2])
    embedding, _ = embedding_of(next(fresh), problem.edges, faces)
    for i in range(embedding.n - problem.n):
        draft.add_name(f"#{i + 1}")
    ends = [names[v] for v in embedding.origin]
    edges = list(zip(ends[::2], ends[1::2]))
    directed = problem.directed + [False] * (len(edges) - len(problem.edges))
    transformed = Instance(
        vertices=names,
        edges=[edge for edge, fixed in zip(edges, directed) if fixed],
        undirected_edges=[edge for edge, fixed in zip(edges, directed) if not fixed],
        rotation={v: [ends[d ^ 1] for d in ring] for v, ring in zip(names, embedding.rings())},
        outer_face=[(names[u], names[v]) for u, v in outer],
    )
    return Transformed(transformed, draft)
