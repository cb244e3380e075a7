"""Straight-line drawings in floats, for ``layout``.

With the heights given, "this vertex is left of that edge" is linear in the x-coordinates, and it is
enough to ask it of neighbours. So a linear program finds them, on evenly spaced levels. Where that
is very wide, x and y are sought together. Where doubles are too short for either, ``wide.py``
takes over. Exact arithmetic checks each drawing.
"""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from math import prod

from ...answer_checks.drawing import check_drawing
from ...crossings.budget import Budget
from ...errors import DrawingError
from ...model.drawing import Drawing, DrawnEdge
from ...model.instance import Instance
from ...model.problem import Problem
from ...model.rational import clamped
from ...model.witness import Witness, ranks
from ...runtime.limits import Deadline
from ...runtime.workers import entries, worker
from .gaps import LeastSum, Pair, least_gaps, neighbours
from .levels import RisingGraph
from .relaxing import FloatPoint, relaxed
from .rounding import RoundedAxis, coarsest
from .wide import wide_drawings

_ROOMY = 2  # times n^2, the order of a planar grid drawing: past that area other heights are tried
_WORK = 3e8  # for x and y together: a few seconds, and enough for thousands of vertices
_TALLEST = 2**40  # of fixed heights, if a double is to part the levels between them


def straight_points(
    instance: Instance, problem: Problem, witness: Witness, deadline: Deadline
) -> list[FloatPoint] | None:
    """A checked point for each vertex, or ``None`` if none were found that floats can hold.

    Nothing may be pinned.
    """
    if not problem.n:
        return []
    graph = RisingGraph.of(problem, witness)
    y = [clamped(value, -1e300, 1e300) + 0.0 for value in graph.y]
    if ranks(y) != ranks(graph.y):
        return None

    def checked(points: list[FloatPoint] | None) -> list[FloatPoint] | None:
        return points if points and is_upward_planar(instance, graph.ends, points) else None

    gaps = least_gaps(*neighbours(graph.order, graph.ends, ranks(y)), y)
    x = _solved(problem.n, gaps, graph.ends, deadline)
    found = [checked(list(zip(x, y)) if x else None)]
    if not found[0] or (not problem.y and prod(_sides(found[0])) > _ROOMY * problem.n**2):
        others = map(checked, _with_free_heights(problem, graph, y, deadline))
        found.append(next(filter(None, others), None))
    # Plots scale each axis to the page, so the longer side says how fine the details are.
    best = min(filter(None, found), key=lambda points: max(_sides(points)), default=None)
    return best or next(
        filter(None, map(checked, wide_drawings(problem, graph, y, deadline))), None
    )


def _solved(
    n: int, gaps: Iterable[LeastSum], edges: Sequence[Pair], deadline: Deadline
) -> list[float] | None:
    found: list[float] | None = worker.call(entries.SPACING, (n, list(gaps), edges), deadline)
    return found


def _sides(points: Sequence[FloatPoint]) -> list[float]:
    return [max(values) - min(values) for values in zip(*points)]


def _with_free_heights(
    problem: Problem, graph: RisingGraph, y: list[float], deadline: Deadline
) -> Iterator[list[FloatPoint]]:
    """About square: first in whole numbers, which may break a given order, and then as found."""
    bottom, side = min(y), max(y) - min(y)
    free = [(True, v not in problem.y) for v in range(problem.n)]
    start, budget = [value - bottom for value in y], Budget(_WORK, deadline)
    if side < _TALLEST and (mesh := relaxed(graph, {}, start, (side, side, 0.5), free, budget)):
        xs, ys = zip(*mesh.points[:-4])
        axes = RoundedAxis(xs, {}, None), RoundedAxis(ys, {}, None)
        if not problem.y and (whole := coarsest(*axes, graph.ends, budget)):
            yield [(float(a), float(b)) for a, b in whole]
        yield [(xs[v], y[v] if v in problem.y else ys[v] + bottom) for v in range(problem.n)]


def is_upward_planar(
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
