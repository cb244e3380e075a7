"""A digraph with one source and one sink is upward planar exactly when it is acyclic and stays
planar with an edge between them (Di Battista and Tamassia; Kelly). One planarity test.
"""

from uplanar.graph.planarity import planar_embedding
from uplanar.graph.plane.completion import witness_from_st_graph
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.settings import Settings

from .refusals import is_acyclic


def solve(problem: Problem, settings: Settings) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
    # A new source and sink serve all the components at once, and keep the graph simple.
    s, t = problem.n, problem.n + 1
    edges = problem.edges + [(s, v) for v in problem.sources()] + [(v, t) for v in problem.sinks()]
    embedding = planar_embedding(problem.n + 2, [*edges, (s, t)], settings.deadline)
    if embedding is None:
        return impossible()
    rising = [True, False] * (len(edges) + 1)
    return witness_from_st_graph(
        embedding, rising, 2 * len(edges), problem.n, len(problem.edges), settings.deadline
    )
