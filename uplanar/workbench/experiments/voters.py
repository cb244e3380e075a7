"""The methods that ``crosscheck`` compares, each as a function from an instance to a verdict."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from math import inf

from ... import api
from ...dispatch import conditions, table
from ...errors import Inapplicable, InputError, UndecidedError
from ...model.instance import Instance
from ...model.problem import normalise
from ...registry import REGISTERED, Custom, Function, is_embedding
from ...results.result import Result
from ...runtime import alarm, exhaustion
from ...runtime.limits import MEMORY_LIMIT, LimitReached
from . import embeddings
from .jobs import check_ilp

# A verdict is one of these, or else says what went wrong. Only `DRAWN` has been verified.
DRAWN, SAID, NO, UNKNOWN, ABSENT = "yes", "yes, without a drawing", "no", "unknown", ""
NOT_UPWARD = "an embedding that is not upward"
REJECTED = "that the embedding which auto found is not upward"

Voter = Callable[[Instance], str]

_ANGLES = table.by_name("angles")
# An ordering model of this many megabytes takes a sixth of a second to build, and seldom less than
# the rest of that second to solve. So a larger one would only use up its time limit.
_MEGABYTES_PER_SECOND = 20
_SECONDS_IF_UNLIMITED = 10  # for the size of those models alone


def voters_for(
    function: Function | None,
    methods: Sequence[str] | None,
    backends: Sequence[str],
    time_limit: float | None,
) -> dict[str, Voter]:
    for backend in (None, *backends):
        api.check_installed(api.settings_for(backend, time_limit, inf))
    check_ilp(backends)
    automatic = _Automatic(time_limit)
    voters: dict[str, Voter] = {table.AUTO: automatic.verdict}
    names = [row.name for row in table.METHODS] + list(REGISTERED) if methods is None else methods
    seconds = _SECONDS_IF_UNLIMITED if time_limit is None else max(time_limit, 1)
    room = min(seconds * _MEGABYTES_PER_SECOND, MEMORY_LIMIT)
    for name in (name for name in names if name != table.AUTO):
        if name in REGISTERED:
            voters[name] = partial(theirs, REGISTERED[name], time_limit=time_limit)
        elif (row := table.by_name(name)).in_worker:
            megabytes = room if methods is None and row is not _ANGLES else MEMORY_LIMIT
            for b in backends:
                voters[f"{name}/{b}"] = partial(ours, name, b, time_limit, megabytes=megabytes)
            for b in backends if row is _ANGLES else ():
                voters[f"{name}/{b} (embedding)"] = partial(automatic.by_angles, b)
        else:
            voters[name] = partial(ours, name, None, time_limit)
    if function is not None:
        if not callable(function):
            raise InputError(f"expected a function to check, found {function!r:.60}")
        name = getattr(function, "__name__", "function")
        name += " (yours)" * (name in voters)
        voters[name] = partial(theirs, Custom(name, function), time_limit=time_limit)
    return voters


class _Automatic:
    """The verdict of ``auto``, and that of ``angles`` on the embedding that it found."""

    def __init__(self, time_limit: float | None) -> None:
        self._time_limit = time_limit
        self._yes: Result | None = None  # for the latest instance
        self._instance: Instance | None = None

    def verdict(self, instance: Instance) -> str:
        self._instance, self._yes = instance, None
        return ours(table.AUTO, None, self._time_limit, instance, hear=self._keep)

    def _keep(self, result: Result) -> None:
        self._yes = result if result.status == "yes" else None

    def by_angles(self, backend: str, instance: Instance) -> str:
        """Without a ``yes``, any planar embedding is tried: it may show a ``no`` to be wrong."""
        if instance is not self._instance:
            self.verdict(instance)
        solution = self._yes._solution() if self._yes else None
        problem = solution.problem if solution else normalise(instance)[0]
        if _ANGLES.obstacle(problem) is None:
            return ABSENT  # the embedding is given, so `angles` has a verdict of its own
        if solution:
            embedded = embeddings.of_witness(problem, solution.witness)
        elif (planar := embeddings.of_planarity_test(problem)) is not None:
            embedded = planar
        else:
            return ABSENT
        verdict = ours(_ANGLES.name, backend, self._time_limit, embedded)
        if verdict == DRAWN and not embeddings.is_unconstrained(problem):
            return SAID
        if verdict == NO and solution:
            return REJECTED
        # Only a triconnected graph has no other embedding.
        if verdict == NO and conditions.triconnected(problem) is not None:
            return ABSENT
        return verdict


def ours(
    method: str,
    backend: str | None,
    time_limit: float | None,
    instance: Instance,
    megabytes: float = MEMORY_LIMIT,
    hear: Callable[[Result], object] = lambda result: None,
) -> str:
    try:
        result = api.solve(instance, method, backend, time_limit, memory_limit=megabytes)
        # Where a limit keeps the drawing from being built, the witness has still been checked.
        with (
            suppress(InputError, LimitReached),
            exhaustion.AsLimit("drawing"),
            alarm.cut_off(alarm.drawing_time(time_limit), "drawing"),
        ):
            _ = result.drawing  # verified as it is built
    except Inapplicable:
        return ABSENT
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    hear(result)
    return result.status


def proved(time_limit: float | None, instance: Instance) -> str:
    from ...prover.proving import HasDrawing, prove

    try:
        prove(instance, time_limit=time_limit)
    except HasDrawing:
        return ours(table.AUTO, None, time_limit, instance)
    except (UndecidedError, InputError):  # the latter if two names are the same as text
        return UNKNOWN
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return NO


def theirs(method: Custom, instance: Instance, time_limit: float | None = None) -> str:
    try:
        if not method.takes(instance):
            return ABSENT
        value = method.function(instance)
        status, drawing = method.understood(instance, value)
        embedded = embeddings.of_networkx(instance, value) if is_embedding(value) else None
    except Exception as error:
        return UNKNOWN if exhaustion.caused(error) else f"{type(error).__name__}: {error}"
    if embedded is not None:
        verdict = ours(_ANGLES.name, None, time_limit, embedded)
        if verdict == NO:
            return NOT_UPWARD
        if verdict == DRAWN and embeddings.is_unconstrained(normalise(instance)[0]):
            return DRAWN
    return SAID if status == "yes" and drawing is None else status
