"""Borders for rows that were found without regard to the clusters."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection
from itertools import pairwise
from math import fsum

from ..cycles.feedback_arcs import forward_order
from ..ranks.assignment import cluster_spans
from .tables import Layering, Tables


def with_borders(tables: Tables, layering: Layering) -> Layering:
    """Each cluster gathers where its members are. Rows in which they are together keep their order.

    An edge stays in the innermost cluster that holds both its ends.
    """
    part, n = tables.acyclic.part, len(layering.rank)
    chains = [part.around(c) for c in part.cluster]
    chains += ([c for c in chains[u] if c in chains[v]] for u, v in tables.ends)
    shares: list[dict[int, list[float]]] = [defaultdict(list) for _ in part.clusters]
    for r, row in enumerate(layering.rows):
        for i, item in enumerate(row):
            for c in chains[item]:
                shares[c][r].append((i + 0.5) / len(row))
    top, bottom = cluster_spans(tables.acyclic, layering.rank)
    order = _cluster_order(tables, shares)
    rows = []
    for r, row in enumerate(layering.rows):
        contents: dict[int, list[tuple[float, int]]] = defaultdict(list)
        present = [c for c in range(1, len(top)) if top[c] <= r <= bottom[c]]
        for c in present:
            nearest = min(shares[c], key=lambda other: abs(other - r))
            border = tables.first_border + 2 * c
            contents[part.clusters[c].parent].append((_mean(shares[c][nearest]), border))
        for i, item in enumerate(row):
            home, share = (chains[item] or [0])[0], (i + 0.5) / len(row)
            for c in present if item >= n else ():  # in preorder, so this descends
                own = shares[c].get(r)
                if part.clusters[c].parent == home and own and own[0] < share < own[-1]:
                    home = c
            contents[home].append((share, item))
        rows.append(_row(tables.first_border, contents, order))
    return layering._replace(rows=rows)


def _cluster_order(tables: Tables, shares: list[dict[int, list[float]]]) -> dict[int, int]:
    """By left border: its place in an order of the clusters that few rows contradict."""
    clusters = tables.acyclic.part.clusters
    siblings = defaultdict(list)
    for c in range(1, len(clusters)):
        for r, own in shares[c].items():
            siblings[clusters[c].parent, r].append((_mean(own), c))
    pairs = [(a, b) for each in map(sorted, siblings.values()) for (_, a), (_, b) in pairwise(each)]
    place = forward_order(len(clusters), Counter(pairs))
    return {tables.first_border + 2 * c: at for c, at in enumerate(place)}


def _row(
    first_border: int, contents: dict[int, list[tuple[float, int]]], order: dict[int, int]
) -> list[int]:
    """Siblings trade places until they are in the one order that all rows have."""

    def inside(c: int) -> list[int]:
        items = [item for _, item in sorted(contents[c])]
        borders = sorted(
            (item for item in items if item >= first_border), key=lambda it: -order[it]
        )
        return [borders.pop() if item >= first_border else item for item in items]

    return nested_row(first_border, inside)


def nested_row(first_border: int, inside: Callable[[int], list[int]]) -> list[int]:
    """``inside`` lists the items of a cluster, with a left border for each cluster in it."""
    row, stack = [], inside(0)[::-1]
    while stack:
        row.append(item := stack.pop())
        c, is_right = divmod(item - first_border, 2)
        if c > 0 and not is_right:
            stack += [item + 1, *inside(c)[::-1]]
    return row


def _mean(values: Collection[float]) -> float:
    """The module ``statistics`` takes as long to load as a small graph to lay out."""
    return fsum(values) / len(values)
