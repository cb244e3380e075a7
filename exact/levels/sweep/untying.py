"""From heights with ties to one vertex on each level, in linear time."""

from collections.abc import Sequence

from uplanar.model.kernel.ranking import rank_in_place
from uplanar.runtime.native import Memory
from uplanar.runtime.native_arrays import ends_of, indices, sort_by


def rising_edges(
    ranks: Sequence[int], edges: Sequence[tuple[int, int]], directed: Sequence[bool]
) -> list[tuple[int, int]] | None:
    """Each edge from its lower end to its upper, unless one is level or falls against its way."""
    memory = Memory()
    n: int = len(ranks)
    height, ends = indices(memory, ranks, n, 0), ends_of(memory, n, edges, 0)
    rising = list(edges)
    for e in range(len(rising)):
        u, v = ends[2 * e], ends[2 * e + 1]
        if height[u] >= height[v]:
            if height[u] == height[v] or directed[e]:
                return None
            rising[e] = v, u
    return rising


def break_ties(
    height: Sequence[int], edges: Sequence[tuple[int, int]]
) -> tuple[int, list[int], list[int], list[int]]:
    """The fields of ``heights.Untied``."""
    memory = Memory()
    n: int = len(height)
    m: int = len(edges)
    ends, level = ends_of(memory, n, edges, n), memory.ints(n, 0)
    for v in range(n):
        level[v] = height[v]
    rank_in_place(memory, level, n)
    sides = memory.ints(n, 0)  # 1 if an edge leaves, plus 2 if one enters
    for dart in range(2 * m):
        sides[ends[dart]] |= 1 + (dart & 1)
    crowd, key, vertices = memory.ints(n, 0), memory.ints(2 * n, 0), memory.ints(2 * n, 0)
    isolated = []
    count: int = 0
    for v in range(n):
        if sides[v]:
            crowd[level[v]] += 1
            vertices[count], key[v] = v, 3 * level[v] + 1
            count += 1
        else:
            isolated.append(~v)
    new = n
    for sink in range(2):
        for v in range(n):
            if sides[v] == 1 + sink and crowd[level[v]] > 1:
                ends[2 * m + sink], ends[2 * m + 1 - sink] = new, v
                vertices[count], key[new] = new, key[v] + 2 * sink - 1
                count, new, m = count + 1, new + 1, m + 1
    upward, place = memory.ints(count, 0), memory.ints(new, 0)
    sort_by(memory, vertices, count, key, 3 * n, upward)
    for i in range(count):
        place[upward[i]] = i
    tails = [place[ends[2 * e]] for e in range(m)]
    return count, tails, [place[ends[2 * e + 1]] for e in range(m)], isolated
