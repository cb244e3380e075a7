"""From a wiring to straight edges that keep as much of it as they can.

Each edge first gets a bend on every level that it passes, which draws the wiring exactly. Then the
drawing is annealed while bends grow ever dearer. A bend goes as soon as that adds no crossing, and
later also at a rising price. Not every wiring can be drawn straight, and this finds the places
where it is cheapest to give way.
"""

from itertools import pairwise
from random import Random
from typing import NamedTuple

from ...coordinates.levels.graph import Requirements
from ...coordinates.levels.wirings import LevelledWiring
from ...crossings.budget import Budget
from ...model.wiring import Wiring
from ..problem import GridPoints
from . import tuning
from .cooling import between, usual_crossing
from .frames import Frame, Segments, interpolated


class _Polylines(NamedTuple):
    points: GridPoints  # the vertices, then the bends
    paths: list[list[int]]  # the points of each edge, from the bottom up


def unbent(
    box: Frame, wiring: Wiring, budget: Budget, rng: Random
) -> tuple[Frame, GridPoints] | None:
    """Points for the vertices in the box, on a grid that may be finer. They may not be valid.

    ``None`` if the wiring needs too many bends for the budget.
    """
    if budget.is_spent():
        return None
    problem = box.grid.problem
    edges = range(len(problem.edges))
    levelled = LevelledWiring(problem, wiring, edges, Requirements([], {}, {}, stretch=False))
    if (levelled.length - len(edges)) * tuning.WORK_PER_BEND > budget.left():
        return None
    rows = list(levelled.rows())
    counts = max(map(len, rows)), len(rows)
    frame = box.rescaled(*map(_refinement, box.sides, counts))
    lines = _on_rows(frame, levelled, rows)
    budget = budget.part(1)
    while len(lines.points) > problem.n and not budget.is_spent():
        if not (fewer := _with_fewer_bends(frame, lines, budget, rng)):
            break
        lines = fewer
    return frame, lines.points[: problem.n]


def _refinement(side: int, count: int) -> int:
    """The power of two by which a side must grow, to have room for so many in a row."""
    factor = 1
    while (side + 1) * factor < min(tuning.ROOM_FOR_BENDS * count, tuning.LARGEST_SIDE // 2):
        factor *= 2
    return factor


def _on_rows(frame: Frame, levelled: LevelledWiring, rows: list[list[int]]) -> _Polylines:
    """The levels and each row are spread evenly between what is fixed."""
    (fixed_x, fixed_y), (width, height) = frame.fixed, frame.sides
    anchors = [(levelled.level[v], y) for v, y in fixed_y.items()]
    heights = interpolated(range(len(rows)), [(-1, 0), (len(rows), height), *anchors])
    points, paths = [(0, 0)] * len(levelled.level), [[u] for u, _ in levelled.ends]
    for y, row in zip(heights, rows):
        anchors = [(i, fixed_x[~item]) for i, item in enumerate(row) if ~item in fixed_x]
        places = interpolated(range(len(row)), [(-1, 0), (len(row), width), *anchors])
        for item, x in zip(row, places):
            if item < 0:
                points[~item] = x, y
            else:
                paths[item].append(len(points))
                points.append((x, y))
    return _Polylines(points, [[*path, v] for path, (_, v) in zip(paths, levelled.ends)])


def _with_fewer_bends(
    frame: Frame, lines: _Polylines, budget: Budget, rng: Random
) -> _Polylines | None:
    """``None`` if pins or the border leave the bends no room."""
    grid, n = frame.grid, frame.grid.problem.n
    ends = [pair for path in lines.paths for pair in pairwise(path)]
    weights = [copies for path, copies in zip(lines.paths, grid.copies) for _ in path[1:]]
    segments = Segments(ends, weights, [True] * len(ends))
    if not (annealer := frame.load(lines.points, budget, rng, tuning.FEW_TRIES, segments)):
        return None
    unit, step = usual_crossing(grid), tuning.STEP // frame.slowness
    few = max(0, tuning.RELOADING * len(lines.points) - n)
    while annealer.bends() > few and (progress := budget.progress()) < 1:
        price = unit * between(tuning.PRICE, progress)
        annealer.press(between(tuning.STIFFNESS, progress), price)
        budget.spend(frame.slowness * annealer.run(step, unit * tuning.BENT_HEAT, annealer.cost()))
    points = annealer.points()
    new = {v: i for i, v in enumerate([*range(n), *annealer.bends_left()])}
    paths = [[new[v] for v in path if v in new] for path in lines.paths]
    return _Polylines([points[v] for v in new], paths)
