"""Level graphs as heights and rising edges, for testing the two methods against each other."""

import random
from collections import Counter
from itertools import accumulate, combinations, count, product

from uplanar.answer_checks.witness import check_witness
from uplanar.exact.levels import hanani_tutte, level_planarity
from uplanar.exact.levels.heights import untied
from uplanar.model.problem import Problem
from uplanar.model.witness import Witness
from uplanar.runtime.limits import NEVER


def agreed(height, edges):
    """Whether the graph has a drawing. Both methods must say so, and the witness must hold."""
    order = level_planarity.draw(height, edges, NEVER)
    n, tails, heads, _ = untied(height, edges)
    sides = hanani_tutte.EdgeSides(n, NEVER)
    assert all(map(sides.add, tails, heads)) == (order is not None), (height, edges)
    if order is not None:
        problem = Problem([""] * len(height), edges, [True] * len(edges), [0] * len(edges))
        check_witness(problem, Witness(height, [order]))
    return order is not None


def every_graph(height):
    pairs = [(u, v) for u, v in combinations(range(len(height)), 2) if height[u] < height[v]]
    for size in range(len(pairs) + 1):
        yield from map(list, combinations(pairs, size))


def every_tree(n):
    """On the heights ``0 .. n-1``, from their Prüfer codes."""
    for code in product(range(n), repeat=n - 2):
        edges, left = [], set(range(n))
        for i, v in enumerate(code):
            left.remove(leaf := min(left.difference(code[i:])))
            edges.append((leaf, v))
        yield rising(range(n), [*edges, left])


def every_levelling(n):
    return (list(accumulate(steps, initial=0)) for steps in product((0, 1), repeat=n - 1))


def rising(height, edges):
    return sorted(
        {(u, v) if height[u] < height[v] else (v, u) for u, v in edges if height[u] != height[v]}
    )


def _heights(rng, n):
    return rng.sample(range(n), n) if rng.random() < 0.7 else rng.choices(range(2 + n // 3), k=n)


def scattered(rng):
    """Any edges, about as many as can be drawn."""
    n = rng.randint(6, 24)
    return _heights(rng, n), [rng.sample(range(n), 2) for _ in range(n + rng.randint(-1, 7))]


def tree(rng):
    """Only the heights can keep it from being drawn."""
    n, reach = rng.randint(8, 45), rng.choice([2, 4, 50])
    return _heights(rng, n), [(rng.randrange(max(0, v - reach), v), v) for v in range(1, n)]


def swept(rng):
    """Drawn row by row, with many sources that start in the faces of others."""
    n, sources, sinks = rng.randint(8, 70), rng.uniform(0.1, 0.6), rng.uniform(0, 0.4)
    row, edges = [], []
    for v in range(n):
        taken = 0 if rng.random() < sources * 2 * (1 - v / n) else rng.choice([1, 2, 2, 3, 5])
        at = rng.randint(0, max(0, len(row) - taken))
        edges += ((u, v) for u in row[at : at + taken])
        row[at : at + taken] = [v] * (0 if taken and rng.random() < sinks else rng.randint(1, 3))
    return list(range(n)), edges


def fans(rng):
    """Fans of many depths, whose tips are then joined: components merge in each other's faces."""
    low, high = rng.randint(3, 12), rng.randint(4, 16)
    edges = [(u, low + rng.randrange(high)) for u in range(low) for _ in range(rng.randint(1, 3))]
    edges += (rng.sample(range(low, low + high), 2) for _ in range(high // 2))
    return list(range(low + high)), edges


def narrow(rng, width=6):
    """A long history with few edges abreast, so that all their orders can be listed."""
    n, row, edges = rng.randint(8, 30), [], []
    for v in range(n):
        if rng.random() < 0.15:
            rng.shuffle(row)
        taken = rng.choice([0, 0, 0, 1, 1, 2, 2, 3] if len(row) < width - 1 else [1, 2, 2, 3])
        at = rng.randint(0, max(0, len(row) - taken))
        edges += ((u, v) for u in row[at : at + taken])
        del row[at : at + taken]
        row[at:at] = [v] * min(rng.choice([0, 1, 1, 2, 2, 3]), width - len(row))
    # A source that starts lower may no longer fit in the face where it was planted.
    order, surplus = list(range(n)), Counter(u for u, _ in edges)
    surplus.subtract(v for _, v in edges)
    for v in sorted({u for u, _ in edges} - {v for _, v in edges}):
        lowered = [u for u in order if u != v]
        lowered.insert(rng.randint(max(0, order.index(v) - 8), order.index(v)), v)
        if max(accumulate(surplus[u] for u in lowered)) <= width:
            order = lowered
    return list(range(n)), [(order.index(u), order.index(v)) for u, v in edges]


def _changed(rng, height, edges, grow):
    height, edges, n = height[:], edges[:], len(height)
    move = rng.random()
    if edges and (not grow or move < 0.2):
        edges.pop(rng.randrange(len(edges)))
    if grow and move < 0.55:
        edges.append(rng.sample(range(n), 2))
    elif grow and move < 0.8:
        u, v = rng.sample(range(n), 2)
        height[u], height[v] = height[v], height[u]
    elif grow:
        u, level = rng.randrange(n), rng.choice(height)
        height = [each + (each >= level) for each in height]
        height[u] = level
    return height, rising(height, edges)


def near_misses(shape, first_seed=0):
    """The agreed answers along walks that keep each change unless it spoils a drawing.

    No walk answers for the same graph twice.
    """
    for seed in count(first_seed):
        rng = random.Random(seed)
        height, edges = shape(rng)
        graph = height, rising(height, edges)
        yield (drawable := agreed(*graph))
        seen = [graph]
        for _ in range(rng.choice([0, 10, 60])):
            height, edges = _changed(rng, *graph, grow=drawable)
            if (height, edges) in seen:
                continue
            seen.append((height, edges[:]))
            rng.shuffle(edges)
            yield (answer := agreed(height, edges))
            if answer or not drawable:
                graph, drawable = (height, edges), answer
