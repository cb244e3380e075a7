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
from .turns import Contender, Suspecting, take_turns

_SECONDS_PER_BYTE = 8e-9  # about what building the model takes
_FIRST_LOOK = 0.25  # of that time, for the local search before the model is built
_FIRST_CONFLICTS = 2_000  # a fifth of a second, in which the solver decides most instances
_SECONDS_PER_CONFLICT = 1e-4  # about what one takes
_LAZY_PER_EDGE = 1e-4  # at least, for the lazy encoding: thrice what it needs with many pins
# The search for a small `no` is wasted on a `yes`. It starts with a few samples, in a share of the
# time of building, or so long for each edge if that is less.
_GLANCE, _GLANCE_PER_EDGE = 0.01, 1e-4
# Then it gets a share of each other search's turn, and a larger one if no complete search is left.
_SMALL, _SMALL_ALONE = 0.08, 0.5
_PATIENCE = 3  # times as long as the largest model takes to build, for searches that may never end


def solve(problem: Problem, settings: Settings) -> Outcome:
    limit = settings.memory_limit * 1e6
    size = estimate(problem, limit)
    building = min(size, limit) * _SECONDS_PER_BYTE
    patience = min(_PATIENCE * building, settings.conflicts * _SECONDS_PER_CONFLICT)
    return take_turns(_searches(problem, settings, building, _fits(size, settings)), patience)


def _searches(problem: Problem, settings: Settings, building: float, fits: bool) -> list[Contender]:
    """In the order of their turns. The whole model takes the work ``building`` to build."""
    local = LocalSearch(problem, settings)
    drawing = _drawing_searches(problem, settings, local, building)
    whole = Contender(_WholeModel(problem, settings, local), _doubling(), complete=fits)
    named = settings.backend not in (None, "sat")  # whoever names another solver wants its answer
    if problem.graphs == 1 and not problem.any_direction and not (named and fits):
        looks = (max(work, _LAZY_PER_EDGE * len(problem.edges)) for work in _looks(building))
        drawing.insert(0, Contender(LazySearch(problem, settings), looks))
    if named:
        return [*drawing, whole]
    small = ObstructionSearch(problem, settings, partial(_suspects, problem, drawing))
    glance = min(_GLANCE * building, _GLANCE_PER_EDGE * len(problem.edges))
    searches = [Contender(small, iter([glance]))]
    for each in drawing:
        # The last of these turns comes before the model is built, and may spare that.
        turns = _looks(building, 1 if each is drawing[-1] else _FIRST_LOOK)
        searches += each, Contender(small, (_SMALL * w for w in turns), boost=_SMALL_ALONE / _SMALL)
    return [*searches, whole]


def _drawing_searches(
    problem: Problem, settings: Settings, local: LocalSearch, building: float
) -> list[Contender]:
    """Those that improve a drawing step by step, and need no model of the whole."""
    searches = [Contender(local, _looks(building))]
    if problem.graphs > 1 and len(problem.y) < problem.n:
        from .simultaneous import SimultaneousSearch  # loads exact methods that no other needs

        if len(set(problem.y.values())) == len(problem.y):  # then it does the same job far better
            searches = []
        # It finds most small obstructions too, so its first turn is a whole one.
        searches.insert(0, Contender(SimultaneousSearch(problem, settings), _looks(building, 1)))
    return searches


def _suspects(problem: Problem, drawing: list[Contender]) -> list[list[int]]:
    """The ends of the edges that are in trouble, in the search that has the fewest such."""
    lists = (each.search.suspects() for each in drawing if isinstance(each.search, Suspecting))
    fewest = min(filter(None, lists), key=len, default=())
    return [[v for e in group for v in problem.edges[e]] for group in fewest]


def _looks(building: float, first: float = _FIRST_LOOK) -> Iterator[float]:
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
