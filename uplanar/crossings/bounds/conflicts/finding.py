"""Conflicts from the parity of crossings, as in the Hanani-Tutte theorem.

Let ``t(v, f)`` be the parity of how often the edge ``f`` crosses the horizontal ray that leaves
``v`` to the right, and ``below(u, v)`` be 1 if ``u`` is lower than ``v``. Edges ``ab`` and ``cd``
with four different ends cross as often, modulo 2, as the sum of ``t(a, cd)``, ``t(b, cd)``,
``t(c, ab)``, ``t(d, ab)`` and the four ``below`` of an end of one and an end of the other. Paths
decide some of ``below``, and ``t(v, f)`` is 0 if ``v`` is surely above or below all of ``f``. If
the equations "this sum is 0" of some pairs have no solution, an odd number of those pairs cross
oddly. Such a set of pairs is a *conflict*.

Vertices at one height are moved slightly apart. Where an edge of one then passes the height of
another, ``t`` is just which of the two is right of the other, and pins decide that.
"""

from typing import Final

from ....runtime.native import Ints, Memory
from .elimination import MOST_UNKNOWNS, Elimination
from .packing import UNIT, Packing
from .windows import Windows

_BUCKETS: Final[int] = 1024  # of prices; a finer order would drown in the noise


class ConflictFinder:
    """The pair of the edges ``e < f`` has the number ``f * (f - 1) // 2 + e``."""

    _n: int
    _m: int
    _most: int
    _below: Ints
    _level: Ints  # the rank of a fixed height, or -1
    _pin: Ints  # the rank of a fixed x, or -1
    _drawn: Ints  # 1 more than t, where a pin and a drawn edge decide it
    _weight: Ints
    _constant: int  # of the equation being written: modulo 2, and positive once a ray has a part
    _number: Ints  # in the window, of the unknowns t and then below
    _numbered: Ints
    _unknowns: int
    _terms: Ints
    _term_count: int
    _start: Ints  # of each equation's terms
    _pair: Ints
    _next: Ints  # the equations are sorted into linked buckets
    _bucket: Ints
    _windows: Windows
    _elimination: Elimination
    _packing: Packing
    _memory: Memory

    def __init__(self, n: int, ends: list[int], weights: list[int], scale: int, most: int) -> None:
        """``ends`` has two for each edge, and a window has at ``most`` so many edges.

        Shares are counted so that ``scale`` is one crossing. Keep ``scale`` times the product of
        two weights below 2**46. An edge of weight 0 only keeps its ends in the same windows.
        """
        self._memory = memory = Memory()
        m: int = len(weights)
        self._n, self._m, self._most = n, m, min(m, most)
        self._below = memory.ints(n * n, 0)
        self._windows = Windows(n, ends)
        self._elimination = Elimination(n * m + n * n // 2)
        self._packing = Packing(m * (m - 1) // 2)
        self._number = memory.ints(n * m + n * n, 0)
        self._numbered = memory.ints(n * m + n * n + 1, 0)
        rows = self._most * self._most // 2 + 1
        self._terms = memory.ints(9 * rows, 0)
        self._start = memory.ints(rows + 1, 0)
        self._pair = memory.ints(rows, 0)
        self._next = memory.ints(rows, 0)
        self._bucket = memory.ints(_BUCKETS, 0)
        self._unknowns = self._term_count = 0
        self._level, self._pin = memory.ints(n, -1), memory.ints(n, -1)
        self._drawn, self._constant = memory.ints(n * m, 0), 0
        self._weight = weight = memory.copy_of(weights)
        for f in range(m):
            for e in range(f):
                self._packing.allow(f * (f - 1) // 2 + e, weight[e] * weight[f] * scale)

    def put_below(self, u: int, v: int) -> None:
        """``u`` is lower than ``v``, and than all that ``v`` was put below so far."""
        below, n = self._below, self._n
        below[u * n + v] = 1
        for w in range(n):
            below[u * n + w] |= below[v * n + w]

    def fix(self, v: int, level: int, pin: int) -> None:
        """The ranks of its height, and of its x or else -1."""
        if not 0 <= v < self._n:
            raise IndexError(v)
        self._level[v], self._pin[v] = level, pin

    def put_beside(self, v: int, f: int, right: bool) -> None:
        """The drawn edge passes the pin on this side."""
        if not (0 <= v < self._n and 0 <= f < self._m):
            raise IndexError(v)
        self._drawn[v * self._m + f] = 2 if right else 1

    def search(self, cycles: int) -> bool:
        """Add the cheap conflicts in a random window with so many independent cycles.

        The cheapest equations are taken first. Returns whether there was any conflict.
        """
        self._write_equations(self._windows.choose(cycles, self._most))
        elimination, packing = self._elimination, self._packing
        elimination.reset(self._unknowns)
        met: bool = False
        for bucket in range(_BUCKETS):
            at = self._bucket[bucket]
            while at >= 0:
                pair = self._pair[at]
                if elimination.take(pair, self._terms, self._start[at], self._start[at + 1]):
                    met = True
                    size = elimination.contradiction(pair, packing.price, UNIT - UNIT // 64)
                    if size:
                        packing.add(elimination.found, size)
                at = self._next[at]
        return met

    def balance(self) -> None:
        """Improve the packing, if that has had less than a fifth of the work of searching."""
        while self._packing.count and 5 * self._packing.work < self._elimination.work:
            self.improve()
            self._packing.forget()

    def improve(self) -> None:
        for _ in range(3):
            self._packing.improve(3)

    def total(self) -> int:
        """The lower bound, times ``scale``."""
        return self._packing.total()

    def conflicts(self) -> list[tuple[int, list[int]]]:
        """Those that the last ``total`` counted: the share of each, and its pairs."""
        packing = self._packing
        found = []
        for conflict in range(packing.count):
            if packing.kept[conflict]:
                pairs = []
                for i in range(packing.start[conflict], packing.start[conflict + 1]):
                    pairs.append(packing.members[i])
                found.append((packing.kept[conflict], pairs))
        return found

    def _write_equations(self, size: int) -> None:
        """Those of the window's pairs, sorted by price with a little noise."""
        windows = self._windows
        for i in range(self._unknowns):
            self._number[self._numbered[i]] = 0
        for i in range(_BUCKETS):
            self._bucket[i] = -1
        self._unknowns = self._term_count = 0
        count: int = 0
        noise = 1 + windows.rng.below(UNIT // 50)
        for j in range(size):
            for i in range(j):
                e = min(windows.chosen[i], windows.chosen[j])
                f = max(windows.chosen[i], windows.chosen[j])
                pair = f * (f - 1) // 2 + e
                price = self._packing.price[pair]
                if price < UNIT and self._unknowns + 8 <= MOST_UNKNOWNS and self._write(e, f):
                    key = price if price > 0 else max(price, -UNIT) // 8
                    key += UNIT // 8 + windows.rng.below(noise)
                    bucket = min(_BUCKETS - 1, key * _BUCKETS // UNIT)
                    self._pair[count], self._next[count] = pair, self._bucket[bucket]
                    self._bucket[bucket] = count
                    count += 1
                    self._start[count] = self._term_count
        self._elimination.work += 20 * size * size + self._n * self._n

    def _write(self, e: int, f: int) -> bool:
        """The equation of a pair, unless the edges share an end or cannot meet."""
        ends = self._windows.ends
        a, b, c, d = ends[2 * e], ends[2 * e + 1], ends[2 * f], ends[2 * f + 1]
        if a in (c, d) or b in (c, d) or not self._weight[e] or not self._weight[f]:
            return False
        before, self._constant = self._term_count, 0
        self._ray(a, f)
        self._ray(b, f)
        self._ray(c, e)
        self._ray(d, e)
        if self._term_count == before and not self._constant:
            return False
        orders = self._order(a, c) ^ self._order(a, d) ^ self._order(b, c) ^ self._order(b, d)
        if (orders ^ self._constant) & 1:
            self._terms[self._term_count] = 0
            self._term_count += 1
        return True

    def _ray(self, v: int, f: int) -> None:
        below, n = self._below, self._n
        c, d = self._windows.ends[2 * f], self._windows.ends[2 * f + 1]
        if below[v * n + c] & below[v * n + d] or below[c * n + v] & below[d * n + v]:
            return
        if self._level[v] >= 0 and self._level[v] == self._level[d]:
            c, d = d, c
        if self._drawn[v * self._m + f]:
            self._constant += 1 + self._drawn[v * self._m + f]
        elif self._level[v] < 0 or self._level[v] != self._level[c] or not self._spans(c, d, v):
            self._term(v * self._m + f)
        elif self._pin[v] >= 0 and self._pin[c] >= 0:
            self._constant += 3 if self._pin[c] > self._pin[v] else 2
        else:
            # The number of their ``below``, which is known, serves for which is on the right.
            self._term(n * self._m + min(v, c) * n + max(v, c))
            self._constant += 3 if c > v else 2

    def _spans(self, c: int, d: int, v: int) -> bool:
        """Whether the edge cd is sure to pass the height of v, when c is at nearly that height."""
        below, n = self._below, self._n
        return (below[d * n + c] & below[v * n + c] | below[c * n + d] & below[c * n + v]) == 1

    def _order(self, u: int, v: int) -> int:
        """Write the unknown in ``below(u, v)``, if there is one, and return the constant."""
        n = self._n
        if self._below[u * n + v] or self._below[v * n + u]:
            return self._below[u * n + v]
        self._term(n * self._m + min(u, v) * n + max(u, v))
        return 1 if u > v else 0

    def _term(self, unknown: int) -> None:
        if not self._number[unknown]:
            self._numbered[self._unknowns] = unknown
            self._unknowns += 1
            self._number[unknown] = self._unknowns
        self._terms[self._term_count] = self._number[unknown]
        self._term_count += 1
