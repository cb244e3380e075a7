"""Rotation systems, in the terms of ``graph/embedding.py``."""

from collections.abc import Iterable, Sequence

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, ends_of, indices, listed, marks


def rotation_of(
    n: int, edges: Sequence[tuple[int, int]], rings: Iterable[Sequence[int]]
) -> tuple[list[int], list[int]]:
    """Each dart's origin and the dart after it, from the edges round each vertex."""
    memory = Memory()
    m: int = len(edges)
    origin, following = ends_of(memory, n, edges, 0), memory.ints(2 * m + 1, 0)
    v: int
    e: int
    for v, ring in enumerate(rings):
        dart = 2 * m  # a spare entry, which receives the ring's first dart
        for e in ring:
            if not 0 <= e < m:
                raise IndexError(e)
            before = dart
            dart = 2 * e if origin[2 * e] == v else 2 * e + 1
            following[before] = dart
        following[dart] = following[2 * m]
    return listed(origin, 0, 2 * m), listed(following, 0, 2 * m)


def walk_faces(rotation: Sequence[int]) -> list[list[int]]:
    """The angles of each face, given the dart that follows each."""
    memory = Memory()
    darts: int = len(rotation)
    following, seen = indices(memory, rotation, darts & ~1, 0), memory.ints(darts, 0)
    faces = []
    for start in range(darts):
        if not seen[start]:
            face = []
            angle = start
            while not seen[angle]:
                seen[angle] = 1
                face.append(angle)
                angle = following[angle] ^ 1
            faces.append(face)
    return faces


def fans(
    v: int, ring: Sequence[int], edges: Sequence[tuple[int, int]]
) -> tuple[list[int], list[int]]:
    """The incoming and the outgoing edges of a ring, each left to right."""
    turned = list(ring)
    size: int = len(turned)
    start: int = -1
    leaving: int = 0
    tail: int = edges[turned[-1]][0] if size else v
    for i in range(size):
        before = tail
        tail = edges[turned[i]][0]
        if tail == v:
            leaving += 1
            if before != v and start < 0:
                start = i
    if start > 0:
        turned = turned[start:] + turned[:start]
    down = turned[leaving:]
    down.reverse()
    return down, turned[:leaving]


def count_faces(rotation: Sequence[int]) -> int:
    memory = Memory()
    darts: int = len(rotation)
    following, seen = indices(memory, rotation, darts & ~1, 0), memory.ints(darts, 0)
    faces: int = 0
    for start in range(darts):
        faces += 1 - seen[start]
        angle = start
        while not seen[angle]:
            seen[angle] = 1
            angle = following[angle] ^ 1
    return faces


def unusual_faces(rotation: Sequence[int], large: Iterable[int]) -> list[tuple[int, int]]:
    """In a digraph, an angle of each face that is no inner one, and its large less small angles."""
    memory = Memory()
    darts: int = len(rotation)
    following, is_large = indices(memory, rotation, darts & ~1, 0), marks(memory, large, darts, 0)
    up = memory.ints(darts, 0)
    for dart in range(0, darts, 2):
        up[dart] = 1
    return faces_not_inner(darts, following, up, is_large)


def faces_not_inner(darts: int, following: Ints, up: Ints, large: Ints) -> list[tuple[int, int]]:
    memory = Memory()
    seen = memory.ints(darts, 0)
    found = []
    for start in range(darts):
        if not seen[start]:
            excess: int = 0
            angle = start
            while not seen[angle]:
                seen[angle] = 1
                if up[angle] == up[following[angle]]:
                    excess += 2 * large[angle] - 1
                angle = following[angle] ^ 1
            if excess != -2:
                found.append((start, excess))
    return found


def rings_of_vertices(n: int, origin: Sequence[int], rotation: Sequence[int]) -> list[list[int]]:
    """The darts round each vertex, from its last one on."""
    memory = Memory()
    darts: int = len(origin)
    if len(rotation) != darts:
        raise ValueError("not one successor for each dart")
    own, following = indices(memory, origin, n, 0), indices(memory, rotation, darts, 0)
    last, seen = memory.ints(n, NONE), memory.ints(darts, 0)
    for dart in range(darts):
        last[own[dart]] = dart
    rings = []
    for v in range(n):
        ring = []
        dart = last[v]
        while dart != NONE and not seen[dart]:
            seen[dart] = 1
            ring.append(dart)
            dart = following[dart]
        rings.append(ring)
    return rings


def rotation_of_fans(
    edges: Sequence[tuple[int, int]], down: Sequence[Sequence[int]], up: Sequence[Sequence[int]]
) -> tuple[list[int], list[int], list[int]]:
    """As ``rotation_of``, from the edges into and out of each vertex; and the large angles."""
    memory = Memory()
    n: int = len(down)
    m: int = len(edges)
    origin, following = ends_of(memory, n, edges, 0), memory.ints(2 * m + 1, 0)
    large = []
    e: int
    for v in range(n):
        dart = 2 * m
        for e in up[v]:
            dart = _link(following, dart, 2 * e, 2 * m)
        for e in reversed(down[v]):
            dart = _link(following, dart, 2 * e + 1, 2 * m)
        following[dart] = following[2 * m]
        if dart != 2 * m and not (dart ^ following[dart]) & 1:
            large.append(dart)
    return listed(origin, 0, 2 * m), listed(following, 0, 2 * m), large


def _link(following: Ints, before: int, dart: int, darts: int) -> int:
    if not 0 <= dart < darts:
        raise IndexError(dart)
    following[before] = dart
    return dart
