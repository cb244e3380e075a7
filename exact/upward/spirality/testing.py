"""Running the kernel on a problem, and putting what it finds into words."""

from uplanar.errors import InternalError
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, impossible
from uplanar.runtime.limits import Deadline

from ..refusals import drawn, is_acyclic, undrawable
from .kernel import BlockTree

Arc = tuple[int, int, int]  # an undirected edge, and its ends in the direction to try first


def by_blocks(problem: Problem, deadline: Deadline, search: object | None) -> Outcome | Arc:
    """The answer, or an undirected edge that must be given a direction first.

    ``search`` is a ``RigidSearch``, which only a graph without R-nodes can do without.
    """
    if not is_acyclic(problem):
        return impossible()
    try:
        tree = BlockTree(problem.n, problem.edges, problem.directed, search, deadline.check)
    except NotImplementedError:
        raise InternalError("the series-parallel method was given a rigid part") from None
    finding, about = tree.solve()
    if finding == "drawn":
        return drawn(about)
    if finding == "block":
        return undrawable(problem, "block", about, "has no upward embedding")
    if finding == "cut":
        blocks = f"the blocks at the cut vertex {problem.labels[about]}"
        message = f"{blocks} cannot be drawn around each other and the rest of the graph"
        return Refusal("infeasible", message, [about])
    arc: Arc = about
    return arc
