"""A wiring completed to a planar st-graph: which heights suit it, and its rows on those.

Think of each source as hanging on an unseen edge from the bottom corner of its face, and of each
sink as having one to the top corner. With crossings as vertices, that makes a planar st-graph, and
any heights that rise along its edges can be drawn with no further crossing (compare Chimani,
Gutwenger, Mutzel and Wong, "Upward Planarization Layout", 2011).

A *slab* is the space between a level and the next. Straight pieces across it cross exactly the
pairs that its two rows order differently, so a slab can hold any number of crossings.

Each event takes a few operations on sets of vertices, which are integers of 2n bits.
"""

from collections.abc import Callable, Iterator, Sequence

from ..graph.traversal import groups
from ..model.problem import Problem
from ..model.wiring import BORDER, Wiring
from .rows import Row, edge_ends, replay

_MOST_CORNERS = 64  # that a source chooses among, so that a face with many sinks stays cheap

# A bottom corner of a face: the vertices under it, its name, and the sink on its left or -1.
BottomCorner = tuple[int, int, int]
Choice = Callable[[Sequence[BottomCorner]], int]

# Which corner a source hangs from, where sinks have joined several.
CHOICES: tuple[Choice, ...] = (
    lambda corners: min(range(len(corners)), key=lambda i: corners[i][0].bit_count()),
    lambda corners: max(range(len(corners)), key=lambda i: corners[i][0].bit_count()),
    lambda corners: 0,
    lambda corners: len(corners) - 1,
)


class StCompletion:
    """Which vertices must lie below which, and where each source waits until its level comes.

    With m edges and n vertices, a place in the row has a number: ``e`` for the right of an edge as
    it starts, ``m + v`` for that of a source, and ``m + n + i`` for the top of the crossing that
    is event ``i``. A set of vertices is an integer, in which the k-th vertex from the bottom has
    bit 2k, and also bit 2k + 1 if it lies under another of the set.
    """

    def __init__(self, problem: Problem, wiring: Wiring, choose: Choice = CHOICES[0]) -> None:
        self._wiring, self._m = wiring, len(problem.edges)
        self.ends = edge_ends(problem, wiring)
        self.arcs: list[tuple[int, int]] = []
        self.entering: list[list[int]] = [[] for _ in range(problem.n)]  # left to right
        self._waiting: dict[int, int] = {}  # the source, as m + v, that is next after a place
        self._sinks_under: dict[int, list[int]] = {}  # by crossing
        m, n = len(problem.edges), problem.n
        under, bit = [0] * m, [0] * n
        order: list[int] = []
        # The bottom corners of the face on the right of each edge.
        face: list[list[BottomCorner]] = [[] for _ in range(m)] + [[(0, BORDER, -1)]]
        even = (4**n - 1) // 3
        for i, (e, f, entering) in enumerate(replay(problem, wiring, Row(m))):
            if e >= 0:
                below = under[e] | under[f]
                if len(face[e]) > 1:
                    self._sinks_under[i] = [sink for _, _, sink in face[e][1:]]
                    for sink in self._sinks_under[i]:
                        below |= 1 << bit[sink]
                under[e] = under[f] = below
                face[e], face[f] = face[f], [(below, m + n + i, -1)]
                continue
            v, last, below = ~e, f, 0
            leaving, self.entering[v] = wiring.leaving[v], entering
            for last in entering:
                below |= under[last]
                under[last] = 0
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

    def _hang(self, problem: Problem, v: int, corners: list[BottomCorner], choose: Choice) -> int:
        """Let the source wait at one of the corners, right of any sink fixed at its height."""
        first = 0
        if v in problem.y:
            tied = (
                k for k, corner in enumerate(corners) if problem.y.get(corner[2]) == problem.y[v]
            )
            first = max(tied, default=0)
        k = first + choose(corners[first : first + _MOST_CORNERS])
        place, source = corners[k][1], len(problem.edges) + v
        if place in self._waiting:
            self._waiting[source] = self._waiting[place]
        self._waiting[place] = source
        return k

    def slabs(self, floor: Sequence[int], count: int, joints: int) -> list[list[int]]:
        """The events in each of so many slabs, with every crossing as low as it can be.

        Nothing crosses a vertex's edges below the slab ``floor[v]``. The last few vertices, the
        ``joints``, lie inside that slab and not on a level.
        """
        found: list[list[int]] = [[] for _ in range(count)]
        reached = {e: floor[u] for e, (u, _) in self.ends.items()}
        for i, (e, f) in enumerate(self._wiring.events):
            if e >= 0:
                slab = reached[e] if reached[e] > reached[f] else reached[f]
                if i in self._sinks_under:
                    slab = max(slab, *(floor[sink] for sink in self._sinks_under[i]))
                reached[e] = reached[f] = slab
                found[slab].append(i)
            elif ~e >= len(floor) - joints:
                found[floor[~e]].append(i)
        return found

    def rows(
        self, level: Sequence[int], slabs: Sequence[Sequence[int]], items: Sequence[Sequence[int]]
    ) -> Iterator[list[int]]:
        """From the bottom up: the ``items`` of each edge that passes a level, and its vertices as
        ``~v``. The joints have no ``level``.
        """
        m, n, wiring, waiting = self._m, len(self.entering), self._wiring, self._waiting
        row, shown = Row(m + n), [*items, *[()] * n]
        left, right = row.left_of, row.right_of

        def admit(place: int, item: int) -> None:
            """Put the sources that wait at the place right of the item."""
            while place in waiting:
                place = waiting[place]
                row.link([item, place, right[item]])
                item = place

        def reach(v: int) -> None:
            shown[m + v] = (~v,)
            if entering := self.entering[v]:
                row.link([left[entering[0]], m + v, right[entering[-1]]])

        def leave(v: int) -> None:
            row.link([left[m + v], *wiring.leaving[v], right[m + v]])
            for e in wiring.leaving[v]:
                admit(e, e)

        admit(BORDER, BORDER)
        for vertices, events in zip(groups(level, len(slabs)), slabs):
            for v in vertices:
                reach(v)
            yield [item for place in row for item in shown[place]]
            for v in vertices:
                leave(v)
            for i in events:
                e, f = wiring.events[i]
                if e < 0:
                    reach(~e)
                    leave(~e)
                    continue
                row.swap(e, f)
                if m + n + i in waiting:
                    admit(m + n + i, f)
