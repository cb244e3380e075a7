"""A placed graph in each of the formats that Graphviz renders, and as a page."""

import re
from dataclasses import replace
from math import sqrt

from ..geometry.plane import Box
from .graphviz import process, svg, writing
from .styled import Attributes, StyledGraph, edge_escapes, number

_MOST_PIXELS, _LONGEST_SIDE = 100_000_000, 32_000  # the second is Cairo's limit
_PDF_DATE = re.compile(rb"/CreationDate \(D:[-+0-9Z']+\)")
_PAGE_STYLE = """
.focus .edge:not(.lit), .focus .node:not(.lit) { opacity: 0.25 }
.node ellipse, .node polygon, .node path { pointer-events: visible }
"""


def render(
    graph: StyledGraph, box: Box, output_format: str, allow_files: bool
) -> tuple[bytes, list[str]]:
    """The content, and what is amiss in it. ``graph`` must be a cleaned one."""
    notes = []
    if output_format in ("svg", "html"):
        marked, items = _marked(graph, hooks=output_format == "html")
        content, messages = process.run(writing.write(marked), "svg")
        text = svg.rewritten(content, items, allow_files)
        if output_format == "html":
            from ..pictures.page import page

            text = page(
                text[text.index("<svg") :], graph.name or "Diagram", _PAGE_STYLE, allow_files
            )
        content = text.encode()
    else:
        if output_format == "png" and (dpi := _lowered_dpi(graph.attributes, box)):
            graph = replace(graph, attributes=graph.attributes | {"dpi": f"{dpi:.9f}"})
            notes.append(f"the size of the PNG, which is lowered to {dpi:.1f} dpi")
        content, messages = process.run(writing.write(graph), output_format)
        if output_format == "pdf":  # Spaces keep the offsets right.
            content = _PDF_DATE.sub(lambda date: b" " * len(date[0]), content)
    return content, notes + messages


def _marked(graph: StyledGraph, hooks: bool) -> tuple[StyledGraph, dict[str, svg.DrawnItem]]:
    items = {"": svg.DrawnItem(graph.name or "", {})}
    index = {v: i for i, v in enumerate(graph.nodes)}

    def mark(attributes: Attributes, title: str, hook: str, value: object) -> Attributes:
        key = str(len(items))
        items[key] = svg.DrawnItem(title, {hook: str(value)} if hooks else {})
        return attributes | {"class": f"{attributes.get('class', '')} {svg.MARK}{key}".strip()}

    nodes = {v: mark(own, v, "data-vertex", index[v]) for v, own in graph.nodes.items()}
    edges = []
    for edge in graph.edges:
        title, ends = edge_escapes(graph, edge)["E"], f"{index[edge.tail]} {index[edge.head]}"
        edges.append(replace(edge, attributes=mark(edge.attributes, title, "data-ends", ends)))
    return replace(graph, nodes=nodes, edges=edges), items


def _lowered_dpi(attributes: Attributes, box: Box) -> float | None:
    """The resolution at which the picture just fits in memory, if its own is higher."""
    pad, most, margin = (_inches(attributes, key) for key in ("pad", "size", "margin"))
    sides = [(box[i + 2] - box[i] + 8) / 72 + 2 * pad[i] for i in (0, 1)]
    scale = min(most[0] / sides[0], most[1] / sides[1]) or 1
    if not attributes.get("size", "").endswith("!"):
        scale = min(scale, 1)
    width, height = (sides[i] * scale + 2 * margin[i] for i in (0, 1))
    dpi = number(attributes, "dpi", number(attributes, "resolution", 96, 0, 1e9), 0, 1e9) or 96
    highest = min(_LONGEST_SIDE / max(width, height), sqrt(_MOST_PIXELS / (width * height)))
    return highest if dpi > highest else None


def _inches(attributes: Attributes, key: str) -> list[float]:
    """A width and a height, or one number for both."""
    first, _, second = attributes.get(key, "").partition(",")
    return [number({key: text}, key, 0, 0, 1e9) for text in (first, second or first)]
