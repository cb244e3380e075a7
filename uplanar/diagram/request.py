"""What a graph's attributes ask of the layout."""

import re
from dataclasses import dataclass
from typing import Any

from ..geometry.plane import Size
from .graphviz.measuring import Measures
from .layout.model import Cluster, LayoutEdge, LayoutGraph, LayoutNode, Port
from .styled import Attributes, Html, StyledGraph, flag, number, visible
from .units import in_points

_COMPASS = {
    **{"n": (0, 1), "e": (1, 0), "s": (0, -1), "w": (-1, 0)},
    **{"ne": (1, 1), "se": (1, -1), "sw": (-1, -1), "nw": (-1, 1)},
}
_FLOWS = {"TB": (0, -1), "BT": (0, 1), "LR": (1, 0), "RL": (-1, 0)}
_RANKS = ("same", "min", "max", "source", "sink")
_SPLINES = {"line": "line", "polyline": "polyline", "ortho": "ortho"}
_MOST_MINLEN = 100
_UNMERGED = "label", "xlabel", "headlabel", "taillabel", "lhead", "ltail", "samehead", "sametail"
_LOOKS = "color", "style", "penwidth", "dir", "arrowhead", "arrowtail"
_MARKUP = re.compile("<[^<>]*>")
_NUMBERED = re.compile("([^0-9]*)([0-9]{1,9})")


@dataclass(eq=False, repr=False)
class Request:
    """What is asked of the layout, and what could not be put in its terms."""

    graph: LayoutGraph
    subgraphs: list[int]  # the one that each cluster is
    unhonoured: list[str]


def padded(size: Size) -> Size:
    """The room that dot gives the label of a graph or cluster."""
    return size[0] + 16, size[1] + 8


def stretches(attributes: Attributes) -> bool:
    """Whether ``ratio`` would make ``neato -n2`` move the nodes and drop the routes."""
    if attributes.get("ratio") in ("fill", "expand"):
        return bool(attributes.get("size"))
    return number(attributes, "ratio", 0, 0, 1) > 0


def has_routes(graph: StyledGraph) -> bool:
    return graph.attributes.get("splines", "true").lower() not in ("", "none")


def request(graph: StyledGraph, measures: Measures) -> Request:
    index = {v: i for i, v in enumerate(graph.nodes)}
    settings, (pins, levels) = graph.attributes, in_points(graph)
    nodes = [
        LayoutNode(
            *size,
            pin=pins.get(v),
            level=levels.get(v),
            group=str(attributes.get("group", "")),
            visible=visible(attributes),
            round=outline.within_ellipse(*size),
        )
        for (v, attributes), size, outline in zip(
            graph.nodes.items(), measures.sizes, measures.outlines
        )
    ]
    edges = [
        LayoutEdge(
            index[edge.tail],
            index[edge.head],
            measures.labels.get(("edge", i, "label")),
            _port(measures, edge.tail, index[edge.tail], edge.attributes.get("tailport", "")),
            _port(measures, edge.head, index[edge.head], edge.attributes.get("headport", "")),
            minlen=int(number(edge.attributes, "minlen", 1, 0, _MOST_MINLEN)),
            weight=number(edge.attributes, "weight", 1, 0, 1e6),
            constraint=flag(edge.attributes, "constraint", True),
            visible=visible(edge.attributes),
            directed=edge.directed,
            arrowless=_is_arrowless(graph, edge.attributes),
            look=_look(edge.attributes) if flag(settings, "concentrate", False) else None,
            reshaped=any(map(edge.attributes.get, ("lhead", "ltail", "samehead", "sametail"))),
        )
        for i, edge in enumerate(graph.edges)
    ]
    rankdir: Any = _rankdir(graph)
    splines: Any = _SPLINES.get(settings.get("splines", "").lower(), "spline")
    asked = LayoutGraph(
        nodes,
        edges,
        orders=_orders(graph, index),
        rankdir=rankdir,
        nodesep=72 * number(settings, "nodesep", 0.25, 0.02, 100),
        ranksep=72 * number(settings, "ranksep", 0.5, 0.02, 100),
        equal_ranks="equally" in settings.get("ranksep", ""),
        splines=splines if flag(settings, "splines", True) else "line",
    )
    found = Request(asked, [], _unhonoured(graph))
    _add_clusters(found, graph, measures, index)
    _add_ranks(found, graph, index)
    return found


def _unhonoured(graph: StyledGraph) -> list[str]:
    own = graph.attributes
    wishes = {
        "layout": own.get("layout", "") not in ("", "dot"),
        "ratio": stretches(own) or (own.get("ratio") == "compress" and bool(own.get("size"))),
        "splines": own.get("splines", "").lower() == "curved",
        "TBbalance": bool(own.get("TBbalance")),
        "page": bool(own.get("page")),
        "viewport": bool(own.get("viewport")),
    }
    found = [f"{key}={own[key][:20]}" for key, asked in wishes.items() if asked]
    found += ["_background"] * bool(own.get("_background"))
    if any(number(e.attributes, "minlen", 1, 0, 1e9) > _MOST_MINLEN for e in graph.edges):
        found.append(f"minlen above {_MOST_MINLEN}")
    return found


def _is_arrowless(graph: StyledGraph, own: Attributes) -> bool:
    way = own.get("dir") or ("forward" if graph.directed else "none")
    ends = {"forward": ["arrowhead"], "back": ["arrowtail"], "none": []}
    return all(own.get(end) == "none" for end in ends.get(way, ["arrowhead", "arrowtail"]))


def _look(own: Attributes) -> str | None:
    """What edges must have in common to merge. One with a label or a special end stays apart."""
    if not visible(own) or any(map(own.get, _UNMERGED)):
        return None
    return repr([own.get(key, "") for key in _LOOKS])


