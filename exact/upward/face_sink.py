"""The face-sink forest test for an embedded single-source digraph, in linear time.

By Bertolazzi, Di Battista, Mannino and Tamassia. In a drawing, each inner face has exactly one
small sink-switch, its top, and the outer face has none. So once a face has its top, its other
sinks have their large angle in it, and are the tops of all their other faces. That spreads along
the trees of the face-sink graph, from the one internal vertex in each or from the outer face.
"""

from collections.abc import Sequence

from uplanar.graph.embedding import Embedding
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .kernel import FaceSinkForest
from .switches import PlaneDigraph, solve_plane


def solve(problem: Problem, settings: Settings) -> Outcome:
    return solve_plane(problem, Embedding.prescribed(problem), settings.deadline, _assign)


def _assign(plane: PlaneDigraph, deadline: Deadline) -> tuple[Sequence[int], int] | None:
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
