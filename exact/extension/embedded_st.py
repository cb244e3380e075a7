"""UPE-FUE for st-graphs, in O(m log m) time (Lemma 6 and Theorem 4).

The heights must rise along every path, and whatever is fixed side by side must be that way round
in the embedding. Then any such heights and the embedding's own order of the edges are a witness.
"""

from itertools import chain

from uplanar.graph.heights import heights
from uplanar.graph.plane.upward import Lists, prescribed_faces
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

from .kernel import Dominance
from .sides import conflict, describe_pair, pairs


def solve(problem: Problem, settings: Settings) -> Outcome:
    deadline = settings.deadline
    height = heights(problem)
    lists, _ = Lists.prescribed(problem, deadline)
    embedding, faces = problem.once(prescribed_faces)
    deadline.check()
    planar = embedding.count_faces() == len(problem.edges) - problem.n + 2
    # Only a face with the large angles of both the source and the sink has more large than small.
    if height is None or not planar or not any(excess > 0 for _, excess in faces):
        return impossible()
    dominance = Dominance(problem.n, problem.edges, list(chain.from_iterable(lists.up)))
    for pair in deadline.watch(pairs(problem, deadline)):
        if not dominance.is_left(*pair):
            fixed = describe_pair(problem, pair)
            message = f"the fixed part has {fixed}, but the embedding the reverse"
            return conflict(problem, "sides", message, [pair])
    return Witness(height, [dominance.left_to_right()])
