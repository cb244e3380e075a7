"""The rows of a picture, from the caller's data."""

from collections.abc import Hashable, Mapping
from typing import Any

from ..errors import suggestion
from ..model.values import as_list, as_number, fault
from .sources.pins import coordinate
from .styled import StyledGraph


def set_levels(graph: StyledGraph, given: object) -> None:
    """From the name of an attribute, a mapping from nodes, or the nodes of each level."""
    names: dict[Hashable, str] = {v: v for v in graph.nodes}
    names |= {key: name for name, key in graph.keys.items()}
    for v, level in _by_node(graph, given).items():
        if not isinstance(v, Hashable) or (name := names.get(v, names.get(str(v)))) is None:
            raise fault(("levels",), f"{v!r} is not a node")
        if name in graph.pins:
            raise fault(("levels",), f"{v!r} is pinned, so it cannot be given a level")
        graph.levels[name] = coordinate(v, as_number(level, ("levels", v)))


def _by_node(graph: StyledGraph, given: object) -> Mapping[Any, Any]:
    if isinstance(given, Mapping):
        return given
    if isinstance(given, str):
        data = {v: own | (graph.data or {}).get(v, {}) for v, own in graph.nodes.items()}
        if values := {
            graph.keys.get(v, v): own[given] for v, own in data.items() if own.get(given)
        }:
            return values
        known = sorted({key for own in data.values() for key in own})
        hint = f"; {suggestion(given, known)}" if known else ""
        raise fault(("levels",), f"no node has the attribute {given!r}{hint}")
    level: dict[Hashable, int] = {}
    for y, row in enumerate(as_list(given, ("levels",), "a name, a mapping, or a list of levels")):
        for v in row if isinstance(row, set) else as_list(row, ("levels", y), "a list of nodes"):
            if not isinstance(v, Hashable):
                raise fault(("levels", y), f"{v!r} is not a node")
            if level.setdefault(v, y) != y:
                raise fault(("levels", y), f"{v!r} is on level {level[v]} already")
    return level
