"""The check on a book embedding: order, pages, no two arcs interleaved, and the crossing bound."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from ..errors import DrawingError
from ..model.drawing_schema import entry, name_reader
from ..model.instance import Instance
from ..model.values import Place, as_list, as_object, check_format, fault, found


def check_book(instance: Instance, document: Mapping[str, Any]) -> None:
    """The spine must also keep the order of any heights that the instance fixes."""
    check_format(document, "book")
    lists = instance.incoming or instance.outgoing or instance.rotation or instance.outer_face
    pins = any(x is not None for x, _ in instance.positions.values())
    if lists or pins or len(instance.edge_sets) > 1:
        raise fault(
            (), "a book embedding is of one graph, and cannot show that it keeps constraints"
        )
    vertex = name_reader(instance.vertices)
    table = as_object(entry(document, "spine", ()), ("spine",), "an object")
    spine = {vertex(v, ("spine",)): _place(at, ("spine", v)) for v, at in table.items()}
    for v in spine.keys() ^ set(instance.vertices):
        raise DrawingError(f"the vertex {v!r} is {'unknown' if v in spine else 'missing'}")
    fixed = sorted(instance.positions, key=spine.__getitem__)
    for u, v in pairwise(fixed):
        if instance.positions[u][1] >= instance.positions[v][1]:
            raise DrawingError(f"{u!r} and {v!r} are out of order on the spine")

    taken = list(spine.values())
    drawn = []
    pages: tuple[list[tuple[int, int, str]], ...] = [], []
    for i, raw in enumerate(as_list(entry(document, "edges", ()), ("edges",), "a list")):
        place: Place = ("edges", i)
        edge = as_object(raw, place, "an object")
        u, v = (vertex(entry(edge, key, place), place) for key in ("source", "target"))
        name = f"{u!r} -> {v!r}"
        if entry(edge, "page", place) not in ("left", "right"):
            raise fault((*place, "page"), f'expected "left" or "right", {found(edge["page"])}')
        crossings = [
            _place(at, place) for at in as_list(edge.get("crossings", ()), place, "a list")
        ]
        if u not in spine or v not in spine:
            raise DrawingError(f"the edge {name} is not in the instance")
        if len(crossings) > max(0, 2 * len(spine) - 4):
            raise DrawingError(f"the edge {name} crosses the spine more than 2n - 4 times")
        for k, (low, high) in enumerate(pairwise([spine[u], *crossings, spine[v]])):
            if low >= high:
                raise DrawingError(f"the edge {name} does not rise")
            pages[(k + (edge["page"] == "right")) % 2].append((low, -high, name))
        taken += crossings
        drawn.append((u, v))
    if len(set(taken)) < len(taken):
        raise DrawingError("two vertices or crossings share a place on the spine")
    wanted = set(instance.edges).union(*instance.edge_sets)
    wanted.update((u, v) if spine[u] < spine[v] else (v, u) for u, v in instance.undirected_edges)
    for u, v in wanted.symmetric_difference(drawn):
        state = "missing" if (u, v) in wanted else "not in the instance"
        raise DrawingError(f"the edge {u!r} -> {v!r} is {state}")
    for arcs in pages:
        _check_nested(sorted(arcs))


def _place(value: object, place: Place) -> int:
    if type(value) is not int:
        raise fault(place, f"expected a place on the spine, {found(value)}")
    return value


def _check_nested(arcs: list[tuple[int, int, str]]) -> None:
    around: list[tuple[int, int, str]] = []
    for low, minus_high, name in arcs:
        while around and -around[-1][1] <= low:
            around.pop()
        if around and (around[-1][1] > minus_high or around[-1][:2] == (low, minus_high)):
            raise DrawingError(f"the edges {around[-1][2]} and {name} cross")
        around.append((low, minus_high, name))
