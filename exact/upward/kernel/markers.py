"""The upward embeddings of one skeleton of an UP-tree, by the face-sink forest.

``../uptree/__init__.py`` explains the markers.
"""

from collections.abc import Sequence

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, indices

from .sinks import FaceSinkForest

EDGE, CAP, BOTH = "Muv", "Mt", "Muvt"


class MarkedSkeleton:
    """An embedding with a marker for each edge, which runs from the marker's u to its v."""

    memory: Memory
    n: int
    darts: int
    following: Ints
    first: Ints  # dart of each vertex
    faces: int
    face_of: Ints
    enters: Ints  # whether each dart does so at its vertex
    capped: Ints  # and whether a cap leaves beside it
    top_left: Ints
    tops: list[int]  # the faces that have theirs already
    # For each cap and then each sink, the faces in which its large angle can be.
    sinks: list[list[int]]
    caps: list[int]
    options: list[list[int]]  # those angles, for each sink
    vertices: list[int]  # of each sink

    def __init__(
        self, n: int, origin: Sequence[int], following: Sequence[int], markers: Sequence[str]
    ) -> None:
        self.memory = memory = Memory()
        self.n, self.darts, self.faces = n, 2 * len(markers), 0
        darts = self.darts
        if not len(origin) == len(following) == darts > 0:
            raise ValueError("a skeleton needs two darts for each marker")
        vertex, self.first = indices(memory, origin, n, 0), memory.ints(n, NONE)
        self.following, self.face_of = (
            indices(memory, following, darts, 0),
            memory.ints(darts, NONE),
        )
        for start in range(darts):
            if self.first[vertex[start]] == NONE:
                self.first[vertex[start]] = start
            if self.face_of[start] == NONE:
                angle = start
                while self.face_of[angle] == NONE:
                    self.face_of[angle] = self.faces
                    angle = self.following[angle] ^ 1
                if angle != start:
                    raise ValueError("the darts of an embedding must form rings")
                self.faces += 1
        for v in range(n):
            if self.first[v] == NONE:
                raise ValueError("each vertex of a skeleton needs an edge")
        self.enters, self.capped = memory.ints(darts, 0), memory.ints(darts, 0)
        self.top_left = memory.ints(darts >> 1, 0)
        self.tops, self.sinks, self.caps, self.options, self.vertices = [], [], [], [], []
        for e in range(darts >> 1):
            if markers[e] == CAP:
                self.caps.append(e)
                self.sinks.append([self.face_of[2 * e], self.face_of[2 * e + 1]])
            else:
                self.enters[2 * e + 1], self.capped[2 * e + 1] = 1, markers[e] == BOTH

    def bimodal(self) -> bool:
        """Whether all the vertices are, with the caps that leave them. Call it once, and first."""
        following, enters, capped = self.following, self.enters, self.capped
        ring = self.memory.ints(self.darts, 0)
        for v in range(self.n):
            size: int = 0
            changes: int = 0
            caps: int = 0
            dart = self.first[v]
            while not size or dart != ring[0]:
                ring[size] = dart
                size += 1
                changes += enters[dart] ^ enters[following[dart]]
                caps += capped[dart]
                dart = following[dart]
            if changes > 2:
                return False
            sink: bool = not changes and enters[dart] == 1
            options = []
            for i in range(size):
                dart, after = ring[i], following[ring[i]]
                if enters[dart] and enters[after]:
                    # The cap of a Muvt leaves v, so it must lie in what would be the large angle.
                    if sink and capped[dart] + capped[after] == caps:
                        options.append(dart)
                    else:
                        self.tops.append(self.face_of[dart])
                if capped[dart] and not sink:
                    self.top_left[dart >> 1] = 1 - enters[after]
                    if enters[after] and enters[ring[i - 1 if i else size - 1]]:
                        return False
            if sink:
                if not options:
                    return False
                self.vertices.append(v)
                self.options.append(options)
                self.sinks.append([self.face_of[dart] for dart in options])
        return True

    def outer_edge(self, source: int) -> int:
        """An edge at the source that is on the outer face of an upward embedding, or -1."""
        if not 0 <= source < self.n:
            raise IndexError(source)
        forest, dart = FaceSinkForest(self.faces, self.sinks), self.first[source]
        if not forest.settle(self.tops):
            return NONE
        while forest.is_settled(self.face_of[dart]):
            dart = self.following[dart]
            if dart == self.first[source]:
                return NONE
        return dart >> 1

    def rings(self, names: Sequence[int]) -> dict[int, list[int]]:
        """The children round each vertex. Edge 0 is the parent, and edge ``i + 1`` child ``i``."""
        rings = {}
        for v in range(self.n):
            dart = self.first[v]
            ring = [(dart >> 1) - 1] if dart > 1 else []
            while self.following[dart] != self.first[v]:
                dart = self.following[dart]
                ring.append((dart >> 1) - 1)
            rings[names[v]] = ring
        return rings

    def layout(
        self, flipped: bool, names: Sequence[int]
    ) -> tuple[list[bool], dict[int, int]] | None:
        """With the outer face on one side of edge 0, the other two fields of a ``Layout``."""
        forest = FaceSinkForest(self.faces, self.sinks)
        if not (
            forest.settle([self.face_of[0 if flipped else 1], *self.tops]) and forest.complete()
        ):
            return None
        top_left, following, large = self.top_left, self.following, {}
        caps: int = len(self.caps)
        for i in range(caps):
            e: int = self.caps[i]
            top_left[e] = forest.large[i]
        for i in range(len(self.vertices)):
            angle: int = self.options[i][forest.large[caps + i]]
            if self.capped[angle]:
                top_left[angle >> 1] = 1
            if self.capped[following[angle]]:
                top_left[following[angle] >> 1] = 0
            v: int = self.vertices[i]
            dart = self.first[v]
            if dart > 1:  # it is no pole
                place: int = 1
                while dart != angle:
                    dart = following[dart]
                    place += 1
                large[names[v]] = place
        return [top_left[e] == 1 for e in range(1, self.darts >> 1)], large
