"""Pleasant x-coordinates in floats: springs between rows, with every row kept in order."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from math import inf

_WORK = 150_000  # points moved in all


def relax(
    rows: Sequence[Sequence[int]],
    springs: Sequence[tuple[int, int, float]],
    anchors: Mapping[int, float],
    start: Sequence[float],
    room: Sequence[float],
) -> list[float]:
    """Each point gets its ``room`` in its row, or an even share where anchors leave less."""
    x = list(start)
    if anchors:
        shift = sum(value - x[p] for p, value in anchors.items()) / len(anchors)
        x = [anchors.get(p, value + shift) for p, value in enumerate(x)]
    pulls: list[list[tuple[int, float]]] = [[] for _ in x]
    for p, q, strength in springs:
        pulls[p].append((q, strength))
        pulls[q].append((p, strength))
    runs = []
    for row in rows:
        cuts = [-1, *(i for i, p in enumerate(row) if p in anchors), len(row)]
        for i, j in pairwise(cuts):
            if j > i + 1:
                low = x[row[i]] if i >= 0 else -inf
                run, high = row[i + 1 : j], x[row[j]] if j < len(row) else inf
                gap = min(1.0, (high - low) / (len(run) + 1))
                steps = (gap * (room[p] + room[q]) / 2 for p, q in pairwise(run))
                offsets = list(accumulate(steps, initial=0.0))
                runs.append((run, offsets, low + gap, high - gap - offsets[-1]))
    for _ in range(max(1, min(100, _WORK // max(len(x), 1)))):
        for run, offsets, low, high in runs:
            settle(run, offsets, low, high, pulls, x)
        runs.reverse()
    return x


def settle(
    run: Sequence[int],
    offsets: Sequence[float],
    low: float,
    high: float,
    pulls: Sequence[Sequence[tuple[int, float]]],
    x: list[float],
) -> None:
    """The least-squares places for one run of free points, by pooling adjacent violators."""
    pools: list[tuple[float, float, int]] = []  # weighted sum, weight, size
    for i, p in enumerate(run):
        total, weight, size = 0.01 * x[p], 0.01, 1  # a point with no spring stays where it is
        for q, strength in pulls[p]:
            total += strength * x[q]
            weight += strength
        total -= offsets[i] * weight
        while pools and pools[-1][0] * weight > total * pools[-1][1]:
            last = pools.pop()
            total, weight, size = total + last[0], weight + last[1], size + last[2]
        pools.append((total, weight, size))
    i = 0
    for total, weight, size in pools:
        base = max(low, min(high, total / weight))
        for p in run[i : i + size]:
            x[p] = base + offsets[i]
            i += 1
