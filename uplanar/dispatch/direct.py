"""From a problem to its checked outcome, without a ``Plan`` where that would cost most of the time.

For a small digraph without constraints, each step here is one call of a kernel. The outcome is the
one that ``execution`` gives, and ``tests/dispatch/test_digraphs.py`` holds it to that.
"""

from ..answer_checks.witness import check_digraph_witness
from ..model.problem import Problem
from ..model.witness import Refusal, Witness
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from ..runtime.workers import loading
from .digraphs import route
from .execution import Decision, execute
from .planning import plan
from .table import PRESOLVE, Method


def decide(problem: Problem, named: Method | None, settings: Settings) -> Decision:
    """``execute(plan(...))``. Raises ``Inapplicable`` or ``LimitReached``."""
    deadline = settings.deadline
    found = None if named else route(problem, deadline)
    if found is None:
        return execute(plan(problem, named, deadline), settings)
    if isinstance(found, Refusal):
        return Decision(found, PRESOLVE, polynomial=True)
    reduction, method, _, reported = found
    try:
        deadline.check()
        if method is PRESOLVE:
            outcome = Witness([0], [[~0]])
        else:
            outcome = loading.load(method.entry)(reduction.kernel, settings)
        if isinstance(outcome, Refusal):
            return Decision(reduction.blame(outcome), reported, method.polynomial)
        deadline.check()
        witness = reduction.lift(outcome)
        check_digraph_witness(problem.edges, witness.height, witness.orders[0], deadline.check)
    except LimitReached as limit:
        return Decision(limit, reported)
    return Decision(witness, reported, method.polynomial)
