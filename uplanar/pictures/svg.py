"""A figure as SVG."""

from collections.abc import Sequence
from html import escape

from .figure import FONT_SIZE, Box, Figure, Pixel, Stroke, Text


def render(figure: Figure) -> str:
    width, height = f"{figure.width:.0f}", f"{figure.height:.0f}"
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" '
            f'font-size="{FONT_SIZE}" stroke-linejoin="round">',
            f'<rect width="{width}" height="{height}" fill="white"/>',
            *map(_line, figure.lines),
            *map(_box, figure.boxes),
            *map(_text, figure.texts),
            "</svg>\n",
        ]
    )


def _points(pixels: Sequence[Pixel]) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in pixels)


def _title(text: str) -> str:
    return f"<title>{escape(text)}</title>" if text else ""


def _line(line: Stroke) -> str:
    dashes = f' stroke-dasharray="{" ".join(map(str, line.dashes))}"' if line.dashes else ""
    head = f'<polygon points="{_points(line.head)}" fill="{line.colour}"/>' if line.head else ""
    ends = f' data-ends="{" ".join(map(str, line.ends))}"' if line.ends else ""
    return (
        f'<g class="{line.kind or "guide"}"{ends}>{_title(line.title)}'
        f'<polyline points="{_points(line.points)}" fill="none" stroke="{line.colour}" '
        f'stroke-width="{line.width}"{dashes}/>{head}</g>'
    )


def _box(box: Box) -> str:
    x, y = box.centre[0] - box.width / 2, box.centre[1] - box.height / 2
    number = f' data-vertex="{box.number}"' if box.number >= 0 else ""
    return (
        f'<rect class="{box.kind}"{number} x="{x:.2f}" y="{y:.2f}" width="{box.width:.1f}" '
        f'height="{box.height}" rx="{box.rounding}" fill="{box.fill}" stroke="{box.colour}" '
        f'stroke-width="1.5">{_title(box.title)}</rect>'
    )


def _text(text: Text) -> str:
    halo = ' stroke="white" stroke-width="3" paint-order="stroke"' if text.halo else ""
    return (
        f'<text x="{text.at[0]:.2f}" y="{text.at[1] + 4:.2f}" text-anchor="{text.anchor}" '
        f'fill="{text.colour}" pointer-events="none"{halo}>{escape(text.text)}</text>'
    )
