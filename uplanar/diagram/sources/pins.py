"""Pins, in the coordinates of their file."""

from ...errors import InputError
from ...formats.parsed import ParsedGraph
from ...formats.reading import Options
from ...model.rational import Number
from ..styled import StyledGraph

_RANKDIRS = {"down": "TB", "right": "LR"}
_LARGEST = 10**15


def add_pins(graph: StyledGraph, parsed: ParsedGraph, options: Options) -> None:
    """Those that the file makes itself, and those that the options ask for."""
    names = {key: name for name, key in graph.keys.items()}
    for v, (x, y) in parsed.document(options.pin, "up")["positions"].items():
        if (name := v if v in graph.nodes else names.get(v)) is not None:
            graph.pins[name] = coordinate(v, x), coordinate(v, y)
    if options.flow in _RANKDIRS:
        graph.attributes["rankdir"] = _RANKDIRS[options.flow]


def coordinate(node: object, value: Number) -> float:
    if not -_LARGEST <= value <= _LARGEST:
        raise InputError(f"the position of {node!r} is too large to draw")
    return float(value)
