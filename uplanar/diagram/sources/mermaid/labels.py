"""Lines of styled text as a label of Graphviz: plain if that will do, and else in its HTML."""

import html
from itertools import groupby

from ...styled import Attributes, Html, literal, number
from .shapes import NodeShape
from .styles import FONT_SIZE, OF_THE_TEXT
from .text import RichText, Run, TextStyle

_BARE = 'border="0" cellborder="0" cellspacing="0"'
# Spare width is shared among a table's columns, and would else part the words of a line.
_SLACK = '<td colspan="40"></td>'
_TIGHT = {"margin": "0", "width": "0", "height": "0"}  # so that a table's rules meet the outline


class Labeller:
    """Makes the labels of one node, edge or subgraph, in its font."""

    def __init__(self, own: Attributes, width: float | None, unhonoured: list[str]) -> None:
        self._own, self._width, self._unhonoured = own, width, unhonoured
        self._plain = TextStyle(size=number(own, "fontsize", FONT_SIZE, 1, 1000))
        self._css = ";".join(f"{key}:{own.pop(key)}" for key in OF_THE_TEXT if key in own)

    def label(self, markup: str) -> str:
        text = self._text(markup)
        runs = [run for line in text.lines for run in line or ()]
        if None in text.lines or any(style != self._plain for _, style in runs):
            return Html(self._markup(text))
        lines = [literal("".join(word for word, _ in line or ())) for line in text.lines]
        return "".join(f"{line}\\l" for line in lines) if text.flush_left else "\\n".join(lines)

    def decorate(self, markup: str, shape: NodeShape) -> None:
        """Label a node whose shape has lines or braces beside the text."""
        text = self._text(markup)
        height = 1.3 * self._plain.size * max(len(text.lines), 1)
        left, right = (_beside(side, height) for side in (shape.left, shape.right))
        before, after = left + "<vr/>" * (shape.left == "|"), "<vr/>" * (shape.right == "|") + right
        cells = [f'<td cellpadding="8">{self._markup(text)}</td>']
        cells = ['<td height="8"></td>'] * shape.band + cells
        self._rule([f"{before}{cell}{after}" for cell in cells])

    def divide(self, heading: str, compartments: list[list[str]]) -> None:
        """Label a class or a state with a heading, and lists below it."""
        cells = [f'<td cellpadding="5" width="54">{self._markup(self._text(heading))}</td>']
        for lines in compartments:
            text = self._text("<br>".join(lines))
            text.flush_left = True
            cells.append(f'<td align="left" cellpadding="4">{self._markup(text, "")}</td>')
        self._rule(cells)

    def _rule(self, rows: list[str]) -> None:
        ink = html.escape(self._own.get("color", "black"))
        body = "<hr/>".join(f"<tr>{row}</tr>" for row in rows)
        self._own |= _TIGHT | {"label": Html(f'<table {_BARE} color="{ink}">{body}</table>')}

    def _text(self, markup: str) -> RichText:
        text = RichText(markup, self._plain, self._css, self._unhonoured)
        if self._width:
            text.wrap(self._width)
        return text

    def _markup(self, text: RichText, blank: str = " ") -> str:
        """A row for each line, since Graphviz sets those of one cell too close together."""
        if not any(text.lines):
            return blank
        if len(text.lines) == 1:
            return self._linked(text.lines[0] or [])
        rows: list[str] = []
        side = "left" if text.flush_left else "center"
        for line in text.lines:
            if line is not None:
                rows.append(
                    f'<tr><td align="{side}">{self._linked(line, not text.flush_left)}</td></tr>'
                )
            elif rows and rows[-1] != "<hr/>":
                rows.append("<hr/>")
        return f'<table {_BARE} cellpadding="1">{"".join(rows).removesuffix("<hr/>")}</table>'

    def _linked(self, line: list[Run], centred: bool = True) -> str:
        """Graphviz has links only on cells."""
        if not any(style.link for _, style in line):
            return self._runs(line)
        parts = [(link, list(runs)) for link, runs in groupby(line, lambda run: run[1].link)]
        cells = "".join(
            "<td" + f' href="{_escaped(link)}"' * bool(link) + f">{self._runs(runs)}</td>"
            for link, runs in parts
        )
        return f'<table {_BARE} cellpadding="0"><tr>{_SLACK * centred}{cells}{_SLACK}</tr></table>'

    def _runs(self, line: list[Run]) -> str:
        return "".join(self._run(*run) for run in line) or " "

    def _run(self, text: str, style: TextStyle) -> str:
        text = _escaped(text)
        for tag in sorted(style.tags):
            text = f"<{tag}>{text}</{tag}>"
        size = f"{style.size:.3g}" * (style.size != self._plain.size)
        given = {"color": style.colour, "face": style.face, "point-size": size}
        font = "".join(f' {key}="{html.escape(value)}"' for key, value in given.items() if value)
        return f"<font{font}>{text}</font>" if font else text


def _beside(side: str, height: float) -> str:
    if side == "|":
        return '<td width="8"></td>'
    return f'<td><font point-size="{height:.0f}">{side}</font></td>' if side else ""


def _escaped(text: str) -> str:
    """Graphviz would put a name in the place of ``\\N``."""
    return html.escape(text).replace("\\", "\\\\")
