"""Giving up literals of the least total weight, by the core-guided method known as OLL.

python-sat's own RC2 has no conflict budget, which keeps the bounds coming within a time limit. Nor
can it take, midway, the clauses that a solution turns out to lack.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from math import inf

from .backends import Assignment
from .backends.sat import Cadical, ConflictBudgetExceeded

_SHRINKING_CONFLICTS = 100


class Cores:
    """A *core* is a set of the literals that cannot all hold. Each one raises ``least``."""

    def __init__(self, model: Cadical, weights: Mapping[int, int]) -> None:
        self.least: float = 0  # infinite if there is no solution at all
        self._model, self._weight = model, Counter(weights)
        self._weaker: dict[int, int] = {}  # from "at most k of a core fail" to the next such limit
        self._uncounted: list[tuple[list[int], int, int]] = []

    def step(self, conflicts: float = inf, lightest: int = 0) -> Assignment | None:
        """Raise the bound, or return a solution that costs just that.

        Literals that weigh less than ``lightest`` are left out, and a solution may cost them too.
        Raises ``ConflictBudgetExceeded`` if a solve takes this many conflicts.
        """
        while True:
            wanted = [literal for literal, weight in self._weight.items() if weight >= lightest]
            if not isinstance(found := self._model.assuming(wanted, conflicts), Assignment):
                break
            # Cores that share nothing are the easiest to find, so counters wait until none is left.
            if not self._uncounted:
                return found
            self.count()
        if found:
            self.take(shrunk(self._model, found))
        else:
            self.least = inf
        return None

    def heaviest_below(self, weight: float) -> int:
        """Among the weights that are left, and 0 if there is none."""
        return max((each for each in self._weight.values() if each < weight), default=0)

    def take(self, core: list[int], stride: int = 1) -> None:
        """Charge for a core. With a ``stride`` of 2, an odd number of its literals fail."""
        price = min(self._weight[literal] for literal in core)
        if price:
            self.least += price
            self._weight.subtract(dict.fromkeys(core, price))
            self._weight = +self._weight
            self._uncounted.append((core, price, stride))

    def count(self) -> None:
        """Also charge for each further literal that fails in the cores taken so far."""
        for core, price, stride in self._uncounted:
            self._model.clause(*(-each for each in core))
            more = self._model.counter([-each for each in sorted(core)])
            at_most = [-literal for literal in more[1::stride]]
            self._weaker.update(pairwise(at_most))
            self._weight.update(dict.fromkeys(at_most[:1], price * stride))
            self._weight.update(
                {self._weaker[each]: price for each in core if each in self._weaker}
            )
        self._uncounted.clear()


def shrunk(model: Cadical, core: list[int]) -> list[int]:
    """The core without the literals that it can easily do without. This uses up ``core``."""
    needed: list[int] = []
    while core:
        literal, found = core.pop(), None
        with suppress(ConflictBudgetExceeded):
            found = model.assuming(needed + core, _SHRINKING_CONFLICTS)
        if isinstance(found, list) and found:
            core = list(filter(set(found).__contains__, core))
        else:
            needed.append(literal)
    return needed


def hitting_set(sets: Sequence[Sequence[int]]) -> list[int]:
    """The fewest numbers that include one from each set."""
    model = Cadical(0, steady=False)
    spared = {item: model.variable() for item in sorted({item for each in sets for item in each})}
    for each in sets:
        model.clause(*(-spared[item] for item in each))
    cores = Cores(model, dict.fromkeys(spared.values(), 1))
    while (value := cores.step()) is None:
        assert cores.least < inf
    return [item for item, literal in spared.items() if not value[literal]]
