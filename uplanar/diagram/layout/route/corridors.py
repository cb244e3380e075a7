"""The room that a chain has between the nodes and the present curves of the other chains.

Everything is sampled at the same heights. A *slab* reaches from the middle of one row to the next.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ....geometry.plane import moved
from ..place.layered_graph import LayeredGraph, Title
from ..tuning import geometry as tuning
from .curves import Curve
from .polylines import Floats


@dataclass
class Corridor:
    y: Floats
    x: Floats  # of the present curve, which lies within it
    low: Floats
    high: Floats


@dataclass
class _Slab:
    y: Floats
    row_of: dict[int, int]  # by chain: its row in x
    x: Floats  # NaN where a chain does not reach, or is hidden
    first: Floats  # the same before any curve was fitted
    solid_of: dict[tuple[str, int], int]
    middle: Floats  # by solid, as a column
    half: Floats  # by solid and sample: half its width, or NaN
    has_boxes: bool


class Corridors:
    def __init__(self, layered: LayeredGraph, curves: list[Curve], fineness: int) -> None:
        self._layered, self._fineness = layered, fineness
        cuts = [layered.bands[0][0] - 1, *layered.y, layered.bands[-1][1] + 1]
        self._spans = [
            range(bisect_right(cuts, each.pieces[0][0]) - 1, bisect_left(cuts, each.pieces[-1][3]))
            for each in curves
        ]
        members: list[list[int]] = [[] for _ in cuts[1:]]
        for s, span in enumerate(self._spans):
            for i in span:
                members[i].append(s)
        self._titles: dict[tuple[int, int], list[Title]] = {}
        for title in layered.titles:
            self._titles.setdefault((title.before.row, title.travel), []).append(title)
        self._slabs = [self._slab(i, *cut, members[i]) for i, cut in enumerate(pairwise(cuts))]
        self._heights = [np.concatenate([self._slabs[i].y for i in span]) for span in self._spans]
        self._x: dict[int, Floats] = {}
        for s, curve in enumerate(curves):
            self.enter(s, curve)
        for slab in self._slabs:
            slab.first = slab.x.copy()

    def _slab(self, i: int, top: float, bottom: float, chains: list[int]) -> _Slab:
        layered = self._layered
        count = min(int((bottom - top) / tuning.SAMPLE_SPACING) + 2, tuning.MOST_SAMPLES)
        y = np.linspace(top, bottom, self._fineness * count)
        solids: dict[tuple[str, int], tuple[float, float, float, float, bool]] = {}
        for row in layered.rows[max(i - 1, 0) : i + 1]:
            for cell in row:
                x, at = layered.centre(cell)
                box = x - cell.left, at - cell.above, x + cell.right, at + cell.below
                if cell.kind == "node":
                    node = layered.part.nodes[cell.index]
                    spare = box[2] - box[0] - node.width, box[3] - box[1] - node.height
                    plain = max(spare) < tuning.CLEARANCE / 2
                    solids["node", cell.index] = *box, node.round and plain
                    if cell.loops:
                        solids["loops", cell.index] = *moved(cell.loops, (x, at)), False
                elif cell.label:
                    margin = tuning.CLEARANCE - 1
                    solids["label", cell.index] = (
                        x + tuning.LABEL_GAP + 1,
                        box[1] + margin,
                        box[2],
                        box[3] - margin,
                        False,
                    )
                elif cell.kind == "border":
                    box = layered.boxes[cell.index // 2]
                    solids["box", cell.index // 2] = *box, False
                    solids["border", cell.index] = x, box[1], x, box[3], False
        for title in self._titles.get((i, -1), []) + self._titles.get((i - 1, 1), []):
            left, above, right, below = title.box(layered.boxes[title.cluster])
            inset = min(tuning.TITLE_INSET, (right - left) / 2), tuning.CLEARANCE
            box = left + inset[0], above + inset[1], right - inset[0], below - inset[1]
            solids["title", title.cluster] = *box, False
        for e, box in layered.flat_labels.items():
            if box[1] < bottom and top < box[3]:
                solids["label", e] = *box, False
        left, above, right, below, is_round = (
            np.array([*solids.values()]).reshape(-1, 5).T[:, :, None]
        )
        reach = (below - above) / 2 + max(tuning.CLEARANCE, y[1] - y[0])
        share = ((y - (above + below) / 2) / reach) ** 2
        outline = np.sqrt(np.where(share <= 1, 1 - share * is_round, np.nan))
        wide = min(tuning.NODE_CLEARANCE, layered.part.graph.nodesep * tuning.CLEARANCE_SHARE)
        beside = [wide if kind in ("node", "box") else tuning.CLEARANCE for kind, _ in solids]
        x_by_chain = np.full((len(chains), len(y)), np.nan)
        return _Slab(
            y,
            {s: row for row, s in enumerate(chains)},
            x_by_chain,
            x_by_chain,
            {name: row for row, name in enumerate(solids)},
            (left + right) / 2,
            outline * ((right - left) / 2 + np.maximum(beside, tuning.CLEARANCE)[:, None]),
            any(kind == "box" for kind, _ in solids),
        )

    def enter(self, s: int, curve: Curve) -> None:
        """Make this the present curve of a chain."""
        layered, y = self._layered, self._heights[s]
        chain = layered.chains[s]
        x = np.where((y > curve.pieces[0][0]) & (y < curve.pieces[-1][3]), curve.at(y), np.nan)
        self._x[s] = x
        if layered.part.edges[chain.edge].visible:
            shown, start = np.where(self._hidden(s, x), np.nan, x), 0
            for i in self._spans[s]:
                slab = self._slabs[i]
                slab.x[slab.row_of[s]] = shown[start : (start := start + len(slab.y))]

    def _hidden(self, s: int, x: Floats) -> NDArray[np.bool_]:
        """Where a curve is well inside one of its own nodes."""
        layered, y = self._layered, self._heights[s]
        hidden = np.zeros(len(y), dtype=np.bool_)
        for cell, leaving in zip(
            layered.chains[s].cells[:: len(layered.chains[s].cells) - 1], layered.chains[s].exits
        ):
            node = layered.part.nodes[cell.index]
            if leaving.way == "centre" and node.width and node.height:
                away = (
                    np.abs(x - cell.x) / node.width + np.abs(y - layered.y[cell.row]) / node.height
                )
                hidden |= away < tuning.HIDDEN
        return hidden

    def _passable(self, s: int) -> tuple[list[tuple[str, int]], set[int]]:
        """The solids that do not bound a chain, and the clusters whose borders do."""
        part, chain = self._layered.part, self._layered.chains[s]
        ends = chain.cells[0].index, chain.cells[-1].index
        upper, lower = (set(part.around(part.cluster[v])) for v in ends)
        names = [("node", v) for v, leaving in zip(ends, chain.exits) if not leaving.has_stub]
        names += (("box", c) for c in upper | lower)
        return names, upper & lower

    def of(self, s: int) -> Corridor:
        passable, within = self._passable(s)
        lows, highs, start = [], [], 0
        kept = tuning.KEPT_GAP[len(self._layered.chains[s].cells) > 2]
        for i in self._spans[s]:
            slab = self._slabs[i]
            x = self._x[s][start : (start := start + len(slab.y))]
            chains = _room_among_chains(slab, s, x, kept)
            solids = _room_among_solids(slab, passable, within, x)
            lows.append(x - np.minimum(chains[0], solids[0]))
            highs.append(x + np.minimum(chains[1], solids[1]))
        used = ~np.isnan(self._x[s])
        low, high = np.concatenate(lows)[used], np.concatenate(highs)[used]
        return Corridor(self._heights[s][used], self._x[s][used], low, high)


def _least(rooms: Floats) -> Floats:
    least: Floats = np.fmin.reduce(rooms, axis=0, initial=np.inf)
    return least


def _room_among_chains(slab: _Slab, s: int, x: Floats, kept: float) -> list[Floats]:
    """To the left and to the right, as far as the chains that do not cross it in this slab."""
    apart = slab.x - x
    apart[slab.row_of[s]] = np.nan
    left, right = (apart < 0).any(axis=1), (apart > 0).any(axis=1)
    slope = np.diff(x, append=np.nan) / (slab.y[1] - slab.y[0])
    wanted = tuning.CURVE_GAP * np.fmax(np.hypot(1, slope), 1)
    gap = np.abs(apart)
    least = np.fmin(wanted, kept * np.abs(slab.first - slab.first[slab.row_of[s]]))
    least[:, np.isnan(slab.first[slab.row_of[s]])] = 0.0
    room = np.maximum(gap - np.maximum(least, tuning.CURVE_PLAY * gap), tuning.CURVE_PLAY * gap)
    return [_least(room[left & ~right]), _least(room[right & ~left])]


def _room_among_solids(
    slab: _Slab, passable: list[tuple[str, int]], within: set[int], x: Floats
) -> list[Floats]:
    away = slab.middle - x
    room = np.abs(away) - slab.half
    free = [slab.solid_of[name] for name in passable if name in slab.solid_of]
    for (kind, index), row in slab.solid_of.items() if slab.has_boxes else ():
        crossed = kind == "box" and (room[row] < -tuning.NODE_CLEARANCE).any()
        if crossed or (kind == "border" and index // 2 not in within):
            free.append(row)
    room[free] = np.nan
    room = np.maximum(room, 0.0)
    return [_least(np.where(side, room, np.nan)) for side in (away < 0, away >= 0)]
