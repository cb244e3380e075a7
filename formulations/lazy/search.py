"""The rounds of the lazy ordering encoding: repair the values, draw them, and add what is missing.

Every clause is one that the whole encoding implies, so a refutation is a ``no``. A sweep without a
fault is a drawing. Each other sweep adds a clause, so the search is complete. It takes exponential
time at worst, but with many fixed heights it mostly ends with about ten variables for each edge.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.traversal import acyclic
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, Witness, impossible
from uplanar.runtime import accounting
from uplanar.runtime.limits import LimitReached, OutOfMemory
from uplanar.runtime.settings import Settings

from ..backends import Backend
from ..backends.base import Terms
from ..backends.memory import admit
from ..ordering.rotations import keep_rotation
from .kernel import GuessSweep, HeightVariables, RepairingSolver, SideVariables, TierHeights
from .sequence import VertexSequence

_STEPS_PER_SECOND = 2.5e7
_STEPS_AT_A_TIME = 10**7  # between two looks at the clock and the memory
_BYTES_PER_NUMBER = 12  # 8, and half as much again since an array is copied when it grows
# Above a fault the drawing is partly wrong, and further faults give clauses of less use. So a sweep
# stops after one for so many vertices, which is when adding them has cost about as much as it has.
_VERTICES_PER_FAULT = 20
_FEWEST_FAULTS = 50


def attempt(problem: Problem, work: float, settings: Settings) -> Outcome | None:
    """This search alone. ``None`` if the work or the memory runs out."""
    try:
        return LazySearch(problem, settings).go_on(work)
    except LimitReached as reached:
        if reached.args[0] != "memory" or isinstance(reached, OutOfMemory):
            raise
        return None


class LazySearch:
    """For one graph, with any constraints but a free direction."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._problem, self._settings = problem, settings
        self._model: _LazyModel | None = None

    def go_on(self, work: float) -> Outcome | None:
        """``None`` if the work, in seconds of a typical processor, runs out."""
        if self._model is None:
            sequence = VertexSequence(self._problem)
            if not _can_rise(sequence):
                return impossible()
            self._model = _LazyModel(self._problem, sequence, self._settings)
        model, self._model = self._model, None  # so that a limit frees it
        outcome = model.search(work * _STEPS_PER_SECOND)
        self._model = model
        return outcome

    def suspects(self) -> list[tuple[int, int]]:
        """Pairs of edges that were on the wrong sides of each other in the last drawing."""
        crossed = self._model.sweep.crossed() if self._model else []
        return [(e, f) for e, f in crossed if max(e, f) < len(self._problem.edges)]


def _can_rise(sequence: VertexSequence) -> bool:
    tier = sequence.tier
    arcs = [(tier[u], tier[v]) for (u, v), d in zip(sequence.edges, sequence.directed) if d]
    arcs = [(a, b) for a, b in arcs if a != b] + [(a - 1, a) for a in range(1, sequence.levels)]
    return not sequence.flat and acyclic(max(tier) + 1, arcs)


