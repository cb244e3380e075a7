"""Sorting and ranking keys, in linear time where they are integers of a machine's size."""

from collections.abc import Sequence
from typing import Any, Final

from ...runtime.native import Ints, Memory
from ...runtime.native_arrays import listed

_BELOW_WORD, _ABOVE_WORD = -(1 << 61), 1 << 61  # differences between these fit in 64 bits
_MOST_DIGIT_BITS: Final[int] = 11  # the counts of one pass then stay in the fastest cache


def ranks(keys: Sequence[Any]) -> list[int]:
    """Consecutive integers that compare as the keys do."""
    count: int = len(keys)
    memory = Memory()
    own = memory.ints(count, 0)
    for i in range(count):
        key = keys[i]
        if type(key) is not int or not _BELOW_WORD < key < _ABOVE_WORD:
            rank = dict(zip(sorted(set(keys)), range(count)))
            return list(map(rank.__getitem__, keys))
        own[i] = key
    rank_in_place(memory, own, count)
    return listed(own, 0, count)


def rank_in_place(memory: Memory, keys: Ints, count: int) -> int:
    """Returns how many different keys there are.

    Most calls are for the heights of a witness, which are small numbers and need no sorting.
    """
    bound = 2 * count + 2  # a graph that was completed to an st-graph has a few heights more
    small: bool = True
    for i in range(count):
        if not 0 <= keys[i] < bound:
            small = False
    if small:
        below = memory.ints(bound + 1, 0)
        for i in range(count):
            below[keys[i] + 1] = 1
        for k in range(bound):
            below[k + 1] += below[k]
        for i in range(count):
            keys[i] = below[keys[i]]
        return below[bound]
    scratch = Memory()
    pairs = _radix_sorted(scratch, keys, count)
    rank: int = 0
    for i in range(count):
        if i and pairs[2 * i] != pairs[2 * i - 2]:
            rank += 1
        keys[pairs[2 * i + 1]] = rank
    return rank + 1


def _radix_sorted(memory: Memory, keys: Ints, count: int) -> Ints:
    """Of one or more keys in rising order, each less the least, and followed by its index."""
    least, most = keys[0], keys[0]
    for i in range(count):
        least, most = min(least, keys[i]), max(most, keys[i])
    bits: int = 4
    while bits < _MOST_DIGIT_BITS and count >> bits:
        bits += 1
    digits: int = 1
    digits <<= bits
    pairs, other = memory.ints(2 * count, 0), memory.ints(2 * count, 0)
    for i in range(count):
        pairs[2 * i], pairs[2 * i + 1] = keys[i] - least, i
    start = memory.ints(digits + 1, 0)
    shift: int = 0
    left = most - least
    while left:
        for k in range(digits + 1):
            start[k] = 0
        for i in range(count):
            start[(pairs[2 * i] >> shift & (digits - 1)) + 1] += 2
        for k in range(digits):
            start[k + 1] += start[k]
        for i in range(count):
            k = pairs[2 * i] >> shift & (digits - 1)
            other[start[k]], other[start[k] + 1] = pairs[2 * i], pairs[2 * i + 1]
            start[k] += 2
        pairs, other = other, pairs
        shift += bits
        left >>= bits
    return pairs
