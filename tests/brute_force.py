"""The least repairs and conflicts of small instances, by trying everything."""

import copy
from collections import Counter
from itertools import combinations, permutations, product

from support import oracle, tidied


def fewest_dropped(document, key):
    """By trying every subset, the smallest first."""
    things = [
        (k, i) for k in key for i in (document[k] if k == "positions" else range(len(document[k])))
    ]
    for size in range(len(things) + 1):
        for gone in combinations(things, size):
            rest = {
                k: {v: p for v, p in document[k].items() if (k, v) not in gone}
                if k == "positions"
                else [edge for i, edge in enumerate(document[k]) if (k, i) not in gone]
                for k in key
            }
            if oracle(tidied(document | rest)) == "yes":
                return size
    return None


def weakenings(document):
    """The document without any one edge, entry or half of a pin."""
    lists = [(key,) for key in ("edges", "undirected_edges", "drawn_edges", "outer_face")]
    lists += [("edge_sets", i) for i in range(len(document.get("edge_sets", ())))]
    lists += [(k, v) for k in ("incoming", "outgoing", "rotation") for v in document.get(k, ())]
    for key, *inner in lists:
        for i in range(len(document[key][inner[0]] if inner else document.get(key, ()))):
            weaker = copy.deepcopy(document)
            del (weaker[key][inner[0]] if inner else weaker[key])[i]
            yield weaker
    for v, (x, y) in {} if "direction" in document else document.get("positions", {}).items():
        others = {w: point for w, point in document["positions"].items() if w != v}
        yield document | {"positions": others}
        if x is not None:
            yield document | {"positions": others | {v: [None, y]}}


def fewest_crossing_pairs(instance):
    """Over every order of heights, every row on each, and every order of the edges in each fan.

    ``None`` if there is no drawing. This knows heights, pins, lists, rotations and edge sets.
    """
    assert not instance.drawn_edges and not instance.outer_face and instance.direction == "up"
    fixed = instance.positions
    pins = [at for at in fixed.values() if at[0] is not None]
    graphs = instance.edge_sets or [instance.edges + instance.undirected_edges]
    arcs = [arc for own in instance.edge_sets or [instance.edges] for arc in own]
    levels = [
        [v for v in fixed if fixed[v][1] == y] for y in sorted({y for _, y in fixed.values()})
    ]
    best = None
    for order in permutations(levels + [[v] for v in instance.vertices if v not in fixed]):
        y = {v: i for i, level in enumerate(order) for v in level}
        if (
            len(set(pins)) < len(pins)
            or [level for level in order if level in levels] != levels
            or any(y[u] > y[v] for u, v in arcs)
            or any(y[u] == y[v] for own in graphs for u, v in own)
        ):
            continue
        for rows in product(*map(permutations, order)):
            xs = [[fixed[v][0] for v in row if fixed.get(v, [None])[0] is not None] for row in rows]
            if all(x == sorted(x) for x in xs):
                total = 0
                for own in graphs:
                    copies = Counter(tuple(sorted(edge, key=y.get)) for edge in own)
                    total += _least(instance, rows, copies, best)
                best = min(total, _NEVER if best is None else best)
    return None if best is None or best >= _NEVER else best


_NEVER = 10_000


def _least(instance, rows, copies, best):
    def cost(pairs):
        return sum(copies[e] * copies[f] for e, f in pairs)

    # Where edges may cross, a drawing is only lacking if the orders at one vertex clash.
    for v in instance.vertices:
        fans = permutations(e for e in copies if e[1] == v)
        if not any(True for fan in fans for _ in _passing(instance, [v], fan, copies)):
            return _NEVER
    for most in range(_NEVER if best is None else best):
        states = {((), frozenset())}  # the edges from left to right, and the pairs that swapped
        for row in rows:
            states = {
                (above, crossed | swapped)
                for edges, crossed in states
                for below in permutations(edges)
                for swapped in [_swapped(edges, below)]
                if cost(crossed | swapped) <= most
                for above in _passing(instance, row, below, copies)
            }
        if states:
            return most
    return _NEVER


def _swapped(before, after):
    return {frozenset(p) for p in set(combinations(before, 2)) - set(combinations(after, 2))}


def _passing(instance, row, below, edges):
    """Each order of the edges above a level on which the vertices lie in this row."""
    if not row:
        yield below
        return
    v = row[0]
    down = [i for i, e in enumerate(below) if e[1] == v]
    if down and down[-1] - down[0] >= len(down):
        return
    lower = [below[i][0] for i in down]
    for i in down[:1] or range(len(below) + 1):
        if any(e[1] in row for e in below[:i]):
            return
        for fan in permutations(e for e in edges if e[0] == v):
            upper = [w for _, w in fan]
            ring = upper + lower[::-1]
            if (
                _keeps(instance.incoming, v, lower)
                and _keeps(instance.outgoing, v, upper)
                and any(
                    _keeps(instance.rotation, v, ring[k:] + ring[:k]) for k in range(len(ring) + 1)
                )
            ):
                for rest in _passing(instance, row[1:], below[i + len(down) :], edges):
                    yield below[:i] + fan + rest


def _keeps(lists, v, neighbours):
    return [w for w in neighbours if w in lists.get(v, ())] == list(lists.get(v, ()))
