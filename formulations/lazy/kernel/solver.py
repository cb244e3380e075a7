"""A SAT solver that always has a value for every variable, and repairs those as clauses arrive.

It learns from conflicts as usual, but decides only in a clause that the values break. So a repair
costs what it touches, however large the formula is, where a library's solver assigns every variable
anew on each call. It takes exponential time at worst.

A repair first assumes the values of the steady variables. If that fails, it has learnt a clause of
those alone, and mends that. So they change only when nothing else will do.
"""

from typing import Final

from uplanar.runtime.native_arrays import NONE

from .clauses import LITERALS, WatchedClauses
from .storage import GrowingInts
from .trail import ASSUMED, IMPOSSIBLE, RestoringTrail

_STEPS_PER_CLAUSE: Final[int] = 15  # with its share of making variables


class RepairingSolver:
    trail: RestoringTrail
    _clauses: WatchedClauses
    _given: int
    _conflicts: int
    _interruptions: int  # of repairs, since all clauses last held
    _failure: int  # a clause of which every literal is settled as false
    _literals: GrowingInts  # of the clause that is being made
    _touched: GrowingInts

    def __init__(self) -> None:
        self.trail = RestoringTrail()
        self._clauses = WatchedClauses(self.trail)
        self._given, self._conflicts, self._interruptions, self._failure = 0, 0, 0, NONE
        self._literals, self._touched = GrowingInts(), GrowingInts()

    def variable(self, steady: bool) -> int:
        """The positive literal of a new variable, which holds for now."""
        literal = self.trail.variable(steady)
        self._clauses.admit_variables()
        return literal

    def numbers(self) -> int:
        return self.trail.numbers() + self._clauses.numbers()

    def work(self) -> int:
        return self.trail.work

    def counts(self) -> dict[str, int]:
        variables = self.trail.variables - 1
        return {"variables": variables, "rows": self._given, "conflicts": self._conflicts}

    def refuted(self) -> bool:
        return self._failure != NONE

    def core(self) -> set[int]:
        """Once ``refuted``, the variables of given clauses that have no solution by themselves."""
        return self._clauses.core(self._failure) if self.refuted() else set()

    def require(self, literals: list[int]) -> None:
        literal: int
        for literal in literals:
            if not 0 <= literal < 2 * self.trail.variables:
                raise IndexError(literal)
        for literal in literals:
            self._literals.push(literal)
        self._add()

    def require_one_of(self, a: int, b: int, c: int, d: int) -> None:
        """``require``, for the kernel. A shorter clause is filled up with ``IMPOSSIBLE``."""
        self._literals.push(a)
        self._literals.push(b)
        self._literals.push(c)
        self._literals.push(d)
        self._add()

    def _add(self) -> None:
        """What the clause settles takes effect at once."""
        trail, literals = self.trail, self._literals.at
        size: int = 0
        needed: bool = self._failure == NONE
        for i in range(self._literals.size):
            literal = literals[i]
            met = trail.seen[literal >> 1] - 1
            if met == literal ^ 1 or (trail.settled(literal) and trail.holds[literal]):
                needed = False
            elif met != literal and literal != IMPOSSIBLE:
                trail.seen[literal >> 1] = literal + 1
                literals[size] = literal
                size += 1
        for i in range(size):
            trail.seen[literals[i] >> 1] = 0
        trail.work += _STEPS_PER_CLAUSE
        self._literals.size = size if needed else 0
        if needed:
            self._given += 1
            self._failure = self._clauses.attach(self._clauses.store(self._literals, NONE))

    def repair(self, limit: int) -> bool:
        """Whether all clauses hold. If not, they are ``refuted`` or the work is past the limit."""
        pending = self._clauses.pending
        self._put_off()
        while pending.size and self._failure == NONE and self.trail.work < limit:
            self.trail.dirty.push(pending.pop())
            self._repair_one(limit)
            self._put_off()
        self._interruptions = self._interruptions + 1 if pending.size else 0
        return pending.size == 0 and self._failure == NONE

    def _put_off(self) -> None:
        while self.trail.dirty.size:
            self._clauses.pending.push(self.trail.dirty.pop())

    def _repair_one(self, limit: int) -> None:
        """The clauses of one literal, and those that mending them breaks."""
        trail, clauses = self.trail, self._clauses
        trail.depth, trail.assuming = ASSUMED, True
        # One that starts again may meet the same conflicts, so each time it gets further.
        earliest = self._conflicts + self._interruptions
        while self._failure == NONE:
            c = clauses.propagate()
            if c == NONE:
                c = clauses.broken()
                if c == NONE:
                    break
                if trail.assuming and clauses.all_steady(c):
                    trail.backjump(0)
                    self._put_off()
                    trail.depth, trail.assuming = ASSUMED, False
                if self._mend(c):
                    continue
            self._learn(c)
            if trail.work >= limit and self._conflicts > earliest:
                trail.backjump(0)
                break
        trail.commit()
        trail.assuming = False

    def _mend(self, c: int) -> bool:
        """Make a literal of the broken clause hold, unless each is assigned.

        It takes the one from the latest conflict, and of those the newest, which has had the least
        time to be built upon.
        """
        pool, trail, activity = self._clauses.pool.at, self.trail, self.trail.activity
        best: int = 0
        free: int = 0
        for i in range(c + LITERALS, c + LITERALS + pool[c]):
            literal = pool[i]
            if trail.level_of(literal) == NONE:
                lead = activity[literal >> 1] - activity[best >> 1]
                if lead > 0 or (lead == 0 and literal > best):
                    best = literal
                free += 1
        if free:
            trail.depth += int(free > 1)
            trail.assign(best, c if free == 1 else NONE)
        return free > 0

    def _learn(self, c: int) -> None:
        """Resolve the conflict, jump back, and go on with the clause that this gives."""
        trail, clauses = self.trail, self._clauses
        self._conflicts += 1
        depth: int = ASSUMED
        for i in range(c + LITERALS, c + LITERALS + clauses.pool.at[c]):
            depth = max(depth, trail.level_of(clauses.pool.at[i]))
        trail.backjump(depth)
        premises = clauses.premises.size
        self._resolve(c)
        learnt, size = self._literals.at, self._literals.size
        if depth > ASSUMED and size > 1:
            literal = learnt[size - 1]
            learnt[size - 1], learnt[0] = learnt[0], literal
            for i in range(2, size):
                if trail.level_of(learnt[i]) > trail.level_of(learnt[1]):
                    learnt[1], learnt[i] = learnt[i], learnt[1]
            trail.backjump(trail.level_of(learnt[1]))
            c = clauses.store(self._literals, premises)
            clauses.watch(2 * c)
            clauses.watch(2 * c + 1)
            trail.assign(literal, c)
            return
        trail.backjump(0)
        assuming: bool = trail.assuming and depth > ASSUMED
        if trail.assuming and not assuming:
            self._put_off()
        trail.assuming = False
        self._failure = clauses.attach(clauses.store(self._literals, premises))
        trail.depth, trail.assuming = ASSUMED, assuming

    def _resolve(self, c: int) -> None:
        """Into ``_literals``: up to the first unique implication point, which comes last; or at the
        level of the assumptions, until only those are left.
        """
        trail, seen = self.trail, self.trail.seen
        pool, premises = self._clauses.pool.at, self._clauses.premises
        place = trail.assigned
        waiting: int = 0
        while c != NONE:
            premises.push(2 * c)
            trail.work += pool[c]
            for i in range(c + LITERALS, c + LITERALS + pool[c]):
                v = pool[i] >> 1
                if not seen[v]:
                    seen[v], trail.activity[v] = 1, self._conflicts
                    self._touched.push(v)
                    if trail.level[v] == 0:
                        premises.push(2 * trail.reason[v] + 1)
                    elif trail.level[v] == trail.depth:
                        waiting += 1
                    else:
                        self._literals.push(pool[i])
            c = NONE
            if waiting:
                place -= 1
                while not seen[trail.literals[place] >> 1]:
                    place -= 1
                waiting -= 1
                if waiting or trail.depth == ASSUMED:
                    c = trail.reason[trail.literals[place] >> 1]
                else:
                    self._literals.push(trail.literals[place] ^ 1)
        premises.push(NONE)
        while self._touched.size:
            seen[self._touched.pop()] = 0
