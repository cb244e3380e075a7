"""The face-sink forest test for an embedded single-source digraph, in linear time.

By Bertolazzi, Di Battista, Mannino and Tamassia. In a drawing, each inner face has exactly one
small sink-switch, its top, and the outer face has none. So once a face has its top, its other
sinks have their large angle in it, and are the tops of all their other faces. That spreads along
the trees of the face-sink graph, from the one internal vertex in each or from the outer face.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.plane.completion import witness_from_angles
from uplanar.graph.plane.upward import directions, switches
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .kernel import FaceSinkForest
from .refusals import is_acyclic, unfitting


@dataclass
class PlaneDigraph:
    """A connected, acyclic, bimodal plane digraph. Its faces are numbered from 0."""

    switches: list[list[int]]  # of each face: the even are source-switches, the odd sink-switches
    face_of: dict[int, int]  # for each of those angles
    extremes: list[list[int]]  # the angles of each source and each sink
    outer: int | None


def solve(problem: Problem, settings: Settings) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
    embedding, deadline = Embedding.prescribed(problem), settings.deadline
    label = problem.components
    angles_at = groups(embedding.origin, problem.n)
    deadline.check()
    all_faces = embedding.faces()
    given = set(outer_angles(problem))
    large: list[int] = []
    outer = []
    by_component = groups([label[embedding.origin[face[0]]] for face in all_faces])
    for vertices, members in zip(groups(label), by_component):
        if not members:
            continue
        faces = [all_faces[i] for i in members]
        extremes = []
        for v in deadline.watch(vertices):
            flat = len(angles_at[v]) - len(switches(embedding, angles_at[v]))
            if flat > 2:
                return impossible()
            if not flat:
                extremes.append(angles_at[v])
        if len(vertices) - sum(map(len, faces)) // 2 + len(faces) != 2:
            return impossible()
        corners = [switches(embedding, face) for face in deadline.watch(faces)]
        face_of = {a: i for i, angles in enumerate(corners) for a in angles}
        fixed = next((i for i, face in enumerate(faces) if not given.isdisjoint(face)), None)
        found = _assign(PlaneDigraph(corners, face_of, extremes, fixed), deadline)
        if found is None:
            return unfitting(problem, vertices[0], fixed is not None)
        large += found[0]
        outer.append(faces[found[1]][0])
    return witness_from_angles(embedding, directions(embedding), large, outer, deadline)


def _assign(plane: PlaneDigraph, deadline: Deadline) -> tuple[Sequence[int], int] | None:
    """The large angles and the outer face, if there are any that fit."""
    (source,) = (angles for angles in plane.extremes if not angles[0] & 1)
    sinks = [angles for angles in plane.extremes if angles[0] & 1]
    at_sinks = {a for angles in sinks for a in angles}
    forest = FaceSinkForest(
        len(plane.switches), [[plane.face_of[a] for a in angles] for angles in sinks]
    )
    deadline.check()
    if not forest.settle(f for a, f in plane.face_of.items() if a & 1 and a not in at_sinks):
        return None
    for angle in source:
        face = plane.face_of[angle]
        if not forest.is_settled(face) and plane.outer in (None, face):
            if forest.settle([face]) and forest.complete():
                return [angle, *(angles[i] for angles, i in zip(sinks, forest.choices()))], face
            break
    return None
