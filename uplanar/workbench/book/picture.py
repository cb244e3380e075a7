"""A book embedding as a figure."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise
from math import cos, pi, sin

from ...coordinates.names import legible, text_width
from ...pictures import styles
from ...pictures.figure import DOTTED, GUIDE, EdgeStroke, Figure, Pixel, Stroke, Text
from ...pictures.pixels import leaving

_STEP, _MARGIN = 36, 30


def compose(
    spine: Mapping[Hashable, int], edges: Sequence[tuple[Hashable, Hashable, str, Sequence[int]]]
) -> Figure:
    """The names stand in a column of their own, since both pages may be full."""
    top = max(spine.values(), default=0)
    stops = [[spine[u], *crossings, spine[v]] for u, v, _, crossings in edges]
    reach = max((b - a for each in stops for a, b in pairwise(each)), default=1) * _STEP / 2
    column = _MARGIN + max((text_width(legible(v)) for v in spine), default=0)
    x = column + 12 + reach

    def y(place: float) -> float:
        return _MARGIN + (top - place) * _STEP

    figure = Figure(x + reach + _MARGIN, y(0) + _MARGIN)
    figure.lines.append(Stroke([(x, y(top) - 15), (x, y(0) + 15)], GUIDE, 1))
    boxes = {}
    for i, (v, place) in enumerate(spine.items()):
        figure.lines.append(Stroke([(column + 4, y(place)), (x, y(place))], GUIDE, 1, DOTTED))
        figure.texts.append(Text((column, y(place)), legible(v), "end"))
        box = styles.vertex("placed", (x, y(place)))._replace(title=legible(v), number=i)
        boxes[v] = figure.vertices[str(v)] = box
    figure.boxes += boxes.values()
    for (u, v, page, _), own in zip(edges, stops):
        side = 1 if page == "right" else -1
        points: list[Pixel] = [(x, y(own[0]))]
        for a, b in pairwise(own):
            radius, steps = (b - a) / 2, 16 + 2 * min(b - a, 24)
            for angle in (pi * (i + 1) / steps for i in range(steps)):
                points.append(
                    (x + side * radius * _STEP * sin(angle), y(b - radius * (1 + cos(angle))))
                )
            side = -side
        low, high = boxes[u], boxes[v]
        line = styles.edge("routed", leaving(high, points[::-1], 1)[::-1])
        line = line._replace(
            title=f"{low.title} \u2192 {high.title}", ends=(low.number, high.number)
        )
        figure.lines.append(line)
        figure.routes.append(EdgeStroke(line, points[1:-1], None))
    return figure
