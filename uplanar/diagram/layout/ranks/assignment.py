"""Ranks with short edges and low clusters."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ....graph.differences import Differences
from ..cycles.acyclic import AcyclicGraph, Bundle
from ..tuning import layering as tuning
from .peers import earlier_rows, twin_clusters, twin_nodes


def rank_program(acyclic: AcyclicGraph, flipped: Sequence[bool] = ()) -> Differences:
    """Its first variables are the tiers. ``flipped`` tells which bundles run from head to tail."""
    part, tier = acyclic.part, acyclic.tier
    program = Differences(acyclic.tiers)
    for step in acyclic.steps:
        program.require(*step)
    for i, bundle in enumerate(acyclic.bundles):
        u, v = tier[bundle.tail], tier[bundle.head]
        if flipped and flipped[i]:
            u, v = v, u
        if bundle.binding:
            program.require(u, v, bundle.minlen)
            is_inner = part.for_clarity and part.common_cluster(bundle.tail, bundle.head)
            weight = bundle.weight * (tuning.INNER_EDGE if is_inner else 1)
            program.prefer(v, u, 0, max(1, round(tuning.RANK_UNIT * weight)))
        elif bundle.surplus:
            program.prefer(*((u, v) if bundle.surplus > 0 else (v, u)), 0, 1)
    spans = [(program.variable(), program.variable()) for _ in part.clusters[1:]]
    inside = [(c, tier[v], tier[v]) for v, c in enumerate(part.cluster)]
    inside += ((each.parent, *span) for each, span in zip(part.clusters[1:], spans))
    for c, top, bottom in inside:
        if c:
            program.require(spans[c - 1][0], top, 0)
            program.require(bottom, spans[c - 1][1], 0)
    for top, bottom in spans:
        program.prefer(bottom, top, 0, tuning.CLUSTER_HEIGHT)
    return program


def shortest_ranks(acyclic: AcyclicGraph) -> list[int]:
    program = rank_program(acyclic)
    if acyclic.part.for_clarity:
        _align_peers(acyclic, program)
    values = program.lowest()
    first = min(values[: acyclic.tiers])
    rank = [values[t] - first for t in acyclic.tier]
    _balance(acyclic, rank)
    return rank


def _align_peers(acyclic: AcyclicGraph, program: Differences) -> None:
    part, tier = acyclic.part, acyclic.tier
    for twins in twin_nodes(acyclic):
        for u, v in pairwise(twins):
            is_together = part.cluster[u] == part.cluster[v]
            price = tuning.PEER_RANK if is_together else tuning.TWIN_RANK
            program.attract(tier[u], tier[v], 0, price)
    for clusters in twin_clusters(part):
        for one, other in pairwise(clusters):
            program.attract(tier[one[0]], tier[other[0]], 0, tuning.TWIN_RANK)
    rows = [(program.variable(), members) for members in earlier_rows(part)]
    for (upper, _), (lower, _) in pairwise(rows):
        program.require(upper, lower, 1)
    for row, members in rows:
        for v in members:
            program.attract(row, tier[v], 0, tuning.EARLIER_RANK)


def is_graded(acyclic: AcyclicGraph, rank: list[int]) -> bool:
    """Whether every edge is as short as it may be, as between generations or in a lattice."""
    return all(rank[b.head] - rank[b.tail] == b.minlen for b in acyclic.bundles if b.binding)


def held_nodes(acyclic: AcyclicGraph, rank: list[int]) -> set[int]:
    """Those whose rank says something, and is not to be given up for fewer crossings."""
    part, held = acyclic.part, set(acyclic.fixed)
    if not part.for_clarity:
        return held
    if is_graded(acyclic, rank):
        return set(range(len(rank)))
    held.update(v for v, node in enumerate(part.nodes) if node.earlier)
    held.update(*twin_nodes(acyclic))
    return held.union(*(members for twins in twin_clusters(part) for members in twins))


def _balance(acyclic: AcyclicGraph, rank: list[int]) -> None:
    """Move each node whose rank makes no difference to the narrowest one that it can take.

    For clarity it stays with its siblings, unless theirs is the widest rank.
    """
    part = acyclic.part
    entering: list[list[Bundle]] = [[] for _ in rank]
    leaving: list[list[Bundle]] = [[] for _ in rank]
    held = held_nodes(acyclic, rank)
    for bundle in acyclic.bundles:
        leaving[bundle.tail].append(bundle)
        entering[bundle.head].append(bundle)
        if not bundle.binding:
            held |= {bundle.tail, bundle.head}
    width: Counter[int] = Counter()
    for v, node in enumerate(part.nodes):
        width[rank[v]] += round(node.width + part.graph.nodesep)
    for v, node in enumerate(part.nodes):
        pulls = [sum(bundle.weight for bundle in each[v]) for each in (entering, leaving)]
        if v not in held and not part.cluster[v] and pulls[0] == pulls[1] > 0:
            first = max(rank[bundle.tail] + bundle.minlen for bundle in entering[v])
            last = min(rank[bundle.head] - bundle.minlen for bundle in leaving[v])
            if not all(bundle.minlen for bundle in (*entering[v], *leaving[v])):
                continue
            if first == last or (part.for_clarity and width[rank[v]] < max(width.values())):
                continue
            own = round(node.width + part.graph.nodesep)
            width[rank[v]] -= own
            rank[v] = min(range(first, last + 1), key=width.__getitem__)
            width[rank[v]] += own


def cluster_spans(acyclic: AcyclicGraph, rank: list[int]) -> tuple[list[int], list[int]]:
    """The first and the last rank of each cluster."""
    clusters = acyclic.part.clusters
    top, bottom = [max(rank)] * len(clusters), [0] * len(clusters)
    for r, c in zip(rank, acyclic.part.cluster):
        top[c], bottom[c] = min(top[c], r), max(bottom[c], r)
    for c in reversed(range(1, len(clusters))):
        parent = clusters[c].parent
        top[parent], bottom[parent] = min(top[parent], top[c]), max(bottom[parent], bottom[c])
    return top, bottom
