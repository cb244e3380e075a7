"""The recorded encodings in CaDiCaL, with transitivity added where a solution lacks it."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import inf
from typing import NamedTuple

from uplanar.runtime.settings import Settings

from ...backends import TRUE, Assignment
from ...backends.base import Terms
from ...backends.sat import Cadical, ConflictBudgetExceeded
from ...ordering.complete import BYTES_PER_TRIPLE
from ..encodings import OpenEncoding, Shape, Start
from ..recording import Recording

# Work is counted in conflicts, so that every run does the same. These take about as long as one:
_VARIABLES_READ, _TRIPLES_ADDED = 200, 20
_PER_ROUND = 5
_MOST_TRIPLES = 1_000_000  # beyond that they slow each conflict by more than they save
_MOST_SHARED = 300_000.0  # clauses, roughly: a second or two
_FOR_START = 2_000  # conflicts; a start that is right needs next to none


class Drawn(NamedTuple):
    value: Assignment
    shapes: list[Shape]


class LazySolver:
    def __init__(
        self, recording: Recording, encodings: Sequence[OpenEncoding], settings: Settings
    ) -> None:
        self.recording, self.encodings = recording, encodings
        self.seed = settings.seed
        self._sat: Cadical | None = None
        self._copied = 0
        self._round = _PER_ROUND + recording.variables // _VARIABLES_READ
        self._room = min(_MOST_TRIPLES, settings.memory_limit * 1e6 / BYTES_PER_TRIPLE / 4)

    @property
    def sat(self) -> Cadical:
        """With all that has been recorded so far. It is made on first use."""
        self._sat = self._sat or Cadical(self.seed, steady=True)
        self._copied = self.recording.replay(self._sat, self._copied)
        return self._sat

    @property
    def work(self) -> int:
        return self._sat.conflicts + self._sat.rounds * self._round if self._sat else 0

    def conflicts_for(self, rounds: int) -> int:
        """The work of so many rounds without a conflict."""
        return rounds * self._round

    def start_near(self, starts: Sequence[Start | None]) -> None:
        """CaDiCaL tries first the values that it has had last."""
        suggested = (e.suggest(start) for e, start in zip(self.encodings, starts) if start)
        if literals := [lit for own in suggested for lit in own if abs(lit) != TRUE]:
            with suppress(ConflictBudgetExceeded):
                self.solve(list(dict.fromkeys(literals)), _FOR_START + self.conflicts_for(50))

    def share(self, sums: Iterable[tuple[Terms, float, float]]) -> None:
        """Add those that take few clauses. Each is its weighted literals, with low and high."""
        sat, room = self.sat, _MOST_SHARED
        for terms, low, high in sums:
            flipped = [(abs(weight), lit if weight > 0 else -lit) for weight, lit in terms]
            shift = sum(weight for weight, _ in terms if weight < 0)
            most, low, high = sum(weight for weight, _ in flipped), low - shift, high - shift
            limits = [(flipped, high)]
            if low > 1:
                limits.append(([(weight, -literal) for weight, literal in flipped], most - low))
            elif low > 0:
                sat.clause(*(literal for _, literal in flipped))
            for own, limit in limits:
                # A tree of partial sums pairs up the values that its two halves can have.
                if limit < most and (size := most * max(limit, 0)) <= room:
                    room -= size
                    sat.row(own, high=limit)

    def solve(self, literals: Sequence[int], work: float = inf) -> Drawn | list[int]:
        """A drawing with these literals, or some of them that no drawing has together.

        Raises ``ConflictBudgetExceeded`` once the work is done.
        """
        end = self.work + work
        while isinstance(found := self.sat.assuming(literals, end - self.work), Assignment):
            if drawn := self.read(found):
                return drawn
        return found

    def read(self, value: Assignment) -> Drawn | None:
        """``None`` after recording what forbids this solution."""
        shapes = [shape for each in self.encodings if (shape := each.read(value)) is not None]
        if len(shapes) == len(self.encodings):
            return Drawn(value, shapes)
        # Once the search has taken as long as adding every triple would, it gets them.
        self.tighten(self.work * _TRIPLES_ADDED)
        return None

    def tighten(self, triples: float) -> None:
        """Add them all, for the encodings that have no more than these."""
        for encoding in self.encodings:
            if 0 < encoding.triples <= min(triples, self._room):
                encoding.tighten()
