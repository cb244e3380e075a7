"""One solve: presolve, choose and run the methods, and check what they return."""

from contextlib import suppress
from dataclasses import dataclass

from . import serving, worker
from .checks.witness import check_witness
from .errors import Inapplicable
from .presolve.reduce import Reduction
from .presolve.refute import refute, unsound
from .presolve.split import Part, join, split
from .problem import Problem
from .table import METHODS, PARTS, PRESOLVE, Method, first_applicable
from .witness import Outcome, Refusal, Settings, Witness, impossible

_LEFT_OVER = "the quick refutations and reductions do not settle it"
_NO_NEED = "its parts need no other method than the whole does"
_BY_COST = (PRESOLVE, *METHODS)


class _Stop(Exception):
    """A rehearsal has come to the first step that is not polynomial."""


@dataclass
class _Job:
    part: Part
    reduction: Reduction
    method: Method


class Run:
    """``method`` and ``polynomial`` say what a result should report of the run so far."""

    def __init__(self, settings: Settings, named: Method | None, rehearsal: bool = False) -> None:
        self.settings = settings
        self.named = named
        self.rehearsal = rehearsal
        self.method = self._costliest = named or PRESOLVE

    @property
    def polynomial(self) -> bool:
        return self._costliest.polynomial

    def decide(self, problem: Problem) -> Outcome:
        if self.named in (None, PRESOLVE, PARTS):
            self._costliest = PRESOLVE
            outcome = self._tuned(problem)
            if self.named is PARTS and self.method is not PARTS:
                raise _inapplicable(PARTS, _NO_NEED)
        else:
            outcome = self._alone(problem, self.method)
        if isinstance(outcome, Witness):
            check_witness(problem, outcome, self.settings.deadline)
        return outcome

    def _alone(self, problem: Problem, method: Method) -> Outcome:
        deadline = self.settings.deadline
        if obstacle := method.obstacle(problem, deadline):
            raise _inapplicable(method, obstacle)
        outcome = unsound(problem, deadline) or self._call(method, problem)
        # The method has decided by itself; a refutation only lends it a better explanation.
        if isinstance(outcome, Refusal) and outcome.kind == "infeasible":
            return refute(problem, deadline) or outcome
        return outcome

    def _tuned(self, problem: Problem) -> Outcome:
        deadline = self.settings.deadline
        self.method = PRESOLVE
        if refusal := unsound(problem, deadline) or refute(problem, deadline):
            return refusal
        jobs = [self._plan(part) for part in deadline.watch(split(problem))]
        if self.named is PRESOLVE and any(job.method is not PRESOLVE for job in jobs):
            raise _inapplicable(PRESOLVE, _LEFT_OVER)
        witnesses: dict[int, Witness] = {}
        # Cheap parts first: a `no` among them spares the others.
        costs = [(_BY_COST.index(job.method), len(job.part.edges)) for job in jobs]
        for i in sorted(range(len(jobs)), key=costs.__getitem__):
            deadline.check()
            job, kernel = jobs[i], jobs[i].reduction.kernel
            if self.rehearsal and not job.method.polynomial:
                self._note(_BY_COST[max(costs)[0]], problem)
                raise _Stop
            self._note(job.method, problem)
            if job.method is PRESOLVE:
                outcome: Outcome = Witness([0], [[~0] for _ in range(kernel.graphs)])
            elif job.method.solver:
                outcome = self._by_regions(job.method, kernel)
            else:
                outcome = self._call(job.method, kernel)
            if isinstance(outcome, Refusal):
                return _in_whole(job.reduction.blame(outcome), job.part, problem)
            deadline.check()
            witnesses[i] = job.reduction.lift(outcome)
        return join(problem, [(job.part, witnesses[i]) for i, job in enumerate(jobs)])

    def _plan(self, part: Part) -> _Job:
        deadline = self.settings.deadline
        reduction = Reduction(part.problem, deadline)
        kernel = reduction.kernel
        if kernel.n == 1 and not kernel.any_direction:
            return _Job(part, reduction, PRESOLVE)
        method = first_applicable(kernel, deadline)
        # The kernel may be of an easier class than the part, whose own method is the better name.
        if kernel is not part.problem and method.polynomial:
            own = first_applicable(part.problem, deadline)
            if own.polynomial and not own.obstacle(kernel, deadline):
                method = own
        return _Job(part, reduction, method)

    def _note(self, method: Method, whole: Problem) -> None:
        if method is not self._costliest:
            self._costliest = method
            self.method = PARTS if method.obstacle(whole, self.settings.deadline) else method

    def _by_regions(self, method: Method, problem: Problem) -> Outcome:
        from .presolve.regions import Regions, regions  # no polynomial route needs it

        found = regions(problem, self.settings.deadline)
        if not isinstance(found, Regions):
            return found or self._call(method, problem)
        witnesses = []
        for part in found.parts:
            outcome = self._call(method, part.problem)
            if isinstance(outcome, Refusal):
                return outcome if outcome == impossible() else outcome.renamed(part.vertices)
            witnesses.append(outcome)
        return found.join(witnesses)

    def _call(self, method: Method, problem: Problem) -> Outcome:
        if method.solver:
            outcome = worker.solve(method.entry, (problem,), self.settings)
        else:
            outcome = serving.load(method.entry)(problem, self.settings)
        assert isinstance(outcome, Witness | Refusal)
        return outcome


def obstacles(problem: Problem) -> dict[Method, str | None]:
    """For every method, why it does not apply, or ``None``. The automatic choice comes first."""
    run = Run(Settings(), None, rehearsal=True)
    with suppress(_Stop):
        run.decide(problem)
    table = {method: method.obstacle(problem) for method in METHODS}
    table |= {PRESOLVE: _LEFT_OVER, PARTS: _NO_NEED}
    del table[run.method]
    return {run.method: None} | table


def _inapplicable(method: Method, obstacle: str) -> Inapplicable:
    return Inapplicable(f"the method {method.name!r} does not apply: {obstacle}")


def _in_whole(refusal: Refusal, part: Part, whole: Problem) -> Refusal:
    names = part.vertices
    if refusal == impossible() and len(names) < whole.n:
        message = f"for the part that holds {whole.labels[names[0]]}, {refusal.message}"
        return Refusal(refusal.kind, message, names)
    return refusal.renamed(names)
