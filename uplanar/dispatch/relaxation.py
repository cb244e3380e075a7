"""The method for large graphs with few fixed heights: solve without constraints, then meet them.

1. Without its constraints the graph goes to the table like any other. That ``no`` is final.
2. The drawing's embedding is flipped and reordered to keep the rotations and lists.
3. For that embedding, the strips encoding chooses directions, angles and the outer face anew so
   that the fixed heights can be met. It has linear size for each height.
4. If the graph has no other embedding, that decides it. Otherwise two subgraphs are tried for a
   ``no``: the largest rigid part by the same encoding, and the surroundings of the constraints by
   ``ordering``. A drawing of the surroundings suggests the next embedding.
5. What is still open goes to ``hybrid``.

So a ``no`` always comes from an exact test of the problem itself, or of a part of it with fewer
constraints. Solvers are limited by conflicts, which keeps the result the same on every run.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..graph.embedding import Embedding, unfixed_vertices
from ..graph.plane.cyclic import keeps
from ..graph.plane.flips import Order, OrderConflict, Rings, given_orders, reembedded
from ..graph.subgraphs import Subproblem, constrained, rigid_edges
from ..model.problem import Problem
from ..model.witness import Outcome, Refusal, Witness, impossible
from ..presolve.rigid_orders import refusal_for
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from ..runtime.workers import entries, worker
from .execution import execute, solve_in_general
from .obstructions.nearness import Nearness
from .planning import plan

# By round, where the embedding is known. Each starts afresh, and is so much longer than the last
# that the earlier ones together waste little.
_CONFLICTS = (1_500, 12_000, 100_000, 1_000_000)
# For the local search, after the first of those rounds. It is quick where it succeeds at all.
_SECONDS_PER_EDGE = 1e-3
# Where it is not: the conflicts of each try, the edges of the surroundings, and the fewest edges of
# a graph for which the round is cheaper than the general method.
_ROUNDS = ((300, 40, 0), (1_500, 80, 800), (12_000, 150, 2_000))


def solve(problem: Problem, settings: Settings) -> Outcome:
    prescribed = not unfixed_vertices(problem)
    free = replace(problem, x={}, y={}, drawn={}, incoming={}, outgoing={})
    if not prescribed:
        free = replace(free, rotation={})
    relaxed = execute(plan(free, None, settings.deadline), settings).outcome
    if isinstance(relaxed, LimitReached):
        raise relaxed
    if isinstance(relaxed, Refusal):
        return relaxed
    search = _EmbeddingSearch(problem, relaxed, settings)
    try:
        outcome = search.with_one_embedding() if prescribed else search.with_any_embedding()
    except OrderConflict as conflict:
        return refusal_for(problem, conflict)
    return outcome or solve_in_general(problem, settings)


class _EmbeddingSearch:
    def __init__(self, problem: Problem, relaxed: Witness, settings: Settings) -> None:
        self._problem, self._settings = problem, settings
        self._orders = given_orders(problem)
        self._starts = [relaxed]
        tied = len(problem.x) > len({problem.y[v] for v in problem.x})
        if tied or problem.drawn or problem.incoming or problem.outgoing or problem.rotation:
            self._starts.append(Witness(relaxed.height, [relaxed.orders[0][::-1]]))
        self._starts.sort(key=lambda start: self._broken(_rings(problem, start)))
        self._refuted: list[list[int]] = []  # embeddings, by their `next`

    def with_one_embedding(self) -> Outcome | None:
        """For a graph whose embedding is given, or fixed but for its mirror image."""
        for conflicts in _CONFLICTS:
            if outcome := self._as_it_is(conflicts):
                return outcome
            if conflicts == _CONFLICTS[0]:
                arguments = self._problem, len(self._problem.edges) * _SECONDS_PER_EDGE
                outcome = worker.solve(entries.LOCAL_SEARCH, arguments, self._settings)
                if isinstance(outcome, Witness):
                    return outcome
        return None

    def with_any_embedding(self) -> Outcome | None:
        problem, settings = self._problem, self._settings
        rigid = None
        for conflicts, count, fewest_edges in _ROUNDS:
            if len(problem.edges) < fewest_edges:
                break
            if found := self._reembedded([], conflicts):
                return found
            if rigid is None:
                edges = rigid_edges(problem, settings.deadline)
                if len(edges) == len(problem.edges):
                    return self.with_one_embedding()
                part = Subproblem.of(problem, edges)
                rigid = _EmbeddingSearch(part.problem, part.share(self._starts[0]), settings)
            near = Subproblem.of(problem, _surroundings(problem, count))
            outcome = None
            if len(near.edges) <= 2 * count:
                arguments = near.problem, conflicts
                outcome = worker.solve(entries.ORDERING_ATTEMPT, arguments, settings)
            if isinstance(outcome, Refusal):
                return near.refusal(problem)
            if outcome and (found := self._reembedded(self._wishes(near, outcome), conflicts)):
                return found
            if edges and isinstance(rigid._as_it_is(conflicts), Refusal):
                return part.refusal(problem)
        return None

    def _as_it_is(self, conflicts: int) -> Outcome | None:
        """Decide the problem with the embeddings of the starts."""
        problem = self._problem
        refuted = True
        for start in self._starts:
            rings = _rings(problem, start)
            if not self._broken(rings):
                outcome = self._attempt(rings, start, conflicts)
                if isinstance(outcome, Witness):
                    return outcome
                refuted &= outcome is not None
        return impossible() if refuted else None

    def _reembedded(self, wishes: Sequence[Order], conflicts: int) -> Witness | None:
        problem, orders = self._problem, [*self._orders, *wishes]
        for start in self._starts:
            rings: Rings | None = _rings(problem, start)
            if rings and orders:
                rings = reembedded(problem, rings, orders, self._settings.deadline)
            if rings and isinstance(found := self._attempt(rings, start, conflicts), Witness):
                return found
        return None

    def _attempt(self, rings: Rings, start: Witness, conflicts: int) -> Outcome | None:
        problem = self._problem
        embedding = Embedding.from_rings(problem.n, problem.edges, rings)
        if embedding.next in self._refuted:
            return impossible()
        # Without a start the search begins at a straight-line drawing, which is the better guess
        # the fewer edges are directed.
        guesses = [start] if all(problem.directed) else [start, None]
        for guess in guesses[:: 1 if any(problem.directed) else -1]:
            arguments = problem, embedding, guess, conflicts
            outcome: Outcome | None = worker.solve(entries.STRIPS, arguments, self._settings)
            if isinstance(outcome, Refusal):
                self._refuted.append(embedding.next)
            if outcome:
                return outcome
        return None

    def _broken(self, rings: Rings) -> int:
        return sum(not keeps(rings[v], edges) for v, edges, _ in self._orders)

    def _wishes(self, near: Subproblem, witness: Witness) -> list[Order]:
        """The rings of a drawing of the surroundings, those with all their edges first."""
        rings = zip(near.vertices, _rings(near.problem, witness))
        wishes = [Order(v, [near.edges[e] for e in ring], False) for v, ring in rings if ring[2:]]
        incident = self._problem.incident
        return sorted(wishes, key=lambda wish: len(incident[wish.vertex]) - len(wish.edges))


def _surroundings(problem: Problem, count: int) -> list[int]:
    """About so many edges round the constrained vertices, and all those at them."""
    centres, edges = constrained(problem), set[int]()
    for i, v in enumerate(Nearness(problem).outwards(centres, False)):
        if i >= len(centres) and len(edges) >= count:
            break
        edges.update(problem.incident[v])
    return sorted(edges)


def _rings(problem: Problem, witness: Witness) -> Rings:
    return [up + down[::-1] for down, up in zip(*witness.fans(problem))]
