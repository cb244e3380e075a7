"""Rows for a large part, by the barycentre method of Sugiyama, Tagawa and Toda (1981).

The annealing needs time quadratic in the width of the rows even to price them. A sweep only sorts
each row, and a count of the crossings only merges it.
"""

from bisect import bisect
from collections.abc import Iterator
from itertools import accumulate, pairwise
from math import inf
from random import Random

from ....crossings.budget import Budget
from ..tuning import layering as tuning
from .starts import reading_order, smoothed_order, straight_rows
from .tables import Layering, Tables

Segment = tuple[int, int, int]  # its items on two neighbouring ranks, and its edge


def first_layering(tables: Tables, budget: Budget, rng: Random) -> Layering:
    """The written order, unless the part is large and sweeps or sifting leave fewer crossings."""
    rank, found = tables.shortest, []
    passed = sum(max(abs(rank[u] - rank[v]) - 1, 0) for u, v in tables.ends)
    is_tangled = passed >= max(tuning.TANGLED_SPANS, tuning.TANGLED_LENGTH * len(tables.ends))
    is_swept = not is_tangled or tables.acyclic.part.orders or tables.ordered_pairs
    if is_swept:
        written = straight_rows(tables, rank, reading_order(tables))
        if len(tables.ends) < tuning.SWEPT_EDGES:
            return written
        found.append(estimated(tables, written))
        if not found[0].crossings:
            return found[0]
    x, share = smoothed_order(tables, rng), budget.part(tuning.SWEEP_SHARE)
    is_long = passed >= tuning.SIFTED_SPANS
    if is_swept:
        found += _sweeps(tables, x, share.part(0.5) if is_long else share)
    if is_long:
        from .sifting import sifted

        found.append(estimated(tables, sifted(tables, x, share, rng)))
    return min(found, key=lambda each: (each.disorder, each.crossings))


def _sweeps(tables: Tables, x: list[float], budget: Budget) -> Iterator[Layering]:
    start = straight_rows(tables, tables.shortest, x)
    rows, segments, last = start.rows, row_segments(tables, start), inf
    for _ in range(tuning.MOST_SWEEPS):
        rows = list(_swept(tables, rows, segments, 1))
        if budget.deadline.remaining():
            rows = list(_swept(tables, rows[::-1], segments[::-1], 0))[::-1]
        yield (swept := estimated(tables, start._replace(rows=rows)))
        budget.spend(tuning.SWEEP_WORK * sum(map(len, segments)))
        if budget.is_spent() or swept.crossings > tuning.SWEEP_GAIN * last:
            break
        last = swept.crossings


def estimated(tables: Tables, layering: Layering) -> Layering:
    """With the crossings between its ranks, the cost of those and of lengths, and its disorder.

    One that has its cost already stays as it is.
    """
    if layering.cost:
        return layering
    from .sifting import crossings_between  # a kernel that a small part does without

    crossings = crossings_between(tables, layering.rank, layering.rows)
    disorder = tables.misordered(layering.rows) + _misordered_edges(tables, layering)
    cost = tables.cost(layering.rank, crossings) + tuning.DISORDER * disorder
    return layering._replace(cost=cost, crossings=crossings, disorder=disorder)


def row_segments(tables: Tables, layering: Layering) -> list[list[Segment]]:
    """Between each rank and the next."""
    rank, n = layering.rank, len(layering.rank)
    segments: list[list[Segment]] = [[] for _ in layering.rows[1:]]
    for e, ends in enumerate(tables.ends):
        u, v = sorted(ends, key=rank.__getitem__)
        for r in range(rank[u], rank[v]):
            segments[r].append((u if r == rank[u] else n + e, v if r + 1 == rank[v] else n + e, e))
    return segments


def _misordered_edges(tables: Tables, layering: Layering) -> int:
    if not tables.acyclic.part.orders:
        return 0
    ends, key, order = map(tables.table, ("ends", "key", "order"))
    places = [{item: i for i, item in enumerate(row)} for row in layering.rows]
    disorder = 0
    for (upper, lower), between in zip(pairwise(places), row_segments(tables, layering)):
        listed = sorted(
            (order[dart], ends[dart] == a, key[dart], lower[b] if ends[dart] == a else upper[a])
            for a, b, e in between
            for dart in (2 * e, 2 * e + 1)
            if order[dart] >= 0 and ends[dart] in (a, b)
        )
        disorder += sum(p[:2] == q[:2] and p[3] > q[3] for p, q in pairwise(listed))
    return disorder


def _swept(
    tables: Tables, rows: list[list[int]], segments: list[list[Segment]], end: int
) -> Iterator[list[int]]:
    """Each row in turn, sorted by where its items' neighbours are in the one before."""
    yield (before := rows[0])
    for row, between in zip(rows[1:], segments):
        place = {item: i for i, item in enumerate(before)}
        total, count = dict.fromkeys(row, 0), dict.fromkeys(row, 0)
        for segment in between:
            total[segment[end]] += place[segment[1 - end]]
            count[segment[end]] += 1
        x, last = {}, -1.0
        for item in row:  # one that has no neighbour there follows the item on its left
            last = x[item] = total[item] / count[item] if count[item] else place.get(item, last)
        yield (before := _sorted_within_clusters(tables, row, x))


def _sorted_within_clusters(tables: Tables, row: list[int], x: dict[int, float]) -> list[int]:
    """The borders keep their order, and an item goes to the nearest stretch that it may be in."""
    borders = [item for item in row if item >= tables.first_border]
    if not borders:
        return sorted(row, key=x.__getitem__)
    part, within, after = tables.acyclic.part, tables.table("within"), tables.table("after")
    n, limits = len(part.nodes), list(accumulate((x[item] for item in borders), max))
    owner = [0]  # of each stretch between two borders
    for c, is_right in (divmod(item - tables.first_border, 2) for item in borders):
        owner.append(part.clusters[c].parent if is_right else c)
    own: dict[int, list[int]] = {}
    for s, c in enumerate(owner):
        own.setdefault(c, []).append(s)
    stretches: list[list[int]] = [[] for _ in owner]
    for item in sorted((item for item in row if item < tables.first_border), key=x.__getitem__):
        s, c = bisect(limits, x[item]), part.cluster[item] if item < n else within[item - n]
        if owner[s] != c and (item < n or not c < owner[s] < after[c]):
            s = own[c][max(bisect(own[c], s) - 1, 0)]
        stretches[s].append(item)
    return stretches[0] + [it for b, rest in zip(borders, stretches[1:]) for it in (b, *rest)]
