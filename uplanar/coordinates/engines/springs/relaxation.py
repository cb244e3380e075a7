"""Places for the points of a proper level graph.

Springs pull the edges straight, and a crossing moves from slab to slab until it lies where its
edges would cross anyway.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import hypot, inf, sqrt

from ...names import HEIGHT, ROW
from . import tuning
from .proper import ProperGraph

Pulls = Sequence[Sequence[tuple[int, float]]]


def relax(proper: ProperGraph, stretch: bool) -> None:
    """Set the graph's coordinates. With ``stretch``, its levels may move apart."""
    springs = _Springs(proper)
    work = min(tuning.MOST_MOVES, max(tuning.LEAST_MOVES, tuning.MOVES_PER_POINT * len(proper.x)))
    passes = max(1, min(tuning.MOST_PASSES, work // max(len(proper.x), 1)))
    for done in range(tuning.ROUNDS):
        if stretch and done:
            proper.gaps = springs.heights()
        springs.relax(passes)
    proper.round_x()
    if stretch:
        proper.part_levels(springs.heights())


class _Springs:
    def __init__(self, proper: ProperGraph) -> None:
        self.proper, self.x = proper, proper.x
        self.least = [max(gap, ROW / 2) for gap in proper.gaps]
        self.rows = [row for row in proper.rows if row]  # in the order of the next pass
        self.down: list[list[int]] = [[] for _ in proper.x]
        self.up: list[list[int]] = [[] for _ in proper.x]
        for chain in proper.chains:
            for p, q in pairwise(chain):
                self.up[p].append(q)
                self.down[q].append(p)
        self.rank = [0] * len(proper.x)  # in its row
        for row in self.rows:
            for i, p in enumerate(row):
                self.rank[p] = i

    def relax(self, passes: int) -> None:
        proper, x = self.proper, self.x
        # Short pieces pull harder, which at rest makes an edge straight.
        stiffness = [ROW / gap for gap in proper.gaps]
        pulls = [
            [(down[0], stiffness[i - 1]), (up[0], stiffness[i])]
            if p >= proper.n
            else [(q, stiffness[i - 1]) for q in down] + [(q, stiffness[i]) for q in up]
            for p, (i, down, up) in enumerate(zip(proper.level, self.down, self.up))
        ]
        limits: dict[int, list[tuple[int, int, list[float], float, float]]] = {}  # by level
        for _ in range(passes):
            for row in self.rows:
                level = proper.level[row[0]]
                if self._reorder(row, pulls) or level not in limits:
                    limits[level] = list(self._limits(row))
                for start, stop, offsets, low, high in limits[level]:
                    _settle(row[start:stop], offsets, low, high, pulls, x)
            self.rows.reverse()

    def _limits(self, row: list[int]) -> Iterator[tuple[int, int, list[float], float, float]]:
        """For each run of free points: where it starts and stops, the least distances from its
        first point, and the range for that point. Between close pins the boxes give way first.
        """
        n, x = self.proper.n, self.x
        wanted = [
            tuning.BETWEEN_EDGES if p >= n <= q else self._room(p, q) for p, q in pairwise(row)
        ]
        for start, stop in self.proper.runs(row) if self.proper.fixed else [(0, len(row))]:
            low = x[row[start - 1]] if start else -inf
            high = x[row[stop]] if stop < len(row) else inf
            steps = [0.0, *wanted, 0.0][start : stop + 1]
            if (total := sum(steps)) > high - low:
                base = min(tuning.BETWEEN_EDGES, (high - low) / len(steps))
                spare = high - low - base * len(steps)
                share = spare / max(total - base * len(steps), 1)
                steps = [base + (step - base) * share for step in steps]
            offsets = list(accumulate(steps[1:-1], initial=0.0))
            yield start, stop, offsets, low + steps[0], high - steps[-1] - offsets[-1]

    def _reorder(self, row: list[int], pulls: Pulls) -> bool:
        """Two neighbours whose edges cross in the slab below or above may trade places: that moves
        the crossing to the other slab, or cancels it against one there. True if any did.
        """
        proper, x, rank, changed = self.proper, self.x, self.rank, False
        n, fixed = proper.n, proper.fixed
        wanted: list[float] = []
        for i, q in enumerate(row):
            if q < n:
                wanted.append(-inf)
                continue
            (below, a), (above, b) = pulls[q]
            wanted.append(goal := x[q] if q in fixed else (a * x[below] + b * x[above]) / (a + b))
            while i and wanted[i - 1] > goal:
                (under, _), (over, _) = pulls[p := row[i - 1]]
                if (
                    (rank[under] <= rank[below] and rank[over] <= rank[above])
                    or (under == below and under in proper.ordered)
                    or (over == above and over in proper.ordered)
                    or (p in fixed and q in fixed)
                ):
                    break
                row[i - 1], row[i], rank[q], rank[p] = q, p, i - 1, i
                wanted[i - 1], wanted[i] = goal, wanted[i - 1]
                i, changed = i - 1, True
        return changed

    def _room(self, p: int, q: int) -> float:
        """The least distance between a vertex and its neighbour in the row."""
        proper, x, rank = self.proper, self.x, self.rank
        if p < proper.n and q < proper.n:
            return proper.room(p, q)
        box, point, side = (p, q, -1) if p < proper.n else (q, p, 1)
        room: float = tuning.BESIDE_BOX
        for slab, ends in ((proper.level[box] - 1, self.down), (proper.level[box], self.up)):
            (end,) = ends[point]
            slope = min(max(0, (x[end] - x[point]) * side / proper.gaps[slab]), tuning.FLATTEST)
            room = max(room, tuning.REACH * hypot(1, slope) - HEIGHT / 2 + 4)
            if any((rank[end] - rank[own]) * side > 0 for own in ends[box]):
                room = max(room, tuning.BESIDE_CROSSING)
        return proper.widths[box] / 2 + room

    def heights(self) -> list[float]:
        """For each slab, so that its edges are not too flat, clear the boxes beside them, and do
        not cross on an arrowhead.
        """
        proper, x, gaps = self.proper, self.x, list(self.least)
        flat = tuning.FLAT if any(proper.crossers) else tuning.FLAT_UNCROSSED
        for p, up in enumerate(self.up):
            for q in up:
                if (run := abs(x[q] - x[p])) > gaps[slab := proper.level[p]] * flat:
                    gaps[slab] = max(
                        gaps[slab], run / tuning.FLATTEST, min(run / flat, tuning.TALL)
                    )
        for p, side, box in proper.boxes_beside():
            away = abs(x[box] - x[p]) - (proper.widths[box] - HEIGHT) / 2
            for slab, ends in ((proper.level[p] - 1, self.down), (proper.level[p], self.up)):
                for q in ends[p]:
                    if (run := (x[q] - x[p]) * side) > away - tuning.REACH:
                        slope = sqrt(max((away / tuning.REACH) ** 2 - 1, 0.25))
                        gaps[slab] = max(gaps[slab], run / slope)
                if ends[box] and ends[p] and abs(self.rank[box] - self.rank[p]) == 1:
                    gaps[slab] = max(gaps[slab], self._height_to_cross(box, p, side, ends))
        return gaps

    def _height_to_cross(self, box: int, p: int, side: int, ends: Sequence[list[int]]) -> float:
        """The height at which the edges of a box cross those of its neighbour past their tips."""
        x = self.x
        own = min((x[q] - x[box]) * side for q in ends[box])
        other = max((x[q] - x[box]) * side for q in ends[p])
        if other <= own or not (near := (x[box] - x[p]) * side):
            return 0
        share = near / (near + other - own)
        aside = max(0, share * abs(own) - (self.proper.widths[box] - HEIGHT) / 2)
        return min(sqrt(max(0, tuning.PAST_ARROWHEAD**2 - aside**2)) / share, tuning.TALL)


def _settle(
    run: Sequence[int],
    offsets: Sequence[float],
    low: float,
    high: float,
    pulls: Sequence[Sequence[tuple[int, float]]],
    x: list[float],
) -> None:
    """The least-squares places for one run of free points, by pooling adjacent violators."""
    pools: list[tuple[float, float, int]] = []  # weighted sum, weight, size
    for i, p in enumerate(run):
        total, weight, size = tuning.INERTIA * x[p], tuning.INERTIA, 1
        for q, strength in pulls[p]:
            total += strength * x[q]
            weight += strength
        total -= offsets[i] * weight
        while pools and pools[-1][0] * weight > total * pools[-1][1]:
            last = pools.pop()
            total, weight, size = total + last[0], weight + last[1], size + last[2]
        pools.append((total, weight, size))
    i = 0
    for total, weight, size in pools:
        base = max(low, min(high, total / weight))
        for p in run[i : i + size]:
            x[p] = base + offsets[i]
            i += 1
