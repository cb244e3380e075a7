"""The coordinates for a large drawing with crossings, with few bends and little work.

Each vertex stands in a *column*, and an edge climbs one until it has to cross another edge. Of two
edges that cross in a slab, at least one changes column there. A band round each level holds the
boxes, and edges slant only between the bands, so none comes near a box that is not its own.

The time is proportional to the total length of the rows. ``planar.py`` is faster, but needs one
order of all edges, which crossings rule out.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, chain, pairwise
from math import ceil

from ....graph.differences import from_both_sides
from ....graph.traversal import groups
from ....model.rational import Number, tidy
from ...levels.graph import PlacedGraph
from ...levels.wirings import LevelledWiring
from ...names import ROW, UNIT
from ...rounding import GRID, power_of_two
from .detours import pushed, scale_for

# In steps of the grid, in x and in y:
_EDGE_ROOM = 1  # on either side of an edge, so that two are 11 pixels apart
_BAND = 3  # from a level to the border of its band: 21 pixels, which hold half a box and its arrows
_LEAST_SLAB = 12  # half of it is bands, and in the other half edges can slant
_FLATTEST = 3  # run over rise. Flatter edges are hard to follow, but steeper ones cost height.

# An x in steps, and a height: 3i + 1 is level i, and 3i and 3i + 2 are the borders of its band.
Waypoint = tuple[Number, int]


def in_changing_columns(graph: LevelledWiring) -> PlacedGraph:
    """No edge may be drawn already."""
    pins = graph.pins
    columns = _Columns(graph, {graph.level[v] for v in pins})
    x = columns.places()
    vertex_x: list[Number] = [x[column] for column in columns.of_vertex]
    corners: list[list[Waypoint]] = [
        [(x[column], border) for column, border in own] for own in columns.corners
    ]
    _add_fans(graph, vertex_x, corners)
    origin, step = scale_for(pins, vertex_x, Fraction(1, GRID))
    goals = {~v: tidy(Fraction(at - origin, step)) for v, at in pins.items()}
    _add_detours(columns.rows, x, goals, vertex_x, corners)
    if graph.stretch:
        steps = _level_steps(len(graph.levels), corners, max(x, default=0))
        levels = [tidy(Fraction(k, GRID)) for k in steps]
        bands: list[Number] = [Fraction(_BAND, GRID)] * len(levels)
    else:
        levels = graph.levels
        bands = [power_of_two(Fraction(b - a, 3)) for a, b in pairwise(levels)] + [1]
    y = [tidy(h) for i, at in enumerate(levels) for h in (at - bands[i - 1], at, at + bands[i])]
    exact = cache(lambda k: tidy(origin + k * step))
    return PlacedGraph(
        [(exact(k), levels[i]) for k, i in zip(vertex_x, graph.level)],
        [
            [(exact(k), y[border]) for k, border in _turning(vertex_x[u], own, vertex_x[v])]
            for (u, v), own in zip(graph.ends, corners)
        ],
    )


class _Columns:
    """Columns are numbered as they begin. An edge has two corners for each one that it climbs."""

    def __init__(self, graph: LevelledWiring, pinned: Collection[int]) -> None:
        """``rows`` gets each item and its column on the ``pinned`` levels."""
        n, m = len(graph.level), len(graph.ends)
        self._graph, self._count = graph, 0
        self._column = column = [-1] * (m + n)  # of each edge now, and of each vertex at ~v
        self._neighbours: set[tuple[int, int]] = set()
        self._apart: dict[tuple[int, int], int] = {}  # the least distance of those at a box
        self.corners: list[list[tuple[int, int]]] = [[] for _ in range(m)]
        self.rows: dict[int, list[tuple[int, int]]] = {}
        room = [_EDGE_ROOM] * (m + n)
        for v, width in enumerate(graph.widths):
            fan = max(len(graph.leaving(v)), len(graph.entering(v)))
            room[~v] = max(ceil(width / 2 * GRID / UNIT), fan) + 2
        vertices = groups(graph.level, len(graph.levels))
        for level, row in enumerate(graph.rows()):
            self._climb(level, vertices[level - 1] if level else [], vertices[level])
            if level in pinned:
                self.rows[level] = [(item, column[item]) for item in row]
            self._neighbours.update(pairwise(map(column.__getitem__, row)))
            for i in [i for i, item in enumerate(row) if item < 0]:
                for a, b in pairwise(row[max(i - 1, 0) : i + 2]):
                    pair = column[a], column[b]
                    self._apart[pair] = max(self._apart.get(pair, 0), room[a] + room[b])
        self.of_vertex = column[m:][::-1]

    def _climb(self, level: int, below: Sequence[int], here: Sequence[int]) -> None:
        """Give a column to everything that arrives at the level."""
        graph, column, corners = self._graph, self._column, self.corners
        moving = _cover(graph.crossings_above(level - 1) if level else [])
        starting = [e for v in below for e in graph.leaving(v)]
        for e in moving.union(*map(graph.entering, here)).difference(starting):
            corners[e].append((column[e], 3 * level - 1))
        for v in below:
            if steady := [e for e in graph.leaving(v) if e not in moving]:
                column[steady.pop(len(steady) // 2)] = column[~v]
                moving.update(steady)
        for v in here:
            steady = [e for e in graph.entering(v) if e not in moving]
            column[~v] = column[steady[len(steady) // 2]] if steady else self._new_column()
        for e in sorted(moving.union(starting)):
            if graph.level[graph.ends[e][1]] > level:
                if e in moving:
                    column[e] = self._new_column()
                corners[e].append((column[e], 3 * level))

    def _new_column(self) -> int:
        self._count += 1
        return self._count - 1

    def places(self) -> list[int]:
        """For each column, half way between packing them to the left and to the right."""
        gaps = [(*pair, self._apart.get(pair, 2 * _EDGE_ROOM)) for pair in self._neighbours]
        from_left, from_right = from_both_sides(self._count, gaps)
        width = max(from_left, default=0)
        return [(a + width - b) // 2 for a, b in zip(from_left, from_right)]


def _cover(pairs: Sequence[tuple[int, int]]) -> set[int]:
    """Few edges that include one of each pair, chosen greedily."""
    count = Counter(chain.from_iterable(pairs))
    chosen: set[int] = set()
    for e, f in pairs:
        if e not in chosen and f not in chosen:
            chosen.add(e if count[e] >= count[f] else f)
    return chosen


def _add_fans(
    graph: LevelledWiring, vertex_x: Sequence[Number], corners: list[list[Waypoint]]
) -> None:
    """The edges of a vertex leave its band side by side, in the order of where they go next."""
    ports: list[list[Waypoint]] = [[] for _ in corners]
    for end, fan_of in enumerate((graph.leaving, graph.entering)):
        for v, centre in enumerate(vertex_x):
            fan = sorted(
                (corners[e][-end][0] if corners[e] else vertex_x[graph.ends[e][1 - end]], e)
                for e in fan_of(v)
            )
            upright = min(bisect_left(fan, (centre, 0)), len(fan) - 1)
            for i, (_, e) in enumerate(fan):
                ports[e].append((centre + i - upright, 3 * graph.level[v] + 2 - 2 * end))
    for own, (first, last) in zip(corners, ports):
        own[:] = first, *own, last


def _add_detours(
    rows: Mapping[int, Sequence[tuple[int, int]]],
    x: Sequence[int],
    goals: Mapping[int, Number],
    vertex_x: list[Number],
    corners: list[list[Waypoint]],
) -> None:
    """Move each pinned item to its goal, and what is in its way with it."""
    detours: dict[int, list[Waypoint]] = {}
    for level, row in rows.items():
        places = [x[column] for _, column in row]
        fixed = {i: goals[item] for i, (item, _) in enumerate(row) if item in goals}
        for (item, _), old, new in zip(row, places, pushed(places, fixed)):
            if item < 0:
                vertex_x[~item] = new
            elif new != old:
                detours.setdefault(item, []).extend(
                    zip((old, new, old), range(3 * level, 3 * level + 3))
                )
    for e, own in detours.items():
        corners[e] = sorted({*corners[e], *own}, key=lambda corner: corner[1])


def _level_steps(count: int, corners: Sequence[Sequence[Waypoint]], width: int) -> list[int]:
    """The height of each level, so that the edges are not too flat."""
    runs: list[Number] = [0] * count
    for own in corners:
        for (a, border), (b, _) in zip(own[::2], own[1::2]):
            runs[border // 3] = max(runs[border // 3], b - a, a - b)
    flatness = max(_FLATTEST * ROW / UNIT, sum(runs) / (width + 1))
    return list(accumulate((_LEAST_SLAB + int(run / flatness) for run in runs[:-1]), initial=0))


def _turning(start: Number, corners: Sequence[Waypoint], end: Number) -> Iterator[Waypoint]:
    """The corners but those inside an upright stretch."""
    xs = [start, *(x for x, _ in corners), end]
    return (corner for corner, a, b, c in zip(corners, xs, xs[1:], xs[2:]) if not a == b == c)
