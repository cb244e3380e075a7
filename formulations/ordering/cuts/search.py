"""Solving the ordering encoding by branch-and-cut, with no other solver and no other method.

There is one model and one linear program. The rows on edges that share a vertex come first: they
are few, and most infeasible instances fail there. Their solution is rounded to values for all the
other variables, and then every row counts.
"""

from contextlib import suppress
from dataclasses import replace
from itertools import chain, combinations

from uplanar.graph.traversal import least_first, successors
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

from ...backends import TRUE, Assignment
from ...backends.branching import AllowanceSpent, BranchAndCut
from ..rules import Encoding
from ..size import check_size
from ..vertical import tiers
from .odd_cycles import Passings
from .parity import add_parity_rows
from .rays import Rays
from .rings import VERTICAL_RANK, RingLiterals
from .triples import keep_transitive
from .turning import Turning

_CONFLICTS_PER_RELAXATION = 10  # CaDiCaL has about so many in the time of one linear program
_PATIENCE = 5  # rounds of odd cycles, which mostly suffice, before the dearer cuts from rays
_MOST_RAY_BYTES = 120e6  # enough for 200 vertices and edges, where such a cut takes about a second


class _LinearEncoding(Encoding):
    def __init__(self, model: BranchAndCut, problem: Problem, start: Witness | None) -> None:
        self.passings = Passings(model)
        super().__init__(model, problem, start)

    def passing(self, own: list[int], f: int, first: int, second: int) -> None:
        sides = list(dict.fromkeys([self.horizontal.left(e, f) for e in own]))
        self.passings.add(sides, first, second)

    def long_faces(self) -> None:
        """``turning`` has the equation of every face."""


class CuttingSearch:
    def __init__(self, problem: Problem, settings: Settings, start: Witness | None = None) -> None:
        # The passings take about the room that their clauses take in CaDiCaL.
        check_size(problem, replace(settings, backend="sat", threads=1))
        self._problem = problem
        self._model = model = BranchAndCut(settings.seed + settings.variant)
        self._encoding = encoding = _LinearEncoding(model, problem, start)
        model.rank(chain.from_iterable(encoding.vertical.table), VERTICAL_RANK)
        self._waiting = [model.take_rows()]
        self._graphs: list[tuple[RingLiterals, Turning]] = []
        self._rays: list[Rays] = []
        self._failures = 0  # of whole points to keep the rule of passing
        if model.contradicted:
            return
        # With every height known the passings are equations, and leave these rows nothing to add.
        if not problem.any_direction and any(max(row) > TRUE for row in encoding.vertical.table):
            for edges in problem.edges_by_graph():
                rings = RingLiterals(model, encoding, edges)
                add_parity_rows(rings)
                self._graphs.append((rings, Turning(rings)))
        encoding.break_mirror_symmetry()
        model.pools.append(model.take_rows())
        model.aim([])

    def go_on(self, conflicts: float) -> Outcome | None:
        """``None`` if as much work as so many conflicts has not decided."""
        self._model.allowance = conflicts / _CONFLICTS_PER_RELAXATION
        with suppress(AllowanceSpent):
            if self._waiting:
                self._solve_rings()
            return self._witness() or impossible()
        return None

    def _solve_rings(self) -> None:
        model = self._model
        while (value := model.solve()) is not None:
            if not sum(turning.separate(value) for _, turning in self._graphs):
                if self._graphs and len(set(self._problem.y.values())) < 2:
                    self._round(value)
                break
        for rings, _ in self._graphs:
            rings.tie(fixed_only=False)
        model.pools.append(model.take_rows())
        model.pools += self._waiting
        self._waiting = []
        if not self._problem.any_direction:
            keep_transitive(model, self._encoding.vertical.table)

    def _round(self, value: Assignment) -> None:
        """Aim at a drawing that has the solution's rings. The rows then say whether it will do."""
        vertical, horizontal = self._encoding.vertical, self._encoding.horizontal
        witnesses = [turning.rounded(value) for _, turning in self._graphs]
        if not all(witnesses):
            return
        keys = dict(zip(vertical.tier, map(sum, zip(*(w.height for w in witnesses if w)))))
        after = successors(len(keys), sorted(tiers(self._problem)[1]))
        order = least_first(after, [keys[a] for a in range(len(keys))])
        literals = [vertical.table[a][b] for a, b in combinations(order, 2)]
        place = {a: i for i, a in enumerate(order)}
        for (rings, _), at, witness in zip(self._graphs, horizontal.at, witnesses):
            assert witness
            spans = []
            for name in witness.orders[0]:
                item = rings.edges[name] if name >= 0 else at[~name][0]
                ends = rings.graph.edges[name] if name >= 0 else (~name, ~name)
                spans.append((item, *sorted(place[vertical.tier[v]] for v in ends)))
            for (e, e_low, e_high), (f, f_low, f_high) in combinations(spans, 2):
                if e_low <= f_high and f_low <= e_high and e_low != f_high and f_low != e_high:
                    literals.append(horizontal.left(e, f))
        self._model.aim(literals)

    def _separate_rays(self) -> None:
        vertical, value = self._encoding.vertical, self._model.assignment()
        if not self._rays:
            fitting = (rings for rings, _ in self._graphs if Rays.size(rings) <= _MOST_RAY_BYTES)
            self._rays = [Rays(rings, vertical) for rings in fitting]
        if self._rays and (height := vertical.read(value)) is not None:
            for rays in self._rays:
                rays.separate(value, height, set(self._model.bound_variables.tolist()))

    def _witness(self) -> Witness | None:
        model, encoding = self._model, self._encoding
        while model.solve() is not None:
            if not encoding.passings.hold():
                self._failures += 1
                if self._failures >= _PATIENCE:
                    self._separate_rays()
            elif model.accepts_target() and (witness := encoding.read(model.assignment())):
                return witness
        return None
