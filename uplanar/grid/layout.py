"""``grid_layout``: the search's best drawing, checked and with its bounds."""

from math import inf
from time import monotonic

from ..errors import DrawingError, InternalError, UndecidedError
from ..formats.objects import GraphLike, as_instance
from ..model.instance import Instance
from ..runtime import exhaustion
from ..runtime.collector import collector_paused
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings, settings_for
from .constraints import grid_problem, grid_sides
from .driver import minimize
from .problem import BestGrid
from .result import GridLayout


def grid_layout(
    graph: GraphLike,
    *,
    width: int | None = None,
    height: int | None = None,
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
) -> GridLayout:
    """Put the vertices on integer points, so that every edge is straight and rises.

    The drawing has as few crossings as can be found and, among those, as small an area. No vertex
    lies on another or on an edge. It has been checked in exact arithmetic.

    Parameters
    ----------
    graph : Instance, graph, path or open file
        It may have undirected edges, and pins and fixed heights at whole numbers from 0.
    width, height : int, optional
        The largest x and y allowed. The default is what a file in the contest's JSON states, and
        otherwise no limit.
    time_limit : float, optional
        Seconds to search for. Without it, the search does a modest, fixed amount of work.
    threads : int
        How many searches, each with another seed, may run at once.
    seed : int
        Varies the search.

    Returns
    -------
    GridLayout
        The positions, the number of crossings, the size, and bounds on both.

    Raises
    ------
    InputError
        If the graph has a directed cycle or another kind of constraint, or the grid cannot hold it.
    UndecidedError
        If the search ends with neither a drawing nor a proof that there is none.

    See Also
    --------
    layout : Floats without crossings, found quickly.
    repair : The fewest crossings, if edges may bend.

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> diamond = uplanar.grid_layout(nx.DiGraph({"s": "ab", "a": "t", "b": "t"}))
    >>> diamond.width, diamond.height, diamond.crossings, diamond.optimal
    (1, 2, 0, True)
    """
    settings = settings_for(None, time_limit, monotonic(), threads, seed=seed)
    try:
        return grid_layout_with(settings, as_instance(graph), width, height)[0]
    except LimitReached as limit:
        raise UndecidedError(limit.args[1]) from None


def grid_layout_with(
    settings: Settings,
    instance: Instance,
    width: object,
    height: object,
    interruptible: bool = False,
) -> tuple[GridLayout, bool]:
    """And whether Ctrl-C ended the search, which it may if ``interruptible``.

    Raises ``LimitReached`` if there is no drawing to give.
    """
    started, interrupted = monotonic(), False
    sides = grid_sides(instance, width, height)
    best = BestGrid(grid_problem(instance, sides))
    advice = "; a time limit lets it go on for longer" * (settings.deadline.remaining() == inf)
    ending = ("search-limit", f"the search gave up{advice}")
    try:
        with exhaustion.AsLimit("searching"):
            minimize(best, settings)
    except LimitReached as limit:
        ending = limit.args
    except KeyboardInterrupt:
        if not interruptible or best.points is None:
            raise
        interrupted = True
    if best.points is None:
        raise LimitReached(ending[0], f"no drawing that fits the grid was found: {ending[1]}")
    try:
        with collector_paused(int(best.crossings)):
            found = GridLayout(instance, dict(zip(instance.vertices, best.points)), sides)
    except DrawingError as error:
        raise InternalError(f"a grid drawing failed its check: {error}") from None
    if found.crossings != best.crossings or found.crossings < best.least_crossings:
        raise InternalError(
            f"a grid drawing has {found.crossings} crossings, but the search counted "
            f"{best.crossings} and the lower bound is {best.least_crossings}"
        )
    if best.has_fewest_crossings() and found.area < best.least_area:
        raise InternalError("a grid drawing is smaller than the bound on its area")
    found.lower_bound, found.area_bound = best.least_crossings, min(best.least_area, found.area)
    found.seconds = monotonic() - started
    return found, interrupted
