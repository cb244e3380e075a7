"""An anytime search for straight edges with few crossings, in passes of growing effort.

A pass finds a drawing with bends, takes them out, and anneals what is left. Of three passes, the
first starts afresh, the second goes on from the best drawing with bends, and the third only anneals
the best straight one again. Where each edge is crossed very often, bends are of no help, and a pass
starts from short edges.
"""

from dataclasses import replace
from math import inf
from random import Random

from ...crossings.budget import Budget
from ...crossings.search.anytime import CrossingSearch, round_work
from ...crossings.search.simplifying import Simplified
from ...model.wiring import Wiring
from ...runtime.limits import LimitReached
from ..problem import BestGrid, GridPoints, GridProblem, RowRanges
from . import tuning
from .cooling import between, cooled, usual_crossing
from .frames import Frame
from .squeezing import coarsened
from .starts import start_points
from .unbending import unbent

_AFRESH, _GOING_ON, _REHEATING = _KINDS = range(3)


class GridSearch:
    """Offers each drawing to ``best``, and stops when that meets its bound on the crossings.

    ``grid`` is its problem, with the heights fixed that the box forces.
    ``bent`` is the best drawing with bends so far, of the ``simplified`` problem.
    """

    def __init__(self, best: BestGrid, seed: int, memory_limit: float) -> None:
        self.best, self.grid = best, _with_forced_heights(best.grid)
        self.simplified = Simplified(self.grid.problem, best.grid.copies)
        self.bent: Wiring | None = None
        self.bent_crossings: float = inf
        self._rng, self._memory_limit = Random(seed), memory_limit
        self._passes, self._next_rounds = 0, float(tuning.FIRST_ROUNDS)
        self._rounds = self._rounds_at_gain = 0.0  # so far, and when the best drawing came

    def round_work(self) -> float:
        return round_work(self.grid.problem, self.best.crossings / usual_crossing(self.grid))

    def start(self, budget: Budget) -> None:
        """A first drawing, even if the budget is spent, unless the box is crowded."""
        frame = Frame.around(self.grid, 2 * self.grid.problem.n)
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
            rounds = self._next_rounds
            self._next_rounds = min(tuning.GROWTH * rounds, tuning.MOST_ROUNDS)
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
        heat = between(tuning.SETTLING, rng.random())
        if frame.scale != box.scale:
            fine = budget.part(tuning.COARSENING_SHARE)
            first = fine.part(tuning.COARSENING_SHARE)
            if found := cooled(frame, points, first, rng, enough, heat):
                points = coarsened(frame, found, fine, rng)
            else:
                points = box.carried(points, frame)
        self._cool(box, points, budget, heat)
        return True

    def _is_futile(self) -> bool:
        idle = self._rounds - self._rounds_at_gain
        if self.best.crossings <= self.bent_crossings < inf:
            work = idle * self.round_work()
            return idle > tuning.FUTILE_ROUNDS_AT_PAR or work > tuning.FUTILE_WORK_AT_PAR
        return idle > max(tuning.FUTILE_ROUNDS, tuning.FUTILE_FACTOR * self._rounds_at_gain)

    def _pass(self, budget: Budget) -> None:
        grid, best, kind = self.grid, self.best, self._passes % len(_KINDS)
        if best.points and kind == _REHEATING:
            width, height = map(max, zip(*best.points, self._box().sides))
            heat = between(tuning.REHEATING, self._rng.random())
            return self._cool(Frame(grid, (width, height)), best.points, budget, heat)
        tangled = inf > best.crossings > tuning.TANGLED * usual_crossing(grid) * len(grid.copies)
        if tangled or budget.left() < tuning.FEWEST_ROUNDS * self.round_work():
            return self._from_short_edges(budget)
        start = self.bent if kind == _GOING_ON else None
        wiring = self._with_bends(start, budget.part(tuning.BENT_SHARE))
        if not (wiring and self.follow(wiring, budget)) and not budget.is_spent():
            self._from_short_edges(budget)

    def _with_bends(self, start: Wiring | None, budget: Budget) -> Wiring | None:
        small, seed = self.simplified, self._rng.getrandbits(30)
        search = CrossingSearch(small.problem, small.copies, seed, None, self._memory_limit)
        try:
            if start:
                search.offer(start)
            else:
                search.start(budget)
        except LimitReached:  # of memory, which straight edges need far less of
            return None
        search.improve(budget.part(tuning.BENT_SEARCH_SHARE), self.best.least_crossings)
        wiring = search.finish(budget.part(1, search.round_work()))
        if search.cost <= self.bent_crossings:
            self.bent, self.bent_crossings = wiring, search.cost
        return wiring and small.lift(wiring)

    def _from_short_edges(self, budget: Budget) -> None:
        box = self._box()
        self._cool(box, start_points(box, self._rng, budget.part(tuning.SHORTENING_SHARE)), budget)

    def _cool(self, box: Frame, points: GridPoints, budget: Budget, heat: float = 1) -> None:
        best = self.best
        cooled(box, points, budget, self._rng, best.least_crossings, heat, hear=best.offer)

    def _box(self) -> Frame:
        return Frame.around(self.grid, tuning.FREE_SIDE, self._rng.choice(tuning.MARGINS))


def _with_forced_heights(grid: GridProblem) -> GridProblem:
    """That is how the search with bends and the bounds learn of a low box."""
    if grid.height is None:
        return grid
    rows = RowRanges(grid)
    heights = {v: low for v, (low, high) in enumerate(zip(rows.low, rows.high)) if low == high}
    return replace(grid, problem=replace(grid.problem, y=dict(heights)))
