"""What an edge must pass between, while the edges of a witness are drawn one at a time.

From each vertex and bend a horizontal *sightline* runs left and right to the nearest edges drawn so
far. Together they are a trapezoidal map. A new edge has to mind only the sightlines that it cuts,
since its neighbours are straight in between, and the witness's order alone says which those are.
An edge cuts a sightline only if it is nearer to that point than all drawn before it. In a random
order of m edges that happens to each point O(log m) times on average.

The points of one level count as rising very slightly from left to right.
"""

from bisect import bisect_left, insort
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...levels.edge_order import EdgeOrder

# Something on a level: its rank among all the vertices and edges there, drawn or not, and its x.
Mark = tuple[int, int]


class Ranks:
    """How many vertices and passing edges a level has before a place in the order."""

    def __init__(
        self, order: EdgeOrder, spans: Sequence[tuple[int, int]], level: Sequence[int]
    ) -> None:
        """``spans`` has the lowest and highest level of each item."""
        self.vertices: dict[int, list[int]] = {}
        for v in sorted(range(order.n), key=lambda v: order.own[v][0]):
            self.vertices.setdefault(level[v], []).append(order.own[v][0])
        # A Fenwick tree over the long edges, with the levels at which they start and stop passing.
        self.long = [place for place, (low, high) in enumerate(spans) if high - low > 1]
        self.tree: list[tuple[list[int], list[int]]] = [([], [])]
        starts, stops = [spans[p][0] + 1 for p in self.long], [spans[p][1] for p in self.long]
        for i in range(1, len(self.long) + 1):
            self.tree.append((sorted(starts[i & (i - 1) : i]), sorted(stops[i & (i - 1) : i])))

    def before(self, place: int, level: int) -> int:
        count = bisect_left(self.vertices.get(level, ()), place)
        i, above = bisect_left(self.long, place), level + 1
        while i:
            starts, stops = self.tree[i]
            count += bisect_left(starts, above) - bisect_left(stops, above)
            i &= i - 1
        return count


@dataclass(slots=True)
class Gap:
    """The opening on one level that an edge must go through, or that a vertex must lie in."""

    level: int
    left: Mark
    right: Mark
    rank: int = 0  # of that edge or vertex


@dataclass(slots=True)
class Course:
    """The way of an edge through the map."""

    place: int
    ends: tuple[int, int]
    left: list[int]  # the points whose sightlines it cuts, from the bottom up
    right: list[int]
    gaps: list[Gap]  # on the levels of those, without the levels of its ends
    sight: list[tuple[Mark, Mark]]  # for each gap, where a sightline from the edge would end


class Sightlines:
    """Points ``0 .. n-1`` are the vertices. An edge is known by its place in the order."""

    def __init__(
        self,
        order: EdgeOrder,
        spans: Sequence[tuple[int, int]],
        level: Sequence[int],
        stops: Iterable[tuple[int, int]],
        borders: tuple[int, int],
    ) -> None:
        """Each of the ``stops``, a place and a level, gives that edge a gap on that level."""
        self.ranks = Ranks(order, spans, level)
        self.count = len(order.items)
        points = [*((own[0], i) for own, i in zip(order.own, level)), *stops]
        self.place = [place for place, _ in points]
        self.level = [i for _, i in points]
        self.key = [2 * (i * self.count + place) for place, i in points]  # orders them upward
        self.mark: list[Mark | None] = [None] * len(points)  # once a point has its x
        # Where each point's sightline ends. Only edges that pass its level count.
        border = {i: (self.ranks.before(self.count, i), borders[1]) for i in set(self.level)}
        self.left = [(-1, borders[0])] * len(points)
        self.right = [border[i] for i in self.level]
        # The drawn edges that leave each vertex, and the point that closes each trapezoid above a
        # point, from left to right.
        self.fan: list[list[int]] = [[] for _ in level]
        self.above = [[-1] for _ in points]
        upward = sorted(range(len(points)), key=self.key.__getitem__)
        for p, q in pairwise(upward):
            self.above[p][0] = q
        self.placed: dict[int, list[Mark]] = {i: [] for i in border}  # the vertices with an x

    def gap(self, v: int) -> Gap:
        """Where a vertex without an x may go."""
        level, left, right = self.level[v], self.left[v], self.right[v]
        rank, row = self.ranks.before(self.place[v], level), self.placed[level]
        i = bisect_left(row, (rank,))
        return Gap(level, max([left, *row[max(i - 1, 0) : i]]), min([right, *row[i : i + 1]]), rank)

    def put(self, v: int, x: int) -> None:
        self.mark[v] = mark = self.ranks.before(self.place[v], self.level[v]), x
        insort(self.placed[self.level[v]], mark)

    def course(self, place: int, u: int, v: int) -> Course:
        course = Course(place, (u, v), [], [], [], [])
        gaps, sight, above, levels = course.gaps, course.sight, self.above, self.level
        last, top = levels[u], levels[v]
        p = above[u][bisect_left(self.fan[u], place)]
        while p != v:
            on_left, level = self.place[p] <= place, levels[p]
            if levels[u] < level < top:
                left, right = self.left[p], self.right[p]
                if level > last:
                    gaps.append(gap := Gap(level, left, right))
                    sight.append((left, right))
                    last = level
                else:
                    sight[-1] = max(left, sight[-1][0]), min(right, sight[-1][1])
                    gap.left, gap.right = max(left, gap.left), min(right, gap.right)
                if mark := self.mark[p]:
                    if on_left:
                        gap.left = max(mark, gap.left)
                    else:
                        gap.right = min(mark, gap.right)
            (course.left if on_left else course.right).append(p)
            p = above[p][-1 if on_left else 0]
        for gap in gaps:
            gap.rank = gap.left[0] + 1
            if gap.rank + 1 < gap.right[0]:
                gap.rank = self.ranks.before(place, gap.level)
        return course

    def add(self, course: Course, x: Sequence[int], bends: Iterable[int]) -> None:
        """Draw the edge through ``x`` in each of its gaps, with bends in the gaps so numbered."""
        marks = {gap.level: (gap.rank, value) for gap, value in zip(course.gaps, x)}
        for points, ends in ((course.left, self.right), (course.right, self.left)):
            for p in points:
                ends[p] = marks.get(self.level[p], ends[p])
        first = len(self.level)
        for i in bends:
            level = course.gaps[i].level
            self.place.append(course.place)
            self.level.append(level)
            self.key.append(2 * (level * self.count + course.place) + 1)
            self.mark.append(marks[level])
            self.left.append(course.sight[i][0])
            self.right.append(course.sight[i][1])
            self.above.append([-1, -1])
        own, (u, v), tops = range(first, len(self.level)), course.ends, []
        for points, facing in ((course.left, -1), (course.right, 0)):
            following = v
            for p in reversed(sorted([*points, *own], key=self.key.__getitem__) if own else points):
                self.above[p][facing if p < first else ~facing] = following
                following = p
            tops.append(following)
        i = bisect_left(self.fan[u], course.place)
        self.fan[u].insert(i, course.place)
        self.above[u][i : i + 1] = tops
