"""Small instances with a few constraints, taken from a drawing and then often damaged."""

import random
from collections import Counter
from itertools import count

from generators import fans, random_drawing

from uplanar import Instance
from uplanar.answer_checks.witness import check_witness
from uplanar.formulations.ordering import search
from uplanar.model.problem import normalise
from uplanar.model.witness import Witness
from uplanar.presolve.refute import unsound
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import loading, worker
from uplanar.workbench.generators.grids import grid
from uplanar.workbench.generators.sweeps import swept
from uplanar.workbench.generators.triangles import grown, triangulation

SHAPES = ("grid", "swept", "grown", "triangles", "loose")


def _drawing(rng, n, shape):
    n = max(n, 3)
    if shape == "loose" and n < 7:
        return random_drawing(rng, n)
    if shape == "grid":
        drawing = grid(rng, n, rng.choice([0.6, 0.85, 1]))
    elif shape == "rigid":
        drawing = triangulation(rng, n, 2 * n)
    elif shape == "triangles":
        drawing = triangulation(rng, n, 2 * n)
        drawing.bends = {edge: [] for edge in drawing.bends if rng.random() < 0.85}
    else:
        drawing = swept(rng, n) if shape == "swept" else grown(rng, n, rigid=0.4, pendants=0.1)
    points = [drawing.points[v] for v in range(n)]
    return points, {(u, v): [points[u], *b, points[v]] for (u, v), b in drawing.bends.items()}


def few_constraints(rng, largest, pins, orders, components=1, moved=(0, 0, 1, 2), shapes=SHAPES):
    """Keywords for ``Instance``, with so many positions, and so many rotations or lists.

    With more ``orders`` than vertices the rotation is full. Some vertices are ``moved`` to another
    height, which makes sources and sinks.
    """
    points, lines = [], {}
    for _ in range(components):
        own, own_lines = _drawing(rng, rng.randint(largest // 2, largest), rng.choice(shapes))
        largest = 5
        lines |= {(u + len(points), v + len(points)): line for (u, v), line in own_lines.items()}
        points += own
    n = len(points)
    below, above = fans(n, lines)
    y = [p[1] for p in points]
    for v in rng.sample(range(n), min(n, rng.choice(moved))):
        y[v] = rng.choice(y) + (v + 1) / (n + 1)
    loose = rng.choice([0, 0, 0, 0.15, 0.5, 1])
    undirected = [e for e in lines if rng.random() < loose]
    edges = [(u, v) if y[u] < y[v] else (v, u) for u, v in lines if (u, v) not in undirected]
    keys = {"vertices": range(n), "edges": edges, "undirected_edges": undirected}

    heights = rng.choice(["kept", "kept", "shuffled", "few"])
    fixed = rng.sample(range(n), min(n, pins))
    if pins == 2 and lines and rng.random() < 0.5:
        fixed = list(rng.choice(list(lines)))
    positions = keys["positions"] = {}
    if heights == "few":  # as level as the edges allow, which gives many ties
        fixed.sort(key=y.__getitem__)
        level = 0
        for i, v in enumerate(fixed):
            clash = any(positions.get(w, (0, -1))[1] == level for w in below[v] + above[v])
            level += clash or rng.random() < 0.15
            positions[v] = rng.randrange(9) * n + i, level
    else:
        wobble = (max(y) - min(y)) * (heights == "shuffled") * 0.3
        for v in fixed:
            positions[v] = points[v][0] * n + v, round(y[v] + rng.uniform(-wobble, wobble))
    pinned = {v for v in fixed if rng.random() < 0.9}
    positions |= {v: (None, positions[v][1]) for v in fixed if v not in pinned}
    keys["drawn_edges"] = [
        {"edge": e} for e in edges + undirected if pinned >= set(e) and rng.random() < 0.2
    ]

    rings = [above[v] + below[v][::-1] for v in range(n)]
    keys |= {"rotation": {}, "incoming": {}, "outgoing": {}}
    if orders >= n:
        keys["rotation"] = dict(enumerate(rings))
        keys["outer_face"] = rng.sample(list(lines), rng.randint(0, min(1, len(lines))))
    for _ in range(min(orders, 1) if orders >= n else orders):
        v, key = rng.randrange(n), rng.choice(["rotation", "rotation", "incoming", "outgoing"])
        if key == "rotation" and orders >= n:
            continue
        allowed = {"rotation": rings[v], "incoming": [u for u, w in edges if w == v]}.get(
            key, [w for u, w in edges if u == v]
        )
        order = [w for w in rings[v][:: -1 if key == "incoming" else 1] if w in allowed]
        least = 2 + (key == "rotation")
        if len(order) >= least:
            kept = rng.sample(order, rng.choice([least, least, len(order)]))
            keys[key][v] = kept if rng.random() < 0.4 else [w for w in order if w in kept]
    return keys


def without_workers(monkeypatch):
    """Solvers run in this process, which saves most of the time on tiny instances."""
    calls = []

    def solve(entry, arguments, settings):
        calls.append(entry)
        return loading.load(entry)(*arguments, settings)

    monkeypatch.setattr(worker, "solve", solve)
    return calls


def agrees_with_ordering(make, decide, total):
    """Compare on so many instances, a third or more of each answer, on which ``decide`` acts.

    It gets a sound problem, and returns ``None`` where it has no effect. Returns the counts of
    the instances with ties in height and with several components.
    """
    seen = Counter()
    for seed in count():
        keys = make(random.Random(seed))
        problem, _ = normalise(Instance(**keys))
        outcome = None if unsound(problem, NEVER) else decide(problem)
        found = isinstance(outcome, Witness)
        if found:
            check_witness(problem, outcome)
        if outcome and seen[found] < total * 2 // 3:
            assert isinstance(search.solve(problem, Settings()), Witness) == found, keys
            seen[found] += 1
            seen["ties"] += len(set(problem.y.values())) < len(problem.y)
            seen["components"] += any(problem.components)
        if seen[True] + seen[False] == total:
            print(dict(seen), "of", seed + 1)
            return seen
