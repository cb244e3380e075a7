"""An st-numbering of a biconnected graph by one depth-first search, in linear time."""

from collections.abc import Callable

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, STRIDE, counting, sort_by


def st_numbers(
    memory: Memory, n: int, darts: int, origin: Ints, first: int, check: Callable[[], None]
) -> Ints:
    """The number of each vertex, so that the dart ``first`` leads from the source to the sink."""
    around = memory.ints(darts, 0)
    start = sort_by(memory, counting(memory, darts), darts, origin, n, around)
    s, t = origin[first], origin[first ^ 1]
    # Vertices in the order in which the search meets them, and the highest that each returns to.
    preorder, parent, low = memory.ints(n, s), memory.ints(n, s), memory.ints(n, s)
    depth, done = memory.ints(n, NONE), memory.ints(n, 0)
    depth[s], depth[t], preorder[1] = 0, 1, t
    count: int = 2
    steps: int = 0
    v = t
    while v != s:
        steps += 1
        if not steps & STRIDE:
            check()
        if start[v] + done[v] < start[v + 1]:
            w = origin[around[start[v] + done[v]] ^ 1]
            done[v] += 1
            if depth[w] == NONE:
                depth[w], parent[w], low[w], preorder[count] = depth[v] + 1, v, v, w
                count += 1
                v = w
            elif depth[w] < depth[low[v]]:
                low[v] = w
        else:
            if depth[low[v]] < depth[low[parent[v]]]:
                low[parent[v]] = low[v]
            v = parent[v]
    return _in_a_row(memory, n, preorder, count, parent, low)


def _in_a_row(memory: Memory, n: int, preorder: Ints, count: int, parent: Ints, low: Ints) -> Ints:
    """Each vertex goes next to its parent, on the side of the vertex that it returns to."""
    s, t = preorder[0], preorder[1]
    after, before = memory.ints(n, t), memory.ints(n, s)
    is_below = memory.ints(n, 0)  # whether an ancestor lies before the part being inserted
    is_below[s] = 1
    for i in range(2, count):
        v = preorder[i]
        p = parent[v]
        a = before[p] if is_below[low[v]] else p
        b = p if is_below[low[v]] else after[p]
        after[a], before[v], after[v], before[b] = v, a, b, v
        is_below[p] = 1 - is_below[low[v]]
    number = memory.ints(n, 0)
    v = s
    for i in range(count):
        number[v] = i
        v = after[v]
    return number
