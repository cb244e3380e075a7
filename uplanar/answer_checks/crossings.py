"""Which rising polylines meet: a Bentley-Ottmann sweep in integers.

It stops only at the heights of vertices and bends. Between two of those every line is straight,
so neighbours that are out of order at the next stop may trade places in any sequence, and no
crossing's point is ever computed. For s segments and k meetings it makes O((s + k) log s) steps.
"""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations, pairwise
from math import lcm
from typing import Any

from ..model.geometry import Clash
from ..model.rational import Number, Point

# (a, b, c, top): the points with c * x == a * y + b, up to the stop numbered top. c is positive.
Segment = tuple[int, int, int, int]

_BORDER = -1  # the line, and the slot, beyond both ends of the row
_LARGEST_SCALE = (
    2**256
)  # beyond this, whole numbers are slower than the fractions that they replace


@dataclass
class Meetings:
    """Lines are known by their index. Lists at a vertex run from left to right."""

    pairs: list[tuple[int, int]] = field(default_factory=list)  # sorted, and each one once
    below: dict[Any, list[int]] = field(default_factory=dict)  # the lines that end at a vertex
    above: dict[Any, list[int]] = field(default_factory=dict)  # the lines that start there
    # The lines with the unbounded face on their left at the start, and on their right at the end.
    outer_at_start: set[int] = field(default_factory=set)
    outer_at_end: set[int] = field(default_factory=set)


def meetings(points: Mapping[Any, Point], lines: Mapping[int, Sequence[Point]]) -> Meetings:
    """Each line runs from the point of one vertex to that of another.

    Two lines may cross or touch in single points. Raises ``Clash`` for anything else that meets.
    """
    return _CrossingSweep(points, lines).run()


def _scale(values: set[int]) -> int:
    """A common multiple of the denominators, or 1 if that would be slower than fractions are."""
    scale = 1
    for value in values:
        if (scale := lcm(scale, value)) > _LARGEST_SCALE:
            return 1
    return scale


