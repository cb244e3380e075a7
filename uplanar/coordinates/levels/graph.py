"""What every engine starts from, and what it returns."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ...model.rational import Number, Point
from ..names import box_width


class Requirements(NamedTuple):
    """What the instance asks of the coordinates."""

    names: Sequence[Hashable]  # that need room, by vertex
    pins: Mapping[int, Number]  # the x of some vertices
    drawn: Mapping[int, Sequence[Point]]  # the whole course of some edges
    stretch: bool  # whether the levels may move apart


class PlacedGraph(NamedTuple):
    points: Sequence[Point]  # by vertex
    bends: Sequence[Sequence[Point]]  # by edge. Those of a drawn edge are not read.

    @classmethod
    def on_levels(
        cls, graph: "LevelledGraph", x: Sequence[Number], bends: Mapping[int, Sequence[Point]]
    ) -> "PlacedGraph":
        """With the levels where they were. An edge that is not in ``bends`` has none."""
        points = [(at, graph.levels[i]) for at, i in zip(x, graph.level)]
        return cls(points, [bends.get(e, ()) for e in range(len(graph.ends))])


class LevelledGraph(ABC):
    """Vertices on numbered levels, and the left-to-right row on each. Each copy of a parallel
    edge is an edge of its own.

    A level without a vertex is one where a drawn edge bends, or where edges need room to part.
    """

    graph_of: Sequence[int]  # by edge: those of different sets may cross freely
    # The vertices round which edges must keep their order, even if they cross later for it.
    ordered: Collection[int]

    def __init__(
        self,
        ends: Sequence[tuple[int, int]],
        y: Sequence[Number],
        levels: list[Number],
        requirements: Requirements,
    ) -> None:
        self.ends, self.levels = ends, levels  # the lower end comes first, and the levels rise
        self.index = {height: i for i, height in enumerate(levels)}
        self.level = [self.index[height] for height in y]  # of each vertex
        self._names, self.pins, self.drawn, self.stretch = requirements

    @cached_property
    def widths(self) -> list[float]:
        """Of the vertices' boxes, in pixels."""
        return list(map(box_width, self._names))

    @cached_property
    def length(self) -> int:
        """How many levels the edges climb in all."""
        return sum(self.level[v] - self.level[u] for u, v in self.ends)

    def columns(self) -> Mapping[int, float]:
        """If there is one, an x for each edge and each ``~v`` that keeps every row in order.
        Neighbours are at least 1 apart.
        """
        return {}

    @abstractmethod
    def rows(self) -> Iterator[list[int]]:
        """From the bottom up: the edges that pass a level, and its vertices as ``~v``."""

    @abstractmethod
    def crossers(self) -> Sequence[Collection[int]]:
        """For each edge, those that it may cross."""
