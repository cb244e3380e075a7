"""The states of the triangles of a 3-tree, in linear time. ``three_trees.py`` has the method.

A triangle's corners are sorted by number. Its *state* is the place of their vertical order in
``_ORDERS``, plus 6 if the outer face is inside it. A set of states is a bit mask.
"""

from collections.abc import Callable, Sequence
from itertools import permutations
from typing import Final

from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, STRIDE, ends_of

_ORDERS = list(permutations(range(3)))
_SPLITS: Final[int] = 48  # each of the 24 orders of four vertices has two of them in the middle


def _all_splits() -> list[int]:
    """For each place of a new vertex among the four, sorted: its triangle's and its parts' states.

    Part ``i`` lacks corner ``i``.
    """
    table: list[int] = []
    for place in range(4):
        corners = [v for v in range(4) if v != place]
        parts = [[v for v in range(4) if v != corner] for corner in corners]
        for order in permutations(range(4)):
            states = [
                _ORDERS.index(tuple([part.index(v) for v in order if v in part]))
                for part in [corners, *parts]
            ]
            if place in order[1:3]:
                table += states
            for i in range(3):
                if corners[i] in order[1:3]:
                    table += [states[j] + (6 if j in (0, i + 1) else 0) for j in range(4)]
    return table


_SPLIT_TABLE = _all_splits()


