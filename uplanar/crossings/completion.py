"""Which vertices of a wiring must lie below which, however it is deformed.

Think of each source as hanging on an unseen edge from the bottom corner of its face, and of each
sink as having one to the top corner. With crossings as vertices, that makes a planar st-graph,
and any heights that rise along its edges can be drawn.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from ..model.problem import Problem
from ..model.wiring import BORDER, Wiring

_MOST_CORNERS = 64  # that a source chooses among

# A bottom corner of a face: the vertices under it, its name, and the sink on its left or -1.
Corner = tuple[int, int, int]
Choice = Callable[[Sequence[Corner]], int]

# Which corner a source hangs from, where sinks have joined several.
CHOICES: tuple[Choice, ...] = (
    lambda corners: min(range(len(corners)), key=lambda i: corners[i][0].bit_count()),
    lambda corners: max(range(len(corners)), key=lambda i: corners[i][0].bit_count()),
    lambda corners: 0,
    lambda corners: len(corners) - 1,
)


class Row:
    """A doubly linked list of numbers, closed to a ring by ``BORDER``."""

    def __init__(self, size: int) -> None:
        self.left, self.right = [BORDER] * (size + 1), [BORDER] * (size + 1)

    def link(self, items: Sequence[int]) -> None:
        for a, b in pairwise(items):
            self.right[a], self.left[b] = b, a

    def swap(self, e: int, f: int) -> None:
        left, right = self.left, self.right
        before, after = left[e], right[f]
        right[before], right[f], right[e] = f, e, after
        left[f], left[e], left[after] = before, f, e


class Precedence:
    """Which vertices must lie below which, and where each source waits until its level comes.

    With m edges and n vertices, a place in the row has a number: ``e`` for the right of an edge as
    it starts, ``m + v`` for that of a source, and ``m + n + i`` for the top of the crossing that
    is event ``i``. A set of vertices is an integer, in which the k-th vertex from the bottom has
    bit 2k, and also bit 2k + 1 if it lies under another of the set.
    """

    def __init__(self, problem: Problem, wiring: Wiring, choose: Choice) -> None:
        self.arcs: list[tuple[int, int]] = []
        self.entering: list[list[int]] = [[] for _ in range(problem.n)]  # left to right
        self.waiting: dict[int, int] = {}  # the source, as m + v, that is next after a place
        self.sinks_under: dict[int, list[int]] = {}  # by crossing
        m, n = len(problem.edges), problem.n
        row, under, bit = Row(m), [0] * m, [0] * n
        order: list[int] = []
        # The bottom corners of the face on the right of each edge.
        face: list[list[Corner]] = [[] for _ in range(m)] + [[(0, BORDER, -1)]]
        even = (4**n - 1) // 3
        for i, (e, f) in enumerate(wiring.events):
            if e >= 0:
                row.swap(e, f)
                below = under[e] | under[f]
                if len(face[e]) > 1:
                    self.sinks_under[i] = [sink for _, _, sink in face[e][1:]]
                    for sink in self.sinks_under[i]:
                        below |= 1 << bit[sink]
                under[e] = under[f] = below
                face[e], face[f] = face[f], [(below, m + n + i, -1)]
                continue
            v, last, below = ~e, f, 0
            leaving, entering = wiring.leaving[v], self.entering[v]
            for _ in range(len(problem.incident[v]) - len(leaving)):
                entering.append(last := row.right[last])
                below |= under[last]
                under[last] = 0
            row.link([f, *leaving, row.right[last]])
            for closed in entering[:-1]:
                for _, _, sink in face[closed][1:]:
                    below |= 1 << bit[sink]
            beyond = face[last]
            if not entering:
                k = self._hang(problem, v, beyond, choose)
                below = beyond[k][0]
                face[f], beyond = beyond[: k + 1], [(below, m + v, -1), *beyond[k + 1 :]]
            for closed in entering:
                face[closed] = []
            nearest = below & even & ~(below >> 1)
            while nearest:
                self.arcs.append((order[(top := nearest.bit_length() - 1) // 2], v))
                nearest ^= 1 << top
            bit[v] = 2 * len(order)
            order.append(v)
            below |= (below & even) << 1 | 1 << bit[v]
            for each in leaving:
                under[each], face[each] = below, [(below, each, -1)]
            if leaving:
                face[leaving[-1]] = beyond
            else:
                face[f] += [(*beyond[0][:2], v), *beyond[1:]]

    def _hang(self, problem: Problem, v: int, corners: list[Corner], choose: Choice) -> int:
        """Let the source wait at one of the corners, right of any sink fixed at its height."""
        first = 0
        if v in problem.y:
            tied = (
                k for k, corner in enumerate(corners) if problem.y.get(corner[2]) == problem.y[v]
            )
            first = max(tied, default=0)
        k = first + choose(corners[first : first + _MOST_CORNERS])
        place, source = corners[k][1], len(problem.edges) + v
        if place in self.waiting:
            self.waiting[source] = self.waiting[place]
        self.waiting[place] = source
        return k
