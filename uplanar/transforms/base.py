"""A transformed instance, and the draft from which one is made."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any

from ..answer_checks.drawing import checked_drawing
from ..answer_checks.witness import check_witness
from ..dispatch.conditions import Condition, first_obstacle
from ..errors import InputError
from ..formats.objects import GraphLike, as_instance
from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.problem import normalise
from ..model.rational import Number, Point, x_at
from ..presolve.refute import unsound
from ..results.solution import Solution
from ..runtime.limits import NEVER
from .tracing import witness_from_curves

if TYPE_CHECKING:
    pass


class Draft:
    """A copy of an instance, with parallel edges merged, in which vertices can be added.

    Vertices are numbers, the original's first. ``routes`` has the path of the draft that each of
    the original's edges has become, and ``stems`` each vertex that has become an edge, with the
    vertex above it and the height at which it is to be found on that edge.
    """

    def __init__(self, instance: GraphLike, needs: Iterable[Condition]) -> None:
        self.original = as_instance(instance)
        self.problem, self.edge_of = problem, _ = normalise(self.original)
        broken = unsound(problem, NEVER)
        if obstacle := first_obstacle(needs, problem) or (broken and broken.message):
            raise InputError(f"the transformation does not apply: {obstacle}")
        self.names = list(self.original.vertices)
        self._taken = set(map(str, self.names))
        self.positions: dict[int, tuple[Number | None, Number]] = {
            v: (problem.x.get(v), y) for v, y in problem.y.items()
        }
        self.routes = [list(edge) for edge in problem.edges]
        self.directed = problem.directed[:]
        self.stems: dict[int, tuple[int, Number]] = {}
        self.drawn_stems: list[int] = []

    def add_name(self, name: str) -> None:
        while name in self._taken:
            name += "'"
        self._taken.add(name)
        self.names.append(name)

    def add_vertex(self, name: str, x: Number | None, y: Number) -> int:
        self.add_name(name)
        self.positions[len(self.names) - 1] = x, y
        return len(self.names) - 1

    def stretch(self, v: int, x: Number | None, half: Number) -> None:
        """Make ``v`` the foot of an edge that reaches ``half`` below and above its height."""
        y = self.positions[v][1]
        self.positions[v] = x, y - half
        self.stems[v] = self.add_vertex(f"{self.names[v]}^", x, y + half), y

    def top(self, v: int) -> int:
        return self.stems[v][0] if v in self.stems else v

    def finish(self) -> Transformed:
        """No original edge stays drawn."""
        problem, names, top = self.problem, self.names, self.top
        edges: dict[bool, list[tuple[int, int]]] = {False: [], True: []}
        toward = {}  # for the ends of an original edge, the next vertex on the way to the other
        for route, directed in zip(self.routes, self.directed):
            edges[directed] += ((top(a), b) for a, b in pairwise(route))
            u, v = route[0], route[-1]
            toward[u, v], toward[v, u] = route[1], top(route[-2])
        edges[True] += ((v, top(v)) for v in self.stems)

        def orders(table: Mapping[int, list[int]], upper: bool = False) -> dict[Hashable, Any]:
            return {
                names[top(v) if upper else v]: [names[toward[v, w]] for w in order]
                for v, order in table.items()
            }

        instance = Instance(
            vertices=names,
            edges=[(names[u], names[v]) for u, v in edges[True]],
            undirected_edges=[(names[u], names[v]) for u, v in edges[False]],
            positions={names[v]: position for v, position in self.positions.items()},
            drawn_edges=[{"edge": (names[v], names[top(v)])} for v in self.drawn_stems],
            incoming=orders(problem.incoming),
            outgoing=orders(problem.outgoing, upper=True),
            rotation=orders(problem.rotation),
            outer_face=[(names[u], names[toward[u, v]]) for u, v in problem.outer_face],
        )
        return Transformed(instance, self)


class Transformed:
    """An instance that was rewritten as another with the same answer.

    Attributes
    ----------
    instance : Instance
        The new instance. It has a drawing exactly when the original has.
    original : Instance
        The instance that was rewritten.

    Examples
    --------
    >>> import uplanar
    >>> pins = uplanar.Instance(edges=[("a", "b")], positions={"a": (5, 0), "b": (7, 9)})
    >>> transformed = uplanar.transforms.to_ordered_levels(pins)
    >>> transformed.original.positions["b"], transformed.instance.positions["b"]
    ((7, 9), (1, 2))
    """

    def __init__(self, instance: Instance, draft: Draft) -> None:
        self.instance = instance
        self.original = draft.original
        self._draft = draft

    @property
    def levels(self) -> list[list[Hashable]]:
        """The pins of the new instance, level by level from the bottom, each from left to right.

        Examples
        --------
        >>> import uplanar
        >>> pins = uplanar.Instance(edges=[("a", "b")], positions={"a": (5, 0), "b": (7, 9)})
        >>> uplanar.transforms.to_ordered_levels(pins).levels
        [['a'], ['b']]
        """
        pins = {v: (y, x) for v, (x, y) in self.instance.positions.items() if x is not None}
        ordered = sorted(pins, key=pins.__getitem__)
        return [list(level) for _, level in groupby(ordered, key=lambda v: pins[v][0])]

    def carry_back(self, drawing: Drawing | Mapping[str, Any] | None) -> Drawing:
        """Turn a drawing of the new instance into one of the original.

        Parameters
        ----------
        drawing : Drawing or dict
            A drawing of the new instance, or a result document. It is verified first.

        Returns
        -------
        Drawing

        Raises
        ------
        DrawingError
            If it does not solve the new instance.

        Examples
        --------
        >>> import uplanar
        >>> pins = uplanar.Instance(edges=[("a", "b")], positions={"a": (5, 0), "b": (7, 9)})
        >>> transformed = uplanar.transforms.to_ordered_levels(pins)
        >>> transformed.carry_back(uplanar.solve(transformed.instance).drawing).positions["b"]
        (7, 9)
        """
        return self._solution(drawing).draw()

    def _solution(self, drawing: Drawing | Mapping[str, Any] | None) -> Solution:
        draft = self._draft
        drawing = checked_drawing(self.instance, drawing)
        at = [drawing.positions[name] for name in draft.names]
        number = {name: v for v, name in enumerate(draft.names)}
        bends = {(number[edge.source], number[edge.target]): edge.bends for edge in drawing.edges}

        def curve(path: list[int]) -> list[Point]:
            """Through the whole stem of each vertex on the way, which does no harm at the ends."""
            path = [w for v in path for w in dict.fromkeys((v, draft.top(v)))]
            if at[path[0]][1] > at[path[-1]][1]:
                path.reverse()
            return [
                at[path[0]],
                *(p for step in pairwise(path) for p in (*bends[step], at[step[1]])),
            ]

        points = at[: draft.problem.n]
        for v in draft.stems.keys() & range(len(points)):
            y = draft.stems[v][1]
            points[v] = x_at(curve([v]), y), y
        parting = [at[draft.top(v)][1] for v in range(len(points))]
        witness = witness_from_curves(
            draft.problem, points, list(map(curve, draft.routes)), parting
        )
        check_witness(draft.problem, witness)
        return Solution(self.original, draft.problem, draft.edge_of, witness)
