"""Mixed triangulations whose undirected edges form a forest (Theorem 6).

Count the angles between an incoming and an outgoing edge. Each of the 2n - 4 faces has one, or
three if it is a directed cycle. If two vertices have none and no other has more than two, that
is all there can be, so no face is a cycle and Theorem 2 holds. Only conditions at single vertices
remain, and on a forest one pass from the leaves and one from the roots decide those. Separating
triangles play no part.

With the outer face given this is linear. With it free, each edge that could join the source to the
sink costs a pass over their trees.
"""

from itertools import permutations

from uplanar.graph.embedding import Embedding
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .kernel import ForestWays
from .triangulations import solve_triangulation


def solve(problem: Problem, settings: Settings) -> Outcome:
    return solve_triangulation(problem, settings.deadline, _orient)


def _orient(
    problem: Problem, embedding: Embedding, outer: list[int] | None, deadline: Deadline
) -> list[bool] | None:
    ways = ForestWays(problem.n, embedding.origin, embedding.next, problem.directed, deadline.check)
    return ways.orient(list(permutations(outer, 2)) if outer else None)
