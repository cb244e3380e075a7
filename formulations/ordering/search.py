"""Solving the ordering encoding, with transitivity added where a solution lacks it."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, pairwise
from math import inf
from typing import Protocol

from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

from .. import backends
from ..backends.rationing import Ration, RationSpent
from .rules import Encoding
from .size import check_size
from .transitivity import forbid_cycle

# A solver that starts afresh each round does better with all the transitivity of a small graph:
# so many vertices or edges have 34,000 triples.
_EAGER_ITEMS = 60
# Adding so many triples takes about as long as one conflict.
_TRIPLES_PER_CONFLICT = 60
_FIRST_CONFLICTS = 200  # most searches end within these, and then need no triple at all
_PRIMING_CONFLICTS = 100_000  # seconds of CaDiCaL, as one round of CP-SAT on a large model takes
_BYTES_PER_TRIPLE = 400  # its two clauses in CaDiCaL, with their watches
_MOST_TRIPLES = 2_500_000  # a gigabyte


def solve(problem: Problem, settings: Settings) -> Outcome:
    outcome = attempt(problem, inf, settings)
    assert outcome is not None
    return outcome


def attempt(problem: Problem, conflicts: float, settings: Settings) -> Outcome | None:
    """``None`` if the conflicts run out."""
    return begin(problem, settings).go_on(conflicts)


class Resumable(Protocol):
    """One model, which can be searched in turns."""

    def go_on(self, conflicts: float) -> Outcome | None:
        """``None`` if the conflicts run out, or work that takes about as long."""


def begin(problem: Problem, settings: Settings, start: Witness | None = None) -> Resumable:
    """The search that suits the back end. It looks near ``start`` first."""
    if settings.backend != "ilp":
        return ClausalSearch(problem, settings, start)
    from .cuts.search import CuttingSearch  # loads HiGHS

    return CuttingSearch(problem, settings, start)


class ClausalSearch:
    """For a solver that is asked only for whole solutions."""

    def __init__(self, problem: Problem, settings: Settings, start: Witness | None = None) -> None:
        check_size(problem, settings)
        small = max(problem.n, len(problem.edges)) <= _EAGER_ITEMS
        primed = None
        if settings.backend == "cp-sat" and not small:
            from ..backends.primed import PrimedCpSat  # loads OR-Tools

            primed = PrimedCpSat(settings.seed + settings.variant)
        model = primed or backends.create("sat", settings, guided=True)
        self._encoding = encoding = Encoding(model, problem, start)
        self._patience = inf  # conflicts until the left-to-right order gets all its transitivity
        if model.contradicted:
            return
        encoding.break_mirror_symmetry()
        if model.incremental:
            triples = encoding.horizontal.most_triples()
            room = settings.memory_limit * 1e6 / settings.threads / _BYTES_PER_TRIPLE / 2
            if triples <= min(room, _MOST_TRIPLES):
                self._patience = _FIRST_CONFLICTS + triples / _TRIPLES_PER_CONFLICT
        elif primed:
            primed.prime(encoding.read, _PRIMING_CONFLICTS)
        elif small:
            for cycle in set(chain(encoding.vertical.triples(), encoding.horizontal.triples())):
                forbid_cycle(model, cycle)

    def go_on(self, conflicts: float) -> Outcome | None:
        """Without transitivity, a hard search goes on finding solutions that have a cycle, and
        learns little from each. So once it has taken as long as adding every triple, it gets them.
        """
        while conflicts > 0:
            turn = min(conflicts, self._patience)
            ration = Ration(self._encoding.model, turn)
            with suppress(RationSpent):
                return _next_witness(self._encoding, ration) or impossible()
            conflicts -= turn
            self._patience -= turn
            if self._patience <= 0:
                self._patience = inf
                for cycle in self._encoding.horizontal.triples():
                    forbid_cycle(self._encoding.model, cycle)
        return None


def count(problem: Problem) -> int:
    return sum(1 for _ in _embeddings(problem))


def first_embeddings(problem: Problem, limit: int) -> list[Witness]:
    return list(islice(_embeddings(problem), limit))


def _embeddings(problem: Problem) -> Iterator[Witness]:
    """A witness for each upward embedding, by finding and forbidding one after another."""
    check_size(problem, Settings())
    encoding = Encoding(backends.create("sat", Settings(), guided=True), problem)
    while witness := _next_witness(encoding):
        yield witness
        same: list[int] = []
        for graph in range(problem.graphs):
            for v, (down, up) in enumerate(zip(*witness.fans(problem, graph))):
                same += (encoding.rises_from(v, e) for e in up)
                same += (
                    encoding.horizontal.left(*ef) for fan in (down, up) for ef in pairwise(fan)
                )
        encoding.model.clause(*{-literal for literal in same})


def _next_witness(encoding: Encoding, ration: Ration | None = None) -> Witness | None:
    while (value := (ration or encoding.model).solve()) is not None:
        if witness := encoding.read(value):
            return witness
    return None
