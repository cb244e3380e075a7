"""Turning an edge so that a box is not stretched round ranks on which it has nothing.

That happens where the flow leaves a box and comes back to it much later. The edge by which it
comes back then closes a loop among the boxes, although not among the nodes. A box that the flow
visits more than twice is taken for a lane, and stays. Each try solves the ranks once more.
"""

from dataclasses import replace
from itertools import pairwise

from ..cycles.acyclic import AcyclicGraph
from ..tuning import layering as tuning
from .assignment import shortest_ranks

Ranked = tuple[AcyclicGraph, list[int]]


def with_tight_boxes(acyclic: AcyclicGraph) -> Ranked:
    """The graph, perhaps with a few more edges turned, and its shortest ranks."""
    part, rank = acyclic.part, shortest_ranks(acyclic)
    tries = tuning.HOLLOW_EDGES // max(len(part.edges), 1) if part.for_clarity else 0
    gaps = _gaps(acyclic, rank) if tries else []
    for c in range(1, len(gaps)):
        if not tries or len(gaps[c]) != 1 or len(gaps[c][0]) < tuning.HOLLOW_RANKS:
            continue
        returning = _returning(acyclic, rank, c, gaps[c][0].start)
        if not 0 < len(returning) <= tuning.MOST_RETURNING:
            continue
        tries -= 1
        other = replace(acyclic, bundles=[replace(bundle) for bundle in acyclic.bundles])
        for i in returning:
            other.bundles[i].reverse()
        new_gaps = _gaps(other, new_rank := shortest_ranks(other))
        if _empty(gaps) - _empty(new_gaps) >= tuning.HOLLOW_RANKS * len(returning):
            acyclic, rank, gaps = other, new_rank, new_gaps
    return acyclic, rank


def _gaps(acyclic: AcyclicGraph, rank: list[int]) -> list[list[range]]:
    """By cluster: the stretches of ranks between its members."""
    part = acyclic.part
    taken: list[set[int]] = [set() for _ in part.clusters]
    for r, inner in zip(rank, part.cluster):
        for c in part.around(inner):
            taken[c].add(r)
    return [[range(a + 1, b) for a, b in pairwise(sorted(own)) if b > a + 1] for own in taken]


def _empty(gaps: list[list[range]]) -> int:
    return sum(len(gap) for own in gaps for gap in own)


def _returning(acyclic: AcyclicGraph, rank: list[int], c: int, gap: int) -> list[int]:
    """The bundles that enter a cluster from the first rank of its gap on.

    No way from there into its later members is left once all are turned, so no cycle arises. There
    are none if a rank constraint holds one of those members.
    """
    later = {v for v in acyclic.part.contents(c) if rank[v] > gap}
    stepped = {t for step in acyclic.steps for t in step[:2]}
    if any(v in acyclic.fixed or acyclic.tier[v] in stepped for v in later):
        return []
    return [
        i
        for i, each in enumerate(acyclic.bundles)
        if each.binding and each.head in later and each.tail not in later and rank[each.tail] >= gap
    ]
