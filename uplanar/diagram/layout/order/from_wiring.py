"""The shortest ranks on which a wiring can be drawn with no further crossing.

A sweep completes the wiring to a planar st-graph: it hangs each source from the event that opened
its face, and each sink from the one that closes it. Any ranks on which all those arcs rise will do
(compare Chimani, Gutwenger, Mutzel and Wong, "Upward Planarization Layout", 2011). Crossings and
joints lie between two ranks, and count as being on the earlier.
"""

from dataclasses import dataclass
from itertools import pairwise

from ....crossings.rows import Row
from ....graph.traversal import successors, topological_order
from ....model.wiring import BORDER, Wiring
from .. import tuning
from ..ranks.assignment import rank_program
from .tables import Layering, Tables
from .to_problem import MappedProblem

_NONE = -1


@dataclass
class _OpenFace:
    """``left`` and ``right`` are marks in the order across: after and before its two sides."""

    opener: int
    left: int
    right: int
    sink: int = _NONE  # which parts it from the next face of the same gap


class _StCompletion:
    """The events are the vertices, and then the crossings."""

    def __init__(self, vertices: int, edges: int, nodes: int) -> None:
        self.nodes, self.depth = nodes, [0] * vertices
        self.arcs: list[tuple[int, int]] = []
        self.marks = vertices
        self.before: list[tuple[int, int]] = []  # of marks
        self.pieces: list[list[tuple[int, int]]] = [[] for _ in range(edges)]  # event and mark
        self.last = [_NONE] * edges
        self._gaps = {BORDER: [self._face(_NONE)]}  # by the edge on their left

    def _mark(self) -> int:
        self.marks += 1
        return self.marks - 1

    def _face(self, opener: int, left: int = _NONE, right: int = _NONE) -> _OpenFace:
        left, right = (self._mark() if mark == _NONE else mark for mark in (left, right))
        self.before.append((left, right))
        return _OpenFace(opener, left, right)

    def _arc(self, earlier: int, event: int) -> None:
        if earlier != _NONE:
            self.arcs.append((earlier, event))
            self.depth[event] = max(self.depth[event], self.depth[earlier] + (event < self.nodes))

    def cross(self, left: int, e: int, f: int) -> None:
        self.depth.append(0)
        self.visit(len(self.depth) - 1, left, [e, f], [f, e])

    def visit(self, event: int, left: int, arriving: list[int], leaving: list[int]) -> None:
        first = self._gaps[left]
        for e in arriving:
            self._arc(self.pieces[e][-1][0], event)
            self.last[e] = event
        for e in arriving[:-1]:
            for face in self._gaps.pop(e):
                self._arc(face.sink, event)
        last = self._gaps.pop(arriving[-1]) if arriving else self._split(first, event)
        if event < self.nodes:
            self.before += (first[-1].right, event), (event, last[0].left)
        gaps = [first, *([self._face(event)] for _ in leaving[1:]), last]
        for e, (on_left, on_right) in zip(leaving, pairwise(gaps)):
            self.pieces[e].append((event, mark := self._mark()))
            self.before += (on_left[-1].right, mark), (mark, on_right[0].left)
            self._gaps[e] = on_right
        if not leaving:
            self.before.append((first[-1].right, last[0].left))
            first[-1].sink = event
            first += last

    def _split(self, gap: list[_OpenFace], source: int) -> list[_OpenFace]:
        """Put a source in the face that opened earliest, and cut off the gap to its right."""
        depths = [-1 if face.opener == _NONE else self.depth[face.opener] for face in gap]
        at = len(gap) - 1 - depths[::-1].index(min(depths))
        face = gap[at]
        self._arc(face.opener, source)
        rest = [self._face(face.opener, right=face.right), *gap[at + 1 :]]
        rest[0].sink = face.sink
        gap[at:] = [self._face(face.opener, left=face.left)]
        return rest


