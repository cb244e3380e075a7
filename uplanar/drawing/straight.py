"""Straight-line drawings in floats.

A drawing with rising curves can be straightened without changing any height (Pach and Tóth). With
the heights given, "this vertex is left of that edge" is linear in the x-coordinates, and it is
enough to ask it of neighbours. So a linear program finds them, and exact arithmetic checks them.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from .. import api, worker
from ..checks.drawing import check_drawing
from ..errors import DrawingError, InputError, UndecidedError
from ..instance import Instance, as_instance
from ..limits import NEVER
from ..rational import clamped
from ..witness import ranks
from .build import compacted
from .frame import Frame
from .model import Drawing, DrawnEdge

if TYPE_CHECKING:
    import networkx as nx

# A weight for each of some x-coordinates, and the least that their sum may be.
Gap = tuple[list[tuple[int, float]], float]


def layout(
    graph: Instance | nx.Graph[Any],
    *,
    levels: Any = None,
    embedding: nx.PlanarEmbedding[Any] | None = None,
    time_limit: float | None = None,
) -> dict[Hashable, tuple[float, float]]:
    """Positions for ``networkx.draw``, in which straight edges all rise and none cross.

    Raises ``InputError`` if there is no such drawing, or none was found that floats can hold.

    >>> layout(Instance(edges=[("a", "b")]))
    {'a': (0.0, 0.0), 'b': (0.0, 1.0)}
    """
    instance = as_instance(graph, levels=levels, embedding=embedding)
    if instance.edge_sets or any(x is not None for x, _ in instance.positions.values()):
        raise InputError("pins and edge_sets can force edges to bend; use solve(...).drawing")
    result = api.solve(instance, time_limit=time_limit)
    if result.reason is not None:
        failure = InputError if result.status == "no" else UndecidedError
        raise failure(f"there is no layout: {result.reason.message}")
    solution = result._solution()
    problem, height = solution.problem, ranks(solution.shown.height)
    ends = [(u, v) if height[u] < height[v] else (v, u) for u, v in problem.edges]
    frame, exact = compacted(
        problem, Frame(problem.n, ends, solution.shown.orders[0]), ends, height
    )
    y = [clamped(value, -1e300, 1e300) + 0.0 for value in exact]
    if ranks(y) == ranks(exact):
        job = problem.n, list(_gaps(frame, ends, y)), ends
        x = worker.call("uplanar.formulations.spacing:solve", job, NEVER)
        if x is not None and _sound(instance, ends, list(zip(x, y))):
            return dict(zip(instance.vertices, zip(x, y)))
    raise InputError(
        "the graph is upward planar, but no straight-line drawing was found that floats can hold; "
        "some need exponential width. solve(...).drawing has an exact one with bends"
    )


def _gaps(frame: Frame, ends: Sequence[tuple[int, int]], y: Sequence[float]) -> Iterator[Gap]:
    row: list[int] = []
    for level in frame.levels(ranks(y)):
        yield from (([(v, 1.0), (u, -1.0)], 1.0) for u, v in pairwise(level))
        for v in level:
            own = frame.own[v]
            del row[bisect_left(row, own[0]) : bisect_right(row, own[-1])]
        for v in level:
            i = bisect_left(row, frame.own[v][0])
            for side, places in ((-1, row[max(i - 1, 0) : i]), (1, row[i : i + 1])):
                for a, b in (ends[frame.items[place]] for place in places):
                    t = (y[v] - y[a]) / (y[b] - y[a])
                    yield [(a, side * (1 - t)), (b, side * t), (v, -side)], 0.5
        row = sorted(row + [place for v in level for place in frame.up[v]])


def _sound(
    instance: Instance, ends: Sequence[tuple[int, int]], points: Sequence[tuple[float, float]]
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
