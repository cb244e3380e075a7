"""The output formats that are programs or lists of commands: PostScript, Tcl, pic and the like.

Graphviz copies names, fonts, styles and some labels into them as they are, where they would run.
So it gets a graph with harmless names and words, and the labels are quoted again afterwards.
"""

import re
from collections.abc import Callable
from dataclasses import replace

from ..styled import Attributes, Html, StyledGraph, edge_escapes, expanded
from .safety import LABELS, harmless

_POSTSCRIPT = ("ps", "ps2", "eps")
_ENDS_COMMENT = r"[\0-\x1f\x7f\x85\u2028\u2029]|\\\Z"
_STYLE = (
    r"(?<!\w)(?:solid|dashed|dotted|bold|invis(?:ible)?|filled|unfilled|radial|rounded|diagonals"
    r"|striped|wedged|tapered|setlinewidth\([0-9.]+\))(?!\w)"
)
_COPIED = ("fontname", "labelfontname", "shape", "layer", "layers", "layerselect")


def tamed(graph: StyledGraph, kind: str) -> StyledGraph:
    """A copy of a cleaned graph. A name that has to change is still shown in the labels."""
    names: dict[str, str] = {}
    taken = set(graph.nodes)
    for v in graph.nodes:
        name = _one_line(v)
        while name != v and name in taken:
            name += "_"
        names[v] = name
        taken.add(name)
    title = graph.name or ""

    def tame(given: Attributes, escapes: dict[str, str]) -> Attributes:
        lost = {key: text for key, text in escapes.items() if text != _one_line(text)}
        return {key: _value(key, value, lost, kind) for key, value in given.items()}

    return replace(
        graph,
        name=graph.name and _one_line(graph.name),
        attributes=tame(graph.attributes, {"G": title}),
        nodes={
            names[v]: tame({"label": "\\N"} | own, {"G": title, "N": v})
            for v, own in graph.nodes.items()
        },
        edges=[
            replace(
                edge,
                tail=names[edge.tail],
                head=names[edge.head],
                attributes=tame(edge.attributes, edge_escapes(graph, edge)),
            )
            for edge in graph.edges
        ],
        subgraphs=[
            replace(
                own,
                name=own.name and _one_line(own.name),
                attributes=tame(own.attributes, {"G": own.name or ""}),
                members=[names[v] for v in own.members],
            )
            for own in graph.subgraphs
        ],
    )


def _one_line(name: str) -> str:
    return re.sub(_ENDS_COMMENT, " ", name)


def _value(key: str, value: str, lost: dict[str, str], kind: str) -> str:
    if key == "style":
        return ",".join(re.findall(_STYLE, value))
    if key in _COPIED:
        return _word(value, kind) if "font" in key else re.sub(r"[^\w:, .-]", "", value)
    if key not in LABELS:
        return value
    if isinstance(value, Html):  # cleaning has put each attribute in this form
        face = r'(?i)( face=")([^"<>]*)(?="[^<>]*>)'
        value = Html(re.sub(face, lambda match: match[1] + _word(match[2], kind), value))
    return expanded(value, lost)


def _word(font: str, kind: str) -> str:
    """A blank would end a name in PostScript. Graphviz and Pango read a hyphen much as a blank."""
    font = re.sub(r"[^\w, .+-]", "", font)
    return font.replace(" ", "-") if kind in _POSTSCRIPT else font


def requoted(content: bytes, kind: str) -> bytes:
    if kind in _POSTSCRIPT:
        return content
    content = content.replace(b"\r", b" ")
    if kind in ("fig", "pic"):  # where Graphviz writes a byte beyond ASCII as 32 bits in octal
        content = re.sub(rb"37777777[67][0-7]{2}", lambda m: bytes([int(m[0], 8) & 255]), content)
    if kind == "ismap":
        areas = re.findall(rb"(?m)^(rectangle \S+ \S+ (\S+).*\n)", content)
        return b"".join(line for line, link in areas if harmless(link.decode(errors="replace")))
    if kind not in _LABEL_LINES:
        return content
    pattern, quoted = _LABEL_LINES[kind]
    return re.sub(pattern, lambda match: match[1] + quoted(match[2]) + match[3], content)


def _for_tcl(braced: bytes) -> bytes:
    return b'"' + re.sub(rb'[][\\"${}]', rb"\\\g<0>", braced[1:-1]) + b'"'


def _for_troff(text: bytes) -> bytes:
    return text.replace(b"\\\\", b"\\e").replace(b'"', b"\\(dq")


def _for_povray(text: bytes) -> bytes:
    return re.sub(rb'[\\"]', rb"\\\g<0>", text)


# What comes before a line of a label, that line, and what follows; and how to quote it.
_LABEL_LINES: dict[str, tuple[bytes, Callable[[bytes], bytes]]] = {
    "tk": (rb"(?m)^(\$c create text \S+ \S+ -text )(\{.*\})( -fill )", _for_tcl),
    "pic": (rb'(?m)^(")(.*)(" at \()', _for_troff),
    "pov": (rb'(?m)^( +")(.*)(", [-0-9.]+, [-0-9.]+)', _for_povray),
}
