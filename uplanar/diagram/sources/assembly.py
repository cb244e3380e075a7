"""Building a styled graph from a format other than DOT, with its own names and groups."""

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...errors import InputError
from ...formats.parsed import MOST_NESTING
from ..graphviz.safety import legible
from ..styled import Attributes, StyledEdge, StyledGraph, Subgraph, literal

# What DOT cannot hold in a name, or Graphviz would not keep.
_NOT_IN_NAME = re.compile(r'^%|\\(?=["\r\n]|\Z)')


class SourceEdge(NamedTuple):
    """An edge between the source's own vertices or groups."""

    tail: Hashable
    head: Hashable
    directed: bool
    attributes: Attributes


@dataclass(eq=False, repr=False)
class Looks:
    """A source's edges and groups, and all its looks in Graphviz's terms."""

    graph: Attributes = field(default_factory=dict)
    nodes: dict[Hashable, Attributes] = field(default_factory=dict)
    edges: list[SourceEdge] = field(default_factory=list)
    groups: dict[Hashable, Attributes] = field(default_factory=dict)
    parents: dict[Hashable, Hashable] = field(default_factory=dict)  # of nodes and of groups
    unhonoured: list[str] = field(default_factory=list)
    data: dict[Hashable, Attributes] = field(default_factory=dict)  # named attributes, as text


@dataclass(frozen=True)
class Named:
    """A group that its members name, which is no node even if one is called the same."""

    name: str

    def __str__(self) -> str:
        return self.name


def assemble(vertices: Iterable[Hashable], looks: Looks) -> StyledGraph:
    """A vertex that is a group with members becomes its box, and edges end on that."""
    graph = StyledGraph(attributes=dict(looks.graph), unhonoured=list(looks.unhonoured))
    graph.directed = not looks.edges or any(edge.directed for edge in looks.edges)
    if _break_circles(looks.parents):
        graph.unhonoured.append("groups that contain each other")
    filled = set(looks.parents.values())
    names: dict[Hashable, str] = {}
    for v in dict.fromkeys([*vertices, *looks.groups]):
        if v not in filled and not isinstance(v, Named):
            names[v] = _add_node(graph, v, looks)
    graph.data = {names[v]: own for v, own in looks.data.items() if v in names}
    clusters = _add_clusters(graph, looks, names)
    ends = _Ends(graph, names, clusters, looks)
    for u, v, directed, own in looks.edges:
        if graph.directed and not directed:
            own.setdefault("dir", "none")
        graph.edges.append(StyledEdge(*ends.of(u, v, own), own, directed))
    return graph


def _break_circles(parents: dict[Hashable, Hashable]) -> bool:
    """Whether there were any."""
    count = len(parents)
    walk: dict[Hashable, int] = {}  # in which each was first met
    for i, v in enumerate(list(parents)):
        while v in parents and walk.setdefault(v, i) == i:
            v = parents.pop(v) if walk.get(parents[v]) == i else parents[v]
            if walk.get(v) == i:
                break
    return len(parents) < count


def _add_node(graph: StyledGraph, v: Hashable, looks: Looks) -> str:
    name = _NOT_IN_NAME.sub("_", legible(str(v)))
    while name in graph.nodes:
        name += "'"
    own = dict(looks.nodes.get(v, {}))
    if v in looks.groups:
        own = {"shape": "box"} | looks.groups[v]
    if name != str(v) or literal(name) != name:
        own.setdefault("label", literal(str(v)))
    graph.nodes[name], graph.keys[name] = own, v
    return name


def _add_clusters(
    graph: StyledGraph, looks: Looks, names: dict[Hashable, str]
) -> dict[Hashable, Subgraph]:
    places: dict[Hashable, int] = {}
    taken: set[str] = set()
    for v, name in names.items():
        chain = [v]
        while chain[-1] in looks.parents:
            chain.append(looks.parents[chain[-1]])
            if len(chain) > MOST_NESTING:
                raise InputError(f"groups are nested deeper than the limit of {MOST_NESTING}")
        parent = None
        for group in reversed(chain[1:]):
            if group not in places:
                places[group] = len(graph.subgraphs)
                title = "cluster_" + _NOT_IN_NAME.sub("_", legible(str(group)))
                while title in taken:
                    title += "'"
                taken.add(title)
                own = {"label": literal(str(group))} | looks.groups.get(group, {})
                graph.subgraphs.append(Subgraph(title, parent, own))
            parent = places[group]
            graph.subgraphs[parent].members.append(name)
    return {group: graph.subgraphs[i] for group, i in places.items()}


