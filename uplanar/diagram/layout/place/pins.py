"""Pinned nodes: how far apart the pins must be scaled, and rows that meet them."""

from itertools import pairwise
from math import inf

import numpy as np

from ....geometry.plane import Point
from ..parts import LayoutPart
from ..tuning import geometry as tuning
from .layered_graph import LayeredGraph
from .x_coordinates import XProgram
from .y_coordinates import place_rows, row_steps


def least_scale(part: LayoutPart) -> tuple[float, bool]:
    """The factor at which no pinned nodes overlap, and whether any had to lose its pin for that."""
    pinned = [node for node in part.nodes if node.pin]
    at = np.array([node.pin for node in pinned])
    half = np.array([(node.width / 2, node.height / 2) for node in pinned])
    kept, touching, spaced = np.ones(len(pinned), dtype=np.bool_), 1.0, 1.0
    for i in range(1, len(pinned)):
        apart = np.maximum(np.abs(at[:i] - at[i]), 1e-9)[kept[:i]]
        room = (half[:i] + half[i])[kept[:i]]
        needed = float(((room + tuning.PIN_GAP) / apart).min(axis=1).max())
        if needed > tuning.LARGEST_SCALE:
            kept[i], pinned[i].pin = False, None
        else:
            touching = max(touching, float((room / apart).min(axis=1).max()))
            spaced = max(spaced, needed)
    return spaced if touching > 1 else 1.0, not kept.all()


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
    place_rows(layered, _heights([(r, high * y) for r, y in heights], steps))
    return high


def _pinned(layered: LayeredGraph, pins: dict[int, Point], scale: float) -> XProgram:
    xs = XProgram(layered)
    places = [(xs.variable[layered.nodes[v]], round(scale * x)) for v, (x, _) in pins.items()]
    for (u, x_u), (v, x_v) in pairwise(places):
        xs.hold(u, v, x_v - x_u)
    return xs


def _heights(fixed: list[tuple[int, float]], steps: list[float]) -> list[float]:
    """The y of each row: those between two fixed ones share the room evenly."""
    first, top = fixed[0]
    y = [top - sum(steps[r:first]) for r in range(first)]
    for (r0, y0), (r1, y1) in pairwise(fixed):
        y += (y0 + (y1 - y0) * sum(steps[r0:r]) / sum(steps[r0:r1]) for r in range(r0, r1))
    last, bottom = fixed[-1]
    return y + [bottom + sum(steps[last:r]) for r in range(last, len(steps) + 1)]
