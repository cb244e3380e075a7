"""Rows for a large part, by the barycentre method of Sugiyama, Tagawa and Toda (1981).

The annealing needs time quadratic in the width of the rows even to price them. A sweep only sorts
each row, and a count of the crossings only merges it.
"""

from bisect import bisect, insort
from collections.abc import Iterator
from itertools import accumulate, pairwise
from random import Random

from ....crossings.budget import Budget
from ..tuning import layering as tuning
from .starts import reading_order, smoothed_order, straight_rows
from .tables import Layering, Tables

Segment = tuple[int, int, int]  # its items on two neighbouring ranks, and its edge


def first_layering(tables: Tables, budget: Budget, rng: Random) -> Layering:
    """The written order, unless the part is large and sweeps leave far fewer crossings."""
    rank, best = tables.shortest, None
    passed = sum(max(abs(rank[u] - rank[v]) - 1, 0) for u, v in tables.ends)
    if passed < tuning.TANGLED_SPANS or tables.acyclic.part.orders:
        written = straight_rows(tables, rank, reading_order(tables))
        if len(tables.ends) < tuning.SWEPT_EDGES:
            return written
        if not (best := estimated(tables, written)).crossings:
            return best
    share = budget.part(tuning.SWEEP_SHARE)
    start = straight_rows(tables, rank, smoothed_order(tables, rng))
    rows, segments = start.rows, row_segments(tables, start)
    last: Layering | None = None
    for _ in range(tuning.MOST_SWEEPS):
        rows = list(_swept(tables, rows, segments, 1))
        if share.deadline.remaining():
            rows = list(_swept(tables, rows[::-1], segments[::-1], 0))[::-1]
        swept = _estimated(tables, start._replace(rows=rows), segments)
        best = min(best or swept, swept, key=lambda each: (each.disorder, each.crossings))
        share.spend(tuning.SWEEP_WORK * sum(map(len, segments)))
        if share.is_spent() or (last and swept.crossings > tuning.SWEEP_GAIN * last.crossings):
            break
        last = swept
    return best or start


def estimated(tables: Tables, layering: Layering) -> Layering:
    """With the crossings between its ranks, the cost of those and of lengths, and its disorder.

    One that has its cost already stays as it is.
    """
    if layering.cost:
        return layering
    return _estimated(tables, layering, row_segments(tables, layering))


def row_segments(tables: Tables, layering: Layering) -> list[list[Segment]]:
    """Between each rank and the next."""
    rank, n = layering.rank, len(layering.rank)
    segments: list[list[Segment]] = [[] for _ in layering.rows[1:]]
    for e, ends in enumerate(tables.ends):
        u, v = sorted(ends, key=rank.__getitem__)
        for r in range(rank[u], rank[v]):
            segments[r].append((u if r == rank[u] else n + e, v if r + 1 == rank[v] else n + e, e))
    return segments


def _estimated(tables: Tables, layering: Layering, segments: list[list[Segment]]) -> Layering:
    copies, ends, key, order = map(tables.table, ("copies", "ends", "key", "order"))
    places = [{item: i for i, item in enumerate(row)} for row in layering.rows]
    crossings, disorder = 0, tables.misordered(layering.rows)
    for (upper, lower), between in zip(pairwise(places), segments):
        passed: list[int] = []
        for _, at, e in sorted((upper[a], lower[b], e) for a, b, e in between):
            for _ in range(copies[e]):
                crossings += len(passed) - bisect(passed, at)
                insort(passed, at)
        listed = sorted(
            (order[dart], ends[dart] == a, key[dart], lower[b] if ends[dart] == a else upper[a])
            for a, b, e in (between if tables.acyclic.part.orders else ())
            for dart in (2 * e, 2 * e + 1)
            if order[dart] >= 0 and ends[dart] in (a, b)
        )
        disorder += sum(p[:2] == q[:2] and p[3] > q[3] for p, q in pairwise(listed))
    cost = tables.cost(layering.rank, crossings) + tuning.DISORDER * disorder
    return layering._replace(cost=cost, crossings=crossings, disorder=disorder)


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
