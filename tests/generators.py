"""Damaged and degenerate instances, and naive geometry that shares nothing with the product's."""

from fractions import Fraction
from itertools import combinations, pairwise

KINDS = (
    "plain",
    "mixed",
    "undirected",
    "plane",
    "mixed-plane",
    "pins",
    "levels",
    "lists",
    "combined",
    "any",
    "sets",
)


def _turn(p, q, r):
    area = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
    return (area > 0) - (area < 0)


def on_segment(point, p, q):
    return _turn(p, q, point) == 0 and min(p, q) <= point <= max(p, q)


def lines_clash(first, second):
    """Whether two polylines share a point other than an end of both."""
    shared = {first[0], first[-1]} & {second[0], second[-1]}
    for p, q in pairwise(first):
        for r, s in pairwise(second):
            if _turn(p, q, r) * _turn(p, q, s) < 0 and _turn(r, s, p) * _turn(r, s, q) < 0:
                return True
            touching = {a for a in (p, q) if on_segment(a, r, s)}
            touching |= {a for a in (r, s) if on_segment(a, p, q)}
            if touching - shared or len(touching) > 1:
                return True
    return False


def fits(line, points, lines):
    """Whether a polyline rises and avoids the other vertices and these lines."""
    others = set(points) - {line[0], line[-1]}
    return (
        all(p[1] < q[1] for p, q in pairwise(line))
        and not any(on_segment(a, p, q) for a in others for p, q in pairwise(line))
        and not any(lines_clash(line, other) for other in lines)
    )


