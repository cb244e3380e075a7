"""An anytime search for straight edges with few crossings, in passes of growing effort.

A pass finds a drawing with bends, takes them out, and anneals what is left. Some passes anneal the
best drawing again instead. Where each edge is crossed very often, bends are of no help, and a pass
starts from short edges.
"""

from math import inf
from random import Random

from ...crossings.budget import Budget
from ...crossings.search.anytime import CrossingSearch, round_work
from ...crossings.search.simplifying import Simplified
from ...model.wiring import Wiring
from ...runtime.limits import LimitReached
from ..problem import BestGrid, GridPoints
from . import tuning
from .cooling import between, cooled, usual_crossing
from .frames import Frame
from .squeezing import coarsened
from .starts import start_points
from .unbending import unbent


class GridSearch:
    """Offers each drawing to ``best``, and stops when that meets its bound on the crossings.

    ``bent`` is the best drawing with bends so far, of the ``simplified`` problem.
    """

    def __init__(self, best: BestGrid, seed: int, memory_limit: float) -> None:
        self.best, self._grid = best, best.grid
        self.simplified = Simplified(best.grid.problem, best.grid.copies)
        self.bent: Wiring | None = None
        self.bent_crossings: float = inf
        self._rng, self._memory_limit = Random(seed), memory_limit
        self._passes = 0
        self._rounds = self._rounds_at_gain = 0.0  # so far, and when the best drawing came

    def round_work(self) -> float:
        return round_work(self._grid.problem, self.best.crossings / usual_crossing(self._grid))

    def start(self, budget: Budget) -> None:
        """A first drawing, even if the budget is spent, unless the box is crowded."""
        frame = Frame.around(self._grid, 2 * self._grid.problem.n)
        points = start_points(frame, self._rng)
        if annealer := frame.load(points, budget, self._rng, tuning.MANY_TRIES):
            self.best.offer(annealer.best_points(), annealer.best_cost())

    def probe(self, budget: Budget) -> None:
        """A quick drawing, which tells how crossed the graph is."""
        if not self.best.has_fewest_crossings():
            self._from_short_edges(budget.part(tuning.PROBE_SHARE, self.round_work()))

    def improve(self, budget: Budget, passes: float = inf) -> None:
        """Use up the budget, unless so many passes are done or more would be futile."""
        last = self._passes + passes
        while not (self.best.has_fewest_crossings() or budget.is_spent() or self._is_futile()):
            if self._passes >= last:
                return
            growth = tuning.GROWTH ** min(self._passes, tuning.MOST_ROUNDS)
            rounds = min(tuning.FIRST_ROUNDS * growth, tuning.MOST_ROUNDS)
            work, before = rounds * self.round_work(), self.best.crossings
            # What would be left after this pass is too little for one of its own.
            self._pass(budget.part(1, work if budget.left() > 2 * work else inf))
            self._passes += 1
            self._rounds += rounds
            if self.best.crossings < before:
                self._rounds_at_gain = self._rounds

    def follow(self, wiring: Wiring, budget: Budget) -> bool:
        """Straighten this drawing of the whole problem. False if the budget is too small."""
        box, rng, enough = self._box(), self._rng, self.best.least_crossings
        if not (straight := unbent(box, wiring, budget.part(tuning.UNBENDING_SHARE), rng)):
            return False
        frame, points = straight
        if frame.scale != box.scale:
            fine = budget.part(tuning.COARSENING_SHARE)
            if found := cooled(frame, points, fine.part(tuning.COARSENING_SHARE), rng, enough):
                points = coarsened(frame, found, fine, rng)
            else:
                points = box.carried(points, frame)
        self._cool(box, points, budget)
        return True

    def _is_futile(self) -> bool:
        at_par = self.best.crossings <= self.bent_crossings < inf
        least = tuning.FUTILE_ROUNDS_AT_PAR if at_par else tuning.FUTILE_ROUNDS
        idle = self._rounds - self._rounds_at_gain
        return idle > max(least, tuning.FUTILE_FACTOR * self._rounds_at_gain)

    def _pass(self, budget: Budget) -> None:
        grid, best = self._grid, self.best
        if best.points and self._passes % tuning.REHEAT_EVERY == tuning.REHEAT_EVERY - 1:
            width, height = map(max, zip(*best.points, self._box().sides))
            heat = between(tuning.REHEATING, self._rng.random())
            return self._cool(Frame(grid, (width, height)), best.points, budget, heat)
        tangled = best.crossings > tuning.TANGLED * usual_crossing(grid) * len(grid.copies)
        wiring = None if tangled else self._with_bends(budget.part(tuning.BENT_SHARE))
        if not (wiring and self.follow(wiring, budget)):
            self._from_short_edges(budget)

    def _with_bends(self, budget: Budget) -> Wiring | None:
        small, seed = self.simplified, self._rng.getrandbits(30)
        search = CrossingSearch(small.problem, small.copies, seed, None, self._memory_limit)
        try:
            search.start(budget)
        except LimitReached:  # of memory, which straight edges need far less of
            return None
        search.improve(budget.part(tuning.BENT_SEARCH_SHARE), self.best.least_crossings)
        wiring = search.finish(budget.part(1, search.round_work()))
        if search.cost < self.bent_crossings:
            self.bent, self.bent_crossings = wiring, search.cost
        return wiring and small.lift(wiring)

    def _from_short_edges(self, budget: Budget) -> None:
        box = self._box()
        self._cool(box, start_points(box, self._rng, budget.part(tuning.SHORTENING_SHARE)), budget)

    def _cool(self, box: Frame, points: GridPoints, budget: Budget, heat: float = 1) -> None:
        if found := cooled(box, points, budget, self._rng, self.best.least_crossings, heat):
            self.best.offer(found.points, found.crossings)

    def _box(self) -> Frame:
        return Frame.around(self._grid, tuning.FREE_SIDE, self._rng.choice(tuning.MARGINS))
