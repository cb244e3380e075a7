"""Ranks of keys."""

from collections.abc import Sequence
from typing import Any

from ...runtime.native import Memory
from ...runtime.native_arrays import listed


def ranks(keys: Sequence[Any]) -> list[int]:
    """Consecutive integers that compare as the keys do.

    Most calls are for the heights of a witness, which are small numbers and need no sorting.
    """
    count: int = len(keys)
    bound = 2 * count + 2  # a graph that was completed to an st-graph has a few heights more
    memory = Memory()
    own, below = memory.ints(count, 0), memory.ints(bound + 1, 0)
    for i in range(count):
        key = keys[i]
        if type(key) is not int or not 0 <= key < bound:
            rank = dict(zip(sorted(set(keys)), range(count)))
            return list(map(rank.__getitem__, keys))
        own[i] = key
        below[own[i] + 1] = 1
    for k in range(bound):
        below[k + 1] += below[k]
    for i in range(count):
        own[i] = below[own[i]]
    return listed(own, 0, count)
