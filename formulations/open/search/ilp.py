"""HiGHS as the master, for a problem that was written in PuLP."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from math import ceil, floor, fsum, inf, isfinite

import numpy as np

from uplanar.runtime.settings import Settings

from ...backends import TRUE, Assignment
from ...backends.base import Terms
from ...linear.mixed import MixedProgram
from ...linear.program import TOLERANCE
from ...linear.rows import Integers, Reals
from ...linear.triples import violated_triples
from ..encodings import OpenEncoding
from ..messages import Cost, IlpSnapshot, Incumbent, LinearRow
from .benders import Ending, Master, Proposal

_CUTS_AT_A_TIME = 1_000  # so that the relaxation is solved again in few steps


class IlpMaster(Master):
    patience = 300  # the clauses have so weak a relaxation that cores are the better way for long

    def __init__(self, snapshot: IlpSnapshot, settings: Settings) -> None:
        super().__init__()
        self._snapshot, self._program = snapshot, MixedProgram(settings.seed)
        self._columns, self._count = dict(snapshot.columns), len(snapshot.ranges)
        self._added = self._count  # the columns that the program has
        self._rows: list[LinearRow] = list(snapshot.rows)  # that it has yet to be given
        self._tables: list[Integers] = []
        # The tolerances are absolute, so costs that are all tiny or all huge are brought near 1.
        weights = [abs(weight) for weight in snapshot.costs.values() if weight]
        self._unit = 2.0 ** round(np.log2(min(weights))) if weights else 1.0
        self._unit = max(self._unit, max(weights, default=0) / 2**40)
        self._whole_costs = snapshot.offset == int(snapshot.offset) and all(
            w == int(w) and snapshot.ranges[i][2] for i, w in snapshot.costs.items()
        )
        self.prices = {v: abs(snapshot.costs.get(i, 0)) for v, i in snapshot.columns.items()}
        costs = snapshot.costs.items()
        cheapest = [w * snapshot.ranges[i][w < 0] for i, w in costs if w]
        self.least = self._total(cheapest) if all(map(isfinite, cheapest)) else -inf
        if snapshot.ranges:
            scaled = [snapshot.costs.get(i, 0) / self._unit for i in range(self._count)]
            self._program.add_columns(scaled, *zip(*snapshot.ranges))
        self._clause([TRUE])

    def _column(self, variable: int) -> int:
        if variable not in self._columns:
            self._columns[variable] = self._count
            self._count += 1
        return self._columns[variable]

    def _linear(self, terms: Terms, low: float, high: float) -> LinearRow:
        weights: Counter[int] = Counter()
        for weight, literal in terms:
            weights[self._column(abs(literal))] += weight if literal > 0 else -weight
        shift = sum(weight for weight, literal in terms if literal < 0)
        return weights, low - shift, high - shift

    def _clause(self, literals: Sequence[int]) -> None:
        self._rows.append(self._linear([(1, literal) for literal in literals], 1, inf))

    def _row(self, terms: Terms, low: int, high: int) -> None:
        self._rows.append(self._linear(terms, low, high))

    def users_sums(self) -> Iterator[tuple[Terms, float, float]]:
        ours = {column: v for v, column in self._snapshot.columns.items()}
        for weights, low, high in self._snapshot.rows:
            if all(column in ours and w == int(w) for column, w in weights.items()):
                terms = [(int(w), ours[column]) for column, w in weights.items() if w]
                # What HiGHS would let pass must pass here too.
                yield terms, float(np.ceil(low - TOLERANCE)), float(np.floor(high + TOLERANCE))

    def watch(self, encodings: Sequence[OpenEncoding]) -> None:
        self._tables = [np.array(e.vertical.table, np.int64) for e in encodings if e.vertical]
        for v in range(1, max((int(abs(t).max(initial=0)) for t in self._tables), default=0) + 1):
            self._column(v)

    def _violated(self, point: Reals) -> Iterator[LinearRow]:
        """The triples of heights that a point of the relaxation has in a cycle."""
        for table in self._tables:
            values = point[np.vectorize(self._columns.__getitem__, [np.int64])(abs(table))]
            for a, b, c in violated_triples(
                np.where(table > 0, values, 1 - values), _CUTS_AT_A_TIME
            ):
                cycle = table[a, b], table[b, c], table[c, a]
                yield self._linear([(1, int(literal)) for literal in cycle], 1, 2)

    def _update(self) -> MixedProgram:
        if self._count > self._added:
            self._program.add_columns(np.zeros(self._count - self._added))
        self._program.add_rows(self._rows)
        self._added, self._rows = self._count, []
        return self._program

    def search(
        self,
        seconds: float,
        start: Incumbent | None,
        hear: Callable[[Proposal], bool] | None,
        hear_bound: Callable[[Cost], None],
    ) -> Ending:
        hint = None
        if start:
            hint = dict(enumerate(start.columns))
            hint |= {column: start.value[v] for v, column in self._columns.items()}
        self.proposal = None

        def heard(values: Reals) -> bool:
            self.proposal = self._proposal(values)
            return bool(hear and hear(self.proposal))

        def heard_bound(bound: float) -> None:
            if hear:
                safe = self._unit * (bound - TOLERANCE * (1 + abs(bound)))
                offset = self._snapshot.offset
                hear_bound(int(offset) + ceil(safe) if self._whole_costs else offset + safe)

        return self._update().solve(seconds, hint, self._violated, heard, heard_bound)

    def completed(self, value: Assignment, seconds: float) -> Proposal | None:
        program, ranges = self._update(), self._snapshot.ranges
        for v in self._snapshot.linking:
            low, high, _ = ranges[self._columns[v]]
            if not low <= value[v] <= high:
                return None
            program.set_bounds(self._columns[v], value[v], value[v])
        ending = program.solve(seconds)
        found = ending in ("optimal", "stopped") and program.values is not None
        return self._proposal(program.values) if found else None  # type: ignore[arg-type]

    def _total(self, parts: Sequence[float]) -> Cost:
        parts = [self._snapshot.offset, *parts]
        return sum(map(floor, parts)) if self._whole_costs else fsum(parts)

    def _proposal(self, point: Reals) -> Proposal:
        snapshot, values = self._snapshot, point.tolist()
        columns = [round(x) if whole else x for x, (_, _, whole) in zip(values, snapshot.ranges)]
        cost = self._total([w * columns[column] for column, w in snapshot.costs.items()])
        return Proposal(
            cost, columns, Assignment(v for v, i in self._columns.items() if values[i] < 0.5)
        )
