"""Triconnected digraphs, in O(n^2) time (Bertolazzi, Di Battista, Liotta and Mannino).

Such a graph has one planar embedding up to a mirror image, which changes no answer. That still
holds when edges are subdivided. So the flow for a fixed embedding and a free outer face decides it.
"""

from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, impossible
from uplanar.runtime.settings import Settings

from .kernel import draw_as_embedded
from .refusals import drawn, is_acyclic, undrawable, unfitting


def solve(problem: Problem, settings: Settings) -> Outcome:
    if not is_acyclic(problem):
        return impossible()
    finding, about = draw_as_embedded(problem.n, problem.edges, settings.deadline.check)
    if finding == "drawn":
        return drawn(about)
    if finding != "component":
        return impossible()
    vertices = unfitting(problem, *about).vertices
    return undrawable(problem, "block", vertices, "has no upward embedding")
