"""A list and a hash table that grow, in amortised constant time, and a sort in place."""

from typing import Final

from uplanar.runtime.native import Ints, Memory, copy
from uplanar.runtime.native_arrays import NONE

_FIRST_ROOM: Final[int] = 64
_SPREAD: Final[int] = 1_540_483_477  # odd and under 2**31, so that no product overflows


def enlarged(memory: Memory, numbers: Ints, used: int, room: int) -> Ints:
    larger = memory.ints(room, 0)
    copy(larger, 0, numbers, 0, used)
    return larger


class GrowingInts:
    """A ``push`` may move ``at``, so nobody keeps that pointer across one."""

    at: Ints
    size: int
    room: int
    _memory: Memory

    def __init__(self) -> None:
        self._memory = Memory()
        self.size, self.room = 0, _FIRST_ROOM
        self.at = self._memory.ints(self.room, 0)

    def push(self, number: int) -> None:
        if self.size == self.room:
            self._grow()
        self.at[self.size] = number
        self.size += 1

    def pop(self) -> int:
        self.size -= 1
        return self.at[self.size]

    def _grow(self) -> None:
        memory = Memory()
        self.room *= 2
        self.at = enlarged(memory, self.at, self.size, self.room)
        self._memory = memory


class PairMap:
    """From pairs of numbers under 2**31 to numbers, by open addressing."""

    room: int
    _size: int
    _slots: Ints  # each is a key plus 1, or 0 while it is empty, and then its value
    _memory: Memory

    def __init__(self) -> None:
        self._memory = Memory()
        self._size, self.room = 0, _FIRST_ROOM
        self._slots = self._memory.ints(2 * self.room, 0)

    def get(self, a: int, b: int) -> int:
        slot = self._slot(a, b)
        return self._slots[slot + 1] if self._slots[slot] else NONE

    def put(self, a: int, b: int, value: int) -> None:
        """For a pair that has no value yet."""
        if 2 * self._size >= self.room:
            self._grow()
        slot = self._slot(a, b)
        self._slots[slot] = (a << 31 | b) + 1
        self._slots[slot + 1] = value
        self._size += 1

    def _slot(self, a: int, b: int) -> int:
        key: int = (a << 31 | b) + 1
        mixed: int = (((a * _SPREAD >> 7) + b) & 0x7FFFFFFF) * _SPREAD
        mask: int = 2 * self.room - 1
        slot: int = 2 * (mixed >> 24) & mask
        while self._slots[slot] and self._slots[slot] != key:
            slot = (slot + 2) & mask
        return slot

    def _grow(self) -> None:
        old, memory = self._slots, Memory()
        self.room *= 2
        self._slots = memory.ints(2 * self.room, 0)
        for i in range(self.room // 2):
            if old[2 * i]:
                key = old[2 * i] - 1
                slot = self._slot(key >> 31, key & 0x7FFFFFFF)
                self._slots[slot] = old[2 * i]
                self._slots[slot + 1] = old[2 * i + 1]
        self._memory = memory


def sort_by_key(items: Ints, count: int, key: Ints) -> None:
    """Shell sort, which is quick on short lists and on those that are nearly in order."""
    gap: int = count
    while gap > 1:
        gap = gap // 5 + 1 if gap > 5 else 1
        for i in range(gap, count):
            item, j = items[i], i
            while j >= gap and key[items[j - gap]] > key[item]:
                items[j] = items[j - gap]
                j -= gap
            items[j] = item