def random_drawing(rng, n):
    """Points on a small grid, so that ties abound, and polylines by (lower, upper) end."""
    side = max(3, rng.randint(n // 2, n + 2))
    points = rng.sample([(x, y) for x in range(side) for y in range(side)], n)
    pairs = list(combinations(range(n), 2))
    rng.shuffle(pairs)
    wanted = rng.choice([rng.randint(max(0, n - 2), 2 * n), 3 * n])
    lines = {}
    for pair in pairs:
        u, v = sorted(pair, key=lambda w: points[w][1])
        for bent in rng.sample([False, True, True], 3):
            y = Fraction(rng.randint(2 * points[u][1], 2 * points[v][1]), 2)
            line = [points[u], *[(rng.randint(-2, side + 1), y)] * bent, points[v]]
            if len(lines) < wanted and fits(line, points, lines.values()):
                lines[u, v] = line
                break
    return points, lines


def fans(n, lines):
    """Each vertex's lower and upper neighbours, left to right."""
    below, above = [[] for _ in range(n)], [[] for _ in range(n)]
    for (u, v), line in lines.items():
        for fan, (p, q), other in ((above[u], line[:2], v), (below[v], line[:-3:-1], u)):
            fan.append((Fraction(q[0] - p[0]) / abs(q[1] - p[1]), other))
    return ([[w for _, w in sorted(fan)] for fan in side] for side in (below, above))


def component(rings, start):
    reached = [start]
    for v in reached:
        reached += [w for w in rings[v] if w not in reached]
    return reached


def random_planar(rng, n, keep=1.0, flips=None):
    """The clockwise neighbours of each vertex in a random triangulation, less some edges."""
    rings = [[1, 2], [2, 0], [0, 1]][:n] if n > 2 else [[1], [0]][:n] if n == 2 else [[]] * n

    def third(u, v):
        return rings[v][(rings[v].index(u) + 1) % len(rings[v])]

    def put(v, after, new):
        rings[v].insert(rings[v].index(after) + 1, new)

    for new in range(3, n):
        u = rng.randrange(new)
        v = rng.choice(rings[u])
        w = third(u, v)
        for a, b in ((v, u), (w, v), (u, w)):
            put(a, b, new)
        rings.append([u, w, v])
    for _ in range((rng.choice([0, 3 * n]) if flips is None else flips) if n > 4 else 0):
        u = rng.randrange(n)
        v = rng.choice(rings[u])
        a, b = third(u, v), third(v, u)
        if b not in rings[a]:
            put(a, v, b)
            put(b, u, a)
            rings[u].remove(v)
            rings[v].remove(u)
    gone = {(u, v) for u in range(n) for v in rings[u] if u < v and rng.random() > keep}
    return [[v for v in rings[u] if (min(u, v), max(u, v)) not in gone] for u in range(n)]


def _oriented_planar(rng, kind, n):
    """Planar and acyclic, so that no quick refutation settles it."""
    rings = random_planar(rng, n, rng.choice([0.7, 0.9, 1, 1]))
    rank = rng.sample(range(n), n)
    edges = [(u, v) for u in range(n) for v in rings[u] if rank[u] < rank[v]]
    loose = [e for e in edges if "mixed" in kind and rng.random() < 0.15]
    keys = {
        "vertices": range(n),
        "edges": [e for e in edges if e not in loose],
        "undirected_edges": loose,
    }
    if "plane" in kind:
        keys["rotation"] = dict(enumerate(rings))
        keys["outer_face"] = rng.sample(edges, min(len(edges), rng.randint(0, 1)))
    return keys


def random_instance(rng, kind, n):
    """Keywords for ``Instance``: part of a real drawing, usually with a little damage."""
    if kind == "sets":
        return _edge_sets(rng, n)
    if kind in ("plain", "mixed", "plane", "mixed-plane") and rng.random() < 0.7:
        return _oriented_planar(rng, kind, n)
    points, lines = random_drawing(rng, n)
    damage = rng.choice([0, 0.1, 0.3, 0.4])

    def hurt():
        return rng.random() < damage

    def some(items, share):
        kept = [item for item in items if rng.random() < share]
        return rng.sample(kept, len(kept)) if hurt() else kept

    edges = list(lines)
    if kind in ("undirected", "levels", "pins", "any"):
        extra = [(u, v) for u in range(n) for v in range(n) if points[u][1] < points[v][1]]
        edges += [e for e in extra if e not in lines and hurt()]
    if kind in ("plain", "mixed", "plane", "mixed-plane") and damage:
        # The vertices that a few changes of height turn into sources and sinks make it hard.
        rank = [rng.choice([-n, 2 * n]) * hurt() + y + rng.random() / 2 for _, y in points]
        edges = [(u, v) if rank[u] < rank[v] else (v, u) for u, v in edges]
    loose = {"undirected": 1, "mixed": 0.25, "mixed-plane": 0.3, "combined": 0.3}.get(kind, 0)
    undirected = [e for e in edges if rng.random() < loose]
    edges = [e for e in edges if e not in undirected]
    keys = {
        "vertices": range(n),
        "edges": edges + [e for e in edges if rng.random() < 0.04],
        "undirected_edges": [e[:: rng.choice([1, -1])] for e in undirected],
    }
    if kind in ("mixed", "combined"):
        keys["undirected_edges"] += [e[::-1] for e in edges + undirected if rng.random() < 0.04]

    if kind == "any":
        a, b = rng.choice([(1, 0), (0, 1), (-1, 0), (2, 1), (-1, 3), (1, -1)])
        turned = [(a * x - b * y, b * x + a * y) for x, y in points]
        return {**keys, "positions": dict(enumerate(turned)), "direction": "any"}
    if kind in ("pins", "levels", "combined"):
        share, pinned = (1, rng.random()) if kind == "levels" else (rng.uniform(0.4, 1), 0.85)
        positions = keys["positions"] = {}
        for v in some(range(n), share):
            x, y = points[v]
            x = Fraction(rng.randint(-3, 3 * n), 3) if hurt() else x
            positions[v] = (x if rng.random() < pinned else None, y + (hurt() and hurt()))
        keys["drawn_edges"] = [
            {"edge": e[::way], "bends": lines[e][1:-1][::way]}
            for e, way in ((e, rng.choice([1, -1])) for e in some(lines, 0.4 * (kind != "levels")))
            if all(positions.get(v, [None])[0] is not None for v in e)
        ]
    below, above = fans(n, lines)
    rings = [above[v] + below[v][::-1] for v in range(n)]
    if kind in ("lists", "combined"):
        share = rng.uniform(0.5, 1.2)
        keys["incoming"] = {
            v: some([u for u in below[v] if (u, v) in edges], share) for v in some(range(n), 0.7)
        }
        keys["outgoing"] = {
            v: some([w for w in above[v] if (v, w) in edges], share) for v in some(range(n), 0.7)
        }
        keys["rotation"] = {v: some(rings[v], share) for v in some(range(n), 0.5)}
    if kind in ("plane", "mixed-plane") or (kind == "combined" and rng.random() < 0.4):
        keys["rotation"] = {v: some(rings[v], 1) if hurt() else rings[v] for v in range(n)}
        keys["outer_face"] = []
        for members in sorted({tuple(sorted(component(rings, v))) for v in range(n) if rings[v]}):
            u = rng.choice(members) if hurt() else min(members, key=lambda v: points[v][1])
            keys["outer_face"] += [(u, rings[u][0])] * (rng.random() < 0.7)
    return keys


def _edge_sets(rng, n):
    sets = []
    for _ in range(rng.randint(1, 3)):
        rank = list(range(n)) if rng.random() < 0.7 else rng.sample(range(n), n)
        pairs = list(combinations(rank, 2))
        sets.append(rng.sample(pairs, rng.randint(0, min(len(pairs), n + 2))))
    fixed = rng.sample(range(n), rng.choice([0, n // 2, n]))
    sets = [[(u, v) for u, v in s if not (u // 2 == v // 2 and u in fixed)] for s in sets]
    positions = {v: (rng.choice([None, rng.randint(0, 20)]), v // 2) for v in fixed}
    return {"vertices": range(n), "edge_sets": sets, "positions": positions}


def walled(rng):
    """Many drawn edges, an edge or two too many, and orders of every kind at the pins."""
    n = rng.randint(6, 13)
    points, lines = random_drawing(rng, n)
    share, drawn = rng.choice([0.6, 0.8, 1]), rng.choice([0.5, 0.7, 0.9])
    pins = {v: points[v] for v in range(n) if rng.random() < share}
    pairs = [(u, v) for u in range(n) for v in range(n) if points[u][1] < points[v][1]]
    edges = list(dict.fromkeys([*lines, *rng.sample(pairs, min(len(pairs), rng.randint(0, 2)))]))
    loose = [e for e in edges if rng.random() < 0.1]
    edges = [e for e in edges if e not in loose]
    below, above = fans(n, lines)
    listed, turned = rng.choice([0, 0.8, 1]), rng.choice([0, 0, 0.5])

    def some(order, share):
        order = [w for w in order if rng.random() < share]
        return rng.sample(order, len(order)) if rng.random() < 0.05 else order

    return {
        "vertices": range(n),
        "edges": edges,
        "undirected_edges": loose,
        "positions": {v: (None, points[v][1]) for v in range(n) if rng.random() < 0.3} | pins,
        "drawn_edges": [
            {"edge": e, "bends": line[1:-1]}
            for e, line in lines.items()
            if set(e) <= pins.keys() and rng.random() < drawn
        ],
        "incoming": {v: some([u for u in below[v] if (u, v) in edges], listed) for v in range(n)},
        "outgoing": {v: some([w for w in above[v] if (v, w) in edges], listed) for v in range(n)},
        "rotation": {v: some(above[v] + below[v][::-1], turned) for v in range(n)},
    }
