"""Moving each cell toward the mean of its neighbours, as far as its row allows.

A run of cells moves at once: to halfway between where it comes if they push each other to the
right, and to the left. A round is linear in the cells and bounds.
"""

from ....runtime.native import Ints, Memory, copy, whole


def relaxed(
    start: list[float],
    bounds: list[tuple[int, int, int]],
    chains: list[list[int]],
    fixed: int,
    rounds: int,
) -> list[float]:
    """A bound ``(u, v, least)`` keeps ``x[v] - x[u]`` at least so much, as it is at the start.

    The first ``fixed`` variables stay, and the others are numbered along their rows. All places are
    whole or half numbers.
    """
    memory, count = Memory(), len(start)
    x = memory.copy_of([whole(2 * each + 1e9) - 1_000_000_000 for each in start])
    before = _listed_by_first(memory, count, [(v, u, least) for u, v, least in bounds])
    after = _listed_by_first(memory, count, bounds)
    pairs = [(chain[i - 1], chain[i], 0) for chain in chains for i in range(1, len(chain))]
    near = _listed_by_first(memory, count, pairs + [(v, u, 0) for u, v, _ in pairs])
    starts = []
    for v in range(fixed, count):
        if v == fixed or not _is_listed(before, v, v - 1):
            starts.append(v)
    runs = list(zip(starts, [*starts[1:], count]))
    wanted, other = memory.ints(count, 0), memory.ints(count, 0)
    first: int
    end: int
    for first, end in (runs + runs[::-1]) * rounds:
        for v in range(first, end):
            total: int = 0
            for i in range(near[v], near[v + 1], 2):
                total += x[near[i]] - x[v]
            pull: float = 2 * total
            wanted[v] = x[v] + (whole(pull / (near[v + 1] - near[v])) if total else 0)
        copy(x, first, wanted, first, end - first)
        _push_right(x, before, first, end)
        _push_left(x, after, first, end)
        copy(other, first, x, first, end - first)
        copy(x, first, wanted, first, end - first)
        _push_left(x, after, first, end)
        _push_right(x, before, first, end)
        for v in range(first, end):
            x[v] = (x[v] + other[v]) >> 1
    return [0.5 * x[i] for i in range(count)]


def _is_listed(lists: Ints, v: int, other: int) -> bool:
    at: int = lists[v]
    while at < lists[v + 1] and lists[at] != other:
        at += 2
    return at < lists[v + 1]


def _push_right(x: Ints, before: Ints, first: int, end: int) -> None:
    for v in range(first, end):
        for i in range(before[v], before[v + 1], 2):
            x[v] = max(x[v], x[before[i]] + 2 * before[i + 1])


def _push_left(x: Ints, after: Ints, first: int, end: int) -> None:
    for v in range(end - 1, first - 1, -1):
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
