"""A polyline for each chain, which clears all nodes and has just the crossings of the rows.

Each row has a *line* a little above its band and one a little below. All corners lie on those
lines, in the order of the row, and are pulled straight as far as that order and the nodes allow.
Where long edges are columns, those have corners only at their ends, and only the others move.
"""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate, compress, count, product
from math import inf
from operator import gt, sub
from typing import NamedTuple

from ....geometry.plane import Point
from ..kernel import pull_straight
from ..place.layered_graph import Cell, EdgeChain, LayeredGraph
from ..ports import order_key
from ..tuning import geometry as tuning
from .anchors import spread
from .titles import Limits, place_titles

# By cell and travel, from low x to high: what each chain is sorted by, its corner, and itself.
Fans = dict[tuple[Cell, int], list[tuple[tuple[int, int, int], int, EdgeChain]]]


class _CornerRow(NamedTuple):
    corners: list[int]
    gaps: list[float]  # from the corner before
    low: list[float]
    high: list[float]


def margins(layered: LayeredGraph) -> list[float]:
    """After each row: how far the two lines before the next row lie from their bands."""
    return [
        (lower[0] - upper[1]) * tuning.ROW_MARGIN
        for upper, lower in zip(layered.bands, layered.bands[1:])
    ]


def polylines(layered: LayeredGraph, is_dense: bool = False) -> list[list[Point]]:
    xs: list[float] = []
    ys: list[float] = []
    margin, starts = margins(layered), []
    fans: Fans = {}
    in_columns = layered.in_columns
    for chain in layered.chains:
        starts.append(len(xs))
        cells = chain.cells
        for i, travel in _stops(len(cells), in_columns):
            cell = cells[i]
            if not 0 <= i + travel < len(cells):
                x, y = chain.starts[travel > 0]
                xs.append(cell.x + x)
                ys.append(layered.y[cell.row] + y)
                continue
            if cell.kind == "node" or not in_columns:
                key = _fan_key(layered, chain, i, travel), cells[i + travel].place, len(starts)
                fans.setdefault((cell, travel), []).append((key, len(xs), chain))
            xs.append(cell.x + (chain.starts[travel < 0][0] if cell.kind == "node" else 0.0))
            ys.append(
                layered.bands[cell.row][travel > 0] + travel * margin[cell.row - (travel < 0)]
            )
    for fan in fans.values():
        fan.sort(key=lambda each: each[0])
    lines = [
        _line(layered, cells, travel, fans, xs)
        for cells in (map(_nodes_and_neighbours, layered.rows) if in_columns else layered.rows)
        for travel in (-1, 1)
    ]
    lines, rounds = [line for line in lines if line.corners], tuning.STRAIGHTENING_ROUNDS
    if is_dense:
        rounds = 1
    else:
        xs = _straightened(lines, xs, ys, rounds)
    _aim(layered, fans, xs, ys, [*starts, len(xs)])
    _impose(_beside_arches(layered, fans), lines)
    if len(layered.part.clusters) > 1 and not is_dense:
        corners = {at: [corner for _, corner, _ in fan] for at, fan in fans.items()}
        _impose(place_titles(layered, corners, xs, ys, [*starts, len(xs)]), lines)
    points = list(zip(_straightened(lines, xs, ys, rounds), ys))
    return [points[start:end] for start, end in zip(starts, [*starts[1:], len(xs)])]


def _stops(cells: int, in_columns: bool) -> Iterable[tuple[int, int]]:
    """The corners of a chain, each as the number of a cell and the side of its row."""
    if in_columns and cells > 3:
        return (0, -1), (0, 1), (1, -1), (cells - 2, 1), (cells - 1, -1), (cells - 1, 1)
    return product(range(cells), (-1, 1))


def _nodes_and_neighbours(row: list[Cell]) -> list[Cell]:
    places = {cell.place + k for cell in row if cell.kind == "node" for k in (-1, 0, 1)}
    return [row[i] for i in sorted(places) if 0 <= i < len(row)]


def _fan_key(layered: LayeredGraph, chain: EdgeChain, i: int, travel: int) -> int:
    if chain.cells[i].kind != "node":
        return 0
    return order_key(layered.part.nodes[chain.cells[i].index], chain.exits[travel < 0], travel)


