"""The nodes and clusters that a reader expects to find on one row, or laid out alike."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from itertools import pairwise

from ....graph.traversal import groups
from ....model.components import component_labels
from ..cycles.acyclic import AcyclicGraph
from ..parts import LayoutPart


def alike(keyed: Iterable[tuple[Hashable, int]]) -> list[list[int]]:
    """The groups of two or more that have one key."""
    found = defaultdict(list)
    for key, member in keyed:
        found[key].append(member)
    return [members for members in found.values() if len(members) > 1]


def twin_nodes(acyclic: AcyclicGraph) -> list[list[int]]:
    """Those with the same neighbours before them, and the same after."""
    near: list[set[tuple[int, int, bool]]] = [set() for _ in acyclic.tier]
    for bundle in acyclic.bundles:
        if bundle.binding:
            near[bundle.tail].add((bundle.head, bundle.minlen, True))
            near[bundle.head].add((bundle.tail, bundle.minlen, False))
    return alike((frozenset(own), v) for v, own in enumerate(near) if own)


def with_twins_level(acyclic: AcyclicGraph, rank: list[int]) -> AcyclicGraph:
    """The twin nodes that share one of these ranks are tied together as by ``rank=same``."""
    level = [each for twins in twin_nodes(acyclic) for each in alike((rank[v], v) for v in twins)]
    ties = ((acyclic.tier[u], acyclic.tier[v]) for each in level for u, v in pairwise(each))
    merged = component_labels(acyclic.tiers, ties)
    return replace(
        acyclic,
        tier=[merged[t] for t in acyclic.tier],
        steps=[(merged[u], merged[v], least) for u, v, least in acyclic.steps],
        fixed=acyclic.fixed.union(*level),
    )


def twin_clusters(part: LayoutPart) -> list[list[list[int]]]:
    """The members of each cluster, for groups of clusters whose edges are written alike."""
    members = groups(part.cluster, len(part.clusters))
    number = {v: i for own in members for i, v in enumerate(own)}
    inner: list[set[tuple[int, int]]] = [set() for _ in members]
    for edge in part.edges:
        if (c := part.cluster[edge.tail]) == part.cluster[edge.head]:
            inner[c].add((number[edge.tail], number[edge.head]))
    shapes = (((len(members[c]), frozenset(own)), c) for c, own in enumerate(inner) if c and own)
    return [[members[c] for c in twins] for twins in alike(shapes)]


def earlier_rows(part: LayoutPart) -> list[list[int]]:
    """The nodes of an earlier picture, by the rows that they had there."""
    rows: list[list[int]] = []
    end = float("-inf")
    for depth, v in sorted(
        (node.earlier[1], v) for v, node in enumerate(part.nodes) if node.earlier
    ):
        if depth > end:
            rows.append([])
            end = depth + part.nodes[v].height / 2
        rows[-1].append(v)
    return rows
