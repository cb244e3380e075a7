"""The repair that lets edges cross."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace

from ..answer_checks.drawing import check_own_drawing
from ..coordinates.build import build
from ..crossings.minimizing import Minimizer
from ..errors import InputError
from ..model.directions import Cone
from ..model.problem import Problem, normalise
from ..model.wiring import Wiring
from ..model.witness import Refusal
from ..presolve.refute import falling, unsound
from ..results.result import reason_for
from ..runtime.collector import collector_paused
from ..runtime.limits import NEVER, LimitReached
from ..runtime.settings import Settings
from .deciding import decided
from .model import Repair

_IMPOSSIBLE = Refusal(
    "infeasible", "even with crossings, the edges cannot all rise and keep their orders"
)


def uncross(found: Repair, settings: Settings) -> None:
    """Fill in the repair with the fewest crossings that can be found within the limits."""
    instance = found.original
    problem, edge_of = normalise(instance)
    refusal = unsound(problem, NEVER) or falling(problem, NEVER)
    if refusal and refusal.kind == "partial-drawing":
        raise InputError(f"crossings need a sound fixed part, but {refusal.message}")
    if not refusal and problem.any_direction and Cone(problem).empty:
        refusal = _IMPOSSIBLE
    if refusal:
        found.lower_bound = 1
        found.status, found.reason = "no", reason_for(refusal, instance.vertices)
        return
    minimizer = None
    try:
        settings.deadline.check()
        with suppress(LimitReached):
            if result := decided(instance, replace(settings, deadline=settings.deadline.part(0.5))):
                found.status, found.drawing = "yes", result.drawing
                return
            found.lower_bound = 1
        copies = Counter(edge_of)
        weights = [copies[e] for e in range(len(problem.edges))]
        minimizer = Minimizer(problem, weights, found.lower_bound, settings)
        if not minimizer.run():
            found.status, found.reason = "no", reason_for(_IMPOSSIBLE, instance.vertices)
            return
    except LimitReached as limit:
        found.reason = reason_for(Refusal(*limit.args), ())
    if minimizer:
        found.lower_bound = minimizer.least
        with collector_paused(len(edge_of) ** 2 // 8):
            if wiring := minimizer.wiring():
                _draw(found, problem, edge_of, wiring)
    if found.optimal:
        found.reason = None
    elif found.reason is None:
        what = "fewer crossings" if found.status == "yes" else "a drawing"
        message = f"the search gave up looking for {what} with these outer faces"
        found.reason = reason_for(Refusal("search-limit", message), ())


def _draw(found: Repair, problem: Problem, edge_of: list[int], wiring: Wiring) -> None:
    drawing = build(found.original, problem, edge_of, wiring)
    pairs = check_own_drawing(found.original, drawing, crossings=True)
    ends = [(u, v) if g is None else (u, v, g) for u, v, _, g in drawing.edges]
    found.status, found.drawing = "yes", drawing
    found.changes = [(ends[e], ends[f]) for e, f in pairs]
