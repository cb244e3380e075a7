"""Only the answer for a graph without constraints, for those who ask about millions of them.

For a small digraph no method is chosen and no reason is given: it is reduced, and what is left goes
to the compiled test of ``spirality``. The witness of a yes is checked as in every solve.
"""

from ..answer_checks.witness import check_witness
from ..exact.upward.spirality import general
from ..graph.planarity import is_planar
from ..graph.traversal import acyclic
from ..model.problem import nameless
from ..model.witness import Refusal, Witness
from ..presolve.reduce import Reduction
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from .digraphs import is_small_digraph
from .execution import execute
from .planning import plan


def has_drawing(n: int, edges: list[tuple[int, int]], directed: bool, settings: Settings) -> bool:
    """For a graph on ``0 .. n-1`` with no edge twice, and no undirected loop.

    Raises ``LimitReached``.
    """
    deadline = settings.deadline
    deadline.check()
    if (directed and not acyclic(n, edges)) or not is_planar(n, edges, deadline):
        return False
    problem = nameless(n, edges, directed)
    if not is_small_digraph(problem):
        found = execute(plan(problem, None, deadline), settings).outcome
        if isinstance(found, LimitReached):
            raise found
        return isinstance(found, Witness)
    reduction = Reduction(problem, deadline)
    outcome = general.solve(reduction.kernel, settings)
    if isinstance(outcome, Refusal):
        return False
    check_witness(problem, reduction.lift(outcome), deadline)
    return True
