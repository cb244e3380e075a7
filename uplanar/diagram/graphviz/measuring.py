"""Sizes and outlines of nodes, labels, ports and arrowheads, from one run of Graphviz.

Graphviz gets every node at the origin, and probes for the rest: a borderless node for each label,
an edge to two corners of each port, and an edge with each kind of arrowhead.
"""

import json
import re
from dataclasses import dataclass, field
from math import dist
from typing import Any

from ...errors import InputError, reworded
from ...geometry.bezier import flattened
from ...geometry.plane import Box, Point, Size
from ..layout.model import Port
from ..outlines import NodeOutline
from ..styled import Attributes, Html, StyledEdge, StyledGraph, edge_escapes, expanded, number
from . import process, writing
from .safety import LABELS

# The owner, "graph", "subgraph", "node" or "edge", its place in its list, and the attribute.
LabelKey = tuple[str, int, str]

_ARROW_KEYS = ("dir", "arrowhead", "arrowtail", "arrowsize", "penwidth")
_FRAMELESS = ("none", "plain", "plaintext", "underline")
_MOST_CORNERS = 64
_LARGEST = 200_000


@dataclass(eq=False, repr=False)
class Measures:
    """In points. The lists follow the nodes and the edges of the graph."""

    sizes: list[Size] = field(default_factory=list)
    outlines: list[NodeOutline] = field(
        default_factory=list
    )  # round the outside of the pen's stroke
    labels: dict[LabelKey, Size] = field(default_factory=dict)
    fields: dict[tuple[str, str], Port] = field(default_factory=dict)  # by node and port name
    # For each edge, the length of the arrowhead at its tail and at its head, or 0.
    arrows: list[tuple[float, float]] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)
    rects: dict[int, list[Box]] = field(default_factory=dict)  # a record's fields, from its centre


def measure(graph: StyledGraph) -> Measures:
    probes = _Probes(graph)
    texts = _labels(graph)
    labels = {key: probes.label(*text) for key, text in texts.items()}
    corners = {
        (v, name): [probes.edge(v, {"headport": f"{name}:{at}"}) for at in ("nw", "se")]
        for edge in graph.edges
        for v, key in ((edge.tail, "tailport"), (edge.head, "headport"))
        if (name := edge.attributes.get(key, "").partition(":")[0])
    }
    arrows = [probes.arrows(edge.attributes) for edge in graph.edges]
    document, said = _rendered(probes.graph)
    nodes = document.get("objects", [])
    if labels and probes.graph.attributes.pop("quantum", ""):  # which is for nodes alone
        nodes[len(graph.nodes) :] = _rendered(probes.graph)[0]["objects"][len(graph.nodes) :]
    routes = {int(edge["id"]): edge.get("pos", "").split() for edge in document.get("edges", [])}
    about_probe = rf" in label of node {probes.prefix}[0-9]+"
    messages = (each for each in said if not each.startswith("No loadimage"))  # for JSON
    found = Measures(
        messages=[reworded(re.sub(about_probe, " in a label", m), m) for m in messages]
    )
    for v, node in zip(graph.nodes, nodes):
        found.sizes.append(_checked(_size(node), f"the node {v[:40]!r}"))
        found.outlines.append(_outline(node))
        if "record" in node.get("shape", "") and (rects := node.get("rects")):
            found.rects[len(found.sizes) - 1] = [_box(each) for each in rects.split()]
    for key, i in labels.items():
        found.labels[key] = _checked(_size(nodes[i]), f"the label {texts[key][0][:40]!r}")
    for port, pair in corners.items():
        (left, top), (right, bottom) = (_point(routes[i][-1]) for i in pair)
        if (left, top) != (right, bottom):  # or else the name is no field's
            centre = (left + right) / 2, (top + bottom) / 2
            found.fields[port] = Port(centre, None, (abs(right - left), abs(top - bottom)))
    lengths = {i: _arrow_lengths(routes[i]) for i in set(arrows)}
    found.arrows = [lengths[i] for i in arrows]
    return found


def _rendered(graph: StyledGraph) -> tuple[dict[str, Any], list[str]]:
    text = writing.write(graph)
    # Graphviz numbers the links within labels through all runs of a process.
    has_links = any(f' {key}="' in text.lower() for key in ("href", "target"))
    content, messages = process.run(text, "json", is_traceless=not has_links)
    return json.loads(content.decode(errors="replace"), strict=False), messages


def _labels(graph: StyledGraph) -> dict[LabelKey, tuple[str, str, str]]:
    """The text, font and font size of each label that is not inside a node."""
    found = {}

    def add(key: LabelKey, own: Attributes, escapes: dict[str, str]) -> None:
        if text := own.get(key[2]):
            prefix = "label" * (key[2] in ("headlabel", "taillabel"))
            font, size = (own.get(prefix + k) or own.get(k, "") for k in ("fontname", "fontsize"))
            found[key] = expanded(text, {"N": "N"} | escapes), font, size

    add(("graph", 0, "label"), graph.attributes, {"G": graph.name or ""})
    for i, subgraph in enumerate(graph.subgraphs):
        if subgraph.is_cluster:
            add(("subgraph", i, "label"), subgraph.attributes, {"G": subgraph.name or ""})
    for i, (v, attributes) in enumerate(graph.nodes.items()):
        add(("node", i, "xlabel"), attributes, {"G": graph.name or "", "N": v})
    for i, edge in enumerate(graph.edges):
        for key in LABELS:
            if key in edge.attributes:
                add(("edge", i, key), edge.attributes, edge_escapes(graph, edge))
    return found


