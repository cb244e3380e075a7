"""The check on a repair."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from ..errors import DrawingError
from ..graph import elements
from ..model import values
from ..model.drawing_schema import entry, parse_drawing
from ..model.instance import Instance
from .drawing import check_drawing


def check_repair(instance: Instance, document: Mapping[str, Any]) -> None:
    """The drawing must solve the instance after the listed changes. The bound is not checked."""
    values.check_format(document, "repair")
    drawing = parse_drawing({**document, "format": "uplanar-result/1"}, instance.vertices)
    changes = values.as_list(entry(document, "changes", ()), ("changes",), "a list")
    if entry(document, "cost", ()) != len(changes):
        raise DrawingError(f"the cost is {document['cost']!r}, but {len(changes)} are listed")

    def text(value: object) -> Any:
        return tuple(map(text, value)) if isinstance(value, list | tuple) else str(value)

    minimize = entry(document, "minimize", ())
    listed = Counter(map(text, changes))
    if minimize == "crossings":
        ends = [text((u, v) if g is None else (u, v, g)) for u, v, _, g in drawing.edges]
        for e, f in check_drawing(instance, drawing, crossings=True):
            pair = (ends[e], ends[f]) if listed[ends[e], ends[f]] else (ends[f], ends[e])
            if not listed[pair]:
                raise DrawingError(f"the edges {ends[e]} and {ends[f]} cross, but are not listed")
            listed[pair] -= 1
    elif minimize in ("pins", "edges"):
        dropped = []
        candidates = (elements.positions if minimize == "pins" else elements.edges)(instance)
        for each in sorted(candidates, key=lambda each: each.key):
            key = text(each.vertices + (each.graph,) * (each.key == "edge_sets"))
            if listed[key := key[0] if minimize == "pins" else key]:
                listed[key] -= 1
                dropped.append(each)
        check_drawing(elements.without(instance, dropped), drawing)
    else:
        raise values.fault(("minimize",), f"expected pins, edges or crossings, found {minimize!r}")
    for change in +listed:
        raise DrawingError(f"the listed change {change!r} does not fit the instance and drawing")
