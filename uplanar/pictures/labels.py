"""Where each label goes: the spot beside its vertex that covers least."""

from collections.abc import Iterator, Sequence

from ..coordinates.names import text_width
from ..geometry.labels import Occupied
from ..geometry.plane import box_around, length
from .figure import FONT_SIZE, Pixel, Text

_DOT = 12, 12  # the room that a vertex takes
_LINE_WIDTH = 1.0  # a label's halo keeps it legible on a line, though not on another label
_CELL = 24.0  # about the size of a short label
_MOST_INK = 1_000_000  # pixels of edge, past which only vertices and labels are avoided
_SPOTS = (  # the best first, each with the side of the text that is at it
    (10, 0, "start"),
    (-10, 0, "end"),
    (0, 19, "middle"),
    (0, -19, "middle"),
    (10, 12, "start"),
    (-10, 12, "end"),
    (10, -12, "start"),
    (-10, -12, "end"),
)
_TO_CENTRE = {"start": 0.5, "middle": 0, "end": -0.5}  # in widths of the text


def placed_labels(
    labels: Sequence[tuple[Pixel, str]], lines: Sequence[Sequence[Pixel]]
) -> Iterator[Text]:
    """From each vertex's place and text."""
    lines = lines if sum(map(length, lines)) <= _MOST_INK else ()
    occupied = Occupied((box_around(at, _DOT) for at, _ in labels), lines, _LINE_WIDTH, _CELL)
    for (x, y), text in labels:
        width = text_width(text)
        options = {
            (x + dx + _TO_CENTRE[anchor] * width, y + dy): Text((x + dx, y + dy), text, anchor)
            for dx, dy, anchor in _SPOTS
        }
        yield options[occupied.take((width + 4, FONT_SIZE + 4), options)]
