"""The x-coordinates of a large drawing with pins, in time near the size of that drawing.

The edges are drawn one at a time, in a random order that favours long ones. Each takes a way with
few bends between what is there already, and leaves room for all that the witness puts in between.
A free vertex gets its x with its first edge. Whatever has been drawn so, the rest can be added.

With b bends in all, m edges and n vertices, the edges meet O((n + b) log m) gaps on average, and
each costs O(log^2 m). The random order also keeps the nesting shallow, and so the numbers short.
All x are integers on a very fine grid; a gap too narrow for it means a new start on a finer one.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from random import Random

from ....model.rational import Number, Point, tidy
from ...levels.graph import PlacedGraph
from ...levels.witnesses import LevelledWitness
from . import tuning
from .bundling import bundle, check_size
from .channel import Channel, Corner, trace
from .preferred_x import preferred_x
from .sightlines import Gap, Sightlines

# The least and greatest x, and the step that is kept for each neighbour.
Room = tuple[int, int, int]


class _TooNarrow(Exception):
    pass


def by_insertion(graph: LevelledWitness) -> PlacedGraph:
    """There must be a pin."""
    bits = tuning.FIRST_BITS
    while True:
        try:
            return _EdgeInsertion(graph, bits).draw()
        except _TooNarrow:
            bits *= 4


class _EdgeInsertion:
    def __init__(self, graph: LevelledWitness, bits: int) -> None:
        self.graph, self.order, self.ends, self.drawn = graph, graph.order, graph.ends, graph.drawn
        self.levels, self.level, self.spans, self.y = (
            graph.levels,
            graph.level,
            graph.spans,
            graph.y,
        )
        self.step = 1 << bits  # the unit
        self.scale = Fraction(self.step) / graph.unit
        self.x = {v: self._on_grid(value) for v, value in graph.pins.items()}
        free = [v for v in range(graph.order.n) if v not in self.x]
        self.goal = preferred_x(graph, self.x, self.step) if free else [0] * graph.order.n
        used = [*map(self._on_grid, graph.extent), *(self.goal[v] for v in free)]
        spare = (graph.width + 1) * self.step
        borders = min(used) - spare, max(used) + spare
        self.map = Sightlines(graph.order, graph.spans, graph.level, self._stops(), borders)
        for v, value in self.x.items():
            self.map.put(v, value)

    def _on_grid(self, x: Number) -> int:
        return x.numerator * self.scale.numerator // (x.denominator * self.scale.denominator)

    def _exact(self, x: int) -> Number:
        return tidy(Fraction(x * self.scale.denominator, self.scale.numerator))

    def _stops(self) -> list[tuple[int, int]]:
        """A drawn edge needs a gap at each bend, and parallel copies need one to part in."""
        copies = Counter(self.ends[e] for e in self.order.items if e >= 0)
        stops = set()
        for place, e in enumerate(self.order.items):
            if e >= 0 and copies[self.ends[e]] > 1:
                stops.add((place, sum(self.spans[place]) // 2))
            if e in self.drawn:
                stops.update((place, self.graph.index[y]) for _, y in self.drawn[e][1:-1])
        return sorted(stops)

    def draw(self) -> PlacedGraph:
        items, pins, rng = self.order.items, self.graph.pins, Random(0)
        length = {p: high - low for p, (low, high) in enumerate(self.spans) if high > low}
        queue = sorted(length, key=lambda place: rng.expovariate(length[place]))
        for place in queue:
            if items[place] in self.drawn:
                self._follow(place)
        bends: dict[int, Sequence[Point]] = {}
        queue = [place for place in queue if items[place] not in self.drawn]
        total = sum(length[place] for place in queue)
        fixed = len(pins) + sum(length.values()) - total  # points on the levels
        made, densities = 0, 0.0
        for count, place in enumerate(queue, 1):
            bends[items[place]] = own = self._route(place)
            check_size(made := made + len(own))
            # An edge comes early in proportion to its length, so the first are a fair sample.
            densities += len(own) / length[place]
            if (
                count >= tuning.SAMPLE_EDGES
                and made >= tuning.SAMPLE_BENDS
                and count * 4 < len(queue)
            ):
                expected, reach = (
                    total * densities / count,
                    int(tuning.REACH_IN_BENDS * count / densities),
                )
                if (
                    expected > tuning.MANY_BENDS * len(items)
                    and expected * tuning.LEVELS_PER_BEND > fixed * reach
                ):
                    return bundle(self.graph, reach)
        vertices = range(self.order.n)
        for v in rng.sample(vertices, len(vertices)):
            if v not in self.x:
                self._put(v)
        x = [pins[v] if v in pins else self._exact(self.x[v]) for v in vertices]
        return PlacedGraph.on_levels(self.graph, x, bends)

    def _follow(self, place: int) -> None:
        """Add a drawn edge as it is given."""
        e = self.order.items[place]
        course, (low, high) = self.map.course(place, *self.ends[e]), self.spans[place]
        levels = [low, *(gap.level for gap in course.gaps), high]
        number = {level: i for i, level in enumerate(levels)}
        corners = [(number[self.graph.index[y]], self._on_grid(x)) for x, y in self.drawn[e]]
        x = trace([self.y[level] for level in levels], corners)
        self.map.add(course, x[1:-1], [i - 1 for i, _ in corners[1:-1]])

    def _put(self, v: int, x: int | None = None) -> None:
        if x is None:
            low, high, step = _room(self.map.gap(v), self.step)
            x = _rounded(max(low, min(high, self.goal[v])), step)
        self.x[v] = x
        self.map.put(v, x)

    def _route(self, place: int) -> Sequence[Point]:
        u, v = self.ends[self.order.items[place]]
        course, x = self.map.course(place, u, v), self.x
        if u not in x and (v not in x or not course.gaps):
            self._put(u)
        if not course.gaps:
            if v not in x:
                self._put(v)
            self.map.add(course, (), ())
            return ()
        levels = [self.level[u], *(gap.level for gap in course.gaps), self.level[v]]
        y = [self.y[level] for level in levels]
        rooms = [_room(gap, self.step) for gap in course.gaps]
        if u in x and v in x:
            line = trace(y, [(0, x[u]), (len(y) - 1, x[v])])[1:-1]
            if all(map(_nearly_in, line, course.gaps, rooms)):
                self.map.add(course, line, ())
                return ()
        corners = self._way(u, v, y, rooms)
        if len(corners) > 3:
            # Steps that vary from gap to gap can force bends by themselves, and later edges would
            # have to follow those and add their own.
            even = min(step for _, _, step in rooms) * 2 // 3
            other = self._way(u, v, y, [_room(gap, even) for gap in course.gaps])
            corners = min(corners, other, key=len)
        for w, (_, value) in ((u, corners[0]), (v, corners[-1])):
            if w not in x:
                self._put(w, value)
        self.map.add(course, trace(y, corners)[1:-1], [i - 1 for i, _ in corners[1:-1]])
        return [(self._exact(value), self.levels[levels[i]]) for i, value in corners[1:-1]]

    def _way(self, u: int, v: int, y: list[Number], rooms: list[Room]) -> list[Corner]:
        """From an end that has its x to the other, which may still be free."""
        x, step = self.x, self.step
        first, last = (
            (x[w], x[w], step) if w in x else _room(self.map.gap(w), step) for w in (u, v)
        )
        rooms = [first, *rooms, last]
        if u in x:
            return _through(y, rooms, self.goal[v], free=v not in x)
        corners = _through([-height for height in y[::-1]], rooms[::-1], self.goal[u], free=True)
        return [(len(y) - 1 - i, value) for i, value in reversed(corners)]


def _room(gap: Gap, most: int) -> Room:
    """What is left of a gap when all else in it gets a step of at most this size."""
    (before, left), (after, right) = gap.left, gap.right
    step = min(most, (right - left) * 3 // (4 * (after - before)))
    if step < tuning.LEAST_STEP:
        raise _TooNarrow
    return left + (gap.rank - before) * step, right - (after - gap.rank) * step, step


def _nearly_in(x: int, gap: Gap, room: Room) -> bool:
    left, right = gap.left[1], gap.right[1]
    return (
        room[0] - left <= (x - left) * tuning.LENIENCE
        and right - room[1] <= (right - x) * tuning.LENIENCE
    )


def _through(y: Sequence[Number], rooms: Sequence[Room], goal: int, free: bool) -> list[Corner]:
    """A way with short coordinates from the first room, which is a point, through the others."""
    low, high, steps = zip(*rooms)
    corners = Channel(y, low, high).corners(low[0], goal)
    for k in range(1, len(corners) - (not free)):
        (i, x), stop = corners[k], corners[min(k + 1, len(corners) - 1)][0]
        corners[k] = i, _rounded(x, min(steps[corners[k - 1][0] : stop + 1]))
    return corners


def _rounded(x: int, step: int) -> int:
    """With many zeros at its end, and at most a quarter of the step away."""
    zeros = step.bit_length() - 2
    return (x + (1 << (zeros - 1))) >> zeros << zeros
