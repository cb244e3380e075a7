"""GraphML as published: with or without a namespace, an ``edgedefault`` or a DOCTYPE.

NetworkX's reader refuses mixed graphs, and takes a file without ``edgedefault`` as undirected.
"""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from html import escape
from typing import Any, ClassVar

from ...model import rational
from ...model.values import truth
from ..parsed import ParsedGraph, WritableGraph, WrittenPosition
from .conventions import Arrows, counted, located, settle_groups, shown, warn
from .xml_syntax import Attributes, GraphReader

_DECISIVE = {"x", "y", "z", "pos", "position", "directed"}
_READ = {*_DECISIVE, "label", "name"}
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
COORDINATE_KEYS = [f'<key id="{k}" for="node" attr.name="{k}" attr.type="double"/>' for k in "xy"]


_Data = list[tuple[str, list[str]]]  # each key, and its text


@dataclass(slots=True)
class _Key:
    name: str
    domain: str
    default: list[str] | None = None


@dataclass(slots=True)
class _GraphmlNode:
    name: str
    parent: "_GraphmlNode | None"
    folder: str | None  # to yEd, "group" if it is open and "folder" if it is closed
    data: _Data = field(default_factory=list)
    labels: list[list[str]] = field(default_factory=list)
    geometry: WrittenPosition | None = None


@dataclass(slots=True)
class _Edge:
    source: str
    target: str
    line: int
    default: bool  # whether its graph's edges are directed
    directed: bool | None
    data: _Data = field(default_factory=list)
    heads: tuple[bool, bool] | None = None


class _GraphmlReader(GraphReader):
    root = "graphml"
    namespace = re.compile(r"https?://graphml\.graphdrawing\.org/xmlns.*")
    parents: ClassVar = {
        "graph": ("graphml", "node", "edge"),
        "node": ("graph",),
        "edge": ("graph",),
        "hyperedge": ("graph",),
        "locator": ("graph", "node"),
    }
    details = ("key", "data", "desc", "port")

    def __init__(self, looks: bool) -> None:
        super().__init__(looks)
        if looks:
            from xml.etree.ElementTree import TreeBuilder

            self.tree = TreeBuilder()
        self.elements: dict[str | int, Any] = {}  # of each node by name, and each edge by number
        self.data: _Data = []  # the graph's own
        self.keys: dict[str, _Key] = {}
        self.vertices: list[_GraphmlNode] = []
        self.edges: list[_Edge] = []
        self.ports = False
        self._key = _Key("", "")
        self._defaults = [True]  # whether edges are directed, for each enclosing graph
        self._within: list[_GraphmlNode | _Edge] = []
        self._looks_to_skip = 0  # a yEd group has a look for each state, of which one is in use

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag == "node":
            outer = self._within[-1] if self._within else None
            parent = outer if isinstance(outer, _GraphmlNode) else None
            node = _GraphmlNode(
                self.new_node(attributes), parent, attributes.get("yfiles.foldertype")
            )
            if self.looks:
                self.elements[node.name] = self.element
            self.vertices.append(node)
            self._within.append(node)
        elif tag == "edge":
            u, v = (self.required(attributes, tag, key) for key in ("source", "target"))
            own = self.choice(attributes, "directed", ("true", "1", "false", "0"))
            edge = _Edge(u, v, self.line, self._defaults[-1], truth(own) if own else None)
            if self.looks:
                self.elements[len(self.edges)] = self.element
            self.edges.append(edge)
            self._within.append(edge)
            self.ports |= "sourceport" in attributes or "targetport" in attributes
        elif tag == "graph":
            own = self.choice(attributes, "edgedefault", ("directed", "undirected"))
            self._defaults.append(own == "directed" if own else self._defaults[-1])
        elif tag != self.root:
            raise self.fault(f"<{tag}> is not supported")

    def leave(self, tag: str) -> None:
        if tag == "graph":
            self._defaults.pop()
        elif tag != self.root:
            self._within.pop()

    def detail(self, tag: str, attributes: Attributes) -> None:
        if tag == "key" and not self.below:
            own = attributes.get("id", "")
            name = attributes.get("attr.name") or attributes.get("name") or own
            self._key = _Key(name, attributes.get("for", "all"))
            self.keys[own] = self._key
        elif tag == "default" and self.below == ["key"]:
            self.text = self._key.default = []
        elif self.open[-1] not in ("node", "edge"):
            if tag == "data" and self.open[1:] == ["graph"] and not self.below:
                self.text = []
                self.data.append((attributes.get("key", ""), self.text))
        elif tag == "data" and not self.below:
            key = attributes.get("key", "")
            if self.looks or key not in self.keys or self.keys[key].name.lower() in _READ:
                self.text = []
                self._within[-1].data.append((key, self.text))
        elif self.below[:1] == ["data"]:
            self._yed(self._within[-1], tag, attributes)

    def _yed(self, owner: _GraphmlNode | _Edge, tag: str, attributes: Attributes) -> None:
        if isinstance(owner, _Edge):
            if tag == "Arrows":
                source, target = (attributes.get(end, "none") for end in ("source", "target"))
                owner.heads = source != "none", target != "none"
        elif tag == "Realizers":
            active = attributes.get("active", "")
            self._looks_to_skip = int(active) + 1 if re.fullmatch("[0-9]", active) else 1
        elif self.below[-1] == "Realizers":
            self._looks_to_skip -= 1
        elif self._looks_to_skip and "Realizers" in self.below:
            return
        elif tag in ("NodeLabel", "Label.Text", "Label"):
            self.text = [attributes.get("Text", "")]
            owner.labels.append(self.text)
        elif not owner.geometry and (tag == "Geometry" or (tag, len(self.below)) == ("RectD", 1)):
            box = {key.lower(): value for key, value in attributes.items()}
            if tag == "RectD":  # yEd Live leaves out a coordinate that is zero
                box = {"x": "0", "y": "0"} | box
            if "x" in box or "y" in box:
                owner.geometry = WrittenPosition(f"line {self.line}", partial(_centre, box))


