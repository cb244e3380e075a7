"""The kernel and the steps of the search on a grid, against naive geometry."""

import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from grid_oracle import crossings_of, grid_of, random_grid

from uplanar.crossings.budget import Budget
from uplanar.crossings.rows import crossing_pairs
from uplanar.crossings.search.anytime import few_crossings
from uplanar.grid.problem import BestGrid, GridProblem
from uplanar.grid.search import kernel, unbending
from uplanar.grid.search.frames import Frame
from uplanar.grid.search.kernel import annealing, segments, separating
from uplanar.grid.search.squeezing import squeeze
from uplanar.runtime import native


def stretched(rng, n, side, across, up):
    """A random problem and its drawing, in which many points are in line, scaled."""
    grid, points = random_grid(rng, n, side, plane=False)
    problem = replace(
        grid.problem,
        x={v: across * x for v, x in grid.problem.x.items()},
        y={v: up * y for v, y in grid.problem.y.items()},
    )
    grid = GridProblem(problem, grid.copies, across * side, up * side)
    return grid, [(across * x, up * y) for x, y in points]


@pytest.mark.parametrize(
    "shape", [(2, 1, 1), (3, 1, 1), (3, 5, 1), (4, 3, 3), (4, 2**27, 2**27), (3, 2**70, 2)]
)
def test_the_count_stays_exact_while_vertices_move(shape, effort):
    rng, moved = random.Random(1), 0
    for _ in range(10 * effort):
        grid, points = stretched(rng, rng.randint(3, 8), *shape)
        annealer = Frame(grid, (grid.width, grid.height)).load(points, Budget(), rng, 1)
        for _ in range(4):
            annealer.run(1_500, 5.0, -1)
            assert annealer.cost() == crossings_of(grid, annealer.points())
        assert annealer.best_cost() == crossings_of(grid, annealer.best_points())
        assert annealer.best_cost() <= crossings_of(grid, points)
        moved += annealer.points() != points
    assert moved > 7 * effort


def test_the_index_misses_nothing_in_a_larger_drawing():
    rng = random.Random(2)
    grid, points = stretched(rng, 70, 50, 6, 4)
    annealer = Frame(grid, (300, 200)).load(points, Budget(), rng, 1)
    annealer.run(200_000, 0.5, -1)
    assert annealer.cost() == crossings_of(grid, annealer.points()) < crossings_of(grid, points)


class Checked(list):
    """Refuses what Python would forgive and C would not."""

    def __getitem__(self, index):
        assert isinstance(index, slice) or index >= 0
        return super().__getitem__(index)

    def __setitem__(self, index, value):
        assert isinstance(index, slice) or (index >= 0 and -(2**63) <= value < 2**63)
        super().__setitem__(index, value)


def test_the_source_stays_in_bounds_and_agrees_with_its_build(monkeypatch):
    monkeypatch.setattr(native.Memory, "ints", lambda _, size, fill: Checked([fill] * size))
    rng = random.Random(3)
    for side in (5, 40, 2**29):
        heights = [side * y // 5 for y in (0, 0, 1, 4, 5, 5, 2, 3, 3)]
        points = [(rng.randint(0, side), y) for y in heights]
        paths = [0, 6, 7, 4], [1, 8, 3], [0, 2], [2, 5], [1, 4], [0, 5]
        ends = [pair for path in paths for pair in pairwise(path)]
        graph, results = (6, ends, [1] * len(ends), [True] * len(ends)), []
        for drawings, separators, annealers in ((kernel,) * 3, (segments, separating, annealing)):
            drawing = drawings.SegmentDrawing(graph, points, [0] * 9, (side, side))
            separator = separators.Separator(drawing, 1)
            assert any(separator.run() for _ in range(100))
            annealer = annealers.PointAnnealer(drawing, 1)
            for price in (-9, 9):
                annealer.press(3, price)
                annealer.run(8_000, 0.5, -1)
            straight = [(path[0], path[-1]) for path in paths]
            assert annealer.bends() == 0
            assert annealer.best_cost() == crossings_of(
                grid_of(6, straight), annealer.best_points()
            )
            results.append(annealer.points())
        assert results[0] == results[1]


def test_the_kernel_refuses_a_point_outside_its_box():
    with pytest.raises(IndexError):
        kernel.SegmentDrawing((1, [], [], []), [(3, 0)], [0], (2, 2))


def test_unbending_keeps_the_crossings_of_a_wiring_that_can_be_straight():
    corners = [(v, v + 1, v + 5, v + 6) for v in range(19) if v % 5 < 4]
    grid = grid_of(25, sorted({edge for square in corners for edge in combinations(square, 2)}))
    wiring = few_crossings(grid.problem, grid.copies, 2e6, enough=16)
    frame, points = unbending.unbent(Frame(grid, (999, 999)), wiring, Budget(1e7), random.Random(0))
    assert frame.scale > (1, 1)
    assert crossings_of(grid, points) <= crossing_pairs(grid.problem, grid.copies, wiring)


def test_squeezing_shrinks_a_drawing_and_keeps_its_crossings():
    grid = grid_of(5, list(combinations(range(5), 2)), directed=[False] * 10)
    best = BestGrid(grid)
    points = [(0, 0), (9000, 10), (5000, 9000), (4000, 3000), (5500, 3100)]
    best.offer(points, crossings_of(grid, points))
    squeeze(best, Budget(3e6), random.Random(0))
    assert crossings_of(grid, best.points) == best.crossings == 1
    assert best.area <= 40


def test_a_full_row_keeps_its_order_when_it_is_rounded():
    fine = Frame(grid_of(4, [], y=dict.fromkeys(range(4), 0)), (3, 0)).rescaled(8, 1)
    points = fine.rescaled(1, 1).carried([(30, 0), (26, 0), (2, 0), (28, 0)], fine)
    assert points == [(3, 0), (1, 0), (0, 0), (2, 0)]
