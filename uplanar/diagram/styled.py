"""A graph with its looks, in Graphviz's terms, whatever format it came from."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from math import isfinite

from ..formats.languages.dot_writing import Html as Html
from ..formats.languages.dot_writing import literal as literal

Attributes = dict[str, str]

_NUMBER = re.compile(r"\s*[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


@dataclass(eq=False, repr=False)
class StyledEdge:
    """Its ends are the names of nodes."""

    tail: str
    head: str
    attributes: Attributes = field(default_factory=dict)
    directed: bool = True  # whether it should run from tail to head, whatever its arrowheads
    subgraph: int | None = None  # the one in which it is written


@dataclass(eq=False, repr=False)
class Subgraph:
    """Any that DOT has, of which only some are clusters."""

    name: str | None
    parent: int | None = None  # comes earlier in the list
    attributes: Attributes = field(default_factory=dict)  # with those that it inherits
    members: list[str] = field(default_factory=list)  # with those of the subgraphs inside it
    node_defaults: Attributes = field(default_factory=dict)
    edge_defaults: Attributes = field(default_factory=dict)

    @property
    def is_cluster(self) -> bool:
        named = (self.name or "")[:7].lower() == "cluster"
        return named or flag(self.attributes, "cluster", False)


@dataclass(eq=False, repr=False)
class StyledGraph:
    """Each node and edge has all its attributes. The defaults only keep written DOT short."""

    name: str | None = None
    directed: bool = True
    strict: bool = False
    attributes: Attributes = field(default_factory=dict)
    nodes: dict[str, Attributes] = field(default_factory=dict)
    edges: list[StyledEdge] = field(default_factory=list)
    subgraphs: list[Subgraph] = field(default_factory=list)
    node_defaults: Attributes = field(default_factory=dict)
    edge_defaults: Attributes = field(default_factory=dict)
    # What DOT has no words for.
    pins: dict[str, tuple[float, float]] = field(default_factory=dict)  # in the source's unit
    levels: dict[str, float] = field(default_factory=dict)  # heights, in the same unit
    orders: list[tuple[str, list[int]]] = field(default_factory=list)  # a node, and edges at it
    keys: dict[str, Hashable] = field(default_factory=dict)  # the caller's own node for a name
    data: dict[str, Attributes] | None = None  # the nodes' named attributes, as text
    warnings: list[str] = field(default_factory=list)  # of guesses in reading
    unhonoured: list[str] = field(default_factory=list)

    def restyle(self, graph: Attributes, node: Attributes, edge: Attributes) -> None:
        """Set attributes of the graph, and of the nodes and edges that lack their own."""
        self.attributes |= graph
        for subgraph in self.subgraphs:
            subgraph.attributes |= {
                key: value
                for key, value in graph.items()
                if key.startswith("font") and key not in subgraph.attributes
            }
        for defaults, given, owners in (
            (self.node_defaults, node, list(self.nodes.values())),
            (self.edge_defaults, edge, [each.attributes for each in self.edges]),
        ):
            for key, value in given.items():
                for own in owners:
                    if own.get(key) in (None, defaults.get(key)):
                        own[key] = value
                defaults[key] = value


def number(attributes: Attributes, key: str, default: float, least: float, most: float) -> float:
    """As Graphviz reads one: whatever follows the digits is ignored."""
    match = _NUMBER.match(attributes.get(key, ""))
    if not match or not isfinite(value := float(match[0])):
        return default
    return min(max(value, least), most)


def words(text: str) -> set[str]:
    return set(text.split())


def flag(attributes: Attributes, key: str, default: bool) -> bool:
    value = attributes.get(key, "").lower()
    if digits := re.match("[0-9]+", value):
        return bool(digits[0].strip("0"))
    return {"true": True, "yes": True, "false": False, "no": False}.get(value, default)


def visible(attributes: Attributes) -> bool:
    return "invis" not in attributes.get("style", "")


def expanded(text: str, meanings: dict[str, str]) -> str:
    """With escapes such as ``\\N`` replaced. Those not in ``meanings`` stay."""
    if not isinstance(text, Html):
        return _ESCAPE.sub(lambda match: meanings.get(match[1], match[0]), text)
    safe = {
        key: value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        for key, value in meanings.items()
    }
    return Html(expanded(str(text), {k: v.replace('"', "&quot;") for k, v in safe.items()}))


def edge_escapes(graph: StyledGraph, edge: StyledEdge) -> dict[str, str]:
    tail, head = (
        ":".join(filter(None, (end, edge.attributes.get(port))))
        for end, port in ((edge.tail, "tailport"), (edge.head, "headport"))
    )
    whole = f"{tail}{'->' if graph.directed else '--'}{head}"
    return {"T": edge.tail, "H": edge.head, "E": whole, "G": graph.name or ""}
