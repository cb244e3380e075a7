"""Small instances with several edge sets, most of which no quick refutation settles."""

from uplanar.graph.traversal import least_first, successors
from uplanar.workbench.generators.sweeps import swept


def _extension(rng, n, sets):
    """An order from bottom to top that the edges so far allow."""
    after = successors(n, [edge for edges in sets for edge in edges])
    return least_first(after, [rng.random() for _ in range(n)])


def _edges(rng, row):
    """A drawing on these vertices, a path through them, or short edges at random."""
    shape, n = rng.random(), len(row)
    if shape < 0.2 or n < 3:
        pairs = [(i - 1, i) for i in range(1, n)]
    elif shape < 0.4:
        pairs = swept(rng, n, ties=False).bends
    else:
        pairs = [(i, j) for j in range(n) for i in range(max(0, j - 5), j)]
        pairs = rng.sample(pairs, min(len(pairs), n + rng.randint(0, 5)))
    return [(row[i], row[j]) for i, j in pairs]


def several_sets(rng, satellites=0, followers=0, ties=0.5):
    """Keywords for ``Instance``. The union of the sets has no cycle, and fixed heights suit it.

    ``satellites`` are further components of a set, which share a vertex or two with the rest.
    ``followers`` are vertices that hang from another, or lie on its edges, in several sets.
    """
    n, sets = rng.randint(6, 9), []
    for _ in range(rng.choice([2, 2, 3, 5])):
        sets.append(_edges(rng, [v for v in _extension(rng, n, sets) if rng.random() < 0.95]))
    for _ in range(satellites):
        n, shared = n + 3, rng.sample(range(n), rng.choice([1, 1, 2]))
        row = [v for v in _extension(rng, n, sets) if v in shared or v >= n - 3]
        free = [edges for edges in sets if not any(v in edge for edge in edges for v in shared)]
        if not free:
            sets.append([])
        (free or sets)[-1] += _edges(rng, row)
    for v in range(n, n := n + followers):
        u, way = rng.randrange(v), rng.choice([1, -1])
        for edges in rng.sample(sets, rng.randint(1, 2)):
            ahead = [b for a, b in (edge[::way] for edge in edges) if a == u]
            anchor = u if rng.random() < 0.9 else rng.randrange(v)
            edges.append((anchor, v)[::way])
            for w in rng.sample(ahead, rng.randint(0, min(len(ahead), anchor == u))):
                edges.append((v, w)[::way])
                if rng.random() < 0.5:
                    edges.remove((u, w)[::way])
    return {"vertices": range(n), "edge_sets": sets, "positions": _positions(rng, n, sets, ties)}


def _positions(rng, n, sets, ties):
    share, tied = rng.choice([0, 0, 0.2, 0.5, 0.8, 1]), rng.random() < ties
    positions, level, y, pinned = {}, set(), 0, rng.choice([0, 0.5, 1])
    for v in _extension(rng, n, sets):
        if any(u in level and w == v for edges in sets for u, w in edges) or not tied:
            level, y = set(), y + 1
        level.add(v)
        if rng.random() < share:
            positions[v] = rng.randrange(9) * n + v if rng.random() < pinned else None, y
    return positions
