"""Mixed outerplane graphs (Theorem 3), in O(n) operations on t-bit sets for faces of size t.

After Lemma 1 the faces other than the *rim*, which meets every vertex, form a tree. Angles count 0,
1 or 2 for small, flat and large. Each face of the tree needs its sum, and no vertex may use more
than 2 in them; the rim takes the rest, and has the right sum by Euler's formula. So a subtree is
known by the direction of its edge and what it uses at that edge's ends, which are the paper's
statuses. The paper then triangulates each face (Lemmas 2 to 4). Summing round it is quicker, and
also lets a face of the tree be the outer one.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.plane.completion import witness_from_angles
from uplanar.graph.plane.faces import Face, cut_into_cycles, embedding_of, vertices_of
from uplanar.graph.plane.forcing import given_ways
from uplanar.graph.traversal import groups
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, Witness, impossible
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings


class Status(NamedTuple):
    """Of the faces on the right of a dart."""

    rises: bool
    at_tail: int
    at_head: int
    outer: int  # 1 if one of them has been made the outer face


# Partway round a face: whether its first dart rises, what is used at that dart's head, whether the
# latest dart rises, what is used at its head, and whether the outer face has been chosen.
Progress = tuple[bool, int, bool, int, int]


def solve(problem: Problem, settings: Settings) -> Outcome:
    plain = Embedding.prescribed(problem)
    label = problem.components
    members = groups(label)
    all_faces = plain.faces()
    given = set(outer_angles(problem))
    fresh = count(problem.n)
    faces: list[Face] = []
    components = []
    for c, own in enumerate(groups([label[plain.origin[face[0]]] for face in all_faces])):
        walks = [vertices_of(plain, all_faces[i]) for i in own]
        if own and len(members[c]) - sum(map(len, walks)) // 2 + len(walks) != 2:
            return impossible()
        if own:
            pieces = [cut_into_cycles(walk, fresh) for walk in settings.deadline.watch(walks)]
            faces += (face for piece in pieces for face in piece)
            rim = max(pieces, key=lambda piece: len(set(piece[-1])) - len(piece) + 1)[-1]
            fixed = [p[-1] for i, p in zip(own, pieces) if not given.isdisjoint(all_faces[i])]
            components.append((members[c], rim, fixed))
    embedding, dart = embedding_of(next(fresh), problem.edges, faces)

    search = _FaceTree(problem, embedding, settings.deadline)
    for vertices, rim, fixed in components:
        outer = dart[fixed[0][0], fixed[0][1]] if fixed else None
        if not search.component(dart[rim[0], rim[1]], outer):
            why = "has no orientation that gives each face its share of large angles"
            return Refusal("infeasible", f"the component of {problem.labels[vertices[0]]} {why}")
    large = {a for a, size in enumerate(search.size) if size == 2}
    full = witness_from_angles(embedding, search.rising, large, search.outer, settings.deadline)
    order = [item for item in full.orders[0] if item < len(problem.edges)]
    return Witness(full.height[: problem.n], [order])


class _FaceTree:
    def __init__(self, problem: Problem, embedding: Embedding, deadline: Deadline) -> None:
        self.embedding, self.deadline = embedding, deadline
        darts = len(embedding.next)
        self.ways = given_ways(problem) + [0] * (darts - 2 * len(problem.edges))
        self.rising, self.size = [False] * darts, [0] * darts
        self.outer: list[int] = []
        self.totals: dict[int, dict[int, int]] = {}  # a face's sum, by whether it is made outer
        self.statuses: dict[int, list[Status]] = {}
        self.tables: dict[int, list[dict[Progress, int]]] = {}

    def walk(self, dart: int) -> list[int]:
        """The darts round the face on the left of this one, from it on."""
        return [a ^ 1 for a in self.embedding.face(dart ^ 1)]

    def directions(self, dart: int) -> list[bool]:
        return [self.ways[dart] > 0] if self.ways[dart] else [True, False]

    def component(self, root: int, outer: int | None) -> bool:
        """``root`` has the rim on its left, and ``outer`` the outer face if that is given."""
        rim = self.walk(root)
        on_rim = set(rim)
        order = [root] if root ^ 1 not in on_rim else []
        walks = {}
        for dart in order:
            walks[dart] = self.walk(dart ^ 1)
            order += (d for d in walks[dart][1:] if d ^ 1 not in on_rim)
        for dart in rim:
            self.statuses[dart ^ 1] = [Status(up, 0, 0, 0) for up in self.directions(dart ^ 1)]
        for dart in reversed(order):
            walk = walks[dart]
            totals = {0: len(walk) + (2 if outer in walk else -2)}
            self.fill(walk, totals | ({1: len(walk) + 2} if outer is None else {}))
        if not self.statuses[root]:
            return False

        chosen = {root: min(self.statuses[root], key=lambda status: status.outer)}
        found = []
        for dart in order:
            self.deadline.check()
            walk = walks[dart]
            if self.choose(walk, chosen):
                found.append(walk[0] ^ 1)
        for dart, status in chosen.items():
            self.rising[dart], self.rising[dart ^ 1] = status.rises, not status.rises
        for dart in rim:
            self.size[dart ^ 1] = 2 - sum(self.size[a] for a in self.embedding.ring(dart ^ 1))
        self.outer += found or [root ^ 1]
        return True

    def steps(
        self, state: Progress, dart: int, first: bool
    ) -> Iterator[tuple[Status, int, Progress]]:
        """Going on along ``dart``: its status, the angle before it, and the state after it."""
        start, at_start, rises, used, outer = state
        for status in self.statuses[dart]:
            for size in (1,) if rises == status.rises else (0, 2):
                total = used + size + status.at_tail
                if total <= 2 and outer + status.outer <= 1:
                    at = total if first else at_start
                    yield (
                        status,
                        size,
                        (start, at, status.rises, status.at_head, outer + status.outer),
                    )

    def endings(
        self, walk: Sequence[int], totals: dict[int, int]
    ) -> Iterator[tuple[Status, Progress, int, int]]:
        """Closing the face: the status, the last state, the last angle, and the face's sum."""
        for state, sums in self.tables[walk[0]][-1].items():
            start, at_start, rises, used, outer = state
            for size in (1,) if rises == start else (0, 2):
                for extra, total in totals.items():
                    if used + size <= 2 and outer + extra <= 1 and sums << size >> total & 1:
                        status = Status(not start, at_start, used + size, outer + extra)
                        yield status, state, size, total

    def fill(self, walk: Sequence[int], totals: dict[int, int]) -> None:
        """For each state on the way round, a bit for each sum of the angles so far."""
        tables = [{(up, 0, up, 0, 0): 1 for up in self.directions(walk[0])}]
        for i, dart in enumerate(walk[1:]):
            self.deadline.check()
            table: dict[Progress, int] = {}
            for state, sums in tables[-1].items():
                for _, size, following in self.steps(state, dart, not i):
                    table[following] = table.get(following, 0) | sums << size
            tables.append(table)
        self.tables[walk[0]] = tables
        self.totals[walk[0]] = totals
        found = {status for status, *_ in self.endings(walk, totals)}
        # Using less of a vertex is never worse.
        self.statuses[walk[0] ^ 1] = sorted(
            s
            for s in found
            if not any(
                t != s and (t[0], t[3]) == (s[0], s[3]) and t[1] <= s[1] and t[2] <= s[2]
                for t in found
            )
        )

    def choose(self, walk: Sequence[int], chosen: dict[int, Status]) -> bool:
        """Size the face's angles and choose its children's statuses. True if it is the outer."""
        wanted = chosen[walk[0] ^ 1]
        _, state, size, total = next(
            ending for ending in self.endings(walk, self.totals[walk[0]]) if ending[0] == wanted
        )
        self.size[walk[-1] ^ 1], rest = size, total - size
        for i in reversed(range(1, len(walk))):
            state, chosen[walk[i]], size = next(
                (earlier, status, size)
                for earlier, sums in self.tables[walk[0]][i - 1].items()
                for status, size, following in self.steps(earlier, walk[i], i == 1)
                if following == state and sums << size >> rest & 1
            )
            self.size[walk[i - 1] ^ 1], rest = size, rest - size
        return total > len(walk)
