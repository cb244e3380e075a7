"""A drawing in doubles, with as much room as can be had round each vertex.

``kernel/spreading.py`` takes the steps, and this module says when to soften and when to stop.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...crossings.budget import Budget
from ...model.rational import Number
from ...model.witness import ranks
from ...runtime.limits import LimitReached
from .kernel import MeshSpreading
from .levels import RisingGraph
from .triangulation import Arc, Corners, triangulate

FloatPoint = tuple[float, float]
Freedom = Sequence[tuple[bool, bool]]  # for each vertex, whether its x and its y may change

# After a step that gains less than this share, the softness falls by a factor.
_SETTLED = 0.02
# With fixed heights the problem is convex, and haste does no harm. With free ones, a part that is
# hardened too soon stays crushed, so each failure is followed by a slower try.
_CONVEX_HARDENING, _HARDENING = (0.7,), (0.9, 0.97)
_LEAST_SOFTNESS = 1e-16  # of a triangle's mean area; doubles tell no smaller one from nothing
# Spreading ends when so many steps in a row each gain less than this share.
_IDLE_STEPS, _IDLE_GAIN = 8, 0.001
_MOST_STEPS = 300  # of spreading; a spiral goes on gaining a little for thousands


class FloatMesh(NamedTuple):
    triangles: list[Corners]
    points: list[FloatPoint]  # the frame's four corners come last


def relaxed(
    graph: RisingGraph,
    pins: Mapping[int, Number],
    y: Sequence[float],
    frame: tuple[float, float, float],
    free: Freedom,
    budget: Budget,
) -> FloatMesh | None:
    """A drawing without crossings, if one was found from these heights and fixed x-coordinates.

    ``frame`` is a width, a height and a margin. The points lie in [0, width] x [0, height], or
    beyond it by less than the margin in x and a half in y.
    """
    width, height, margin = frame
    triangles, arcs = triangulate(graph.order.items, graph.ends, ranks(graph.y))
    points = [(float(pins.get(v, width / 2)), level) for v, level in enumerate(y)]
    points += ((x, level) for level in (-0.5, height + 0.5) for x in (-margin, width + margin))
    start = FloatMesh(triangles, points)
    for factor in _HARDENING if any(may_rise for _, may_rise in free) else _CONVEX_HARDENING:
        for kept in (arcs, graph.ends) if pins else (arcs,):  # an added arc may not clear a pin
            if mesh := _untangled(start, kept, free, factor, budget):
                return _spread(mesh, graph.ends, free, budget)
    return None


def _untangled(
    mesh: FloatMesh, arcs: list[Arc], free: Freedom, factor: float, budget: Budget
) -> FloatMesh | None:
    """With every triangle anticlockwise, if that was reached. The arcs rise, and go on doing so."""
    (left, bottom), *_, (right, top) = mesh.points[-4:]
    softness = mean = 2 * (right - left) * (top - bottom) / len(mesh.triangles)
    with suppress(LimitReached):
        search = _search(mesh, arcs, free, budget)
        search.soften(softness)
        while softness > _LEAST_SOFTNESS * mean and not budget.is_spent():
            if search.least_clearance() > 0:
                return _result(search)
            if not search.step() >= _SETTLED:
                search.soften(softness := softness * factor)
            budget.spend(search.take_work())
    return None


def _spread(mesh: FloatMesh, edges: list[Arc], free: Freedom, budget: Budget) -> FloatMesh:
    """An untangled mesh, made as even as the budget allows."""
    search, idle = None, 0
    with suppress(LimitReached):
        search = _search(mesh, edges, free, budget)
        for _ in range(_MOST_STEPS):
            if idle == _IDLE_STEPS or budget.is_spent() or not search.least_clearance() > 0:
                break
            idle = 0 if search.step() >= _IDLE_GAIN else idle + 1
            budget.spend(search.take_work())
    return _result(search) if search else mesh


def _search(mesh: FloatMesh, kept: list[Arc], free: Freedom, budget: Budget) -> MeshSpreading:
    coordinates = [value for point in mesh.points for value in point]
    movable = [each for pair in free for each in pair] + [False] * 8
    return MeshSpreading(mesh.triangles, kept, coordinates, movable, budget.deadline.check)


def _result(search: MeshSpreading) -> FloatMesh:
    coordinates = search.coordinates()
    return FloatMesh(search.triangles(), list(zip(coordinates[::2], coordinates[1::2])))
