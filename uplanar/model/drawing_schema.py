"""Reading the drawing out of a result document."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

from .drawing import Drawing, DrawnEdge
from .rational import DRAWING_DIGITS, Point
from .values import (
    Place,
    any_name,
    as_list,
    as_object,
    as_point,
    as_points,
    check_format,
    fault,
    found,
)


def name_reader(vertices: Sequence[Hashable]) -> Callable[[object, Place], Hashable]:
    """A name that is not one of ``vertices`` stands for the vertex that reads the same as text."""
    known = set(vertices)
    by_text = {str(v): v for v in vertices}

    def name(raw: object, place: Place) -> Hashable:
        v = any_name(raw, place)
        return v if v in known else by_text.get(str(v), v)

    return name


def parse_drawing(value: object, vertices: Sequence[Hashable]) -> Drawing:
    """From a result document, or from its ``drawing`` alone."""
    document = as_object(value, (), "a drawing or a result")
    root: Place = ()
    if document.keys() & {"format", "status", "drawing"}:
        check_format(document, "result")
        if document.get("drawing") is None:
            raise fault((), f"has no drawing to verify; its status is {document.get('status')!r}")
        root = ("drawing",)
        document = as_object(document["drawing"], root, "an object")
    name = name_reader(vertices)
    place = (*root, "positions")
    positions: dict[Hashable, Point] = {}
    for raw, point in as_object(entry(document, "positions", root), place, "an object").items():
        if name(raw, place) in positions:
            raise fault(place, f"the vertex {raw!r} is given twice")
        positions[name(raw, place)] = as_point(point, (*place, raw), DRAWING_DIGITS)

    edges = []
    for i, raw in enumerate(as_list(entry(document, "edges", root), (*root, "edges"), "a list")):
        place = (*root, "edges", i)
        edge = as_object(raw, place, "an object", ("source", "target", "bends", "graph"))
        u, v = (name(entry(edge, key, place), (*place, key)) for key in ("source", "target"))
        graph = edge.get("graph")
        if graph is not None and type(graph) is not int:
            raise fault((*place, "graph"), f"expected an index, {found(graph)}")
        bends = as_points(edge.get("bends", ()), (*place, "bends"), DRAWING_DIGITS)
        edges.append(DrawnEdge(u, v, bends, graph))

    up = document.get("direction")
    direction = None if up is None else as_point(up, (*root, "direction"), DRAWING_DIGITS)
    return Drawing(positions, tuple(edges), direction)


def entry(table: Mapping[Any, Any], key: str, place: Place) -> Any:
    if key not in table:
        raise fault(place, f"the key {key!r} is missing")
    return table[key]
