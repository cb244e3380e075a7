"""Straight-line drawings in floats.

A drawing with rising curves can be straightened without changing any height (Pach and Tóth). With
the heights given, "this vertex is left of that edge" is linear in the x-coordinates, and it is
enough to ask it of neighbours. So a linear program finds them, and exact arithmetic checks them.
Where the drawing is too wide for its solver, a slower method in long decimals takes over.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from time import monotonic
from typing import TYPE_CHECKING, Any

from .. import api
from ..answer_checks.drawing import check_drawing
from ..coordinates.build import compacted
from ..coordinates.frame import Frame
from ..coordinates.inequalities import satisfy
from ..errors import DrawingError, InputError, UndecidedError
from ..model.drawing import Drawing, DrawnEdge
from ..model.instance import Instance, as_instance
from ..model.rational import clamped
from ..model.witness import ranks
from ..runtime import entries, worker
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings

if TYPE_CHECKING:
    import networkx as nx

# A weight for each of some x-coordinates, and the least that their sum may be.
Gap = tuple[list[tuple[int, Any]], float]
Pair = tuple[int, int]
Passing = tuple[int, int, int, int]  # a vertex, the ends of an edge, and 1 if that is on its right

_MARGINS = (0, 1 / 4, 1 / 8, 1 / 24, 1 / 100)  # tried in turn; 0 leaves the levels evenly spaced
_ROOMY = 2  # times n^2: an area past which other heights are tried
_PLAIN_WIDTH = 2**40  # in least gaps; floats can hold such a drawing wherever its origin is


def layout(
    graph: Instance | nx.Graph[Any],
    *,
    levels: Any = None,
    embedding: nx.PlanarEmbedding[Any] | None = None,
    time_limit: float | None = None,
) -> dict[Hashable, tuple[float, float]]:
    """Find positions for ``networkx.draw`` in which straight edges all rise and none cross.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It may have constraints, but no pins and no ``edge_sets``, which can force edges to bend.
    levels, embedding : optional
        For a NetworkX graph, as in :func:`solve`.
    time_limit : float, optional
        Seconds after which to give up.

    Returns
    -------
    dict
        A pair of floats for each vertex. Their exact values have been verified.

    Raises
    ------
    InputError
        If there is no such drawing, or none was found that floats can hold.
    UndecidedError
        If a limit is reached first.

    References
    ----------
    Pach and Tóth, "Monotone Drawings of Planar Graphs".

    Examples
    --------
    >>> import networkx as nx, uplanar
    >>> uplanar.layout(nx.DiGraph([("a", "b")]))
    {'a': (0.0, 0.0), 'b': (0.0, 1.0)}
    """
    instance = as_instance(graph, levels=levels, embedding=embedding)
    if instance.edge_sets or any(x is not None for x, _ in instance.positions.values()):
        raise InputError("pins and edge_sets can force edges to bend; use solve(...).drawing")
    settings = api.settings_for(None, time_limit, monotonic())
    result = api.solve_with(settings, instance, "auto")
    if result.reason is not None:
        failure = InputError if result.status == "no" else UndecidedError
        raise failure(f"there is no layout: {result.reason.message}")
    solution = result._solution()
    problem, height = solution.problem, ranks(solution.shown.height)
    ends = problem.rising(height)
    frame, exact = compacted(
        problem, Frame(problem.n, ends, solution.shown.orders[0]), ends, height
    )
    level = ranks(exact)
    abreast, passings = _neighbours(frame, ends, level)
    best: list[tuple[float, float]] | None = None
    tried = []
    for margin in _MARGINS[: 1 if problem.y else None]:
        y = [clamped(value, -1e300, 1e300) + 0.0 for value in exact]
        if margin:
            spread = _solved(max(level) + 1, _level_gaps(level, passings, margin), [], settings)
            y = [spread[i] for i in level] if spread else []
        if ranks(y) == level:
            tried.append(y)
            x = _solved(problem.n, _gaps(abreast, passings, y), ends, settings)
            if x is not None and _is_upward_planar(instance, ends, points := list(zip(x, y))):
                best = min(best or points, points, key=_area)
        if best is not None and _area(best) <= _ROOMY * problem.n**2:
            break
    if best is None and tried:
        y = tried[:2][-1]  # the heights with the widest margin need the least width
        x = _wide(abreast, passings, list(map(Fraction, y)), settings)
        if x is not None and _is_upward_planar(instance, ends, points := list(zip(x, y))):
            best = points
    if best is not None:
        return dict(zip(instance.vertices, best))
    raise InputError(
        "the graph is upward planar, but no straight-line drawing was found that floats can hold; "
        "some need exponential width. solve(...).drawing has an exact one with bends"
    )


def _solved(
    n: int, gaps: Iterable[Gap], edges: Sequence[Pair], settings: Settings
) -> list[float] | None:
    try:
        job = n, list(gaps), edges
        found: list[float] | None = worker.call(entries.SPACING, job, settings.deadline)
    except LimitReached as limit:
        raise UndecidedError(f"there is no layout: {limit.args[1]}") from None
    return found


def _wide(
    abreast: list[Pair], passings: list[Passing], y: Sequence[Fraction], settings: Settings
) -> list[float] | None:
    """The x-coordinates of a drawing that is too wide for the linear program."""
    sides = [terms for terms, _ in _gaps(abreast, passings, y)]
    try:
        x = satisfy(len(y), sides, settings.deadline)
    except LimitReached as limit:
        raise UndecidedError(f"there is no layout: {limit.args[1]}") from None
    if x is None:
        return None
    if max(x) - min(x) > _PLAIN_WIDTH:
        # Floats are densest at zero, so shift and shear the narrowest place to there.
        gaps = [sum(w * x[v] for v, w in side) for side in sides]
        (a, _), (b, _), *_ = sides[gaps.index(min(gaps))]
        slant = (x[b] - x[a]) / (y[b] - y[a]) if y[a] != y[b] else 0
        x = [value - x[a] - slant * (height - y[a]) for value, height in zip(x, y)]
    return [clamped(value, -1e307, 1e307) for value in x]


def _area(points: Sequence[tuple[float, float]]) -> float:
    return prod(max(values) - min(values) for values in zip(*points)) if points else 0


def _neighbours(
    frame: Frame, ends: Sequence[Pair], level: list[int]
) -> tuple[list[Pair], list[Passing]]:
    """The vertices that are next to each other on a level, and the edges next to each vertex."""
    abreast: list[Pair] = []
    passings: list[Passing] = []
    row: list[int] = []
    for vertices in frame.levels(level):
        abreast += pairwise(vertices)
        for v in vertices:
            own = frame.own[v]
            del row[bisect_left(row, own[0]) : bisect_right(row, own[-1])]
        for v in vertices:
            i = bisect_left(row, frame.own[v][0])
            for side, places in ((-1, row[max(i - 1, 0) : i]), (1, row[i : i + 1])):
                passings += ((v, *ends[frame.items[place]], side) for place in places)
        row = sorted(row + [place for v in vertices for place in frame.up[v]])
    return abreast, passings


def _gaps(abreast: list[Pair], passings: list[Passing], y: Sequence[Any]) -> Iterator[Gap]:
    for u, v in abreast:
        yield [(v, 1), (u, -1)], 1
    for v, a, b, side in passings:
        t = (y[v] - y[a]) / (y[b] - y[a])
        yield [(a, side * (1 - t)), (b, side * t), (v, -side)], 0.5


def _level_gaps(level: list[int], passings: list[Passing], margin: float) -> Iterator[Gap]:
    """An edge that passes a vertex close to one of its ends must swing far out at the other. So
    keep each vertex at least this share of the edge's height from both.
    """
    for i in range(max(level)):
        yield [(i + 1, 1), (i, -1)], 1
    for v, a, b in sorted({(level[v], level[a], level[b]) for v, a, b, _ in passings}):
        yield [(v, 1), (a, margin - 1), (b, -margin)], 0
        yield [(v, -1), (a, margin), (b, 1 - margin)], 0


def _is_upward_planar(
    instance: Instance, ends: Sequence[Pair], points: Sequence[tuple[float, float]]
) -> bool:
    """By the floats' exact values, with parallel edges as one."""
    names = instance.vertices
    at = {v: (Fraction(x), Fraction(y)) for v, (x, y) in zip(names, points)}
    edges = [(names[u], names[v]) for u, v in ends]
    orders = {
        key: getattr(instance, key) for key in ("incoming", "outgoing", "rotation", "outer_face")
    }
    try:
        drawing = Drawing(at, tuple(DrawnEdge(u, v, (), None) for u, v in edges))
        check_drawing(Instance(vertices=names, edges=edges, **orders), drawing)
    except DrawingError:
        return False
    return True
