"""Taking a part out of a graph, and putting the witnesses of parts together."""

from collections.abc import Sequence
from typing import Final

from ...runtime.native import Memory
from ...runtime.native_arrays import NONE, counting, ends_of, indices, listed, sort_by
from .ranking import rank_in_place

# A part with less than one in so many vertices is renumbered by a dictionary. An array for the
# whole graph is quicker, but one for each of many parts would take quadratic time.
_SMALL_PART: Final[int] = 32


def edges_by_label(
    edges: Sequence[tuple[int, int]], labels: Sequence[int], count: int
) -> list[list[int]]:
    """For each of so many labels, the edges whose first end carries it."""
    memory = Memory()
    m: int = len(edges)
    label, ends = indices(memory, labels, count, 0), ends_of(memory, len(labels), edges, 0)
    key, grouped = memory.ints(m, 0), memory.ints(m, 0)
    for e in range(m):
        key[e] = label[ends[2 * e]]
    start = sort_by(memory, counting(memory, m), m, key, count, grouped)
    return [listed(grouped, start[i], start[i + 1]) for i in range(count)]


def part_edges(
    n: int, edges: Sequence[tuple[int, int]], vertices: Sequence[int], chosen: Sequence[int]
) -> list[tuple[int, int]]:
    """The chosen edges, with each end replaced by its place among the vertices."""
    count: int = len(vertices)
    if _SMALL_PART * count < n:
        place = dict(zip(vertices, range(count)))
        return [(place[edges[e][0]], place[edges[e][1]]) for e in chosen]
    memory = Memory()
    own, new = indices(memory, vertices, n, 0), memory.ints(n, NONE)
    for i in range(count):
        new[own[i]] = i
    ends = []
    u: int
    v: int
    for e in chosen:
        u, v = edges[e]
        if not (0 <= u < n and 0 <= v < n) or new[u] == NONE or new[v] == NONE:
            raise KeyError(edges[e])
        ends.append((new[u], new[v]))
    return ends


def items_in_whole(
    order: Sequence[int], vertices: Sequence[int], edges: Sequence[int]
) -> list[int]:
    """The order of a part's witness, given the number in the whole of each vertex and edge."""
    items = []
    item: int
    for item in order:
        own: int = edges[item] if item >= 0 else ~vertices[~item]
        items.append(own)
    return items


def interleaved_heights(
    n: int,
    fixed: Sequence[int],
    levels: Sequence[int],
    parts: Sequence[tuple[Sequence[int], Sequence[int]]],
) -> list[int]:
    """Heights that keep the ranks of each part's vertices, and the levels of the fixed ones.

    A vertex is ranked by the last fixed level on the way up through its part, and the steps since.
    """
    memory = Memory()
    count: int = len(fixed)
    if len(levels) != count:
        raise ValueError("not one level for each fixed vertex")
    own, given = indices(memory, fixed, n, 0), indices(memory, levels, n, 0)
    span = n + 1
    level, key, row = memory.ints(n, 0), memory.ints(n, span), memory.ints(n, 0)
    for i in range(count):
        level[own[i]] = key[own[i]] = span * (given[i] + 1)
    for vertices, ranks in parts:
        size: int = len(vertices)
        if not len(ranks) == size <= n:
            raise ValueError("not one height for each vertex")
        own, given = indices(memory, vertices, n, 0), indices(memory, ranks, size, 0)
        for i in range(size):
            row[i] = 0
        for i in range(size):
            if not row[given[i]]:
                row[given[i]] = level[own[i]]
        for i in range(size):
            if not row[i]:
                row[i] = row[i - 1] + 1 if i else 1
        for i in range(size):
            key[own[i]] = row[given[i]]
    rank_in_place(memory, key, n)
    return listed(key, 0, n)
