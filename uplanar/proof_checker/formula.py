"""The plain encoding: clauses that every drawing of a part satisfies.

First move each free vertex a little, and turn a free direction a little, so that two vertices share
a height only if both are fixed at it. Then put all the *things* in one order:

- the vertices from the bottom up, and from left to right within a level;
- then the edges, one edge set after another, in an order in which e comes before f whenever e is
  left of f at some height.

There is a variable for each two things, which says which comes first. The clauses are below, one
method for each family, and ``transitive``.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, combinations, pairwise, permutations, product

from .direct import arithmetic, x_at
from .part import Part, faces
from .reading import StepLimit

Clause = tuple[int, ...]


def before(i: int, j: int) -> int:
    """The literal "thing i comes before thing j"."""
    return j * (j - 1) // 2 + i + 1 if i < j else -(i * (i - 1) // 2 + j + 1)


def transitive(i: int, j: int, k: int) -> Clause:
    """For any three different things."""
    return before(j, i), before(k, j), before(i, k)


class Formula:
    def __init__(self, part: Part, budget: StepLimit) -> None:
        self.part, self.budget, self.arithmetic = part, budget, arithmetic(part)
        self.number = {thing: i for i, thing in enumerate([*part.around, *part.edges])}
        self.variables = len(self.number) * (len(self.number) - 1) // 2
        budget.spend(20 * self.variables)  # for the loops over pairs that yield nothing
        # By vertex and edge set, the number of the edge to each neighbour.
        self.at: dict[tuple[str, int], dict[str, int]] = {}
        for v, edges in part.around.items():
            for (w, graph), edge in edges.items():
                self.at.setdefault((v, graph), {})[w] = self.number[edge]

    def below(self, u: str, v: str) -> int:
        return before(self.number[u], self.number[v])

    def clauses(self) -> Iterator[Clause]:
        for clause in chain(
            self.rising(),
            self.heights(),
            self.levels(),
            self.passing(),
            self.drawn_edges(),
            self.lists(),
            self.rotations(),
            self.inner_and_outer_faces(),
            self.direction(),
        ):
            self.budget.spend(15 + len(clause))
            yield clause

    def rising(self) -> Iterator[Clause]:
        """A directed edge starts below its end."""
        for u, v in sorted(self.part.arcs):
            yield (self.below(u, v),)

    def heights(self) -> Iterator[Clause]:
        """Fixed heights are kept, and no free vertex comes between two that share one."""
        height = self.part.height
        self.budget.spend(self.arithmetic // 20 * len(height) ** 2)
        free = [w for w in self.part.around if w not in height]
        for u, v in permutations(height, 2):
            if height[u] < height[v]:
                yield (self.below(u, v),)
            elif height[u] == height[v]:
                for w in free:
                    yield -self.below(u, w), self.below(v, w)

    def levels(self) -> Iterator[Clause]:
        """Of two vertices on a level, the earlier has all its edges left of all the other's."""
        height, pins = self.part.height, self.part.pins
        for u, v in permutations(height, 2):
            if height[u] == height[v]:
                if u in pins and v in pins and pins[u][0] < pins[v][0]:
                    yield (self.below(u, v),)
                for e, f in product(self.part.around[u].values(), self.part.around[v].values()):
                    if e != f and e[2] == f[2]:
                        yield -self.below(u, v), before(self.number[e], self.number[f])

    def passing(self) -> Iterator[Clause]:
        """An edge that reaches the height of another vertex has all its edges on one side."""
        branching = [(v, g, list(at.values())) for (v, g), at in self.at.items() if len(at) > 1]
        for edge in self.part.edges:
            (a, b, graph), f = edge, self.number[edge]
            ways = [way for way in ((a, b), (b, a)) if way[::-1] not in self.part.arcs]
            for (low, high), (v, own_graph, own) in product(ways, branching):
                if own_graph == graph and v != a and v != b:
                    unless = -self.below(low, v), -self.below(v, high)
                    for i, e in enumerate(own):
                        yield *unless, -before(own[i - 1], f), before(e, f)

    def drawn_edges(self) -> Iterator[Clause]:
        """The edges of a pin are on that side of a drawn edge on which the pin lies."""
        for (a, b), line in self.part.drawn.items():
            self.budget.spend(self.arithmetic * (len(self.part.pins) + len(line)))
            if all(p[1] < q[1] for p, q in pairwise(line)):
                f = self.at[a, 0][b]
                for v, (x, y) in self.part.pins.items():
                    if line[0][1] < y < line[-1][1]:
                        is_left = x < x_at(line, y)
                        for e in self.at.get((v, 0), {}).values():
                            yield (before(e, f) if is_left else before(f, e),)

    def lists(self) -> Iterator[Clause]:
        """``incoming`` and ``outgoing`` go from left to right."""
        for v, order in (*self.part.incoming.items(), *self.part.outgoing.items()):
            for p, q in combinations(order, 2):
                yield (before(self.at[v, 0][p], self.at[v, 0][q]),)

    def rotations(self) -> Iterator[Clause]:
        """Clockwise is from left to right above a vertex, and from right to left below it."""
        for v, ring in self.part.rotation.items():
            for a, b, c in combinations(ring, 3):
                for turn in ((a, b, c), (b, c, a), (c, a, b)):
                    e, f, g = (self.at[v, 0][w] for w in turn)
                    e_up, f_up, g_up = (self.below(v, w) for w in turn)
                    yield -e_up, -f_up, g_up, before(e, f)
                    yield e_up, f_up, -g_up, before(f, e)
                    yield -e_up, -f_up, -g_up, before(e, f), before(f, g)
                    yield e_up, f_up, g_up, before(f, e), before(g, f)

    def inner_and_outer_faces(self) -> Iterator[Clause]:
        """The outer face passes under its lowest vertex and over its highest. No other does."""
        rings: dict[str, list[str]] = {}  # of the components whose outer face is known
        pending = sorted(v for v, _ in self.part.outer)
        while pending:
            if (v := pending.pop()) not in rings:
                rings[v] = self.part.rotation[v] if len(self.at[v, 0]) > 2 else list(self.at[v, 0])
                pending += rings[v]
        for darts in faces(rings):
            corners: dict[str, list[tuple[int, int]]] = {}  # the edges of each angle, clockwise
            for (u, v), (_, w) in pairwise([*darts, darts[0]]):
                corners.setdefault(v, []).append((self.at[v, 0][u], self.at[v, 0][w]))
            for (v, pairs), sign in product(corners.items(), (1, -1)):
                # With sign 1, these are about the lowest vertex; with -1, about the highest.
                unless = [sign * self.below(u, v) for u in corners if u != v]
                if all(e != f for e, f in pairs):
                    wraps = [sign * before(f, e) for e, f in pairs]
                    if darts[0] in self.part.outer:
                        yield *unless, *wraps
                    else:
                        yield from ((*unless, -each) for each in wraps)
                elif darts[0] not in self.part.outer:  # the one angle of a leaf wraps round it
                    yield tuple(unless)

    def direction(self) -> Iterator[Clause]:
        """With a free direction, a vector that lies between two rising vectors rises too."""
        if not self.part.any_direction or not self.part.arcs:
            return
        pins = self.part.pins
        self.budget.spend(self.arithmetic * len(pins) ** 2)
        tail, head = min(self.part.arcs)
        a, b = pins[head][0] - pins[tail][0], pins[head][1] - pins[tail][1]
        leftward = []  # the vectors left of that edge, with the cotangent of their angle to it
        for u, v in permutations(pins, 2):
            x, y = pins[v][0] - pins[u][0], pins[v][1] - pins[u][1]
            along, across = a * x + b * y, a * y - b * x
            if across > 0:
                leftward.append((Fraction(along, across), self.below(u, v)))
            elif across == 0 and along > 0:
                yield (self.below(u, v),)
        leftward.sort()
        for (slant, farther), (next_slant, nearer) in pairwise(leftward):
            yield -farther, nearer
            if slant == next_slant:
                yield -nearer, farther
