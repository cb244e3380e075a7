"""The drawing of one part: routes for all its edges, and the crossings that they have."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from ....geometry.plane import Box, Point, between, bounds, box_around, grown, union
from ....runtime.limits import NEVER, Deadline
from ..model import LayoutRoute
from ..parts import LayoutPart
from ..place.layered_graph import EdgeChain
from ..place.loops import covered, loops_of
from ..place.placing import Placed
from ..tuning import geometry as tuning
from .counting import crossings_of_paths
from .flat_edges import arches_of, flat_route
from .splines import chain_routes


@dataclass(eq=False, repr=False)
class PartDrawing:
    """A part's layout, in its own coordinates and numbers."""

    part: LayoutPart
    positions: list[Point]
    routes: list[LayoutRoute]
    boxes: list[Box]
    chains: list[EdgeChain] = field(default_factory=list)  # of unmerged edges, if there are rows
    unhonoured: list[str] = field(default_factory=list)
    bound: int = 0
    titles: dict[int, Point] = field(default_factory=dict)  # by cluster, if they were placed
    is_dense: bool = False  # then only its loops and flat edges are curved

    @cached_property
    def crossings(self) -> int:
        """Of the visible routes, except within a node that two share, where they will be cut."""
        boxes = [grown(box, tuning.SHARED_END) for box in self.part.node_boxes(self.positions)]
        shown = [pair for pair in zip(self.routes, self.part.edges) if pair[1].visible]
        return crossings_of_paths(
            [route.points for route, _ in shown],
            [(boxes[edge.tail], boxes[edge.head]) for _, edge in shown],
        )

    def extent(self) -> Box:
        boxes = [
            bounds(route.points if self.is_dense and not route.label else covered(route, edge))
            for route, edge in zip(self.routes, self.part.edges)
        ]
        return union([*boxes, *self.boxes[1:], *self.part.node_boxes(self.positions)])


def route_edges(placements: list[Placed], latest: Deadline = NEVER) -> PartDrawing:
    """The drawing of the first, unless that has crossings which its rows do not show.

    Stubs and loops can cross edges at their own node. Another placement may then be free of that.
    """
    first, *others = placements
    drawings = [_refined(first, latest)]
    if not others:
        return drawings[0]
    is_small = len(first.layered.part.edges) < tuning.RETRIED_EDGES
    if is_small and drawings[0].crossings and not first.layering.crossings:
        drawings += (_refined(each, latest) for each in others[: tuning.RETRIED_PLACEMENTS])
    return min(drawings, key=lambda each: each.crossings)


def _refined(placed: Placed, latest: Deadline) -> PartDrawing:
    """A nearly level curve can graze another between two samples, and is then fitted again."""
    best, foreseen = routed(placed, 1, latest), placed.layering.crossings
    best.is_dense = placed.is_dense
    degrees = Counter(v for edge in placed.part.edges for v in (edge.tail, edge.head))
    counting = tuning.SECONDS_A_FAN_PAIR * sum(degree**2 for degree in degrees.values())
    if placed.is_dense or latest.remaining() <= counting:
        best.crossings = (
            foreseen  # nothing is chosen by the count, and the caller counts at the end
        )
    if best.crossings > foreseen and (not foreseen or len(best.routes) < tuning.RETRIED_EDGES):
        plain = routed(placed, 0)
        if plain.crossings < best.crossings:
            options = [best, routed(placed, tuning.FINER, latest), *[plain] * (not plain.crossings)]
            best = min(options, key=lambda each: each.crossings)
    return best


def routed(placed: Placed, fineness: int = 1, latest: Deadline = NEVER) -> PartDrawing:
    layered, part = placed.layered, placed.part
    positions = [layered.centre(cell) for cell in layered.nodes[: len(part.nodes)]]
    routes = {flat.edge: flat_route(layered, flat) for flat in placed.flats}
    for e, route in routes.items():
        if (at := route.label) and (size := part.edges[e].label):
            layered.flat_labels[e] = box_around(at, size)
    layered.arches = [*arches_of(layered, placed.flats)]
    routes.update(chain_routes(layered, fineness, placed.is_dense, latest))
    for e, route in loops_of(part).items():
        routes[e] = route.moved(positions[part.edges[e].tail])
    for e, (pieces, joins) in layered.merged.items():
        points = [point for piece in pieces for point in routes[piece].points[1:]]
        routes[e] = LayoutRoute([routes[pieces[0]].points[0], *points], None, joins)
    for e, shown in layered.stand_ins.items():
        step = 1 if part.edges[e].tail == part.edges[shown].tail else -1
        routes[e] = LayoutRoute(routes[shown].points[::step])
    lost = ["splines=line for edges that would hit a node or add a crossing"] * bool(layered.bent)
    in_order = [routes[e] for e in range(len(part.edges))]
    notes = placed.unhonoured + lost
    whole = [chain for chain in layered.chains if chain.edge < len(part.edges)]
    drawn = PartDrawing(part, positions, in_order, layered.boxes, whole, notes)
    drawn.titles = {c: between(box[:2], box[2:], 0.5) for c, box in layered.title_boxes.items()}
    return drawn
