"""A label's HTML as lines of styled text, wrapped as a browser wraps them for Mermaid."""

import html
import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from ....coordinates.names import text_width
from ....formats.languages.mermaid.markup import TAG
from ..colours import colour
from .styles import FONT_SIZE, OF_THE_TEXT, points, properties


class TextStyle(NamedTuple):
    tags: frozenset[str] = frozenset()  # Graphviz's, such as "b"
    colour: str = ""
    face: str = ""
    size: float = FONT_SIZE
    link: str = ""


Run = tuple[str, TextStyle]

_TAGS = {
    **{tag: tag for tag in ("b", "i", "u", "s", "sub", "sup")},
    **{"strong": "b", "th": "b", "em": "i", "cite": "i", "ins": "u", "strike": "s", "del": "s"},
    **{f"h{level}": "b" for level in range(1, 7)},
}
_TAGS_IN_CSS = {
    **dict.fromkeys(("bold", "bolder", "600", "700", "800", "900"), "b"),
    **{"italic": "i", "oblique": "i", "underline": "u", "line-through": "s"},
}
_SCALES = {"h1": 2, "h2": 1.5, "h3": 1.17, "big": 1.2, "small": 0.83, "h5": 0.83, "h6": 0.67}
_FONT_SCALES = dict(zip("1234567", (0.63, 0.82, 1, 1.13, 1.5, 2, 3)))  # of <font size>
_MONOSPACED = ("code", "tt", "kbd", "samp", "pre")
_BLOCK = re.compile("blockquote|center|div|h[1-6]|li|ol|p|pre|table|tr|ul")
_NOT_DRAWN = {"img": "images", "table": "the columns of tables", "mark": "highlighting"}
_ATTRIBUTE = re.compile(r"""(?<![\w-])([\w-]++)\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|(\S++))""")
_ICON = re.compile(r"\bfa[bklrs]?:fa-[\w-]+\s*")
_LINK_COLOUR = "#0645ad"
_DEEPEST = 100  # elements that an end tag looks back over, so that the time stays linear
_LARGEST = 200  # points, however deep <big> is nested
# A line may end after a space, a hyphen within a word, or a Chinese or Japanese character.
_IDEOGRAPH = "\u3001-\u30ff\u3400-\u9fff\uf900-\ufaff"
_BREAK = re.compile(
    rf"(?<= )|(?<=\w-)(?=[^\W\d])|(?<=[{_IDEOGRAPH}])(?![ \u3001\u3002\u30fc\uff01-\uff1f])"
)


