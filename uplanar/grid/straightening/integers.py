"""Integer points for a witness. Three ways are tried, and the smallest drawing is kept.

On the witness's levels, only x is sought. That suits graphs whose long edges pass few vertices.
With x and y sought together, nested parts shrink evenly, which can save many digits. Both work in
doubles. Where those are too short, the barycentric method is sure to succeed.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import isqrt

from ...coordinates.embedding import best_looking
from ...crossings.budget import Budget
from ...model.rational import Number
from ...model.witness import Witness, ranks
from ...runtime.limits import Deadline, LimitReached
from ..problem import GridPoints, GridProblem, grid_area
from .barycentric import barycentric_x
from .levels import RisingGraph, nested_heights, on_whole_heights
from .relaxing import FloatMesh, relaxed
from .rounding import RoundedAxis, coarsest
from .triangulation import triangulate

_LARGEST_FIXED = 2**40  # leaves a double twelve bits to part the levels between two fixed ones
# In a frame this narrow a triangle's clearance is its horizontal width, which is all that rounding
# changes if the heights are whole.
_NARROW = 1e-3
_SHARE = 0.55  # of what is left, for each step in doubles; the last way may need time too
_CHOOSING_WORK = 1e8  # a better embedding may take a third of this, and cannot be interrupted
_COMPACT = 4  # grid points a vertex: free heights would not do better than such levels


def straighten(grid: GridProblem, witness: Witness, budget: Budget) -> GridPoints | None:
    """A drawing in the box without crossings, or ``None`` if none was found.

    There always is one if no side is given, nothing is pinned, and the fixed heights leave whole
    heights for the rest of the witness. Only the deadline can prevent that, by ``LimitReached``.
    """
    problem = grid.problem
    if not problem.n:
        return []
    if budget.left() > _CHOOSING_WORK:
        witness = best_looking(problem, witness)
    graph = RisingGraph.of(problem, witness)
    wanted = graph.y if problem.y else ranks(graph.y)
    levelled = on_whole_heights(grid, graph, wanted, budget.deadline)
    found: list[GridPoints] = []
    if all(value <= _LARGEST_FIXED for value in (*problem.x.values(), *problem.y.values())):
        found += _in_doubles(grid, graph, levelled, budget)
    if not found and levelled and not problem.x:
        found += _exact(grid, levelled, budget.deadline)
    return min(found, key=grid_area, default=None)


def _exact(grid: GridProblem, graph: RisingGraph, deadline: Deadline) -> Iterator[GridPoints]:
    y, level = list(map(int, graph.y)), ranks(graph.y)
    triangles, _ = triangulate(graph.order.items, graph.ends, level)
    x = barycentric_x(triangles, y, deadline)
    if grid.width is None or max(x) <= grid.width:
        yield list(zip(x, y))
    if grid.width is None and grid.height is None and not grid.problem.y:
        bottom = min(y := nested_heights(graph.ends, level))
        if max(y) - bottom < isqrt(max(x)):
            with suppress(LimitReached):
                yield [(a, b - bottom) for a, b in zip(barycentric_x(triangles, y, deadline), y)]


def _in_doubles(
    grid: GridProblem, graph: RisingGraph, levelled: RisingGraph | None, budget: Budget
) -> Iterator[GridPoints]:
    problem = grid.problem
    if levelled and (mesh := _on_levels(grid, levelled, budget.part(_SHARE))):
        x = RoundedAxis([x for x, _ in mesh.points[:-4]], problem.x, grid.width)
        y = RoundedAxis(list(map(float, levelled.y)), dict(enumerate(levelled.y)), None)
        if points := coarsest(x, y, graph.ends, budget.part(_SHARE)):
            yield points
            if grid_area(points) <= _COMPACT * problem.n:
                return
    if levelled and len(problem.y) == problem.n:
        return
    if mesh := _with_free_heights(grid, graph, budget.part(_SHARE)):
        xs, ys = zip(*mesh.points[:-4])
        x, y = RoundedAxis(xs, problem.x, grid.width), RoundedAxis(ys, problem.y, grid.height)
        if points := coarsest(x, y, graph.ends, budget.part(_SHARE)):
            yield points


def _on_levels(grid: GridProblem, graph: RisingGraph, budget: Budget) -> FloatMesh | None:
    pins, y, width = grid.problem.x, list(map(float, graph.y)), _width(grid, graph)
    free = [(v not in pins, False) for v in range(len(y))]
    if pins:
        return relaxed(graph, pins, y, (width, max(y), 0.5), free, budget)
    if mesh := relaxed(graph, pins, y, (0, max(y), _NARROW), free, budget):
        stretch = (width + 1) / (2 * _NARROW)
        return FloatMesh(mesh.triangles, [(stretch * x, y) for x, y in mesh.points])
    return None


def _with_free_heights(grid: GridProblem, graph: RisingGraph, budget: Budget) -> FloatMesh | None:
    problem = grid.problem
    free = [(v not in problem.x, v not in problem.y) for v in range(problem.n)]
    width, height = _width(grid, graph), _room(len(set(graph.y)), problem.y, grid.height)
    if grid.width and grid.height and not problem.y:
        width = height * min(grid.width, grid.height * problem.n) / grid.height  # the box's shape
    y = graph.evenly_spaced(problem.y, height)
    return relaxed(graph, problem.x, y, (width, height, 0.5), free, budget)


def _width(grid: GridProblem, graph: RisingGraph) -> float:
    return _room(graph.order.width(ranks(graph.y)), grid.problem.x, grid.width)


def _room(needed: int, fixed: Mapping[int, Number], side: int | None) -> float:
    """A length for one side of the frame, on which so many things lie next to each other."""
    length = needed - 1 + (2 * int(max(fixed.values())) + needed if fixed else 0)
    return length if side is None else min(length, side)
