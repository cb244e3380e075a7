"""Upward planarity with a fixed planar embedding (Bertolazzi, Di Battista, Liotta, Mannino).

Each source and sink gives its large angle to one face. A face with 2k switches takes k - 1, or
k + 1 if it is the outer one. That is a flow problem, solved here by augmenting paths in O(n^2)
time at worst. A free outer face costs only one more search. The flow is in ``kernel/flows.py``.
"""

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.settings import Settings

from .kernel import draw_embedded
from .refusals import drawn, is_acyclic, unfitting


def solve(problem: Problem, settings: Settings) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
    embedding = Embedding.prescribed(problem)
    finding, about = draw_embedded(
        problem.n, embedding.origin, embedding.next, outer_angles(problem), settings.deadline.check
    )
    if finding == "drawn":
        return drawn(about)
    return unfitting(problem, *about) if finding == "component" else impossible()
