"""Grouping and topological orders, in linear time."""

from collections.abc import Iterable, Sequence

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import NONE, counting, ends_of, indices, listed


def groups(labels: Sequence[int], count: int = 0) -> list[list[int]]:
    """The indices that carry each label, for at least ``count`` labels."""
    highest: int = max(labels, default=-1)
    members: list[list[int]] = [[] for _ in range(max(count, highest + 1))]
    for i, label in enumerate(labels):
        members[label].append(i)
    return members


def successors(n: int, arcs: Iterable[tuple[int, int]]) -> list[list[int]]:
    after: list[list[int]] = [[] for _ in range(n)]
    for u, v in arcs:
        after[u].append(v)
    return after


def topological_order(after: Sequence[Sequence[int]]) -> list[int]:
    """Layer by layer from the sources. Vertices on or behind a cycle are missing."""
    memory = Memory()
    n: int = len(after)
    m: int = sum(map(len, after))
    ends = memory.ints(2 * m, 0)
    dart: int = 0
    head: int
    for v in range(n):
        for head in after[v]:
            if not 0 <= head < n:
                raise IndexError(head)
            ends[dart] = v
            ends[dart + 1] = head
            dart += 2
    order = memory.ints(n, 0)
    return listed(order, 0, sort_topologically(n, m, ends, order))


def acyclic(n: int, arcs: Sequence[tuple[int, int]]) -> bool:
    memory = Memory()
    ends = ends_of(memory, n, arcs, 0)
    return sort_topologically(n, len(arcs), ends, memory.ints(n, 0)) == n


def topological_ranks(n: int, arcs: Sequence[tuple[int, int]]) -> list[int] | None:
    """The place of each vertex in that order, unless there is a cycle."""
    memory = Memory()
    order, rank = memory.ints(n, 0), memory.ints(n, 0)
    if sort_topologically(n, len(arcs), ends_of(memory, n, arcs, 0), order) < n:
        return None
    for i in range(n):
        rank[order[i]] = i
    return listed(rank, 0, n)


def ranks_on_levels(
    n: int, arcs: Sequence[tuple[int, int]], fixed: Sequence[int], levels: Sequence[int]
) -> list[int] | None:
    """The same, where the fixed vertices of each level count as one, and the levels rise."""
    memory = Memory()
    m: int = len(arcs)
    count: int = len(fixed)
    if len(levels) != count:
        raise ValueError("not one level for each fixed vertex")
    own, level = indices(memory, fixed, n, 0), indices(memory, levels, count, 0)
    ends, tier = ends_of(memory, n, arcs, count), counting(memory, n)
    tiers = n
    for i in range(count):
        tier[own[i]] = n + level[i]
        tiers = max(tiers, n + level[i] + 1)
    for dart in range(2 * m):
        ends[dart] = tier[ends[dart]]
    for lower in range(n, tiers - 1):
        ends[2 * m], ends[2 * m + 1] = lower, lower + 1
        m += 1
    order, rank = memory.ints(tiers, 0), memory.ints(tiers, 0)
    if sort_topologically(tiers, m, ends, order) < tiers:
        return None
    for i in range(tiers):
        rank[order[i]] = i
    return [rank[tier[v]] for v in range(n)]


def sort_topologically(n: int, m: int, ends: Ints, order: Ints) -> int:
    """Fills ``order``, and returns how many vertices it holds."""
    memory = Memory()
    waiting, first, later = memory.ints(n, 0), memory.ints(n, NONE), memory.ints(m, NONE)
    for e in range(m - 1, -1, -1):
        waiting[ends[2 * e + 1]] += 1
        later[e] = first[ends[2 * e]]
        first[ends[2 * e]] = e
    count: int = 0
    for v in range(n):
        if not waiting[v]:
            order[count] = v
            count += 1
    done: int = 0
    while done < count:
        e = first[order[done]]
        done += 1
        while e != NONE:
            w = ends[2 * e + 1]
            waiting[w] -= 1
            if not waiting[w]:
                order[count] = w
                count += 1
            e = later[e]
    return count
