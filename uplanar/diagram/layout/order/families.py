"""The left-to-right orders that nobody asked for in so many words, but that a reader expects.

A *family* is a set of nodes, or of clusters, with such an order. Each pair of them that shares a
row the other way round has a price. Nothing is in two families.
"""

from typing import NamedTuple

from ..cycles.acyclic import AcyclicGraph
from ..parts import LayoutPart
from ..ranks.peers import alike
from ..tuning import layering as tuning


class OrderedPeers(NamedTuple):
    members: list[int]  # items of the rows, from low x to high
    price: int


def families(acyclic: AcyclicGraph, rank: list[int], first_border: int) -> list[OrderedPeers]:
    part = acyclic.part
    if not part.for_clarity:
        return []
    earlier = sorted((node.earlier, v) for v, node in enumerate(part.nodes) if node.earlier)
    found = [
        OrderedPeers(row, tuning.EARLIER_ORDER) for row in alike((rank[v], v) for _, v in earlier)
    ]
    found += _siblings(acyclic, rank)
    if not earlier:
        for clusters, price in _sibling_clusters(part):
            found.append(OrderedPeers([first_border + 2 * c for c in clusters], price))
    return found


def _siblings(acyclic: AcyclicGraph, rank: list[int]) -> list[OrderedPeers]:
    """In the written order: the children of each node, and the nodes that are nobody's.

    A node with several parents is the child of the first of the nearest.
    """
    part = acyclic.part
    parent: dict[int, int] = {}
    for bundle in sorted(acyclic.bundles, key=lambda each: (-rank[each.tail], each.tail)):
        if bundle.binding and rank[bundle.tail] < rank[bundle.head]:
            parent.setdefault(bundle.head, bundle.tail)
    free = (v for v, node in enumerate(part.nodes) if not (node.earlier or node.pin))
    ordered = {v for v, _ in part.orders}
    keyed = (
        ((part.cluster[v], rank[v], parent.get(v)), v) for v in free if parent.get(v) not in ordered
    )
    return [
        OrderedPeers(nodes[:: part.reading], tuning.SIBLING_ORDER // len(nodes) or 1)
        for nodes in alike(keyed)
    ]


def _sibling_clusters(part: LayoutPart) -> list[OrderedPeers]:
    """By their numbers if their titles have some, and otherwise as they are written."""
    parents = {c: each.parent for c, each in enumerate(part.clusters) if c}
    titles = ((part.graph.clusters[part.cluster_names[c]].series, c) for c in parents)
    numbered = sorted((title, c) for title, c in titles if title)
    series = alike(((parents[c], words), c) for (words, _), c in numbered)
    in_series = {c for each in series for c in each}
    rest = alike((parent, c) for c, parent in parents.items() if c not in in_series)
    return [OrderedPeers(each[:: part.reading], tuning.SERIES_ORDER) for each in series] + [
        OrderedPeers(each[:: part.reading], tuning.CLUSTER_ORDER // len(each) or 1) for each in rest
    ]


def family_tables(found: list[OrderedPeers], items: int) -> dict[str, list[int]]:
    """For the kernel. An item that is in several stays in the last."""
    family, turn, inversion = [-1] * items, [0] * items, [0] * items
    for number, (members, price) in enumerate(found):
        for place, item in enumerate(members):
            family[item], turn[item], inversion[item] = number, place, price
    return {"family": family, "turn": turn, "inversion": inversion}
