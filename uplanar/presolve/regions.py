"""Splitting along drawn edges and fixed heights, so that a solver gets one region at a time.

Cut at its pins, what is not drawn yet falls into *bridges*. Paths to fixed vertices keep a bridge
within a range of heights, and there it must lie in one area that touches all its pins. Bridges
that can share no cell cannot get in each other's way.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..graph.rows import order_from_rows, rows_of_order
from ..graph.subgraphs import Subproblem
from ..graph.traversal import groups, successors, topological_order
from ..model.components import component_labels
from ..model.problem import Problem
from ..model.witness import Refusal, Witness, ranks
from ..runtime.limits import Deadline
from .plane_cells import Area, Cells, TooManyCells
from .split import IndependentPart, merged_heights

_KEYS = ("incoming", "outgoing", "rotation")


@dataclass
class _Bridge:
    edges: list[int]
    areas: set[Area] = field(default_factory=set)  # where it may lie
    borders: set[int] = field(default_factory=set)  # enough drawn edges to keep it there


@dataclass
class Regions:
    problem: Problem
    cells: Cells
    parts: list[IndependentPart]

    def join(self, witnesses: Sequence[Witness]) -> Witness:
        """Each region orders its own edges and its borders, and the drawing orders the borders."""
        solved = list(zip(self.parts, witnesses))
        rows = self.cells.borders + self.cells.rows
        for part, witness in solved:
            for row in _rows(part.problem, witness):
                rows.append([part.edges[i] if i >= 0 else ~part.vertices[~i] for i in row])
        order = order_from_rows(self.problem, range(len(self.problem.edges)), rows)
        return Witness(merged_heights(self.problem, solved), [order])


def regions(problem: Problem, deadline: Deadline) -> Regions | Refusal | None:
    """For one of ``split``'s parts, after ``refute``. ``None`` if there is nothing to gain."""
    if not problem.x or problem.graphs > 1 or problem.any_direction or problem.outer_face:
        return None
    if len({problem.components[v] for v in problem.x}) <= max(problem.components):
        return None  # a component without a pin, which only a part of edge sets can have
    if not _drawn_edges_keep_orders(problem, deadline):
        return None
    bridges = _bridges(problem)
    try:
        cells = Cells(problem, deadline)
        low, high = _slabs(problem, cells)
        for bridge in bridges:
            deadline.check()
            if refusal := _locate(problem, cells, bridge, low, high):
                return refusal
    except TooManyCells:
        return None
    first_in: dict[Area, int] = {}
    links = [(first_in.setdefault(r, i), i) for i, b in enumerate(bridges) for r in b.areas]
    owner: dict[int, int] = {}
    links += ((owner.setdefault(cell, i), i) for area, i in first_in.items() for cell in area.cells)
    links += _ordered_together(problem, bridges)
    members = groups(component_labels(len(bridges), links))
    parts = [_part(problem, [bridges[i] for i in group]) for group in deadline.watch(members)]
    if any(len(part.edges) == len(problem.edges) for part in parts):
        return None
    return Regions(problem, cells, sorted(parts, key=lambda part: len(part.edges)))


def _bridges(problem: Problem) -> list[_Bridge]:
    inner = (edges for v, edges in enumerate(problem.incident) if v not in problem.x)
    label = component_labels(len(problem.edges), (ef for edges in inner for ef in pairwise(edges)))
    return [_Bridge(edges) for edges in groups(label) if edges[0] not in problem.drawn]


def _slabs(problem: Problem, cells: Cells) -> tuple[list[int], list[int]]:
    """By vertex, the lowest slab for an edge that leaves it, and the highest for one entering."""
    after = successors(problem.n, (e for e, d in zip(problem.edges, problem.directed) if d))
    order = topological_order(after)
    low = [cells.level.get(v, -1) + 1 for v in range(problem.n)]
    high = [cells.level.get(v, cells.slabs - 1) for v in range(problem.n)]
    for v in order:
        for w in after[v]:
            low[w] = max(low[w], low[v])
    for v in reversed(order):
        high[v] = min([high[v], *(high[w] for w in after[v])])
    return low, high


