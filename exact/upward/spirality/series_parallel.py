"""Digraphs whose blocks are series-parallel, in polynomial time.

The block test is given nothing for R-nodes, and no undirected edge is tried both ways. So neither
exponential search can be reached from here, whatever the graph.
"""

from uplanar.errors import InternalError
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.settings import Settings

from .testing import by_blocks


def solve(problem: Problem, settings: Settings) -> Outcome:
    outcome = by_blocks(problem, settings.deadline, search=None)
    if isinstance(outcome, tuple):
        raise InternalError("the series-parallel method was given an undirected edge")
    return outcome
