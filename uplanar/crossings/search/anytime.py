"""An anytime search for a drawing with few crossings."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import inf, sqrt
from random import Random

from ...model.directions import Cone
from ...model.problem import Problem
from ...model.rational import Point
from ...model.wiring import Wiring
from ...runtime.limits import MEMORY_LIMIT, NEVER, Deadline
from ..budget import Budget
from ..rows import side_by_side
from . import tuning
from .attempts import Attempt
from .simplifying import Simplified
from .start import first_wiring
from .tables import CrossingPrices, exit_penalty


def few_crossings(
    problem: Problem,
    copies: Sequence[int],
    work: float,
    *,
    seed: int = 0,
    prices: CrossingPrices | None = None,
    enough: int = 0,
    deadline: Deadline = NEVER,
) -> Wiring | None:
    """The best drawing found with about so much work, or ``None`` if none was.

    The problem must be sound, and its directed edges able to rise. An edge counts as often as it
    has ``copies``, and the search ends early at ``enough`` crossings.
    """
    simplified = None if prices else Simplified(problem, copies)
    if simplified:
        problem, copies = simplified.problem, simplified.copies
    search, budget = CrossingSearch(problem, copies, seed, prices), Budget(work, deadline)
    search.start(budget)
    search.improve(budget.part(tuning.IMPROVE_SHARE), enough)
    wiring = search.finish(budget)
    return simplified.lift(wiring) if simplified and wiring else wiring


def round_work(problem: Problem, crossings: float) -> float:
    """About what one cooling takes to settle."""
    crossings = min(crossings, len(problem.edges) ** 2)
    free = problem.n - (1 - tuning.ROUND_PER_PIN) * len(problem.x)
    per_edge = tuning.ROUND_PER_CROSSING * crossings + tuning.ROUND_PER_VERTEX * free
    return len(problem.edges) * per_edge + tuning.LEAST_ROUND


class CrossingSearch:
    """Keeps its best drawing between calls, so that other work can take turns with it."""

    def __init__(
        self,
        problem: Problem,
        copies: Sequence[int],
        seed: int,
        prices: CrossingPrices | None = None,
        memory_limit: float = MEMORY_LIMIT,
    ) -> None:
        self._problem, self._copies, self._prices = problem, copies, prices
        self._memory_limit, self._rng = memory_limit, Random(seed)
        self._best: Attempt | None = None
        self._rising: list[tuple[int, int]] | None = None
        self._too_much = exit_penalty(copies) if problem.outer_face else inf

    @property
    def started(self) -> bool:
        return self._best is not None

    @property
    def cost(self) -> float:
        """Of the best drawing, and infinite until one keeps every constraint."""
        return self._best.cost if self._best and self._best.cost < self._too_much else inf

    def round_work(self) -> float:
        return round_work(self._problem, self.cost)

    def reseeded(self) -> "CrossingSearch":
        """A search of the same problem that has not started, and will choose otherwise."""
        seed = self._rng.getrandbits(30)
        other = CrossingSearch(self._problem, self._copies, seed, self._prices, self._memory_limit)
        other._rising = self._rising
        return other

    def start_along(self, rising: list[tuple[int, int]], budget: Budget) -> None:
        """Start with each edge running this way, for when ``start`` has found no levels."""
        self._rising = rising
        self.start(budget)

    def start(self, budget: Budget) -> None:
        """A first drawing, unless no levels are found that suit the lists and rotations.

        Even a spent budget gets one. Up to three fifths of the budget go into a better one.
        """
        for _ in range(tuning.STARTS):
            self._best = self._best or self._new_attempt(budget)
        if self._best:
            self._best.rebuild(budget.part(tuning.REBUILD_SHARE), self._problem.n)

    def offer(self, wiring: Wiring) -> None:
        """Go on from this drawing if it is better. It need not keep the outer faces."""
        attempt = self._attempt(self._problem.upright(wiring.direction))
        if attempt.load(wiring):
            self._consider(attempt)

    def improve(self, budget: Budget, enough: int) -> None:
        """Use up the budget, or stop at a drawing that costs ``enough``.

        Drawings from different starts settle far apart. So several are made if there is room for
        that, and each in turn is partly rebuilt and cooled again, while the worse ones drop out.
        """
        if self._best is None or self._best.cost <= enough:
            return
        rounds = budget.left() / self.round_work()
        self._best.return_to_best()
        if rounds < tuning.FEW_ROUNDS:
            return self._cool(
                self._best, budget, enough, tuning.HOT * min(1, tuning.LEAST_HEAT + rounds)
            )
        rivals = [self._best]
        self._cool(self._best, budget.part(1, self.round_work()), enough, tuning.HOT)
        fresh = (
            tuning.FRESH_SHARE_ANY_DIRECTION if self._problem.any_direction else tuning.FRESH_SHARE
        )
        while self._best.cost > enough and not budget.is_spent():
            if budget.progress() < fresh and budget.left() > tuning.FEW_ROUNDS * self.round_work():
                if rival := self._new_attempt(budget):
                    self._renew(rival, self._problem.n, budget, enough)
                    rivals.append(rival)
                    rivals.sort(key=lambda each: each.cost)
                    del rivals[tuning.MOST_RIVALS :]
                most = len(rivals)
                continue
            if len(rivals) > 1:
                rivals.sort(key=lambda each: each.cost)
                del rivals[1 + int(most * ((1 - budget.progress()) / (1 - fresh)) ** 3) :]
            for rival in rivals:
                if self._best.cost > enough and not budget.is_spent():
                    count = 1 + int(self._problem.n * self._rng.uniform(*tuning.RENEWED))
                    self._renew(rival, count, budget, enough)

    def _renew(self, attempt: Attempt, count: int, budget: Budget, enough: int) -> None:
        attempt.return_to_best()
        attempt.rebuild(budget, count)
        self._cool(attempt, budget.part(1, self.round_work()), enough, tuning.HOT)

    def _cool(self, attempt: Attempt, budget: Budget, enough: int, hot: float) -> None:
        """Where each edge is crossed often, a move changes the cost by more."""
        scale = min(
            tuning.MOST_HEATING, sqrt(1 + attempt.crossings / (len(self._problem.edges) + 1))
        )
        attempt.anneal(budget, scale * hot, scale * min(hot, tuning.COLD), enough)
        self._consider(attempt)

    def wiring(self) -> Wiring | None:
        return self._best.wiring() if self._best and self.cost < inf else None

    def finish(self, budget: Budget) -> Wiring | None:
        """The best drawing, after shortening its edges within the budget and tidying it."""
        if self._best is None:
            return None
        self._best.shorten(budget)
        timed = budget.deadline.remaining() < inf
        self._best.uncross(
            Budget(tuning.UNCROSS_WORK, Deadline(tuning.UNCROSS_SECONDS) if timed else NEVER)
        )
        wiring = self.wiring()
        return wiring and side_by_side(self._problem, wiring)

    def _consider(self, attempt: Attempt) -> None:
        if self._best is None or attempt.cost < self._best.cost:
            self._best = attempt

    def _attempt(self, upright: Problem) -> Attempt:
        return Attempt(upright, self._copies, self._prices, self._rng)

    def _new_attempt(self, budget: Budget) -> Attempt | None:
        budget.spend(tuning.START_WORK * (self._problem.n + len(self._problem.edges) + 20))
        direction = self._some_direction() if self._problem.any_direction else None
        upright = self._problem.upright(direction)
        attempt = self._attempt(upright)
        if self._rising:
            upright = replace(upright, edges=self._rising, directed=[True] * len(self._rising))
        wiring = first_wiring(upright, attempt.graph, self._rng, budget, self._memory_limit)
        if wiring is None:
            return None
        wiring.direction = direction
        return attempt if attempt.load(wiring) else None

    def _some_direction(self) -> Point:
        """One in which every edge rises, between two at which some vertices are level."""
        problem, rng, cone = self._problem, self._rng, Cone(self._problem)
        moments: set[Fraction] = set()
        for _ in range(tuning.SAMPLED_DIRECTIONS if problem.n else 0):
            moment, _ = cone.swap(rng.randrange(problem.n), rng.randrange(problem.n))
            if moment is not None and not cone.passed(moment) and not cone.ahead(moment):
                moments.add(moment)
        return cone.between(*rng.choice([*pairwise([cone.low, *sorted(moments), cone.high])]))
