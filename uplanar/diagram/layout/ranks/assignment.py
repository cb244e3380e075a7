"""Ranks with short edges and low clusters."""

from collections import Counter
from collections.abc import Sequence

from ....graph.differences import Differences
from ..cycles.acyclic import AcyclicGraph, Bundle
from ..tuning import layering as tuning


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
            program.prefer(v, u, 0, max(1, round(tuning.RANK_UNIT * bundle.weight)))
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
    values = rank_program(acyclic).lowest()
    rank = [values[t] for t in acyclic.tier]
    _balance(acyclic, rank)
    return rank


def _balance(acyclic: AcyclicGraph, rank: list[int]) -> None:
    """Move each node whose rank makes no difference to the narrowest one that it can take."""
    part = acyclic.part
    entering: list[list[Bundle]] = [[] for _ in rank]
    leaving: list[list[Bundle]] = [[] for _ in rank]
    held = set(acyclic.fixed)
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
