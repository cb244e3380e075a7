"""The normalised instance that methods work on: integers in lists, parallel copies merged."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import count
from typing import Any, TypeVar

from ..runtime.limits import NEVER, Deadline
from .components import component_labels
from .geometry import Arrangement, arrange, coordinates
from .instance import Instance
from .kernel import (
    EdgeTable,
    count_degrees,
    incident_edges,
    number_orders,
    number_positions,
    part_edges,
)
from .rational import Number, Point, turn

T = TypeVar("T")


@dataclass
class Problem:
    """Vertices are ``0 .. n-1``. Fields mean what the instance's keys mean; none is altered.

    Methods may assume what ``presolve.refute.unsound`` checks: each graph is simple, and the pins
    and drawn edges by themselves are an upward planar drawing.
    """

    labels: list[str]  # how messages name each vertex
    edges: list[tuple[int, int]]
    directed: list[bool]
    graph_of: list[int]  # the edge set of each edge
    graphs: int = 1
    x: dict[int, Number] = field(default_factory=dict)
    y: dict[int, Number] = field(default_factory=dict)
    drawn: dict[int, list[Point]] = field(default_factory=dict)  # with both ends, lower first
    incoming: dict[int, list[int]] = field(default_factory=dict)  # neighbours, two or more
    outgoing: dict[int, list[int]] = field(default_factory=dict)
    rotation: dict[int, list[int]] = field(default_factory=dict)  # neighbours, three or more
    outer_face: list[tuple[int, int]] = field(default_factory=list)
    any_direction: bool = False

    @property
    def n(self) -> int:
        return len(self.labels)

    @cached_property
    def incident(self) -> list[list[int]]:
        """The edges at each vertex."""
        return incident_edges(self.n, self.edges)

    @cached_property
    def degrees(self) -> tuple[list[int], list[int]]:
        """How many edges leave each vertex, and how many enter it, as they are listed."""
        return count_degrees(self.n, self.edges)

    @cached_property
    def components(self) -> list[int]:
        """The number of each vertex's component, counted in order of first appearance."""
        return component_labels(self.n, self.edges)

    @cached_property
    def corners(self) -> tuple[list[Number], list[Number]]:
        """The ``coordinates`` of the pins, and then of the drawn edges."""
        pins = zip(self.x.values(), map(self.y.__getitem__, self.x))
        return coordinates(pins, self.drawn.values())

    @cached_property
    def obstacles(self) -> dict[object, str | None]:
        """What the dispatcher's conditions have found so far."""
        return {}

    @cached_property
    def _known(self) -> dict[object, Any]:
        return {}

    def once(self, function: Callable[..., T], *aids: object) -> T:
        """``function(self, *aids)``, computed on first use. Its value must not be altered.

        The aids, such as a deadline, must make no difference to that value.
        """
        if function not in self._known:
            self._known[function] = function(self, *aids)
        value: T = self._known[function]
        return value

    def __getstate__(self) -> dict[str, object]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def arrangement(self, deadline: Deadline) -> Arrangement:
        """How the drawn edges lie round the pins. Raises ``Clash`` if they are no drawing."""
        if "_arrangement" not in self.__dict__:
            self._arrangement = arrange(list(self.x), self.drawn, *self.corners, deadline)
        return self._arrangement

    def is_unconstrained(self) -> bool:
        """Whether it is one graph, mixed or not, and nothing else."""
        return self.graphs == 1 and not (self.y or self.any_direction or self.has_orders())

    def has_orders(self) -> bool:
        """Whether it prescribes any part of the embedding."""
        return bool(self.incoming or self.outgoing or self.rotation or self.outer_face)

    def other(self, e: int, v: int) -> int:
        a, b = self.edges[e]
        return b if a == v else a

    def rising(self, height: Sequence[int]) -> list[tuple[int, int]]:
        """Each edge from its lower end to its upper."""
        return [(u, v) if height[u] < height[v] else (v, u) for u, v in self.edges]

    def edges_to(self, v: int, neighbours: Iterable[int]) -> list[int]:
        """The edges from ``v`` to these neighbours, in a problem with one graph."""
        edges = self.edges
        edge = {sum(edges[e]) - v: e for e in self.incident[v]}
        return [edge[w] for w in neighbours]

    def sources(self) -> list[int]:
        """The vertices of a digraph that have edges, all outgoing."""
        leaving, entering = self.degrees
        return [v for v, degree in enumerate(entering) if not degree and leaving[v]]

    def sinks(self) -> list[int]:
        leaving, entering = self.degrees
        return [v for v, degree in enumerate(leaving) if not degree and entering[v]]

    def edges_by_graph(self) -> list[list[int]]:
        members: list[list[int]] = [[] for _ in range(self.graphs)]
        for e, graph in enumerate(self.graph_of):
            members[graph].append(e)
        return members

    def describe(self, e: int) -> str:
        u, v = self.edges[e]
        return f"{self.labels[u]} {'->' if self.directed[e] else '--'} {self.labels[v]}"

    def upright(self, direction: Point | None) -> Problem:
        """The problem as it looks once the chosen direction points up."""
        if direction is None:
            return self
        points = {v: turn((x, self.y[v]), direction) for v, x in self.x.items()}
        return replace(
            self,
            x={v: point[0] for v, point in points.items()},
            y={v: point[1] for v, point in points.items()},
            any_direction=False,
        )

    def part(self, vertices: Sequence[int], edges: Sequence[int]) -> Problem:
        """The subproblem on these, renumbered. No constraint may reach outside them."""
        if vertices == range(self.n):
            ends = [self.edges[e] for e in edges]
        else:
            ends = part_edges(self.n, self.edges, vertices, edges)
        labels, directed, graph_of = self.labels, self.directed, self.graph_of
        part = Problem(
            [labels[v] for v in vertices],
            ends,
            [directed[e] for e in edges],
            [graph_of[e] for e in edges],
            self.graphs,
        )
        if self.is_unconstrained():
            return part
        new = dict(zip(vertices, count())) if self.has_orders() else {}

        def orders(table: Mapping[int, list[int]]) -> dict[int, list[int]]:
            return {i: [new[w] for w in order] for i, order in _of(table, vertices).items()}

        part.x, part.y = _of(self.x, vertices), _of(self.y, vertices)
        part.drawn = _of(self.drawn, edges)
        part.incoming, part.outgoing = orders(self.incoming), orders(self.outgoing)
        part.rotation = orders(self.rotation)
        part.outer_face = [(i, new[v]) for i, v in _of(self._outer, vertices).items()]
        part.any_direction = self.any_direction
        return part

    @cached_property
    def _outer(self) -> dict[int, int]:
        return dict(self.outer_face)


