"""The repair that lets edges cross."""

from collections import Counter
from contextlib import suppress
from dataclasses import replace

from ..answer_checks.drawing import check_own_drawing
from ..coordinates.build import build
from ..crossings.minimizing import LevelMinimizer, Minimizer
from ..errors import InputError
from ..graph.proper import OrderedLevels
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
from .model import INTERRUPTED, Repair

_DECIDING_SHARE = 0.5  # of the time; the rest is sure to leave a drawing, if with crossings
_IMPOSSIBLE = Refusal(
    "infeasible", "even with crossings, the edges cannot all rise and keep their orders"
)


def uncross(found: Repair, settings: Settings, interruptible: bool) -> None:
    """Fill in the repair with the fewest crossings that can be found within the limits."""
    instance = found.original
    problem, edge_of = normalise(instance)
    refusal = unsound(problem, NEVER) or falling(problem, NEVER)
    if refusal and refusal.kind == "partial-drawing":
        raise InputError(f"crossings need a sound fixed part, but {refusal.message}")
    if not refusal and problem.any_direction and Cone(problem).empty:
        refusal = _IMPOSSIBLE
    if refusal:
        found.lower_bound, found.method = 1, "presolve"
        found.status, found.reason = "no", reason_for(refusal, instance.vertices)
        return
    copies = Counter(edge_of)
    weights = [copies[e] for e in range(len(problem.edges))]
    minimizer: Minimizer | LevelMinimizer | None = None
    try:
        settings.deadline.check()
        if not (minimizer := LevelMinimizer.of(problem, weights, settings)):
            if _is_plane(found, settings):
                return
            minimizer = Minimizer(problem, weights, found.lower_bound, settings)
        if not minimizer.run():
            found.status, found.reason = "no", reason_for(_IMPOSSIBLE, instance.vertices)
            found.method = minimizer.method
            return
    except LimitReached as limit:
        found.reason = reason_for(Refusal(*limit.args), ())
    except KeyboardInterrupt:
        if not (interruptible and minimizer):
            raise
        found.reason = reason_for(INTERRUPTED, ())
    if minimizer:
        found.lower_bound, found.method = minimizer.least, minimizer.method
        # A move that was broken off may have left the search fit only to give its best drawing.
        intact = not found.reason or found.reason.kind != INTERRUPTED.kind
        with collector_paused(len(edge_of) ** 2 // 8):
            if best := minimizer.best(tidy=intact):
                _draw(found, problem, edge_of, best)
    if found.optimal:
        found.reason = None
    elif found.reason is None:
        what = "fewer crossings" if found.status == "yes" else "a drawing"
        faces = " with these outer faces" * bool(problem.outer_face)
        message = f"the search gave up looking for {what}{faces}"
        found.reason = reason_for(Refusal("search-limit", message), ())


def _is_plane(found: Repair, settings: Settings) -> bool:
    """Whether a drawing without crossings turns up. If there is none, the bound says so."""
    with suppress(LimitReached):
        deadline = settings.deadline.part(_DECIDING_SHARE)
        if result := decided(found.original, replace(settings, deadline=deadline)):
            found.status, found.drawing, found.method = "yes", result.drawing, result.method
            return True
        found.lower_bound = 1
    return False


def _draw(
    found: Repair, problem: Problem, edge_of: list[int], best: Wiring | OrderedLevels
) -> None:
    drawing = build(found.original, problem, edge_of, best)
    pairs = check_own_drawing(found.original, drawing, crossings=True)
    ends = [(u, v) if g is None else (u, v, g) for u, v, _, g in drawing.edges]
    found.status, found.drawing = "yes", drawing
    found.changes = [(ends[e], ends[f]) for e, f in pairs]
