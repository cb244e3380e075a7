"""Places for the nodes without a pin, in the room that the pinned ones leave.

Each in turn takes the best of some places near its placed neighbours, by the length of its straight
edges and by what they would hit. That takes linear time for each, so among many nodes each only
takes the nearest room on its row, which a grid of the placed nodes finds in near-constant time.
"""

from bisect import bisect
from itertools import product
from math import atan2, dist, inf, remainder, tau

from ....geometry.box_grid import BoxGrid, usual_side
from ....geometry.plane import Box, Point, box_around, clipped, grown, overlap, segments_cross
from ..order.tables import Tables
from ..parts import LayoutPart
from ..tuning import geometry as tuning


def positions_among_pins(tables: Tables, scale: float) -> list[Point]:
    part, rank = tables.acyclic.part, tables.shortest
    at = {v: (n.pin[0] * scale, n.pin[1] * scale) for v, n in enumerate(part.nodes) if n.pin}
    known = sorted({rank[v]: y for v, (_, y) in at.items()}.items())
    step = max(node.height for node in part.nodes) + part.graph.ranksep
    far = max(rank) + 1
    known = [(known[0][0] - far, known[0][1] - far * step), *known]
    known.append((known[-1][0] + far, known[-1][1] + far * step))
    neighbours = tables.neighbours
    order = list(at)
    seen = set(order)
    for u in order:
        order += (fresh := [v for v in dict.fromkeys(neighbours[u]) if v not in seen])
        seen.update(fresh)
    free = order[len(at) :] + [v for v in range(len(rank)) if v not in seen]
    is_small = len(free) * (len(rank) + len(part.edges)) < tuning.MOST_FREE_COMPARISONS
    room = _FreeRoom(part, at)
    for v in free:
        (r0, y0), (r1, y1) = known[bisect(known, rank[v], key=lambda each: each[0]) - 1 :][:2]
        y = y0 + (y1 - y0) * (rank[v] - r0) / (r1 - r0)
        near = [u for u in dict.fromkeys(neighbours[v]) if u in at]
        x = sum(at[u][0] for u in near) / len(near) if near else at[order[0]][0]
        places = [(room.nearest_x(v, (x, y)), y)]
        if is_small and near:
            node = part.nodes[v]
            has_row = node.level is not None or any(v in members for *_, members in part.ranks)
            ys = [y + k * (node.height + part.graph.ranksep) for k in tuning.FREE_ROWS]
            ys = [new for new in ys if all(_side(new, at[u]) == _side(y, at[u]) for u in near)]
            xs = [x + k * (node.width + part.graph.nodesep) for k in tuning.FREE_COLUMNS]
            places += product(xs, [y] if has_row else ys)
        at[v] = _best_place(part, at, v, near, places) if len(places) > 1 else places[0]
        room.take(v)
    return [at[v] for v in range(len(rank))]


def _side(y: float, other: Point) -> int:
    return (y > other[1]) - (y < other[1])


def _is_along(start: Point, p: Point, q: Point) -> bool:
    """Whether the edges to these two points would leave the start side by side."""
    first, second = (atan2(y - start[1], x - start[0]) for x, y in (p, q))
    return abs(remainder(first - second, tau)) < tuning.FREE_ANGLE


class _FreeRoom:
    """Between the nodes that are ``at`` their places."""

    def __init__(self, part: LayoutPart, at: dict[int, Point]) -> None:
        self._nodes, self._at = part.nodes, at
        self._gap = max(part.graph.nodesep, 2 * tuning.PIN_CLEARANCE)
        self._grid = BoxGrid(usual_side(part.node_boxes([(0, 0)] * len(part.nodes))) + self._gap)
        self._beyond: dict[
            tuple[int, int, float], float
        ] = {}  # by node, way and y: room once found
        for v in at:
            self.take(v)

    def take(self, v: int) -> None:
        self._grid.add(v, box_around(self._at[v], (self._nodes[v].width, self._nodes[v].height)))

    def nearest_x(self, v: int, wanted: Point) -> float:
        return min(
            (self._walk(v, wanted, way) for way in (-1, 1)), key=lambda x: abs(x - wanted[0])
        )

    def _walk(self, v: int, start: Point, way: int) -> float:
        """Past one node in the way after another."""
        (x, y), node, passed = start, self._nodes[v], list[int]()
        while True:
            ends = []
            for u in self._grid.near(
                grown(box_around((x, y), (node.width, node.height)), self._gap)
            ):
                (there, level), other = self._at[u], self._nodes[u]
                reach = (node.width + other.width) / 2 + self._gap
                is_level = abs(level - y) < (node.height + other.height) / 2 + self._gap
                if is_level and there - reach < x < there + reach:
                    ends.append((way * there + reach, u))
            if not ends:
                self._beyond.update(((u, way, y), x) for u in passed)
                return x
            end, u = max(ends)
            passed.append(u)
            if len(passed) > tuning.LONGEST_WALK:
                end = max(end, way * self._beyond.get((u, way, y), x))
            x = way * end


def _best_place(
    part: LayoutPart, at: dict[int, Point], v: int, near: list[int], places: list[Point]
) -> Point:
    """The first of the places is free, and on the row that the node belongs to."""

    def box(u: int, centre: Point) -> Box:
        return box_around(centre, (part.nodes[u].width, part.nodes[u].height))

    boxes = {u: box(u, centre) for u, centre in at.items()}
    lines = [(at[e.tail], at[e.head]) for e in part.edges if e.tail in at and e.head in at]
    fans = {u: [line for line in lines if at[u] in line] for u in near}
    lengths = [
        sum(dist(place, at[u]) for u in near) + tuning.OFF_ROW * (place[1] != places[0][1])
        for place in places
    ]
    least, best = inf, places[0]
    for cost, place in sorted(zip(lengths, places)):
        if cost >= least:
            break
        own = box(v, place)
        room = grown(own, 2 * tuning.PIN_CLEARANCE - 1)
        if any(overlap(room, other) for other in boxes.values()):
            continue
        hits = sum(bool(clipped(*line, grown(own, tuning.CLEARANCE))) for line in lines)
        for u in near:
            hits += sum(bool(clipped(place, at[u], each)) for w, each in boxes.items() if w != u)
            cost += tuning.FREE_CROSSING * sum(segments_cross(place, at[u], *it) for it in lines)
            hits += sum(_is_along(at[u], place, p if q == at[u] else q) for p, q in fans[u])
        if (cost := cost + tuning.FREE_DETOUR * hits) < least:
            least, best = cost, place
    return best
