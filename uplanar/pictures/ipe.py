"""A figure as a page for the Ipe drawing editor, which sets its text with LaTeX."""

from collections.abc import Sequence
from html import escape

from ..formats.latex import escaped
from .figure import Box, Figure, Pixel

_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def render(figure: Figure) -> str:
    def point(x: float, y: float) -> str:
        return f"{x:.2f} {figure.height - y:.2f}"

    def path(points: Sequence[Pixel]) -> str:
        return "\n".join(f"{point(*p)} {'l' if i else 'm'}" for i, p in enumerate(points))

    def outline(box: Box) -> str:
        """Anticlockwise from the top right, an arc at each corner."""
        (x, y), r = box.centre, box.rounding
        steps = []
        for i, (sx, sy) in enumerate(((1, -1), (-1, -1), (-1, 1), (1, 1))):
            cx, cy = x + sx * (box.width / 2 - r), y + sy * (box.height / 2 - r)
            start, end = [(cx + sx * r, cy), (cx, cy + sy * r)][:: -sx * sy]
            steps.append(f"{point(*start)} {'l' if i else 'm'}")
            steps.append(f"{r} 0 0 {r} {point(cx, cy)} {point(*end)} a")
        return "\n".join(steps)

    size = f"{figure.width:.0f} {figure.height:.0f}"
    parts = [
        '<?xml version="1.0" encoding="UTF-8"?>\n<ipe version="70218" creator="uplanar">',
        f'<ipestyle name="uplanar"><layout paper="{size}" origin="0 0" frame="{size}"/></ipestyle>',
        '<page>\n<layer name="alpha"/>\n<view layers="alpha" active="alpha"/>',
    ]
    for line in figure.lines:
        colour = _colour(line.colour)
        dashes = ' dash="[{} {}] 0"'.format(*line.dashes) if line.dashes else ""
        parts.append(
            f'<path stroke="{colour}" pen="{line.width}"{dashes}>\n{path(line.points)}\n</path>'
        )
        if line.head:
            parts.append(f'<path fill="{colour}">\n{path(line.head)}\nh\n</path>')
    for box in figure.boxes:
        paint = f'stroke="{_colour(box.colour)}" fill="{_colour(box.fill)}" pen="1.5"'
        parts.append(f"<path {paint}>\n{outline(box)}\nh\n</path>")
    for text in figure.texts:
        parts.append(
            f'<text transformations="translations" pos="{point(*text.at)}" type="label" '
            f'stroke="{_colour(text.colour)}" halign="{_ALIGNMENTS[text.anchor]}" valign="center">'
            rf"\textsf{{{escape(escaped(text.text))}}}</text>"
        )
    return "\n".join([*parts, "</page>\n</ipe>\n"])


def _colour(code: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in bytes.fromhex(code[1:]))
