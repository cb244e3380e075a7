"""The variables "u is below v". A pair that paths or fixed heights decide gets none."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise

from uplanar.graph.traversal import groups, successors
from uplanar.model.problem import Problem
from uplanar.model.rational import Point
from uplanar.model.witness import Witness, ranks

from ..backends import FALSE, TRUE, Assignment, Backend
from .free_direction import FreeDirection
from .guess import vertical_order
from .transitivity import forbid_cycle, insert


def tiers(problem: Problem) -> tuple[list[int], set[tuple[int, int]]]:
    """The tier of each vertex, and the pairs of tiers that an edge or their heights order."""
    fixed = {} if problem.any_direction else dict(zip(problem.y, ranks(list(problem.y.values()))))
    levels = len(set(fixed.values()))
    free = iter(range(levels, problem.n))
    tier = [fixed[v] if v in fixed else next(free) for v in range(problem.n)]
    arcs = {(tier[u], tier[v]) for (u, v), d in zip(problem.edges, problem.directed) if d}
    arcs.update(pairwise(range(levels)))
    return tier, arcs


class Vertical:
    """Orders *tiers*: the vertices fixed at one height form one, and any other is its own.

    A free vertex can always be moved slightly off every other's height, so tiers never tie.
    """

    def __init__(
        self,
        model: Backend,
        problem: Problem,
        assumed: Iterable[tuple[int, int]] = (),
        start: Witness | None = None,
    ) -> None:
        self._model = model
        self._free_direction = FreeDirection(model, problem) if problem.any_direction else None
        if self._free_direction:
            self.tier = list(range(problem.n))
            self._order = self.tier
            self.table = self._free_direction.below
        else:
            self.tier, arcs = tiers(problem)
            arcs.update((self.tier[u], self.tier[v]) for u, v in assumed)
            self._make_variables(problem, arcs, start)
        self.members = groups(self.tier)

    def below(self, u: int, v: int) -> int:
        return self.table[self.tier[u]][self.tier[v]]

    def _make_variables(
        self, problem: Problem, arcs: set[tuple[int, int]], start: Witness | None
    ) -> None:
        model, tier = self._model, self.tier
        count = len(set(tier))
        after = successors(count, sorted(arcs))
        self._order = order = vertical_order(problem, tier, after, model.seed, start)
        self.table = table = [[FALSE] * count for _ in range(count)]
        if len(order) < count or any(tier[u] == tier[v] for u, v in problem.edges):
            model.clause()
            return
        reach = [0] * count
        for i in reversed(range(count)):
            a = order[i]
            for b in after[a]:
                reach[a] |= reach[b] | 1 << b
            # Solvers try "true" first, which then describes one consistent order.
            for b in order[i + 1 :]:
                table[a][b] = TRUE if reach[a] >> b & 1 else model.variable()
                table[b][a] = -table[a][b]
        # The transitivity that an arc takes part in is binary, and nearly always needed.
        for a, heads in enumerate(after):
            implied = 0
            for b in heads:
                implied |= reach[b]
            for b in heads:
                if not implied >> b & 1:
                    for c, (from_a, from_b) in enumerate(zip(table[a], table[b])):
                        if from_a != TRUE and from_b != FALSE and c != a:
                            model.clause(-from_b, from_a)

    def triples(self) -> Iterator[tuple[int, int, int]]:
        """The literals "a below b, b below c, c below a" of every triple that could be cyclic."""
        table = self.table
        for a, b, c in combinations(range(0 if self._free_direction else len(table)), 3):
            yield table[a][b], table[b][c], table[c][a]

    def describe(self, height: Sequence[int]) -> list[int]:
        """The literals that hold with these heights, once ties of free vertices are broken.

        Heights may be given for the first few vertices only.
        """
        order = dict.fromkeys(tier for _, tier in sorted(zip(height, self.tier)))
        return [self.table[a][b] for a, b in combinations(order, 2)]

    def read(self, value: Assignment) -> list[int] | None:
        """The height of each vertex; or ``None``, after forbidding the cycles in the solution."""
        table = self.table

        def literal(a: int, b: int) -> int:
            return table[a][b]

        row: list[int] = []
        cycles = [cycle for a in self._order for cycle in insert(row, a, literal, value)]
        for cycle in cycles:
            forbid_cycle(self._model, cycle)
        height = {a: i for i, a in enumerate(row)}
        return None if cycles else [height[a] for a in self.tier]

    def direction(self, value: Assignment) -> Point | None:
        return self._free_direction.read(value) if self._free_direction else None
