"""The looks in yEd's own elements of GraphML."""

import re
from xml.etree.ElementTree import Element

from ...formats.languages.conventions import shown
from ..styled import Attributes, literal
from . import data, yed
from .assembly import Looks
from .colours import alpha_first, colour, fill

_NOTHING = Element("")
_SHAPES = {"UMLNoteNode": "note", "UMLClassNode": "record"}
_PICTURED = ("SVGNode", "ImageNode")


def restyle(looks: Looks, elements: dict[str | int, Element]) -> None:
    for v, own in looks.nodes.items():
        _add_node_style(own, _realizer(elements[str(v)]), looks)
    for i, edge in enumerate(looks.edges):
        _add_edge_style(edge.attributes, _realizer(elements[i]))


def _realizer(owner: Element) -> Element:
    """The element with yEd's looks. A group has one for being open, which comes first."""
    if (open_group := owner.find("data/*/Realizers/*")) is not None:
        return open_group
    found = [each for each in owner.findall("data/*") if re.search("(?:Node|Edge)$", each.tag)]
    if found:
        return found[0]
    live = Element("Live")  # yEd Live has a key each for labels, geometry and style
    live.extend(owner.findall("data/*"))
    return live


def _part(realizer: Element, tag: str) -> dict[str, str]:
    return (_NOTHING if (found := realizer.find(tag)) is None else found).attrib


def _add_labels(own: Attributes, realizer: Element, tag: str) -> list[str]:
    labels = [
        label
        for label in realizer.findall(tag)
        if (label.text or "").strip() and label.get("visible") != "false"
    ]
    for first in labels[:1]:
        font = (first.get(key) for key in ("fontFamily", "fontSize", "fontStyle"))
        yed.set_font(own, next(font), next(font), next(font), colour(first.get("textColor")))
    texts = [label.text or "" for label in labels]
    for label in realizer.iter("Label"):
        texts += filter(None, [label.get("Text") or label.findtext("Label.Text")])
    texts = [shown(text).strip("\n") for text in texts]
    if texts:
        own["label"] = literal("\n".join(texts))
    return texts


def _add_node_style(own: Attributes, realizer: Element, looks: Looks) -> None:
    texts = _add_labels(own, realizer, "NodeLabel")
    if realizer.tag == "Live":
        for style in realizer.iter("ShapeNodeStyle"):
            data.set_shape(own, style.get("shape", "box").lower().replace("_", ""))
            fill(own, alpha_first(style.get("fill")))
        return
    own.setdefault("label", "")
    own["shape"] = _SHAPES.get(realizer.tag, "box")
    if "configuration" in realizer.attrib:
        yed.set_configuration(own, realizer.attrib["configuration"])
    data.set_shape(own, _part(realizer, "Shape").get("type"))
    geometry, inside, border = (_part(realizer, tag) for tag in ("Geometry", "Fill", "BorderStyle"))
    if realizer.tag in _PICTURED:
        looks.unhonoured.append("the pictures in yEd's nodes")
    else:
        yed.set_size(own, geometry.get("width"), geometry.get("height"))
    if inside.get("transparent") != "true":
        fill(own, colour(inside.get("color")))
    line = "transparent" if border.get("hasColor") == "false" else colour(border.get("color"))
    yed.set_line(own, line, border.get("type"), border.get("width"))
    if realizer.tag == "UMLClassNode":
        own["label"] = _class_record(texts, realizer)
    if _part(realizer, "NodeLabel").get("modelPosition") == "tl":
        own["labeljust"] = "l"


def _class_record(texts: list[str], realizer: Element) -> str:
    def field(text: str, ending: str) -> str:
        lines = (re.sub(r"[{}|<> ]", r"\\\g<0>", literal(line)) for line in text.splitlines())
        return "".join(line + ending for line in lines)

    stereotype = _part(realizer, "UML").get("stereotype")
    title = "\n".join([f"«{stereotype}»"] * bool(stereotype) + texts)
    parts = (realizer.findtext(f"UML/{tag}") or "" for tag in ("AttributeLabel", "MethodLabel"))
    return (
        "{" + "|".join([field(title, "\\n"), *(field(p, "\\l") for p in parts if p.strip())]) + "}"
    )


def _add_edge_style(own: Attributes, realizer: Element) -> None:
    _add_labels(own, realizer, "EdgeLabel")
    line = _part(realizer, "LineStyle")
    yed.set_line(own, colour(line.get("color")), line.get("type"), line.get("width"))
    if arrows := _part(realizer, "Arrows"):
        yed.set_arrows(own, arrows.get("source"), arrows.get("target"))
