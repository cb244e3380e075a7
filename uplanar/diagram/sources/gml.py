"""The looks in GML: the ``graphics`` of yEd, OGDF and Gephi, plain keys, groups and clusters."""

import re

from ...formats.languages import gml, gml_syntax
from ...formats.languages.gml import blocks, id_of, inner, word_of
from ...formats.languages.gml_syntax import Block
from ...formats.parsed import ParsedGraph
from ..styled import Attributes, literal
from . import data, yed
from .assembly import Looks, Named
from .colours import alpha_first, colour, fill

# OGDF's numbers for a dashed and a dotted line.
_STIPPLES = {"2": "dashed", "3": "dotted", "4": "dashed", "5": "dashed"}


def looks_of(text: str) -> Looks:
    file = gml_syntax.parse(text)[0]
    (graph,) = blocks(file, "graph")
    nodes = {id_of(node, "id", ""): node for node in blocks(graph, "node")}
    name = gml.names(ParsedGraph(), nodes)
    looks = Looks(data.graph_looks(_words(graph)))
    for v, node in nodes.items():
        words = _words(node)
        if "name" in words:
            words.setdefault("label", words["name"])
        _add_node_style(data.add_node(looks, name[v], words), node)
    for v, node in nodes.items():
        if (group := gml.plain_id(word_of(node, "gid") or "")) in nodes and group != v:
            looks.parents[name[v]] = name[group]
            looks.groups[name[group]] = data.as_group(looks.nodes[name[group]])
    _add_clusters(looks, inner(file, "rootcluster") or inner(graph, "rootcluster"), name)
    for edge in blocks(graph, "edge"):
        own, graphics = data.edge_looks(_words(edge)), inner(edge, "graphics")
        _add_line(own, graphics, "fill", "style", "width")
        _add_label(own, edge)
        source, target = word_of(graphics, "sourceArrow"), word_of(graphics, "targetArrow")
        if source or target:
            yed.set_arrows(own, source, target)
        elif word_of(graphics, "arrow") == "both":
            own["dir"] = "both"
        looks.edges.append((name[id_of(edge, "source", "")], name[id_of(edge, "target", "")], own))
    return looks


def _words(block: Block) -> dict[str, str]:
    return {key: str(word) for key in block if (word := word_of(block, key)) is not None}


def _add_line(own: Attributes, graphics: Block, ink: str, kind: str, width: str) -> None:
    """The keys are yEd's. OGDF's are tried next."""
    words = _words(graphics)
    stipple = words.get(kind) or words.get("stipple", "")
    paint = colour(words.get(ink) or words.get("line") or words.get("stroke"))
    stroke = words.get("lineWidth") or words.get("strokeWidth") or words.get(width)
    yed.set_line(own, paint, _STIPPLES.get(stipple, stipple), stroke)


def _add_label(own: Attributes, owner: Block) -> None:
    labels = [_words(each) for each in owner.get("labelgraphics", ()) if isinstance(each, dict)]
    if texts := [data.shown(label["text"]) for label in labels if label.get("text")]:
        own["label"] = literal("\n".join(texts))
    for first in labels[:1]:
        name, size, style = (first.get(key) for key in ("fontName", "fontSize", "fontStyle"))
        yed.set_font(own, name, size, style, colour(first.get("color")))
    if ogdf := re.match(r'<label font="([^",]+),([0-9]+)([^>]*)', word_of(owner, "label") or ""):
        ink = re.search(r'textColor="(\w+)"', ogdf[3])
        yed.set_font(own, ogdf[1], ogdf[2], None, ink and alpha_first(ink[1]))


def _add_node_style(own: Attributes, node: Block) -> None:
    _add_label(own, node)
    graphics = inner(node, "graphics")
    words = _words(graphics)
    if "customconfiguration" in words:
        yed.set_configuration(own, words["customconfiguration"])
    else:
        data.set_shape(own, words.get("type") or ("box" if "template" in node else None))
    yed.set_size(own, words.get("w"), words.get("h"))
    if words.get("hasFill") != "0":
        fill(own, colour(words.get("fill")))
    _add_line(own, graphics, "outline", "outlineStyle", "outlineWidth")
    if words.get("hasOutline") == "0":
        own["color"] = "transparent"


def _add_clusters(looks: Looks, root: Block, name: dict[str, str]) -> None:
    """OGDF lists each cluster's vertices by id."""
    todo: list[tuple[Block, Named | None]] = [(root, None)]
    for block, group in todo:
        for v in block.get("vertex", ()) if group else ():
            if isinstance(v, str) and (own := gml.plain_id(v.removeprefix("v"))) in name:
                looks.parents[name[own]] = group
        for child in (each for each in block.get("cluster", ()) if isinstance(each, dict)):
            key = Named(str(len(todo)))
            looks.groups[key] = style = {
                "label": literal(data.shown(word_of(child, "label") or ""))
            }
            graphics = inner(child, "graphics")
            fill(style, colour(word_of(graphics, "fill")))
            _add_line(style, graphics, "color", "style", "lineWidth")
            if group:
                looks.parents[key] = group
            todo.append((child, key))
