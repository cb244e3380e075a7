"""What the two tests for a fixed planar embedding share: faces, switches, and the witness."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.plane.completion import witness_from_angles
from uplanar.graph.plane.upward import directions, switches
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.limits import Deadline

from .refusals import is_acyclic, undrawable


@dataclass
class PlaneDigraph:
    """A connected, acyclic, bimodal plane digraph. Its faces are numbered from 0."""

    switches: list[list[int]]  # of each face: the even are source-switches, the odd sink-switches
    face_of: dict[int, int]  # for each of those angles
    extremes: list[list[int]]  # the angles of each source and each sink
    outer: int | None


# Returns the large angles and the outer face, if there are any that fit.
Assign = Callable[[PlaneDigraph, Deadline], tuple[Sequence[int], int] | None]


def solve_plane(
    problem: Problem, embedding: Embedding, deadline: Deadline, assign: Assign
) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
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
        found = assign(PlaneDigraph(corners, face_of, extremes, fixed), deadline)
        if found is None:
            which = "any" if fixed is None else "its"
            why = f"cannot give each face its share of large angles, with {which} outer face"
            return undrawable(problem, "component", vertices, why)
        large += found[0]
        outer.append(faces[found[1]][0])
    return witness_from_angles(embedding, directions(embedding), large, outer, deadline)
