"""A fractional packing of conflicts, improved by the augmented Lagrangian method.

Each conflict gets a *share*. If the shares of the conflicts that hold a pair add up to no more than
the pair's weight, every drawing costs at least the sum of all shares. The *price* of a pair is its
value in the dual program, in which the prices in each conflict add up to at least ``UNIT``.
"""

from typing import Final

from ....runtime.native import Ints, Memory, copy

UNIT: Final[int] = 1048576
_MOST_CONFLICTS: Final[int] = 40000  # with their members, some ten megabytes; few have a share
_MOST_MEMBERS: Final[int] = 1000000
_IDLE_CALLS: Final[int] = 2  # without a share, after which a conflict only slows the sweeps


class Packing:
    """Pairs are numbers below a given count. A price below 0 counts as 0."""

    count: int
    work: int
    price: Ints
    _share: Ints
    start: Ints
    members: Ints
    capacity: Ints
    _load: Ints
    _centre: Ints
    kept: Ints  # the shares that the last ``total`` added up
    _idle: Ints
    _used: Ints
    _is_used: Ints
    _used_count: int
    _most: int
    _most_members: int
    _memory: Memory

    def __init__(self, pairs: int) -> None:
        self._memory = memory = Memory()
        self.count = self.work = self._used_count = 0
        self._most = min(_MOST_CONFLICTS, 4 * pairs)
        self._most_members = min(_MOST_MEMBERS, 100 * pairs)
        self.price = memory.ints(pairs, 0)
        self.capacity = memory.ints(pairs, 0)
        self._load = memory.ints(pairs, 0)
        self._centre = memory.ints(pairs, 0)
        self._used = memory.ints(pairs, 0)
        self._is_used = memory.ints(pairs, 0)
        self._share = memory.ints(self._most, 0)
        self.kept = memory.ints(self._most, 0)
        self._idle = memory.ints(self._most, 0)
        self.start = memory.ints(self._most + 1, 0)
        self.members = memory.ints(self._most_members, 0)

    def allow(self, pair: int, capacity: int) -> None:
        self.capacity[pair] = capacity
        self.price[pair] = -capacity

    def add(self, pairs: Ints, size: int) -> None:
        """Take a new conflict, if there is room."""
        at = self.start[self.count]
        if self.count == self._most or at + size > self._most_members:
            return
        copy(self.members, at, pairs, 0, size)
        for i in range(size):
            if not self._is_used[pairs[i]]:
                self._is_used[pairs[i]] = 1
                self._used[self._used_count] = pairs[i]
                self._used_count += 1
        self._share[self.count] = self._idle[self.count] = 0
        self.count += 1
        self.start[self.count] = at + size
        self._adjust(self.count - 1)

    def improve(self, sweeps: int) -> None:
        """Adjust every share so often, then take the prices as the next estimate."""
        for _ in range(sweeps):
            for conflict in range(self.count):
                self._adjust(conflict)
        for i in range(self._used_count):
            pair = self._used[i]
            centre = max(0, self.price[pair])
            self.price[pair] += centre - self._centre[pair]
            self._centre[pair] = centre
        self.work += sweeps * self.start[self.count] + self._used_count

    def _adjust(self, conflict: int) -> None:
        """Change its share so that its prices come closer to adding up to ``UNIT``."""
        price, members = self.price, self.members
        first, end = self.start[conflict], self.start[conflict + 1]
        lack: int = UNIT
        near: int = 1  # about how many prices will be positive after the step
        limit: int = -(UNIT // 8)
        for i in range(first, end):
            value = price[members[i]]
            lack -= max(value, 0)
            near += value > limit
        step = max(lack // near, -self._share[conflict])
        if step:
            self._share[conflict] += step
            for i in range(first, end):
                price[members[i]] += step

    def forget(self) -> None:
        """Drop the conflicts that have had no share at several calls in a row."""
        count: int = 0
        first: int = 0
        for conflict in range(self.count):
            end = self.start[conflict + 1]
            idle = 0 if self._share[conflict] else self._idle[conflict] + 1
            if idle <= _IDLE_CALLS:
                copy(self.members, self.start[count], self.members, first, end - first)
                self._share[count], self._idle[count] = self._share[conflict], idle
                self.start[count + 1] = self.start[count] + end - first
                count += 1
            first = end
        self.count = count

    def total(self) -> int:
        """The sum of the shares, once they are cut so that no pair is loaded past its capacity.

        So the result is a lower bound however far the shares are from converging.
        """
        load, members, capacity = self._load, self.members, self.capacity
        for i in range(self._used_count):
            load[self._used[i]] = 0
        for conflict in range(self.count):
            for i in range(self.start[conflict], self.start[conflict + 1]):
                load[members[i]] += self._share[conflict]
        for conflict in range(self.count):
            fits: int = 65536
            for i in range(self.start[conflict], self.start[conflict + 1]):
                if load[members[i]] > capacity[members[i]]:
                    fits = min(fits, (capacity[members[i]] << 16) // load[members[i]])
            self.kept[conflict] = self._share[conflict] * fits >> 16
        for conflict in range(self.count):
            for i in range(self.start[conflict], self.start[conflict + 1]):
                load[members[i]] -= self._share[conflict] - self.kept[conflict]
        total: int = 0
        for conflict in range(self.count):
            first, end = self.start[conflict], self.start[conflict + 1]
            room = capacity[members[first]]
            for i in range(first, end):
                room = min(room, capacity[members[i]] - load[members[i]])
            for i in range(first, end):
                load[members[i]] += room
            self.kept[conflict] += room
            total += self.kept[conflict]
        self.work += 4 * self.start[self.count]
        return total