def _locate(
    problem: Problem, cells: Cells, bridge: _Bridge, low: list[int], high: list[int]
) -> Refusal | None:
    """Find the bridge's areas and borders, or why it has none."""
    ends = sorted({v for e in bridge.edges for v in problem.edges[e]})
    pins = [v for v in ends if v in problem.x]
    # A vertex that may slide along its level needs the slabs on both sides of it.
    slabs = [slab for v in ends if v not in problem.x for slab in (low[v], high[v])]
    for e in bridge.edges:
        u, v = problem.edges[e]
        slabs += (
            (low[u], high[v])
            if problem.directed[e]
            else (min(low[u], low[v]), max(high[u], high[v]))
        )
    start = min(pins, key=lambda v: sum(e in problem.drawn for e in problem.incident[v]))
    for area in set(cells.areas(start, min(slabs), max(slabs))):
        bridge.borders |= area.borders
        if area.pins.issuperset(pins):
            bridge.areas.add(area)
    if bridge.areas:
        return None
    names = ", ".join([problem.labels[v] for v in pins[:6]] + ["..."] * (len(pins) > 6))
    message = f"the pins {names} must be joined, but drawn edges are in the way"
    edges = [problem.edges[e] for e in (*bridge.edges, *sorted(bridge.borders))]
    return Refusal("infeasible", message, pins, edges)


def _orders_at_pins(problem: Problem) -> Iterator[tuple[str, int, list[int]]]:
    for key in _KEYS:
        for v, neighbours in getattr(problem, key).items():
            if v in problem.x:
                yield key, v, problem.edges_to(v, neighbours)


def _drawn_edges_keep_orders(problem: Problem, deadline: Deadline) -> bool:
    """What no region would check. If it fails, the solver is left to say so."""
    fans = problem.arrangement(deadline)
    for key, v, edges in _orders_at_pins(problem):
        ring = [*fans.above.get(v, ()), *reversed(fans.below.get(v, ()))]
        place = {e: -i if key == "incoming" else i for i, e in enumerate(ring)}
        places = [place[e] for e in edges if e in place]
        cyclic = key == "rotation"
        if sum(a > b for a, b in pairwise(places + places[:cyclic])) > cyclic:
            return False
    return True


def _ordered_together(problem: Problem, bridges: list[_Bridge]) -> Iterator[tuple[int, int]]:
    """Bridges that one order mentions, unless it is a list that also has every border between."""
    home = {e: i for i, bridge in enumerate(bridges) for e in bridge.edges}
    for key, v, edges in _orders_at_pins(problem):
        mentioned = [home[e] for e in edges if e in home]
        unlisted = (e for e in set(problem.incident[v]).difference(edges) if e in problem.drawn)
        end = 0 if key == "outgoing" else -1
        if key == "rotation" or any(problem.drawn[e][end][1] == problem.y[v] for e in unlisted):
            for i in mentioned[:1]:
                bridges[i].borders.update(e for e in edges if e in problem.drawn)
            yield from pairwise(mentioned)


def _part(problem: Problem, bridges: list[_Bridge]) -> IndependentPart:
    edges = sorted({e for bridge in bridges for e in (*bridge.edges, *bridge.borders)})
    areas = {area for bridge in bridges for area in bridge.areas}
    own = Subproblem.of(problem, edges, (v for area in areas for v in area.pins))
    return IndependentPart(own.problem, own.vertices, edges)


def _rows(problem: Problem, witness: Witness) -> Iterator[list[int]]:
    """Each fan, and at each height the passing edges and each vertex as ``~v``, left to right."""
    down, up = witness.fans(problem)
    yield from down + up
    ends = problem.rising(witness.height)
    yield from rows_of_order(witness.orders[0], ends, ranks(witness.height))
