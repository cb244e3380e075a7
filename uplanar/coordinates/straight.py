"""Straight-line drawings in floats.

A drawing with rising curves can be straightened without changing any height (Pach and Tóth). With
the heights given, "this vertex is left of that edge" is linear in the x-coordinates, and it is
enough to ask it of neighbours. So a linear program finds them, and exact arithmetic checks them.
Where the drawing is too wide for its solver, a slower method in long decimals takes over.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import prod
from typing import Any

from ..answer_checks.drawing import check_drawing
from ..errors import DrawingError
from ..graph.rows import rows_of_order
from ..model.drawing import Drawing, DrawnEdge
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.rational import clamped
from ..model.witness import Witness, ranks
from ..runtime.limits import Deadline
from ..runtime.workers import entries, worker
from .inequalities import satisfy
from .levels.edge_order import EdgeOrder
from .levels.witnesses import compacted

# A weight for each of some x-coordinates, and the least that their sum may be.
LeastSum = tuple[list[tuple[int, Any]], float]
Pair = tuple[int, int]
Passing = tuple[int, int, int, int]  # a vertex, the ends of an edge, and 1 if that is on its right

# Tried in turn. 0 leaves the levels evenly spaced, which looks best; a wide margin saves the most
# width, but may not be possible.
_MARGINS = (0, 1 / 4, 1 / 8, 1 / 24, 1 / 100)
_ROOMY = 2  # times n^2, the order of a planar grid drawing: past that area other heights are tried
_PLAIN_WIDTH = 2**40  # in least gaps; floats can hold such a drawing wherever its origin is


def straight_points(
    instance: Instance, problem: Problem, witness: Witness, deadline: Deadline
) -> list[tuple[float, float]] | None:
    """A checked point for each vertex, or ``None`` if none were found that floats can hold.

    Nothing may be pinned. This is not among the ``engines``, since it can fail and tries heights of
    its own.
    """
    height = ranks(witness.height)
    ends = problem.rising(height)
    order, exact = compacted(problem, EdgeOrder(problem.n, ends, witness.orders[0]), ends, height)
    level = ranks(exact)
    abreast, passings = _neighbours(order, ends, level)
    best: list[tuple[float, float]] | None = None
    tried = []
    for margin in _MARGINS[: 1 if problem.y else None]:
        y = [clamped(value, -1e300, 1e300) + 0.0 for value in exact]
        if margin:
            spread = _solved(max(level) + 1, _level_gaps(level, passings, margin), [], deadline)
            y = [spread[i] for i in level] if spread else []
        if ranks(y) == level:
            tried.append(y)
            x = _solved(problem.n, _gaps(abreast, passings, y), ends, deadline)
            if x is not None and _is_upward_planar(instance, ends, points := list(zip(x, y))):
                best = min(best or points, points, key=_area)
        if best is not None and _area(best) <= _ROOMY * problem.n**2:
            break
    if best is None and tried:
        y = tried[:2][-1]  # the heights with the widest margin need the least width
        x = _wide(abreast, passings, list(map(Fraction, y)), deadline)
        if x is not None and _is_upward_planar(instance, ends, points := list(zip(x, y))):
            best = points
    return best


def _solved(
    n: int, gaps: Iterable[LeastSum], edges: Sequence[Pair], deadline: Deadline
) -> list[float] | None:
    found: list[float] | None = worker.call(entries.SPACING, (n, list(gaps), edges), deadline)
    return found


def _wide(
    abreast: list[Pair], passings: list[Passing], y: Sequence[Fraction], deadline: Deadline
) -> list[float] | None:
    """The x-coordinates of a drawing that is too wide for the linear program."""
    sides = [terms for terms, _ in _gaps(abreast, passings, y)]
    x = satisfy(len(y), sides, deadline)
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
    order: EdgeOrder, ends: Sequence[Pair], level: list[int]
) -> tuple[list[Pair], list[Passing]]:
    """The vertices that are next to each other on a level, and the edges next to each vertex."""
    abreast: list[Pair] = []
    passings: list[Passing] = []
    for row in rows_of_order(order.items, ends, level):
        abreast += pairwise(~item for item in row if item < 0)
        edges = [item for item in row if item >= 0]
        for vertices_before, (i, v) in enumerate((i, ~v) for i, v in enumerate(row) if v < 0):
            at = i - vertices_before
            for side, beside in ((-1, edges[max(at - 1, 0) : at]), (1, edges[at : at + 1])):
                passings += ((v, *ends[e], side) for e in beside)
    return abreast, passings


def _gaps(abreast: list[Pair], passings: list[Passing], y: Sequence[Any]) -> Iterator[LeastSum]:
    for u, v in abreast:
        yield [(v, 1), (u, -1)], 1
    for v, a, b, side in passings:
        t = (y[v] - y[a]) / (y[b] - y[a])
        yield [(a, side * (1 - t)), (b, side * t), (v, -side)], 0.5


def _level_gaps(level: list[int], passings: list[Passing], margin: float) -> Iterator[LeastSum]:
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
