"""Looks from named attributes, as NetworkX, JSON, GraphML, GML, GEXF and tables have them."""

import re
from collections.abc import Hashable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

from ...formats.languages.conventions import shown
from ..styled import Attributes, Html, literal, number, words
from .assembly import Looks, Named
from .colours import FILLS, add_style, colour, fill

Data = Mapping[Any, Any]

# Each is the shape and the style that come closest.
_SHAPES = {
    "box": "rectangle rect rectangle3d process s image",
    "box rounded": "roundrectangle round-rectangle roundedrectangle roundrect rounded stadium",
    "ellipse": "oval",
    "circle": "disc dot o sphere",
    "diamond": "rhomb rhombus decision diam",
    "cylinder": "database barrel cyl db",
    "trapezium": "trapezoid trapeze",
    "invtrapezium": "trapezoid2 invtrapeze",
    "parallelogram": "rhomboid parallelogram2",
    "invtriangle": "triangledown triangle2 v vee",
    "triangle": "^",
    "star": "* star5 star6 star8",
    "rarrow": "fatarrow",
    "larrow": "fatarrow2",
    "hexagon": "hex h",
    "plaintext": "text",
}
_SHAPE_OF = {name: look for look, names in _SHAPES.items() for name in names.split()}
_TEXTS = ("label", "xlabel", "headlabel", "taillabel", "tooltip")
# Graphviz's own, whose names mean nothing else.
_PASSED = words(
    """URL href arrowhead arrowsize arrowtail colorscheme constraint dir fixedsize fontname
    fontsize headport labelangle labeldistance labelloc minlen ordering penwidth peripheries
    samehead sametail tailport weight image"""
)
_OF_THE_GRAPH = words(
    """bgcolor dpi fontcolor fontname fontsize labeljust labelloc nodesep ordering rankdir ranksep
    splines"""
)
_STYLES = re.compile(
    r"(?:(?:solid|dashed|dotted|bold|invis|filled|rounded|diagonals|striped|wedged|tapered|radial)"
    r"\s*(?:,\s*|\Z))+"
)
_TABLE = re.compile(r"<(\s*<table\b.*</table>\s*)>", re.IGNORECASE | re.DOTALL)


def text_of(value: object) -> str | None:
    """A scalar as text. pandas fills gaps with NaN."""
    if isinstance(value, bool):
        return str(value).lower()
    if value is None or isinstance(value, Mapping | list):
        return None
    return None if not isinstance(value, str) and str(value) in ("nan", "<NA>") else str(value)


def set_shape(attributes: Attributes, name: str | None) -> None:
    """One that is not known here may be Graphviz's own. If not, Graphviz says so."""
    if name:
        attributes["shape"], _, style = _SHAPE_OF.get(name.lower(), name).partition(" ")
        add_style(attributes, style)


def _common(data: Data) -> Attributes:
    own = {key: text for key in data if key in _PASSED and (text := text_of(data[key]))}
    for key in _TEXTS:
        if (text := text_of(data.get(key, data.get(key.title())))) is not None:
            table = _TABLE.fullmatch(text) if key != "tooltip" else None
            own[key] = Html(table[1]) if table and balanced(table[1]) else literal(shown(text))
    if isinstance(url := data.get("url"), str) and url.strip():
        own.setdefault("URL", url)
    if _STYLES.fullmatch(style := text_of(data.get("style")) or ""):
        own["style"] = style
    if ink := colour(data.get("fontcolor")):
        own["fontcolor"] = ink
    return own


def balanced(markup: str) -> bool:
    """Whether DOT can hold it between < and >."""
    depth = 0
    for bracket in re.findall("[<>]", markup):
        depth += 1 if bracket == "<" else -1
        if depth < 0:
            return False
    return not depth


def _colour(data: Data) -> str | None:
    given = next((data[key] for key in ("color", "colour", "Color") if key in data), None)
    if given is None and all(key in data for key in "rgb"):  # Gephi's GraphML
        given = {key: data[key] for key in "rgb"}
    return colour(given)


def _with_viz(data: Data) -> Data:
    """NetworkX keeps GEXF's looks in an attribute of their own."""
    return {**viz, **data} if isinstance(viz := data.get("viz"), Mapping) else data


def node_looks(data: Data) -> Attributes:
    """``color`` fills the node, as in most programs, unless it is styled in Graphviz's way."""
    data = _with_viz(data)
    own = _common(data)
    own.pop("weight", None)
    set_shape(own, data["shape"] if isinstance(data.get("shape"), str) else None)
    if own.get("shape") in ("record", "Mrecord") and isinstance(data.get("label"), str):
        own["label"] = own["label"] if isinstance(own["label"], Html) else data["label"]
    inside = colour(data.get("fillcolor")) or colour(data.get("fill"))
    border, plain = colour(data.get("border")), _colour(data)
    if inside or ("style" in data and "filled" not in own.get("style", "filled")):
        border = border or plain
    else:
        inside = plain
    if not inside and isinstance(group := _category(data.get("group")), int):
        inside = FILLS[group % len(FILLS)]
    fill(own, inside)
    return own | ({"color": border} if border else {})


def _category(value: object) -> int | str | None:
    """A group that is a number gets a colour, as in D3. One with a name gets a box."""
    text = text_of(value) or ""
    if re.fullmatch(r"-?[0-9]{1,18}(?:\.0*)?", text):
        return int(text.partition(".")[0])
    return None if isinstance(value, Real | Decimal) else text.strip() or None


def edge_looks(data: Data) -> Attributes:
    data = _with_viz(data)
    own = _common(data)
    if line := _colour(data):
        own["color"] = line
    if data.get("shape") in ("dashed", "dotted") or data.get("dashes") is True:
        add_style(own, data.get("shape") or "dashed")
    width = {"width": text_of(data.get("thickness", data.get("width"))) or ""}
    if stroke := number(width, "width", 0, 0, 8):
        own.setdefault("penwidth", f"{stroke:g}")
    return own


def graph_looks(data: Data) -> Attributes:
    own = {key: text for key in data if key in _OF_THE_GRAPH and (text := text_of(data[key]))}
    return own | ({"label": literal(text)} if (text := text_of(data.get("label"))) else {})


def add_node(looks: Looks, v: Hashable, data: Data) -> Attributes:
    looks.nodes[v] = own = node_looks(data)
    looks.data[v] = {str(key): text for key in data if (text := text_of(data[key]))}
    group = _category(data.get("group"))
    if box := text_of(data.get("cluster")) or (isinstance(group, str) and group):
        looks.parents[v] = Named(box)
    return own


def as_group(node: Attributes) -> Attributes:
    """The looks of a node, for the box that it stands for."""
    kept = ("label", "color", "fillcolor", "style", "penwidth", "URL", "tooltip", "labeljust")
    return {key: value for key, value in node.items() if key in kept or key.startswith("font")}
