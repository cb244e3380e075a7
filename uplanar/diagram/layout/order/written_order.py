"""Bringing a layering nearer to the order in which the graph was written, where that is free.

Long edges, which have no written place, go beside the edges that they will meet.
"""

from collections import defaultdict
from itertools import pairwise, product

from ....model.components import component_labels
from ..tuning import layering as tuning
from .annealing import fits, priced, pricing_work
from .sweeps import row_segments
from .tables import Layering, Tables


def as_written(tables: Tables, layering: Layering) -> Layering:
    is_kept = any(node.earlier for node in tables.acyclic.part.nodes)
    is_large = pricing_work(layering) > tuning.QUICK_PRICING or not fits(tables, len(layering.rows))
    if is_kept or is_large or not tables.ends:
        return layering
    layering = priced(tables, layering)
    for change in (_mirrored, _components_in_order, _twins_in_order, _edges_gathered):
        rows = change(tables, layering)
        if rows != layering.rows:
            changed = priced(tables, layering._replace(rows=rows))
            if changed.cost <= layering.cost and changed.crossings <= layering.crossings:
                layering = changed
    return layering


def _mirrored(tables: Tables, layering: Layering) -> list[list[int]]:
    n = len(layering.rank)
    pairs = (pair for row in layering.rows for pair in pairwise(v for v in row if v < n))
    if tables.acyclic.part.reading * sum(1 if u < v else -1 for u, v in pairs) >= 0:
        return layering.rows
    return mirror_image(tables, layering)


def mirror_image(tables: Tables, layering: Layering) -> list[list[int]]:
    borders = tables.first_border
    return [
        [i if i < borders else borders + ((i - borders) ^ 1) for i in row[::-1]]
        for row in layering.rows
    ]


def _components_in_order(tables: Tables, layering: Layering) -> list[list[int]]:
    """Side by side, for those that only share ranks."""
    part, n = tables.acyclic.part, len(layering.rank)
    ties = [(n + e, v) for e, ends in enumerate(tables.ends) for v in ends]
    ties += ((v, tables.first_border + 2 * c) for v, c in enumerate(part.cluster) if c)
    for c, cluster in enumerate(part.clusters[1:], 1):
        border = tables.first_border + 2 * c
        ties += (border, border + 1), (border, tables.first_border + 2 * (cluster.parent or c))
    label = component_labels(tables.first_border + 2 * len(part.clusters), ties)
    return [sorted(row, key=lambda item: part.reading * label[item]) for row in layering.rows]


def _twins_in_order(tables: Tables, layering: Layering) -> list[list[int]]:
    """Nodes of one rank that have the same neighbours trade places, along with their edges."""
    part, n = tables.acyclic.part, len(layering.rank)
    twins = defaultdict(list)
    for r, row in enumerate(layering.rows):
        for v in row[:: part.reading]:
            if v < n:
                twins[r, part.cluster[v], *sorted(tables.neighbours[v])].append(v)
    renamed = {a: b for members in twins.values() for a, b in zip(members, sorted(members))}
    between = defaultdict(list)
    for item, ends in enumerate(tables.ends, n):
        between[frozenset(ends)].append(item)
    for pair, items in list(between.items()):
        renamed.update(zip(items, between[frozenset(renamed[v] for v in pair)], strict=True))
    return [[renamed.get(item, item) for item in row] for row in layering.rows]


def _edges_gathered(tables: Tables, layering: Layering) -> list[list[int]]:
    """An edge passes the leaves of its own node that part it from another edge to its next stop.

    If it can get past that one too, and so to the end of the row, it no longer parts any siblings.
    """
    rows, n = [list(row) for row in layering.rows], len(layering.rank)
    near: list[defaultdict[tuple[int, int], set[int]]] = [defaultdict(set), defaultdict(set)]
    for r, between in enumerate(row_segments(tables, layering)):
        for upper, lower, _ in between:
            near[0][r + 1, lower].add(upper)
            near[1][r, upper].add(lower)
    for (behind, ahead), (r, row) in product((near, near[::-1]), enumerate(rows)):
        for edge, step in product([it for it in row if n <= it < tables.first_border], (1, -1)):
            here = row.index(edge)
            side = row[here + 1 :] if step > 0 else row[:here][::-1]
            if here in (0, len(row) - 1) and any(ahead[r, edge] <= ahead[r, v] for v in side[:1]):
                continue
            leaves = passable = 0
            for v in side:
                if v >= n or behind[r, v] != behind[r, edge] or ahead[r, v] - ahead[r, edge]:
                    break
                leaves += leaves == passable and not ahead[r, v]
                passable += 1
            if leaves < len(side) and ahead[r, edge] <= ahead[r, side[leaves]]:
                row.insert(
                    here + step * (passable if passable == len(side) else leaves), row.pop(here)
                )
    return rows
