"""Upward planarity with a fixed planar embedding (Bertolazzi, Di Battista, Liotta, Mannino).

Each source and sink gives its large angle to one face. A face with 2k switches takes k - 1, or
k + 1 if it is the outer one. That is a flow problem, solved here by augmenting paths in O(n^2)
time at worst. A free outer face costs only one more search.
"""

from collections.abc import Sequence

from uplanar.graph.embedding import Embedding
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .switches import PlaneDigraph, solve_plane


def solve(problem: Problem, settings: Settings) -> Outcome:
    return solve_plane(problem, Embedding.prescribed(problem), settings.deadline, assign_by_flow)


def assign_by_flow(plane: PlaneDigraph, deadline: Deadline) -> tuple[Sequence[int], int] | None:
    room = [len(angles) // 2 - 1 for angles in plane.switches]
    if plane.outer is not None:
        room[plane.outer] += 2
    flow = _Flow([[plane.face_of[a] for a in angles] for angles in plane.extremes], room, deadline)
    outer = plane.outer
    if flow.maximise():
        return None
    if outer is None:
        # Every inner share is met and two vertices are left, which need a face that both reach.
        outer = flow.meeting_face()
        if outer is None:
            return None
        room[outer] += 2
        flow.maximise()
    chosen = zip(plane.extremes, flow.face)
    return [next(a for a in angles if plane.face_of[a] == face) for angles, face in chosen], outer


class _Flow:
    def __init__(self, options: list[list[int]], room: list[int], deadline: Deadline) -> None:
        self.options, self.room, self.deadline = options, room, deadline
        self.face = [-1] * len(options)
        self.holds: list[set[int]] = [set() for _ in room]
        self.free = sorted(range(len(options)), key=lambda v: len(options[v]))

    def maximise(self) -> int:
        """Place as many vertices as possible, and return the room left over."""
        while self.free and self.phase():
            pass
        return sum(self.room)

    def phase(self) -> bool:
        """Grow a search tree from every free vertex at once, and augment in those that can."""
        came: dict[int, int] = {}  # the vertex from which each full face was first reached
        placed = set()
        queue = [(v, v) for v in self.free]
        for v, root in self.deadline.watch(queue):
            if root in placed:
                continue
            face = max(self.options[v], key=self.room.__getitem__)
            if self.room[face]:
                self.room[face] -= 1
                placed.add(root)
                while True:
                    face, self.face[v] = self.face[v], face
                    self.holds[self.face[v]].add(v)
                    if face < 0:
                        break
                    self.holds[face].remove(v)
                    v = came[face]
                continue
            for face in self.options[v]:
                if face not in came and face != self.face[v]:
                    came[face] = v
                    queue += ((w, root) for w in self.holds[face])
        self.free = [v for v in self.free if v not in placed]
        return bool(placed)

    def meeting_face(self) -> int | None:
        """Where searches from the two free vertices first meet, by disjoint paths."""
        owner: dict[int, int] = {}
        queue = [(v, v) for v in self.free]
        for v, root in self.deadline.watch(queue):
            for face in self.options[v]:
                if face not in owner:
                    owner[face] = root
                    queue += ((w, root) for w in self.holds[face])
                elif owner[face] != root:
                    return face
        return None
