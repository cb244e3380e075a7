"""The rule of passing, as odd-cycle inequalities.

Each passing says that some literals "e is left of f" are equal, unless the heights let f miss the
vertex. If a chain of them leads from a literal to its negation, then one of them must miss. That
row has only vertical variables, so most horizontal ones never enter the linear program. A round
takes time linear in the passings that take place, for each cut.
"""

from collections import defaultdict
from collections.abc import Iterable
from random import Random

import numpy as np

from ...backends import FALSE, TRUE
from ...backends.branching import BranchAndCut, truth
from ...linear.rows import integers

_CUTS_PER_ROUND = 40  # more of them are mostly of the same few cycles

Tree = dict[int, tuple[int, int] | None]  # whence each was reached, and by which passing


class Passings:
    def __init__(self, model: BranchAndCut) -> None:
        self._model, self._random = model, Random(model.seed)
        self._sides: list[list[int]] = []
        self._unless: list[tuple[int, int]] = []
        self._ties: set[frozenset[int]] = set()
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
        colour: dict[int, bool] = {}
        odd: list[int] = []
        holding = True
        for root in sorted(self._at, key=lambda v: v not in bound):
            if root in colour:
                continue
            tree, clashes = self._spread(root, value[root], colour)
            odd += clashes
            if root not in bound:
                if 2 * sum(colour[v] != value[v] for v in tree) > len(tree):
                    colour.update((v, not colour[v]) for v in tree)
            elif any(colour[v] != value[v] for v in tree if v in bound):
                holding = False
                self._tie(tree, colour, bound)
        starts = self._random.sample(odd, min(len(odd), _CUTS_PER_ROUND))
        for cut in dict.fromkeys(map(self._odd_cycle, starts)):
            model.clause(*cut)
        if holding and not odd:
            model.target[list(colour)] = list(colour.values())
        return holding and not odd

    def _spread(self, root: int, value: bool, colour: dict[int, bool]) -> tuple[Tree, list[int]]:
        """Give values to a component, breadth first. Also returns the variables that need both."""
        colour[root] = value
        tree: Tree = {root: None}
        clashes: dict[int, None] = {}
        seen: set[int] = set()
        for v in (reached := [root]):
            for passing, positive in self._at[v]:
                if passing in seen:
                    continue
                seen.add(passing)
                holds = colour[v] == positive
                for side in self._sides[passing]:
                    other, wanted = abs(side), holds == (side > 0)
                    if other not in tree:
                        colour[other], tree[other] = wanted, (v, passing)
                        reached.append(other)
                    elif colour[other] != wanted:
                        clashes[other] = None
        return tree, list(clashes)

    def _tie(self, tree: Tree, colour: dict[int, bool], bound: set[int]) -> None:
        """Make each variable of the linear program equal to the next one toward the root."""
        for v in tree:
            passings, other = [], v
            while v in bound and (step := tree[other]):
                other, passing = step
                passings.append(passing)
                if other in bound:
                    a, b = (w if colour[w] else -w for w in (v, other))
                    misses = self._misses(passings)
                    for cut in ((-a, b, *misses), (a, -b, *misses)):
                        if (key := frozenset(cut)) not in self._ties:
                            self._ties.add(key)
                            self._model.clause(*cut)
                    break

    def _misses(self, passings: Iterable[int]) -> tuple[int, ...]:
        return tuple(sorted({each for i in passings for each in self._unless[i]} - {FALSE}))

    def _odd_cycle(self, start: int) -> tuple[int, ...]:
        """The clause of the one nearest to a variable. This search is over literals."""
        tree: Tree = {start: None}
        seen: set[tuple[int, bool]] = set()

        def chain(literal: int) -> set[tuple[int, int]]:
            steps = set()
            while step := tree[literal]:
                steps.add((literal, step[1]))
                literal = step[0]
            return steps

        for literal in (reached := [start]):
            for passing, positive in self._at[abs(literal)]:
                holds = (literal > 0) == positive
                if (passing, holds) in seen:
                    continue
                seen.add((passing, holds))
                for side in self._sides[passing]:
                    if (implied := side if holds else -side) not in tree:
                        tree[implied] = literal, passing
                        reached.append(implied)
                        if -implied in tree:
                            return self._misses(i for _, i in chain(implied) ^ chain(-implied))
        raise AssertionError("the component has an odd cycle")
