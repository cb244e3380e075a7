"""The geometry of a diagram as JSON's lists and objects."""

from typing import Any

from .placement import Placement
from .styled import StyledGraph, visible

DIGITS = 2  # after the point, as in Graphviz's own output


def cluster_names(graph: StyledGraph, found: Placement) -> dict[int, str]:
    """DOT lets a cluster have no name, or that of one elsewhere."""
    owners: dict[str, int] = {}
    for i in found.clusters:
        name = graph.subgraphs[i].name or "cluster"
        while owners.setdefault(name, i) != i:
            name += f"_{i}"
    return {i: name for name, i in owners.items()}


def geometry(graph: StyledGraph, found: Placement, turned: list[bool]) -> dict[str, Any]:
    names = cluster_names(graph, found)
    ids = {v: own if isinstance(own := graph.keys.get(v), str) else v for v in graph.nodes}
    if len(set(ids.values())) < len(ids):
        ids = {v: v for v in ids}

    def labels(owner: str, i: int, *kinds: str) -> dict[str, Any]:
        boxes = ((kind, found.labels.get((owner, i, kind))) for kind in kinds)
        return {kind: _rounded(box) for kind, box in boxes if box}

    def enclosing(i: int | None) -> str | None:
        while i is not None and i not in names:
            i = graph.subgraphs[i].parent
        return None if i is None else names[i]

    return {
        "box": _rounded(found.box),
        "labels": labels("graph", 0, "label"),
        "nodes": [
            {
                "id": ids[v],
                "position": _rounded(found.positions[i]),
                "size": _rounded(found.sizes[i]),
                "visible": visible(attributes),
                "cluster": enclosing(found.homes[i]),
                "labels": labels("node", i, "xlabel"),
            }
            for i, (v, attributes) in enumerate(graph.nodes.items())
        ],
        "edges": [
            {
                "source": ids[edge.tail],
                "target": ids[edge.head],
                "curve": list(map(_rounded, line.curve)),
                "source_tip": line.tips[0] and _rounded(line.tips[0]),
                "target_tip": line.tips[1] and _rounded(line.tips[1]),
                "turned": turned[i],
                "visible": visible(edge.attributes),
                "labels": labels("edge", i, "label", "xlabel", "taillabel", "headlabel"),
            }
            for i, edge in enumerate(graph.edges)
            for line in [found.line(i)]
        ],
        "clusters": [
            {
                "id": name,
                "box": _rounded(found.clusters[i]),
                "parent": enclosing(graph.subgraphs[i].parent),
                "labels": labels("subgraph", i, "label"),
            }
            for i, name in names.items()
        ],
    }


def _rounded(values: tuple[float, ...]) -> list[float]:
    return [round(value, DIGITS) + 0.0 for value in values]  # the sum turns -0.0 into 0.0
