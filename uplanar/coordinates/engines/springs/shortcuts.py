"""Dropping bends, wherever an edge can go straight without a new crossing.

The bends that stay keep their exact places. The points in between are floats, so a shortcut is
taken only if every comparison that it rests on holds by far more than their error.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import pairwise
from math import atan, hypot, inf

from ....model.rational import Point
from ...levels.graph import LevelledGraph
from ...names import HEIGHT, ROW
from . import tuning
from .proper import ProperGraph


def remaining_bends(proper: ProperGraph, graph: LevelledGraph) -> list[list[Point]]:
    """For each edge. The drawn ones stay put."""
    levels, kept = proper.levels, proper.chains
    if all((b - a) * tuning.UNEVEN > levels[-1] - levels[0] for a, b in pairwise(levels)):
        shortcuts = _Shortcuts(proper, graph)
        # Short parallel copies that nothing crosses keep their bow, which parts the arrowheads.
        copies = Counter(pairs := list(zip(graph.ends, graph.graph_of)))
        kept = shortcuts.take(
            [
                e
                for e, pair in enumerate(pairs)
                if e not in graph.drawn
                and (copies[pair] == 1 or len(kept[e]) > 3 or proper.crossers[e])
            ]
        )
    lines = ([(proper.exact[p], levels[proper.level[p]]) for p in chain] for chain in kept)
    return [[b for a, b, c in zip(own, own[1:], own[2:]) if _turns(a, b, c)] for own in lines]


def _turns(*points: Point) -> bool:
    """By a determinant of integers, which is many times faster than one of fractions."""
    (a, b, c), (d, e, f), (g, h, i) = (
        (x.numerator * y.denominator, y.numerator * x.denominator, x.denominator * y.denominator)
        for x, y in points
    )
    return a * (e * i - f * h) + c * (d * h - e * g) != b * (d * i - f * g)


class _Shortcuts:
    def __init__(self, proper: ProperGraph, graph: LevelledGraph) -> None:
        self.proper, self.graph_of, self.crossers, self.work = (
            proper,
            graph.graph_of,
            proper.crossers,
            0,
        )
        # Crossings must be clear at the size that the picture has without enlarging.
        zoom = tuning.PINNED_ZOOM if graph.pins and not any(self.crossers) else 1
        self.x = [x * zoom for x in proper.x]
        heights = [float(Fraction(y - proper.levels[0], proper.usual)) * ROW for y in proper.levels]
        self.y = [heights[i] * zoom for i in proper.level]
        self.bent = [True] * len(self.x)
        edge = {p: e for e, chain in enumerate(proper.chains) for p in chain[1:-1]}
        # For each level, the edges that pass it from left to right, and where.
        self.rows = [[edge[p] for p in row if p in edge] for row in proper.rows]
        self.places = [[self.x[p] for p in row if p in edge] for row in proper.rows]
        # On each side of a point: the centre of the near end of the next box, and how close to
        # that the point may come at any slope. Pins may leave less room than a box needs, and
        # then it is enough to lose little of it.
        self.walls = {-1: [-inf] * len(self.x), 1: [inf] * len(self.x)}
        self.limits = {-1: [-inf] * len(self.x), 1: [inf] * len(self.x)}
        self.squeezed: set[tuple[int, int]] = set()
        for p, side, box in proper.boxes_beside():
            wall = self.walls[side][p] = self.x[box] - side * (proper.widths[box] - HEIGHT) / 2
            self.limits[side][p] = wall - side * tuning.REACH
            if (wall - self.x[p]) * side < tuning.REACH:
                self.squeezed.add((p, side))
                room = max(tuning.SQUEEZED * abs(self.x[box] - self.x[p]), tuning.DOUBT)
                self.limits[side][p] = self.x[box] - side * room

    def take(self, edges: list[int]) -> list[list[int]]:
        """The points that each edge keeps."""
        for _ in range(tuning.SHORTCUT_PASSES):
            if sum(map(self._straighten, edges)) <= len(edges) // tuning.EDGES_PER_CHANGE:
                break
        return [[p for p in chain if self.bent[p]] for chain in self.proper.chains]

    def _straighten(self, e: int) -> bool:
        """From each bend go straight to the farthest one that will do."""
        chain, i, changed = self.proper.chains[e], 0, False
        if self.work > tuning.MOST_LOOKS or not any(self.bent[p] for p in chain[1:-1]):
            return False
        ranges = [(0.0, 0.0), *(self._range(e, p) for p in chain[1:-1]), (-inf, inf)]
        while i < len(chain) - 2:
            following, *farther = self._in_sight(chain, ranges, i)
            tried = farther[:-4:-1] + farther[-5::-3]
            i = next((j for j in tried if self._try(e, i, j)), following)
            changed |= i != following
        return changed

    def _range(self, e: int, p: int) -> tuple[float, float]:
        """Bounds for the point: the boxes beside it, and edges nearby that it cannot cross."""
        row, places = self.rows[self.proper.level[p]], self.places[self.proper.level[p]]
        low, high, at = self.limits[-1][p], self.limits[1][p], bisect_left(places, self.x[p])
        at, crossers, graph = row.index(e, at), self.crossers[e], self.graph_of
        for k in range(at - 1, max(at - 1 - tuning.NEIGHBOURS, -1), -1):
            if row[k] not in crossers and graph[row[k]] == graph[e]:
                low = max(low, places[k])
                break
        for k in range(at + 1, min(at + 1 + tuning.NEIGHBOURS, len(row))):
            if row[k] not in crossers and graph[row[k]] == graph[e]:
                high = min(high, places[k])
                break
        self.work += 2
        return low, high

    def _in_sight(
        self, chain: Sequence[int], ranges: Sequence[tuple[float, float]], i: int
    ) -> list[int]:
        """The next bend, and those after it that a line within the ranges reaches."""
        x, y = self.x, self.y
        x0, y0, least, most = x[chain[i]], y[chain[i]], -inf, inf
        found: list[int] = []
        for j in range(i + 1, len(chain)):
            p = chain[j]
            rise = y[p] - y0
            if self.bent[p] and (not found or least < (x[p] - x0) / rise < most):
                found.append(j)
            low, high = ranges[j]
            if low - x0 > least * rise:
                least = (low - x0) / rise
            if high - x0 < most * rise:
                most = (high - x0) / rise
            if found and (least >= most or j > found[0] + tuning.FARTHEST):
                break
        self.work += j - i
        return found

    def _try(self, e: int, i: int, j: int) -> bool:
        x, y, level = self.x, self.y, self.proper.level
        points = self.proper.chains[e][i : j + 1]
        first, last, inner = points[0], points[-1], points[1:-1]
        slope = (x[last] - x[first]) / (y[last] - y[first])
        new = [x[first] + slope * (y[p] - y[first]) for p in points[:-1]] + [x[last]]
        self.work += len(points)
        if not self._clears_boxes(points, new, slope):
            return False
        seen = {e}
        for p, goal in zip(inner, new[1:]):
            places, (low, high) = self.places[level[p]], sorted((x[p], goal))
            start, stop = (
                bisect_left(places, low - tuning.APART),
                bisect_right(places, high + tuning.APART),
            )
            for f in self.rows[level[p]][start:stop]:
                if f not in seen and self.graph_of[f] == self.graph_of[e]:
                    seen.add(f)
                    if not self._suits(points, new, f):
                        return False
        for p, goal in zip(inner, new[1:]):
            row, places = self.rows[level[p]], self.places[level[p]]
            at = row.index(e, bisect_left(places, x[p]))
            del row[at], places[at]
            row.insert(at := bisect_left(places, goal), e)
            places.insert(at, goal)
            x[p], self.bent[p] = goal, False
        return True

    def _clears_boxes(self, points: Sequence[int], new: Sequence[float], slope: float) -> bool:
        """Those that are in sight may still be too close for a line with this slope."""
        reach, way = tuning.REACH * hypot(1, slope), 1 if slope > 0 else -1
        for side, skipped in ((way, points[-1]), (-way, points[0])):
            walls, squeezed = self.walls[side], self.squeezed
            for p, goal in zip(points, new):
                if (walls[p] - goal) * side < reach and p != skipped and (p, side) not in squeezed:
                    return False
        return True

    def _suits(self, points: Sequence[int], new: Sequence[float], f: int) -> bool:
        """Whether the new course crosses ``f`` no more often than the old, and as clearly.

        It may cross once at most, since two crossings could close off a part of the outer face.
        """
        x, proper = self.x, self.proper
        shift = proper.level[points[0]] - proper.level[proper.chains[f][0]]
        start, stop = max(0, -shift), min(len(points), len(proper.chains[f]) - shift)
        self.work += stop - start
        shared = [k for k in (start, stop - 1) if points[k] == proper.chains[f][k + shift]]
        start, stop = start + (start in shared), stop - (stop - 1 in shared)
        own, other = points[start:stop], proper.chains[f][start + shift : stop + shift]
        old = [x[p] - x[q] for p, q in zip(own, other)]
        now = [goal - x[q] for goal, q in zip(new[start:stop], other)]
        for k in shared:
            end = 0 if k < start else -1
            if points[k] in proper.ordered and not _alike(old[end], now[end]):
                return False
        changes = _changes(now)
        if changes > 1 or (changes and not _changes(old)):
            return False
        for i, gap in enumerate(now):
            if -tuning.APART < gap < tuning.APART:
                straight = 0 < start + i < len(points) - 1 and not self.bent[other[i]]
                through = 0 < i < len(now) - 1 and _alike(now[i - 1], -now[i + 1])
                if abs(gap) <= tuning.DOUBT and not (straight and through):
                    return False
                if not (straight and (shared or changes)) and abs(gap) < abs(old[i]) - tuning.DOUBT:
                    return False
        if not changes:
            return True
        clarity = self._clarity(own, other, now, corners=(points[0], points[-1]))
        return clarity >= 1 or clarity >= self._clarity(own, other, old, None) - 0.01

    def _clarity(
        self,
        own: Sequence[int],
        other: Sequence[int],
        gaps: Sequence[float],
        corners: Collection[int] | None,
    ) -> float:
        """At least 1 if the first crossing has a wide angle and is far from bends and vertices.

        ``corners`` are those of the ``own`` points that will be bends, if not as now.
        """
        x, y = self.x, self.y
        i = next(i for i, (a, b) in enumerate(pairwise(gaps)) if (a > 0) != (b > 0))
        rise, run = y[other[i + 1]] - y[other[i]], x[other[i + 1]] - x[other[i]]
        runs = run + gaps[i + 1] - gaps[i], run
        clarity = abs(atan(runs[0] / rise) - atan(run / rise)) / tuning.SHARPEST
        share = gaps[i] / (gaps[i] - gaps[i + 1])
        for line, run in zip((own, other), runs):
            for p, part in ((line[i], share), (line[i + 1], 1 - share)):
                if p in corners if corners and line is own else self.bent[p]:
                    wanted = tuning.PAST_ARROWHEAD if p < self.proper.n else tuning.PAST_BEND
                    clarity = min(clarity, part * hypot(run, rise) / wanted)
        return clarity


def _alike(a: float, b: float) -> bool:
    """Whether the two surely have the same sign."""
    return min(a, b) > tuning.DOUBT or max(a, b) < -tuning.DOUBT


def _changes(gaps: Sequence[float]) -> int:
    """How often the sign surely changes."""
    signs = [gap > 0 for gap in gaps if not -tuning.DOUBT <= gap <= tuning.DOUBT]
    return sum(map(bool.__ne__, signs, signs[1:]))
