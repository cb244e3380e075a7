"""What the two methods for mixed triangulations share.

An oriented triangulation is upward planar exactly when it is acyclic and bimodal, with one source
and one sink, both on the outer face (Theorem 2).
"""

from collections.abc import Callable
from itertools import compress
from operator import not_

from uplanar.graph.embedding import Embedding, outer_angles
from uplanar.graph.planarity import planar_embedding
from uplanar.graph.plane.completion import witness_from_st_graph
from uplanar.graph.plane.faces import vertices_of
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, impossible
from uplanar.runtime.limits import Deadline

# From the embedding and its outer triangle, if that is given, to whether each dart rises.
Orient = Callable[[Problem, Embedding, list[int] | None, Deadline], list[bool] | None]


def solve_triangulation(problem: Problem, deadline: Deadline, orient: Orient) -> Outcome:
    embedding: Embedding | None
    if problem.rotation:
        embedding = Embedding.prescribed(problem)
        deadline.check()
        if embedding.count_faces() != 2 * problem.n - 4:
            return impossible()
    else:  # the embedding is unique up to a mirror image, which changes no answer
        embedding = planar_embedding(problem.n, problem.edges, deadline)
    if embedding is None:
        return impossible()
    outer = next(map(embedding.face, outer_angles(problem)), None)
    rising = orient(problem, embedding, outer and vertices_of(embedding, outer), deadline)
    if rising is None:
        where = "on the outer face" if outer else "on one face"
        return Refusal(
            "infeasible",
            f"no orientation is acyclic and bimodal with one source and one sink {where}",
        )
    origin = embedding.origin
    entered, left = set(compress(origin, map(not_, rising))), set(compress(origin, rising))
    (source,), (sink,) = left - entered, entered - left
    if outer:
        leftmost = next(embedding.next[a] for a in outer if origin[a] == source)
    else:
        leftmost = next(d for d, v in enumerate(origin) if v == source and origin[d ^ 1] == sink)
    m = len(problem.edges)
    return witness_from_st_graph(embedding, rising, leftmost, problem.n, m, deadline)
