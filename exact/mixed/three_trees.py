"""Mixed plane 3-trees, in linear time (Theorem 5).

For each triangle of the construction, find the vertical orders of its corners with which its inside
can be drawn. A vertex put into a triangle must lie between the lowest and the highest corner
(Lemma 5). For a free outer face there is a second set, of the orders that work when the outer face
is inside the triangle: then the part that holds it has the lowest and highest of the four.
"""

from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.faces import vertices_of
from uplanar.graph.plane.stacking import unstack
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .kernel import StackedTriangles
from .triangulations import solve_triangulation


def solve(problem: Problem, settings: Settings) -> Outcome:
    return solve_triangulation(problem, settings.deadline, _orient)


def _orient(
    problem: Problem, embedding: Embedding, outer: list[int] | None, deadline: Deadline
) -> list[bool] | None:
    root = sorted(outer or vertices_of(embedding, embedding.face(0)))
    steps = unstack(problem, root, deadline)
    triangles = StackedTriangles(problem.edges, problem.directed, steps, root, deadline.check)
    return triangles.orient(free=outer is None)
