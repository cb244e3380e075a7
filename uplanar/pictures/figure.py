"""What every picture format is written from: lines, boxes and text in pixels, with y downward."""

from dataclasses import dataclass, field
from math import atan2, cos, sin
from typing import NamedTuple

Pixel = tuple[float, float]

INK, NEW, GUIDE, ALERT, FAINT, PAPER = (
    "#1a1a1a",
    "#1f6fd0",
    "#b8b8b8",
    "#d62718",
    "#9a9a9a",
    "#ffffff",
)
FONT_SIZE = 12
DASHED, DOTTED = (5, 3), (2, 3)


class Stroke(NamedTuple):
    points: list[Pixel]
    colour: str
    width: float
    dashes: tuple[int, ...] = ()
    head: tuple[Pixel, ...] = ()  # a filled triangle, tip first
    kind: str = ""
    title: str = ""
    ends: tuple[int, ...] = ()  # the numbers of its vertices


class Box(NamedTuple):
    centre: Pixel
    width: float
    height: float
    rounding: float
    fill: str
    colour: str
    kind: str = ""
    title: str = ""
    number: int = -1


class Text(NamedTuple):
    at: Pixel  # half way up the line
    text: str
    anchor: str = "start"  # or "middle" or "end"
    colour: str = INK
    halo: bool = True


class EdgeStroke(NamedTuple):
    """An edge, for the formats that hold a graph. Its ``line`` stops short of the boxes."""

    line: Stroke
    bends: list[Pixel]
    graph: int | None


@dataclass
class Figure:
    """Lines lie under boxes, and boxes under text."""

    width: float = 0
    height: float = 0
    lines: list[Stroke] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    # The same as a graph, with all edge sets in the first panel.
    vertices: dict[str, Box] = field(default_factory=dict)
    routes: list[EdgeStroke] = field(default_factory=list)
    labels_inside: bool = False


def arrowhead(behind: Pixel, tip: Pixel, size: float) -> tuple[Pixel, ...]:
    x, y = tip
    back = atan2(behind[1] - y, behind[0] - x)
    return tip, *((x + size * cos(back + t), y + size * sin(back + t)) for t in (-0.36, 0.36))
