"""Graphviz's DOT language: its graph, pins and labels in, and a plain graph out."""

import re
from itertools import islice

from ...errors import InputError
from ..parsed import ParsedGraph, WritableGraph
from .conventions import counted, point, warn, without_markup
from .dot_syntax import DotParser, Given, Token, tokens
from .dot_writing import DotWriter, codec_of, literal

_TRUE = re.compile(r"(?:true|yes)\Z|0*[1-9]", re.I)
_FALSE = re.compile("false|no|0*", re.I)
_CHARSET = rb"""charset"?\s*=\s*["<]?([\w.:-]{1,40})"""
_HEADER = r"(?:strict )?(?:di)?graph (?:\w+ )?\{"


def charset(data: bytes) -> str | None:
    """The encoding that a DOT file states, unless that is UTF-8 or unknown.

    The attribute may come after the names, and counts only on the graph itself. So each mention
    of it is tried, by reading the file in that encoding.
    """
    if data.isascii():
        return None
    faulty = None  # in this one it is DOT with a fault, which is then the thing to report
    for name in list(dict.fromkeys(re.findall(_CHARSET, data)))[:5]:
        if not (codec := codec_of(name.decode())):
            continue
        text, header = data.decode(codec, "replace"), ""
        try:
            header = " ".join(token.kind for token in islice(tokens(text), 4))
            stated = DotParser(text, lenient=True).root.settings.get("charset")
        except InputError:
            faulty = faulty or (codec if re.match(_HEADER, header) else None)
            continue
        if stated and codec_of(stated.text) == codec:
            return codec
    return faulty


def parse(text: str, looks: bool = False, given: Given | None = None) -> ParsedGraph:
    """What is to be drawn is read as leniently as Graphviz reads it."""
    try:
        parser = DotParser(text, looks, given)
    except InputError:
        if looks:
            DotParser(text)  # which names the first fault, and not what followed from it
        raise
    parsed = ParsedGraph(dict.fromkeys(parser.nodes), syntax=parser if looks else None)
    _add_vertices(parsed, parser)
    _add_edges(parsed, parser)
    cause = "is read as a name, as Graphviz reads it; put it in plain quotes if it is one"
    warn(parsed, [f"line {name.line}: {name.text[:40]!r} {cause}" for name in parser.odd_names])
    warn(parsed, parser.doubts[:-1])
    parsed.warnings += parser.doubts[-1:]  # the last may be of a second graph
    if parser.ranked:
        parsed.notes.append("rank is not kept")
    return parsed


def _add_vertices(parsed: ParsedGraph, parser: DotParser) -> None:
    unknown = []
    for v, attributes in parser.nodes.items():
        if (pos := attributes.get("pos")) and (written := pos.text.strip()):
            parsed.coordinates[v] = point(
                parsed, f"line {pos.line}", written.rstrip("!").split(",")
            )
            pin = attributes.get("pin")
            if written.endswith("!") or (pin and _TRUE.match(pin.text)):
                parsed.pinned.add(v)
            elif pin and not _FALSE.fullmatch(pin.text):
                unknown.append(f"line {pin.line}: pin={pin.text[:40]!r} is read as false")
        if "label" in attributes:
            parsed.captions[v] = _caption(attributes["label"], v)
    warn(parsed, unknown)


def _add_edges(parsed: ParsedGraph, parser: DotParser) -> None:
    usual = "forward" if parser.directed else "none"
    unknown: dict[Token, str] = {}
    invisible = 0
    for u, v, attributes in parser.edges:
        given = attributes.get("dir")
        way = (given and given.text) or usual
        if given and way not in ("forward", "back", "both", "none"):
            unknown[given] = (
                f"line {given.line}: dir={way[:40]!r} is not forward, back, both or none, "
                f"so it is read as {usual}, as Graphviz reads it"
            )
            way = usual
        parsed.edges.append((v, u, True) if way == "back" else (u, v, way == "forward"))
        invisible += "style" in attributes and "invis" in attributes["style"].text
    warn(parsed, list(unknown.values()))
    if invisible:
        parsed.notes.append(f"{counted(invisible, 'invisible edge')} read like any other")


def _caption(label: Token, name: str) -> str:
    if label.kind == "html":
        return without_markup(label.text)
    meaning = {"N": name, "n": " ", "l": " ", "r": " "}
    text = re.sub(r"\\(.)", lambda m: meaning.get(m[1], m[1]), label.text)
    if "&" not in text:
        return text
    from html import unescape  # slow to load

    return unescape(text)


def write(graph: WritableGraph) -> str:
    writer = DotWriter()
    writer.defaults("graph", {"rankdir": "BT"})
    for v in graph.vertices:
        attributes = {"pos": "{},{}!".format(*graph.pins[v])} if v in graph.pins else {}
        if v in graph.captions or not {"\\", "&", "%"}.isdisjoint(v):
            attributes["label"] = literal(graph.captions.get(v, v))
        writer.node(v, attributes)
    for u, v, directed in graph.edges:
        writer.edge(u, v, {} if directed else {"dir": "none"})
    return writer.text()
