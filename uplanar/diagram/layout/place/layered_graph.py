"""The rows of a layering as cells with sizes, with every edge on its own and room for labels."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from ....geometry.plane import Box, Point, Size
from ..order.tables import Layering, Tables
from ..parts import LayoutPart
from ..ports import FROM_CENTRE, Exit
from ..tuning import geometry as tuning


@dataclass(eq=False, repr=False, slots=True)
class Cell:
    """A node, a *dummy* where an edge passes a row, or a border: 2c and 2c + 1 of cluster c."""

    kind: Literal["node", "dummy", "border"]
    index: int
    left: float = 0.0  # the room that it takes on each side of its centre
    above: float = 0.0
    right: float = 0.0
    below: float = 0.0
    row: int = 0
    place: int = 0
    x: float = 0.0
    label: Size | None = None  # of a dummy, beside it at the higher x
    loops: Box | None = None  # of a node: what its loops take up at its higher x
    spare: float = 0.0  # of a node: further room on each side, for a fan that is wider than it
    has_arch: bool = False
    is_junction: bool = False  # a node at which edges merge

    def cover(self, point: Point) -> None:
        """Grow to hold this offset from the centre."""
        self.left, self.right = max(self.left, -point[0]), max(self.right, point[0])
        self.above, self.below = max(self.above, -point[1]), max(self.below, point[1])


@dataclass(eq=False, repr=False)
class EdgeChain:
    """An edge between two ranks. Each pair is for its upper end and then its lower."""

    edge: int
    cells: list[Cell]
    is_parallel: bool  # to another, with no label between them
    exits: list[Exit] = field(default_factory=lambda: [FROM_CENTRE] * 2)
    starts: list[Point] = field(default_factory=lambda: [(0.0, 0.0)] * 2)  # past the stubs


class MergedEdge(NamedTuple):
    pieces: list[int]  # the edges that it is drawn as, from its tail
    joins: tuple[bool, bool]  # whether its tail and its head end on another edge


class Title(NamedTuple):
    """That of a cluster, between two cells of the row from which edges ``travel`` past it."""

    cluster: int
    size: Size
    side: str
    travel: int
    before: Cell
    after: Cell
    margins: tuple[float, float]  # from the centres of those


@dataclass(eq=False, repr=False)
class LayeredGraph:
    """What the steps of placing and routing have found so far."""

    part: LayoutPart
    nodes: list[Cell]
    rows: list[list[Cell]] = field(default_factory=list)
    label_rows: set[int] = field(default_factory=set)  # those between two ranks
    chains: list[EdgeChain] = field(default_factory=list)
    flats: list[tuple[list[int], int]] = field(default_factory=list)  # parallel edges, their face
    stand_ins: dict[int, int] = field(default_factory=dict)  # edges drawn along another edge
    spacings: list[tuple[Cell, Cell, float]] = field(default_factory=list)  # least, of centres
    titles: list[Title] = field(default_factory=list)  # those that edges pass
    title_boxes: dict[int, Box] = field(default_factory=dict)  # of those, by cluster
    title_strips: dict[int, Box] = field(default_factory=dict)  # for titles along the ranks
    arches: list[tuple[Cell, Cell, int, Box]] = field(default_factory=list)  # ends, face and room
    merged: dict[int, MergedEdge] = field(default_factory=dict)  # see concentrating.py
    flat_labels: dict[int, Box] = field(default_factory=dict)  # by edge
    y: list[float] = field(default_factory=list)
    bands: list[tuple[float, float]] = field(default_factory=list)  # the y that each row takes up
    boxes: list[Box] = field(default_factory=list)  # by cluster
    in_columns: bool = False  # all dummies of a chain have one x
    bent: int = 0  # the chains that were asked to be straight lines, but are not

    def centre(self, cell: Cell) -> Point:
        return cell.x, self.y[cell.row]

    def end_borders(self) -> dict[tuple[int, int], tuple[Cell, Cell]]:
        """By cluster, and -1 or 1 for its first or last row: the two borders there."""
        sides: dict[int, list[Cell]] = {}
        for cell in (cell for row in self.rows for cell in row if cell.kind == "border"):
            sides.setdefault(cell.index, []).append(cell)
        return {
            (c, travel): (sides[2 * c][i], sides[2 * c + 1][i])
            for c in range(1, len(self.part.clusters))
            for travel, i in ((-1, 0), (1, -1))
        }


def layered_graph(tables: Tables, layering: Layering) -> LayeredGraph:
    part, n = tables.acyclic.part, len(layering.rank)
    halves = [(node.width / 2, node.height / 2) for node in part.nodes]
    layered = LayeredGraph(part, [Cell("node", v, *half, *half) for v, half in enumerate(halves)])
    chains = _chains(tables, layering, layered)
    spans = {
        item: sorted((layering.rank[u], layering.rank[v]))
        for item, (u, v) in enumerate(tables.ends, n)
        if item in chains
    }
    # In half ranks: a label goes to the middle of its edge.
    middles = {
        item: sum(span)
        for item, span in spans.items()
        if any(part.edges[s.edge].label for s in chains[item])
    }
    labelled, borders = set(middles.values()), tables.first_border
    passing: dict[int, list[int]] = {half // 2: [] for half in labelled if half % 2}
    for item, span in spans.items() if passing else ():
        for r in filter(passing.__contains__, range(*span)):
            passing[r].append(item)
    for half in range(2 * len(layering.rows) - 1):
        if half % 2 and half not in labelled:
            continue
        if half % 2:
            layered.label_rows.add(len(layered.rows))
        row: list[Cell] = []
        r = len(layered.rows)
        items = layering.rows[half // 2]
        for item in (
            _between(tables, layering, half // 2, passing[half // 2]) if half % 2 else items
        ):
            if item < n:
                row.append(layered.nodes[item])
            elif item >= borders:
                row.append(Cell("border", item - borders))
            else:
                for chain in chains[item]:
                    row.append(cell := Cell("dummy", chain.edge))
                    chain.cells.insert(-1, cell)
                    if middles.get(item) == half and (label := part.edges[chain.edge].label):
                        cell.label, cell.right = label, tuning.LABEL_GAP + label[0]
                        cell.above = cell.below = label[1] / 2
        for place, cell in enumerate(row):
            cell.row, cell.place = r, place
        layered.rows.append(row)
    return layered


def make_room_for_fans(layered: LayeredGraph) -> None:
    """And for an edge that is cut at a box which stands beside its other node."""
    for edge in layered.part.edges:
        for v, box in zip((edge.head, edge.tail), edge.boxes):
            cell = layered.nodes[v]
            row = layered.rows[cell.row][max(cell.place - 1, 0) : cell.place + 2]
            for a, b in pairwise(row) if box is not None else ():
                border = b if a is cell else a
                if border.kind == "border" and layered.part.cluster_names[border.index // 2] == box:
                    layered.spacings.append((a, b, a.right + tuning.SHORTEST_FLAT + b.left))
    long = [chain for chain in layered.chains if len(chain.cells) > 2]
    for end in (0, -1):
        for cell, count in Counter(chain.cells[end] for chain in long).items():
            cell.spare = max(cell.spare, tuning.FAN_ROOM * (count - 1) / 2 - cell.left)


def _chains(
    tables: Tables, layering: Layering, layered: LayeredGraph
) -> dict[int, list[EdgeChain]]:
    """Enter the edges in the layered graph, and return the chains of each bundle's item."""
    edges, rank = layered.part.edges, layering.rank
    chains = {}
    for i, bundle in enumerate(tables.acyclic.bundles):
        shown = [e for e in bundle.edges if edges[e].visible or edges[e].label] or bundle.edges[:1]
        leaders: dict[tuple[str | None, frozenset[object]], int] = {}
        for e, edge in ((e, edges[e]) for e in shown if edges[e].look is not None):
            ends = frozenset(((edge.tail, edge.tail_port), (edge.head, edge.head_port)))
            if (leader := leaders.setdefault((edge.look, ends), e)) != e:
                layered.stand_ins[e] = leader
        layered.stand_ins.update(dict.fromkeys(set(bundle.edges).difference(shown), shown[0]))
        shown = [e for e in shown if e not in layered.stand_ins]
        if rank[bundle.tail] == rank[bundle.head]:
            layered.flats.append((shown, layering.faces[i]))
            continue
        nodes = sorted((bundle.tail, bundle.head), key=rank.__getitem__)
        shown = shown[:: layered.part.reading]
        is_parallel = not all(edges[e].label for e in shown[:-1])
        chains[len(rank) + i] = [
            EdgeChain(e, [layered.nodes[v] for v in nodes], is_parallel) for e in shown
        ]
        for v in nodes if is_parallel else ():
            layered.nodes[v].cover((-tuning.PARALLEL_ROOM * len(shown) / 2, 0.0))
            layered.nodes[v].cover((tuning.PARALLEL_ROOM * len(shown) / 2, 0.0))
        layered.chains += chains[len(rank) + i]
    return chains