def parse(text: str, looks: bool = False) -> ParsedGraph:
    """Nested graphs are flattened. The ``syntax`` is the elements, in which yEd has its looks."""
    reader = _GraphmlReader(looks)
    reader.read(text)
    parsed = reader.parsed
    _add_vertices(reader)
    _add_edges(reader)
    groups = {n.parent.name: None for n in reader.vertices if n.parent and n.parent.folder}
    settle_groups(parsed, groups)
    parsed.notes += ["ports are not kept"] * reader.ports
    parsed.unhonoured += ["GraphML's ports"] * reader.ports
    parsed.graph_data = _values(reader.keys, _defaults(reader, "graph"), reader.data)
    parsed.syntax = reader.elements
    return parsed


def _defaults(reader: _GraphmlReader, domain: str) -> dict[str, Any]:
    keys = (key for key in reader.keys.values() if reader.looks or key.name.lower() in _READ)
    texts = {k.name: "".join(k.default) for k in keys if k.default and k.domain in (domain, "all")}
    return {name: text for name, text in texts.items() if text.strip()}


def _values(keys: dict[str, _Key], defaults: dict[str, Any], data: _Data) -> dict[str, Any]:
    """The data by name, and those that are read here in lower case as well.

    A coordinate or a direction that is given two values has them in a list.
    """
    own: dict[str, Any] = {}
    for key, parts in data:
        name = keys[key].name if key in keys else key
        if (value := "".join(parts)).strip() and own.setdefault(name, value) != value:
            first = own[name][0] if isinstance(own[name], list) else own[name]
            own[name] = [first, value] if name.lower() in _DECISIVE else value
    values = defaults | own
    return {low: value for name, value in values.items() if (low := name.lower()) in _READ} | values


def _add_vertices(reader: _GraphmlReader) -> None:
    parsed, defaults = reader.parsed, _defaults(reader, "node")
    hidden = set()  # in a closed group, where coordinates are left over from when it was open
    for node in reader.vertices:
        v, data = node.name, _values(reader.keys, defaults, node.data)
        if reader.looks:
            parsed.node_data[v] = data
        if node.parent:
            parsed.parents[v] = node.parent.name
        if node.parent and (node.parent.folder == "folder" or node.parent.name in hidden):
            hidden.add(v)
        # yEd moves a node's shape, and leaves other data as it was.
        elif position := node.geometry or (
            data and located(parsed, f"line {reader.nodes[v]}", data)
        ):
            parsed.coordinates[v] = position
        for label in (*map("".join, node.labels), data.get("label"), data.get("name")):
            if isinstance(label, str) and label.strip():
                parsed.captions[v] = shown(label)
                break
    if hidden:
        parsed.notes.append(f"no coordinates for {counted(len(hidden), 'node')} in closed groups")


def _add_edges(reader: _GraphmlReader) -> None:
    arrows, defaults = Arrows(reader.parsed), _defaults(reader, "edge")
    unordered = []
    for edge in reader.edges:
        reader.check_ends(edge.source, edge.target, edge.line)
        directed = edge.default if edge.directed is None else edge.directed
        data = _values(reader.keys, defaults, edge.data) if edge.data or defaults else defaults
        if reader.looks:
            reader.parsed.edge_data.append(data)
        if edge.directed is None and data:
            # NetworkX and igraph can mark an edge only by data.
            marked = truth(data.get("directed"))
            if marked and not directed:
                unordered.append(
                    f"line {edge.line}: the edge's data says directed, but it is read as "
                    'undirected like its graph; to direct it, write directed="true" in <edge>'
                )
            directed &= marked is not False
        arrows.add(edge.source, edge.target, directed, edge.heads)
    arrows.report()
    warn(reader.parsed, unordered)


def _centre(box: Attributes) -> rational.Point:
    """yEd gives a shape's top left corner, with y growing downward."""
    x, y = (rational.parse(box.get(key)) for key in "xy")
    width, height = (rational.parse(box.get(key, 0)) for key in ("width", "height"))
    return rational.tidy(x + Fraction(width, 2)), rational.tidy(-y - Fraction(height, 2))


def _text(text: str) -> str:
    text = escape(_NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text))
    return re.sub("[\t\n\r]", lambda match: f"&#{ord(match[0])};", text)


def quoted(name: str) -> str:
    return f'"{_text(name)}"'


def page(keys: list[str], body: list[str], directed: bool = True) -> str:
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" '
            'xmlns:y="http://www.yworks.com/xml/graphml">',
            *keys,
            f'<graph edgedefault="{"directed" if directed else "undirected"}">',
            *body,
            "</graph>\n</graphml>\n",
        ]
    )


def write(graph: WritableGraph) -> str:
    body = []
    for v in graph.vertices:
        data = dict(zip("xy", graph.pins.get(v, ())))
        if v in graph.captions:
            data["label"] = _text(graph.captions[v])
        inner = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
        body.append(f"<node id={quoted(v)}>{inner}</node>")
    directed = any(directed for _, _, directed in graph.edges)
    for u, v, own in graph.edges:
        loose = ' directed="false"' * (own != directed)
        body.append(f"<edge source={quoted(u)} target={quoted(v)}{loose}/>")
    label = '<key id="label" for="node" attr.name="label" attr.type="string"/>'
    keys = COORDINATE_KEYS * bool(graph.pins) + [label] * bool(graph.captions)
    return page(keys, body, directed)
