"""Several searches in turns, in the worker, for a problem that no special method suits.

The lazy encoding mostly decides it long before the whole ordering model could have been built. A
drawing that the local search gets free of crossings is a ``yes`` too. A small part without a
drawing is a ``no``, and is looked for first where that drawing still has crossings. The model
decides the rest. Each turn is up to twice as long as the last. Whenever the local search has found
a better drawing, the solver starts again from that.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import chain, count
from math import inf

from ..formulations.backends.memory import CLAUSES, admit
from ..formulations.lazy.search import LazySearch
from ..formulations.ordering.search import Resumable, begin
from ..formulations.ordering.size import estimate
from ..model.problem import Problem
from ..model.witness import Outcome, Witness
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from .local_search import LocalSearch
from .obstructions.search import ObstructionSearch
from .turns import Accompanied, Contender, Suspecting, take_turns

_SECONDS_PER_BYTE = 8e-9  # about what building the model takes
_FIRST_LOOK = 0.25  # of that time, for the local search before the model is built
_FIRST_CONFLICTS = 2_000  # a fifth of a second, in which the solver decides most instances
_SECONDS_PER_CONFLICT = 1e-4  # about what one takes
_OPENING = 1e-4  # for each edge: thrice what the lazy encoding needs where there are many pins
# If that opening fails and the model fits, the others are the likelier to answer. The lazy encoding
# then gets the share of their turns that the fixed heights have of the vertices, within these
# limits. With equal turns, instances with few pins took 40% longer.
_LEAST_LAZY, _MOST_LAZY = 0.05, 0.2
# The search for a small `no` is wasted on a `yes`. It starts with a few samples, in a share of the
# time of building, or so long for each edge if that is less.
_GLANCE, _GLANCE_PER_EDGE = 0.01, 1e-4
# Then it gets a share of the others' work, and a larger one if the model does not fit.
_SMALL, _SMALL_WITHOUT_MODEL = 0.08, 0.3
_PATIENCE = 3  # times as long as the largest model takes to build, for searches that may never end


def solve(problem: Problem, settings: Settings) -> Outcome:
    leader = _leading_search(problem, settings)
    if leader and _own_solvers(settings):
        # This mostly takes less time than estimating the model. A limit comes again in its turn.
        with suppress(LimitReached):
            if outcome := leader.go_on(_OPENING * len(problem.edges)):
                return outcome
    limit = settings.memory_limit * 1e6
    size = estimate(problem, limit)
    building = min(size, limit) * _SECONDS_PER_BYTE
    patience = min(_PATIENCE * building, settings.conflicts * _SECONDS_PER_CONFLICT)
    searches = _searches(problem, settings, leader, building, _fits(size, settings))
    return take_turns(list(searches), patience)


def _leading_search(problem: Problem, settings: Settings) -> Suspecting | None:
    if problem.any_direction or not problem.n:
        return None
    if problem.graphs == 1:
        return LazySearch(problem, settings)
    if len(problem.y) == problem.n:
        return None
    from .simultaneous import SimultaneousSearch  # loads exact methods that no other needs

    return SimultaneousSearch(problem, settings)


def _searches(
    problem: Problem, settings: Settings, leader: Suspecting | None, building: float, fits: bool
) -> Iterator[Contender]:
    """In the order of their turns. The whole model takes the work ``building`` to build."""
    local, own = LocalSearch(problem, settings), _own_solvers(settings)
    small = ObstructionSearch(problem, settings, partial(_suspects, problem, leader, local))
    share = (_SMALL if fits else _SMALL_WITHOUT_MODEL) * own
    if own:
        yield Contender(
            small, iter([min(_GLANCE * building, _GLANCE_PER_EDGE * len(problem.edges))])
        )
    if leader and (own or not fits or problem.graphs > 1):
        # For edge sets it finds most small obstructions too, so its first turn is a whole one.
        turns = _looks(building, 1) if problem.graphs > 1 else _lazy_turns(problem, building, fits)
        yield Contender(Accompanied(leader, small, share), turns)
    # Unless fixed heights tie, the search for the heights of edge sets does this job far better.
    if problem.graphs == 1 or not leader or len(set(problem.y.values())) < len(problem.y):
        yield Contender(local, _looks(building, _FIRST_LOOK))
    yield Contender(small, (share * work for work in _looks(building, 1)))  # may spare the model
    yield Contender(_WholeModel(problem, settings, local), _doubling(), complete=fits)


def _lazy_turns(problem: Problem, building: float, fits: bool) -> Iterator[float]:
    share = max(_LEAST_LAZY, min(_MOST_LAZY, len(problem.y) / problem.n)) if fits else 1
    return (share * work for work in _looks(building, _FIRST_LOOK))


def _own_solvers(settings: Settings) -> bool:
    """Whoever names another solver wants that solver's answer."""
    return settings.backend in (None, "sat")


def _suspects(problem: Problem, *searches: Suspecting | None) -> list[list[int]]:
    """The ends of the edges that are in trouble, in the search that has the fewest such."""
    lists = (search.suspects() for search in searches if search)
    fewest = min(filter(None, lists), key=len, default=())
    return [[v for e in group for v in problem.edges[e]] for group in fewest]


def _looks(building: float, first: float) -> Iterator[float]:
    return chain([first * building], (work + building for work in _doubling()))


def _doubling() -> Iterator[float]:
    return (_FIRST_CONFLICTS * _SECONDS_PER_CONFLICT * 2**turn for turn in count())


def _fits(size: float, settings: Settings) -> bool:
    with suppress(LimitReached):
        admit(size, CLAUSES, "sat", settings)
        return True
    return False


def look(problem: Problem, seconds: float, settings: Settings) -> Witness | None:
    """The local search alone, with the work of about so many seconds."""
    return LocalSearch(problem, settings).go_on(seconds)


class _WholeModel:
    def __init__(self, problem: Problem, settings: Settings, local: LocalSearch) -> None:
        self._problem, self._settings, self._local = problem, settings, local
        self._solver: Resumable | None = None
        self._cost = inf  # of the local search's drawing at the last turn

    def go_on(self, work: float) -> Outcome | None:
        start = None
        # The first drawing has had so little work that the encoding's own guess is a better start.
        if self._solver and self._local.cost < self._cost:
            self._solver, start = None, self._local.best()
        self._cost = self._local.cost
        self._solver = self._solver or begin(self._problem, self._settings, start)
        return self._solver.go_on(round(work / _SECONDS_PER_CONFLICT))