def _between(tables: Tables, layering: Layering, r: int, edges: list[int]) -> list[int]:
    """A row halfway between two ranks. No two wires cross more often for passing it."""
    n, key = len(layering.rank), tables.table("key")
    places = [{item: i for i, item in enumerate(row)} for row in layering.rows[r : r + 2]]
    wires = edges + [it for it in places[0] if it >= tables.first_border and it in places[1]]

    def middle(item: int) -> tuple[float, int]:
        at, keys = 0.0, 0
        for place in places:
            darts = () if item in place else (2 * (item - n), 2 * (item - n) + 1)
            ends = [
                (v, key[dart]) for dart in darts if (v := tables.ends[item - n][dart & 1]) in place
            ]
            there, lean = ends[0] if ends else (item, 0)
            at, keys = at + (place[there] + lean / (1 << 40)) / len(place), keys + lean
        return at, keys

    return sorted(wires, key=middle)


def square_reach(layered: LayeredGraph, chain: EdgeChain, cell: Cell) -> float:
    """With ``splines=ortho``, how far from the centre of a cell a chain may meet it."""
    if cell.kind != "node" or chain.exits[cell is not chain.cells[0]].way != "centre":
        return 0.0
    node = layered.part.nodes[cell.index]
    return tuning.SQUARE_REACH[node.round] * node.width


def segments(layered: LayeredGraph) -> list[tuple[EdgeChain, Cell, Cell, float]]:
    """Each step of a chain, with the difference in x of its cells at which it is upright."""
    return [
        (
            chain,
            upper,
            lower,
            chain.starts[0][0] * (upper.kind == "node")
            - chain.starts[1][0] * (lower.kind == "node"),
        )
        for chain in layered.chains
        for upper, lower in pairwise(chain.cells)
    ]
