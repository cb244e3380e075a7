"""Floats for a drawing that is wider, in its least gaps, than a double has steps.

Floats are densest at zero. So the drawing is found in long numbers, and then shifted and sheared
until its narrowest place lies at x = 0. Components go one above the other, so that each has its own
narrowest place there.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from ...coordinates.levels.edge_order import EdgeOrder
from ...graph.traversal import groups
from ...model.problem import Problem
from ...model.rational import Number
from ...model.witness import ranks
from ...runtime.limits import Deadline
from .barycentric import barycentric_x
from .gaps import least_gaps, neighbours
from .inequalities import Side, satisfy
from .levels import RisingGraph, nested_heights
from .relaxing import FloatPoint
from .triangulation import triangulate

_PLAIN_WIDTH = 2**40  # in least gaps; floats can hold such a drawing wherever its origin is
_LARGEST_BITS = 1000  # of a coordinate; a wider drawing is scaled down, to use the small exponents

Solving = Callable[[RisingGraph, Deadline], Sequence[Number] | None]


def wide_drawings(
    problem: Problem, graph: RisingGraph, y: list[float], deadline: Deadline
) -> Iterator[list[FloatPoint]]:
    """Unchecked, the quickest first. The last is the narrowest that these heights allow, nearly."""
    parts = [list(range(problem.n))] if problem.y else groups(problem.components)
    choices = [y]
    if not problem.y and len(parts) == 1:
        nested = nested_heights(graph.ends, ranks(y))
        if max(map(abs, nested)).bit_length() < _LARGEST_BITS:
            choices = [list(map(float, nested)), y]
    for method in (_barycentric, _by_newton):
        for heights in choices:
            is_apart = ranks(heights) == ranks(y)
            if is_apart and (points := _stacked(graph, parts, heights, method, deadline)):
                yield points


def _stacked(
    graph: RisingGraph, parts: list[list[int]], y: list[float], method: Solving, deadline: Deadline
) -> list[FloatPoint] | None:
    points: dict[int, FloatPoint] = {}
    floor = 0.0
    for vertices in parts:
        own = [y[v] for v in vertices]
        if len(parts) > 1:
            own = [floor + level for level in ranks(own)]
            floor = max(own) + 1
        part = _part(graph, vertices, own)
        if (x := method(part, deadline)) is None:
            return None
        points.update(zip(vertices, zip(_centred(part, x), own)))
    return [points[v] for v in range(len(y))]


def _part(graph: RisingGraph, vertices: list[int], y: list[float]) -> RisingGraph:
    number = {v: i for i, v in enumerate(vertices)}
    order: list[int] = []
    ends: list[tuple[int, int]] = []
    for place in sorted({place for v in vertices for place in graph.order.own[v]}):
        if (item := graph.order.items[place]) < 0:
            order.append(~number[~item])
        else:
            order.append(len(ends))
            ends.append((number[graph.ends[item][0]], number[graph.ends[item][1]]))
    return RisingGraph(EdgeOrder(len(y), ends, order), ends, list(map(Fraction, y)))


def _barycentric(graph: RisingGraph, deadline: Deadline) -> Sequence[Number]:
    unit = max(value.denominator for value in graph.y)
    triangles, _ = triangulate(graph.order.items, graph.ends, ranks(graph.y))
    return barycentric_x(triangles, [int(value * unit) for value in graph.y], deadline)


def _by_newton(graph: RisingGraph, deadline: Deadline) -> Sequence[Number] | None:
    return satisfy(len(graph.y), _sides(graph), deadline)


def _sides(graph: RisingGraph) -> list[Side]:
    near = neighbours(graph.order, graph.ends, ranks(graph.y))
    return [terms for terms, _ in least_gaps(*near, graph.y)]


def _centred(graph: RisingGraph, x: Sequence[Number]) -> list[float]:
    y = graph.y
    if max(x) - min(x) > _PLAIN_WIDTH and (sides := _sides(graph)):
        (a, _), (b, _), *_ = min(sides, key=lambda side: sum(w * x[v] for v, w in side))
        slant = Fraction(x[b] - x[a], y[b] - y[a]) if y[a] != y[b] else 0
        x = [value - x[a] - slant * (height - y[a]) for value, height in zip(x, y)]
    scale = 1 << max(0, int(max(max(x), -min(x))).bit_length() - _LARGEST_BITS)
    return [float(value / scale) for value in x]
