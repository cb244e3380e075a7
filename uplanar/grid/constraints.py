"""From an instance and a box to a ``GridProblem``, or to the error that says why there is none."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from heapq import heappop, heappush
from numbers import Integral
from typing import NoReturn

from ..answer_checks.crossings import meetings
from ..answer_checks.grid import Sides
from ..errors import InputError, whole_number
from ..formats.languages import contest
from ..model.components import component_labels
from ..model.geometry import Clash
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..model.rational import Number, show
from ..presolve.refute import falling, unsound
from ..runtime.limits import NEVER
from .problem import GridProblem, RowRanges

_ORDERS = ("incoming", "outgoing", "rotation", "outer_face")


def grid_sides(instance: Instance, width: object, height: object) -> Sides:
    """A side that is not given is the one that the instance's file states, if it does."""
    across, up = (
        contest.stated_side(instance, word)
        if given is None
        else whole_number(_plain(given), f"the {word}", 0)
        for given, word in zip((width, height), contest.SIDES)
    )
    return across, up


def _plain(value: object) -> object:
    """NumPy's integers as Python's."""
    return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else value


def grid_problem(instance: Instance, sides: Sides) -> GridProblem:
    problem, edge_of = normalise(instance)
    _refuse_others(instance, problem)
    for v, point in instance.positions.items():
        _check_position(v, point, sides)
    problem = replace(problem, drawn={})  # an edge between pins is straight anyway
    if refusal := unsound(problem, NEVER) or falling(problem, NEVER):
        no_drawing(refusal.message)
    copies = Counter(edge_of)
    grid = GridProblem(problem, [copies[e] for e in range(len(problem.edges))], *sides)
    _check_pinned_edges(problem)
    rows = RowRanges(grid)
    _check_rising(grid, rows)
    _check_room(grid, rows.low, rows.high)
    if grid.height == 1:
        _check_two_rows(problem)
    return grid


def no_drawing(why: str) -> NoReturn:
    raise InputError(f"there is no drawing with straight upward edges on the grid: {why}")


def _refuse_others(instance: Instance, problem: Problem) -> None:
    refused = [key for key in _ORDERS if getattr(problem, key)]
    refused += ["drawn_edges with bends"] * any(instance.drawn_edges.values())
    refused += ["edge_sets"] * bool(instance.edge_sets)
    refused += ['direction "any"'] * problem.any_direction
    if refused:
        raise InputError(
            f"a grid drawing cannot keep {', '.join(refused)}; it keeps pins, fixed heights and "
            "undirected edges, and solve keeps every constraint"
        )


def _check_position(v: Hashable, point: tuple[Number | None, Number], sides: Sides) -> None:
    x, y = point
    fixed = f"fixed at height {y}" if x is None else f"pinned at {show((x, y))}"
    for value, side, word in zip(point, sides, contest.SIDES):
        if value is None:
            continue
        if value.denominator != 1:
            no_drawing(f"{v!r} is {fixed}, and a grid point has whole numbers")
        if value < 0:
            no_drawing(f"{v!r} is {fixed}, and the grid begins at (0, 0)")
        if side is not None and value > side:
            no_drawing(f"{v!r} is {fixed}, and the grid's {word} is {side}")


def _check_pinned_edges(problem: Problem) -> None:
    pins = {v: (x, problem.y[v]) for v, x in problem.x.items()}
    lines = {
        e: sorted((pins[u], pins[v]), key=lambda point: point[1])
        for e, (u, v) in enumerate(problem.edges)
        if u in pins and v in pins
    }
    try:
        meetings(pins, lines)
    except Clash as clash:
        no_drawing(f"among the pins, {clash.explain(problem.labels.__getitem__, problem.describe)}")


def _check_rising(grid: GridProblem, rows: RowRanges) -> None:
    problem, labels, low, high = grid.problem, grid.problem.labels, rows.low, rows.high
    for v in rows.rising:
        top = problem.y.get(v, grid.height)
        if top is not None and low[v] > top:
            u = rows.start[v]
            first = f"{labels[u]}, fixed at height {low[u]}," if u in problem.y else labels[u]
            limit = f"{labels[v]} is fixed at height" if v in problem.y else "the grid's height is"
            no_drawing(
                f"each edge rises by 1 or more, so a path from {first} puts {labels[v]} at height "
                f"{low[v]} at least, but {limit} {top}"
            )
    for e, (u, v) in enumerate(problem.edges):
        if low[u] == high[u] == low[v] == high[v]:
            no_drawing(f"both ends of the edge {problem.describe(e)} must be at height {low[u]}")


def _check_two_rows(problem: Problem) -> None:
    """Each edge joins the two rows. ``2 * v + row`` stands for the vertex v on that row."""
    steps = ((2 * u + row, 2 * v + 1 - row) for u, v in problem.edges for row in (0, 1))
    label = component_labels(2 * problem.n, steps)
    for v in (v for v in range(problem.n) if label[2 * v] == label[2 * v + 1]):
        no_drawing(f"height 1 has two rows, but the part with {problem.labels[v]} has an odd cycle")


def _check_room(grid: GridProblem, low: list[int], high: list[float]) -> None:
    """Fill the rows from the bottom, each with the vertices that can wait least.

    If one finds no row, some run of rows has fewer points than vertices that must lie in it.
    """
    if grid.width is None:
        return
    n, row_size = grid.problem.n, grid.width + 1
    if grid.height is not None and n > (points := row_size * (grid.height + 1)):
        no_drawing(
            f"width {grid.width} and height {grid.height} give {points} points for {n} vertices"
        )
    waiting = sorted(range(n), key=low.__getitem__, reverse=True)
    ready: list[float] = []
    row = 0
    while waiting or ready:
        row = row if ready else low[waiting[-1]]
        while waiting and low[waiting[-1]] <= row:
            heappush(ready, high[waiting.pop()])
        for _ in range(min(row_size, len(ready))):
            heappop(ready)
        if ready and ready[0] <= row:
            _crowded(grid.width, row, [lowest for lowest, top in zip(low, high) if top <= row])
        row += 1


def _crowded(width: int, top: int, lows: list[int]) -> NoReturn:
    """``lows`` has the lowest row of each vertex that must be at ``top`` or below."""
    lows.sort(reverse=True)
    count, bottom = max(enumerate(lows, 1), key=lambda run: run[0] + run[1] * (width + 1))
    rows = f"height {top}" if bottom == top else f"heights {bottom} to {top}"
    points = (top - bottom + 1) * (width + 1)
    no_drawing(f"{count} vertices must lie at {rows}, where width {width} has room for {points}")
