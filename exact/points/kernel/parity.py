"""A necessary condition where vertices share heights, in time O(m w) for w edges abreast.

Each two edges of one graph that are abreast have a literal "the first is left of the second". All
the edges of a vertex are on one side of an edge that passes it, and on one side of the edges of
another vertex on its level. That side is the same in every graph, and two pins prescribe it. These
are equivalences, which a union-find with signs solves. It is left open whether the sides make an
order, so a solution need not be a drawing.

A literal is twice its variable, plus one if negated. Variable 0 is true.
"""

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE


class SideEquations:
    """Vertices are numbered from the bottom up. Each edge on the sweep line has a *slot*."""

    memory: Memory
    n: int
    width: int  # slots
    work: int
    level_end: Ints  # for each vertex, the first one on a higher level
    pin: Ints  # its rank from left to right, if it has one
    beside: Ints  # the variable "it is left of the next on its level"; those for the others follow
    variables: int
    equal: Ints  # for each variable, 1 more than a literal that it equals, or 0 at a root
    left: Ints  # the literal for the slots a and b, at a * width + b
    slots: Ints  # the first `used` are in use
    used: int
    owner: Ints  # for each slot, the vertex at which the sweep last met it
    slot_of: Ints  # for each vertex, while its level is passed

    def __init__(self, level_end: list[int], pin: list[int], edges: int, width: int) -> None:
        """For so many edges in all, of which at most ``width`` reach any level."""
        self.memory = memory = Memory()
        self.n, self.width, self.used, self.work = len(pin), width, 0, 0
        self.level_end, self.pin = memory.copy_of(level_end), memory.copy_of(pin)
        self.beside, self.slot_of = memory.ints(self.n, 0), memory.ints(self.n, NONE)
        self.variables = 1
        for v in range(self.n):
            self.beside[v] = self.variables
            self.variables += self.level_end[v] - v - 1
        self.equal = memory.ints(self.variables + edges * width, 0)
        self.left, self.owner = memory.ints(width * width, 0), memory.ints(width, NONE)
        self.slots = memory.ints(width, 0)
        for slot in range(width):
            self.slots[slot] = slot

    def add_graph(self, edges: Ints, first: int, last: int, tail: Ints, head: Ints) -> int:
        """Of the edges from ``first`` to ``last - 1``, one that meets a contradiction, or none."""
        memory, count = Memory(), last - first
        first_in, first_out = memory.ints(self.n, NONE), memory.ints(self.n, NONE)
        next_in, next_out = memory.ints(count, NONE), memory.ints(count, NONE)
        slot = memory.ints(count, NONE)
        for i in range(count):
            e = edges[first + i]
            next_in[i], first_in[head[e]] = first_in[head[e]], i
            next_out[i], first_out[tail[e]] = first_out[tail[e]], i
        start: int = 0
        while start < self.n:
            stop = self.level_end[start]
            for v in range(start, stop):
                self.slot_of[v] = NONE
                some = first_in[v] if first_in[v] != NONE else first_out[v]
                if some != NONE and not self._arrive(v, start, first_in[v], next_in, slot):
                    return edges[first + some]
            for v in range(start, stop):
                self._leave(v, first_out[v], next_out, slot)
            start = stop
        return NONE

    def _arrive(self, v: int, start: int, first: int, following: Ints, slot: Ints) -> bool:
        """Give ``v`` one slot for its edges in, beside those of its level from ``start`` on."""
        own = self.slot_of[v] = self._take(v, NONE) if first == NONE else slot[first]
        i = first
        while i != NONE:
            self.owner[slot[i]] = ~v - 1  # which no vertex uses for the edges that leave it
            i = following[i]
        i = NONE if first == NONE else following[first]
        while i != NONE:
            self._free(slot[i])
            for j in range(self.used):
                other = self.slots[j]
                if self.owner[other] != ~v - 1 and not self._equate(
                    self.left[own * self.width + other], self.left[slot[i] * self.width + other]
                ):
                    return False
            i = following[i]
        for u in range(start, v):
            side = 2 * (self.beside[u] + v - u - 1)
            if self.pin[u] != NONE and self.pin[v] != NONE:
                side = 0 if self.pin[u] < self.pin[v] else 1
            if self.slot_of[u] != NONE and not self._equate(
                self.left[self.slot_of[u] * self.width + own], side
            ):
                return False
        return True

    def _leave(self, v: int, first: int, following: Ints, slot: Ints) -> None:
        own = self.slot_of[v]
        if first != NONE:
            slot[first], self.owner[own] = own, v
            i = following[first]
            while i != NONE:
                slot[i] = self._take(v, own)
                i = following[i]
        elif own != NONE:
            self._free(own)

    def _take(self, v: int, sibling: int) -> int:
        """A slot for an edge out of ``v``, on the sides of the others that its sibling is on."""
        slot, width = self.slots[self.used], self.width
        for j in range(self.used):
            other = self.slots[j]
            if sibling == NONE or self.owner[other] == v:
                side = 2 * self.variables
                self.variables += 1
            else:
                side = self.left[sibling * width + other]
            self.left[slot * width + other], self.left[other * width + slot] = side, side ^ 1
        self.work += self.used
        self.used += 1
        self.owner[slot] = v
        return slot

    def _free(self, slot: int) -> None:
        self.work += self.used
        self.used -= 1
        for j in range(self.used):
            if self.slots[j] == slot:
                self.slots[j], self.slots[self.used] = self.slots[self.used], slot
                return

    def _equate(self, one: int, other: int) -> bool:
        one, other = self._root(one), self._root(other)
        low, high = min(one, other), max(one, other)
        if low >> 1 != high >> 1:
            self.equal[high >> 1] = (low ^ (high & 1)) + 1
        return one != other ^ 1

    def _root(self, literal: int) -> int:
        equal = self.equal
        while equal[literal >> 1]:
            up = equal[literal >> 1] - 1
            if equal[up >> 1]:
                up = (equal[up >> 1] - 1) ^ (up & 1)
                equal[literal >> 1] = up + 1
            literal = up ^ (literal & 1)
        return literal
