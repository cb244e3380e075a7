"""A checked witness with its instance: what a ``yes`` can be asked for later."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ..answer_checks.drawing import check_own_drawing
from ..errors import InputError
from ..graph.plane.including import including_st_graph
from ..graph.plane.spirality import upward_spirality
from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.witness import Witness
from ..runtime.collector import collector_paused

if TYPE_CHECKING:
    import networkx as nx


@dataclass
class Solution:
    instance: Instance
    problem: Problem
    edge_of: list[int]
    witness: Witness

    @cached_property
    def shown(self) -> Witness:
        """The witness that is drawn, which may have a better embedding."""
        from ..coordinates.embedding import best_looking

        with collector_paused(self.problem.n):
            return best_looking(self.problem, self.witness)

    def draw(self) -> Drawing:
        from ..coordinates.build import build

        with collector_paused(self.problem.n):
            drawing = build(self.instance, self.problem, self.edge_of, self.shown)
            check_own_drawing(self.instance, drawing)
        return drawing

    def orientation(self) -> "nx.DiGraph[Any]":
        from ..model.digraph import digraph

        instance, problem, height = self.instance, self.problem, self.witness.height
        given = len(self.edge_of) - len(instance.undirected_edges)
        edges = []
        for i, e in enumerate(self.edge_of):
            u, v = (instance.vertices[w] for w in sorted(problem.edges[e], key=height.__getitem__))
            data = {"graph": problem.graph_of[e]} if instance.edge_sets else {}
            edges.append((u, v, data | {"oriented": i >= given}))
        return digraph({v: {} for v in instance.vertices}, edges)

    def including_st_graph(self, graph: int) -> "nx.DiGraph[Any]":
        from ..model.digraph import digraph

        if type(graph) is not int or not 0 <= graph < self.problem.graphs:
            raise InputError(f"there is no graph {graph!r}; the last is {self.problem.graphs - 1}")
        names = self.instance.vertices
        edges = including_st_graph(self.problem, self.witness, graph)
        return digraph(
            {v: {} for v in names},
            [(names[u], names[v], {"added": added}) for (u, v), added in edges.items()],
        )

    def spirality(
        self, edges: Iterable[tuple[Hashable, Hashable]], poles: tuple[Hashable, Hashable]
    ) -> Fraction:
        if self.problem.graphs > 1:
            raise InputError("spirality is defined in one graph, not in edge_sets")
        names = self.instance.vertices
        known = {frozenset((names[u], names[v])): e for e, (u, v) in enumerate(self.problem.edges)}
        component = set()
        for edge in edges:
            if frozenset(edge) not in known:
                raise InputError(f"{edge!r} is not an edge")
            component.add(known[frozenset(edge)])
        if len(poles) != 2 or poles[0] == poles[1] or not all(pole in names for pole in poles):
            raise InputError(f"the poles must be two different vertices, not {poles!r}")
        u, v = map(names.index, poles)
        return upward_spirality(self.problem, self.shown, component, u, v)
