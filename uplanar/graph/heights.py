"""Heights for all vertices that keep the fixed ones.

This is Condition 1 of Lemma 6 of Da Lozzo, Di Battista and Frati.
"""

from collections.abc import Iterable

from ..model.problem import Problem
from ..model.witness import ranks
from .kernel import ranks_on_levels


def heights(problem: Problem, extra: Iterable[tuple[int, int]] | None = None) -> list[int] | None:
    """They rise along the edges and the extra arcs, and only fixed heights tie."""
    found = problem.once(_heights) if extra is None else _heights(problem, extra)
    return found and found[:]


def _heights(problem: Problem, extra: Iterable[tuple[int, int]] = ()) -> list[int] | None:
    levels = ranks(list(problem.y.values()))
    return ranks_on_levels(problem.n, [*problem.edges, *extra], list(problem.y), levels)