def _swept(mapped: MappedProblem, wiring: Wiring, nodes: int) -> _StCompletion:
    """The edges that stand for nothing in the picture are left out."""
    problem = mapped.problem
    kept = [bool(items) or max(edge) >= nodes for items, edge in zip(mapped.items, problem.edges)]
    sweep, row = _StCompletion(problem.n, len(kept), nodes), Row(len(kept))

    def kept_from(e: int) -> int:
        while e != BORDER and not kept[e]:
            e = row.left_of[e]
        return e

    for head, tail in wiring.events:
        if head >= 0:
            if kept[head] and kept[tail]:
                sweep.cross(kept_from(row.left_of[head]), head, tail)
            row.swap(head, tail)
            continue
        leaving = wiring.leaving[~head]
        arriving = row.replace(tail, len(problem.incident[~head]) - len(leaving), leaving)
        fans = [[e for e in fan if kept[e]] for fan in (arriving, leaving)]
        if ~head < nodes or any(fans):
            sweep.visit(~head, kept_from(tail), *fans)
    return sweep


def from_wiring(
    tables: Tables, mapped: MappedProblem, wiring: Wiring, stretch: int = 1
) -> Layering | None:
    """``None`` if it cannot meet the rank constraints. A ``stretch`` adds spare ranks."""
    acyclic, n = tables.acyclic, len(tables.acyclic.tier)
    sweep = _swept(mapped, wiring, n)
    flipped = [False] * len(acyclic.bundles)
    for e, items in enumerate(mapped.items):
        for i in (item - n for item in items if item < tables.first_border):
            flipped[i] = sweep.last[e] == tables.ends[i][0]
    program = rank_program(acyclic, flipped)
    variable = acyclic.tier + [program.variable() for _ in sweep.depth[n:]]
    for earlier, event in sweep.arcs:
        program.require(variable[earlier], variable[event], int(event < n))
    for (u, v), flip, turned in zip(tables.ends, tables.flips, flipped):
        if flip < 0 and not turned:
            program.require(variable[u], variable[v], 0)
    for i in mapped.faces:
        u, v = tables.ends[i]
        program.attract(variable[u], variable[v], 0, tuning.STAY_FLAT)
    if not (values := program.lowest()):
        return None
    first = min(values[: acyclic.tiers])
    level = [stretch * (values[each] - first) + stretch // 2 for each in variable]
    level[n:] = [each + stretch // 2 for each in level[n:]]
    faces = list(tables.table("face"))
    for i, e in mapped.faces.items():
        faces[i] = tables.table("fixed_face")[i] or (1 if sweep.last[e] >= n else -1)
    rows = _rows(tables, mapped, sweep, level, max(level[:n]) + 1 + stretch // 2)
    return Layering(level[:n], rows, faces)


def _rows(
    tables: Tables, mapped: MappedProblem, sweep: _StCompletion, level: list[int], ranks: int
) -> list[list[int]]:
    n = len(tables.acyclic.tier)
    order = topological_order(successors(sweep.marks, sweep.before))
    place = {mark: i for i, mark in enumerate(order)}
    rows: list[list[tuple[int, int]]] = [[] for _ in range(ranks)]
    for v in range(n):
        rows[level[v]].append((place[v], v))
    for items, pieces, last in zip(mapped.items, sweep.pieces, sweep.last):
        ends = [*(event for event, _ in pieces[1:]), last]
        for (start, mark), end in zip(pieces, ends):
            for row in rows[max(level[start] + 1, 0) : max(level[end] + (end >= n), 0)]:
                row += ((place[mark], item) for item in items)
    # An edge that was left out, or was flat until its ends parted, goes straight down.
    wired = {item for items in mapped.items for item in items}
    for item, (u, v) in enumerate(tables.ends, n):
        if item not in wired:
            for row in rows[min(level[u], level[v]) + 1 : max(level[u], level[v])]:
                row.append((place[u], item))
    return [[item for _, item in sorted(row)] for row in rows]
