"""A graph with only undirected edges has an upward drawing exactly when it is planar.

Make an embedding biconnected, and orient it by an st-numbering with s and t adjacent (Lempel,
Even and Cederbaum; computed by Tarjan's list method). Linear after the planarity test.
"""

from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

from .kernel import draw_undirected


def solve(problem: Problem, settings: Settings) -> Outcome:
    found = draw_undirected(problem.n, problem.edges, settings.deadline.check)
    return impossible() if found is None else Witness(found[0], [found[1]])