class _LazyModel:
    def __init__(self, problem: Problem, sequence: VertexSequence, settings: Settings) -> None:
        self._problem, self._sequence, self._settings = problem, sequence, settings
        self._solver = solver = RepairingSolver()
        edges, check = sequence.edges, settings.deadline.check
        self._tiers = TierHeights(edges, sequence.directed, sequence.tier, sequence.levels, check)
        self._heights = heights = HeightVariables(solver, self._tiers)
        self._sides = sides = SideVariables(heights, sequence.pins)
        self.sweep = GuessSweep(
            sides, sequence.rows, sequence.across, settings.seed + settings.variant
        )
        self._rounds, self._meter = 0, accounting.ModelMeter()
        for (u, v), directed in zip(edges[: len(problem.edges)], sequence.directed):
            if directed and max(u, v) >= len(problem.y):
                solver.require([heights.below(u, v)])
        for e, f in sequence.left_pairs(settings.deadline):
            solver.require([sides.left(e, f, True)])
        self._keep_rotations()

    def _keep_rotations(self) -> None:
        problem, number, model = self._problem, self._sequence.number, _SignedClauses(self._solver)

        def left(e: int, f: int) -> int:
            return _signed(self._sides.left(e, f, True))

        for v, neighbours in problem.rotation.items():
            rises = (_signed(self._heights.below(number[v], number[w])) for w in neighbours)
            ring = problem.edges_to(v, neighbours)
            keep_rotation(model, dict(zip(ring, rises)), left)
            if model.contradicted:  # said with a variable, so that the core names the vertex
                model.clause(left(ring[0], ring[1]))
                model.clause(left(ring[1], ring[0]))
            self._check_limits()

    def search(self, steps: float) -> Outcome | None:
        solver = self._solver
        faults = max(self._problem.n // _VERTICES_PER_FAULT, _FEWEST_FAULTS)
        end = solver.work() + steps
        outcome: Outcome | None = None
        while outcome is None and solver.work() < end:
            limit = int(min(end + 1, solver.work() + _STEPS_AT_A_TIME))
            if solver.repair(limit) and self._heights.agree():
                self._rounds += 1
                self._heights.soften()
                if self.sweep.run(faults, solver.work() + _STEPS_AT_A_TIME) == 0:
                    outcome = self._witness()
            elif solver.refuted():
                outcome = self._refusal()
            self._check_limits()
        return outcome

    def _check_limits(self) -> None:
        if accounting.wanted():
            self._meter.update("lazy", self._solver.counts() | {"rounds": self._rounds})
        self._settings.deadline.check()
        numbers = self._solver.numbers() + self._heights.numbers() + self._sides.numbers()
        admit(numbers * _BYTES_PER_NUMBER, {"sat": 1}, "sat", replace(self._settings, backend=None))

    def _witness(self) -> Witness | None:
        """The last drawing; or ``None``, after forbidding the outer faces in it that are wrong."""
        witness = self._sequence.witness(self._tiers.heights(), self.sweep.order())
        if not self._problem.outer_face:
            return witness
        embedding = Embedding.prescribed(self._problem)
        place = {e: i for i, e in enumerate(witness.orders[0])}
        faces = map(embedding.face, outer_angles(self._problem))
        right = [self._is_outer(embedding, face, witness.height, place) for face in faces]
        return witness if all(right) else None

    def _is_outer(
        self, embedding: Embedding, face: list[int], height: list[int], place: dict[int, int]
    ) -> bool:
        """A face is the outer one if it lies underneath its lowest vertex."""
        number, around = self._sequence.number, [embedding.origin[angle] for angle in face]
        v = min(around, key=height.__getitem__)
        angles = [(a >> 1, embedding.next[a] >> 1) for a, w in zip(face, around) if w == v]
        if any(place[f] <= place[e] for e, f in angles):
            return True
        lower = [self._heights.below(number[u], number[v]) for u in around]
        self._solver.require(lower + [self._sides.left(f, e, False) for e, f in angles])
        return False

    def _refusal(self) -> Refusal:
        """It names a part that has no drawing by itself, but for its outer face."""
        problem, sequence, core = self._problem, self._sequence, self._solver.core()
        edges = set(self._sides.edges_of(core))
        own = {v for e in edges for v in sequence.edges[e] if v < problem.n}
        free = [sequence.vertices[v] for v in self._heights.vertices_of(core)]
        vertices = {sequence.vertices[v] for v in own}.union(free)
        # The clauses of a rotation may speak of nothing but the heights of its neighbours.
        near = vertices.union(problem.other(e, v) for v in free for e in problem.incident[v])
        edges.update(*(problem.incident[v] for v in near if v in problem.rotation))
        edges = {e for e in edges if e < len(problem.edges)}
        vertices.update(*(problem.edges[e] for e in edges))
        edges.update(*(_paths_to_levels(problem, vertices, end) for end in (0, 1)))
        ends = [problem.edges[e] for e in sorted(edges)]
        return replace(impossible(), vertices=sorted(vertices.union(*ends)), edges=ends)


def _paths_to_levels(problem: Problem, vertices: Iterable[int], end: int) -> set[int]:
    """The directed edges that keep these vertices below (0) or above (1) others."""
    reached = [v for v in vertices if v not in problem.y]
    met, edges = set(reached), set()
    for v in reached:
        for e in problem.incident[v]:
            if problem.directed[e] and problem.edges[e][end] == v:
                edges.add(e)
                if (w := problem.edges[e][1 - end]) not in met and w not in problem.y:
                    met.add(w)
                    reached.append(w)
    return edges


def _signed(literal: int) -> int:
    return -(literal // 2 + 1) if literal & 1 else literal // 2 + 1


class _SignedClauses(Backend):
    """Takes clauses for the kernel's solver as the other encodings write them."""

    def __init__(self, solver: RepairingSolver) -> None:
        super().__init__()
        self._solver = solver

    def variable(self) -> int:
        return _signed(self._solver.variable(False))

    def _clause(self, literals: Sequence[int]) -> None:
        self._solver.require([2 * (abs(literal) - 1) + (literal < 0) for literal in literals])

    def _row(self, terms: Terms, low: int, high: int) -> None:
        raise NotImplementedError

    def _solve(self) -> Iterable[int] | None:
        raise NotImplementedError
