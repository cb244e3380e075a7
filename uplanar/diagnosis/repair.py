"""The least change that gives an instance a drawing."""

from __future__ import annotations

from time import monotonic
from typing import TYPE_CHECKING

from ..api import settings_for
from ..errors import InputError, InternalError, suggestion
from ..formats.objects import GraphLike, as_instance
from ..graph import elements
from ..model.instance import Instance
from ..model.reason import Reason
from ..model.witness import Refusal
from ..results.result import reason_for
from ..runtime.limits import MEMORY_LIMIT, LimitReached
from ..runtime.settings import Settings
from .deletions import Deletions
from .model import INTERRUPTED, Repair
from .uncrossing import uncross

if TYPE_CHECKING:
    pass

OBJECTIVES = ("pins", "edges", "crossings")


def repair(
    instance: GraphLike,
    minimize: str,
    *,
    time_limit: float | None = None,
    memory_limit: float = MEMORY_LIMIT,
    threads: int = 1,
    seed: int = 0,
) -> Repair:
    """Find the fewest changes of one kind after which an instance has a drawing.

    Parameters
    ----------
    instance : Instance or networkx.Graph
        What to repair.
    minimize : {"pins", "edges", "crossings"}
        Release pins and fixed heights, delete edges, or let pairs of edges cross.
    time_limit : float, optional
        Seconds after which the best repair so far is returned.
    memory_limit : float
        Megabytes. A solver's model that is expected to be larger is not built.
    threads : int
        How many searches, each with other settings, may run at once.
    seed : int
        Varies the search.

    Returns
    -------
    Repair
        The changes, a drawing, and a lower bound on the number of changes.

    Raises
    ------
    InputError
        If an argument is out of range, or this kind of change has no meaning for the instance.

    Examples
    --------
    >>> import uplanar
    >>> mended = uplanar.repair(uplanar.Instance(edges=[(0, 1), (1, 2), (2, 0)]), "edges")
    >>> mended.cost, mended.optimal
    (1, True)
    """
    settings = settings_for(None, time_limit, monotonic(), threads, memory_limit, seed)
    return repair_with(settings, as_instance(instance), minimize)


def repair_with(
    settings: Settings, instance: Instance, minimize: str, interruptible: bool = False
) -> Repair:
    """If ``interruptible``, Ctrl-C ends the search as a limit would."""
    if minimize not in OBJECTIVES:
        raise InputError(f"cannot minimize {minimize!r}; {suggestion(minimize, OBJECTIVES)}")
    if minimize == "pins" and instance.direction == "any":
        raise InputError('no pin can be released: direction "any" needs every vertex pinned')
    found = Repair(instance, minimize)
    started = monotonic()
    (uncross if minimize == "crossings" else _drop)(found, settings, interruptible)
    if found.cost is not None and found.lower_bound > found.cost:
        raise InternalError(
            f"the lower bound {found.lower_bound} is above the cost {found.cost} of a repair"
        )
    found.seconds = monotonic() - started
    return found


def _drop(found: Repair, settings: Settings, interruptible: bool) -> None:
    instance, pins = found.original, found.minimize == "pins"
    search, found.method = Deletions(instance, pins, settings), "hitting-set"
    try:
        if (hopeless := search.search()) is not None:
            assert hopeless.reason is not None
            change = "every pin released" if pins else "every edge deleted"
            message = f"even with {change}, {hopeless.reason.message}"
            found.status, found.reason = "no", Reason(hopeless.reason, message=message)
    except LimitReached as limit:
        found.reason = reason_for(Refusal(*limit.args), ())
    except KeyboardInterrupt:
        if not interruptible:
            raise
        found.reason = reason_for(INTERRUPTED, ())
    found.lower_bound = search.least
    if best := search.best():
        found.status, (dropped, found.drawing) = "yes", best
        found.instance = elements.without(instance, dropped)
        found.changes = [
            each.vertices[0] if pins else each.vertices + (each.graph,) * bool(instance.edge_sets)
            for each in sorted(dropped, key=lambda each: (each.graph, each.key, each.number))
        ]
