"""From a plane graph to the witness of an orientation of it; see ``../undirected.py``."""

from collections.abc import Callable, Sequence

from uplanar.graph.kernel.left_right import LeftRight
from uplanar.graph.kernel.saturation import UpwardPlane
from uplanar.runtime.native_arrays import NONE, STRIDE, counting, root_of

from .st_numbers import st_numbers


def draw_undirected(
    n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]
) -> tuple[list[int], list[int]] | None:
    """The heights and the order of a witness, if the simple graph is planar."""
    planarity = LeftRight(n, edges, check)
    if not planarity.test():
        return None
    origin, following = planarity.embed()
    plane = UpwardPlane(n, origin, following, [False] * len(origin), (), check)
    first = _connect(plane)
    _biconnect(plane)
    number = st_numbers(plane.memory, plane.n, plane.darts, plane.origin, first, check)
    for dart in range(plane.darts):
        plane.up[dart] = 1 if number[plane.origin[dart]] < number[plane.origin[dart ^ 1]] else 0
    return plane.heights(n), plane.order(first, n, len(edges))


def _connect(plane: UpwardPlane) -> int:
    """Add an edge (s, t), with every component hanging from s. Returns its dart at s."""
    n = plane.n
    some_angle, parent = plane.memory.ints(n, NONE), counting(plane.memory, n)
    for dart in range(plane.darts):
        some_angle[plane.origin[dart]] = dart
        if dart & 1:
            u, v = root_of(parent, plane.origin[dart - 1]), root_of(parent, plane.origin[dart])
            parent[max(u, v)] = min(u, v)
    plane.n += 2
    first = plane.join(~n, ~(n + 1))
    for v in range(n):
        if parent[v] == v and some_angle[v] != NONE:
            plane.join(first, some_angle[v])
    return first


def _biconnect(plane: UpwardPlane) -> None:
    """Bridge each angle at a vertex that its face has met before, so every face is a cycle.

    Each new edge merges two blocks, so there are fewer than there are vertices.
    """
    memory, darts, origin = plane.memory, plane.darts, plane.origin
    angles, seen = memory.ints(darts, 0), memory.ints(darts, 0)
    met_in = memory.ints(plane.n, NONE)  # the last face to meet each vertex
    for first in range(darts):
        if not (first + 1) & STRIDE:
            plane.check()
        size: int = 0
        angle = first
        while not seen[angle]:
            seen[angle], angles[size] = 1, angle
            size += 1
            angle = plane.following[angle] ^ 1
        previous = first
        for i in range(size):
            if met_in[origin[angles[i]]] == first:
                after = i + 1 if i + 1 < size else 0
                angles[after] = plane.join(previous, angles[after]) ^ 1
            else:
                previous = angles[i]
                met_in[origin[previous]] = first
