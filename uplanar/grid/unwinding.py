"""A small drawing in another embedding, for ``layout``.

A method's witness has whatever embedding it met first. That may wind like a spiral and need
exponential area, where the same graph fits a small grid once its parts are flipped.
"""

from contextlib import suppress
from random import Random

from ..crossings.budget import WORK_PER_SECOND, Budget
from ..crossings.search.anytime import round_work
from ..model.problem import Problem
from ..runtime.limits import MEMORY_LIMIT, Deadline, LimitReached
from .area import shorten
from .problem import BestGrid, GridPoints, GridProblem
from .search.passes import GridSearch
from .search.squeezing import squeeze

_SEARCH_WORK = _SQUEEZING_WORK = WORK_PER_SECOND  # `layout` is to be quick
_LEAST_ROUNDS = 4  # of the search; with fewer it seldom gets rid of every crossing


def unwound(problem: Problem, deadline: Deadline) -> GridPoints | None:
    """Without crossings, if a short search finds that. The problem has no constraints."""
    best = BestGrid(GridProblem(problem, [1] * len(problem.edges)))
    if _LEAST_ROUNDS * round_work(problem, 0) > _SEARCH_WORK:
        return None
    with suppress(LimitReached):
        GridSearch(best, 0, MEMORY_LIMIT).improve(Budget(_SEARCH_WORK, deadline))
        if not best.crossings:
            squeeze(best, Budget(_SQUEEZING_WORK, deadline), Random(0))
            shorten(best, Budget(_SQUEEZING_WORK, deadline), 0)
    return None if best.crossings else best.points
