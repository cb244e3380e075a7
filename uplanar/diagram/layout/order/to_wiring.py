"""A layering as a wiring, so that it can be given new ranks that keep its crossings."""

from bisect import bisect
from math import inf

from ....model.problem import Problem
from ....model.wiring import BORDER, Wiring
from .tables import Layering, Tables
from .to_problem import MappedProblem

Key = tuple[float, float]  # a place in a row, and one among the wires at that item


class _WiringRecorder:
    """Keeps the row of wires, and notes the events that change it."""

    def __init__(self, nodes: int) -> None:
        self.mapped = MappedProblem(Problem([""] * nodes, [], [], []))
        self.events: list[tuple[int, int]] = []
        self.leaving: dict[int, list[int]] = {}
        self.row: list[int] = []
        self.key: dict[int, Key] = {}

    def sort(self) -> None:
        row, key = self.row, self.key
        for i in range(1, len(row)):
            while i and key[row[i - 1]] > key[row[i]]:
                self._swap(i := i - 1)

    def _swap(self, i: int) -> None:
        self.events.append((self.row[i], self.row[i + 1]))
        self.row[i : i + 2] = self.row[i + 1], self.row[i]

    def vertex(self, v: int, at: int, arriving: int, leaving: list[int]) -> None:
        self.events.append((~v, self.row[at - 1] if at else BORDER))
        self.row[at : at + arriving] = self.leaving[v] = leaving

    def open(self, joint: int, wires: list[int]) -> None:
        at = bisect(self.row, self.key[wires[0]], key=self.key.__getitem__)
        self.vertex(joint, at, 0, wires)
        self.sort()

    def close(self, joint: int, wires: list[int]) -> None:
        left, right = sorted(map(self.row.index, wires))
        for i in range(right - 1, left, -1):
            self._swap(i)
        self.vertex(joint, left, 2, [])


def to_wiring(tables: Tables, layering: Layering) -> tuple[MappedProblem, Wiring]:
    rank, n = layering.rank, len(layering.rank)
    writer = _WiringRecorder(n)
    mapped, key, copies = writer.mapped, tables.table("port_key"), tables.table("copies")
    places = [{item: i for i, item in enumerate(row)} for row in layering.rows]
    ends: list[dict[int, Key]] = []  # by wire and rank: where it meets a node
    opened: list[list[tuple[int, list[int]]]] = [[] for _ in places]
    closed: list[list[tuple[int, list[int]]]] = [[] for _ in places]
    leaving: list[list[int]] = [[] for _ in rank]
    for i, (u, v) in enumerate(tables.ends[: len(tables.acyclic.bundles)]):
        if rank[u] != rank[v]:
            leaving[min(u, v, key=rank.__getitem__)].append(mapped.add(u, v, [n + i], copies[i]))
            darts = (u, key[2 * i]), (v, key[2 * i + 1])
            ends.append({rank[w]: (places[rank[w]][w], own) for w, own in darts})
            continue
        joint, wires, r = mapped.joint(), [], rank[u]
        for w, inward in zip(sorted((u, v), key=places[r].__getitem__), (inf, -inf)):
            wires.append(mapped.add(joint, w, [], copies[i]))
            mapped.faces[i] = wires[0]
            ends.append({r: (places[r][w], inward)})
            leaving[w] += wires[-1:] * (layering.faces[i] > 0)
        (closed if layering.faces[i] > 0 else opened)[r].append((joint, wires))
    top, bottom = tables.spans(layering)
    for c in range(1, len(top)):
        joints = mapped.joint(), mapped.joint()
        wires = [mapped.add(*joints, [tables.first_border + 2 * c + side]) for side in (0, 1)]
        ends += {}, {}
        opened[top[c]].append((joints[0], wires))
        closed[bottom[c]].insert(0, (joints[1], wires))

    def key_at(wire: int, r: int) -> Key:
        if r in ends[wire]:
            return ends[wire][r]
        return places[r].get(mapped.items[wire][0], 0) if mapped.items[wire] else 0, 0

    for r, row in enumerate(layering.rows):
        arriving = [*writer.row, *(wire for _, wires in opened[r] for wire in wires)]
        writer.key = {wire: key_at(wire, r) for wire in arriving}
        writer.sort()
        for joint, wires in opened[r]:
            writer.open(joint, wires)
        at, below = 0, min(r + 1, len(places) - 1)
        for place, item in enumerate(row):
            count = 0
            while at + count < len(writer.row) and writer.key[writer.row[at + count]][0] == place:
                count += 1
            if item < n:
                fan = sorted(leaving[item], key=lambda e: (key_at(e, r), key_at(e, below)))
                writer.vertex(item, at, count, fan)
                count = len(fan)
            at += count
        for joint, wires in closed[r]:
            writer.close(joint, wires)
    return mapped, Wiring(writer.events, [writer.leaving[v] for v in range(mapped.problem.n)])
