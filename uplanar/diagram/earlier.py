"""An earlier picture, whose arrangement a new one is to keep."""

import os
from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from ..formats import jsontext, reading, unpacking
from ..formats.parsed import ParsedGraph
from ..geometry.plane import Point
from ..model.values import as_list, as_object, as_point, fault, found, text_name
from .layout.model import LayoutGraph
from .layout.parts import RankAxes
from .result import Diagram
from .sources.pins import coordinate

_FORMAT = "uplanar-diagram/1"
_ALL_AXES = [RankAxes(sideways, flow) for sideways in (False, True) for flow in (-1, 1)]


def centres(like: object) -> dict[str, Point]:
    """By name, from a diagram, its JSON as a mapping or a file, or a DOT file with positions."""
    if isinstance(like, Diagram):
        return dict(zip(like._graph.nodes, like._placement.positions))
    if isinstance(like, Mapping):
        return _of_document(like)
    if isinstance(like, str) and like.lstrip().startswith("{") and _FORMAT in like:
        return _of_document(jsontext.loads(like))
    if not isinstance(like, str | os.PathLike):
        raise fault(("like",), f"expected a Diagram, its JSON or a path, {found(like)}")
    with reading.blame(like):
        content, name = unpacking.unpacked(unpacking.raw(like), os.fsdecode(like))
        if (text := reading.as_text(content)).lstrip().startswith("{"):
            return _of_document(jsontext.loads(text))
        return _of_dot(reading.parse(content, name, reading.Options(), looks=True))


def _of_document(document: Mapping[Any, Any]) -> dict[str, Point]:
    if document.get("format") != _FORMAT:
        raise InputError(f"an earlier picture in JSON must have the format {_FORMAT}")
    centre = {}
    for i, node in enumerate(as_list(document.get("nodes"), ("nodes",), "a list of nodes")):
        own = as_object(node, ("nodes", i), "a node")
        name = str(text_name(own.get("id"), ("nodes", i, "id")))
        x, y = as_point(own.get("position"), ("nodes", i, "position"))
        centre[name] = coordinate(name, x), coordinate(name, y)
    return centre


def _of_dot(parsed: ParsedGraph) -> dict[str, Point]:
    positions = (
        parsed.document(True, "up")["positions"]
        if parsed.kind == "dot" and parsed.coordinates
        else {}
    )
    if not positions:
        raise InputError("is no earlier picture; expected a diagram's JSON, or DOT with positions")
    return {str(v): (coordinate(v, x), coordinate(v, y)) for v, (x, y) in positions.items()}


def enter_centres(graph: LayoutGraph, centre: list[Point | None]) -> list[str]:
    """Give the nodes their earlier places, turned if that picture flowed another way."""
    if not any(centre):
        return ["the earlier picture, which has none of these nodes"] * bool(centre)
    ends = [(centre[e.tail], centre[e.head]) for e in graph.edges if e.constraint and e.minlen]
    steps = [(q[0] - p[0], q[1] - p[1]) for p, q in ends if p and q]

    def agreement(axes: RankAxes) -> int:
        return sum((y > 0) - (y < 0) for _, y in map(axes.inward, steps))

    now = RankAxes.of(graph)
    then = max([now, *_ALL_AXES], key=agreement)
    if 2 * agreement(now) > agreement(then):
        then = now
    mirror = 1 if then.sideways == now.sideways else -1  # left becomes top, as rows are read
    for node, point in zip(graph.nodes, centre):
        if point:
            x, y = then.inward(point)
            node.earlier = now.outward((mirror * x, y))
    return []
