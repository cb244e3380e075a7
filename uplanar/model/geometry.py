"""Whether rising polylines meet: a Shamos-Hoey sweep in integers, O(s log s) for s segments.

That counts comparisons. The sweep itself is in ``kernel/sweeping.py``.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..runtime.limits import NEVER, Deadline
from .kernel import LineSweep, split_points
from .rational import Number, Point, proportional


@dataclass
class Clash(Exception):
    """Things that meet and should not. ``kind`` is coincidence, fall, touch or crossing."""

    kind: str
    vertices: tuple[Any, ...] = ()
    edges: tuple[int, ...] = ()

    def explain(self, vertex: Callable[[Any], str], edge: Callable[[int], str]) -> str:
        names = [*map(edge, self.edges), *map(vertex, self.vertices)]
        if self.kind == "coincidence":
            return f"the vertices {names[0]} and {names[1]} are on one point"
        if self.kind == "fall":
            return f"the edge {names[0]} does not rise strictly all the way"
        if self.vertices:
            return f"the edge {names[0]} touches the vertex {names[1]}"
        return f"the edges {names[0]} and {names[1]} {'touch' if self.kind == 'touch' else 'cross'}"


@dataclass
class Arrangement:
    """By vertex, from the bottom up and left to right on each level. No list may be altered."""

    below: dict[Any, list[int]] = field(default_factory=dict)  # the lines that end, left to right
    above: dict[Any, list[int]] = field(default_factory=dict)  # the lines that start
    # The nearest line on its left that goes on up, and on its right that comes from below, or -1.
    beside: dict[Any, tuple[int, int]] = field(default_factory=dict)


def sweep(
    points: Mapping[Any, Point], lines: Mapping[int, Sequence[Point]], deadline: Deadline = NEVER
) -> Arrangement:
    """How the lines lie round each vertex; or raises ``Clash``.

    Each line runs from the point of one vertex to that of another.
    """
    return arrange(list(points), lines, *coordinates(points.values(), lines.values()), deadline)


def arrange(
    names: list[Any],
    lines: Mapping[int, Sequence[Point]],
    xs: list[Number],
    ys: list[Number],
    deadline: Deadline,
) -> Arrangement:
    """The same, given the ``coordinates`` of these vertices and lines."""
    found = Arrangement()
    if names:
        state = LineSweep(names, xs, ys)
        fault = state.place(list(lines), list(map(len, lines.values())))
        if fault := fault or state.run(found.below, found.above, found.beside, deadline.check):
            raise Clash(*fault)
    return found


def coordinates(
    points: Iterable[Point], lines: Iterable[Sequence[Point]]
) -> tuple[list[Number], list[Number]]:
    """The x and the y of the points and then of each line, each axis stretched to integers."""
    xs, ys = split_points(points, lines)
    return proportional(xs), proportional(ys)
