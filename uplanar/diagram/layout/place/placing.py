"""The steps that give one layering its coordinates."""

from dataclasses import dataclass
from math import hypot, inf

from ....geometry.plane import Point, bounds
from ..model import LayoutEdge, LayoutNode
from ..order.tables import Layering, Tables
from ..parts import LayoutPart
from ..tuning import geometry as tuning
from .flat_edges import Flat, plan_flats
from .layered_graph import LayeredGraph, layered_graph, make_room_for_fans
from .loops import covered, loops_of
from .port_stubs import choose_exits, reserve_lanes
from .titles import plan_titles
from .x_coordinates import XProgram
from .y_coordinates import place_rows, scale_rows


@dataclass(eq=False, repr=False)
class Placed:
    """A layering whose cells have their places, but whose edges have no routes yet."""

    part: LayoutPart  # without the junctions that ``layered`` may have
    layering: Layering
    layered: LayeredGraph
    flats: list[Flat]
    unhonoured: list[str]
    is_dense: bool = False  # so large and tangled that only steps of linear time are taken


def placed(tables: Tables, layering: Layering, seconds: float = inf) -> Placed:
    """A large part counts as dense if its linear program might take over so many ``seconds``."""
    layered = layered_graph(tables, layering)
    cells = sum(map(len, layered.rows))
    is_tangled = cells < layering.crossings / tuning.DENSE_CROSSINGS
    is_slow = tuning.SECONDS_A_PAIR * cells**2 > seconds
    is_dense = cells > tuning.DENSE_CELLS and (is_tangled or is_slow)
    if any(edge.look is not None for edge in layered.part.edges):
        from .concentrating import concentrate

        concentrate(layered)
    else:
        layered.in_columns = is_dense and layering.in_columns
    make_room_for_fans(layered)
    part = layered.part
    if not choose_exits(layered, placed=False):
        _place_cells(layered, is_dense)
        choose_exits(layered, placed=True)
    reserve_lanes(layered)
    for e, route in loops_of(part).items():
        cell, points = layered.nodes[part.edges[e].tail], covered(route, part.edges[e])
        for point in points:
            cell.cover(point)
        if beside := _beside(part.nodes[cell.index], part.edges[e], points):
            cell.loops = bounds(beside + ([cell.loops[:2], cell.loops[2:]] if cell.loops else []))
    flats = plan_flats(layered)
    _place_cells(layered, is_dense)
    if not is_dense and plan_titles(layered):
        XProgram(layered).place()
    place_rows(layered)
    is_to_scale = scale_rows(layered)
    lost = ["a left-to-right order"] * bool(layering.disorder)
    lost += ["the distances of heights (only their order is kept)"] * (not is_to_scale)
    return Placed(
        tables.acyclic.part, layering, layered, flats, tables.acyclic.unhonoured + lost, is_dense
    )


def _place_cells(layered: LayeredGraph, is_dense: bool) -> None:
    if is_dense:
        from .dense import place_densely  # which a small part does without

        place_densely(layered)
    else:
        XProgram(layered).place()


def _beside(node: LayoutNode, loop: LayoutEdge, points: list[Point]) -> list[Point]:
    """Those of a loop that other edges keep off. A tall one also shows beside a round node."""
    width, height = node.width / 2, node.height / 2
    is_tall = max(y for _, y in points) > height
    if is_tall and node.round and not (loop.tail_port or loop.head_port):
        return [(x, y) for x, y in points if hypot(x / width, y / height) > 1]
    return [(x, y) for x, y in points if x > width]
