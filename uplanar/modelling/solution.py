"""From a solution of the model to a drawing that is checked against every term."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..answer_checks.drawing import check_own_drawing
from ..answer_checks.witness import check_witness
from ..crossings.search.to_witness import to_witness
from ..errors import InternalError
from ..formulations.backends import Assignment
from ..formulations.open.encodings import Shape
from ..graph import elements
from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..model.wiring import BORDER, Wiring
from ..model.witness import Witness
from ..results.solution import Solution
from ..runtime.collector import collector_paused
from .encoded import Encoded, Term
from .measuring import Geometry

if TYPE_CHECKING:
    import networkx as nx


class ModelSolution(Solution):
    """Its instance and problem lack the dropped edges. It is checked when it is made."""

    def __init__(
        self, encoded: Encoded, shape: Shape, terms: Mapping[Term, int], value: Assignment
    ) -> None:
        """``terms`` are those that were defined when the model was solved."""
        self._encoded, self._terms, self._value = encoded, terms, value
        self.dropped: list[int] = []
        self._wiring: Wiring | None = None
        if isinstance(shape, Witness):
            super().__init__(encoded.instance, encoded.problem, encoded.edge_of, shape)
        else:
            kept = {e for fan in shape.leaving for e in fan}
            self.dropped = sorted(encoded.optional - kept)
            instance = _without(encoded, self.dropped) if self.dropped else encoded.instance
            problem, edge_of = normalise(instance)
            wiring = _renumbered(shape, encoded.problem, problem)
            flat = to_witness(problem.upright(shape.direction), wiring)
            witness = Witness(flat.height, flat.orders, shape.direction, binding=True)
            super().__init__(instance, problem, edge_of, witness)
            if problem.graphs > 1 or any(head >= 0 for head, _ in wiring.events):
                self._wiring = wiring
        if self._wiring:
            self.draw()  # a wiring has no other check
        else:
            check_witness(self.problem, self.witness)

    def draw(self) -> Drawing:
        return self._drawn[0]

    @property
    def crossed(self) -> list[tuple[int, int]]:
        """Indices into the drawing's edges."""
        return self._drawn[1] if self._wiring else []

    def measure(self, term: Term) -> bool:
        return _measure(self._drawn[2], term)

    @cached_property
    def _drawn(self) -> tuple[Drawing, list[tuple[int, int]], Geometry]:
        from ..coordinates.build import build

        with collector_paused(self.problem.n):
            drawing = build(self.instance, self.problem, self.edge_of, self._wiring or self.witness)
            crossed = check_own_drawing(self.instance, drawing, self._encoded.crossings)
            geometry = Geometry(self._encoded, drawing, crossed)
            for term, literal in self._terms.items():
                shown, wanted = _measure(geometry, term), self._value[literal]
                if shown > wanted or (shown < wanted and term[0] != "may_cross"):
                    raise InternalError(f"a drawing failed its check: it does not show {term}")
        return drawing, crossed, geometry

    def including_st_graph(self, graph: int) -> "nx.DiGraph[Any]":
        self._need_witness()
        return super().including_st_graph(graph)

    def spirality(
        self, edges: Iterable[tuple[Hashable, Hashable]], poles: tuple[Hashable, Hashable]
    ) -> Fraction:
        self._need_witness()
        return super().spirality(edges, poles)

    def _need_witness(self) -> None:
        if self._wiring:
            raise ValueError("this is not defined for a drawing in which edges cross")


def _measure(geometry: Geometry, term: Term) -> bool:
    return bool(getattr(geometry, term[0])(*term[1]))


def _without(encoded: Encoded, dropped: list[int]) -> Instance:
    """An edge goes with its copies, its course, and its place in lists and rotations."""
    instance, problem, names = encoded.instance, encoded.problem, encoded.instance.vertices
    edge_of, lost = encoded.edge_of, set(dropped)
    offset = {"edges": 0, "undirected_edges": len(instance.edges)}
    # An undirected edge beside two opposite ones is a copy of whichever is kept.
    joined = {frozenset(ends) for e, ends in enumerate(problem.edges) if e not in lost}
    gone = []
    for each in elements.edges(instance):
        before = offset.get(each.key, sum(map(len, instance.edge_sets[: each.graph])))
        e = edge_of[before + each.number]
        if e in lost and (
            each.key != "undirected_edges" or frozenset(problem.edges[e]) not in joined
        ):
            gone.append(each)
    for e in lost & problem.drawn.keys():
        u, v = (names[w] for w in problem.edges[e])
        gone.append(
            elements.Element("drawn_edges", (u, v) if (u, v) in instance.drawn_edges else (v, u))
        )
    return elements.without(instance, gone)


def _renumbered(wiring: Wiring, whole: Problem, rest: Problem) -> Wiring:
    def key(problem: Problem, e: int) -> tuple[frozenset[int], int]:
        return frozenset(problem.edges[e]), problem.graph_of[e]

    numbers = {key(rest, e): e for e in range(len(rest.edges))}
    new = {e: numbers[key(whole, e)] for fan in wiring.leaving for e in fan} | {BORDER: BORDER}
    return Wiring(
        [(head if head < 0 else new[head], new[e]) for head, e in wiring.events],
        [[new[e] for e in fan] for fan in wiring.leaving],
        wiring.direction,
        binding=True,
    )
