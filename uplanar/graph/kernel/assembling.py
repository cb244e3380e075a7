"""From skeletons to blocks, and from blocks to the whole graph."""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...runtime.native_arrays import NONE
from .rings import fans, rotation_of_fans
from .saturation import UpwardPlane


def renumbered(edges: Sequence[tuple[int, int]]) -> tuple[list[int], list[tuple[int, int]]]:
    """The ends of the edges in order of appearance, and the edges in that numbering."""
    index: dict[int, int] = {}
    dense = [(index.setdefault(u, len(index)), index.setdefault(v, len(index))) for u, v in edges]
    return list(index), dense


def walk_path(
    edges: Sequence[int], ends: Sequence[tuple[int, int]], start: int
) -> list[tuple[int, int]]:
    """The edges of a path from one of its ends on, each with the vertex that comes first."""
    # The exclusive or of the edges at a vertex gives the one from the other.
    joined: dict[int, int] = {}
    for own in edges:
        for w in ends[own]:
            joined[w] = joined.get(w, 0) ^ own
    steps = []
    e: int = 0
    for _ in edges:
        e ^= joined[start]
        steps.append((e, start))
        u, v = ends[e]
        start = v if u == start else u
    return steps


def real_edges(rings: dict[int, Any], inside: dict[Any, Any]) -> dict[int, list[int]]:
    """Expand each vertex's ring of nodes to edges.

    ``inside[node, v]`` has a node's children at its pole ``v``, clockwise. Any other node has the
    number of its ``edge``.
    """
    expanded = {}
    for v, ring in rings.items():
        stack, edges = list(ring), []
        while stack:
            node = stack.pop()
            children = inside.get((node, v))
            if children is None:
                edges.append(node.edge)
            else:
                stack += children
        edges.reverse()
        expanded[v] = edges
    return expanded


def add_block(
    down: list[Sequence[int]],
    up: list[Sequence[int]],
    rings: Mapping[int, Sequence[int]],
    vertices: Sequence[int],
    edge_ids: Sequence[int],
    edges: Sequence[tuple[int, int]],
    joint: int,
    outermost: int,
) -> None:
    """Enter a block's rings in the graph's lists of the edges into and out of each vertex.

    It meets the blocks before it only at its vertex ``joint``. They go into the angle before the
    edge ``outermost``, or into the large angle if that is -1.
    """
    for v, ring in rings.items():
        entering, leaving = fans(v, ring, edges)
        # How many of its edges stay left of the earlier blocks' edges.
        below: int = 0
        above: int = 0
        if v == joint and outermost != NONE:
            if outermost in leaving[1:]:
                above = leaving.index(outermost)
            elif outermost in entering[:-1]:
                below = entering.index(outermost) + 1
            elif outermost in entering:
                below, above = len(entering), len(leaving)
        w = vertices[v]
        down[w] = _round_earlier(down[w], [edge_ids[e] for e in entering], below)
        up[w] = _round_earlier(up[w], [edge_ids[e] for e in leaving], above)


def _round_earlier(earlier: Sequence[int], fan: list[int], cut: int) -> Sequence[int]:
    if not (earlier and fan):
        return earlier or fan
    grown = earlier if isinstance(earlier, deque) else deque(earlier)
    grown.extendleft(fan[:cut][::-1])
    grown.extend(fan[cut:])
    return grown


def witness_of_fans(
    edges: Sequence[tuple[int, int]],
    down: Sequence[Sequence[int]],
    up: Sequence[Sequence[int]],
    check: Callable[[], None],
) -> tuple[list[int], list[int]] | None:
    """The heights and the order of a digraph's witness, if these lists are an upward embedding."""
    check()
    origin, following, large = rotation_of_fans(edges, down, up)
    plane = UpwardPlane(len(down), origin, following, [True, False] * len(edges), large, check)
    leftmost = plane.complete(plane.outer_angles())
    if leftmost == NONE:
        return None
    return plane.heights(len(down)), plane.order(leftmost, len(down), len(edges))
