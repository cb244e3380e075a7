"""Unit propagation with two watched literals, which remembers why each literal was forced."""

from ...runtime.native import Ints, Memory


def _code(literal: int) -> int:
    return 2 * literal if literal > 0 else 1 - 2 * literal


class Propagator:
    """Clauses are numbered as they are added, and have no literal twice.

    Inside, the literals of variable v are ``2 * v`` and ``2 * v + 1``. A literal is *settled* if
    the clauses force it with nothing assumed. A *hint* is the number of a clause, or ``~v`` for the
    unit clause of the settled variable v.
    """

    _conflict: int
    _true: Ints
    _reason: Ints
    _place: Ints  # of each variable on the trail
    _seen: Ints
    _trail: Ints
    _assigned: int
    _settled: int
    _pool: Ints
    _start: Ints
    _deleted: Ints
    _count: int
    # Clause c has the watches 2 * c and 2 * c + 1, on its first two literals, in linked lists.
    _first: Ints
    _next: Ints
    _memory: Memory

    def __init__(self, variables: int, clauses: int, literals: int) -> None:
        self._memory = memory = Memory()
        self._conflict = -1
        self._assigned = self._settled = self._count = 0
        self._true = memory.ints(2 * variables + 2, 0)
        self._first = memory.ints(2 * variables + 2, -1)
        self._reason = memory.ints(variables + 1, -1)
        self._place = memory.ints(variables + 1, 0)
        self._seen = memory.ints(variables + 1, 0)
        self._trail = memory.ints(variables + 1, 0)
        self._pool = memory.ints(literals, 0)
        self._start = memory.ints(clauses + 1, 0)
        self._deleted = memory.ints(clauses, 0)
        self._next = memory.ints(2 * clauses, -1)

    def conflict(self) -> int:
        """A clause whose literals are all settled as false, or -1."""
        return self._conflict

    def add(self, literals: list[int]) -> None:
        """Only while there is no ``conflict``."""
        clause: int = self._count
        start: int = self._start[clause]
        end: int = start + len(literals)
        self._count += 1
        self._start[clause + 1] = end
        front: int = start
        back: int = end
        for literal in literals:
            code: int = _code(literal)
            if self._true[code]:
                self._deleted[clause] = 1
            if self._true[code ^ 1]:
                back -= 1
                self._pool[back] = code
            else:
                self._pool[front] = code
                front += 1
        if self._deleted[clause]:
            return
        if front == start:
            self._conflict = clause
        elif front == start + 1:
            self._assign(self._pool[start], clause)
            self._conflict = self._propagate(self._settled)
            self._settled = self._assigned
        else:
            self._watch(2 * clause, self._pool[start])
            self._watch(2 * clause + 1, self._pool[start + 1])

    def delete(self, clause: int) -> None:
        """What it has settled stays settled."""
        self._deleted[clause] = 1

    def follows(self, literals: list[int], hints: list[int]) -> bool:
        """Whether denying the clause leads to a conflict. If so, the hints are appended.

        A tautology gets none, nor does a clause with a settled true literal. Neither ever forces a
        literal, so no hint names them.
        """
        found: bool = not self._deny(literals)
        if not found:
            conflict: int = self._propagate(self._settled)
            found = conflict >= 0
            if found:
                self.explain(conflict, 0, hints)
        self._undo(self._settled)
        return found

    def resolvents_follow(self, literals: list[int]) -> bool:
        """The RAT property on the first literal, for a clause that does not follow by itself."""
        if not literals or self._true[_code(literals[0]) ^ 1]:
            return False
        opposite: int = _code(literals[0]) ^ 1
        self._deny(literals)
        self._propagate(self._settled)
        found: bool = True
        for clause in range(self._count):
            for i in range(self._start[clause], self._start[clause + 1]):
                if self._pool[i] == opposite and not self._deleted[clause]:
                    found = found and self._rest_follows(clause, opposite)
                    break
        self._undo(self._settled)
        return found

    def _rest_follows(self, clause: int, left_out: int) -> bool:
        before: int = self._assigned
        found: bool = False
        for i in range(self._start[clause], self._start[clause + 1]):
            code: int = self._pool[i]
            if code != left_out:
                if self._true[code]:
                    found = True
                elif not self._true[code ^ 1]:
                    self._assign(code ^ 1, -1)
        found = found or self._propagate(before) >= 0
        self._undo(before)
        return found

    def unit(self, variable: int, hints: list[int]) -> int:
        """The true literal of a settled variable. The hints for it are appended."""
        self.explain(self._reason[variable], variable, hints)
        return variable if self._true[2 * variable] else -variable

    def explain(self, clause: int, but: int, hints: list[int]) -> None:
        """Append the hints that make every literal of a clause false, but that of one variable."""
        units: list[int] = []
        steps: list[int] = [clause]
        self._seen[but] = 1
        self._mark(clause, units)
        place: int = self._assigned
        while place > self._settled:
            place -= 1
            variable: int = self._trail[place] >> 1
            if self._seen[variable] and self._reason[variable] >= 0:
                steps.append(self._reason[variable])
                self._mark(self._reason[variable], units)
            self._seen[variable] = 0
        self._seen[but] = 0
        for variable in units:
            self._seen[variable] = 0
            reason: int = self._reason[variable]
            single: bool = self._start[reason + 1] - self._start[reason] == 1
            hints.append(reason if single else ~variable)
        steps.reverse()
        hints.extend(steps)

    def _mark(self, clause: int, units: list[int]) -> None:
        for i in range(self._start[clause], self._start[clause + 1]):
            variable: int = self._pool[i] >> 1
            if not self._seen[variable]:
                self._seen[variable] = 1
                if self._place[variable] < self._settled:
                    units.append(variable)

    def _deny(self, literals: list[int]) -> bool:
        """Assume that every literal is false. Fails at one that is true."""
        for literal in literals:
            code: int = _code(literal)
            if self._true[code]:
                return False
            if not self._true[code ^ 1]:
                self._assign(code ^ 1, -1)
        return True

    def _assign(self, code: int, reason: int) -> None:
        self._true[code] = 1
        self._reason[code >> 1] = reason
        self._place[code >> 1] = self._assigned
        self._trail[self._assigned] = code
        self._assigned += 1

    def _undo(self, length: int) -> None:
        while self._assigned > length:
            self._assigned -= 1
            self._true[self._trail[self._assigned]] = 0

    def _watch(self, watch: int, code: int) -> None:
        self._next[watch] = self._first[code]
        self._first[code] = watch

    def _propagate(self, place: int) -> int:
        """From this place on the trail. Returns a clause that has become false, or -1."""
        pool: Ints = self._pool
        true: Ints = self._true
        while place < self._assigned:
            false: int = self._trail[place] ^ 1
            place += 1
            previous: int = -1
            watch: int = self._first[false]
            while watch >= 0:
                later: int = self._next[watch]
                clause: int = watch >> 1
                start: int = self._start[clause]
                other: int = pool[start + 1 - (watch & 1)]
                stays: bool = not self._deleted[clause]
                if stays and not true[other]:
                    i: int = start + 2
                    end: int = self._start[clause + 1]
                    while i < end and true[pool[i] ^ 1]:
                        i += 1
                    if i < end:
                        pool[start + (watch & 1)] = pool[i]
                        self._watch(watch, pool[i])
                        pool[i] = false
                        stays = False
                    elif true[other ^ 1]:
                        return clause
                    else:
                        self._assign(other, clause)
                if stays:
                    previous = watch
                elif previous < 0:
                    self._first[false] = later
                else:
                    self._next[previous] = later
                watch = later
        return -1