class _CrossingSweep:
    """The row is a list of *slots*, each holding a line. Lines that cross exchange their slots,
    so only a vertex changes the list.
    """

    def __init__(self, points: Mapping[Any, Point], lines: Mapping[int, Sequence[Point]]) -> None:
        corners = [*points.values(), *(p for line in lines.values() for p in line[1:-1])]
        scale = _scale({value.denominator for point in corners for value in point})
        if scale > 1:

            def scaled(point: Point) -> Point:
                x, y = point
                return x.numerator * scale // x.denominator, y.numerator * scale // y.denominator

            points = {v: scaled(point) for v, point in points.items()}
            lines = {e: list(map(scaled, line)) for e, line in lines.items()}
        self.lines = lines
        self.heights = sorted(
            {y for _, y in points.values()} | {y for line in lines.values() for _, y in line}
        )
        self.whole = all(y.denominator == 1 for y in self.heights)
        self.stop = {y: i for i, y in enumerate(self.heights)}
        self.vertex_at: dict[Point, Any] = {}
        for v, point in points.items():
            if point in self.vertex_at:
                raise Clash("coincidence", (self.vertex_at[point], v))
            self.vertex_at[point] = v
        self.size = size = max(lines, default=0) + 2
        self.segment: list[Segment] = [(0, 0, 0, 0)] * size  # the border's meets no other
        self.reached = [0] * size  # the index in its line of each segment's upper end
        self.row: list[int] = []
        self.slot, self.held = list(range(size)), [*range(size - 1), _BORDER]
        self.left, self.right = [_BORDER] * size, [_BORDER] * size
        # What happens at each stop: neighbours that have crossed by then, and lines that bend.
        self.crossing: list[list[tuple[int, int]]] = [[] for _ in self.heights]
        self.bending: list[list[int]] = [[] for _ in self.heights]
        self.met: list[int] = []  # each pair as one number
        # The face on the right of each slot. A sink joins two; number 0 is the unbounded one.
        self.face, self.faces = [0] * size, 0
        self.joined: dict[int, int] = {}
        self.face_at_start: dict[int, int] = {}
        self.face_at_end: dict[int, int] = {}
        self.found = Meetings()

    def run(self) -> Meetings:
        starting: dict[Point, list[int]] = {point: [] for point in self.vertex_at}
        for e, line in self.lines.items():
            if any(p[1] >= q[1] for p, q in pairwise(line)):
                raise Clash("fall", (), (e,))
            starting[line[0]].append(e)
        vertices: list[list[Point]] = [[] for _ in self.heights]
        for point in starting:
            vertices[self.stop[point[1]]].append(point)
        for stop, level in enumerate(vertices):
            self._cross(stop)
            for point in level:
                self._pass_vertex(point, starting[point])
            for e in self.bending[stop]:
                if self.segment[e][3] == stop:
                    self._bend(e, stop)
        found, outer = self.found, self._root(0)
        found.outer_at_start = {e for e, f in self.face_at_start.items() if self._root(f) == outer}
        found.outer_at_end = {e for e, f in self.face_at_end.items() if self._root(f) == outer}
        found.pairs = [divmod(pair, self.size) for pair in sorted(set(self.met))]
        return found

    def _advance(self, e: int) -> None:
        """Take the line's next segment."""
        line, i = self.lines[e], self.reached[e] + 1
        (x0, y0), (x1, y1) = line[i - 1], line[i]
        a: Any = x1 - x0
        b: Any = x0 * y1 - x1 * y0
        c: Any = y1 - y0
        if type(b) is not int:
            scale = lcm(a.denominator, b.denominator, c.denominator)
            a, b, c = int(a * scale), int(b * scale), int(c * scale)
        top = self.stop[y1]
        self.segment[e], self.reached[e] = (a, b, c, top), i
        if i + 1 < len(line):
            self.bending[top].append(e)

    def _watch(self, e: int, f: int) -> None:
        """Note when the neighbours cross, if that is before either segment ends."""
        a, b, c, top = self.segment[e]
        p, q, r, other = self.segment[f]
        closing = a * r - p * c
        if closing > 0:
            apart, heights = q * c - b * r, self.heights
            if apart < heights[top if top < other else other] * closing:
                y = -(-apart // closing) if self.whole else Fraction(apart, closing)
                self.crossing[bisect_left(heights, y)].append((e, f))

    def _cross(self, stop: int) -> None:
        slot, held, left, right = self.slot, self.held, self.left, self.right
        watch, met, size, face, faces = self._watch, self.met, self.size, self.face, self.faces
        due = self.crossing[stop]
        while due:
            e, f = due.pop()
            s = slot[e]
            t = right[s]
            if held[t] == f:  # or else something has come between them since
                held[s], held[t], slot[e], slot[f] = f, e, t, s
                met.append(e * size + f if e < f else f * size + e)
                face[s] = faces = faces + 1
                watch(held[left[s]], f)
                watch(e, held[right[t]])
        self.faces = faces

    def _offset(self, s: int, x: Number, y: Number) -> Number:
        """Positive if the line in the slot is right of the point, and zero if it is on it."""
        a, b, c, _ = self.segment[self.held[s]]
        return a * y + b - c * x

    def _sort_fan(self, fan: list[int]) -> None:
        """Order segments that leave one point."""
        if len(fan) > 1:
            slope = {e: Fraction(self.segment[e][0], self.segment[e][2]) for e in fan}
            fan.sort(key=slope.__getitem__)
            for e, f in pairwise(fan):
                if slope[e] == slope[f]:
                    raise Clash("touch", (), (e, f))

    def _bend(self, e: int, stop: int) -> None:
        held, left, right = self.held, self.left, self.right
        x, y = self.lines[e][self.reached[e]]
        first = last = self.slot[e]
        while left[first] != _BORDER and not self._offset(left[first], x, y):
            first = left[first]
        while right[last] != _BORDER and not self._offset(right[last], x, y):
            last = right[last]
        if first == last:
            self._advance(e)
        else:
            slots = [first]
            while slots[-1] != last:
                slots.append(right[slots[-1]])
            self._meet_at_bend(slots, stop)
        self._watch(held[left[first]], held[first])
        self._watch(held[last], held[right[last]])

    def _meet_at_bend(self, slots: list[int], stop: int) -> None:
        fan = [self.held[s] for s in slots]
        for e in fan:
            if self.segment[e][3] == stop:
                self._advance(e)
        self._sort_fan(fan)
        self.met += (e * self.size + f for e, f in combinations(sorted(fan), 2))
        for s, e in zip(slots, fan):
            self.held[s], self.slot[e] = e, s
        self._open_faces(slots)

    def _open_faces(self, slots: Sequence[int]) -> None:
        for s in slots[:-1]:
            self.face[s] = self.faces = self.faces + 1

    def _pass_vertex(self, point: Point, fan: list[int]) -> None:
        row, held, face, v = self.row, self.held, self.face, self.vertex_at[point]
        zero: Any = 0
        start = stop = bisect_left(row, zero, key=lambda s: self._offset(s, *point))
        while stop < len(row) and not self._offset(row[stop], *point):
            e = held[row[stop]]
            if self.lines[e][-1] != point:
                raise Clash("touch", (v,), (e,))
            self.face_at_end[e] = face[row[stop]]
            stop += 1
        for e in fan:
            self._advance(e)
        self._sort_fan(fan)
        self.found.below[v], self.found.above[v] = [held[s] for s in row[start:stop]], fan
        before = row[start - 1] if start else _BORDER
        after = row[stop] if stop < len(row) else _BORDER
        beyond = face[row[stop - 1] if stop else _BORDER]
        row[start:stop] = fan  # a line starts in the slot that has its own number
        for s, t in pairwise([before, *fan, after]):
            self.right[s], self.left[t] = t, s
            self._watch(held[s], held[t])
        if fan:
            self._open_faces(fan)
            face[fan[-1]] = beyond
            self.face_at_start.update(zip(fan, (face[s] for s in (before, *fan))))
        elif (one := self._root(beyond)) != (other := self._root(face[before])):
            self.joined[one] = other

    def _root(self, face: int) -> int:
        joined = self.joined
        while face in joined:
            joined[face] = joined.get(joined[face], joined[face])
            face = joined[face]
        return face
