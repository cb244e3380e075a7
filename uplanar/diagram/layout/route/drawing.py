"""The geometry of one part, from its layering."""

from collections import defaultdict
from dataclasses import dataclass

from ....geometry.plane import Box, Point, bounds, box_around, shifted, union
from ..model import LayoutRoute
from ..order.tables import Layering, Tables
from ..parts import LayoutPart
from ..place.flat_edges import Flat, flat_route, plan_flats
from ..place.layered_graph import LayeredGraph, layered_graph
from ..place.loops import End, covered, loop_routes
from ..place.port_stubs import choose_exits, reserve_lanes
from ..place.x_coordinates import XProgram
from ..place.y_coordinates import place_rows
from .splines import chain_routes


@dataclass
class PartDrawing:
    """A part's layout, in its own frame and numbers."""

    part: LayoutPart
    positions: list[Point]
    routes: list[LayoutRoute]
    boxes: list[Box]

    def extent(self) -> Box:
        boxes = [bounds(covered(*each)) for each in zip(self.routes, self.part.edges)]
        return union([*boxes, *self.boxes[1:], *self.part.node_boxes(self.positions)])


def moved(route: LayoutRoute, by: Point) -> LayoutRoute:
    return LayoutRoute(shifted(route.points, by), route.label and shifted([route.label], by)[0])


def loops_of(part: LayoutPart) -> dict[int, LayoutRoute]:
    """The route of each loop, measured from its node."""
    at_node, others = defaultdict(list), defaultdict[int, list[End]](list)
    for e, edge in enumerate(part.edges):
        if edge.tail == edge.head:
            at_node[edge.tail].append(e)
        elif edge.visible:
            for v, port, way in ((edge.tail, edge.tail_port, 1), (edge.head, edge.head_port, -1)):
                others[v].append((port.offset if port else (0.0, 0.0), (0, way)))
    routes: dict[int, LayoutRoute] = {}
    for v, loops in at_node.items():
        edges = [part.edges[e] for e in loops]
        routes.update(zip(loops, loop_routes(part.nodes[v], edges, others[v])))
    return routes


@dataclass
class Placed:
    """A layering whose cells have their places, but whose edges have no routes yet."""

    layering: Layering
    layered: LayeredGraph
    flats: list[Flat]


def placed(tables: Tables, layering: Layering) -> Placed:
    layered = layered_graph(tables, layering)
    part = layered.part
    if not choose_exits(layered, placed=False):
        XProgram(layered).place()
        choose_exits(layered, placed=True)
    reserve_lanes(layered)
    for e, route in loops_of(part).items():
        cell, points = layered.nodes[part.edges[e].tail], covered(route, part.edges[e])
        for point in points:
            cell.cover(point)
        side = part.nodes[cell.index].width / 2
        if beside := [point for point in points if point[0] > side]:
            cell.loops = bounds(beside + ([cell.loops[:2], cell.loops[2:]] if cell.loops else []))
    flats = plan_flats(layered)
    XProgram(layered).place()
    place_rows(layered)
    return Placed(layering, layered, flats)


def routed(layered: LayeredGraph, flats: list[Flat], fineness: int = 1) -> PartDrawing:
    part, loops = layered.part, loops_of(layered.part)
    positions = [layered.centre(cell) for cell in layered.nodes]
    routes = {flat.edge: flat_route(layered, flat) for flat in flats}
    for e, route in routes.items():
        if (at := route.label) and (size := part.edges[e].label):
            layered.flat_labels[e] = box_around(at, size)
    routes.update(chain_routes(layered, fineness))
    routes.update((e, moved(route, positions[part.edges[e].tail])) for e, route in loops.items())
    _add_stand_ins(layered, routes)
    return PartDrawing(part, positions, [routes[e] for e in range(len(part.edges))], layered.boxes)


def _add_stand_ins(layered: LayeredGraph, routes: dict[int, LayoutRoute]) -> None:
    edges = layered.part.edges
    for e, shown in layered.stand_ins.items():
        routes[e] = LayoutRoute(
            routes[shown].points[:: 1 if edges[e].tail == edges[shown].tail else -1]
        )
