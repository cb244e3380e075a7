"""From a plane graph to the witness of an orientation of it; see ``../undirected.py``."""

from collections.abc import Callable, Sequence

from uplanar.graph.kernel.left_right import LeftRight
from uplanar.graph.kernel.saturation import UpwardPlane
from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, STRIDE, counting, listed, root_of

from .st_numbers import st_numbers


def draw_undirected(
    n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]
) -> tuple[list[int], list[int]] | None:
    """The heights and the order of a witness, if the simple graph is planar."""
    memory, m = Memory(), len(edges)
    plane = UpwardPlane(0, (), (), (), (), check)
    vertex, edge = memory.ints(n, NONE), memory.ints(m, 0)
    if not _embed(plane, LeftRight(n, edges, check), vertex, edge):
        return None
    first = _connect(plane)
    _biconnect(plane)
    _direct(plane, first)
    height, order = memory.ints(n, 0), []
    own = plane.heights(n)
    for v in range(n):
        height[vertex[v]] = own[v]
    item: int
    for item in plane.order(first, n, m):
        order.append(edge[item] if item >= 0 else ~vertex[~item])
    return listed(height, 0, n), order


def _embed(plane: UpwardPlane, planarity: LeftRight, vertex: Ints, edge: Ints) -> bool:
    """The plane gets the test's numbers. The arrays get the graph's for each of those."""
    if not planarity.test():
        return False
    graph = planarity.graph
    plane.adopt(planarity, 3 * graph.n + 4)
    for e in range(graph.m):
        dart = planarity.given[e]
        edge[e] = dart >> 1
        vertex[planarity.tail[e]] = graph.origin[dart]
        vertex[planarity.head[e]] = graph.origin[dart ^ 1]
    alone: int = 0
    for v in range(graph.n):
        if vertex[v] == NONE:
            while graph.start[alone] < graph.start[alone + 1]:
                alone += 1
            vertex[v] = alone
            alone += 1
    return True


def _direct(plane: UpwardPlane, first: int) -> None:
    scratch = Memory()
    number = st_numbers(scratch, plane.n, plane.darts, plane.origin, first, plane.check)
    for dart in range(plane.darts):
        plane.up[dart] = 1 if number[plane.origin[dart]] < number[plane.origin[dart ^ 1]] else 0


def _connect(plane: UpwardPlane) -> int:
    """Add an edge (s, t), with every component hanging from s. Returns its dart at s."""
    scratch, n = Memory(), plane.n
    some_angle, parent = scratch.ints(n, NONE), counting(scratch, n)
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
    memory, darts, origin = Memory(), plane.darts, plane.origin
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
