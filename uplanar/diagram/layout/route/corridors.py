"""The room that a chain has between the nodes and the present curves of the other chains.

Everything is sampled at the same heights. A *slab* reaches from the middle of one row to the next.
"""

from bisect import bisect_left, bisect_right
from itertools import pairwise
from math import inf, nan
from operator import add, sub
from typing import TYPE_CHECKING, NamedTuple

from ....geometry.plane import Box, moved
from ..kernel import furthest_outside, gaps_square_to, narrow_by_curves, narrow_by_solid
from ..place.layered_graph import Cell, LayeredGraph, Title
from ..tuning import geometry as tuning
from .curves import Curve

if TYPE_CHECKING:
    from .wide_slabs import NearbyCurves, NearbySolids

# A curve that is deeper than this in such a solid crosses it, and is not bound by it.
_DEPTHS = {"box": tuning.NODE_CLEARANCE, "strip": tuning.CLEARANCE, "arch": tuning.CORNER_CLEARANCE}


class Corridor(NamedTuple):
    y: list[float]
    low: list[float]
    high: list[float]

    def furthest_outside(self, x: list[float]) -> int:
        """The sample at which a curve is, or -1 if it fits."""
        return furthest_outside(x, self.low, self.high, tuning.FIT_TOLERANCE)


