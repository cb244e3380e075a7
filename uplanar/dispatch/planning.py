"""Which parts of a problem go to which methods, and why. Nothing here runs a method."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..errors import Inapplicable
from ..model.problem import Problem
from ..model.witness import Refusal
from ..presolve.reduce import Reduction
from ..presolve.refute import refute, unsound
from ..presolve.set_parts import split_sets
from ..presolve.set_reduction import SetReduction
from ..presolve.split import IndependentPart, split
from ..presolve.symmetry import SymmetricReduction
from ..runtime.limits import NEVER, Deadline
from . import digraphs
from .table import METHODS, PARTS, PRESOLVE, Method, first_applicable

# Why the two rows that have no conditions do not apply.
LEFT_OVER = "the quick refutations and reductions do not settle it"
NO_NEED = "its parts need no other method than the whole does"
# Why a step has its method.
_ONE_VERTEX = "the reductions leave one vertex"
_FIRST_FOR_PART = "it is the first row that applies to the part, and it suits the kernel too"
_FIRST_FOR_KERNEL = "it is the first row that applies to the kernel"

_MANY_HELD = 1000  # twice the constraints below which copying them takes under a millisecond
# A row that is kept for large parts takes longer than the later one that gets the small parts.
_BY_COST = (PRESOLVE, *sorted(METHODS, key=lambda row: row.fewest_edges))

AnyReduction = Reduction | SymmetricReduction | SetReduction


@dataclass(frozen=True)
class PlannedPart:
    """One independent part, whose ``method`` gets the kernel that the ``reduction`` leaves."""

    place: int  # among the parts, from left to right
    part: IndependentPart
    reduction: AnyReduction
    method: Method
    why: str
    reported: Method  # what the result names if this step is the last to run


@dataclass(frozen=True)
class Plan:
    """A ``refusal`` that needs no method; or ``steps``; or neither, for a method that was named."""

    problem: Problem
    named: Method | None
    refusal: Refusal | None = None
    steps: tuple[PlannedPart, ...] = ()  # in the order in which to run them


def plan(problem: Problem, named: Method | None = None, deadline: Deadline = NEVER) -> Plan:
    """Presolve and choose the methods, or check that the ``named`` one applies.

    The same problem always gets the same plan. Raises ``Inapplicable`` or ``LimitReached``.
    """
    if named is None and (quick := _for_small_digraph(problem, deadline)):
        return quick
    if named is not None and named not in (PRESOLVE, PARTS):
        if obstacle := named.obstacle(problem, deadline):
            raise inapplicable(named, obstacle)
        return Plan(problem, named, unsound(problem, deadline))
    if refusal := unsound(problem, deadline) or refute(problem, deadline):
        return Plan(problem, named, refusal)
    # Cheap parts go first: a `no` among them spares the others.
    steps = sorted(
        _steps(problem, deadline), key=lambda s: (_BY_COST.index(s.method), len(s.part.edges))
    )
    if any(map(_searches_for_orders, steps)):
        from ..presolve.rigid_orders import conflicting_orders  # no polynomial route needs it

        if refusal := conflicting_orders(problem, deadline):
            return Plan(problem, named, refusal)
    if named is PRESOLVE and any(step.method is not PRESOLVE for step in steps):
        raise inapplicable(PRESOLVE, LEFT_OVER)
    return Plan(problem, named, steps=tuple(steps))


def inapplicable(method: Method, obstacle: str) -> Inapplicable:
    return Inapplicable(f"the method {method.name!r} does not apply: {obstacle}")


def _for_small_digraph(problem: Problem, deadline: Deadline) -> Plan | None:
    """The plan that ``_steps`` would make, sooner, for a connected DAG without constraints."""
    found = digraphs.route(problem, deadline)
    if not isinstance(found, digraphs.DigraphRoute):
        return Plan(problem, None, found) if found else None
    reduction, method, for_whole, reported = found
    why = _ONE_VERTEX if method is PRESOLVE else _FIRST_FOR_PART if for_whole else _FIRST_FOR_KERNEL
    part = IndependentPart(problem, range(problem.n), range(len(problem.edges)))
    return Plan(problem, None, steps=(PlannedPart(0, part, reduction, method, why, reported),))


def _steps(problem: Problem, deadline: Deadline) -> Iterator[PlannedPart]:
    for place, part in enumerate(_parts(problem, deadline)):
        reduction, method, why = _reduced(part.problem, deadline)
        reported = PARTS if method.obstacle(problem, deadline) else method
        yield PlannedPart(place, part, reduction, method, why, reported)


def _parts(problem: Problem, deadline: Deadline) -> Iterator[IndependentPart]:
    for part in deadline.watch(split(problem)):
        if _searches_for_heights(part.problem, deadline):
            yield from split_sets(part, deadline)
        else:
            yield part


def _reduced(part: Problem, deadline: Deadline) -> tuple[AnyReduction, Method, str]:
    if _searches_for_heights(part, deadline):
        shared = SetReduction(part, deadline)
        return shared, *_choose(part, shared.kernel, deadline)
    plain = Reduction(part, deadline, _worth_reducing(part, deadline))
    method, why = _choose(part, plain.kernel, deadline)
    if not method.polynomial and (further := SymmetricReduction(plain, deadline)).acts:
        return further, *_choose(part, further.kernel, deadline)
    return plain, method, why


def _searches_for_heights(part: Problem, deadline: Deadline) -> bool:
    return part.graphs > 1 and not first_applicable(part, deadline).polynomial


def _worth_reducing(part: Problem, deadline: Deadline) -> bool:
    """Not if few vertices can go, and copying the constraints would cost as much as the method."""
    held = len(part.y) + len(part.incoming) + len(part.outgoing) + len(part.rotation)
    return 2 * held < max(part.n, _MANY_HELD) or not first_applicable(part, deadline).polynomial


def _searches_for_orders(step: PlannedPart) -> bool:
    part = step.part.problem
    return not step.method.polynomial and any((part.rotation, part.incoming, part.outgoing))


def _choose(part: Problem, kernel: Problem, deadline: Deadline) -> tuple[Method, str]:
    if kernel.n == 1 and not kernel.any_direction:
        return PRESOLVE, _ONE_VERTEX
    method = first_applicable(kernel, deadline)
    # The kernel may be of an easier class than the part, whose own method is the better name.
    if kernel is not part and method.polynomial:
        own = first_applicable(part, deadline)
        if own.polynomial and not own.obstacle(kernel, deadline):
            return own, _FIRST_FOR_PART
    return method, _FIRST_FOR_KERNEL
