"""The steps that give one layering its coordinates."""

from dataclasses import dataclass

from ....geometry.plane import bounds
from ..order.tables import Layering, Tables
from .flat_edges import Flat, plan_flats
from .layered_graph import LayeredGraph, layered_graph
from .loops import covered, loops_of
from .port_stubs import choose_exits, reserve_lanes
from .x_coordinates import XProgram
from .y_coordinates import place_rows


@dataclass
class Placed:
    """A layering whose cells have their places, but whose edges have no routes yet."""

    layering: Layering
    layered: LayeredGraph
    flats: list[Flat]
    unhonoured: list[str]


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
    lost = ["a left-to-right order"] * bool(layering.disorder)
    return Placed(layering, layered, flats, tables.acyclic.unhonoured + lost)
