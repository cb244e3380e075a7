"""Points to start from, which need not make a valid drawing. They take near-linear time."""

from random import Random

from ...crossings.budget import Budget
from ...crossings.search.levels import choose_levels
from ...crossings.search.places import on_grid, smoothed
from ...crossings.search.tables import wire_graph
from ...model.witness import ranks
from ..problem import GridPoints
from .frames import Frame, interpolated

_STEPS = 1_000  # within a level or column, over which its vertices are scattered


def start_points(frame: Frame, rng: Random, budget: Budget | None = None) -> GridPoints:
    """Those that the search with bends starts from. The budget goes into shorter edges."""
    problem = frame.grid.problem
    level = choose_levels(problem, rng)
    assert level is not None  # only rotations can stand in the way
    places = smoothed(problem, level, rng)
    if budget and problem.edges:
        graph = wire_graph(problem, frame.grid.copies, None)
        places = on_grid(problem, graph, places, rng, budget)
    axes = []
    for values, fixed, side in zip((ranks(places.x), places.level), frame.fixed, frame.sides):
        spread = [
            _STEPS * value + (_STEPS // 2 if v in fixed else rng.randrange(_STEPS))
            for v, value in enumerate(values)
        ]
        anchors = [(0, 0), (_STEPS * (max(values) + 1), side)]
        axes.append(interpolated(spread, anchors + [(spread[v], at) for v, at in fixed.items()]))
    return list(zip(*axes))
