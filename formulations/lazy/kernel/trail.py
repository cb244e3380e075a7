"""The solver's variables. Each always has a value, and those on the trail may not change it.

Variable v has the literals ``2 * v`` and ``2 * v + 1``, its negation.
"""

from typing import Final

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .storage import GrowingInts, enlarged

ALWAYS: Final[int] = 0  # the literal that is true in every solution
IMPOSSIBLE: Final[int] = 1
ASSUMED: Final[int] = 1  # the level of assumptions. At level 0 a value is settled for good.
# After so many calls of `prefer` a value is firm, or it and a repair could take turns for ever.
_FIRM: Final[int] = 5


class RestoringTrail:
    """A backjump restores the values that it undoes. *Steady* variables can be assumed together."""

    variables: int
    room: int
    work: int  # of the whole kernel, in steps
    steady_flips: int
    holds: Ints  # by literal
    level: Ints  # NONE off the trail
    reason: Ints
    steady: Ints
    activity: Ints  # the last conflict that involved it
    seen: Ints  # zero between uses
    literals: Ints
    assigned: int
    propagated: int
    depth: int
    assuming: bool  # whether each steady variable counts as assigned
    dirty: GrowingInts  # literals that have become false, and whose clauses may be broken
    _flipped: Ints  # whether being put on the trail changed the value
    _firmness: Ints
    _memory: Memory

    def __init__(self) -> None:
        self.variables = self.room = self.work = self.steady_flips = 0
        self.assigned = self.propagated = self.depth = 0
        self.assuming, self.dirty, self._memory = False, GrowingInts(), Memory()
        self.holds = self.level = self.reason = self.steady = self._memory.ints(0, 0)
        self.activity = self.seen = self.literals = self._flipped = self._firmness = self.holds
        self.variable(False)
        self.level[0] = 0

    def variable(self, steady: bool) -> int:
        """The positive literal of a new variable, which holds for now."""
        v: int = self.variables
        if v == self.room:
            self._grow()
        self.variables += 1
        self.holds[2 * v], self.level[v], self.steady[v] = 1, NONE, int(steady)
        return 2 * v

    def _grow(self) -> None:
        memory, used = Memory(), self.room
        self.room = room = 2 * used + 64
        self.holds = enlarged(memory, self.holds, 2 * used, 2 * room)
        self.level = enlarged(memory, self.level, used, room)
        self.reason = enlarged(memory, self.reason, used, room)
        self.steady = enlarged(memory, self.steady, used, room)
        self.activity = enlarged(memory, self.activity, used, room)
        self.seen = enlarged(memory, self.seen, used, room)
        self.literals = enlarged(memory, self.literals, used, room)
        self._flipped = enlarged(memory, self._flipped, used, room)
        self._firmness = enlarged(memory, self._firmness, used, room)
        self._memory = memory

    def numbers(self) -> int:
        """How many it has room for, which is its memory."""
        return 10 * self.room + self.dirty.room

    def settled(self, literal: int) -> bool:
        return self.level[literal >> 1] == 0

    def firm(self, literal: int) -> bool:
        """Whether clauses have had a say in its value."""
        return self._firmness[literal >> 1] >= _FIRM or self.settled(literal)

    def prefer(self, literal: int) -> None:
        """Between repairs, make a literal hold unless it is ``firm``."""
        if not self.holds[literal] and not self.firm(literal):
            self._flip(literal)
            self._firmness[literal >> 1] += 1

    def soften(self, literal: int) -> None:
        self._firmness[literal >> 1] = 0

    def level_of(self, literal: int) -> int:
        v = literal >> 1
        if self.level[v] == NONE and self.assuming and self.steady[v]:
            return ASSUMED
        return self.level[v]

    def assign(self, literal: int, reason: int) -> None:
        v = literal >> 1
        self.level[v], self.reason[v] = self.depth, reason
        self._flipped[v] = 1 - self.holds[literal]
        if self._flipped[v]:
            self._flip(literal)
        self.literals[self.assigned] = literal
        self.assigned += 1

    def _flip(self, literal: int) -> None:
        self.holds[literal], self.holds[literal ^ 1] = 1, 0
        self.steady_flips += self.steady[literal >> 1]
        self.dirty.push(literal ^ 1)

    def backjump(self, depth: int) -> None:
        self._release(depth, True)

    def commit(self) -> None:
        """Go back to level 0, but keep the values."""
        self._release(0, False)

    def _release(self, depth: int, restore: bool) -> None:
        while self.assigned and self.level[self.literals[self.assigned - 1] >> 1] > depth:
            self.assigned -= 1
            literal = self.literals[self.assigned]
            self.level[literal >> 1] = NONE
            if self._flipped[literal >> 1]:
                if restore:
                    self._flip(literal ^ 1)
                else:
                    self._firmness[literal >> 1] = _FIRM
        self.propagated = min(self.propagated, self.assigned)
        self.depth = depth
