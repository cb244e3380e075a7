"""The values that some terms take in the drawings of a small instance, by trying every sweep.

It uses nothing of uplanar but the attributes of an instance. An edge is ``(u, v, graph)``, and a
term is a tuple such as ``("left", e, f)``.
"""

from fractions import Fraction
from itertools import combinations, pairwise, permutations, product

from generators import lines_clash

OUTER, MARKED = 0, 1  # names of faces


def edges_of(instance):
    """Whether each is directed. Parallel copies are one edge."""
    sets = instance.edge_sets or [instance.edges]
    edges = {(u, v, graph): True for graph, own in enumerate(sets) for u, v in own}
    for u, v in instance.undirected_edges:
        if (u, v, 0) not in edges and (v, u, 0) not in edges:
            edges[u, v, 0] = False
    return edges


def term_values(instance, terms, optional=(), may_cross=()):
    """A set of tuples. ``may_cross`` has the pairs that may, each as a frozenset."""
    edges, found = edges_of(instance), set()
    for size in range(len(optional) + 1):
        for dropped in combinations(optional, size):
            kept = [e for e in edges if e not in dropped]
            for levels, points in _arrangements(instance):
                y = {v: i for i, level in enumerate(levels) for v in level}
                if any(y[e[0]] == y[e[1]] or (edges[e] and y[e[0]] > y[e[1]]) for e in kept):
                    continue
                known = {("dropped", e) for e in dropped}
                known |= {("below", u, v) for u in y for v in y if y[u] < y[v]}
                graphs = [
                    _Sweep(instance, [e for e in kept if e[2] == g], y, points, terms, may_cross)
                    for g in range(len(instance.edge_sets) or 1)
                ]
                for facts in product(*(sweep.run(levels) for sweep in graphs)):
                    found.update(_values(terms, known.union(*facts)))
    return found


def _values(terms, facts):
    options = []
    for kind, *of in terms:
        crossed = {("seen", *of), ("seen", *of[::-1])} <= facts
        if kind == "left":
            if crossed and not {("shown", *of), ("shown", *of[::-1])} <= facts:
                return []  # two crossings with nothing between them, which are never drawn
            options.append([int(("seen", *of) in facts and not crossed)])
        elif kind == "may_cross":
            options.append([1] if crossed else [0, 1])
        else:
            options.append([int((kind, *of) in facts)])
    return product(*options)


def _arrangements(instance):
    """The vertices level by level from left to right, and the fixed coordinates."""
    for points in _turned(instance) if instance.direction == "any" else [instance.positions]:
        heights = sorted({y for _, y in points.values()})
        fixed = [tuple(v for v in points if points[v][1] == y) for y in heights]
        for order in permutations(fixed + [(v,) for v in instance.vertices if v not in points]):
            if [level for level in order if level in fixed] == fixed:
                yield from ((levels, points) for levels in product(*map(permutations, order)))


def _turned(instance):
    """The points as they look just before and after each moment at which two are level."""
    seen = set()
    for p, q in permutations([*instance.positions.values(), (-50, -71)], 2):
        a, b = q[0] - p[0], q[1] - p[1]
        dx, dy = 10**6 * b + a, b - 10**6 * a
        points = {v: (dy * x - dx * y, dx * x + dy * y) for v, (x, y) in instance.positions.items()}
        if (a or b) and (order := tuple(sorted(points, key=lambda v: points[v][1]))) not in seen:
            seen.add(order)
            yield points


