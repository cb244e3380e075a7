"""Running a plan, and checking what its methods return."""

from dataclasses import dataclass

from ..answer_checks.witness import check_witness
from ..model.problem import Problem
from ..model.witness import Outcome, Refusal, Witness, impossible
from ..presolve.refute import refute
from ..presolve.set_parts import join_sets
from ..presolve.split import join
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from ..runtime.workers import loading
from .blame import blamed_in_whole
from .planning import LEFT_OVER, NO_NEED, Plan, PlannedPart, inapplicable, plan
from .table import METHODS, PARTS, PRESOLVE, Method, by_name

_LAZY_FROM = 500  # edges; fewer are split in milliseconds, and then a `no` can blame drawn edges
_LAZY_PER_EDGE = 1e-4  # seconds of work, about what splitting takes


@dataclass(frozen=True)
class Decision:
    """A checked witness, a refusal or the limit that was reached, and what a result says of it."""

    outcome: Outcome | LimitReached
    method: Method
    polynomial: bool = False


def execute(plan: Plan, settings: Settings) -> Decision:
    """Raises ``Inapplicable`` if ``parts`` was named and turns out not to be the result's name."""
    if plan.named is not None and plan.named not in (PRESOLVE, PARTS):
        decision = _run_named(plan, plan.named, settings)
    else:
        decision = _run_steps(plan, settings)
    if isinstance(decision.outcome, LimitReached):
        return decision
    if plan.named is PARTS and decision.method is not PARTS:
        raise inapplicable(PARTS, NO_NEED)
    if isinstance(decision.outcome, Witness):
        try:
            check_witness(plan.problem, decision.outcome, settings.deadline)
        except LimitReached as limit:
            return Decision(limit, decision.method)
    return decision


def solve_in_general(problem: Problem, settings: Settings) -> Outcome:
    """For a method that has found no short way: what ``auto`` does where no other row applies."""
    return _by_regions(by_name("hybrid"), problem, settings)


def obstacles(problem: Problem) -> dict[Method, str | None]:
    """For every method, why it does not apply, or ``None``. The automatic choice comes first."""
    chosen = _automatic_choice(plan(problem))
    table = {method: method.obstacle(problem) for method in METHODS}
    table |= {PRESOLVE: LEFT_OVER, PARTS: NO_NEED}
    del table[chosen]
    return {chosen: None} | table


def _automatic_choice(plan: Plan) -> Method:
    """The last step gives the name, unless a cheaper one says no. Only polynomial ones are run."""
    if not plan.steps:
        return PRESOLVE
    last = plan.steps[-1]
    for step in plan.steps:
        if step.method is last.method or not step.method.polynomial:
            break
        if isinstance(_run_on_kernel(step, Settings()), Refusal):
            return step.reported
    return last.reported


def _run_named(plan: Plan, method: Method, settings: Settings) -> Decision:
    try:
        outcome = plan.refusal or _call(method, plan.problem, settings)
        # The method has decided by itself; a refutation only lends it a better explanation.
        if isinstance(outcome, Refusal) and outcome.kind == "infeasible":
            outcome = refute(plan.problem, settings.deadline) or outcome
    except LimitReached as limit:
        return Decision(limit, method)
    return Decision(outcome, method, method.polynomial)


def _run_steps(plan: Plan, settings: Settings) -> Decision:
    if not plan.steps:
        return Decision(plan.refusal or join(plan.problem, []), PRESOLVE, polynomial=True)
    solved = {}
    for step in plan.steps:
        try:
            settings.deadline.check()
            outcome = _run_on_kernel(step, settings)
            if isinstance(outcome, Refusal):
                refusal = blamed_in_whole(outcome, step, plan.problem)
                return Decision(refusal, step.reported, step.method.polynomial)
            settings.deadline.check()
        except LimitReached as limit:
            return Decision(limit, step.reported)
        solved[step.place] = step.part, step.reduction.lift(outcome)
    joined = join if plan.problem.graphs == 1 else join_sets
    witness = joined(plan.problem, [solved[place] for place in range(len(solved))])
    last = plan.steps[-1]
    return Decision(witness, last.reported, last.method.polynomial)


def _run_on_kernel(step: PlannedPart, settings: Settings) -> Outcome:
    kernel = step.reduction.kernel
    if step.method is PRESOLVE:
        return Witness([0], [[~0] for _ in range(kernel.graphs)])
    return (_by_regions if step.method.in_worker else _call)(step.method, kernel, settings)


def _by_regions(method: Method, problem: Problem, settings: Settings) -> Outcome:
    from ..graph.subgraphs import Subproblem  # no polynomial route needs these
    from ..presolve.regions import Regions, regions

    if method.name == "hybrid" and (quick := _lazily(problem, settings)):
        return quick
    found = regions(problem, settings.deadline)
    if not isinstance(found, Regions):
        return found or _call(method, problem, settings)
    witnesses = []
    for part in found.parts:
        outcome = _call(method, part.problem, settings)
        if isinstance(outcome, Refusal):
            if outcome != impossible():
                return outcome.renamed(part.vertices)
            if 2 * len(part.edges) > len(problem.edges):  # to blame so much would not help
                return outcome
            return Subproblem(part.problem, [*part.vertices], [*part.edges]).refusal(problem)
        witnesses.append(outcome)
    return found.join(witnesses)


def _lazily(problem: Problem, settings: Settings) -> Outcome | None:
    """With pins, the lazy encoding mostly decides a large problem sooner than it could be split."""
    from ..runtime.workers import entries, worker

    edges = len(problem.edges)
    suits = problem.x and problem.graphs == 1 and not problem.any_direction
    if not suits or edges < _LAZY_FROM or settings.backend not in (None, "sat"):
        return None
    arguments = problem, edges * _LAZY_PER_EDGE
    outcome: Outcome | None = worker.solve(entries.LAZY_ATTEMPT, arguments, settings)
    return outcome


def _call(method: Method, problem: Problem, settings: Settings) -> Outcome:
    if method.in_worker:
        from ..runtime.workers import worker  # slow to load, and most solves need none

        outcome = worker.solve(method.entry, (problem,), settings)
    else:
        outcome = loading.load(method.entry)(problem, settings)
    assert isinstance(outcome, Witness | Refusal)
    return outcome
