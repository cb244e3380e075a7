"""The fewest crossings and then the least area: searches, bounds and exact methods take turns."""

from contextlib import suppress
from dataclasses import replace
from math import inf
from random import Random

from ..crossings.bounds.lower_bound import quick_bound
from ..crossings.bounds.raising import prove
from ..crossings.budget import WORK_PER_SECOND, Budget
from ..crossings.search.parallel import rivals
from ..crossings.search.to_witness import from_witness
from ..dispatch.execution import execute
from ..dispatch.planning import plan
from ..model.wiring import Wiring
from ..model.witness import Refusal, Witness
from ..runtime.limits import CountedDeadline, LimitReached
from ..runtime.settings import Settings
from . import area
from .constraints import no_drawing
from .problem import BestGrid, GridProblem
from .search.cooling import CountedPoints
from .search.passes import GridSearch
from .search.squeezing import squeeze

# A share is of the budget that is left at that moment.
_START_SHARE = 0.3  # which only a crowded box takes
_DECIDING_SHARE, _PLANE_SHARE = 0.3, 0.3  # these may fail, and the rest then leaves few crossings
_SURE_SHARE = 0.9  # for straightening where only the time can stop it
_FOLLOWING_SHARE = 0.15  # for one embedding, where the search will try many
_SEARCH_SHARE = 0.92  # the rest is for the area
_SEARCH_SHARE_WITHOUT_BOX = 0.8  # less, since nothing else keeps the drawing small
_BOUND_SHARE, _BOUND_SECONDS = 0.04, 10.0  # by then the quick bound has nearly all that it will get
_SOLVER_SHARE, _SOLVER_GAP = 0.2, 15  # of a wider gap, in crossings, the solver closes little
_PASSES_BEFORE_SOLVER = 2  # after which a small graph has its best drawing with bends
_SOLVER_ROUNDS = 100  # that the budget must hold, or those passes would take too much of it
_LOOSE = 100  # grid points a vertex; with more, moves along lines shrink a drawing faster
_SQUEEZING_SHARE = 0.7  # for those, since a large drawing may never get to be tight
_POLYNOMIAL_SIDE = 8  # for each vertex; a plane drawing that is larger has parts nested in a spiral

# Without a time limit:
_UNTIMED_ROUNDS, _UNTIMED_WORK = 400, 7 * WORK_PER_SECOND  # the less, for the searches
_BOUND_STEPS = 400  # of a CountedDeadline, a second or two at most
_EXACT_STEPS, _STEPS_PER_EDGE, _STEPS_PER_JOB = 20_000, 10, 2_000  # some ten calls of a solver
_EXACT_CONFLICTS, _EXACT_MEGABYTES = 20_000, 400  # a few seconds for each of those


def minimize(best: BestGrid, settings: Settings) -> None:
    """Improve the drawing and the bounds until they meet, or more would be futile, or a limit.

    Even with no time there is a drawing, unless the box is crowded.
    """
    if not best.grid.problem.n:
        best.offer([], 0)
        return
    _Driver(best, settings).run()


