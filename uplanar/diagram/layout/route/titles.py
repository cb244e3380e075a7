"""Keeping the polylines out of the clusters' titles, in time linear in the rows at those boxes."""

from bisect import bisect_right
from itertools import product
from math import inf

from ....geometry.plane import Box, Point
from ..place.layered_graph import Cell, LayeredGraph, Title
from ..tuning import geometry as tuning

Corners = dict[tuple[Cell, int], list[int]]  # by cell and travel, from low x to high
Limits = list[tuple[int, float, float]]  # a corner, and its least and greatest x


def place_titles(
    layered: LayeredGraph, corners: Corners, xs: list[float], ys: list[float], starts: list[int]
) -> Limits:
    """Set the titles' boxes where the present polylines leave room. Returns what keeps it so.

    ``starts`` has the place in ``xs`` and ``ys`` of each polyline, and then their length.
    """
    limits: Limits = []
    points = list(zip(xs, ys))
    for title in layered.titles:
        left, _, right, _ = box = _box(layered, title, corners, points, starts)
        layered.title_boxes[title.cluster] = box
        for cell, travel in product((title.before, title.after), (-1, 1)):
            fan = corners.get((cell, travel))
            if fan and (travel == title.travel or cell.kind == "dummy"):
                limits.append(
                    (fan[-1], -inf, left) if cell is title.before else (fan[0], right, inf)
                )
    if layered.part.graph.rankdir in ("LR", "RL"):
        limits += _along_sides(layered, corners)
    return limits


def _box(
    layered: LayeredGraph, title: Title, corners: Corners, points: list[Point], starts: list[int]
) -> Box:
    """As near to its side of the box as the edges let it be, and clear of their chords too."""
    (x, y, _, _), (width, height) = title_box(layered, title), title.size

    def passing(cell: Cell, i: int, is_straight: bool) -> list[float]:
        if cell.kind == "border":
            return [cell.x]
        k = corners[cell, title.travel][i]
        s = bisect_right(starts, k)
        ends = (starts[s - 1], starts[s] - 1) if is_straight else (k, k - title.travel)
        (x0, y0), (x1, y1) = (points[end] for end in ends)
        return [x0 + (x1 - x0) * (at - y0) / (y1 - y0) for at in (y, y + height)]

    for is_straight in (True, False):
        low = max(passing(title.before, -1, is_straight))
        high = min(passing(title.after, 0, is_straight)) - width
        if low <= high or not is_straight:
            x = max(min(x, high), low) if low <= high else (low + high) / 2
    return title_box(layered, title, x)


def title_box(layered: LayeredGraph, title: Title, x: float | None = None) -> Box:
    """Within the room that was made for it, beginning as near to this x or its side as it can."""
    (left, top, right, bottom), (width, height) = layered.boxes[title.cluster], title.size
    if x is None:
        x = {"l": left, "c": (left + right - width) / 2, "r": right - width}[title.side]
    y = top if title.travel < 0 else bottom - height
    x = max(min(x, title.after.x - title.margins[1] - width), title.before.x + title.margins[0])
    return x, y, x + width, y + height


def _along_sides(layered: LayeredGraph, corners: Corners) -> Limits:
    """A title that runs along the ranks takes up a strip of its box.

    If it has no room to slide there, the edges of the box's end rows leave by the ends of the box.
    """
    part, limits = layered.part, list[tuple[int, float, float]]()
    for (c, travel), (first, last) in layered.end_borders().items():
        cluster = part.graph.clusters[part.cluster_names[c]]
        if not cluster.label:
            continue
        (left, top, right, bottom), (length, depth) = layered.boxes[c], cluster.label
        low, high = (-inf, right - depth) if cluster.label_at_top else (left + depth, inf)
        strip = (high, right) if cluster.label_at_top else (left, low)
        layered.title_strips[c] = strip[0], top, strip[1], bottom
        if bottom - top < tuning.SLIDING_ROOM * length:
            cells = layered.rows[first.row][first.place + 1 : last.place]
            limits += ((k, low, high) for cell in cells for k in corners.get((cell, travel), ()))
    return limits
