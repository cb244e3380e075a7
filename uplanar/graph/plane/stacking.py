"""Taking a 3-tree apart, in linear time."""

from collections.abc import Collection

from ...model.problem import Problem
from ...runtime.limits import NEVER, Deadline
from ..kernel import remove_degree_three


def unstack(
    problem: Problem, keep: Collection[int] = (), deadline: Deadline = NEVER
) -> list[tuple[int, list[int]]]:
    """Remove vertices of degree three while any is left; each with its neighbours then, sorted.

    A planar triangulation is a 3-tree exactly when only a triangle remains.
    """
    deadline.check()
    return remove_degree_three(problem.n, problem.edges, keep)
