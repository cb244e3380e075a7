"""Edges within a rank: straight across to a neighbour, and otherwise in an arch over the rest."""

from collections import defaultdict
from dataclasses import dataclass

from ....geometry.plane import Point
from ..model import LayoutEdge
from ..tuning import geometry as tuning
from .layered_graph import Cell, LayeredGraph
from .loops import port_heading


@dataclass(eq=False, repr=False)
class Flat:
    """``ends`` and ``stubs`` are for the lower x first. A stub is measured from its node."""

    edge: int
    ends: tuple[Cell, Cell]
    stubs: list[list[Point]]
    height: float = 0.0  # of its middle, from the row's y
    arched: bool = False


def plan_flats(layered: LayeredGraph) -> list[Flat]:
    """Choose the shapes, and take room for them in the layered graph."""
    flats: list[Flat] = []
    arches: list[tuple[Flat, int]] = []
    direct: dict[tuple[Cell, Cell], list[Flat]] = defaultdict(list)
    for edges, face in layered.flats:
        for e in edges:
            edge = layered.part.edges[e]
            a, b = sorted(
                (layered.nodes[edge.tail], layered.nodes[edge.head]), key=lambda c: c.place
            )
            headings = [_heading(layered, edge, cell, side) for cell, side in ((a, 1), (b, -1))]
            flats.append(flat := Flat(e, (a, b), [[point] for point, _ in headings]))
            between = layered.rows[a.row][a.place + 1 : b.place]
            clear = not any(cell.kind == "node" or cell.label for cell in between)
            if not edge.visible or (clear and [way for _, way in headings] == [(1, 0), (-1, 0)]):
                direct[a, b].append(flat)
            else:
                arches.append((flat, face))
    for each in direct.values():
        _spread(layered, each)
    raised: dict[tuple[int, int], list[tuple[int, int, float]]] = defaultdict(list)
    for flat, face in sorted(arches, key=lambda it: it[0].ends[1].place - it[0].ends[0].place):
        _raise(layered, flat, face, raised[flat.ends[0].row, face])
    for flat, face in arches:
        label = layered.part.edges[flat.edge].label or (0.0, 0.0)
        for cell, stub in zip(flat.ends, flat.stubs):
            for point in (*stub, (0.0, flat.height + face * label[1])):
                cell.cover(point)
    for flat in flats:
        edge, (a, b) = layered.part.edges[flat.edge], flat.ends
        if edge.visible or edge.label:
            room = max(
                tuning.SHORTEST_FLAT, edge.label[0] + tuning.FLAT_LABEL_ROOM if edge.label else 0.0
            )
            room = max(room, edge.minlen * layered.part.graph.nodesep)
            layered.spacings.append((a, b, room + (0.0 if flat.arched else a.right + b.left)))
            if edge.label and not flat.arched:
                before = layered.rows[b.row][b.place - 1]
                layered.spacings.append(
                    (before, b, before.right + edge.label[0] + tuning.FLAT_LABEL_ROOM + b.left)
                )
        elif edge.minlen > 1:
            layered.spacings.append(
                (a, b, a.right + b.left + edge.minlen * layered.part.graph.nodesep)
            )
    return flats


def _heading(layered: LayeredGraph, edge: LayoutEdge, cell: Cell, side: int) -> tuple[Point, Point]:
    port = edge.tail_port if cell.index == edge.tail else edge.head_port
    return port_heading(layered.part.nodes[cell.index], port, side) if port else ((0, 0), (side, 0))


def _spread(layered: LayeredGraph, flats: list[Flat]) -> None:
    """Bow the edges between two neighbours apart, each with its label above it."""
    together: dict[tuple[Point, Point], list[Flat]] = defaultdict(list)
    for flat in flats:
        if layered.part.edges[flat.edge].visible or layered.part.edges[flat.edge].label:
            together[flat.stubs[0][0], flat.stubs[1][0]].append(flat)
    for (start, end), each in together.items():
        labels = [(layered.part.edges[flat.edge].label or (0.0, 0.0))[1] for flat in each]
        steps = [max(tuning.ARCH_GAP, label + 2 * tuning.LABEL_GAP) for label in labels]
        height = (start[1] + end[1] - sum(steps[1:])) / 2 - steps[0]
        for flat, step, label in zip(each, steps, labels):
            flat.height = height = height + step
            for cell in flat.ends:
                cell.cover((0.0, height))
                cell.cover((0.0, height - label))


def _raise(
    layered: LayeredGraph, flat: Flat, face: int, raised: list[tuple[int, int, float]]
) -> None:
    """Put an arch beyond the cells and the shorter arches that it spans."""
    (a, b), edge = flat.ends, layered.part.edges[flat.edge]
    spanned = layered.rows[a.row][a.place : b.place + 1]
    under = [height for left, right, height in raised if left < b.place and a.place < right]
    height = max(*under, *(cell.above if face < 0 else cell.below for cell in spanned))
    height += tuning.ARCH_GAP if under else tuning.FIRST_ARCH
    raised.append((a.place, b.place, height + (edge.label[1] if edge.label else 0.0)))
    flat.height, flat.arched = face * height, True
    for cell, side, stub in zip(flat.ends, (1, -1), flat.stubs):
        node, cell.has_arch = layered.part.nodes[cell.index], True
        (x, y), (out_x, out_y) = _heading(layered, edge, cell, side)
        if not (edge.tail_port if cell.index == edge.tail else edge.head_port):
            x = side * node.width / 2 * tuning.ARCH_INSET ** (len(under) + 1)
            if layered.part.graph.splines == "ortho":
                stub[0] = x, y
        elif out_y != face:
            if out_y:
                stub.append((x, y := out_y * (node.height / 2 + tuning.ARCH_STUB)))
            lane = tuning.ARCH_STUB * (1 + len(under) / (len(under) + tuning.ARCH_LANES))
            stub.append((x := (out_x or side) * (node.width / 2 + lane), y))
        stub.append((x, flat.height))
