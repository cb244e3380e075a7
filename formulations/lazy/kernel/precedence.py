"""Sorting by "this comes before that", or finding cycles that prevent it, in linear time."""

from typing import Final

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .storage import GrowingInts

_UNMET: Final[int] = -1
_SORTED: Final[int] = -2


class Precedences:
    first: Ints  # by item, an arc into it
    arcs: GrowingInts  # each is the earlier item, and the next arc into the same item
    order: Ints
    cycles: GrowingInts  # each is its length, and its items; each of those is before the next
    _state: Ints  # _UNMET, _SORTED, or the place on the stack
    _stack: Ints
    _taken: Ints  # by place on the stack, the arc that is being followed
    _memory: Memory

    def __init__(self, items: int) -> None:
        self.arcs, self.cycles = GrowingInts(), GrowingInts()
        self._memory = memory = Memory()
        self.first, self.order = memory.ints(items, NONE), memory.ints(items, 0)
        self._state = memory.ints(items, _UNMET)
        self._stack, self._taken = memory.ints(items, 0), memory.ints(items, 0)

    def clear(self, items: Ints, count: int) -> None:
        self.arcs.size = self.cycles.size = 0
        for i in range(count):
            self.first[items[i]] = NONE
            self._state[items[i]] = _UNMET

    def arc(self, earlier: int, later: int) -> None:
        self.arcs.push(earlier)
        self.arcs.push(self.first[later])
        self.first[later] = self.arcs.size - 2

    def sort(self, items: Ints, count: int) -> bool:
        """Into ``order``, as given where the arcs allow. False if it lists disjoint ``cycles``."""
        arcs, state, stack, taken = self.arcs.at, self._state, self._stack, self._taken
        done: int = 0
        for i in range(count):
            top: int = 0 if state[items[i]] == _UNMET else NONE
            stack[0], taken[0] = items[i], self.first[items[i]]
            used: int = NONE  # a cycle has been listed that reaches this far up the stack
            while top >= 0:
                state[stack[top]] = top
                arc = taken[top]
                if arc == NONE:
                    state[stack[top]] = _SORTED
                    self.order[done] = stack[top]
                    done += 1
                    top -= 1
                    used = min(used, top)
                elif state[arcs[arc]] == _UNMET:
                    top += 1
                    stack[top], taken[top] = arcs[arc], self.first[arcs[arc]]
                else:
                    if state[arcs[arc]] > used:
                        self.cycles.push(top + 1 - state[arcs[arc]])
                        for place in range(top, state[arcs[arc]] - 1, -1):
                            self.cycles.push(stack[place])
                        used = top
                    taken[top] = arcs[arc + 1]
        return self.cycles.size == 0