class _Ends:
    """Graphviz has no edge to a cluster, but can cut one to a member short at the box."""

    def __init__(
        self,
        graph: StyledGraph,
        names: dict[Hashable, str],
        clusters: dict[Hashable, Subgraph],
        looks: Looks,
    ) -> None:
        self._graph, self._names, self._clusters, self._looks = graph, names, clusters, looks
        self._chosen: dict[tuple[Hashable, int], str] = {}
        self._stand_ins: dict[Hashable, str] = {}

    def of(self, u: Hashable, v: Hashable, attributes: Attributes) -> tuple[str, str]:
        ends = []
        for side, (end, other, key) in enumerate(((u, v, "ltail"), (v, u, "lhead"))):
            if end in self._clusters and (end == other or end in self._around(other)):
                ends.append(self._stand_in(end))
                continue
            ends.append(self._member(end, side))
            if end in self._clusters:
                self._graph.attributes["compound"] = "true"
                attributes[key] = self._clusters[end].name or ""
        return ends[0], ends[1]

    def _around(self, v: Hashable) -> list[Hashable]:
        groups = []
        while v in self._looks.parents:
            groups.append(v := self._looks.parents[v])
        return groups

    @cached_property
    def _inner_edges(self) -> dict[Hashable, list[tuple[Hashable, Hashable]]]:
        inner: dict[Hashable, list[tuple[Hashable, Hashable]]] = {}
        for u, v, *_ in self._looks.edges:
            for group in set(self._around(u)).intersection(self._around(v)) if u != v else ():
                inner.setdefault(group, []).append((u, v))
        return inner

    def _stand_in(self, group: Hashable) -> str:
        """No edge within a box can be cut short at it, and one to a member would be false."""
        if group not in self._stand_ins:
            self._stand_ins[group] = name = _add_node(self._graph, group, self._looks)
            self._graph.nodes[name] |= {"style": "rounded,dashed", "height": "0.3"}
            around: Subgraph | None = self._clusters[group]
            while around:
                around.members.append(name)
                around = None if around.parent is None else self._graph.subgraphs[around.parent]
            self._graph.unhonoured.append(
                "a group's edges to itself or to its members, which end on a node with its name"
            )
        return self._stand_ins[group]

    def _member(self, end: Hashable, side: int) -> str:
        """One of the last members for an edge that leaves, and of the first for one that enters."""
        if end in self._names:
            return self._names[end]
        if (end, side) not in self._chosen:
            after: dict[str, list[str]] = {}
            for u, v in self._inner_edges.get(end, ()):
                after.setdefault(self._member(u, 0), []).append(self._member(v, 1))
            first, last = _farthest_apart(self._clusters[end].members, after)
            self._chosen[end, 0], self._chosen[end, 1] = last, first
        return self._chosen[end, side]


def _farthest_apart(members: list[str], after: dict[str, list[str]]) -> tuple[str, str]:
    """A member that no edge enters, and the farthest from it, if possible one that none leaves."""
    entered = {v for heads in after.values() for v in heads}
    levels = [{v: v for v in members if v not in entered} or {members[0]: members[0]}]
    origin = dict(levels[0])  # of each member that the breadth-first search has reached
    while later := {w: origin[v] for v in levels[-1] for w in after.get(v, ()) if w not in origin}:
        levels.append(later)
        origin |= later
    sinks = ([v for v in level if v not in after] for level in levels[:0:-1])
    farthest = next(filter(None, sinks), list(levels[-1]))
    last = farthest[len(farthest) // 2]
    return origin[last], last


def turned(attributes: Attributes) -> Attributes:
    """The same looks for the edge that runs the other way."""
    other = {"head": "tail", "tail": "head"}
    swapped = {
        re.sub("head|tail", lambda match: other[match[0]], key): value
        for key, value in attributes.items()
    }
    if swapped.get("dir") in ("back", "forward"):
        swapped["dir"] = "forward" if swapped["dir"] == "back" else "back"
    return swapped
