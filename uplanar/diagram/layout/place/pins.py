"""Pinned nodes: how far apart the pins must be scaled, and rows that meet them."""

from itertools import pairwise, product
from math import inf

from ....geometry.plane import Point
from ..model import LayoutNode
from ..parts import LayoutPart
from ..tuning import geometry as tuning
from .layered_graph import LayeredGraph
from .x_coordinates import XProgram
from .y_coordinates import heights_through, place_rows, row_steps


def least_scale(part: LayoutPart) -> tuple[float, bool]:
    """The factor at which no pinned nodes overlap, and whether any had to lose its pin for that."""
    pinned = [(node.pin, node) for node in part.nodes if node.pin]
    # Only pins in neighbouring squares of this side can be too near.
    side = max(max(node.width, node.height) for _, node in pinned) + tuning.PIN_GAP
    squares: dict[tuple[int, int], list[tuple[Point, LayoutNode]]] = {}
    touching, spaced, dropped = 1.0, 1.0, False
    for (x, y), node in pinned:
        i, j = int(x // side), int(y // side)
        around = product((i - 1, i, i + 1), (j - 1, j, j + 1))
        near = [each for square in around for each in squares.get(square, ())]
        needed = _scale_to_part((x, y), node, near, tuning.PIN_GAP)
        if needed > tuning.LARGEST_SCALE:
            node.pin, dropped = None, True
        else:
            touching = max(touching, _scale_to_part((x, y), node, near, 0.0))
            spaced = max(spaced, needed)
            squares.setdefault((i, j), []).append(((x, y), node))
    return spaced if touching > 1 else 1.0, dropped


def _scale_to_part(
    pin: Point, node: LayoutNode, others: list[tuple[Point, LayoutNode]], gap: float
) -> float:
    scales = (
        min(
            ((node.width + other.width) / 2 + gap) / max(abs(x - pin[0]), 1e-9),
            ((node.height + other.height) / 2 + gap) / max(abs(y - pin[1]), 1e-9),
        )
        for (x, y), other in others
    )
    return max(scales, default=0.0)


def scale_for_rows(part: LayoutPart) -> float:
    """A lower bound on the factor at which each height of a pin can be a row."""
    reach: dict[float, float] = {}
    for node in part.nodes:
        if node.pin:
            reach[node.pin[1]] = max(reach.get(node.pin[1], 0.0), node.height / 2)
    return max(((reach[a] + reach[b]) / (b - a) for a, b in pairwise(sorted(reach))), default=1.0)


def meet_pins(layered: LayeredGraph) -> float:
    """Move the placed cells onto the pins, and return the least factor that allows it, if any."""
    pins = {v: node.pin for v, node in enumerate(layered.part.nodes) if node.pin}
    heights = sorted({(layered.nodes[v].row, y) for v, (_, y) in pins.items()})
    if any(r0 == r1 or y0 >= y1 for (r0, y0), (r1, y1) in pairwise(heights)):
        return inf
    steps = row_steps(layered)
    low = high = max(
        [1.0, *(sum(steps[r0:r1]) / (y1 - y0) for (r0, y0), (r1, y1) in pairwise(heights))]
    )
    while not _pinned(layered, pins, high).program().feasible():
        low, high = high, tuning.SCALE_GROWTH * high
        if high > tuning.LARGEST_SCALE:
            return inf
    while high > tuning.SCALE_PRECISION * low:
        middle = (low + high) / 2
        low, high = (
            (low, middle) if _pinned(layered, pins, middle).program().feasible() else (middle, high)
        )
    xs = _pinned(layered, pins, high)
    xs.place(frozenset(xs.variable[layered.nodes[v]] for v in pins))
    first = next(iter(pins))
    shift = high * pins[first][0] - layered.nodes[first].x
    for row in layered.rows:
        for cell in row:
            cell.x += shift
    for v, (x, _) in pins.items():
        layered.nodes[v].x = high * x
    place_rows(layered, heights_through([(r, high * y) for r, y in heights], steps))
    return high


def _pinned(layered: LayeredGraph, pins: dict[int, Point], scale: float) -> XProgram:
    xs = XProgram(layered)
    places = [(xs.variable[layered.nodes[v]], round(scale * x)) for v, (x, _) in pins.items()]
    for (u, x_u), (v, x_v) in pairwise(places):
        xs.hold(u, v, x_v - x_u)
    return xs
