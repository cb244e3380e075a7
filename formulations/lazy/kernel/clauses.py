"""The solver's clauses, with two watched literals each, which serve two ends.

They propagate units as usual. They also find the clauses that the values break: each clause has a
watch that holds, or one that waits to be looked at, in the trail's ``dirty`` or in ``pending``.
"""

from typing import Final

from uplanar.runtime.native_arrays import NONE

from .storage import GrowingInts
from .trail import RestoringTrail

# A clause is its place in the pool. There it has its size, the next watch after each of its two,
# the place of its premises if it was learnt, and its literals. The first two are watched.
_NEXT: Final[int] = 1
_PREMISES: Final[int] = 3
LITERALS: Final[int] = 4


class WatchedClauses:
    """The watch on literal i of clause c is ``2 * c + i``."""

    pool: GrowingInts
    premises: GrowingInts  # lists that end in NONE; 2 * c, plus 1 if c has settled a variable
    pending: GrowingInts  # false literals that are left to later repairs
    _watches: GrowingInts  # by literal
    _trail: RestoringTrail

    def __init__(self, trail: RestoringTrail) -> None:
        self._trail, self.pool, self.premises = trail, GrowingInts(), GrowingInts()
        self.pending, self._watches = GrowingInts(), GrowingInts()

    def numbers(self) -> int:
        return self.pool.room + self.premises.room + self.pending.room + self._watches.room

    def admit_variables(self) -> None:
        while self._watches.size < 2 * self._trail.variables:
            self._watches.push(NONE)

    def store(self, literals: GrowingInts, premises: int) -> int:
        """Empties ``literals``."""
        pool = self.pool
        c = pool.size
        pool.push(literals.size)
        pool.push(NONE)
        pool.push(NONE)
        pool.push(premises)
        for i in range(literals.size):
            pool.push(literals.at[i])
        literals.size = 0
        return c

    def attach(self, c: int) -> int:
        """At level 0, with nothing assumed. Returns a clause in conflict, or NONE."""
        pool, trail = self.pool.at, self._trail
        first = c + LITERALS
        free: int = 0
        for i in range(first, first + pool[c]):
            literal = pool[i]
            if not trail.settled(literal):
                place = first if trail.holds[literal] else first + free
                pool[i] = pool[first + free]
                pool[first + free] = pool[place]
                pool[place] = literal
                free += 1
        if free == 0:
            return c
        if free == 1:
            trail.assign(pool[first], c)
            return self.propagate()
        self.watch(2 * c)
        self.watch(2 * c + 1)
        if not trail.holds[pool[first]]:
            trail.dirty.push(pool[first])
        return NONE

    def watch(self, watch: int) -> None:
        pool, place = self.pool.at, (watch >> 1) + (watch & 1)
        literal = pool[place + LITERALS]
        pool[place + _NEXT] = self._watches.at[literal]
        self._watches.at[literal] = watch

    def _move(self, watch: int, previous: int, to: int) -> None:
        """Watch the literal at this place in the pool instead."""
        pool, place = self.pool.at, (watch >> 1) + (watch & 1)
        literal = pool[place + LITERALS]
        if previous == NONE:
            self._watches.at[literal] = pool[place + _NEXT]
        else:
            pool[(previous >> 1) + (previous & 1) + _NEXT] = pool[place + _NEXT]
        pool[place + LITERALS] = pool[to]
        pool[to] = literal
        self.watch(watch)

    def propagate(self) -> int:
        """Returns a clause in conflict, or NONE."""
        pool, trail, holds = self.pool.at, self._trail, self._trail.holds
        while trail.propagated < trail.assigned:
            watch = self._watches.at[trail.literals[trail.propagated] ^ 1]
            previous: int = NONE
            while watch != NONE:
                trail.work += 1
                c = watch >> 1
                following = pool[c + _NEXT + (watch & 1)]
                other = pool[c + LITERALS + 1 - (watch & 1)]
                to: int = NONE
                if not holds[other] or trail.level_of(other) == NONE:
                    for i in range(c + LITERALS + 2, c + LITERALS + pool[c]):
                        if holds[pool[i]]:
                            to = i
                            break
                        if trail.level_of(pool[i]) == NONE:
                            to = i
                    if to != NONE:
                        if not holds[other] and not holds[pool[to]]:
                            trail.dirty.push(pool[to])
                        self._move(watch, previous, to)
                    elif trail.level_of(other) == NONE:
                        trail.assign(other, c)
                    else:
                        return c
                if to == NONE:
                    previous = watch
                watch = following
            trail.propagated += 1
        return NONE

    def broken(self) -> int:
        """A clause of the ``dirty`` literals in which none holds, or NONE.

        While nothing is assumed, those with a variable that is not steady are put off.
        """
        pool, trail, holds = self.pool.at, self._trail, self._trail.holds
        while trail.dirty.size:
            literal = trail.dirty.at[trail.dirty.size - 1]
            watch: int = NONE if holds[literal] else self._watches.at[literal]
            previous: int = NONE
            while watch != NONE:
                trail.work += 1
                c = watch >> 1
                following = pool[c + _NEXT + (watch & 1)]
                if holds[pool[c + LITERALS + 1 - (watch & 1)]]:
                    previous = watch
                else:
                    to, end = c + LITERALS + 2, c + LITERALS + pool[c]
                    while to < end and not holds[pool[to]]:
                        to += 1
                    if to < end:
                        self._move(watch, previous, to)
                    elif trail.assuming or self.all_steady(c):
                        return c
                    else:
                        self.pending.push(literal)
                        previous = watch
                watch = following
            trail.dirty.size -= 1
        return NONE

    def all_steady(self, c: int) -> bool:
        """But for literals that are settled."""
        pool, trail = self.pool.at, self._trail
        for i in range(c + LITERALS, c + LITERALS + pool[c]):
            if not trail.steady[pool[i] >> 1] and not trail.settled(pool[i]):
                return False
        return True

    def core(self, failure: int) -> set[int]:
        """The variables of the given clauses which settle each literal of this one as false."""
        pool = self.pool.at
        variables: set[int] = set()
        waiting = [2 * failure + 1]
        met = set(waiting)
        premise: int
        while waiting:
            premise = waiting.pop()
            c = premise >> 1
            place = pool[c + _PREMISES]
            needs = []
            for i in range(c + LITERALS, c + LITERALS + pool[c]):
                if place == NONE:
                    variables.add(pool[i] >> 1)
                if premise & 1:
                    needs.append(2 * self._trail.reason[pool[i] >> 1] + 1)
            while place != NONE and self.premises.at[place] != NONE:
                needs.append(self.premises.at[place])
                place += 1
            for premise in needs:
                if premise not in met:
                    met.add(premise)
                    waiting.append(premise)
        return variables
