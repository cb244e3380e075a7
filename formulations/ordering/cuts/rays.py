"""A cut from the parity of crossings, for when the odd cycles make little headway.

An odd cycle names every passing along it, so a swap of two neighbours in height gets round its
row. This cut names only what matters. Let z(v, f) say that the ray from v to the right meets f. If
the edges ab and cd do not cross, then modulo 2

    z(a, cd) + z(b, cd) + z(c, ab) + z(d, ab) = [a < c] + [a < d] + [b < c] + [b < d],

and if va and vc do not, then z(a, vc) + z(c, va) = [c < a] + [va comes before vc in the ring]. Each
z is 0 unless f passes v. If these equations have no solution for an order, then as many of the
order's facts as possible are given up, the closest calls first, and the cut forbids the rest
together. That is Gaussian elimination on O(nm) columns of O(m^2) bits.
"""

from collections import defaultdict
from itertools import combinations

from ...backends import FALSE, TRUE, Assignment
from ..vertical import Vertical
from .echelon import Echelon
from .rings import RingLiterals


class Rays:
    def __init__(self, rings: RingLiterals, vertical: Vertical) -> None:
        self._rings, self._vertical = rings, vertical
        # For each unknown, the equations that have it, as a number with a bit for each.
        self._of_ray: dict[tuple[int, int], int] = defaultdict(int)
        self._of_variable: dict[int, int] = defaultdict(int)  # TRUE stands for the constant 1
        self._pair: dict[int, tuple[int, int]] = {}  # the vertices that a variable compares
        edges = rings.graph.edges
        for number, (e, f) in enumerate(combinations(range(len(edges)), 2)):
            bit = 1 << number
            own = [v for v in edges[e] if v not in edges[f]]
            other = [v for v in edges[f] if v not in edges[e]]
            for ray in (*((v, f) for v in own), *((v, e) for v in other)):
                self._of_ray[ray] ^= bit
            literals = [self._below(c, a) for a in own for c in other]
            if len(own) == 1:
                darts = [2 * g + (edges[g][0] in (*own, *other)) for g in (e, f)]
                literals.append(rings.before[darts[0]][darts[1]])
            for literal in literals:
                self._of_variable[abs(literal)] ^= bit
                self._of_variable[TRUE] ^= bit * (literal < 0)

    @staticmethod
    def size(rings: RingLiterals) -> float:
        """The bytes that the columns take at most."""
        return rings.graph.n * len(rings.edges) ** 3 / 16

    def _below(self, u: int, v: int) -> int:
        """A drawing survives any slight parting of vertices that share a height."""
        if self._vertical.tier[u] == self._vertical.tier[v]:
            return TRUE if u < v else FALSE
        literal = self._vertical.below(u, v)
        self._pair[abs(literal)] = u, v
        return literal

    def separate(self, value: Assignment, height: list[int], bound: set[int]) -> None:
        """Of the rings' variables, only those in ``bound`` are held to their values."""
        graph, free = self._rings.graph, Echelon()
        # How far the order is from changing each fact, its column, and its literals.
        facts: list[tuple[int, int, list[int]]] = []
        for (v, f), column in self._of_ray.items():
            low, high = sorted(graph.edges[f], key=height.__getitem__)
            if value[under := self._below(v, low)]:
                margin, literals = height[low] - height[v], [under, self._below(v, high)]
            elif value[over := self._below(high, v)]:
                margin, literals = height[v] - height[high], [over, self._below(low, v)]
            else:
                free.add(column)
                continue
            if graph.directed[f]:
                literals.pop()
            if set(literals) != {TRUE}:
                facts.append((margin, column, literals))
        total = 0
        for variable, column in self._of_variable.items():
            total ^= column * value[variable]
            literal = variable if value[variable] else -variable
            if variable == TRUE:
                continue
            if variable in self._pair:
                u, v = self._pair[variable]
                facts.append((abs(height[u] - height[v]), column, [literal]))
            elif variable in bound:
                facts.append((0, column, [literal]))
            else:
                free.add(column)
        if not (total := free.reduced(total)):
            return
        needed: set[int] = set()
        for _, column, literals in sorted(facts, key=lambda fact: fact[0]):
            column = free.reduced(column)
            if column.bit_length() == total.bit_length():
                if not (rest := free.reduced(total ^ column)):
                    needed.update(literals)
                    continue
                total = rest
            free.add(column)
        self._rings.model.clause(*(-literal for literal in sorted(needed)))
