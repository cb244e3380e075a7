"""Random instances on fixed levels, and their fewest crossings by trying every order."""

from collections import Counter
from itertools import combinations, permutations, product

import uplanar


def random_levels(rng, widths, edges, long=0.0, pinned=(), pins=0.0, lists=0.0, copies=0.0):
    """The levels numbered in ``pinned`` have every vertex pinned. The rest are shares."""
    names = iter(rng.sample(range(100, 999), sum(widths)))
    rows = [[next(names) for _ in range(width)] for width in widths]
    positions = {
        v: (x if y in pinned or rng.random() < pins else None, y)
        for y, row in enumerate(rows)
        for x, v in enumerate(row)
    }
    arcs = set()
    for _ in range(edges):
        low = rng.randrange(len(rows) - 1)
        high = rng.randrange(low + 1, len(rows)) if rng.random() < long else low + 1
        arcs.add((rng.choice(rows[low]), rng.choice(rows[high])))
    arcs = sorted(arcs)
    orders = {"outgoing": {}, "incoming": {}}
    for (side, table), v in product(enumerate(orders.values()), positions):
        around = [arc[1 - side] for arc in arcs if arc[side] == v]
        if len(around) > 1 and rng.random() < lists:
            table[v] = rng.sample(around, rng.choice([2, len(around)]))
    arcs += [arc for arc in arcs if rng.random() < copies]
    return uplanar.Instance(edges=arcs, vertices=sorted(positions), positions=positions, **orders)


def small_levels(rng):
    """One free level, two or more, in about equal shares, with every kind of constraint."""
    widths, pinned = rng.choice(
        [
            ((5, 5), {0}),
            ((4, 5), {1}),
            ((3, 3, 3), {0, 2}),
            ((3, 4), ()),
            ((3, 3, 3), {1}),
            ((2, 3, 2), ()),
            ((2, 2, 2, 2), ()),
            ((3, 2, 2), {0}),
        ]
    )
    shares = {key: rng.choice([0, 0, 0.3]) for key in ("pins", "lists", "copies")}
    long = rng.choice([0, 0.2])
    return random_levels(rng, widths, rng.randint(7, 12), long, pinned, **shares)


def fewest_pairs(instance, most_orders=50_000):
    """Over every order of each level and of each fan with a list. ``None`` if those are too many.

    Each row of edges says for every pair which is left, unless both are at one vertex there.
    """
    at, copies = instance.positions, Counter(instance.edges)
    choices = []
    for y in sorted({y for _, y in at.values()}):
        items = [v for v in at if at[v][1] == y]
        pins = sorted((v for v in items if at[v][0] is not None), key=at.get)
        items += [e for e in copies if at[e[0]][1] < y < at[e[1]][1]]
        if len(items) > 7:
            return None
        rows = [row for row in permutations(items) if [v for v in row if v in pins] == pins]
        choices.append(
            [
                {e: i for i, item in enumerate(row) for e in copies if item in (e, *e)}
                for row in rows
            ]
        )
    for side, lists in enumerate((instance.outgoing, instance.incoming)):
        for v, order in lists.items():
            fans = permutations(e for e in copies if e[side] == v)
            kept = [f for f in fans if [e[1 - side] for e in f if e[1 - side] in order] == [*order]]
            choices.append([{e: i for i, e in enumerate(fan)} for fan in kept])
    count = 1
    for options in choices:
        count *= len(options)
    if count > most_orders:
        return None
    # Edges that only touch one level, from its two sides, are never beside each other.
    pairs = [
        (e, f)
        for e, f in combinations(copies, 2)
        if max(at[e[0]][1], at[f[0]][1]) < min(at[e[1]][1], at[f[1]][1])
    ]

    def masks(row):
        return [
            sum(1 << i for i, pair in enumerate(pairs) if row.keys() >= {*pair} and less(row, pair))
            for less in (lambda r, p: r[p[0]] < r[p[1]], lambda r, p: r[p[0]] > r[p[1]])
        ]

    states = {(0, 0)}  # the pairs in which the first has been left somewhere, and right
    for options in choices:
        more = {tuple(masks(row)) for row in options}
        states = {(left | a, right | b) for left, right in states for a, b in more}
    return min(
        sum(copies[e] * copies[f] for i, (e, f) in enumerate(pairs) if crossed >> i & 1)
        for crossed in {left & right for left, right in states}
    )
