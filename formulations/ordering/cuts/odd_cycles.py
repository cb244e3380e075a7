"""The rule of passing, as odd-cycle inequalities.

Each passing says that some literals "e is left of f" are equal, unless the heights let f miss the
vertex. If a chain of them leads from a literal to its negation, then one of them must miss. That
row has only vertical variables, so most horizontal ones never enter the linear program. A round
takes time linear in the passings that take place, for each cut.
"""

from collections import defaultdict
from random import Random

import numpy as np

from ...backends import FALSE, TRUE
from ...backends.branching import BranchAndCut, truth
from ...linear.rows import integers

_CUTS_PER_ROUND = 40  # more of them are mostly of the same few cycles


class Passings:
    def __init__(self, model: BranchAndCut) -> None:
        self._model, self._random = model, Random(model.seed)
        self._sides: list[list[int]] = []
        self._unless: list[tuple[int, int]] = []
        self._table = integers([]).reshape(0, 2)
        # By variable, the passings that take place, and whether the variable is positive there.
        self._at: dict[int, list[tuple[int, bool]]] = {}

    def add(self, sides: list[int], first: int, second: int) -> None:
        """The sides are all equal if the other two literals hold."""
        if len(sides) > 1:
            self._model.rows += len(sides) - 1
            self._sides.append(sides)
            self._unless.append((-first, -second))

    def hold(self) -> bool:
        """Make them hold in the model's target, by changing only variables that the linear program
        leaves free; or else add rows that cut the target off.
        """
        model = self._model
        if len(self._table) < len(self._unless):
            self._table = integers(self._unless)
        self._at = defaultdict(list)
        for passing in np.flatnonzero(truth(model.target, self._table).sum(axis=1) == 0).tolist():
            for side in self._sides[passing]:
                self._at[abs(side)].append((passing, side > 0))
        value = (model.target == 1).tolist()
        bound = {TRUE, *model.bound_variables.tolist()}
        colour, clashes = self._coloured(value, bound)
        if not clashes:
            model.target[list(colour)] = list(colour.values())
            return True
        starts = self._random.sample(clashes, min(len(clashes), _CUTS_PER_ROUND))
        for cut in dict.fromkeys(self._cut(v, value, bound) for v in starts):
            model.clause(*cut)
        return False

    def _coloured(self, value: list[bool], bound: set[int]) -> tuple[dict[int, bool], list[int]]:
        """Values for the variables by breadth-first search, and those where that fails."""
        colour: dict[int, bool] = {}
        clashes: dict[int, None] = {}
        seen: set[int] = set()
        for root in sorted(self._at, key=lambda v: v not in bound):
            if root in colour:
                continue
            colour[root], reached = value[root], [root]
            for v in reached:
                for passing, positive in self._at[v]:
                    if passing in seen:
                        continue
                    seen.add(passing)
                    holds = colour[v] == positive
                    for side in self._sides[passing]:
                        other, wanted = abs(side), holds == (side > 0)
                        if other not in colour:
                            colour[other] = wanted
                            reached.append(other)
                        if wanted != (value if other in bound else colour)[other]:
                            clashes[other] = None
            if root not in bound and 2 * sum(colour[v] != value[v] for v in reached) > len(reached):
                colour.update((v, not colour[v]) for v in reached)
        return colour, list(clashes)

    def _cut(self, v: int, value: list[bool], bound: set[int]) -> tuple[int, ...]:
        """From the nearest odd cycle, or a shortest chain to a variable that disagrees."""
        start = v if value[v] else -v
        parent: dict[int, tuple[int, int] | None] = {start: None}
        seen: set[tuple[int, bool]] = set()

        def chain(literal: int) -> set[tuple[int, int]]:
            steps = set()
            while step := parent[literal]:
                steps.add((literal, step[1]))
                literal = step[0]
            return steps

        def clause(steps: set[tuple[int, int]], *more: int) -> tuple[int, ...]:
            misses = {literal for _, passing in steps for literal in self._unless[passing]}
            return tuple(sorted(misses.union(more) - {FALSE}))

        reached = [start]
        for literal in reached:
            for passing, positive in self._at[abs(literal)]:
                holds = (literal > 0) == positive
                if (passing, holds) in seen:
                    continue
                seen.add((passing, holds))
                for side in self._sides[passing]:
                    if (implied := side if holds else -side) in parent:
                        continue
                    parent[implied] = literal, passing
                    reached.append(implied)
                    if -implied in parent:
                        return clause(chain(implied) ^ chain(-implied))
                    if v in bound and abs(side) in bound and value[abs(side)] != (implied > 0):
                        return clause(chain(implied), -start, implied)
        raise AssertionError("every clash has a cause")
