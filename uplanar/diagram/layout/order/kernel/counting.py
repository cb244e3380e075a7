"""The crossings between rows, with a Fenwick tree (Barth, Jünger and Mutzel, 2004).

It takes O(s log w) time for s segments and rows of width w.
"""

from .....runtime.native import Ints, Memory
from .....runtime.native_arrays import counting, indices, sort_by


def row_crossings(
    rows: list[list[int]], ranks: list[int], edge_ends: list[int], copies: list[int], items: int
) -> int:
    """The items are numbered as in ``layout/kernel/grid.py``. An edge counts ``copies`` times."""
    memory = Memory()
    n: int = len(ranks)
    m: int = len(copies)
    if len(edge_ends) != 2 * m or items < n + m:
        raise IndexError(items)
    rank, ends = indices(memory, ranks, len(rows), 0), indices(memory, edge_ends, n, 0)
    weight, darts = memory.copy_of(copies), memory.ints(2 * m, 0)
    start = sort_by(memory, counting(memory, 2 * m), 2 * m, ends, n, darts)
    place, tree = memory.ints(items, 0), memory.ints(items + 1, 0)
    sources, weights = memory.ints(m + 1, 0), memory.ints(m + 1, 0)
    total: int = 0
    width: int = 0
    for r in range(len(rows)):
        size: int = len(rows[r])
        if size > items:
            raise IndexError(size)
        row = indices(memory, rows[r], items, 0)
        for i in range(width + 1):
            tree[i] = 0
        for i in range(size):
            item: int = row[i]
            count: int = 0
            if item < n:
                for k in range(start[item], start[item + 1]):
                    e, u = darts[k] >> 1, ends[darts[k] ^ 1]
                    if rank[u] < r and count < m:
                        sources[count] = place[u if rank[u] == r - 1 else n + e]
                        weights[count] = weight[e]
                        count += 1
            elif item < n + m:
                u, v = ends[2 * (item - n)], ends[2 * (item - n) + 1]
                u = u if rank[u] < rank[v] else v
                sources[0], weights[0] = place[u if rank[u] == r - 1 else item], weight[item - n]
                count = 1
            for k in range(count):
                total += weights[k] * _sum_of_first(tree, width - 1 - sources[k])
            for k in range(count):
                at: int = width - sources[k]  # from the right, and from 1
                while 0 < at <= width:
                    tree[at] += weights[k]
                    at += at & -at
        for i in range(size):
            place[row[i]] = i
        width = size
    return total


def _sum_of_first(tree: Ints, count: int) -> int:
    total: int = 0
    while count > 0:
        total += tree[count]
        count &= count - 1
    return total
