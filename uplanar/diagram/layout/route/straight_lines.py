"""For ``splines=line``: a chain goes straight, unless it would then hit a node or cross more."""

import numpy as np
from numpy.typing import NDArray

from ....geometry.plane import Point
from ....runtime.limits import Deadline
from ..place.layered_graph import EdgeChain, LayeredGraph
from ..tuning import geometry as tuning
from .curves import Curve, angular

Floats = NDArray[np.float64]


def straighten(
    layered: LayeredGraph, anchors: list[list[Point]], curves: list[Curve], latest: Deadline
) -> None:
    """Replace the ``curves``, which clear all nodes, by lines through the ``anchors``."""
    part = layered.part
    nodes = np.array(
        [
            (*layered.centre(cell), node.width / 2, node.height / 2, node.round, node.visible)
            for cell, node in zip(layered.nodes, part.nodes)
        ]
    ).T
    shown = [part.edges[chain.edge].visible for chain in layered.chains]
    pieces = np.concatenate([_pieces(s, curve) for s, curve in enumerate(curves)], axis=1)
    pieces, effort = pieces[:, np.array(shown)[pieces[0].astype(int)]], tuning.LINE_COMPARISONS
    bent = [s for s, curve in enumerate(curves) if len(curve.pieces) >= len(anchors[s])]
    for s in sorted(bent, key=lambda s: len(layered.chains[s].cells)):
        chain, line = layered.chains[s], angular(anchors[s])
        if shown[s]:
            effort -= len(curves[s].pieces) * pieces.shape[1] + len(layered.nodes)
            if effort < 0 or not latest.remaining():
                continue
            if _hits_node(chain, line, nodes) or _moves_label(layered, chain, line):
                continue
            others, own = pieces[:, pieces[0] != s], _pieces(s, line)
            # Between two neighbouring rows, straight lines cross just as the rows say.
            is_long = len(chain.cells) > 2
            if is_long and _crossings(own, others) > _crossings(_pieces(s, curves[s]), others):
                continue
            pieces = np.concatenate([others, own], axis=1)
        curves[s] = line


def _pieces(s: int, curve: Curve) -> Floats:
    """A column for each: its chain, and x and y of its two ends."""
    return np.array([(s, x0, y0, x1, y1) for y0, x0, _, y1, x1, _ in curve.pieces]).T


def _hits_node(chain: EdgeChain, line: Curve, nodes: Floats) -> bool:
    x, y, width, height, is_round, solid = nodes
    solid = solid.copy()
    for cell, leaving in zip((chain.cells[0], chain.cells[-1]), chain.exits):
        solid[cell.index] *= leaving.has_stub
    width, height = width + tuning.LINE_CLEARANCE, height + tuning.LINE_CLEARANCE
    for y0, x0, slope, y1, _, _ in line.pieces:
        level = (solid > 0) & (y + height > y0) & (y - height < y1)
        # How far to the side of its centre a line of this slope can still touch a node.
        reach = np.where(is_round, np.hypot(width, slope * height), width + abs(slope) * height)
        near = np.abs(x0 + slope * (y - y0) - x) < reach
        left, right = sorted((x0, x0 + slope * (y1 - y0)))
        if (level & near & (x + width > left) & (x - width < right)).any():
            return True
    return False


def _moves_label(layered: LayeredGraph, chain: EdgeChain, line: Curve) -> bool:
    """Whether the label, which follows its edge, would meet another label or a node of its row."""
    for cell in chain.cells:
        if cell.label:
            left = line.at([layered.y[cell.row]])[0]
            right = left + tuning.LABEL_GAP + cell.label[0]
            return any(
                other.x - other.left < right and left < other.x + other.right
                for other in layered.rows[cell.row]
                if other is not cell and (other.kind == "node" or other.label)
            )
    return False


def _crossings(own: Floats, others: Floats) -> int:
    def parts(a: Floats, b: Floats) -> Floats:
        """Negative where the line through ``a`` has an end of ``b`` on each side."""
        dx, dy = a[3] - a[1], a[4] - a[2]
        first, second = (dx * (b[i + 1] - a[2]) - dy * (b[i] - a[1]) for i in (1, 3))
        product: Floats = first * second
        return product

    a, b = own[:, :, None], others[:, None, :]
    return int(((parts(a, b) < -1e-6) & (parts(b, a) < -1e-6)).sum())
