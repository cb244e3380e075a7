"""Subgraphs that share no edge, and so no crossing, for a graph too large for one model."""

from collections.abc import Iterator

from uplanar.graph.proper import LevelGraph, LevelOrders

from .many_levels.parity import model_size

_MOST_EDGES = 300  # in a part with several free levels; its cuts settle within a second or two


def disjoint_parts(graph: LevelGraph, orders: LevelOrders, largest: int) -> Iterator[LevelGraph]:
    """First the edges between each fixed level and another. Then edges that lie close together."""
    at_fixed: dict[tuple[int, int], list[int]] = {}
    rest = []
    for e, (u, v) in enumerate(graph.ends):
        levels = graph.level[u], graph.level[v]
        if any(len(graph.pinned[i]) >= len(graph.vertices[i]) > 1 for i in levels):
            at_fixed.setdefault(levels, []).append(e)
        else:
            rest.append(e)
    for edges in at_fixed.values():
        if (part := graph.part(edges)).has_separate_levels():
            yield part
        else:
            rest += edges
    across = {item: i / len(row) for row in orders for i, item in enumerate(row) if item < 0}
    waiting = [rest]
    while waiting:
        edges = waiting.pop()
        if len(edges) <= _MOST_EDGES and model_size(part := graph.part(edges)) <= largest:
            if len(edges) > 1:
                yield part
            continue
        # Edges cross only where they share levels, so those are parted first.
        heights = {e: sum(graph.level[v] for v in graph.ends[e]) for e in edges}
        if len(set(heights.values())) > 1:
            middle = (min(heights.values()) + max(heights.values())) // 2
            edges.sort(key=heights.__getitem__)
            half = sum(height <= middle for height in heights.values())
        else:
            edges.sort(key=lambda e: sum(across[~v] for v in graph.ends[e]))
            half = len(edges) // 2
        waiting += edges[half:], edges[:half]
