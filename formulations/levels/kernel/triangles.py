"""The triples of items at a fractional point: those that form a cycle, and those that nearly do.

Each triple gives a clause of three literals, since one of its pairs must go against the cycle. A
scan takes time for each pair that is partly out of a good order and each item near it.
"""

from typing import Final

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import indices
from uplanar.runtime.native_random import RandomNumbers

from .pairs import PairTable

_NOISE: Final[int] = 64  # parts of the unit; among near ties the choice is random, for variety


class TriangleScan:
    _table: PairTable
    _unit: int
    _value: Ints  # of "u is before v", at u * n + v
    _random: RandomNumbers
    _memory: Memory

    def __init__(self, table: PairTable, unit: int, seed: int) -> None:
        self._memory = Memory()
        self._table, self._unit, self._random = table, unit, RandomNumbers(seed)
        self._value = self._memory.ints(table.n * table.n, 0)
        for at in range(table.n * table.n):
            self._value[at] = unit * (table.literal[at] & 1)

    def set_point(self, columns: list[int]) -> None:
        """The value of each column, from 0 to ``unit``."""
        table, n, scratch = self._table, self._table.n, Memory()
        if len(columns) != table.columns:
            raise IndexError(len(columns))
        point = scratch.copy_of(columns)
        for u in range(n):
            for at in range(u * n + table.first[u], u * n + table.last[u] + 1):
                value = point[table.literal[at] >> 1]
                self._value[at] = self._unit - value if table.literal[at] & 1 else value

    def violated(self, pairs: list[int], margin: int) -> list[int]:
        """For each pair ``u * n + v``, a worst cycle with u before v, if it fails by ``margin``."""
        table, n, value, scratch = self._table, self._table.n, self._value, Memory()
        chosen = indices(scratch, pairs, n * n, 0)
        literals = []
        for i in range(len(pairs)):
            u, v = chosen[i] // n, chosen[i] % n
            # The cycle u, v, w fails by value(u, v) + value(v, w) - value(u, w) - 1.
            need = self._unit + margin - value[u * n + v]
            best, third = need, u
            for w in range(table.first[v], table.last[u] + 1):
                apart = value[v * n + w] - value[u * n + w]
                if apart > need:
                    apart += self._random.below(self._unit // _NOISE)
                    if apart > best and w != u:
                        best, third = apart, w
            if third != u:
                literals.append(table.literal[v * n + u])
                literals.append(table.literal[third * n + v])
                literals.append(table.literal[u * n + third])
        return literals

    def nearly_tight(self, pairs: list[int], margin: int, limit: int, most: int) -> list[int]:
        """Clauses whose first two literals are fractional, the first being one of these pairs.

        Their slack, plus the distance of the third from a whole number, is under ``limit``. Of
        those for one pair, about ``most`` are taken at random.
        """
        table, n, value, scratch = self._table, self._table.n, self._value, Memory()
        chosen, unit = indices(scratch, pairs, n * n, 0), self._unit
        found = scratch.ints(2 * n, 0)
        literals = []
        for i in range(len(pairs)):
            u, v = chosen[i] // n, chosen[i] % n
            count: int = 0
            for w in range(table.first[v], table.last[v] + 1):
                second = value[v * n + w]
                if margin < second < unit - margin and w != u:
                    third = unit - value[u * n + w]
                    slack = value[u * n + v] + second + third - unit
                    if slack + min(third, unit - third) < limit:
                        found[count] = w
                        count += 1
            for k in range(count):
                if count <= most or self._random.below(count) < most:
                    literals.append(table.literal[u * n + v])
                    literals.append(table.literal[v * n + found[k]])
                    literals.append(table.literal[found[k] * n + u])
        return literals
