"""A figure as a LaTeX document with one TikZ picture."""

from collections.abc import Iterator, Sequence

from ..formats.latex import escaped
from .figure import Figure, Pixel

_POINT = 0.75  # of a pixel
_ANCHORS = {"start": "west", "middle": "center", "end": "east"}


def render(figure: Figure) -> str:
    used = {each.colour for each in figure.lines} | {each.colour for each in figure.texts}
    used |= {colour for box in figure.boxes for colour in (box.fill, box.colour)}
    return "\n".join(
        [
            r"\documentclass[tikz]{standalone}",
            r"\begin{document}",
            *(rf"\definecolor{{{_colour(c)}}}{{HTML}}{{{c[1:].upper()}}}" for c in sorted(used)),
            rf"\begin{{tikzpicture}}[x={_POINT}pt, y=-{_POINT}pt, line join=round,",
            r"    every node/.style={font=\sffamily\small, inner sep=0pt}]",
            *_body(figure),
            r"\end{tikzpicture}",
            "\\end{document}\n",
        ]
    )


def _colour(code: str) -> str:
    return f"uplanar{code[1:]}"


def _path(points: Sequence[Pixel]) -> str:
    return " -- ".join(f"({x:.1f},{y:.1f})" for x, y in points)


def _body(figure: Figure) -> Iterator[str]:
    for line in figure.lines:
        colour = _colour(line.colour)
        dashes = ", dash pattern=on {}pt off {}pt".format(*line.dashes) if line.dashes else ""
        width = f"line width={line.width * _POINT:.2f}pt"
        yield rf"\draw[{colour}, {width}{dashes}] {_path(line.points)};"
        if line.head:
            yield rf"\fill[{colour}] {_path(line.head)} -- cycle;"
    for box in figure.boxes:
        (x, y), w, h = box.centre, box.width / 2, box.height / 2
        yield (
            rf"\filldraw[draw={_colour(box.colour)}, fill={_colour(box.fill)}, line width=1.1pt, "
            f"rounded corners={box.rounding * _POINT:.2f}pt] "
            f"{_path([(x - w, y - h)])} rectangle {_path([(x + w, y + h)])};"
        )
    for text in figure.texts:
        options = f"anchor={_ANCHORS[text.anchor]}, text={_colour(text.colour)}"
        yield rf"\node[{options}] at {_path([text.at])} {{{escaped(text.text)}}};"
