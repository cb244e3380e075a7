"""A polyline for each chain, which clears all nodes and has just the crossings of the rows.

Each row has a *line* a little above its band and one a little below. All corners lie on those
lines, in the order of the row, and are pulled straight as far as that order and the nodes allow.
"""

from dataclasses import dataclass, field
from itertools import pairwise
from math import inf

import numpy as np
from numpy.typing import NDArray

from ....geometry.plane import Point
from ..place.layered_graph import Cell, EdgeChain, LayeredGraph
from ..ports import order_key
from ..tuning import geometry as tuning

Floats = NDArray[np.float64]


@dataclass
class _CornerRow:
    corners: list[int] = field(default_factory=list)
    gaps: list[float] = field(default_factory=list)  # from the corner before
    low: list[float] = field(default_factory=list)
    high: list[float] = field(default_factory=list)


def margins(layered: LayeredGraph) -> list[float]:
    """After each row: how far the two lines before the next row lie from their bands."""
    return [
        (lower[0] - upper[1]) * tuning.ROW_MARGIN
        for upper, lower in zip(layered.bands, layered.bands[1:])
    ]


def polylines(layered: LayeredGraph, rounds: int) -> list[list[Point]]:
    """With no ``rounds``, every chain stays upright within each band."""
    xs: list[float] = []
    ys: list[float] = []
    margin, starts = margins(layered), []
    fans: dict[tuple[Cell, int], list[tuple[tuple[int, int, int], int, EdgeChain]]] = {}
    for chain in layered.chains:
        starts.append(len(xs))
        cells = chain.cells
        for i, cell in enumerate(cells):
            for travel in (-1, 1):
                if not 0 <= i + travel < len(cells):
                    x, y = chain.starts[travel > 0]
                    xs.append(cell.x + x)
                    ys.append(layered.y[cell.row] + y)
                    continue
                key = _fan_key(layered, chain, i, travel), cells[i + travel].place, len(starts)
                fans.setdefault((cell, travel), []).append((key, len(xs), chain))
                xs.append(cell.x + (chain.starts[travel < 0][0] if cell.kind == "node" else 0.0))
                ys.append(
                    layered.bands[cell.row][travel > 0] + travel * margin[cell.row - (travel < 0)]
                )
    lines = [_line(layered, row, travel, fans, xs) for row in layered.rows for travel in (-1, 1)]
    placed = _straightened([line for line in lines if line.corners], xs, ys, rounds)
    points = list(zip(placed.tolist(), ys))
    return [points[start:end] for start, end in zip(starts, [*starts[1:], len(xs)])]


def _fan_key(layered: LayeredGraph, chain: EdgeChain, i: int, travel: int) -> int:
    if chain.cells[i].kind != "node":
        return 0
    return order_key(layered.part.nodes[chain.cells[i].index], chain.exits[travel < 0], travel)


def _line(
    layered: LayeredGraph,
    row: list[Cell],
    travel: int,
    fans: dict[tuple[Cell, int], list[tuple[tuple[int, int, int], int, EdgeChain]]],
    xs: list[float],
) -> _CornerRow:
    line, low, unbounded = _CornerRow(), -inf, 0
    clearance = min(tuning.CORNER_CLEARANCE, layered.part.graph.nodesep / 2)
    for cell in row:
        if cell.kind != "dummy":
            for i in range(unbounded, len(line.high)):
                line.high[i] = min(line.high[i], cell.x - cell.left - clearance)
            unbounded = len(line.high)
        fan = sorted(fans.get((cell, travel), ()), key=lambda each: each[0])
        gaps = [
            tuning.PARALLEL_GAP if b.is_parallel and _ends(a) == _ends(b) else tuning.FAN_GAP
            for (_, _, a), (_, _, b) in pairwise(fan)
        ]
        room = tuning.FAN_SHARE * (cell.left + cell.right + clearance)
        if layered.part.graph.splines == "ortho" and cell.kind == "node":
            room, gaps = (
                tuning.SQUARE_FAN_SHARE * layered.part.nodes[cell.index].width,
                [tuning.PARALLEL_GAP] * len(gaps),
            )
        squeeze = min(1.0, room / (sum(gaps) or 1.0))
        line.gaps += [clearance, *(gap * squeeze for gap in gaps)][: len(fan)]
        for _, corner, chain in fan:
            leaving = chain.exits[travel < 0]
            side = leaving.side if cell.kind == "node" and leaving.has_stub else 0
            line.corners.append(corner)
            line.low.append(xs[corner] if side > 0 else low)
            high = cell.x if cell.label else inf
            if cell.loops and not side:
                high = cell.x + min(cell.loops[0], layered.part.nodes[cell.index].width / 2)
            line.high.append(xs[corner] if side < 0 else high)
        if cell.kind != "dummy" or cell.label:
            low = cell.x + cell.right + (tuning.LABEL_GAP if cell.label else clearance)
    return line


def _ends(chain: EdgeChain) -> tuple[Cell, Cell]:
    return chain.cells[0], chain.cells[-1]


def _straightened(lines: list[_CornerRow], xs: list[float], ys: list[float], rounds: int) -> Floats:
    x, y = np.array(xs), np.array(ys)
    tables = []
    for line in lines:
        at, offset = np.array(line.corners), np.cumsum(line.gaps)
        # Less the offsets, the corners only have to be in ascending order.
        low = np.maximum.accumulate(np.array(line.low) - offset)
        high = np.minimum.accumulate((np.array(line.high) - offset)[::-1])[::-1]
        squeezed = low > high
        low[squeezed] = high[squeezed] = (low[squeezed] + high[squeezed]) / 2
        share = (y[at] - y[at - 1]) / (y[at + 1] - y[at - 1])
        tables.append((at, offset, low, high, share))
    for step, (at, offset, low, high, share) in enumerate(
        tables + (tables[::-1] + tables) * rounds
    ):
        wanted = x[at] if step < len(tables) else x[at - 1] + share * (x[at + 1] - x[at - 1])
        wanted = np.minimum(np.maximum(wanted - offset, low), high)
        rising = np.maximum.accumulate(wanted) + np.minimum.accumulate(wanted[::-1])[::-1]
        x[at] = rising / 2 + offset
    return x