class RichText:
    """``lines`` has ``None`` for a rule. ``unhonoured`` is told of what cannot be drawn."""

    def __init__(self, markup: str, style: TextStyle, css: str, unhonoured: list[str]) -> None:
        self.lines: list[list[Run] | None] = []
        self.flush_left, self._wraps = False, True
        self._unhonoured = unhonoured
        self._line: list[Run] = []
        self._open = [("", self._with_css(style, css))]
        self._items: list[int | None] = []  # for each open list, how many if it is numbered
        at = 0
        for tag in TAG.finditer(markup):
            self._add_text(markup[at : tag.start()])
            at, name = tag.end(), tag[2].lower()
            if name == "br" or (_BLOCK.fullmatch(name) and self._line):
                self._end_line()
            self._end(name) if tag[1] else self._start(name, tag[3])
        self._add_text(markup[at:])
        if self._line:
            self._end_line()

    def wrap(self, width: float) -> None:
        """To this width in points, or to that of the longest word."""
        if not self._wraps:
            return
        paragraphs = [None if line is None else _words(line) for line in self.lines]
        width = max([width, *(_width(word) for words in paragraphs for word in words or ())])
        self.lines = []
        for words in paragraphs:
            self.lines += [None] if words is None else _filled(words, width)

    def _add_text(self, markup: str) -> None:
        text, icons = _ICON.subn("", html.unescape(markup))
        self._left_out("icons", icons)
        self._left_out("typeset formulas", text.count("$$") > 1)
        text = re.sub(r"[^\S\xa0\u2002-\u200a\u3000]+", " ", text)
        if not self._line or self._line[-1][0].endswith(" "):
            text = text.lstrip(" ")
        if text:
            self._line.append((text, self._open[-1][1]))

    def _left_out(self, what: str, present: object = True) -> None:
        self._unhonoured += [f"{what} in labels"] * bool(present)

    def _end_line(self) -> None:
        self.lines.append(_joined(self._line))
        self._line = []

    def _start(self, name: str, written: str) -> None:
        own = {
            m[1].lower(): html.unescape(m[m.lastindex or 0]) for m in _ATTRIBUTE.finditer(written)
        }
        self._left_out(_NOT_DRAWN.get(name, ""), name in _NOT_DRAWN)
        self._left_out("icons", re.search(r"\bfa-", own.get("class", "")))
        if name == "hr":
            self.lines += [_joined(self._line)] * bool(self._line) + [None]
            self._line = []
        elif name in ("ul", "ol"):
            self.flush_left = True
            self._items.append(0 if name == "ol" else None)
        elif name == "li":
            self._add_text(self._bullet())
        elif name in ("td", "th", "img"):
            self._add_text(f" {html.escape(own.get('alt', ''))}")
        self.flush_left |= own.get("align") == "left"
        if name not in ("br", "hr", "img") and not written.endswith(" /"):
            style = _inside(self._open[-1][1], name, own)
            self._open.append((name, self._with_css(style, own.get("style", ""))))

    def _bullet(self) -> str:
        if not self._items or (before := self._items[-1]) is None:
            return "• "
        self._items[-1] = before + 1
        return f"{before + 1}. "

    def _end(self, name: str) -> None:
        if name in ("ul", "ol"):
            del self._items[-1:]
        for depth in range(len(self._open) - 1, 0, -1)[:_DEEPEST]:
            if self._open[depth][0] == name:
                del self._open[depth:]
                return

    def _with_css(self, style: TextStyle, css: str) -> TextStyle:
        for key, value in properties(css):
            if key == "color":
                style = style._replace(colour=colour(value) or "")
            elif key == "font-size" and (size := points(value, style.size)):
                style = style._replace(size=size)
            elif key == "font-family":
                style = style._replace(face=value.strip("\"'"))
            elif key not in OF_THE_TEXT:
                self._left_out(f"the style {key[:40]}")
            elif value in _TAGS_IN_CSS:
                style = style._replace(tags=style.tags | {_TAGS_IN_CSS[value]})
            self.flush_left |= (key, value) == ("text-align", "left")
            self._wraps &= (key, value) != ("white-space", "nowrap")
        return style


def _inside(style: TextStyle, name: str, own: dict[str, str]) -> TextStyle:
    """The style of the text in this element."""
    if name in _TAGS:
        style = style._replace(tags=style.tags | {_TAGS[name]})
    if name == "a" and own.get("href"):
        return style._replace(tags=style.tags | {"u"}, colour=_LINK_COLOUR, link=own["href"])
    if name == "font":
        size = FONT_SIZE * _FONT_SCALES[own["size"]] if own.get("size") in _FONT_SCALES else 0
        ink, face = colour(own.get("color")) or style.colour, own.get("face", style.face)
        return style._replace(colour=ink, face=face, size=size or style.size)
    face = "Courier" if name in _MONOSPACED else style.face
    return style._replace(face=face, size=min(style.size * _SCALES.get(name, 1), _LARGEST))


def _words(line: list[Run]) -> list[list[Run]]:
    """The pieces that stay together, each with the space after it."""
    words: list[list[Run]] = [[]]
    for text, style in line:
        for i, piece in enumerate(_BREAK.split(text)):
            words += [[]] * bool(i and words[-1])
            words[-1] += [(piece, style)] * bool(piece)
    return words


def _width(runs: Iterable[Run]) -> float:
    """``text_width`` is about that of Helvetica at ``FONT_SIZE``."""
    return sum(text_width(text) * style.size for text, style in runs) / FONT_SIZE


def _filled(words: list[list[Run]], width: float) -> list[list[Run]]:
    lines: list[list[Run]] = [[]]
    used = 0.0
    for word in words:
        if lines[-1] and word and used + _width(_joined(word)) > width:
            lines.append([])
            used = 0
        lines[-1] += word
        used += _width(word)
    return list(map(_joined, lines))


def _joined(runs: list[Run]) -> list[Run]:
    """With neighbours of one style as one, and without a space at the end."""
    line = [("".join(r[0] for r in same), style) for style, same in groupby(runs, lambda r: r[1])]
    if line:
        line[-1] = line[-1][0].rstrip(" "), line[-1][1]
    return [run for run in line if run[0]]