class _Driver:
    def __init__(self, best: BestGrid, settings: Settings) -> None:
        self._best, self._settings = best, settings
        self._rng = Random(settings.seed)
        self._search = GridSearch(best, self._seed(), settings.memory_limit)
        self._grid = self._search.grid
        self._timed = settings.deadline.remaining() < inf
        work = min(_UNTIMED_ROUNDS * self._search.round_work(), _UNTIMED_WORK)
        self._budget = Budget(inf if self._timed else work, settings.deadline)

    def run(self) -> None:
        best, grid, budget = self._best, self._grid, self._budget
        self._search.start(budget.part(_START_SHARE))
        if best.points is None:
            self._prove_by_solver(budget.part(_SOLVER_SHARE))
        if witness := self._decide() if not best.has_fewest_crossings() else None:
            self._draw_plane(witness)
        boxed = grid.width is not None and grid.height is not None
        searching = _SEARCH_SHARE if boxed else _SEARCH_SHARE_WITHOUT_BOX
        self._lessen_crossings(budget.part(searching), bounds_help=not witness)
        if best.points is None:
            self._prove_by_solver(budget)
            self._settings.deadline.check()
        self._lessen_area()

    def _prove_by_solver(self, budget: Budget) -> None:
        """It takes on only small graphs in small boxes."""
        if not area.prove(self._best, budget):
            sides = {"width": self._grid.width, "height": self._grid.height}
            box = " and ".join(f"{word} {side}" for word, side in sides.items() if side is not None)
            no_drawing(
                f"within {box or 'the pins'}, some vertex always lies on another or on an edge, "
                "or some edge does not rise"
            )

    def _lessen_area(self) -> None:
        best, budget = self._best, self._budget
        n, fixed = self._grid.problem.n, self._grid.problem.y
        if best.area > _LOOSE * n:
            squeeze(best, budget.part(_SQUEEZING_SHARE), self._rng)
        if not best.crossings and not fixed and best.area > (_POLYNOMIAL_SIDE * n) ** 2:
            self._embed_otherwise(_POLYNOMIAL_SIDE * n, budget.part(_PLANE_SHARE))
        best.least_area = max(best.least_area, area.least_area(best.grid))
        area.shrink(best, budget, self._seed())
        drawing = best.points
        self._prove_by_solver(budget)
        if best.points is not drawing:
            area.shorten(best, Budget(deadline=budget.deadline), self._seed())

    def _embed_otherwise(self, side: int, budget: Budget) -> None:
        """One embedding may need exponential area and another not. A small box picks that one."""
        width, height = (
            side if given is None else min(given, side)
            for given in (self._grid.width, self._grid.height)
        )
        other = BestGrid(replace(self._grid, width=width, height=height))
        GridSearch(other, self._seed(), self._settings.memory_limit).improve(budget)
        if other.points and self._best.offer(other.points, int(other.crossings)):
            squeeze(self._best, self._budget.part(_SQUEEZING_SHARE), self._rng)

    def _seed(self) -> int:
        return self._rng.getrandbits(30)

    def _deciding_settings(self) -> Settings:
        """With no time limit one solver runs alone, since in a race the clock would choose."""
        if self._timed:
            return replace(self._settings, deadline=self._budget.deadline.part(_DECIDING_SHARE))
        steps = _EXACT_STEPS + _STEPS_PER_EDGE * len(self._grid.copies)
        return Settings(
            backend="sat",
            deadline=CountedDeadline(steps, _STEPS_PER_JOB),
            memory_limit=min(_EXACT_MEGABYTES, self._settings.memory_limit),
            seed=self._settings.seed,
            conflicts=_EXACT_CONFLICTS,
        )

    def _decide(self) -> Witness | None:
        """A drawing with bends and no crossings. If there is none, the bound says so."""
        settings = self._deciding_settings()
        with suppress(LimitReached):
            settings.deadline.check()
            outcome = execute(plan(self._grid.problem, None, settings.deadline), settings).outcome
            if isinstance(outcome, Witness):
                return outcome
            if isinstance(outcome, Refusal):
                self._raise_bound(1)
        return None

    def _draw_plane(self, witness: Witness) -> None:
        """Pins or the box may leave no such drawing with straight edges."""
        grid, budget = self._grid, self._budget
        is_sure = grid.width is None and grid.height is None and not grid.problem.y
        with suppress(LimitReached):
            part = budget.part(_SURE_SHARE if is_sure else _PLANE_SHARE)
            area.fit(self._best, witness, part, self._seed())
        if self._best.crossings:
            self._search.follow(from_witness(grid.problem, witness), budget.part(_FOLLOWING_SHARE))

    def _lessen_crossings(self, budget: Budget, bounds_help: bool) -> None:
        best, search = self._best, self._search
        if best.has_fewest_crossings() or budget.is_spent():
            return
        search.probe(budget)
        if bounds_help:
            self._bound(budget)
        if best.has_fewest_crossings():
            return

        def new_job() -> tuple[GridProblem, int, float]:
            return self._grid, self._seed(), self._settings.memory_limit

        threads = self._settings.threads
        with rivals(search_alone, new_job, budget, best.least_crossings, threads) as others:
            search.improve(budget)
            while not best.has_fewest_crossings() and (found := next(others, None)):
                best.offer(found.points, found.crossings)

    def _bound(self, budget: Budget) -> None:
        """What holds for edges that may bend holds for straight ones too."""
        best, search, small = self._best, self._search, self._search.simplified
        deadline = budget.deadline.part(_BOUND_SHARE).within(_BOUND_SECONDS)
        if not best.has_fewest_crossings():
            limit = deadline if self._timed else CountedDeadline(_BOUND_STEPS)
            self._raise_bound(quick_bound(small.problem, small.copies, best.crossings, limit))
        # The solver's work cannot be counted.
        if not self._timed or budget.left() < _SOLVER_ROUNDS * search.round_work():
            return
        search.improve(budget, _PASSES_BEFORE_SOLVER)
        if 0 < min(search.bent_crossings, best.crossings) - best.least_crossings <= _SOLVER_GAP:
            settings = replace(self._settings, deadline=budget.deadline.part(_SOLVER_SHARE))
            least = best.least_crossings
            with suppress(LimitReached):
                prove(small.problem, small.copies, search.bent, least, settings, self._hear)

    def _hear(self, news: int | Wiring) -> None:
        if isinstance(news, int):
            self._raise_bound(news)

    def _raise_bound(self, bound: int) -> None:
        self._best.least_crossings = max(self._best.least_crossings, bound)


def search_alone(
    job: tuple[GridProblem, int, float], budget: Budget, enough: int
) -> tuple[float, CountedPoints | None]:
    """What a worker runs. The job has the problem, a seed and the limit on memory."""
    grid, seed, memory_limit = job
    best = BestGrid(grid)
    best.least_crossings = enough
    search = GridSearch(best, seed, memory_limit)
    search.probe(budget)
    search.improve(budget)
    return best.crossings, CountedPoints(int(best.crossings), best.points) if best.points else None
