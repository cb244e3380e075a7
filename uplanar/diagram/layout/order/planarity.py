"""Asking the exact methods for a drawing without crossings."""

from bisect import bisect_left

from ....dispatch.execution import execute
from ....dispatch.planning import plan
from ....model.problem import Problem
from ....model.wiring import BORDER, Wiring
from ....model.witness import Refusal, Witness
from ....runtime.limits import LimitReached
from ....runtime.settings import Settings


def planar_wiring(problem: Problem, settings: Settings) -> Wiring | Refusal | None:
    """``None`` if the question is still open at the deadline."""
    try:
        outcome = execute(plan(problem, None, settings.deadline), settings).outcome
    except LimitReached:
        return None
    if isinstance(outcome, Witness):
        return _wiring(problem, outcome)
    return outcome if isinstance(outcome, Refusal) else None


def _wiring(problem: Problem, witness: Witness) -> Wiring:
    (order,), (arriving, leaving) = witness.orders, witness.fans(problem)
    place = {item: i for i, item in enumerate(order)}
    at = [place[(arriving[v] or leaving[v] or [~v])[0]] for v in range(problem.n)]
    events, row = [], list[int]()
    for v in sorted(range(problem.n), key=lambda v: (witness.height[v], at[v])):
        i = bisect_left(row, at[v])
        events.append((~v, order[row[i - 1]] if i else BORDER))
        row[i : i + len(arriving[v])] = [place[e] for e in leaving[v]]
    return Wiring(events, leaving)
