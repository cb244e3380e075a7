"""The first drawing, from the orders of the pins and springs along the edges. O(m) a round."""

from typing import Final

from uplanar.runtime.native import Ints, whole
from uplanar.runtime.native_arrays import NONE, DartGraph
from uplanar.runtime.native_random import RandomNumbers

_WIDTH: Final[int] = 1 << 30
# A pin's share of its level says where it lies only roughly, so it pulls this many times less
# than an edge. The errors of some dozens of pins then cancel, and the drawing keeps its width.
_EDGE_OVER_SHARE: Final[int] = 16
_SPRING_ROUNDS: Final[int] = 60


def guess_x(graph: DartGraph, rows: list[list[int]], given: list[float], seed: int) -> Ints:
    """From the pins of each level, left to right. A seed other than 0 shakes them a little.

    Few pins on a level say little. So the fewer they are, the more it counts where they are
    ``given`` among all pins, by vertex and from 0 to 1, though nothing demands that order.
    """
    n, memory = graph.n, graph.memory
    x, share = memory.ints(n, NONE), memory.ints(n, NONE)
    next_pin, gap, queue = memory.ints(n, NONE), memory.ints(n, 0), memory.ints(n + 1, 0)
    random = RandomNumbers(seed)
    count: int = 0
    v: int
    for row in rows:
        size: int = len(row)
        for i in range(size):
            v = row[i]
            if not 0 <= v < n or share[v] != NONE:
                raise IndexError(v)
            own = (_WIDTH * i + (random.below(_WIDTH) if seed else _WIDTH // 2)) // size
            x[v] = share[v] = ((size - 1) * own + whole(_WIDTH * given[v])) // size
            gap[v] = _WIDTH // (8 * size)
            if i:
                next_pin[queue[count - 1]] = v
            queue[count] = v
            count += 1
    _spread(graph, x, queue, count)
    for _ in range(_SPRING_ROUNDS):
        graph.check()
        for v in range(n):
            weight: int = int(share[v] != NONE)
            total: int = weight * share[v]
            for i in range(graph.start[v], graph.start[v + 1]):
                total += _EDGE_OVER_SHARE * x[graph.origin[graph.darts[i] ^ 1]]
                weight += _EDGE_OVER_SHARE
            x[v] = total // max(weight, 1)
        for i in range(count):
            v = queue[i]
            if next_pin[v] != NONE and x[v] + gap[v] > x[next_pin[v]]:
                x[v] = (x[v] + x[next_pin[v]] - gap[v]) // 2
                x[next_pin[v]] = x[v] + gap[v]
    return x


def _spread(graph: DartGraph, x: Ints, queue: Ints, count: int) -> None:
    """Give each vertex the x of the nearest one in the queue; the rest stay at the far left."""
    head: int = 0
    while head < count:
        v = queue[head]
        head += 1
        for i in range(graph.start[v], graph.start[v + 1]):
            w = graph.origin[graph.darts[i] ^ 1]
            if x[w] == NONE:
                x[w] = x[v]
                queue[count] = w
                count += 1


def guess_heights(graph: DartGraph, directed: Ints, free: Ints, y: Ints, rise: int) -> None:
    """Move each free vertex to the mean of its neighbours, and a source or sink close to them."""
    for _ in range(_SPRING_ROUNDS):
        graph.check()
        for v in range(graph.n):
            if not free[v]:
                continue
            total: int = 0
            below: int = 0
            above: int = 0
            lowest: int = 0
            highest: int = 0
            degree = graph.start[v + 1] - graph.start[v]
            for i in range(degree):
                dart = graph.darts[graph.start[v] + i]
                other = y[graph.origin[dart ^ 1]]
                total += other
                if directed[dart >> 1]:
                    if dart & 1:
                        highest = max(highest, other) if below else other
                        below += 1
                    else:
                        lowest = min(lowest, other) if above else other
                        above += 1
            if below and above:
                y[v] = (highest + lowest) // 2
            elif degree:
                y[v] = total // degree
                if below:
                    y[v] = max(y[v], highest + rise)
                if above:
                    y[v] = min(y[v], lowest - rise)
