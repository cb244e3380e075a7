"""Graphviz's SVG, written anew with only the elements and attributes that draw.

The graph was cleaned before Graphviz got it. This second check does not depend on knowing which
values Graphviz copies unescaped.
"""

import re
from typing import NamedTuple
from xml.parsers import expat

from ...errors import InputError
from .safety import harmless, legible

MARK = "uplanar-"  # begins the class that tells which node or edge a group draws

_ELEMENTS = {
    *("svg", "g", "a", "title", "path", "polygon", "polyline", "ellipse", "text", "tspan"),
    *("textPath", "defs", "linearGradient", "radialGradient", "stop"),
}
_ATTRIBUTE = re.compile(
    r"(?:fill|stroke|font|text|stop)(?:-[a-z]+)?|[cfrd]?[xy][12]?|[dr]|id|class|points|transform"
    r"|width|height|viewBox|offset|gradientUnits|preserveAspectRatio|baseline-shift|startOffset"
    r"|target|style|xml:space|xmlns(?::xlink)?|xlink:(?:href|title)"
)
_REFERENCE = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)(?:#([0-9]{1,7});|#x([0-9a-fA-F]{1,6});)?")
_FILE_NAME = re.compile(r"\\|\((?!#)")
_COMMENT = re.compile(r"<!--.*?-->\n?", re.DOTALL)


class DrawnItem(NamedTuple):
    title: str
    hooks: dict[str, str]  # attributes for the page's script


def rewritten(content: bytes, items: dict[str, DrawnItem], allow_files: bool) -> str:
    """``items`` has the graph under ``""``, and the others under what follows ``MARK``."""
    text = _COMMENT.sub("", content.decode(errors="replace"))
    writer = _SvgRewriter(items, allow_files)
    try:
        writer.parser.Parse(legible(_REFERENCE.sub(_reference, text)), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(f"Graphviz wrote faulty SVG for this graph: {cause}") from None
    return "".join(writer.parts) + "\n"


def _reference(match: re.Match[str]) -> str:
    """Graphviz lets through whatever looks like a reference, valid or not."""
    if not match.lastindex:
        return "&amp;"
    code = int(match[match.lastindex], 10 if match[1] else 16)
    return match[0] if code <= 0x10FFFF and legible(chr(code)) == chr(code) else "\ufffd"


class _SvgRewriter:
    def __init__(self, items: dict[str, DrawnItem], allow_files: bool) -> None:
        self.parts: list[str] = []
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        if allow_files:
            self.parser.ProcessingInstructionHandler = self._stylesheet
        self._items, self._allow_files = items, allow_files
        self._title: str | None = None  # of the group that has just begun
        self._skipping = 0  # the depth within an element that is left out

    def _stylesheet(self, target: str, data: str) -> None:
        link = re.match(r'href="([^"]*)"', data)
        if target == "xml-stylesheet" and link and harmless(link[1]):
            self.parts.append(f'<?xml-stylesheet href="{_escaped(link[1])}" type="text/css"?>\n')

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._skipping or not (tag in _ELEMENTS or (tag == "image" and self._allow_files)):
            self._skipping += 1
        elif tag == "title" and self._title is not None:
            self.parts.append(
                f"<title>{_escaped(legible(self._title))}</title>" * bool(self._title)
            )
            self._skipping = 1
        else:
            kept = {key: value for key, value in attributes.items() if _allowed(tag, key, value)}
            self._title = self._identify(kept) if "class" in kept else None
            pairs = "".join([f' {key}="{_escaped(value)}"' for key, value in kept.items()])
            self.parts += f"<{tag}{pairs}".replace("\n", "&#10;"), ">"

    def _identify(self, attributes: dict[str, str]) -> str | None:
        """Swap a group's mark for its hooks, and give its title: Graphviz loses some names."""
        classes = attributes.get("class", "").split()
        if classes[:1] == ["graph"]:
            return self._items[""].title
        if not classes or not (item := self._items.get(classes[-1].removeprefix(MARK))):
            return None
        attributes["class"] = " ".join(classes[:-1])
        attributes |= item.hooks
        return item.title

    def _end(self, tag: str) -> None:
        if self._skipping:
            self._skipping -= 1
        elif self.parts[-1] == ">":
            self.parts[-1] = "/>"
        else:
            self.parts.append(f"</{tag}>")

    def _text(self, text: str) -> None:
        if not self._skipping:
            self.parts.append(text if text == "\n" else _escaped(text, quoted=False))


def _escaped(text: str, quoted: bool = True) -> str:
    """As ``html.escape``, whose module is slow to load."""
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;").replace("'", "&#x27;") if quoted else text


def _allowed(tag: str, key: str, value: str) -> bool:
    if key == "xlink:href":
        return tag == "image" or harmless(value)
    if key in ("fill", "stroke", "style") and _FILE_NAME.search(value):
        return False  # it could name a file, as url() does
    return bool(_ATTRIBUTE.fullmatch(key))
