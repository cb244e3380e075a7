"""Levels for a wiring. They hold only vertices, and the crossings lie in the slabs between."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...crossings.completion import CHOICES, Choice, StCompletion
from ...crossings.rows import edge_ends
from ...crossings.search.to_witness import to_witness
from ...graph.traversal import groups
from ...model.problem import Problem
from ...model.rational import Number, tidy
from ...model.wiring import Wiring
from ...model.witness import ranks
from .graph import LevelledGraph, Requirements
from .heights import MOST_EDGES_FOR_SHORTEST, assign, shortest, total_rise
from .witnesses import shared_heights


class LevelledWiring(LevelledGraph):
    def __init__(
        self, problem: Problem, wiring: Wiring, edge_of: Sequence[int], requirements: Requirements
    ) -> None:
        """``edge_of`` gives the problem's edge for each copy."""
        copies = groups(edge_of)
        self._problem, self._wiring, self._copies = problem, wiring, copies
        self.events = len(wiring.events)
        ends = edge_ends(problem, wiring)
        self.ends = [ends[e] for e in edge_of]
        self.graph_of = [problem.graph_of[e] for e in edge_of]
        ordered = {*problem.incoming, *problem.outgoing, *problem.rotation}
        # Otherwise another edge could come between two parallel copies.
        parallel = [ends[e] for e, own in enumerate(copies) if own[1:]]
        ordered.update(v for pair in parallel for v in pair)
        self.ordered = range(problem.n) if problem.outer_face or wiring.binding else ordered

        few = len(ends) <= MOST_EDGES_FOR_SHORTEST and not wiring.binding
        self._completion, y = min(
            (self._heights(choose, few) for choose in CHOICES[: None if few else 1]),
            key=lambda option: total_rise(self.ends, option[1]),
        )
        main = sorted({*y, *(point[1] for line in problem.drawn.values() for point in line)})
        index = {height: i for i, height in enumerate(main)}
        level = [index[height] for height in y]
        crossings = self._completion.slabs(level, len(main), joints=0)
        parting = {level[u] for u, v in parallel if level[v] == level[u] + 1}
        levels: list[Number] = []
        self._after: list[list[int]] = []  # the crossings in the slab above each level
        for i, (height, own) in enumerate(zip(main, crossings)):
            pairs = [wiring.events[k] for k in own] if self.ordered else []
            early, late = (
                any(
                    (v := ends[e][end]) == ends[f][end]
                    and v in self.ordered
                    and level[v] == i + end
                    for e, f in pairs
                )
                for end in (0, 1)
            )
            early = early or (i in parting and not late)
            parts = [*[[]] * early, own, *[[]] * late]
            self._after += parts
            levels.append(height)
            for k in range(1, len(parts)):
                levels.append(tidy(height + Fraction(k * (main[i + 1] - height), len(parts))))
        super().__init__(self.ends, y, levels, requirements)

    def _heights(self, choose: Choice, few: bool) -> tuple[StCompletion, Sequence[Number]]:
        problem = self._problem
        completion = StCompletion(problem, self._wiring, choose)
        if self._wiring.binding:
            height = ranks(to_witness(problem, self._wiring).height)
            return completion, shared_heights(problem, height)
        if few and not problem.y:
            return completion, shortest(problem.n, self.ends, completion.arcs)
        surplus = [
            len(up) - len(down) for up, down in zip(self._wiring.leaving, completion.entering)
        ]
        y = assign(problem.n, completion.arcs, problem.y, surplus)
        return completion, y if problem.y else ranks(y)

    def leaving(self, v: int) -> list[int]:
        """The copies of edges that rise from the vertex, from left to right."""
        return [copy for e in self._wiring.leaving[v] for copy in self._copies[e]]

    def entering(self, v: int) -> list[int]:
        return [copy for e in self._completion.entering[v] for copy in self._copies[e]]

    def crossings_above(self, level: int) -> list[tuple[int, int]]:
        """The pairs of copies that cross between the level and the next."""
        pairs, copies = map(self._wiring.events.__getitem__, self._after[level]), self._copies
        return [(a, b) for e, f in pairs for a in copies[e] for b in copies[f]]

    def crossers(self) -> list[set[int]]:
        found: list[set[int]] = [set() for _ in self.ends]
        for own in self._copies:
            for copy in own:
                found[copy] = found[own[0]]
        for e, f in self._wiring.events:
            if e >= 0:
                found[self._copies[e][0]].update(self._copies[f])
                found[self._copies[f][0]].update(self._copies[e])
        return found

    def rows(self) -> Iterator[list[int]]:
        return self._completion.rows(self.level, self._after, self._copies)
