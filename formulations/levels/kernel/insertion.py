"""Iterated local search for the linear ordering problem, by moving one item to its best place.

A move looks no further than the nearest items that must stay on their side of it.
"""

from typing import Final

from uplanar.runtime.native import Ints, Memory, copy
from uplanar.runtime.native_arrays import counting, indices, listed
from uplanar.runtime.native_random import RandomNumbers

from .pairs import ALWAYS_BEFORE, NEVER_BEFORE, PairTable

_WIDEST_KICK: Final[int] = 200  # items; a descent takes the square of this
_IDLE_PASSES: Final[int] = 2  # moves that gain nothing often open the way for one that does


class InsertionSearch:
    _loss: int
    _work: int
    _n: int
    _table: PairTable
    _order: Ints
    _kept: Ints
    _random: RandomNumbers
    _memory: Memory

    def __init__(self, table: PairTable, seed: int) -> None:
        self._memory = memory = Memory()
        self._table, self._n, self._random = table, table.n, RandomNumbers(seed)
        self._order = counting(memory, table.n)
        self._kept = memory.ints(table.n, 0)
        self._loss = self._work = 0

    def start(self, wish: list[int]) -> None:
        """Take this order of all items, as far as the fixed pairs allow, and descend from it."""
        n, order, table, scratch = self._n, self._order, self._table, Memory()
        if len(wish) != n:
            raise IndexError(len(wish))
        items = indices(scratch, wish, n, 0)
        for count in range(n):
            v = items[count]
            place: int = 0
            while place < count and table.literal[v * n + order[place]] != ALWAYS_BEFORE:
                place += 1
            copy(order, place + 1, order, place, count - place)
            order[place] = v
        self._loss = 0
        for i in range(n):
            row = order[i] * n
            for j in range(i + 1, n):
                if table.gain[row + order[j]] < 0 and table.literal[row + order[j]] > 1:
                    self._loss -= table.gain[row + order[j]]
        self._work += n * n
        self._descend(0, n)

    def loss(self) -> int:
        """What the open pairs cost that are in their worse order."""
        return self._loss

    def order(self) -> list[int]:
        return listed(self._order, 0, self._n)

    def iterate(self, work: int, enough: int) -> None:
        """Disturb a stretch and descend in it, again and again, keeping what is no worse."""
        n, random = self._n, self._random
        work += self._work
        while self._work < work and self._loss > enough and n > 2:
            width = min(n, 4 + random.below(_WIDEST_KICK))
            low = max(0, min(n - width, random.below(n) - width // 2))
            copy(self._kept, 0, self._order, low, width)
            before = self._loss
            for _ in range(2 + random.below(width // 2)):
                self._move(low + random.below(width), low + random.below(width))
            self._descend(low, low + width)
            if self._loss > before:
                copy(self._order, low, self._kept, 0, width)
                self._loss = before
        self._descend(0, n)

    def _descend(self, low: int, high: int) -> None:
        idle: int = 0
        while idle < _IDLE_PASSES and low < high:
            before = self._loss
            for at in range(low, high):
                self._move(at, self._best_place(at, low, high))
            idle = 0 if self._loss < before else idle + 1

    def _best_place(self, at: int, low: int, high: int) -> int:
        """One of the best, at random."""
        order, gain, literal = self._order, self._table.gain, self._table.literal
        row, place, i = order[at] * self._n, at, at - 1
        best: int = 0
        saved: int = 0
        ties: int = 1
        while i >= low and literal[row + order[i]] != NEVER_BEFORE:
            saved += gain[row + order[i]]
            if saved >= best:
                ties = ties + 1 if saved == best else 1
                if ties == 1 or not self._random.below(ties):
                    best, place = saved, i
            i -= 1
        saved, j = 0, at + 1
        while j < high and literal[row + order[j]] != ALWAYS_BEFORE:
            saved -= gain[row + order[j]]
            if saved >= best:
                ties = ties + 1 if saved == best else 1
                if ties == 1 or not self._random.below(ties):
                    best, place = saved, j
            j += 1
        self._work += 10 + j - i
        return place

    def _move(self, at: int, to: int) -> None:
        """As far toward that place as the fixed pairs allow."""
        order, gain, literal = self._order, self._table.gain, self._table.literal
        v = order[at]
        row = v * self._n
        while at > to and literal[row + order[at - 1]] != NEVER_BEFORE:
            order[at] = order[at - 1]
            self._loss -= gain[row + order[at]]
            at -= 1
        while at < to and literal[row + order[at + 1]] != ALWAYS_BEFORE:
            order[at] = order[at + 1]
            self._loss += gain[row + order[at]]
            at += 1
        order[at] = v