def _line(
    layered: LayeredGraph, cells: list[Cell], travel: int, fans: Fans, xs: list[float]
) -> _CornerRow:
    line, low, unbounded = _CornerRow([], [], [], []), -inf, 0
    apart = min(tuning.CORNER_CLEARANCE, tuning.CORNER_SHARE * layered.part.graph.nodesep)
    for cell in cells:
        row, is_solid = layered.rows[cell.row], layered.in_columns or cell.kind != "dummy"
        clearance = apart if cell.kind == "node" else min(apart, tuning.BORDER_CLEARANCE)
        if is_solid:
            for i in range(unbounded, len(line.high)):
                line.high[i] = min(line.high[i], cell.x - cell.left - clearance)
            unbounded = len(line.high)
        if fan := fans.get((cell, travel)):
            is_shut = cell.is_junction or len(fan) == 1
            room = 0.0 if is_shut else tuning.FAN_SHARE * _fan_room(row, cell, apart)
            gap = min(tuning.FAN_GAP, room / max(len(fan) - 1, 1))
            line.gaps.extend([apart, *[gap] * (len(fan) - 1)])
        for _, corner, chain in fan or ():
            leaving = chain.exits[travel < 0]
            side = leaving.side if cell.kind == "node" and leaving.has_stub else 0
            line.corners.append(corner)
            line.low.append(xs[corner] if side > 0 or cell.is_junction else low)
            high = cell.x if cell.label or cell.is_junction else inf
            if cell.loops and not side:
                high = cell.x + min(cell.loops[0], layered.part.nodes[cell.index].width / 2)
            line.high.append(xs[corner] if side < 0 else high)
        if is_solid or cell.label:
            low = cell.x + cell.right + clearance
    return line


def _fan_room(row: list[Cell], cell: Cell, apart: float) -> float:
    """A cell's own width, and its share of what is free on either side."""
    room = cell.left + cell.right
    if cell.has_arch:
        return room / 2
    for i in () if cell.loops else (cell.place - 1, cell.place):
        if 0 <= i < len(row) - 1:
            first, second = row[i : i + 2]
            free = max(second.x - second.left - first.x - first.right - apart, 0.0)
            room += free / 2 if first.kind == second.kind else free * tuning.FREE_SHARE
        else:
            room += cell.spare
    return room


def _beside_arches(layered: LayeredGraph, fans: Fans) -> Limits:
    """Edges that leave a node on the side of its arch pass that before they turn."""
    limits: Limits = []
    for first, last, face, (left, _, right, _) in layered.arches:
        limits += ((corner, -inf, left) for _, corner, _ in fans.get((first, face), ()))
        limits += ((corner, right, inf) for _, corner, _ in fans.get((last, face), ()))
    return limits


def _impose(limits: Limits, lines: list[_CornerRow]) -> None:
    """As far as the nodes allow."""
    places = {k: (line, i) for line in lines for i, k in enumerate(line.corners)} if limits else {}
    for corner, low, high in limits:
        line, i = places[corner]
        line.high[i] = min(line.high[i], max(high, line.low[i]))
        line.low[i] = max(line.low[i], min(low, line.high[i]))


def _aim(
    layered: LayeredGraph, fans: Fans, xs: list[float], ys: list[float], starts: list[int]
) -> None:
    """Move the ends from the centres of their nodes to their anchors.

    ``starts`` has the place in ``xs`` of each polyline, and then its length.
    """
    part, single = layered.part, []
    for (cell, travel), fan in fans.items():
        if cell.kind != "node" or cell.has_arch:
            continue
        if any(s.exits[travel < 0].way != "centre" or part.edges[s.edge].reshaped for *_, s in fan):
            continue
        node, goals = part.nodes[cell.index], []
        if len(fan) == 1:
            single.append((node, cell, travel, fan[0][1]))
            continue
        for _, corner, chain in fan:
            goal = corner + travel * (2 if len(chain.cells) == 2 else 1)
            goals.append((xs[goal] - cell.x, ys[goal] - layered.y[cell.row]))
        for (_, corner, _), x in zip(fan, spread(node, goals, bool(cell.loops))):
            xs[corner - travel] = cell.x + x
    for node, cell, travel, corner in sorted(single, key=lambda each: -each[0].width):
        s = bisect_right(starts, corner)
        x = xs[starts[s] - 1 if travel > 0 else starts[s - 1]]  # of the other end
        if abs(x - cell.x) < min(tuning.NEARLY_UPRIGHT, tuning.ANCHOR_REACH * node.width / 2):
            xs[corner - travel] = x


def _straightened(
    lines: list[_CornerRow], xs: list[float], ys: list[float], rounds: int
) -> list[float]:
    xs, tables = list(xs), []
    for line in lines:
        offsets = list(accumulate(line.gaps))
        # Less the offsets, the corners only have to be in ascending order.
        lows = list(accumulate(map(sub, line.low, offsets), max))
        highs = list(accumulate(map(sub, line.high[::-1], offsets[::-1]), min))[::-1]
        for i in compress(count(), list(map(gt, lows, highs))):
            lows[i] = highs[i] = (lows[i] + highs[i]) / 2
        shares = [(ys[at] - ys[at - 1]) / (ys[at + 1] - ys[at - 1]) for at in line.corners]
        tables.append((line.corners, offsets, lows, highs, shares))
        pull_straight(xs, line.corners, offsets, lows, highs, [])
    for table in (tables[::-1] + tables) * rounds:
        pull_straight(xs, *table)
    return xs
