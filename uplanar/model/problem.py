"""The normalised instance that methods work on: integers in lists, parallel copies merged."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import count
from typing import Any, TypeVar

from ..runtime.limits import NEVER, Deadline
from .components import component_labels
from .geometry import Arrangement, sweep
from .instance import Instance
from .kernel import count_degrees, incident_edges, merge_edges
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
            pins = {v: (x, self.y[v]) for v, x in self.x.items()}
            self._arrangement = sweep(pins, self.drawn, deadline)
        return self._arrangement

    def is_unconstrained(self) -> bool:
        """Whether it is one graph, mixed or not, and nothing else."""
        orders = self.incoming or self.outgoing or self.rotation or self.outer_face
        return self.graphs == 1 and not (orders or self.y or self.any_direction)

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
        new = dict(zip(vertices, count()))
        ends = [self.edges[e] for e in edges]
        if vertices != range(self.n):
            ends = [(new[u], new[v]) for u, v in ends]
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

        def orders(table: Mapping[int, list[int]]) -> dict[int, list[int]]:
            return {new[v]: [new[w] for w in table[v]] for v in vertices if v in table}

        part.x = {new[v]: self.x[v] for v in vertices if v in self.x}
        part.y = {new[v]: self.y[v] for v in vertices if v in self.y}
        part.drawn = {i: self.drawn[e] for i, e in enumerate(edges) if e in self.drawn}
        part.incoming, part.outgoing = orders(self.incoming), orders(self.outgoing)
        part.rotation = orders(self.rotation)
        part.outer_face = [(new[u], new[self._outer[u]]) for u in vertices if u in self._outer]
        part.any_direction = self.any_direction
        return part

    @cached_property
    def _outer(self) -> dict[int, int]:
        return dict(self.outer_face)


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
    known: list[dict[tuple[int, int], int]] = [{} for _ in sets]
    lists = [(graph, True, edges) for graph, edges in enumerate(sets)]
    for graph, directed, edges in (*lists, (0, False, instance.undirected_edges)):
        if edges:
            watched = deadline.watch(edges)
            edge_of += merge_edges(watched, index, directed, known[graph], problem.edges)
            new = len(problem.edges) - len(problem.directed)
            problem.directed += [directed] * new
            problem.graph_of += [graph] * new

    for name, (x, y) in instance.positions.items():
        problem.y[index[name]] = y
        if x is not None:
            problem.x[index[name]] = x
    for (a, b), bends in deadline.watch(instance.drawn_edges.items()):
        u, v = index[a], index[b]
        line = [(problem.x[u], problem.y[u]), *bends, (problem.x[v], problem.y[v])]
        e = known[0][(u, v) if (u, v) in known[0] else (v, u)]
        problem.drawn[e] = line if line[0][1] <= line[-1][1] else line[::-1]

    number = index.__getitem__

    def orders(table: Mapping[Hashable, Sequence[Hashable]], least: int) -> dict[int, list[int]]:
        return {
            index[v]: list(map(number, order))
            for v, order in deadline.watch(table.items())
            if len(order) >= least
        }

    if instance.incoming or instance.outgoing or instance.rotation or instance.outer_face:
        problem.incoming = orders(instance.incoming, 2)
        problem.outgoing = orders(instance.outgoing, 2)
        problem.rotation = orders(instance.rotation, 3)
        problem.outer_face = [(index[u], index[v]) for u, v in instance.outer_face]
    problem.any_direction = instance.direction == "any"
    return problem, edge_of