class _Slab(NamedTuple):
    y: list[float]
    row_of: dict[int, int]  # by chain: its row in x
    x: list[list[float]]  # NaN where a chain does not reach, or is hidden
    first: list[list[float]]  # the same before any curve was fitted
    solids: dict[tuple[str, int], list[float]]  # with their clearance, for narrow_by_solid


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
        self._arches: dict[int, list[tuple[int, tuple[Cell, Cell, int, Box]]]] = {}  # by slab
        for k, arch in enumerate(layered.arches):
            self._arches.setdefault(arch[0].row + (arch[2] > 0), []).append((k, arch))
        self._slabs = [self._slab(i, *cut, members[i]) for i, cut in enumerate(pairwise(cuts))]
        self._heights = [[y for i in span for y in self._slabs[i].y] for span in self._spans]
        self._x: dict[int, list[float]] = {}
        self._used: dict[int, slice] = {}  # the samples that each curve reaches
        for s, curve in enumerate(curves):
            self.enter(s, curve)
        for slab in self._slabs:
            slab.first[:] = slab.x
        self._curves_near: dict[int, NearbyCurves] = {}
        self._solids_near: dict[int, NearbySolids] = {}
        for i, slab in enumerate(self._slabs):
            if max(len(slab.x), len(slab.solids)) > tuning.WIDE_SLAB:
                from . import wide_slabs

                self._curves_near[i] = wide_slabs.NearbyCurves(slab.x)
                self._solids_near[i] = wide_slabs.NearbySolids(slab.solids, slab.y)

    def _slab(self, i: int, top: float, bottom: float, chains: list[int]) -> _Slab:
        layered = self._layered
        count = min(int((bottom - top) / tuning.SAMPLE_SPACING) + 2, tuning.MOST_SAMPLES)
        step = (bottom - top) / (self._fineness * count - 1)
        y = [*(top + k * step for k in range(self._fineness * count - 1)), bottom]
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
                    margin = tuning.CLEARANCE + (0.5 - tuning.LABEL_SAMPLES[-1]) * cell.label[1]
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
                    if strip := layered.title_strips.get(cell.index // 2):
                        inset = min(tuning.CLEARANCE, (strip[2] - strip[0]) / 2)
                        ends = min(tuning.TITLE_INSET, (strip[3] - strip[1]) / 2)
                        box = strip[0] + inset, strip[1] + ends, strip[2] - inset, strip[3] - ends
                        solids["strip", cell.index // 2] = *box, False
        for title in self._titles.get((i, -1), []) + self._titles.get((i - 1, 1), []):
            left, above, right, below = layered.title_boxes[title.cluster]
            inset = min(tuning.TITLE_INSET, (right - left) / 2)
            box = left + inset, above + tuning.CLEARANCE, right - inset, below - tuning.CLEARANCE
            solids["title", title.cluster] = *box, False
        for k, (*_, box) in self._arches.get(i, ()):
            solids["arch", k] = *box, False
        for e, box in layered.flat_labels.items():
            if box[1] < bottom and top < box[3]:
                solids["label", e] = *box, False
        wide = min(tuning.NODE_CLEARANCE, layered.part.graph.nodesep * tuning.CLEARANCE_SHARE)
        grown = {}
        for name, (left, above, right, below, is_round) in solids.items():
            beside = max(wide * (name[0] in ("node", "box")), tuning.CLEARANCE)
            halves = (right - left) / 2 + beside, (below - above) / 2 + max(tuning.CLEARANCE, step)
            grown[name] = [(left + right) / 2, (above + below) / 2, *halves, float(is_round)]
        row_of = {s: row for row, s in enumerate(chains)}
        return _Slab(y, row_of, [[nan] * len(y)] * len(chains), [], grown)

    def enter(self, s: int, curve: Curve) -> None:
        """Make this the present curve of a chain."""
        y = self._heights[s]
        start, end = bisect_right(y, curve.pieces[0][0]), bisect_left(y, curve.pieces[-1][3])
        self._x[s] = x = [nan] * len(y)
        self._used[s] = slice(start, end)
        x[start:end] = curve.at(y[start:end])
        if self._layered.part.edges[self._layered.chains[s].edge].visible:
            shown, start = self._shown(s, x), 0
            for i in self._spans[s]:
                slab = self._slabs[i]
                slab.x[slab.row_of[s]] = shown[start : (start := start + len(slab.y))]

    def _shown(self, s: int, x: list[float]) -> list[float]:
        """Without the samples that are well inside one of the curve's own nodes."""
        layered, y, shown = self._layered, self._heights[s], list(x)
        chain = layered.chains[s]
        for cell, leaving in zip((chain.cells[0], chain.cells[-1]), chain.exits):
            node, at = layered.part.nodes[cell.index], layered.y[cell.row]
            if leaving.way == "centre" and node.width and node.height:
                reach = tuning.HIDDEN * node.height
                for i in range(bisect_left(y, at - reach), bisect_right(y, at + reach)):
                    away = abs(x[i] - cell.x) / node.width + abs(y[i] - at) / node.height
                    if away < tuning.HIDDEN:
                        shown[i] = nan
        return shown

    def _passable(self, s: int) -> tuple[set[tuple[str, int]], set[int]]:
        """The solids that do not bound a chain, and the borders that do."""
        part, chain = self._layered.part, self._layered.chains[s]
        ends = chain.cells[0].index, chain.cells[-1].index
        upper, lower = (set(part.around(part.cluster[v])) for v in ends)
        names = [("node", v) for v, leaving in zip(ends, chain.exits) if not leaving.has_stub]
        names += (("box", c) for c in upper | lower)
        rows = self._layered.rows
        if any(cell.label and cell is rows[cell.row][-1] for cell in chain.cells):
            names.append(("label", chain.edge))  # which follows it, and has nothing in its way
        borders = {2 * c + side for c in upper & lower for side in (0, 1)}
        xs = self._x[s][self._used[s]]
        for c in upper ^ lower if xs else ():  # it does not swing out of the far side of such a box
            left, _, right, _ = self._layered.boxes[c]
            borders.update([2 * c] * (left < min(xs)) + [2 * c + 1] * (max(xs) < right))
        return set(names), borders

    def of(self, s: int) -> Corridor:
        passable, borders = self._passable(s)
        lows: list[float] = []
        highs: list[float] = []
        kept = tuning.KEPT_GAP[len(self._layered.chains[s].cells) > 2]
        for i in self._spans[s]:
            slab = self._slabs[i]
            x = self._x[s][len(lows) : len(lows) + len(slab.y)]
            rooms = [[inf] * len(x), [inf] * len(x)]
            solids = self._solids_near.get(i)
            for name in solids.of(x, passable) if solids else slab.solids:
                if name not in passable and (name[0] != "border" or name[1] in borders):
                    # A box that the curve crosses already does not bound it.
                    depth = _DEPTHS.get(name[0], inf)
                    narrow_by_solid(rooms, x, slab.y, slab.solids[name], depth)
            wanted = gaps_square_to(x, slab.y[1] - slab.y[0], tuning.CURVE_GAP)
            own, present, first = slab.row_of[s], slab.x, slab.first
            if curves := self._curves_near.get(i):
                near = curves.of(own)
                own, present, first = 0, [present[k] for k in near], [first[k] for k in near]
            narrow_by_curves(rooms, x, wanted, present, first, own, kept, tuning.CURVE_PLAY)
            lows += map(sub, x, rooms[0])
            highs += map(add, x, rooms[1])
        used = self._used[s]
        return Corridor(self._heights[s][used], lows[used], highs[used])
