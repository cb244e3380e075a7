"""An st-numbering of a biconnected graph by one depth-first search, in linear time."""

from collections.abc import Callable, Sequence

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, STRIDE, counting, indices, sort_by


def st_orientation(
    n: int, origins: Sequence[int], first: int, check: Callable[[], None]
) -> list[bool]:
    """Whether each dart rises, so that the dart ``first`` leads from the one source to the sink."""
    memory = Memory()
    darts: int = len(origins)
    if darts & 1 or not 0 <= first < darts:
        raise IndexError(first)
    origin, around = indices(memory, origins, n, 0), memory.ints(darts, 0)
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
    number = _in_a_row(memory, n, preorder, count, parent, low)
    return [number[origin[dart]] < number[origin[dart ^ 1]] for dart in range(darts)]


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
