"""Gaussian elimination modulo 2, which finds the equations that contradict each other."""

from typing import Final

from ....runtime.native import Ints, Memory

_BITS: Final[int] = 62  # in a word
MOST_UNKNOWNS: Final[int] = 6100


class Elimination:
    """Keeps each unknown as a sum of free unknowns, equations taken so far, and the constant 1.

    A sum is a row of bits. Bit 0 is the constant. Bit ``i`` is the unknown ``i`` while that is
    free, and afterwards the equation that was solved for it.
    """

    work: int
    found: Ints  # the equations of the last contradiction
    _words: int
    _sums: Ints
    _row: Ints
    _free: Ints
    _shared: Ints  # the free unknowns that occur in the sum of another
    _equation: Ints
    _solved: Ints
    _solved_count: int
    _bit_of: Ints  # for a power of two, by its remainder modulo 67
    _memory: Memory

    def __init__(self, unknowns: int) -> None:
        self._memory = memory = Memory()
        size = min(unknowns, MOST_UNKNOWNS) + 1
        words = size // _BITS + 1
        self.work = self._words = self._solved_count = 0
        self._sums = memory.ints(size * words, 0)
        self._row = memory.ints(words, 0)
        self._free = memory.ints(words, 0)
        self._shared = memory.ints(words, 0)
        self.found = memory.ints(size + 1, 0)
        self._equation = memory.ints(size, 0)
        self._solved = memory.ints(size, 0)
        self._bit_of = memory.ints(67, 0)
        power: int = 1
        for i in range(_BITS):
            self._bit_of[(power << i) % 67] = i

    def reset(self, unknowns: int) -> None:
        """Start afresh, with the unknowns 1 to this number."""
        self._words = words = unknowns // _BITS + 1
        self._solved_count = 0
        one: int = 1
        sums = self._sums
        for i in range((unknowns + 1) * words):
            sums[i] = 0
        for i in range(words):
            self._free[i] = self._shared[i] = 0
        for unknown in range(unknowns + 1):
            sums[unknown * words + unknown // _BITS] = one << unknown % _BITS
            self._free[unknown // _BITS] |= one << unknown % _BITS
        self._free[0] -= 1
        self.work += unknowns * words // 2

    def take(self, equation: int, terms: Ints, first: int, end: int) -> bool:
        """Whether "these terms add up to 0" contradicts the equations before. Term 0 is 1."""
        row, sums, words = self._row, self._sums, self._words
        for i in range(words):
            row[i] = 0
        for term in range(first, end):
            at = terms[term] * words
            for i in range(words):
                row[i] ^= sums[at + i]
        self.work += (end - first + 2) * words
        word: int = -1
        bits: int = 0
        for i in range(words):
            if row[i] & self._free[i]:
                word, bits = i, row[i] & self._free[i]
                if bits & ~self._shared[i]:
                    bits &= ~self._shared[i]
                    break
        if word < 0:
            return row[0] & 1 == 1
        self._solve_for(word, bits & -bits, equation)
        return False

    def _solve_for(self, word: int, bit: int, equation: int) -> None:
        row, sums, words = self._row, self._sums, self._words
        unknown = word * _BITS + self._bit_of[bit % 67]
        self._equation[unknown] = equation
        self._free[word] ^= bit
        row[word] ^= bit  # where the unknown was, its bit stays and now means the equation
        others = self._solved_count if self._shared[word] & bit else 0
        for other in range(others):
            at = self._solved[other]
            if sums[at + word] & bit:
                for i in range(words):
                    sums[at + i] ^= row[i]
                self.work += words
        self._solved[self._solved_count] = at = unknown * words
        self._solved_count += 1
        for i in range(words):
            sums[at + i] ^= row[i]
            self._shared[i] |= row[i]
        self.work += others + 2 * words

    def contradiction(self, equation: int, price: Ints, limit: int) -> int:
        """List the last one in ``found``. Returns its size, or 0 if it costs ``limit`` or more."""
        self.found[0] = equation
        size: int = 1
        limit -= max(0, price[equation])
        self._row[0] ^= 1
        for word in range(self._words):
            bits = self._row[word]
            while bits and limit > 0:
                bit = bits & -bits
                bits ^= bit
                self.found[size] = self._equation[word * _BITS + self._bit_of[bit % 67]]
                limit -= max(0, price[self.found[size]])
                size += 1
        self.work += 4 * size
        return size if limit > 0 else 0
