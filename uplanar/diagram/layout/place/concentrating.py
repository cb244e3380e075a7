"""``concentrate``: edges that run side by side to one node, or from it, merge into one line.

Neighbouring dummies become one, row by row from the shared node. Where edges part, the dummy
becomes a *junction*, a node without size, and the chains are cut into *pieces* there. One edge
goes on along the shared line, and the others end at the junction, as in dot. The time is linear.
"""

from dataclasses import replace
from itertools import pairwise

from ..model import LayoutNode, Port
from .layered_graph import Cell, EdgeChain, LayeredGraph, MergedEdge

_DOWNWARD, _UPWARD = Port(direction=(0, 1)), Port(direction=(0, -1))


def concentrate(layered: LayeredGraph) -> None:
    """Gives ``layered`` a part of its own, with the junctions and pieces after the true ones."""
    part = layered.part
    doubled = set(layered.stand_ins.values())
    free = {
        chain.edge: chain
        for chain in layered.chains
        if part.edges[chain.edge].look is not None
        and not (chain.is_parallel or chain.edge in doubled)
    }
    shared: set[Cell] = set()
    last, first = (_merge(layered, free, step, shared) for step in (1, -1))
    if not shared:
        return
    layered.part = replace(part, nodes=[*part.nodes], edges=[*part.edges], cluster=[*part.cluster])
    _add_junctions(layered, {free[e].cells[i] for cut in (first, last) for e, i in cut.items()})
    chains, layered.chains = layered.chains, []
    for chain in chains:
        e = chain.edge
        if shared.isdisjoint(chain.cells):
            layered.chains.append(chain)
            continue
        cells = chain.cells[first.get(e, 0) : last.get(e, len(chain.cells)) + 1]
        stops = [i for i, cell in enumerate(cells) if cell.kind == "node"]
        is_forward = chain.cells[0].index == part.edges[e].tail
        pieces = [_add_piece(layered, e, cells[i : j + 1], is_forward) for i, j in pairwise(stops)]
        joins = (e in first, e in last) if is_forward else (e in last, e in first)
        layered.merged[e] = MergedEdge(pieces if is_forward else pieces[::-1], joins)


def _merge(
    layered: LayeredGraph, free: dict[int, EdgeChain], step: int, shared: set[Cell]
) -> dict[int, int]:
    """Toward the lower ends (1) or the upper. Returns the cell at which each edge joins another."""
    edges, joins = layered.part.edges, {}
    for row in layered.rows[::-step]:
        kept: list[Cell] = []
        before = None
        for cell in row:
            key = None
            if cell.kind == "dummy" and cell.index in free and cell not in shared:
                chain, edge = free[cell.index], edges[cell.index]
                i, is_forward = cell.row - chain.cells[0].row, chain.cells[0].index == edge.tail
                port = edge.head_port if is_forward == (step > 0) else edge.tail_port
                key = edge.look, is_forward or not edge.directed, port, chain.cells[i + step]
            if key is not None and key == before:
                chain.cells[i], joins[chain.edge] = kept[-1], i
                shared.add(kept[-1])
            else:
                cell.place, before = len(kept), key
                kept.append(cell)
        row[:] = kept
    return joins


def _add_junctions(layered: LayeredGraph, junctions: set[Cell]) -> None:
    part = layered.part
    for row in layered.rows:
        c = 0
        for cell in row:
            if cell.kind == "border":
                c = part.clusters[cell.index // 2].parent if cell.index % 2 else cell.index // 2
            elif cell in junctions:
                cell.kind, cell.index, cell.is_junction = "node", len(part.nodes), True
                part.nodes.append(LayoutNode(0.0, 0.0, visible=False))
                part.cluster.append(c)
                layered.nodes.append(cell)


def _add_piece(layered: LayeredGraph, e: int, cells: list[Cell], is_forward: bool) -> int:
    """It meets a junction upright, so that the pieces join smoothly."""
    edge = layered.part.edges[e]
    ends = [(cells[0].index, _DOWNWARD), (cells[-1].index, _UPWARD)]
    (tail, tail_port), (head, head_port) = ends if is_forward else ends[::-1]
    piece = replace(
        edge,
        tail=tail,
        head=head,
        tail_port=edge.tail_port if tail == edge.tail else tail_port,
        head_port=edge.head_port if head == edge.head else head_port,
    )
    layered.chains.append(EdgeChain(len(layered.part.edges), cells, False))
    layered.part.edges.append(piece)
    return layered.chains[-1].edge
