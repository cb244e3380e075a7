"""First rows for the search, from ranks and a rough x for each node."""

from random import Random

from ....graph.traversal import groups
from ..ranks.assignment import cluster_spans
from ..tuning import layering as tuning
from .cluster_borders import nested_row
from .tables import Layering, Tables


def _neighbours(tables: Tables) -> list[list[int]]:
    """Of each node: first those that its edges lead to, in the order of their ports and lists."""
    key, reading = tables.table("key"), tables.acyclic.part.reading
    ends = tables.table("ends")
    return [
        [ends[dart ^ 1] for dart in sorted(darts, key=lambda dart: (dart & 1, reading * key[dart]))]
        for darts in groups(ends, len(tables.acyclic.tier))
    ]


def reading_order(tables: Tables) -> list[float]:
    """Depth first from the sources, so that a tree is drawn in the order in which it is written."""
    neighbours, reading = _neighbours(tables), tables.acyclic.part.reading
    rank, heads = tables.shortest, {v for u, v in tables.ends}
    found: dict[int, float] = {}
    stack = sorted(range(len(rank)), key=heads.__contains__)[::-1]
    while stack:
        if (u := stack.pop()) not in found:
            found[u] = reading * len(found)
            stack += (v for v in neighbours[u][::-1] if rank[v] >= rank[u])
    return [found[v] for v in range(len(rank))]


def earlier_order(tables: Tables) -> list[float]:
    """The x of an earlier picture. A new node gets that of the nearest node which has one."""
    nodes = tables.acyclic.part.nodes
    x = {v: node.earlier[0] for v, node in enumerate(nodes) if node.earlier}
    reached = list(x)
    for u in reached:
        for v in tables.neighbours[u]:
            if v not in x:
                x[v] = x[u]
                reached.append(v)
    last = tables.acyclic.part.reading * max(map(abs, x.values()))
    return [x.get(v, last) for v in range(len(nodes))]


def smoothed_order(tables: Tables, rng: Random) -> list[float]:
    """From random places, each node goes to the mean of its neighbours, again and again."""
    neighbours = _neighbours(tables)
    x = [rng.random() for _ in neighbours]
    for _ in range(tuning.SMOOTHING_ROUNDS):
        for v, near in enumerate(neighbours):
            x[v] = (x[v] + sum(map(x.__getitem__, near))) / (1 + len(near))
        for i, v in enumerate(sorted(range(len(x)), key=x.__getitem__)):
            x[v] = i
    return x


def straight_rows(tables: Tables, rank: list[int], x: list[float], margin: int = 0) -> Layering:
    """The nodes as near to this order as the clusters allow, and straight edges between them.

    The clusters, and the whole, get a ``margin`` of so many spare ranks at each end.
    """
    top, bottom = cluster_spans(tables.acyclic, rank)
    place = {item: i for i, item in enumerate(nested_order(tables, x))}
    rows: list[list[tuple[float, int]]] = [[] for _ in range(max(rank) + 1 + margin)]
    for item, at in place.items():
        c = (item - tables.first_border) // 2
        for r in [rank[item]] if c < 0 else range(top[c] - margin, bottom[c] + 1 + margin):
            rows[r].append((at, item))
    for item, (u, v) in enumerate(tables.ends, len(rank)):
        for r in range(min(rank[u], rank[v]) + 1, max(rank[u], rank[v])):
            share = (r - rank[u]) / (rank[v] - rank[u])
            rows[r].append((place[u] + share * (place[v] - place[u]), item))
    return Layering(rank, [[item for _, item in sorted(row)] for row in rows], tables.table("face"))


def nested_order(tables: Tables, x: list[float]) -> list[int]:
    """Nodes and borders, with the contents of each cluster sorted by their mean x."""
    part = tables.acyclic.part
    contents: list[list[tuple[float, int]]] = [[] for _ in part.clusters]
    total, count = [0.0] * len(contents), [0] * len(contents)
    for v, c in enumerate(part.cluster):
        contents[c].append((x[v], v))
        total[c] += x[v]
        count[c] += 1
    for c in reversed(range(1, len(contents))):
        parent = part.clusters[c].parent
        contents[parent].append((total[c] / count[c], tables.first_border + 2 * c))
        total[parent] += total[c]
        count[parent] += count[c]
    mean = {item: at for own in contents for at, item in own}
    for members, price in tables.families:
        if price == tuning.SERIES_ORDER:
            mean.update(zip(members, sorted(mean[item] for item in members)))
    return nested_row(
        tables.first_border, lambda c: sorted((it for _, it in contents[c]), key=mean.__getitem__)
    )