def _of(table: Mapping[int, T], keys: Sequence[int]) -> dict[int, T]:
    """The entries that these keys have, each under the place of its key."""
    return {i: table[key] for i, key in enumerate(keys) if key in table} if table else {}


def nameless(n: int, edges: list[tuple[int, int]], directed: bool) -> Problem:
    """A graph without constraints, for a caller that shows no messages."""
    return Problem([""] * n, edges, [directed] * len(edges), [0] * len(edges))


def normalise(instance: Instance, deadline: Deadline = NEVER) -> tuple[Problem, list[int]]:
    """The problem, and its edge for each of the instance's: directed ones first, as listed."""
    index = dict(zip(instance.vertices, count()))
    sets = instance.edge_sets or (instance.edges,)
    problem = Problem(list(map(repr, instance.vertices)), [], [], [], len(sets))
    for name, caption in instance._captions.items():
        problem.labels[index[name]] += f" ({caption[:40]!r})"
    edge_of: list[int] = []
    check, loose = deadline.check, instance.undirected_edges
    for graph, edges in enumerate(sets):
        table = EdgeTable(index, problem.edges, len(edges) + len(loose))
        edge_of += table.merge(edges, True, check)
        problem.directed += [True] * (len(problem.edges) - len(problem.directed))
        if loose:  # which only an instance with one graph can have, like drawn edges
            edge_of += table.merge(loose, False, check)
            problem.directed += [False] * (len(problem.edges) - len(problem.directed))
        problem.graph_of += [graph] * (len(problem.edges) - len(problem.graph_of))
        if instance.drawn_edges:
            problem.drawn = table.polylines(instance.drawn_edges, instance.positions, check)
    if instance.positions:
        problem.x, problem.y = number_positions(instance.positions, index)
    if instance.incoming or instance.outgoing or instance.rotation or instance.outer_face:
        problem.incoming = number_orders(instance.incoming, index, 2, check)
        problem.outgoing = number_orders(instance.outgoing, index, 2, check)
        problem.rotation = number_orders(instance.rotation, index, 3, check)
        problem.outer_face = [(index[u], index[v]) for u, v in instance.outer_face]
    problem.any_direction = instance.direction == "any"
    return problem, edge_of
