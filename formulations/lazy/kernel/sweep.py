"""Drawing the solver's values from the bottom up, and adding clauses wherever that goes wrong.

Only three things are chosen: the heights, where each source enters the row of edges, and the order
in which edges leave a vertex. Variables decide those where they exist, and the guess elsewhere.
The first fault of a sweep always gets a clause that is new, so the rounds come to an end. A sweep
takes time linear in the edges and variables, plus the width of the gap that each source may enter.
"""

from typing import Final

from uplanar.runtime.native import Ints
from uplanar.runtime.native_arrays import NONE, STRIDE, DartGraph

from .guess import guess_x
from .precedence import Precedences
from .sides import SideVariables
from .storage import GrowingInts, sort_by_key
from .tiers import TierHeights
from .trail import RestoringTrail

_LAST_LABEL: Final[int] = 1 << 61
_STEPS_PER_VERTEX: Final[int] = 6


class GuessSweep:
    """The row is a linked list between the borders m and m + 1, with labels that grow along it."""

    _graph: DartGraph
    _trail: RestoringTrail
    _tiers: TierHeights
    _sides: SideVariables
    _x: Ints
    _label: Ints  # by edge; NONE outside the row
    _left: Ints
    _right: Ints
    _inserted: GrowingInts  # each edge in turn, and what it was put after
    _arriving: Ints
    _leaving: Ints
    _key: Ints
    _fan: Precedences
    # The nearest edges of the row that the variables put left and right of the current vertex,
    # each with the edge of that vertex whose variable it is.
    _left_bound: int
    _left_own: int
    _right_bound: int
    _right_own: int
    _faults: int
    _crossed: GrowingInts  # pairs of edges

    def __init__(
        self, sides: SideVariables, rows: list[list[int]], given: list[float], seed: int
    ) -> None:
        self._graph, self._trail, self._tiers = sides.graph, sides.solver.trail, sides.tiers
        self._sides = sides
        m, memory = sides.graph.m, sides.graph.memory
        self._x = guess_x(self._graph, rows, given, seed)
        self._label = memory.ints(m + 2, NONE)
        self._left, self._right = memory.ints(m + 2, 0), memory.ints(m + 2, 0)
        self._inserted, self._key = GrowingInts(), memory.ints(m, 0)
        self._arriving, self._leaving = memory.ints(m, 0), memory.ints(m, 0)
        self._fan, self._crossed = Precedences(m), GrowingInts()

    def run(self, most: int, limit: int) -> int:
        """Returns the number of faults; with none, it has a drawing.

        It stops at the ``most`` faults, or if it has one and the work has reached the limit.
        """
        graph, m = self._graph, self._graph.m
        self._label[m], self._label[m + 1] = 0, _LAST_LABEL
        self._right[m], self._left[m + 1] = m + 1, m
        self._faults = self._crossed.size = self._inserted.size = 0
        for i in range(graph.n):
            if not i & STRIDE:
                graph.check()
            self._visit(self._tiers.rising[i])
            self._trail.work += _STEPS_PER_VERTEX
            if self._faults >= most or (self._faults and self._trail.work >= limit):
                break
        e = self._right[m]
        while e != m + 1:
            self._label[e] = NONE
            e = self._right[e]
        return self._faults

    def _visit(self, v: int) -> None:
        graph, label = self._graph, self._label
        arriving: int = 0
        leaving: int = 0
        for i in range(graph.start[v], graph.start[v + 1]):
            e = graph.darts[i] >> 1
            if label[e] == NONE:
                self._key[e] = self._slope(graph.darts[i])
                self._leaving[leaving] = e
                leaving += 1
            else:
                self._key[e] = label[e]
                self._arriving[arriving] = e
                arriving += 1
        sort_by_key(self._arriving, arriving, self._key)
        sort_by_key(self._leaving, leaving, self._key)
        for i in range(1, arriving):
            e, g = self._arriving[i - 1], self._arriving[i]
            if self._right[e] != g:
                self._separated(v, e, self._right[e], g)
                if self._left[g] != self._right[e]:
                    self._separated(v, e, self._left[g], g)
        self._read_variables(v, leaving)
        previous = self._join(v, arriving) if arriving else self._enter(v)
        for i in range(leaving):
            e = self._fan.order[i]
            self._insert(e, previous)
            previous = e
        for i in range(arriving):
            e = self._arriving[i]
            self._right[self._left[e]] = self._right[e]
            self._left[self._right[e]] = self._left[e]
            label[e] = NONE

    def _slope(self, dart: int) -> int:
        u, v = self._graph.origin[dart], self._graph.origin[dart ^ 1]
        return (self._x[v] - self._x[u]) * 1024 // (self._tiers.place[v] - self._tiers.place[u])

    def _fault(self, e: int, f: int) -> None:
        self._faults += 1
        self._crossed.push(e)
        self._crossed.push(f)

    def _separated(self, v: int, e: int, f: int, g: int) -> None:
        """The row has f between e and g, which end at v."""
        self._fault(e, f)
        self._sides.explain(e, f)
        self._sides.explain(f, g)
        self._sides.passing(v, e, f)

    def _read_variables(self, v: int, leaving: int) -> None:
        """Find the bounds of v in the row, and the order of the edges that leave it."""
        label, origin, holds = self._label, self._graph.origin, self._trail.holds
        entries = self._sides.entries.at
        self._left_bound, self._right_bound = self._graph.m, self._graph.m + 1
        self._fan.clear(self._leaving, leaving)
        read: int = 0
        for i in range(leaving):
            e = self._leaving[i]
            entry = self._sides.first[e]
            while entry != NONE:
                f, literal = entries[entry], entries[entry + 1]
                entry = entries[entry + 2]
                read += 1
                if origin[2 * f] == v or origin[2 * f + 1] == v:
                    if label[f] == NONE and holds[literal]:
                        self._fan.arc(e, f)
                elif label[f] == NONE:
                    continue
                elif holds[literal]:
                    if label[f] < label[self._right_bound]:
                        self._right_bound, self._right_own = f, e
                elif label[f] > label[self._left_bound]:
                    self._left_bound, self._left_own = f, e
        self._trail.work += read
        if not self._fan.sort(self._leaving, leaving):
            self._forbid_cycles()

    def _forbid_cycles(self) -> None:
        cycles = self._fan.cycles.at
        start: int = 1
        while start < self._fan.cycles.size:
            end = start + cycles[start - 1]
            self._fault(cycles[start], cycles[start + 1])
            for i in range(start + 1, end - 1):
                self._sides.order_three(cycles[start], cycles[i], cycles[i + 1])
            start = end + 1

    def _join(self, v: int, arriving: int) -> int:
        """The arriving edge after which the leaving ones go: one within the bounds, if any is."""
        label, sides = self._label, self._sides
        low, high = self._left_bound, self._right_bound
        i = arriving - 1
        while i and label[self._arriving[i]] > label[high]:
            i -= 1
        e = self._arriving[i]
        if label[e] < label[low]:
            self._fault(e, low)
            sides.explain(e, low)
            sides.explain(low, self._left_own)
            sides.passing(v, e, low)
        if label[e] > label[high]:
            self._fault(e, high)
            sides.explain(high, e)
            sides.explain(self._right_own, high)
            sides.passing(v, e, high)
        return e

    def _enter(self, v: int) -> int:
        """What a source goes after: within its bounds, where most edges are on the guessed side."""
        low, high = self._left_bound, self._right_bound
        if self._label[low] >= self._label[high]:
            self._fault(self._left_own, low)
            if low != high:
                self._sides.explain(high, low)
                self._sides.order_three(high, low, self._left_own)
            self._sides.explain(low, self._left_own)
            self._sides.explain(self._right_own, high)
            self._sides.passing(v, self._right_own, high)
            return low
        if self._shut(v, low, high):
            self._fault(self._left_own, low)
            self._sides.explain(low, self._left_own)
            self._sides.explain(self._right_own, high)
            self._sides.passing(v, self._right_own, high)
            self._sides.passing(self._lower_end(low), low, self._left_own)
            return low
        origin, place, x = self._graph.origin, self._tiers.place, self._x
        best: int = NONE if self._shut(v, low, self._right[low]) else low
        lead: int = 0  # of the place after f over the best one, in edges on their guessed side
        f = self._right[low]
        while f != high:
            a, b = origin[2 * f], origin[2 * f + 1]
            at = x[a] + (x[b] - x[a]) * (place[v] - place[a]) // (place[b] - place[a])
            lead += 1 if at < x[v] else -1
            if (lead > 0 or best == NONE) and not self._shut(v, f, self._right[f]):
                best, lead = f, 0
            f = self._right[f]
            self._trail.work += 1
        return best

    def _lower_end(self, e: int) -> int:
        u, v = self._graph.origin[2 * e], self._graph.origin[2 * e + 1]
        return u if self._tiers.place[u] < self._tiers.place[v] else v

    def _shut(self, v: int, e: int, f: int) -> bool:
        """Whether e and f leave one vertex at the height of v, so that v is not between them."""
        if max(e, f) >= self._graph.m:
            return False
        u = self._lower_end(e)
        return self._tiers.tier[u] == self._tiers.tier[v] and u == self._lower_end(f)

    def _insert(self, e: int, previous: int) -> None:
        label, following = self._label, self._right[previous]
        if label[following] - label[previous] < 2:
            self._relabel()
        label[e] = (label[previous] + label[following]) >> 1
        self._inserted.push(e)
        self._inserted.push(previous)
        self._left[e], self._right[e] = previous, following
        self._right[previous] = self._left[following] = e

    def _relabel(self) -> None:
        m = self._graph.m
        step = _LAST_LABEL // (m + 2)
        e = self._right[m]
        while e != m + 1:
            self._label[e] = self._label[self._left[e]] + step
            e = self._right[e]
            self._trail.work += 1

    def order(self) -> list[int]:
        """All edges from left to right, as the last sweep has them."""
        m = self._graph.m
        following = [NONE] * (m + 1)
        for i in range(0, self._inserted.size, 2):
            e, previous = self._inserted.at[i], self._inserted.at[i + 1]
            following[e], following[previous] = following[previous], e
        order = [following[m]]
        while order[-1] != NONE:
            order.append(following[order[-1]])
        return order[:-1]

    def crossed(self) -> list[tuple[int, int]]:
        """For each fault of the last sweep, two edges that are on the wrong sides of each other."""
        pairs = self._crossed.at
        return [(pairs[i], pairs[i + 1]) for i in range(0, self._crossed.size, 2)]
