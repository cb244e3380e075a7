"""Places for the points of a mesh.

Springs pull the edges straight, and a crossing moves from slab to slab until it lies where its
edges would cross anyway.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import hypot, inf, sqrt

from .mesh import BESIDE_BOX, BETWEEN_EDGES, PAST_ARROWHEAD, REACH, Mesh
from .names import HEIGHT, ROW
from .spacing import settle

_WORK, _MOST_PASSES = 80_000, 16  # points moved in a round, and passes in one
_ROUNDS = 4  # after each, the rows and slabs get the room that their edges need
_FLAT, _FLATTEST = 2, 3.5  # run over rise
_BESIDE_CROSSING = 26  # pixels from a box to an edge that crosses one of the box's own nearby
_TALL = 1.5 * ROW  # a slab grows past this only to clear boxes and for the flattest edges

Pulls = Sequence[Sequence[tuple[int, float]]]


def place(mesh: Mesh, stretch: bool) -> None:
    """Set the mesh's coordinates. With ``stretch``, its levels may move apart."""
    springs = _Springs(mesh)
    # A small drawing should also come quickly, so its share of the work is smaller.
    work = min(_WORK, max(_WORK // 5, 5 * len(mesh.x)))
    passes = max(1, min(_MOST_PASSES, work // max(len(mesh.x), 1)))
    for done in range(_ROUNDS):
        if stretch and done:
            mesh.gaps = springs.heights()
        springs.relax(passes)
    mesh.round_x()
    if stretch:
        mesh.part_levels(springs.heights())


class _Springs:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.x = mesh, mesh.x
        self.least = [max(gap, ROW / 2) for gap in mesh.gaps]
        self.rows = [row for row in mesh.rows if row]  # in the order of the next pass
        self.down: list[list[int]] = [[] for _ in mesh.x]
        self.up: list[list[int]] = [[] for _ in mesh.x]
        for chain in mesh.chains:
            for p, q in pairwise(chain):
                self.up[p].append(q)
                self.down[q].append(p)
        self.rank = [0] * len(mesh.x)  # in its row
        for row in self.rows:
            for i, p in enumerate(row):
                self.rank[p] = i

    def relax(self, passes: int) -> None:
        mesh, x = self.mesh, self.x
        # Short pieces pull harder, which at rest makes an edge straight.
        stiffness = [ROW / gap for gap in mesh.gaps]
        pulls = [
            [(down[0], stiffness[i - 1]), (up[0], stiffness[i])]
            if p >= mesh.n
            else [(q, stiffness[i - 1]) for q in down] + [(q, stiffness[i]) for q in up]
            for p, (i, down, up) in enumerate(zip(mesh.level, self.down, self.up))
        ]
        limits: dict[int, list[tuple[int, int, list[float], float, float]]] = {}  # by level
        for _ in range(passes):
            for row in self.rows:
                level = mesh.level[row[0]]
                if self._reorder(row, pulls) or level not in limits:
                    limits[level] = list(self._limits(row))
                for start, stop, offsets, low, high in limits[level]:
                    settle(row[start:stop], offsets, low, high, pulls, x)
            self.rows.reverse()

    def _limits(self, row: list[int]) -> Iterator[tuple[int, int, list[float], float, float]]:
        """For each run of free points: where it starts and stops, the least distances from its
        first point, and the range for that point. Between close pins the boxes give way first.
        """
        n, x = self.mesh.n, self.x
        wanted = [BETWEEN_EDGES if p >= n <= q else self._room(p, q) for p, q in pairwise(row)]
        for start, stop in self.mesh.runs(row) if self.mesh.fixed else [(0, len(row))]:
            low = x[row[start - 1]] if start else -inf
            high = x[row[stop]] if stop < len(row) else inf
            steps = [0.0, *wanted, 0.0][start : stop + 1]
            if (total := sum(steps)) > high - low:
                base = min(BETWEEN_EDGES, (high - low) / len(steps))
                spare = high - low - base * len(steps)
                share = spare / max(total - base * len(steps), 1)
                steps = [base + (step - base) * share for step in steps]
            offsets = list(accumulate(steps[1:-1], initial=0.0))
            yield start, stop, offsets, low + steps[0], high - steps[-1] - offsets[-1]

    def _reorder(self, row: list[int], pulls: Pulls) -> bool:
        """Two neighbours whose edges cross in the slab below or above may trade places: that moves
        the crossing to the other slab, or cancels it against one there. True if any did.
        """
        mesh, x, rank, changed = self.mesh, self.x, self.rank, False
        n, fixed = mesh.n, mesh.fixed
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
                    or (under == below and under in mesh.ordered)
                    or (over == above and over in mesh.ordered)
                    or (p in fixed and q in fixed)
                ):
                    break
                row[i - 1], row[i], rank[q], rank[p] = q, p, i - 1, i
                wanted[i - 1], wanted[i] = goal, wanted[i - 1]
                i, changed = i - 1, True
        return changed

    def _room(self, p: int, q: int) -> float:
        """The least distance between a vertex and its neighbour in the row."""
        mesh, x, rank = self.mesh, self.x, self.rank
        if p < mesh.n and q < mesh.n:
            return mesh.room(p, q)
        box, point, side = (p, q, -1) if p < mesh.n else (q, p, 1)
        room: float = BESIDE_BOX
        for slab, ends in ((mesh.level[box] - 1, self.down), (mesh.level[box], self.up)):
            (end,) = ends[point]
            slope = min(max(0, (x[end] - x[point]) * side / mesh.gaps[slab]), _FLATTEST)
            room = max(room, REACH * hypot(1, slope) - HEIGHT / 2 + 4)
            if any((rank[end] - rank[own]) * side > 0 for own in ends[box]):
                room = max(room, _BESIDE_CROSSING)
        return mesh.widths[box] / 2 + room

    def heights(self) -> list[float]:
        """For each slab, so that its edges are not too flat, clear the boxes beside them, and do
        not cross on an arrowhead.
        """
        mesh, x, gaps = self.mesh, self.x, list(self.least)
        for p, up in enumerate(self.up):
            for q in up:
                if (run := abs(x[q] - x[p])) > gaps[slab := mesh.level[p]] * _FLAT:
                    gaps[slab] = max(gaps[slab], run / _FLATTEST, min(run / _FLAT, _TALL))
        for p, side, box in mesh.boxes_beside():
            away = abs(x[box] - x[p]) - (mesh.widths[box] - HEIGHT) / 2
            for slab, ends in ((mesh.level[p] - 1, self.down), (mesh.level[p], self.up)):
                for q in ends[p]:
                    if (run := (x[q] - x[p]) * side) > away - REACH:
                        slope = sqrt(max((away / REACH) ** 2 - 1, 0.25))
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
        aside = max(0, share * abs(own) - (self.mesh.widths[box] - HEIGHT) / 2)
        return min(sqrt(max(0, PAST_ARROWHEAD**2 - aside**2)) / share, _TALL)
