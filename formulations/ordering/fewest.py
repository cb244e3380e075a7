"""The fewest pairs of edges that cross, approached from below (see docs/bounds.md).

Two searches take turns, each in a solver of its own. One uses the slack that a packing of conflicts
leaves to ask for a drawing at the lower bound. The other raises the bound core by core.

An odd number of a conflict's pairs cross oddly, so both first charge for a second crossing in one
as for three: the *stride* is 2. That is sound only while the model allows every pair that crosses
evenly to count as apart. Once it forbids a row, a search may still find a drawing, but starts
again with a stride of 1 to raise the bound.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from math import inf
from time import process_time

from uplanar.model.packed import PackedConflicts, Pair
from uplanar.model.problem import Problem
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import serving

from ..backends import TRUE, Assignment
from ..backends.memory import CLAUSES, admit
from ..backends.sat import Cadical, ConflictBudgetExceeded
from ..maxsat import Cores
from .crossings import Crossings
from .size import estimate
from .transitivity import forbid_cycle

_LARGER = 8  # both models together, than the one that only decides
_EAGER_VERTICES = 70  # with more, the transitivity of heights is added on demand
_TURN = 2_000  # conflicts of the solver
_MOST_SLACK = 2.5  # crossings; with more, a packing rules out too little
_STEPS = 30  # into which the slack is divided


def solve(
    problem: Problem,
    copies: Sequence[int],
    packed: PackedConflicts,
    least: int,
    most: float,
    settings: Settings,
) -> None:
    """Reports each higher lower bound, and each ``Wiring`` that costs less than ``most``.

    An edge counts as often as it has ``copies``. No drawing is known to do better than ``least``.
    """
    admit(_LARGER * estimate(problem, settings.memory_limit * 1e6), CLAUSES, "sat", settings)
    search = _CrossingProver(problem, copies, packed, least, most, settings.seed)
    used = {search.by_slack(): 0.0, search.by_cores(): 0.3}
    while search.least < search.most:
        turn, begun = min(used, key=used.__getitem__), process_time()
        share = next(turn, None)
        used[turn] += (process_time() - begun) / share if share else inf


class _CrossingProver:
    """Each search yields now and then, with how large a share of the time it deserves."""

    def __init__(
        self,
        problem: Problem,
        copies: Sequence[int],
        packed: PackedConflicts,
        least: int,
        most: float,
        seed: int,
    ) -> None:
        self._problem, self._copies, self._packed, self._seed = problem, copies, packed, seed
        self.least: float = least
        self.most = most

    def by_cores(self) -> Iterator[float]:
        for stride in (2, 1) if self._packed.conflicts else (1,):
            model, encoding = self._encode()
            while self.most == inf:
                if (value := model.solve()) is None:
                    self.least = inf
                    return
                self._read(encoding, value)
            cores = Cores(model, self._weights(encoding, 1))
            for _, pairs in sorted(self._packed.conflicts, key=lambda c: -c[0] / len(c[1])):
                if core := _may_cross(encoding, pairs):
                    cores.take(core, stride)
            cores.count()
            while stride == 1 or not encoding.forbids_rows or cores.least <= self.least:
                self._raise(cores.least)
                yield 1
                with suppress(ConflictBudgetExceeded):
                    if found := cores.step(_TURN):
                        self._read(encoding, found)

    def by_slack(self) -> Iterator[float]:
        packed, stride = self._packed, 2
        while packed.conflicts:
            goal = int(self.least)
            slack = goal * packed.scale - packed.total()
            if slack > _MOST_SLACK * packed.scale:
                return
            model, encoding = self._encode()
            self._limit(model, encoding, slack, stride)
            while self.least == goal:
                with suppress(ConflictBudgetExceeded):
                    if isinstance(value := model.assuming([], _TURN), Assignment):
                        if crossed := self._read(encoding, value):
                            # Rounding has let a drawing through that may cost more than the goal.
                            model.clause(*(encoding.apart[pair] for pair in crossed))
                    # With less slack than a crossing, no pair can afford to cross evenly.
                    elif stride == 1 or not encoding.forbids_rows or slack < packed.scale:
                        self._raise(goal + 1)
                    else:
                        stride = 1
                        break
                yield 3 if slack < 1.1 * packed.scale else 0.5

    def _limit(self, model: Cadical, encoding: Crossings, slack: int, stride: int) -> None:
        """A drawing costs the packing's total, plus a conflict's share for each crossing in it
        after the first, plus what the shares leave of each crossing's weight.
        """
        scale, step = self._packed.scale, max(slack, self._packed.scale // 50) // _STEPS + 1
        rest = self._weights(encoding, scale)
        terms = []
        for share, pairs in self._packed.conflicts:
            core = _may_cross(encoding, pairs)
            for literal in core:
                rest[literal] -= share
            if stride * share >= step:
                crossing = [-literal for literal in core]
                model.clause(*crossing)
                if len(core) > 1:
                    terms.append((stride * share // step, model.counter(crossing, 1)[1]))
        terms += ((left // step, -literal) for literal, left in rest.items() if left >= step)
        model.at_most(terms, slack // step)

    def _encode(self) -> tuple[Cadical, Crossings]:
        model = Cadical(self._seed, steady=False)
        encoding = Crossings(model, self._problem, self._packed.assumed)
        if not model.contradicted:
            encoding.break_mirror_symmetry()
            if self._problem.n <= _EAGER_VERTICES:
                for cycle in encoding.vertical.triples():
                    forbid_cycle(model, cycle)
        return model, encoding

    def _weights(self, encoding: Crossings, scale: int) -> dict[int, int]:
        return {lit: scale * self._weight(p) for p, lit in encoding.apart.items() if lit != TRUE}

    def _weight(self, pair: Pair) -> int:
        return self._copies[pair[0]] * self._copies[pair[1]]

    def _raise(self, bound: float) -> None:
        if (bound := min(bound, self.most)) > self.least:
            self.least = bound
            serving.report(int(bound))

    def _read(self, encoding: Crossings, value: Assignment) -> set[Pair]:
        """The pairs that cross in the solution; none if it was no drawing and is now forbidden."""
        if (wiring := encoding.read(value)) is None:
            return set()
        crossed = {(min(event), max(event)) for event in wiring.events} & encoding.apart.keys()
        if (cost := sum(map(self._weight, crossed))) < self.most:
            self.most = cost
            serving.report(wiring)
        return crossed


def _may_cross(encoding: Crossings, pairs: Sequence[Pair]) -> list[int]:
    """The literals "they stay apart" of those of the pairs for which that is open."""
    return [literal for pair in pairs if (literal := encoding.apart.get(pair, TRUE)) != TRUE]
