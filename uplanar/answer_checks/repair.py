"""The check on a repair."""

from collections import Counter
from collections.abc import Hashable, Mapping
from typing import Any

from ..errors import DrawingError
from ..graph import elements
from ..model import values
from ..model.drawing_schema import entry, name_reader, parse_drawing
from ..model.instance import Instance
from .drawing import check_drawing


def check_repair(instance: Instance, document: Mapping[str, Any]) -> None:
    """The drawing must solve the instance after the listed changes.

    Of the bound, it checks only that it is not above the cost.
    """
    values.check_format(document, "repair")
    drawing = parse_drawing({**document, "format": "uplanar-result/1"}, instance.vertices)
    changes = values.as_list(entry(document, "changes", ()), ("changes",), "a list")
    if entry(document, "cost", ()) != len(changes):
        raise DrawingError(f"the cost is {document['cost']!r}, but {len(changes)} are listed")
    bound = document.get("lower_bound")
    if isinstance(bound, int) and bound > len(changes):
        raise DrawingError(f"the lower bound {bound} is above the cost")
    name, place = name_reader(instance.vertices), ("changes",)

    def edge(value: object) -> tuple[Hashable, ...]:
        ends = values.as_list(value, place, "an edge")
        return *[name(v, place) for v in ends[:2]], *[values.any_name(g, place) for g in ends[2:]]

    minimize = entry(document, "minimize", ())
    listed: Counter[Any]
    if minimize == "crossings":
        pairs = (values.as_pair(change, place, "a pair of edges") for change in changes)
        listed = Counter((edge(e), edge(f)) for e, f in pairs)
        ends = [(u, v) if g is None else (u, v, g) for u, v, _, g in drawing.edges]
        for e, f in check_drawing(instance, drawing, crossings=True):
            pair = (ends[e], ends[f]) if listed[ends[e], ends[f]] else (ends[f], ends[e])
            if not listed[pair]:
                raise DrawingError(f"the edges {ends[e]} and {ends[f]} cross, but are not listed")
            listed[pair] -= 1
    elif minimize in ("pins", "edges"):
        listed = Counter(
            (name(change, place),) if minimize == "pins" else edge(change) for change in changes
        )
        dropped = []
        candidates = (elements.positions if minimize == "pins" else elements.edges)(instance)
        for each in sorted(candidates, key=lambda each: each.key):
            if listed[key := each.vertices + (each.graph,) * (each.key == "edge_sets")]:
                listed[key] -= 1
                dropped.append(each)
        check_drawing(elements.without(instance, dropped), drawing)
    else:
        raise values.fault(("minimize",), f"expected pins, edges or crossings, found {minimize!r}")
    for change in +listed:
        raise DrawingError(f"the listed change {change!r} does not fit the instance and drawing")
