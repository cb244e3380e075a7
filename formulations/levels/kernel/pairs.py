"""The pairs of a linear ordering problem, and those whose order is the same in every optimum.

Let ``gain(u, v)`` be what is saved if u is before v rather than after it. Suppose that an order has
v, then a set X, then u. Moving u in front of v saves gain(u, v) + gain(u, X), and moving v behind u
saves gain(u, v) - gain(v, X). If some weighted mean of the two is positive for every X that can lie
between them, no such order is optimal. With the degrees as weights, this includes the known rules
for one-sided crossing minimisation: disjoint intervals, and neighbours that are all further left.

A pass takes time for each open pair and each item that may lie between its two.
"""

from typing import Final

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import indices

_BITS: Final[int] = 62  # in a word
NEVER_BEFORE: Final[int] = 0
ALWAYS_BEFORE: Final[int] = 1


class PairTable:
    """``literal[u * n + v]`` says whether u is before v: 0 for never, 1 for always.

    After ``number``, an open pair has ``2 * j`` for its worse order and ``2 * j + 1`` for the
    other, where j, from 1 up, is its column. Scans are short if the numbers are a good order.
    """

    n: int
    columns: int
    gain: Ints
    literal: Ints
    first: Ints  # every item with a lower number than this is always before the item
    last: Ints  # and every one with a higher number than this always after it
    memory: Memory

    def __init__(self, n: int) -> None:
        self.memory = memory = Memory()
        self.n, self.columns = n, 1
        self.gain = memory.ints(n * n, 0)
        self.literal = memory.ints(n * n, 2)
        self.first = memory.ints(n, 0)
        self.last = memory.ints(n, n - 1)
        for v in range(n):
            self.literal[v * n + v] = NEVER_BEFORE

    def set_gains(self, u: int, gains: list[int], later: list[int]) -> None:
        """Those of u with every item, and the items that must be after it."""
        n = self.n
        if not 0 <= u < n or len(gains) != n:
            raise IndexError(u)
        for v in range(n):
            self.gain[u * n + v] = gains[v]
        scratch = Memory()
        after = indices(scratch, later, n, 0)
        for i in range(len(later)):
            self._fix(u, after[i])

    def fix_dominated(self, weights: list[int]) -> int:
        """One pass. Items with the weight 0 may not be moved. Returns how many pairs it fixed."""
        n, scratch = self.n, Memory()
        if len(weights) != n:
            raise IndexError(len(weights))
        weight = scratch.copy_of(weights)
        count: int = 0
        for u in range(n):
            for v in range(self.first[u], self.last[u] + 1):
                is_open = self.literal[u * n + v] > ALWAYS_BEFORE and self.gain[u * n + v] > 0
                if is_open and self._dominates(u, v, weight[u], weight[v]):
                    self._fix(u, v)
                    count += 1
        return count

    def close(self) -> None:
        """Fix what follows by transitivity, with Warshall's method on words of bits."""
        n, literal, scratch = self.n, self.literal, Memory()
        words = n // _BITS + 1
        after = scratch.ints(n * words, 0)
        one: int = 1
        for u in range(n):
            for v in range(n):
                if literal[u * n + v] == ALWAYS_BEFORE:
                    after[u * words + v // _BITS] |= one << v % _BITS
        for v in range(n):
            word, bit = v // _BITS, one << v % _BITS
            for u in range(n):
                if after[u * words + word] & bit:
                    for i in range(words):
                        after[u * words + i] |= after[v * words + i]
        for u in range(n):
            for v in range(n):
                if literal[u * n + v] > 1 and after[u * words + v // _BITS] >> v % _BITS & 1:
                    self._fix(u, v)
        for u in range(n):
            while self.first[u] < u and literal[u * n + self.first[u]] == NEVER_BEFORE:
                self.first[u] += 1
            while self.last[u] > u and literal[u * n + self.last[u]] == ALWAYS_BEFORE:
                self.last[u] -= 1

    def number(self) -> list[int]:
        """Give the open pairs their columns. Returns ``u * n + v`` for the worse order of each."""
        n, literal = self.n, self.literal
        worse = [0]
        for u in range(n):
            for v in range(u + 1, self.last[u] + 1):
                if literal[u * n + v] > ALWAYS_BEFORE:
                    better: int = 1 if self.gain[u * n + v] >= 0 else 0
                    literal[u * n + v] = 2 * self.columns + better
                    literal[v * n + u] = 2 * self.columns + 1 - better
                    worse.append(v * n + u if better else u * n + v)
                    self.columns += 1
        return worse

    def predecessors(self) -> list[int]:
        """For each item, how many are always before it."""
        counts = []
        for v in range(self.n):
            count: int = 0
            for at in range(v * self.n, (v + 1) * self.n):
                count += 1 if self.literal[at] == NEVER_BEFORE else 0
            counts.append(count - 1)
        return counts

    def fixed_loss(self) -> int:
        """What the pairs cost that are fixed in their worse order."""
        loss: int = 0
        for at in range(self.n * self.n):
            if self.literal[at] == ALWAYS_BEFORE and self.gain[at] < 0:
                loss -= self.gain[at]
        return loss

    def _fix(self, u: int, v: int) -> None:
        self.literal[u * self.n + v] = ALWAYS_BEFORE
        self.literal[v * self.n + u] = NEVER_BEFORE

    def _dominates(self, u: int, v: int, of_u: int, of_v: int) -> bool:
        if not of_u or not of_v:
            return False
        gain, literal, row_u, row_v = self.gain, self.literal, u * self.n, v * self.n
        saved = (of_u + of_v) * gain[row_u + v]
        for w in range(self.first[v], self.last[u] + 1):
            change = of_v * gain[row_u + w] - of_u * gain[row_v + w]
            between = literal[row_v + w] != NEVER_BEFORE and literal[row_u + w] != ALWAYS_BEFORE
            if change < 0 and between:
                saved += change
                if saved <= 0:
                    return False
        return True
