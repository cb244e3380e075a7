"""The check on straight edges between the points of a grid, in integers."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

from ..errors import DrawingError
from ..model import values
from ..model.drawing import Drawing, DrawnEdge
from ..model.drawing_schema import entry, name_reader
from ..model.instance import Instance
from ..model.rational import DRAWING_DIGITS, Point, show
from .drawing import check_drawing, check_edges

Sides = tuple[int | None, int | None]  # a width and a height, where they are given


def straight_drawing(instance: Instance, positions: Mapping[Hashable, Point]) -> Drawing:
    """An undirected edge is listed from its lower end."""
    for v in (v for v in instance.vertices if v not in positions):
        raise DrawingError(f"the vertex {v!r} is missing")
    rising = (
        (u, v) if positions[u][1] <= positions[v][1] else (v, u)
        for u, v in instance.undirected_edges
    )
    edges = [DrawnEdge(u, v, (), None) for u, v in (*instance.edges, *rising)]
    edges += (DrawnEdge(u, v, (), i) for i, each in enumerate(instance.edge_sets) for u, v in each)
    return Drawing(positions, tuple(edges))


def check_straight(
    instance: Instance, drawing: Drawing, sides: Sides
) -> tuple[int, list[tuple[DrawnEdge, DrawnEdge]]]:
    """The number of crossings, and the edges that make them. Any other fault is a ``DrawingError``.

    Parallel edges coincide. They are listed once, and each of them counts in a crossing.
    """
    for v, point in drawing.positions.items():
        if any(value.denominator != 1 for value in point):
            raise DrawingError(f"the vertex {v!r} is at {show(point)}, which is no grid point")
        for value, side, word in zip(point, sides, ("width", "height")):
            if value < 0 or (side is not None and value > side):
                grid = "grid" if value < 0 else f"grid of {word} {side}"
                raise DrawingError(f"the vertex {v!r} is at {show(point)}, outside the {grid}")
    copies = Counter(drawing.edges)
    edges = tuple(copies)
    pairs = check_drawing(instance, replace(drawing, edges=edges), crossings=True, merged=True)
    crossing = [(edges[e], edges[f]) for e, f in pairs]
    return sum(copies[e] * copies[f] for e, f in crossing), crossing


def is_grid_document(document: object) -> bool:
    """Whether it is ``uplanar-grid``, or the JSON of the Graph Drawing contest."""
    if not isinstance(document, Mapping):
        return False
    if "format" in document:
        return str(document["format"]).partition("/")[0] == "uplanar-grid"
    return "nodes" in document and document.keys().isdisjoint(("status", "drawing", "positions"))


def check_grid(instance: Instance, document: Mapping[str, Any], sides: Sides) -> int:
    """The number of crossings. The drawing must fit both ``sides`` and those that it states.

    Of the bounds, it checks only that they agree with the rest of the document.
    """
    ours = "format" in document
    drawing = (_own_drawing if ours else _contest_drawing)(instance, document)
    boxes = [sides, (_count(document, "width"), _count(document, "height"))]
    if ours and document.get("grid") is not None:
        given = dict(enumerate(values.as_pair(document["grid"], ("grid",), "[width, height]")))
        boxes.append((_count(given, 0, ("grid",)), _count(given, 1, ("grid",))))
    width, height = (min(set(each) - {None}, default=None) for each in zip(*boxes))
    crossings = check_straight(instance, drawing, (width, height))[0]
    if ours:
        _check_claims(document, crossings)
    return crossings


def _check_claims(document: Mapping[str, Any], crossings: int) -> None:
    stated, width, height = (_count(document, key) for key in ("crossings", "width", "height"))
    if stated is None or width is None or height is None:
        raise values.fault((), "expected a number for each of 'crossings', 'width' and 'height'")
    if stated != crossings:
        raise DrawingError(f"it says that {stated} pairs of edges cross, but {crossings} do")
    area = (width + 1) * (height + 1)
    for key, reached in (("lower_bound", crossings), ("area_bound", area)):
        bound = _count(document, key)
        if bound is not None and bound > reached:
            raise DrawingError(f"the {key} is above what the drawing itself reaches")
        if document.get("optimal") is True and bound != reached:
            raise DrawingError(f"it is called optimal, but does not reach its {key}")


def _count(table: Mapping[Any, Any], key: Hashable, place: values.Place = ()) -> int | None:
    value = table.get(key)
    return None if value is None else values.as_count(value, (*place, key), DRAWING_DIGITS)


def _own_drawing(instance: Instance, document: Mapping[str, Any]) -> Drawing:
    values.check_format(document, "grid")
    if document.get("positions") is None:
        status = document.get("status")
        raise values.fault((), f"has no drawing to verify; its status is {status!r}")
    name, place = name_reader(instance.vertices), ("positions",)
    positions: dict[Hashable, Point] = {}
    for raw, point in values.as_object(document["positions"], place, "an object").items():
        if (v := name(raw, place)) in positions:
            raise values.fault(place, f"the vertex {raw!r} is given twice")
        positions[v] = values.as_point(point, (*place, raw), DRAWING_DIGITS)
    return straight_drawing(instance, positions)


def _contest_drawing(instance: Instance, document: Mapping[str, Any]) -> Drawing:
    name = name_reader(instance.vertices)

    def objects(key: str) -> list[tuple[values.Place, Mapping[str, Any]]]:
        items = enumerate(values.as_list(entry(document, key, ()), (key,), "a list"))
        return [((key, i), values.as_object(item, (key, i), "an object")) for i, item in items]

    positions: dict[Hashable, Point] = {}
    for place, node in objects("nodes"):
        if (v := name(entry(node, "id", place), (*place, "id"))) in positions:
            raise values.fault(place, f"the vertex {v!r} is given twice")
        x, y = (values.as_number(entry(node, k, place), (*place, k), DRAWING_DIGITS) for k in "xy")
        positions[v] = x, y
    edges = []
    for place, edge in objects("links" if "links" in document else "edges"):
        if edge.get("bends"):
            raise DrawingError(f"{place[0]}[{place[1]}] has bends, and must be straight")
        u, v = (name(entry(edge, key, place), (*place, key)) for key in ("source", "target"))
        edges.append(DrawnEdge(u, v, (), None))
    drawing = straight_drawing(instance, positions)
    check_edges(instance, replace(drawing, edges=tuple(edges)))
    return drawing
