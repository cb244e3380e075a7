"""Any graph without constraints. Exponential in R-nodes and in undirected edges at cut vertices."""

from dataclasses import replace

from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, impossible
from uplanar.runtime.settings import Settings

from .bearings import SearchOptions
from .outer_faces import RigidSearch
from .testing import by_blocks


def solve(problem: Problem, settings: Settings) -> Outcome:
    return decide(problem, SearchOptions(settings.deadline))


def decide(problem: Problem, options: SearchOptions) -> Outcome:
    """Where nesting needs an undirected edge to point one way, both its directions are tried."""
    deadline, rigid = options.deadline, RigidSearch(options)
    pending = [problem]
    refusal = None
    while pending:
        case = pending.pop()
        outcome = by_blocks(case, deadline, rigid)
        if isinstance(outcome, tuple):
            e, u, v = outcome
            pending += (oriented(case, e, ends) for ends in ((v, u), (u, v)))
        elif isinstance(outcome, Refusal):
            refusal = outcome if case is problem else impossible()
        else:
            return outcome
    assert refusal is not None
    return refusal


def oriented(problem: Problem, e: int, ends: tuple[int, int]) -> Problem:
    edges, directed = problem.edges[:], problem.directed[:]
    edges[e], directed[e] = ends, True
    return replace(problem, edges=edges, directed=directed)
