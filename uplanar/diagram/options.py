"""What the caller asks of a picture, beyond the graph's own attributes."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, NamedTuple

from ..errors import InputError, suggestion
from ..geometry.plane import Point
from .layout.model import LayoutGraph, Preference
from .styled import StyledGraph

PREFERENCES = ("clarity", "crossings")


class DrawOptions(NamedTuple):
    prefer: Preference = "clarity"
    earlier: Mapping[str, Point] | None = None  # the centres in an earlier picture, by name
    levels: Any = None


def draw_options(prefer: Any, like: object, levels: object) -> DrawOptions:
    """From the options of ``draw``. A fault in ``like`` is reported under that file's name."""
    if prefer not in PREFERENCES:
        raise InputError(f"unknown preference {prefer!r}; {suggestion(prefer, PREFERENCES)}")
    if like is None:
        return DrawOptions(prefer, None, levels)
    from .earlier import centres

    return DrawOptions(prefer, centres(like), levels)


def arrange(asked: LayoutGraph, graph: StyledGraph, wanted: DrawOptions) -> list[str]:
    """Enter the options in what is asked of the layout, and return what cannot be honoured."""
    asked.prefer = wanted.prefer
    if wanted.levels is not None:
        # Levels in even steps only number the rows, which then get the room that they need.
        steps = {round(b - a, 9) for a, b in pairwise(sorted({*graph.levels.values()}))}
        asked.levels_to_scale = len(steps) > 1
    if wanted.earlier is None:
        return []
    from .earlier import enter_centres

    return enter_centres(asked, [wanted.earlier.get(v) for v in graph.nodes])
