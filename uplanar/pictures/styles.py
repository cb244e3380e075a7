"""How each kind of vertex and edge looks: black if the instance fixed it, blue if it is new."""

from collections.abc import Sequence
from math import dist

from ..coordinates.names import HEIGHT, text_width
from .figure import (
    ALERT,
    DASHED,
    FAINT,
    INK,
    NEW,
    PAPER,
    Box,
    Figure,
    Pixel,
    Stroke,
    Text,
    arrowhead,
)

VERTICES = {
    "pinned": (INK, INK),
    "fixed-height": (PAPER, INK),
    "placed": (PAPER, NEW),
}
EDGES: dict[str, tuple[str, float, tuple[int, ...]]] = {
    "drawn": (INK, 2.6, ()),
    "routed": (NEW, 1.4, ()),
    "oriented": (NEW, 1.4, DASHED),
    "missing": (ALERT, 1.4, DASHED),
}
_LEGEND = {
    "pinned": "pinned vertex",
    "fixed-height": "fixed height",
    "placed": "new vertex",
    "drawn": "drawn edge",
    "routed": "new edge",
    "oriented": "new edge, oriented",
    "missing": "edge left out",
}
_DOT = 10  # pixels across a vertex whose name is beside it


def vertex(kind: str, centre: Pixel, width: float = 0, tint: str = "") -> Box:
    """A dot, or with a ``width`` a box for the name."""
    fill, colour = VERTICES[kind]
    width, height = (width, HEIGHT) if width else (_DOT, _DOT)
    rounding = 1 if kind == "pinned" else height / 2
    fill = tint if tint and fill != PAPER else fill
    return Box(centre, width, height, rounding, fill, tint or colour, f"vertex {kind}")


def edge(kind: str, points: Sequence[Pixel], tint: str = "") -> Stroke:
    """The line stops inside its arrowhead, whose tip is the last point."""
    colour, width, dashes = EDGES[kind]
    width = max(width, 2.2) if tint == ALERT else width
    tip, size = points[-1], 7 + 1.4 * width
    far = max((i for i, p in enumerate(points) if dist(p, tip) > size), default=0)
    _, (x0, y0), (x1, y1) = head = arrowhead(points[far], tip, size)
    points = [*points[: far + 1], ((x0 + x1) / 2, (y0 + y1) / 2)]
    return Stroke(points, tint or colour, width, dashes, head, f"edge {kind}")


def add_legend(figure: Figure, kinds: set[str], alert: str, faded: bool) -> None:
    """Under the picture. Where nothing is fixed, what is new needs no entry."""
    if kinds <= {"placed", "routed", "missing"}:
        kinds = kinds & {"missing"}
    if not kinds and not alert:
        return
    tint = FAINT if faded else ""
    entries = [(kind, words, tint) for kind, words in _LEGEND.items() if kind in kinds]
    x, y = 16.0, figure.height + 6
    for kind, words, colour in entries + [("", alert, ALERT)] * bool(alert):
        needed = 50 + text_width(words)
        if x > 16 and x + needed > max(figure.width, 360):
            x, y = 16, y + 20
        if kind in EDGES:
            figure.lines.append(edge(kind, [(x, y), (x + 27, y)], colour)._replace(kind="legend"))
        elif kind:
            figure.boxes.append(vertex(kind, (x + 20, y), tint=colour)._replace(kind="legend"))
        else:
            figure.lines.append(Stroke([(x + 8, y), (x + 27, y)], colour, 6, kind="legend"))
        figure.texts.append(Text((x + 33, y), words))
        x += needed
        figure.width = max(figure.width, x)
    figure.height = y + 18