class _Probes:
    """The graph to measure. Probes that are alike are made once."""

    def __init__(self, graph: StyledGraph) -> None:
        kept = ("rankdir", "imagepath", "fontpath", "dpi", "resolution", "quantum")
        settings = {key: graph.attributes[key] for key in kept if key in graph.attributes}
        settings |= {"notranslate": "true", "splines": "false"}
        self.graph = StyledGraph(graph.name, attributes=settings, node_defaults={"pos": "0,0"})
        self._usual_direction = "forward" if graph.directed else "none"
        self._known: dict[object, int] = {}
        self.prefix = "probe"
        while any(v.startswith(self.prefix) for v in graph.nodes):
            self.prefix += "_"
        for v, attributes in graph.nodes.items():
            # An invisible node would have no outline, and stripes would hide it.
            style = [s for s in ("rounded", "diagonals") if s in attributes.get("style", "")]
            self.graph.nodes[v] = attributes | {
                "pos": "0,0",
                "style": ",".join(style),
                "xlabel": "",
            }
        self._near = self._node({"shape": "point", "pos": "0,0"})
        self._far = self._node({"shape": "point", "pos": "900,0"})

    def _node(self, attributes: Attributes) -> str:
        name = f"{self.prefix}{len(self.graph.nodes)}"
        self.graph.nodes[name] = attributes
        return name

    def label(self, text: str, font: str, size: str) -> int:
        key = isinstance(text, Html), text, font, size
        if key not in self._known:
            self._known[key] = len(self.graph.nodes)
            looks = {"label": text, "fontname": font, "fontsize": size}
            self._node({"shape": "plain", "pos": "0,0", **looks})
        return self._known[key]

    def edge(self, head: str, attributes: Attributes) -> int:
        key = head, *attributes.items()
        if key not in self._known:
            self._known[key] = i = len(self.graph.edges)
            own = {"dir": "none", "id": str(i)} | attributes
            self.graph.edges.append(StyledEdge(self._far, head, own))
        return self._known[key]

    def arrows(self, attributes: Attributes) -> int:
        own = {key: attributes[key] for key in _ARROW_KEYS if attributes.get(key)}
        if own.get("dir") not in ("forward", "back", "both", "none"):
            own["dir"] = self._usual_direction
        return self.edge(self._near, own)


def _point(text: str) -> Point:
    x, y = text.split(",")[-2:]
    return float(x), float(y)


def _box(text: str) -> Box:
    left, bottom, right, top = map(float, text.split(","))
    return left, bottom, right, top


def _size(node: dict[str, Any]) -> Size:
    return 72 * float(node["width"]), 72 * float(node["height"])


def _checked(size: Size, what: str) -> Size:
    if not all(0 <= side <= _LARGEST for side in size):
        raise InputError(f"{what} is larger than the limit of {_LARGEST:,} points")
    return size


def _arrow_lengths(route: list[str]) -> tuple[float, float]:
    tips = {word[0]: _point(word) for word in route[:2] if word[0] in "se"}
    first, last = _point(route[len(tips)]), _point(route[-1])
    return dist(tips.get("s", first), first), dist(tips.get("e", last), last)


def _outline(node: dict[str, Any]) -> NodeOutline:
    """The largest closed figure that is drawn for the node, or else its box."""
    pen = number(node, "penwidth", 1, 0, 100)
    figures = []
    for step in node.get("_draw_", ()) if node.get("shape") not in _FRAMELESS else ():
        if step.get("op", "I") in "eE":  # an image has none
            figures.append(NodeOutline(2 * step["rect"][2] + pen, 2 * step["rect"][3] + pen))
        elif step.get("op", "I") in "pPbB":
            # The last digit can change once the node's size is written out and read again.
            points = [(round(x, 1), round(y, 1)) for x, y in step["points"]]
            if step["op"] in "bB":
                points = flattened(points, 3)
            figures.append(_polygon(points[:: 1 + len(points) // _MOST_CORNERS], pen))
    best = max(figures, key=lambda figure: figure.width * figure.height, default=None)
    if best and best.holds(0, 0):
        return best
    if node.get("shape", "ellipse") in ("ellipse", "oval", "circle", "point"):
        return NodeOutline(*_size(node))
    return NodeOutline.box(*_size(node))


def _polygon(points: list[Point], pen: float) -> NodeOutline:
    width, height = (2 * max(abs(p[axis]) for p in points) or 1 for axis in (0, 1))
    corners = tuple((x * (1 + pen / width), y * (1 + pen / height)) for x, y in points)
    return NodeOutline(width + pen, height + pen, corners)
