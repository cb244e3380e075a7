"""Pins and heights in points. Their sources give them in inches, in points, or in no unit."""

from itertools import pairwise
from math import dist

from ..geometry.plane import Point
from .styled import StyledGraph, number

_FARTHEST = 1e6  # points from the origin


def in_points(graph: StyledGraph) -> tuple[dict[str, Point], dict[str, float]]:
    """Scaled by one factor, and moved only if they are far from the origin, as a map's can be."""
    points = sorted({*graph.pins.values()})
    points += [(points[0][0] if points else 0, y) for y in sorted({*graph.levels.values()})]
    if not points:
        return {}, {}
    stated = number(graph.attributes, "inputscale", 0, 0, 1e6)
    unit = 72 / max(stated, 1e-3) if stated else _unit(points)
    xs, ys = zip(*points)
    left = bottom = 0.0
    if max(map(abs, xs + ys)) * unit > _FARTHEST:
        left, bottom = min(xs), min(ys)
        unit = min(unit, _FARTHEST / (max(max(xs) - left, max(ys) - bottom) or 1e-9))
    pins = {v: ((x - left) * unit, (y - bottom) * unit) for v, (x, y) in graph.pins.items()}
    return pins, {v: (y - bottom) * unit for v, y in graph.levels.items()}


def _unit(points: list[Point]) -> float:
    """An inch or a point if the usual gap suits one. Otherwise that gap becomes an inch."""
    from statistics import median  # slow to load

    rows = sorted(points), sorted(points, key=lambda point: point[::-1])
    gaps = [[gap for p, q in pairwise(row) if (gap := dist(p, q)) > 1e-12] for row in rows]
    spacing = min(map(median, gaps)) if all(gaps) else 1
    return 72 if 0.25 <= spacing <= 8 else 1 if 18 <= spacing <= 1000 else 72 / spacing