class StackedTriangles:
    """``steps`` takes the graph apart down to its face ``root``, as ``unstack`` does."""

    memory: Memory
    check: Callable[[], None]
    count: int  # of the steps
    darts: int
    removed: Ints  # the vertex of each step, and then the root's three
    step_of: Ints
    # Three numbers for each vertex: its neighbours when it goes, the darts to those, and the
    # vertices that were put into the three parts of its triangle.
    corners: Ints
    dart_to: Ints
    inside: Ints
    may_rise: Ints  # each dart
    states: Ints  # that the triangle round each vertex can have
    orders: Ints
    splits: Ints
    part: Ints  # the corners of the triangle that was looked at last

    def __init__(
        self,
        edges: Sequence[tuple[int, int]],
        directed: Sequence[bool],
        steps: Sequence[tuple[int, list[int]]],
        root: Sequence[int],
        check: Callable[[], None],
    ) -> None:
        self.memory = memory = Memory()
        self.check, self.count, self.darts = check, len(steps), 2 * len(edges)
        n = self.count + 3
        self.removed, self.step_of = memory.ints(n, 0), memory.ints(n, NONE)
        self.corners, self.inside = memory.ints(3 * n, NONE), memory.ints(3 * n, NONE)
        self.dart_to, self.may_rise = memory.ints(3 * n, 0), memory.ints(self.darts, 1)
        self.states, self.part = memory.ints(n, 0), memory.ints(3, 0)
        self.orders = memory.copy_of([corner for order in _ORDERS for corner in order])
        self.splits = memory.copy_of(_SPLIT_TABLE)
        v: int
        w: int
        for step in range(n):
            if step < self.count:
                v, around = steps[step]
            else:
                v, around = root[step - self.count], list(root[step - self.count + 1 :])
            if not 0 <= v < n or self.step_of[v] != NONE or len(around) != min(3, n - 1 - step):
                raise ValueError("these steps do not take a 3-tree apart")
            self.removed[step], self.step_of[v] = v, step
            for i in range(len(around)):
                w = around[i]
                if not 0 <= w < n or self.step_of[w] != NONE:
                    raise IndexError(w)
                self.corners[3 * v + i] = w
        origin = ends_of(memory, n, edges, 0)
        for dart in range(self.darts):
            v, w = origin[dart], origin[dart ^ 1]
            if self.step_of[v] < self.step_of[w]:
                self.dart_to[self._slot(v, w)] = dart
            if dart & 1 and directed[dart >> 1]:
                self.may_rise[dart] = 0

    def _slot(self, v: int, corner: int) -> int:
        for slot in range(3 * v, 3 * v + 3):
            if self.corners[slot] == corner:
                return slot
        raise ValueError("these steps do not take a 3-tree apart")

    def _dart(self, v: int, w: int) -> int:
        if self.step_of[v] < self.step_of[w]:
            return self.dart_to[self._slot(v, w)]
        return self.dart_to[self._slot(w, v)] ^ 1

    def orient(self, free: bool) -> list[bool] | None:
        """Whether each dart rises. Unless the outer face is ``free``, it is the root."""
        masks = self.memory.ints(3 * (self.count + 3), 0)  # of the parts round each vertex
        for step in range(self.count):
            if not step & STRIDE:
                self.check()
            v = self.removed[step]
            for slot in range(3 * v, 3 * v + 3):
                inner = self.inside[slot]
                if inner == NONE:
                    self._look_at(slot)
                masks[slot] = self._face_states(free) if inner == NONE else self.states[inner]
            first = self._first_split(v)
            for at in range(first, first + 4 * _SPLITS, 4):
                if self._fits(at, masks, v):
                    self.states[v] |= 1 << self.splits[at]
            self._hang(v)
        for i in range(3):
            self.part[i] = self.removed[self.count + i]
        top = self.removed[self.count - 1] if self.count else NONE
        mask = self._face_states(free) if top == NONE else self.states[top]
        if not mask:
            return None
        state: int = 0
        while not mask >> state & 1:
            state += 1
        rising = self.memory.ints(self.darts, 0)
        if top == NONE:
            self._direct(state, rising)
        else:
            self.states[top] = state
            self._choose(masks, rising)
        return [rising[dart] == 1 for dart in range(self.darts)]

    def _choose(self, masks: Ints, rising: Ints) -> None:
        """From the root inward, replace each set of states by one of them."""
        for step in range(self.count - 1, -1, -1):
            if not step & STRIDE:
                self.check()
            v = self.removed[step]
            first = self._first_split(v)
            at = first + 4 * (_SPLITS - 1)
            while at > first and not (
                self.splits[at] == self.states[v] and self._fits(at, masks, v)
            ):
                at -= 4
            for i in range(3):
                if self.inside[3 * v + i] == NONE:
                    self._look_at(3 * v + i)
                    self._direct(self.splits[at + 1 + i], rising)
                else:
                    self.states[self.inside[3 * v + i]] = self.splits[at + 1 + i]

    def _first_split(self, v: int) -> int:
        place: int = 0
        for slot in range(3 * v, 3 * v + 3):
            place += self.corners[slot] < v
        return 4 * _SPLITS * place

    def _fits(self, at: int, masks: Ints, v: int) -> bool:
        splits, own = self.splits, 3 * v
        first, second = masks[own] >> splits[at + 1], masks[own + 1] >> splits[at + 2]
        return first & second & masks[own + 2] >> splits[at + 3] & 1 == 1

    def _hang(self, v: int) -> None:
        """Its triangle is a part round whichever of its corners goes first."""
        corners = self.corners
        a, b, c = corners[3 * v], corners[3 * v + 1], corners[3 * v + 2]
        first = self.removed[min(self.step_of[a], self.step_of[b], self.step_of[c])]
        if self.step_of[first] < self.count:
            for slot in range(3 * first, 3 * first + 3):
                if corners[slot] != a and corners[slot] != b and corners[slot] != c:
                    self.inside[slot] = v

    def _look_at(self, slot: int) -> None:
        """Put the part that lacks this corner into ``part``."""
        v = slot // 3
        a = self.corners[3 * v + (1 if slot == 3 * v else 0)]
        b = self.corners[3 * v + (1 if slot == 3 * v + 2 else 2)]
        self.part[0], self.part[1], self.part[2] = min(v, a), max(a, min(v, b)), max(v, b)

    def _face_states(self, free: bool) -> int:
        part, orders, may_rise = self.part, self.orders, self.may_rise
        mask: int = 0
        for state in range(6):
            low, middle = part[orders[3 * state]], part[orders[3 * state + 1]]
            high = part[orders[3 * state + 2]]
            steps_rise = may_rise[self._dart(low, middle)] & may_rise[self._dart(middle, high)]
            mask |= (steps_rise & may_rise[self._dart(low, high)]) << state
        return mask | mask << 6 if free else mask

    def _direct(self, state: int, rising: Ints) -> None:
        part, at = self.part, 3 * (state % 6)
        low, middle = part[self.orders[at]], part[self.orders[at + 1]]
        high = part[self.orders[at + 2]]
        rising[self._dart(low, middle)] = rising[self._dart(middle, high)] = 1
        rising[self._dart(low, high)] = 1
