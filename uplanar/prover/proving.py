"""A checked proof that an instance has no drawing, by the simplest evidence that serves."""

from __future__ import annotations

from contextlib import suppress
from math import inf
from time import monotonic
from typing import Any

from ..api import settings_for
from ..dispatch.planning import plan
from ..dispatch.table import by_name
from ..errors import InputError, InternalError, ProofError, UndecidedError
from ..formats.objects import GraphLike, as_instance
from ..model.instance import Instance, text_names
from ..model.problem import normalise
from ..proof_checker.part import Edge
from ..proof_checker.proof import check
from ..proof_checker.reading import MOST_STEPS, StepLimit, TooMuchWork
from ..results.proof import Proof
from ..runtime import exhaustion
from ..runtime.limits import Deadline, LimitReached
from ..runtime.settings import Settings
from .counting import angle_evidence, ear_orders
from .direct import direct_proof
from .parts import distinct_edges, document_of, part_of_proof, spanned
from .shrinking import LARGE, Shrinker

_FIRST_TRY = 10.0  # seconds for a solve that something else may make needless
# Seconds for a solve without the positions: enough where that is the easier question.
_UNPINNED, _UNPINNED_PER_EDGE = 2.0, 5e-5
_SHRINKING = 0.7  # of the time limit; the rest is for the evidence and its check
# The solver gets these in turn. The proof of a longer search would be too much work to check.
_CONFLICTS = (20_000, 150_000, 1_000_000)


class HasDrawing(InputError):
    """There is nothing to prove."""


def prove(instance: GraphLike, *, time_limit: float | None = None, clausal: bool = False) -> Proof:
    """Make a proof that an instance has no drawing, which :func:`verify` can check.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        An instance that has no drawing.
    time_limit : float, optional
        Seconds after which to give up.
    clausal : bool
        Use a SAT solver's refutation where counting angles would do, to get files for outside
        checkers from :meth:`Proof.to_dimacs`. That can take far longer.

    Returns
    -------
    Proof
        It has been checked.

    Raises
    ------
    InputError
        If the instance has a drawing, or two vertices have the same name as text.
    UndecidedError
        If the time limit is reached first, or the proof would be too large to check.

    Examples
    --------
    >>> import uplanar
    >>> loop = uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0), (2, 3)])
    >>> proof = uplanar.prove(loop)
    >>> proof.kind
    'cycle'
    >>> uplanar.verify(loop, proof)
    """
    settings = settings_for(None, time_limit, monotonic())
    try:
        return prove_with(settings, as_instance(instance), clausal)
    except LimitReached as limit:
        raise UndecidedError(f"no proof was found: {limit.args[1]}") from None


def prove_with(settings: Settings, instance: Instance, clausal: bool = False) -> Proof:
    """Raises ``LimitReached`` or ``HasDrawing`` if there is no proof to give."""
    text_names(instance.vertices)
    deadline = settings.deadline
    deadline.check()
    try:
        with exhaustion.AsLimit("proving"):
            document = direct_proof(instance, deadline) or _searched(instance, settings, clausal)
            words = check(instance, document, _Timed(deadline))
    except TooMuchWork as error:
        raise LimitReached("too-large", str(error)) from None
    except ProofError as error:
        raise InternalError(f"a proof failed its check: {error}") from None
    return Proof(document, words, part_of_proof(instance, document))


class _Timed(StepLimit):
    def __init__(self, deadline: Deadline, steps: int = MOST_STEPS) -> None:
        super().__init__(steps)
        self._deadline, self._unwatched = deadline, 0

    def spend(self, steps: int) -> None:
        super().spend(steps)
        self._unwatched += steps
        if self._unwatched > 100_000:
            self._unwatched = 0
            self._deadline.check()


def _searched(instance: Instance, settings: Settings, clausal: bool) -> dict[str, Any]:
    deadline, edges = settings.deadline, distinct_edges(instance)
    shrinker = _negative(instance, edges, settings)
    shrinker.shrink(deadline.part(_SHRINKING))
    small = shrinker.edges
    one_graph = len({edge[2] for edge in small}) == 1
    for order in ear_orders(small, deadline) if one_graph and not clausal else ():
        with suppress(TooMuchWork):
            budget = _Timed(deadline, MOST_STEPS // 2)
            if evidence := angle_evidence(spanned(instance, order), budget):
                return document_of(instance, order, evidence)

    from .clausal import clausal_evidence  # loads the worker

    # Deleting edges merges faces, and long faces are hard for clauses. So the whole may be easier.
    choices = [(small, shrinker.contractions())]
    choices += [(edges, [])] * (len(small) < len(edges) <= LARGE and bool(instance.outer_face))
    for conflicts in _CONFLICTS:
        for chosen, contracted in choices:
            part = spanned(instance, chosen)
            for v in contracted:
                part.contract(v)
            budget = _Timed(deadline, MOST_STEPS // 3)  # which also bounds the clauses' memory
            if evidence := clausal_evidence(part, conflicts, budget, deadline):
                return document_of(instance, chosen, evidence, contracted)
    raise LimitReached(
        "too-large",
        f"the instance has no drawing, but {_CONFLICTS[-1]:,} conflicts of a SAT solver did not "
        f"refute its part with {len(small):,} edges",
    )


def _negative(instance: Instance, edges: list[Edge], settings: Settings) -> Shrinker:
    """Edges that have no drawing, if possible even without their positions."""
    if instance.positions or instance.edge_sets:
        for graph in range(len(instance.edge_sets) or 1):
            alone = Shrinker(instance, [e for e in edges if e[2] == graph], False, settings)
            seconds = min(_FIRST_TRY, _UNPINNED + _UNPINNED_PER_EDGE * len(edges))
            result = alone.decide(min(seconds, settings.deadline.remaining() / 4))
            if result.status == "no":
                return alone
    whole = Shrinker(instance, edges, True, settings)
    # `hybrid` looks for a small part by itself, and would only have to start again.
    brief = len(edges) > LARGE and not _goes_to_hybrid(instance, settings.deadline)
    result = whole.decide(min(_FIRST_TRY, settings.deadline.remaining() / 3) if brief else inf)
    if result.status == "unknown" and brief:
        if whole.search():
            return whole
        result = whole.decide(inf)
    if result.status == "yes":
        raise HasDrawing("the instance has a drawing, so there is nothing to prove")
    if result.status == "unknown" and result.reason:
        raise LimitReached(result.reason.kind, result.reason.message)
    return whole


def _goes_to_hybrid(instance: Instance, deadline: Deadline) -> bool:
    steps = plan(normalise(instance, deadline)[0], None, deadline).steps
    return any(step.method is by_name("hybrid") for step in steps)
