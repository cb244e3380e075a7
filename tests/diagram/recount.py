"""Random DOT files, and a count of a picture's crossings that shares no code with ``draw``."""

from collections import Counter
from itertools import combinations, product

import numpy as np

STYLES = ("true", "true", "polyline", "ortho", "line", "none")
COMPASS = ("n", "e", "s", "w", "ne", "sw")


def random_dot(rng):
    n, directed = rng.randint(5, 9), rng.random() < 0.8
    wishes = {
        wish for wish in ["ports", "same", "clusters", "labels", "steering"] if rng.random() < 0.35
    }
    lines = [
        f"rankdir={rng.choice(['TB', 'LR', 'BT', 'RL'])} splines={rng.choice(STYLES)}",
        "compound=true",
        *(f"{v} [shape={rng.choice(['ellipse', 'box', 'circle', 'diamond'])}]" for v in range(n)),
    ]
    homes = [rng.randrange(3) if "clusters" in wishes else 0 for _ in range(n)]
    for c in (1, 2):
        members = " ".join(str(v) for v in range(n) if homes[v] == c)
        lines.append(f"subgraph cluster{c} {{ {members} }}")
    if "steering" in wishes:
        lines += "{ rank=same 1 2 }", "0 [ordering=out]", "3 [style=invis]"
    for _ in range(rng.randint(2 * n, 4 * n)):
        u, v = rng.randrange(n), rng.randrange(n)
        options = {
            "ports": [f"tailport={rng.choice(COMPASS)}", f"headport={rng.choice(COMPASS)}"],
            "same": ["samehead=a", "sametail=a", "headclip=false"],
            "clusters": [f"lhead=cluster{homes[v]}", f"ltail=cluster{homes[u]}"],
            "labels": ["label=text", "dir=both"],
            "steering": ["constraint=false", "style=invis", "minlen=0"],
        }
        own = [each for wish in sorted(wishes) for each in options[wish] if rng.random() < 0.2]
        lines.append(f"{u} {'->' if directed else '--'} {v} [{' '.join(own)}]")
    return f"{'digraph' if directed else 'graph'} {{\n" + "\n".join(lines) + "\n}\n"


def polyline(edge, steps=32):
    t = np.linspace(0, 1, steps + 1)[1:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    curve = np.array(edge["curve"])
    middle = [curve[:1], *(weights @ curve[i : i + 4] for i in range(0, len(curve) - 1, 3))]
    tail, head = ([[edge[key]]] if edge[key] else [] for key in ("source_tip", "target_tip"))
    return np.vstack([*tail, *middle, *head])


def meetings(a, b):
    """The points at which two polylines cross."""

    def cross(u, v):
        return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]

    step, other, apart = np.diff(a, axis=0)[:, None], np.diff(b, axis=0), b[:-1] - a[:-1, None]
    with np.errstate(all="ignore"):
        t, s = (cross(apart, each) / cross(step, other) for each in (other, step))
    i, j = np.nonzero((t >= 0) & (t < 1) & (s >= 0) & (s < 1))
    return a[i] + t[i, j, None] * step[i, 0]


def recount(document):
    """How often each pair of edges crosses, however one of them is moved by a hair."""
    edges = enumerate(document["edges"])
    lines = {e: polyline(edge) for e, edge in edges if edge["visible"] and edge["curve"]}
    found = Counter()
    for (e, a), (f, b) in combinations(lines.items(), 2):
        if (a.min(0) <= b.max(0) + 1).all() and (b.min(0) <= a.max(0) + 1).all():
            found[e, f] = _clear_of_ends(a, b, (1e-4, 3e-5)) and min(
                _clear_of_ends(a, b, shift) for shift in product((-0.11, 0.11), (-0.09, 0.09))
            )
    return +found


def _clear_of_ends(a, b, shift):
    points = meetings(a, b + shift)
    return sum(any(abs(line[[0, -1]] - at).max(1).min() > 2 for line in (a, b)) for at in points)
