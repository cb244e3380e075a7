"""Moving each variable toward the mean of its neighbours, as far as its bounds allow.

A *run* of them moves at once: to halfway between where it comes if they push each other to the
right, and to the left. A round is linear in the variables and bounds.
"""

from itertools import accumulate, pairwise

from ....runtime.native import Ints, Memory, whole
from ....runtime.native_arrays import indices


def relaxed(
    start: list[float],
    bounds: list[tuple[int, int, int]],
    links: list[tuple[int, int]],
    runs: list[list[int]],
    rounds: int,
) -> list[float]:
    """A bound ``(u, v, least)`` keeps ``x[v] - x[u]`` at least so much, as it is at the start.

    Only the variables of the runs move, and each run lists its own from low x to high. All places
    are whole or half numbers.
    """
    memory = Memory()
    count: int = len(start)
    order = indices(memory, [each for run in runs for each in run], count, 0)
    spans = list(pairwise(accumulate(map(len, runs), initial=0)))
    x = memory.copy_of([whole(2 * each + 1e9) - 1_000_000_000 for each in start])
    before = _listed_by_first(memory, count, [(v, u, least) for u, v, least in bounds])
    after = _listed_by_first(memory, count, bounds)
    pairs = [(u, v, 0) for u, v in links]
    near = _listed_by_first(memory, count, pairs + [(v, u, 0) for u, v in links])
    wanted, other = memory.ints(count, 0), memory.ints(count, 0)
    first: int
    end: int
    for first, end in (spans + spans[::-1]) * rounds:
        for k in range(first, end):
            own = order[k]
            total: int = 0
            for i in range(near[own], near[own + 1], 2):
                total += x[near[i]] - x[own]
            # Neighbours within one run go only halfway, or they would just trade places.
            pull: float = total if len(runs) == 1 else 2 * total
            wanted[own] = x[own] + (whole(pull / (near[own + 1] - near[own])) if total else 0)
        _take(x, wanted, order, first, end)
        _push_right(x, before, order, first, end)
        _push_left(x, after, order, first, end)
        _take(other, x, order, first, end)
        _take(x, wanted, order, first, end)
        _push_left(x, after, order, first, end)
        _push_right(x, before, order, first, end)
        for k in range(first, end):
            x[order[k]] = (x[order[k]] + other[order[k]]) >> 1
    return [0.5 * x[i] for i in range(count)]


def _take(target: Ints, source: Ints, order: Ints, first: int, end: int) -> None:
    for k in range(first, end):
        target[order[k]] = source[order[k]]


def _push_right(x: Ints, before: Ints, order: Ints, first: int, end: int) -> None:
    for k in range(first, end):
        v = order[k]
        for i in range(before[v], before[v + 1], 2):
            x[v] = max(x[v], x[before[i]] + 2 * before[i + 1])


def _push_left(x: Ints, after: Ints, order: Ints, first: int, end: int) -> None:
    for k in range(end - 1, first - 1, -1):
        v = order[k]
        for i in range(after[v], after[v + 1], 2):
            x[v] = min(x[v], x[after[i]] - 2 * after[i + 1])


def _listed_by_first(memory: Memory, count: int, triples: list[tuple[int, int, int]]) -> Ints:
    """From ``found[v]`` to ``found[v + 1]`` are the other two numbers of each triple of ``v``."""
    found = memory.ints(count + 2 + 2 * len(triples), 0)
    first: int
    for triple in triples:
        first = triple[0]
        if not (0 <= first < count and 0 <= triple[1] < count):
            raise IndexError(triple)
        found[first] += 2
    found[0] += count + 2
    for v in range(count):
        found[v + 1] += found[v]
    for triple in triples:
        first = triple[0]
        found[first] -= 2
        found[found[first]], found[found[first] + 1] = triple[1], triple[2]
    return found
