"""Each row spread evenly, and a bend wherever an edge passes a level. The time is linear.

Straight lines between two rows cross just where the two orders differ.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from ...model.rational import Number, Point, tidy
from ..levels.graph import LevelledGraph, PlacedGraph


def spread_evenly(graph: LevelledGraph) -> PlacedGraph:
    rows, pins = list(graph.rows()), {~v: x for v, x in graph.pins.items()}
    left, right = floor(min(pins.values(), default=0)), ceil(max(pins.values(), default=0))
    width = max(right - left, *(len(row) - 1 for row in rows))
    x: list[Number] = [0] * len(graph.level)
    bends: dict[int, list[Point]] = {}
    for y, row in zip(graph.levels, rows):
        for item, at in zip(row, _places(row, pins, (left + right - width) // 2, width)):
            if item < 0:
                x[~item] = at
            else:
                bends.setdefault(item, []).append((at, y))
    return PlacedGraph.on_levels(graph, x, bends)


def _places(row: Sequence[int], pins: Mapping[int, Number], left: int, width: int) -> list[Number]:
    fixed = [(i, pins[item]) for i, item in enumerate(row) if item in pins]
    if not fixed:
        return [left + i * width // max(1, len(row) - 1) for i in range(len(row))]
    places: list[Number] = [fixed[0][1] - fixed[0][0] + i for i in range(fixed[0][0])]
    for (i, x), (j, next_x) in pairwise(fixed):
        parts = 1 << (j - i - 1).bit_length()  # halves and quarters keep the denominators few
        places.append(x)
        places += (tidy(x + Fraction(k * (next_x - x), parts)) for k in range(1, j - i))
    return places + [fixed[-1][1] + k for k in range(len(row) - fixed[-1][0])]
