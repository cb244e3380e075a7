"""The JSON of the Graph Drawing contest: the node-link form, with the size of a grid beside it."""

from collections.abc import Hashable, Mapping
from typing import Any

from ...model.drawing import Drawing
from ...model.instance import Instance, text_names
from ...model.values import as_count
from .. import jsontext

SIDES = ("width", "height")
_LONGEST_ID = 15  # digits, which the doubles of JavaScript hold exactly


def sides_in(document: object) -> dict[str, Any]:
    """As written. They are read, and so can be wrong, only if the graph is to go on the grid."""
    if not isinstance(document, Mapping):
        return {}
    return {key: document[key] for key in SIDES if document.get(key) is not None}


def remember(instance: Instance, sides: Mapping[str, Any]) -> None:
    instance.__dict__["grid"] = sides


def stated_side(instance: Instance, key: str) -> int | None:
    """The width or the height that the instance's file gives, if it does."""
    value = instance.__dict__.get("grid", {}).get(key)
    return None if value is None else as_count(value, (key,))


def write(instance: Instance, drawing: Drawing, width: int, height: int) -> str:
    """Each edge is written from its lower end. If all names are numerals, they become numbers."""
    name: Mapping[Hashable, str | int] = (texts := text_names(instance.vertices))
    if all(map(_is_numeral, texts.values())):
        name = {v: int(text) for v, text in texts.items()}
    labels = instance._captions
    nodes = [
        {"id": name[v], "x": x, "y": y} | ({"label": labels[v]} if v in labels else {})
        for v, (x, y) in drawing.positions.items()
    ]
    edges = [{"source": name[edge.source], "target": name[edge.target]} for edge in drawing.edges]
    document = {"nodes": nodes, "edges": edges, "width": width, "height": height}
    return jsontext.dumps(document) + "\n"


def _is_numeral(text: str) -> bool:
    return text.isdecimal() and len(text) <= _LONGEST_ID and str(int(text)) == text
