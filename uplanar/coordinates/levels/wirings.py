"""From a wiring to levels that hold only vertices, and the left-to-right row on each level.

A *slab* is the space between two levels. Straight pieces across it cross exactly the pairs that
its two rows order differently, so a slab can hold any number of crossings.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...crossings.completion import CHOICES, Choice, Precedence, Row
from ...graph.traversal import groups
from ...model.problem import Problem
from ...model.rational import Number, tidy
from ...model.wiring import BORDER, Wiring
from ...model.witness import ranks
from .graph import LevelledGraph, Requirements
from .heights import MOST_EDGES_FOR_SHORTEST, assign, shortest, total_rise


class LevelledWiring(LevelledGraph):
    def __init__(
        self, problem: Problem, wiring: Wiring, edge_of: Sequence[int], requirements: Requirements
    ) -> None:
        """``edge_of`` gives the problem's edge for each copy."""
        copies = groups(edge_of)
        self._problem, self._wiring, self._copies = problem, wiring, copies
        self.events = len(wiring.events)
        ends = [(0, 0)] * len(problem.edges)
        for v, leaving in enumerate(wiring.leaving):
            for e in leaving:
                ends[e] = v, problem.other(e, v)
        self.ends = [ends[e] for e in edge_of]
        self.graph_of = [problem.graph_of[e] for e in edge_of]
        ordered = {*problem.incoming, *problem.outgoing, *problem.rotation}
        # Otherwise another edge could come between two parallel copies.
        ordered.update(v for pair, own in zip(ends, copies) if own[1:] for v in pair)
        self.ordered = range(problem.n) if problem.outer_face else ordered

        few = len(ends) <= MOST_EDGES_FOR_SHORTEST
        self._precedence, y = min(
            (self._heights(choose, few) for choose in CHOICES[: None if few else 1]),
            key=lambda option: total_rise(self.ends, option[1]),
        )
        main = sorted({*y, *(point[1] for line in problem.drawn.values() for point in line)})
        index = {height: i for i, height in enumerate(main)}
        level = [index[height] for height in y]
        crossings = self._crossings(level, len(main))
        parting = {
            level[u] for (u, v), own in zip(ends, copies) if own[1:] and level[v] == level[u] + 1
        }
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

    def _heights(self, choose: Choice, few: bool) -> tuple[Precedence, Sequence[Number]]:
        problem = self._problem
        precedence = Precedence(problem, self._wiring, choose)
        if few and not problem.y:
            return precedence, shortest(problem.n, self.ends, precedence.arcs)
        surplus = [
            len(up) - len(down) for up, down in zip(self._wiring.leaving, precedence.entering)
        ]
        y = assign(problem.n, precedence.arcs, problem.y, surplus)
        return precedence, y if problem.y else ranks(y)

    def _crossings(self, level: Sequence[int], count: int) -> list[list[int]]:
        """The events in each slab: every crossing is as low as it can be."""
        found: list[list[int]] = [[] for _ in range(count)]
        reached = [level[self.ends[own[0]][0]] for own in self._copies]
        sinks_under = self._precedence.sinks_under
        for i, (e, f) in enumerate(self._wiring.events):
            if e >= 0:
                slab = reached[e] if reached[e] > reached[f] else reached[f]
                if i in sinks_under:
                    slab = max(slab, *(level[sink] for sink in sinks_under[i]))
                reached[e] = reached[f] = slab
                found[slab].append(i)
        return found

    def leaving(self, v: int) -> list[int]:
        """The copies of edges that rise from the vertex, from left to right."""
        return [copy for e in self._wiring.leaving[v] for copy in self._copies[e]]

    def entering(self, v: int) -> list[int]:
        return [copy for e in self._precedence.entering[v] for copy in self._copies[e]]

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
        m, n = len(self._problem.edges), self._problem.n
        events, waiting = self._wiring.events, self._precedence.waiting
        row = Row(m + n)
        left, right = row.left, row.right
        shown = [*self._copies, *[()] * n]

        def admit(place: int, item: int) -> None:
            """Put the sources that wait at the place right of the item."""
            while place in waiting:
                place = waiting[place]
                row.link([item, place, right[item]])
                item = place

        admit(BORDER, BORDER)
        for vertices, crossings in zip(groups(self.level, len(self.levels)), self._after):
            for v in vertices:
                shown[m + v] = (~v,)
                if entering := self._precedence.entering[v]:
                    row.link([left[entering[0]], m + v, right[entering[-1]]])
            items: list[int] = []
            item = right[BORDER]
            while item != BORDER:
                items += shown[item]
                item = right[item]
            yield items
            for v in vertices:
                row.link([left[m + v], *self._wiring.leaving[v], right[m + v]])
                for e in self._wiring.leaving[v]:
                    admit(e, e)
            for i in crossings:
                e, f = events[i]
                row.swap(e, f)
                if m + n + i in waiting:
                    admit(m + n + i, f)