def _series(title: str) -> tuple[str, int] | None:
    """The words before a title's first number, and that number, as in "Step 2: build"."""
    words = _MARKUP.sub("", title) if isinstance(title, Html) else title
    match = _NUMBERED.match(words)
    return (match[1], int(match[2])) if match else None


def _port(measures: Measures, v: str, i: int, text: str) -> Port | None:
    name, _, compass = text.partition(":")
    if field := measures.fields.get((v, name)):
        if compass not in _COMPASS:
            return field
        dx, dy = _COMPASS[compass]
        (x, y), (width, height) = field.offset, field.size
        return Port((x + dx * width / 2, y + dy * height / 2), (dx, dy))
    if way := _COMPASS.get(compass) or _COMPASS.get(name):
        width, height = measures.sizes[i]
        return Port(measures.outlines[i].border(way[0] * width, way[1] * height), way)
    return None


def _rankdir(graph: StyledGraph) -> str:
    """Unless the graph says, it is top-down, or the way that most edges between pins run."""
    if (stated := graph.attributes.get("rankdir", "")) in _FLOWS:
        return stated
    pins = graph.pins
    steps = [
        (pins[e.head][0] - pins[e.tail][0], pins[e.head][1] - pins[e.tail][1])
        for e in graph.edges
        if e.directed and e.tail in pins and e.head in pins
    ]
    return max(_FLOWS, key=lambda k: sum(x * _FLOWS[k][0] + y * _FLOWS[k][1] > 0 for x, y in steps))


def _orders(graph: StyledGraph, index: dict[str, int]) -> list[tuple[int, list[int]]]:
    """As in dot, the graph's ``ordering`` beats a subgraph's, and that a node's."""
    wanted = {v: own["ordering"] for v, own in graph.nodes.items() if own.get("ordering")}
    for subgraph in reversed(graph.subgraphs):
        if way := subgraph.attributes.get("ordering"):
            wanted |= dict.fromkeys(subgraph.members, way)
    if way := graph.attributes.get("ordering"):
        wanted = dict.fromkeys(graph.nodes, way)
    lists: dict[str, list[int]] = {}
    for i, edge in enumerate(graph.edges):
        for v, way in ((edge.tail, "out"), (edge.head, "in")):
            if wanted.get(v) == way and edge.tail != edge.head:
                lists.setdefault(v, []).append(i)
    return [(index[v], edges) for v, edges in (*lists.items(), *graph.orders) if len(edges) > 1]


def _add_clusters(
    found: Request, graph: StyledGraph, measures: Measures, index: dict[str, int]
) -> None:
    """A node that is in two clusters, neither inside the other, stays in the first."""
    is_off = graph.attributes.get("clusterrank") in ("none", "global")
    if is_off and not flag(graph.attributes, "newrank", False):  # dot's new ranking ignores it
        return
    clusters, nodes = found.graph.clusters, found.graph.nodes
    enclosing: dict[int | None, int | None] = {None: None}  # the cluster of each subgraph
    shared = []
    for i, subgraph in enumerate(graph.subgraphs):
        parent = enclosing[i] = enclosing[subgraph.parent]
        if not subgraph.is_cluster:
            continue
        enclosing[i], own = len(clusters), subgraph.attributes
        for v in subgraph.members:
            if nodes[index[v]].cluster == parent:
                nodes[index[v]].cluster = len(clusters)
            else:
                shared.append(v)
        size = measures.labels.get(("subgraph", i, "label"))
        side: Any = "".join(re.findall("^[lr]", own.get("labeljust", ""))) or "c"
        # As in dot, the sides turn over with the picture.
        top = own.get("labelloc", "").startswith("b") == (found.graph.rankdir == "BT")
        margin = number(own, "margin", 8, 0, 1000)
        clusters.append(Cluster(parent, size and padded(size), top, side, margin))
        clusters[-1].series = _series(own.get("label", ""))
        clusters[-1].label_slides = not own.get("labeljust")
        direction: Any = own.get("direction")
        clusters[-1].rankdir = direction if direction in _FLOWS else None
        found.subgraphs.append(i)
    if flag(graph.attributes, "compound", False):
        named = {graph.subgraphs[i].name: c for c, i in enumerate(found.subgraphs)}
        for edge, styled in zip(found.graph.edges, graph.edges):
            edge.boxes = (*(named.get(styled.attributes.get(k, "")) for k in ("ltail", "lhead")),)
    if shared:
        found.unhonoured.append(f"a node in two clusters, such as {shared[0][:40]!r}")


def _add_ranks(found: Request, graph: StyledGraph, index: dict[str, int]) -> None:
    for subgraph in graph.subgraphs:
        kind: Any = subgraph.attributes.get("rank")
        if kind not in _RANKS or not subgraph.members:
            continue
        outer = graph if subgraph.parent is None else graph.subgraphs[subgraph.parent]
        is_inherited = subgraph.is_cluster and outer.attributes.get("rank") == kind
        if is_inherited and not _keeps_inherited_rank(graph, kind, set(subgraph.members)):
            continue
        members, around = [index[v] for v in subgraph.members], subgraph.parent
        while around is not None and around not in found.subgraphs:
            around = graph.subgraphs[around].parent
        if around is None or kind == "same":
            found.graph.ranks.append((kind, members))
        else:
            found.graph.cluster_ranks.append((found.subgraphs.index(around), kind, members))


def _keeps_inherited_rank(graph: StyledGraph, kind: str, members: set[str]) -> bool:
    """After a stray ``rank=same`` at the top, dot still ranks the edges within a cluster."""
    return kind == "same" and (
        flag(graph.attributes, "newrank", False)
        or not any(e.tail != e.head and {e.tail, e.head} <= members for e in graph.edges)
    )
