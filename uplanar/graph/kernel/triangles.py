"""The inner loops of the methods for mixed triangulations."""

from collections.abc import Iterable, Sequence

from ...runtime.native_arrays import NONE, DartGraph, never


def remove_degree_three(
    n: int, edges: Sequence[tuple[int, int]], keep: Iterable[int]
) -> list[tuple[int, list[int]]]:
    """Remove such vertices while any is left; each with its neighbours then, sorted."""
    graph = DartGraph(n, edges, never)
    degree, queue = graph.memory.ints(n, 0), graph.memory.ints(n, 0)
    kept = set(keep)
    count: int = 0
    for v in range(n):
        degree[v] = graph.start[v + 1] - graph.start[v]
        if degree[v] == 3:
            queue[count] = v
            count += 1
    steps = []
    done: int = 0
    while done < count:
        v = queue[done]
        done += 1
        if degree[v] == 3 and v not in kept:
            degree[v] = NONE
            around = []
            for i in range(graph.start[v], graph.start[v + 1]):
                w = graph.origin[graph.darts[i] ^ 1]
                if degree[w] != NONE:
                    around.append(w)
                    degree[w] -= 1
                    if degree[w] == 3:  # degrees only fall, so this happens once for each
                        queue[count] = w
                        count += 1
            around.sort()
            steps.append((v, around))
    return steps


def keep_bimodal(ring: Sequence[int], ways: list[int]) -> list[int] | None:
    """Fix and return the darts that bimodality forces at one vertex; ``None`` if it is lost.

    A dart's way is as in ``graph/plane/forcing.py``. Once edges go both ways, an open one
    between two alike must join them. Nothing else is forced.
    """
    size: int = len(ring)
    known: int = 0
    runs: int = 0
    last: int = 0  # the place of the last dart whose way is known
    way: int = 0
    own: int
    for i in range(size):
        own = ways[ring[i]]
        if own:
            runs += 1 if own != way else 0
            known, last, way = known + 1, i, own
    if runs > 3:  # the last run may continue the first
        return None
    forced: list[int] = []
    if runs > 1 and known < size:
        last -= size
        for i in range(last + size + 1):
            own = ways[ring[i]]
            if own:
                for k in range(last + 1, i if own == way else last):
                    ways[ring[k]], ways[ring[k] ^ 1] = way, -way
                    forced.append(ring[k])
                last, way = i, own
    return forced
