"""Levels and x-coordinates at which straight edges cross little."""

from itertools import pairwise
from math import sqrt
from random import Random
from typing import NamedTuple

from ...graph.rows import rows_of_arrangement
from ...graph.traversal import least_first, successors
from ...model.problem import Problem
from ...model.witness import ranks
from ...runtime.limits import NEVER
from ..budget import Budget
from . import tuning
from .moves import GridAnnealer, WireGraph

_WIDTH = 1 << 24  # of the range of x


class StartPlaces(NamedTuple):
    level: list[int]
    x: list[int]
    keep: dict[int, int]  # the x of each drawn edge


def smoothed(problem: Problem, level: list[int], rng: Random) -> StartPlaces:
    """Each free vertex goes to the mean of its neighbours, and then all are spread out evenly."""
    pins, keep = _fixed_places(problem)
    x = [pins.get(v, rng.randrange(_WIDTH)) for v in range(problem.n)]
    free = [v for v in range(problem.n) if v not in pins]
    around = [[v, *(problem.other(e, v) for e in problem.incident[v])] for v in free]
    for _ in range(tuning.SMOOTHING_ROUNDS):
        for v, near in zip(free, around):
            x[v] = sum(map(x.__getitem__, near)) // len(near)
        if len(pins) < len(free):
            for i, v in enumerate(sorted(free, key=x.__getitem__)):
                x[v] = (2 * i + 1) * _WIDTH // (2 * len(free))
    return StartPlaces(level, x, keep)


def on_grid(
    problem: Problem, graph: WireGraph, start: StartPlaces, rng: Random, budget: Budget
) -> StartPlaces:
    """Places with shorter edges, for a problem with no outer face."""
    count, grid = problem.n, GridAnnealer(graph, start.level, start.x, rng.getrandbits(30))
    sweep = tuning.WORK_PER_DART * (count + 2 * len(problem.edges))
    budget = budget.part(1, tuning.MOST_SWEEPS * sweep)
    hot, cold = tuning.GRID_HOT * sqrt(count), tuning.GRID_COLD
    while (progress := budget.progress()) < 1:
        grid.run(count, 1, hot * (cold / hot) ** progress)
        budget.spend(sweep)
    columns, rows = grid.places(count)
    cell = _WIDTH // (max(columns) + 1)
    x = [
        start.x[v] if v in problem.x else c * cell + rng.randrange(cell)
        for v, c in enumerate(columns)
    ]
    return StartPlaces(
        ranks([2 * row + (v in problem.y) for v, row in enumerate(rows)]), x, start.keep
    )


def expected_crossings(problem: Problem, places: StartPlaces, rng: Random) -> float:
    """Of straight edges between the places, from a sample of their pairs."""
    level, x, _ = places
    edges, crossing = problem.edges, 0

    def side(u: int, v: int, w: int) -> int:
        return (x[v] - x[u]) * (level[w] - level[u]) - (level[v] - level[u]) * (x[w] - x[u])

    for _ in range(tuning.SAMPLED_PAIRS):
        (a, b), (c, d) = rng.choice(edges), rng.choice(edges)
        crossing += side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
    return crossing / tuning.SAMPLED_PAIRS * len(edges) ** 2 / 2


def _fixed_places(problem: Problem) -> tuple[dict[int, int], dict[int, int]]:
    """One x for each pin and each drawn edge, which orders those on each level as they lie."""
    pins, drawn = list(problem.x), list(problem.drawn)
    items = [~v for v in pins] + drawn
    number = {item: i for i, item in enumerate(items)}
    rows = rows_of_arrangement(problem.arrangement(NEVER), problem.y)
    arcs = [arc for row in rows for arc in pairwise(row)]
    near = [problem.x[v] for v in pins]
    near += (min(problem.drawn[e][0][0], problem.drawn[e][-1][0]) for e in drawn)
    after = successors(len(items), ((number[a], number[b]) for a, b in arcs))
    order = [items[i] for i in least_first(after, ranks(near))]
    x = {item: (2 * i + 1) * _WIDTH // (2 * len(items)) for i, item in enumerate(order)}
    return {v: x[~v] for v in pins}, {e: x[e] for e in drawn}
