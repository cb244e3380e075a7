"""What uplanar's own methods find for an instance alone: a drawing to start near, or a ``no``."""

from contextlib import suppress
from dataclasses import replace

from ..crossings.budget import WORK_PER_SECOND
from ..crossings.search.anytime import few_crossings
from ..crossings.search.to_witness import to_witness
from ..dispatch.execution import execute
from ..dispatch.planning import plan
from ..formulations.open.encodings import Start
from ..model.directions import Cone
from ..model.problem import Problem
from ..model.witness import Refusal, Witness
from ..presolve.refute import falling, refute, unsound
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from .encoded import Encoded

_FEW_EDGES = 20  # with fewer, the solver is done before it could be given a start
_SHARE, _MOST_SECONDS = 0.25, 10.0  # the instance alone can be harder than with the user's help
_SEARCH_SECONDS_PER_EDGE = 0.003  # of work; the search for few crossings then has settled


def first_look(encoded: Encoded, settings: Settings) -> Start | Refusal | None:
    """Whatever the user adds, a ``no`` stays one."""
    if encoded.start is None:
        quick_test = falling if encoded.crossings else refute
        encoded.start = quick_test(encoded.mandatory, settings.deadline)
    if encoded.start is None and encoded.method == "ordering":
        problem = encoded.problem
        own = Settings(deadline=settings.deadline.part(_SHARE).within(_MOST_SECONDS))
        own = replace(own, memory_limit=settings.memory_limit, seed=settings.seed)
        if len(problem.edges) >= _FEW_EDGES:
            with suppress(LimitReached):
                encoded.start = (_decided if encoded.plain else _with_crossings)(problem, own)
    return encoded.start


def _decided(problem: Problem, settings: Settings) -> Start | Refusal | None:
    outcome = execute(plan(problem, None, settings.deadline), settings).outcome
    if isinstance(outcome, LimitReached):
        return None
    return Start(outcome) if isinstance(outcome, Witness) else outcome


def _with_crossings(problem: Problem, settings: Settings) -> Start | None:
    deadline, m = settings.deadline, len(problem.edges)
    if unsound(problem, deadline) or falling(problem, deadline):
        return None
    if problem.any_direction and Cone(problem).empty:
        return None
    work = m * _SEARCH_SECONDS_PER_EDGE * WORK_PER_SECOND
    wiring = few_crossings(problem, [1] * m, work, seed=settings.seed, deadline=deadline)
    if wiring is None:
        return None
    crossed = {(min(event), max(event)) for event in wiring.events if event[0] >= 0}
    return Start(to_witness(problem.upright(wiring.direction), wiring), crossed)