class _Sweep:
    """A state is the row of edges, the facts so far, and the faces of some components."""

    def __init__(self, instance, edges, y, points, terms, may_cross):
        self.instance, self.points, self.may_cross, self.terms = instance, points, may_cross, terms
        self.ends = {e: sorted(e[:2], key=y.get) for e in edges}
        self.watched = {frozenset(t[1:]) for t in terms if t[0] in ("left", "may_cross")}
        self.drawn = {}
        for (u, v), bends in instance.drawn_edges.items():
            e = (u, v, 0) if (u, v, 0) in edges_of(instance) else (v, u, 0)
            if e in edges:
                self.drawn[e] = [points[u], *bends, points[v]][:: 1 if y[u] < y[v] else -1]
        self.outer = []  # each dart, with the edges of its component
        for u, v in instance.outer_face:
            if any({u, v} == set(e[:2]) for e in edges):
                reached = {u}
                for _, e in product(y, edges):
                    reached |= set(e[:2]) if reached & set(e[:2]) else set()
                self.outer.append((u, v, {e for e in edges if e[0] in reached}))

    def run(self, levels):
        lines = list(self.drawn.values())
        if any(p[1] >= q[1] for line in lines for p, q in pairwise(line)):
            return set()
        if any(lines_clash(*two) for two in combinations(lines, 2)):
            return set()
        states = {((), frozenset(), ((OUTER,),) * len(self.outer))}
        for level in levels:
            states = self.swapped({after for s in states for after in self.passed(s, level, 0, [])})
        return {facts for _, facts, _ in states}

    def seen(self, row):
        return {("seen", *two) for two in combinations(row, 2) if frozenset(two) in self.watched}

    def swapped(self, states):
        todo = list(states)
        for row, facts, faces in todo:
            for i, (e, f) in enumerate(pairwise(row)):
                if frozenset((e, f)) in self.may_cross and not {e, f} <= self.drawn.keys():
                    after = (*row[:i], f, e, *row[i + 2 :])
                    new = self.faces_after(faces, row[:i], (e, f), (f, e), None)
                    state = after, facts | self.seen(after), new
                    if new is not None and state not in states:
                        states.add(state)
                        todo.append(state)
        return states

    def passed(self, state, level, start, items):
        """``items`` has what lies on the level left of the row's place ``start``."""
        row, facts, faces = state
        if not level:
            items = [*items, *row[start:]]
            if self.in_order(items):
                yield row, facts | self.seen(row) | self.shown(items), faces
            return
        v = level[0]
        places = [i for i, e in enumerate(row) if self.ends[e][1] == v]
        if places and (places[0] < start or places[-1] - places[0] >= len(places)):
            return
        down = tuple(row[i] for i in places)
        for i in places[:1] or range(start, len(row) + 1):
            for up in permutations(e for e in self.ends if self.ends[e][0] == v):
                lower, upper = [self.ends[e][0] for e in down], [self.ends[e][1] for e in up]
                new = self.faces_after(faces, row[:i], down, up, v)
                if new is not None and self.keeps_orders(v, lower, upper):
                    large = [] if lower and upper else upper[-1:] + lower[:1]
                    own = {("large", v, w) for w in large if ("large", v, w) in self.terms}
                    after = row[:i] + up + row[i + len(down) :], facts | own, new
                    left = [*items, *row[start:i], {"vertex": v, "fans": (down, up)}]
                    yield from self.passed(after, level[1:], i + len(up), left)

    def in_order(self, items):
        vertices = [item["vertex"] for item in items if isinstance(item, dict)]
        if vertices[0] not in self.points:
            return True
        y, xs = self.points[vertices[0]][1], []
        for item in items:
            if isinstance(item, dict):
                xs += [x] if (x := self.points[item["vertex"]][0]) is not None else []
            elif item in self.drawn:
                (a, b), (c, d) = next(s for s in pairwise(self.drawn[item]) if s[1][1] >= y)
                xs.append(a + (c - a) * Fraction(y - b) / (d - b))
        return all(a < b for a, b in pairwise(xs))

    def shown(self, items):
        """The pairs whose order a vertex on this level pins down."""
        pairs = set()
        for side in (0, 1):
            groups = [item["fans"][side] if isinstance(item, dict) else [item] for item in items]
            for k in (k for k, item in enumerate(items) if isinstance(item, dict)):
                pairs.update(combinations(groups[k], 2))
                for i, j in combinations(range(len(items)), 2):
                    pairs.update(product(groups[i], groups[j]) if i <= k <= j else ())
        return {("shown", *two) for two in pairs if frozenset(two) in self.watched}

    def keeps_orders(self, v, lower, upper):
        def same(lists, actual):
            wanted = lists.get(v, ())
            return [w for w in actual if w in wanted] == [w for w in wanted if w in actual]

        given, ring = self.instance, upper + lower[::-1]
        turns = (ring[k:] + ring[:k] for k in range(len(ring) + 1))
        return (
            same(given.incoming, lower)
            and same(given.outgoing, upper)
            and any(same(given.rotation, turn) for turn in turns)
        )

    def faces_after(self, faces, before, down, up, vertex):
        """The names of the gaps between a component's edges. ``None`` if a marked face closes."""
        result = []
        for gaps, (u, v, own) in zip(faces, self.outer):
            if not (down or up) or not own.issuperset(down + up):
                result.append(gaps)
                continue
            gaps, i = list(gaps), sum(e in own for e in before)
            fresh = list(range(100, 99 + len(up)))

            def join(first, second, gaps=gaps):
                gaps[:] = [min(first, second) if g in (first, second) else g for g in gaps]

            for k, e in enumerate(down if vertex == u else ()):
                if v in e[:2]:
                    join(gaps[i + k + 1], MARKED)
            if not up:
                join(gaps[i], gaps[i + len(down)])
            was_marked = MARKED in gaps
            gaps[i + 1 : i + len(down) + 1] = [*fresh, gaps[i + len(down)]] if up else []
            if was_marked and MARKED not in gaps:
                return None
            for k, e in enumerate(up if vertex == u else ()):
                if v in e[:2]:
                    join(gaps[i + k], MARKED)
            names = list(dict.fromkeys([OUTER, MARKED, *gaps]))
            result.append(tuple(map(names.index, gaps)))
        return tuple(result)
