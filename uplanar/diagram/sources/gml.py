"""The looks in GML: the ``graphics`` of yEd, OGDF and Gephi, and OGDF's clusters."""

import re

from ...formats.languages.conventions import shown
from ...formats.languages.gml import Blocks, inner, plain_id, word_of, words_of
from ...formats.languages.gml_syntax import Block
from ..styled import Attributes, literal
from . import data, yed
from .assembly import Looks, Named
from .colours import alpha_first, colour, fill

# OGDF's numbers for a dashed and a dotted line.
_STIPPLES = {"2": "dashed", "3": "dotted", "4": "dashed", "5": "dashed"}


def restyle(looks: Looks, blocks: Blocks) -> None:
    for v, node in blocks.nodes.items():
        _add_node_style(looks.nodes[v], node)
    _add_clusters(looks, blocks.clusters, blocks.names)
    for (*_, own), edge in zip(looks.edges, blocks.edges):
        graphics = inner(edge, "graphics")
        _add_line(own, graphics, "fill", "style", "width")
        _add_label(own, edge)
        source, target = word_of(graphics, "sourceArrow"), word_of(graphics, "targetArrow")
        if source or target:
            yed.set_arrows(own, source, target)
        elif word_of(graphics, "arrow") == "both":
            own["dir"] = "both"


def _add_line(own: Attributes, graphics: Block, ink: str, kind: str, width: str) -> None:
    """The keys are yEd's. OGDF's are tried next."""
    words = words_of(graphics)
    stipple = words.get(kind) or words.get("stipple", "")
    paint = colour(words.get(ink) or words.get("line") or words.get("stroke"))
    stroke = words.get("lineWidth") or words.get("strokeWidth") or words.get(width)
    yed.set_line(own, paint, _STIPPLES.get(stipple, stipple), stroke)


def _add_label(own: Attributes, owner: Block) -> None:
    labels = [words_of(each) for each in owner.get("labelgraphics", ()) if isinstance(each, dict)]
    if texts := [shown(label["text"]) for label in labels if label.get("text")]:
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
    words = words_of(graphics)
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
            if isinstance(v, str) and (own := plain_id(v.removeprefix("v"))) in name:
                looks.parents[name[own]] = group
        for child in (each for each in block.get("cluster", ()) if isinstance(each, dict)):
            key = Named(str(len(todo)))
            looks.groups[key] = style = {"label": literal(shown(word_of(child, "label") or ""))}
            graphics = inner(child, "graphics")
            fill(style, colour(word_of(graphics, "fill")))
            _add_line(style, graphics, "color", "style", "lineWidth")
            if group:
                looks.parents[key] = group
            todo.append((child, key))
