"""Gephi's GEXF, in every version. NetworkX's reader refuses mixed graphs and gives no lines."""

import re
from dataclasses import dataclass, field
from typing import Any, ClassVar

from ...errors import Notice
from ...model.values import truth
from ..parsed import ONLY_DRAWN, ParsedGraph
from .conventions import located, warn
from .xml_syntax import Attributes, GraphReader

_TYPES = ("directed", "undirected", "mutual")
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


@dataclass(slots=True)
class _GexfElement:
    """A node or an edge."""

    tag: str
    line: int
    attributes: Attributes
    type: str | None = None
    data: list[tuple[str, str]] = field(default_factory=list)  # each attribute's id and value
    positions: list[Attributes] = field(default_factory=list)
    looks: dict[str, Any] = field(default_factory=dict)


class _GexfReader(GraphReader):
    root = "gexf"
    namespace = re.compile(r"https?://(?:www\.)?(?:gexf\.net|gephi\.org/gexf)(?:/[\d.]+\w*)?/?")
    parents: ClassVar = {
        "graph": ("gexf",),
        "nodes": ("graph", "node"),
        "edges": ("graph", "node"),
        "node": ("nodes",),
        "edge": ("edges",),
    }
    details = (
        *("meta", "attributes", "attvalues", "spells", "slices", "parents"),
        *("position", "color", "size", "shape", "thickness"),  # written without their prefix
    )

    def __init__(self, looks: bool) -> None:
        super().__init__(looks)
        self.elements: list[_GexfElement] = []
        self.type: str | None = None  # of the edges that state none
        self.titles: dict[tuple[str, str], str] = {}  # by class and id
        self.defaults: dict[str, dict[str, list[str]]] = {"node": {}, "edge": {}}
        self.groups: dict[str, list[str]] = {}  # of a node, as it names them or stands in them
        self.timed = False
        self._class = self._title = ""
        self._within: list[_GexfElement] = []

    def enter(self, tag: str, attributes: Attributes) -> None:
        if tag == "graph":
            self.type = self.choice(attributes, "defaultedgetype", _TYPES)
        elif tag in ("node", "edge"):
            element = _GexfElement(tag, self.line, attributes)
            if tag == "node":
                v = self.new_node(attributes)
                outer = self._within[-1].attributes.get("id") if self._within else None
                if (group := attributes.get("pid", outer)) is not None:
                    self.groups[v] = [group]
            else:
                for end in ("source", "target"):
                    self.required(attributes, tag, end)
                element.type = self.choice(attributes, "type", _TYPES)
            self.timed |= not _TIMES.isdisjoint(attributes)
            self.elements.append(element)
            self._within.append(element)

    def leave(self, tag: str) -> None:
        if tag in ("node", "edge"):
            self._within.pop()

    def detail(self, tag: str, attributes: Attributes) -> None:
        if tag == "attributes":
            self._class = attributes.get("class", "node")
        elif tag == "attribute":
            key = attributes.get("id", "")
            self._title = self.titles[self._class, key] = attributes.get("title") or key
        elif tag == "default" and self.below[-1:] == ["attribute"]:
            self.text = self.defaults.setdefault(self._class, {})[self._title] = []
        elif self.open[-1] in ("node", "edge"):
            self.timed |= tag in ("spell", "slice")
            own = self._within[-1]
            if tag == "position" and not self.below:
                own.positions.append(attributes)
            elif tag == "parent":
                v = own.attributes.get("id", "")
                self.groups.setdefault(v, []).append(attributes.get("for", ""))
            elif self.looks and tag in ("color", "shape", "thickness") and not self.below:
                own.looks[tag] = attributes if tag == "color" else attributes.get("value")
            elif tag == "attvalue":
                key = attributes.get("for", attributes.get("id", ""))
                own.data.append((key, attributes.get("value", "")))


def parse(text: str, looks: bool = False) -> ParsedGraph:
    """Nested nodes are flattened, and a graph that changes in time is taken all at once."""
    reader = _GexfReader(looks)
    reader.read(text)
    parsed = reader.parsed
    defaults = {
        tag: {title: "".join(parts) for title, parts in own.items() if parts}
        for tag, own in reader.defaults.items()
    }
    mutual, moving = [], []
    for element in reader.elements:
        place, attributes = f"line {element.line}", element.attributes
        pairs = [(reader.titles.get((element.tag, k), k), value) for k, value in element.data]
        data = defaults[element.tag] | dict(pairs)
        if looks:
            data |= element.looks | {k: v for k in ("label", "weight") if (v := attributes.get(k))}
        if element.tag == "edge":
            u, v = attributes["source"], attributes["target"]
            reader.check_ends(u, v, element.line)
            way = element.type or reader.type
            if way == "mutual":
                mutual.append(
                    Notice(f"{place}: a mutual edge is read as one undirected edge", ONLY_DRAWN)
                )
                data["dir"] = "both"
            parsed.edge_data += [data] * looks
            # NetworkX can mark an edge as undirected only by data.
            parsed.edges.append(
                (u, v, way == "directed" and truth(data.get("directed")) is not False)
            )
            continue
        v = attributes["id"]
        if looks:
            parsed.node_data[v] = data
        if position := located(parsed, place, element.positions[-1] if element.positions else data):
            parsed.coordinates[v] = position
            axes = [title for title, _ in pairs if title.lower() in ("x", "y")]
            if len(element.positions) > 1 or (not element.positions and len(set(axes)) < len(axes)):
                moving.append(f"{place}: {v!r} has several positions, of which the last is read")
        if "label" in attributes:
            parsed.captions[v] = attributes["label"]
    warn(parsed, mutual)
    warn(parsed, moving)
    if reader.timed:
        parsed.warnings.append("the graph changes in time; all nodes and edges are read together")
    parsed.notes += ["the hierarchy of nodes is not kept"] * bool(reader.groups)
    for v, named in reader.groups.items():
        if groups := [g for g in dict.fromkeys(named) if g in reader.nodes and g != v]:
            parsed.parents[v] = groups[0]
            parsed.unhonoured += ["a node's further parents"] * (len(groups) > 1)
    if not reader.type and any(e.tag == "edge" and not e.type for e in reader.elements):
        parsed.notes.append("no defaultedgetype, so see --directed")
    return parsed
