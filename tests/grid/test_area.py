"""The search for a small area, its bounds and its proofs, against brute force."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from grid_oracle import crossings_of, fewest_crossings, grid_of, least_area, random_grid

from uplanar.crossings.budget import WORK_PER_SECOND, Budget
from uplanar.dispatch.execution import execute
from uplanar.dispatch.planning import plan
from uplanar.formulations.grid import segments
from uplanar.grid import area
from uplanar.grid.area.boxes import BoxBounds
from uplanar.grid.problem import BestGrid
from uplanar.runtime.settings import Settings


def holding(grid, points):
    best = BestGrid(grid)
    best.offer(points, crossings_of(grid, points))
    return best


def test_shrinking_keeps_every_constraint_and_adds_no_crossing(effort):
    rng, smaller = random.Random(3), 0
    for seed in range(40 * effort):
        grid, points = random_grid(rng, rng.randint(1, 12), rng.randint(3, 30), plane=seed % 2)
        best = holding(grid, points)
        before = best.crossings, best.area
        area.shrink(best, Budget(2e5), seed)
        assert crossings_of(grid, best.points) == best.crossings <= before[0]
        assert area.least_area(grid) <= best.area <= before[1]
        smaller += best.area < before[1]
    assert smaller > 30 * effort


def test_the_least_area_is_found_and_proven(effort):
    rng = random.Random(4)
    for i in range(12 * effort):
        grid, points = random_grid(rng, rng.randint(2, 5), 3, plain=i % 3 == 0)
        best = holding(grid, points)
        assert area.prove(best, Budget())
        assert best.is_optimal() and crossings_of(grid, best.points) == 0
        assert best.area == best.least_area == least_area(grid, 0)


def test_the_fewest_crossings_in_a_box_are_proven_or_that_it_holds_nothing(effort):
    rng, seen = random.Random(5), set()
    for _ in range(25 * effort):
        grid, _ = random_grid(rng, rng.randint(3, 5), 2, plane=False)
        width = rng.randint(max(grid.problem.x.values(), default=0), 2)
        grid = replace(grid, width=width, height=rng.randint(2, 3))
        best, fewest = BestGrid(grid), fewest_crossings(grid, grid.width, grid.height)
        seen.add(fewest and 1)
        assert area.prove(best, Budget()) == (fewest is not None)
        if fewest is not None:
            assert best.is_optimal() and crossings_of(grid, best.points) == best.crossings == fewest
            assert best.area == least_area(grid, fewest)
    assert seen == {None, 0, 1}


def test_determinants_can_stand_in_for_pairs_of_segments(effort, monkeypatch):
    monkeypatch.setattr(segments, "_MOST_SEGMENTS", -1)
    rng = random.Random(6)
    for _ in range(8 * effort):
        grid, _ = random_grid(rng, 5, 2, plane=False)
        found, _ = segments.solve(grid.problem, grid.copies, (2, 2), 0, 10)
        assert (found is None) == (fewest_crossings(grid, 2, 2, 1) is None)


def test_the_bounds_allow_the_box_of_any_drawing(effort):
    rng = random.Random(7)
    for _ in range(150 * effort):
        side = rng.randint(1, 4)
        grid, points = random_grid(rng, rng.randint(1, (side + 1) ** 2), side, plane=False)
        best = holding(grid, points)
        box = tuple(max(values) for values in zip(*best.points))
        bounds = BoxBounds(grid)
        assert bounds.may_hold(box) and bounds.least_area() <= best.area
        assert any(box[0] <= w and box[1] <= h for w, h in bounds.widest_within(best.area))


@pytest.mark.parametrize(
    ("graph", "bound"),
    [(nx.path_graph(30), 30), (nx.star_graph(22), 36), (nx.empty_graph(7), 7)],
    ids=["path", "star", "isolated"],
)
def test_easy_graphs_meet_the_bound_with_no_solver(graph, bound):
    grid = grid_of(len(graph), graph.edges)
    best = BestGrid(grid)
    best.least_area = area.least_area(grid)
    area.fit(best, execute(plan(grid.problem), Settings()).outcome, Budget(1e8), 0)
    area.shrink(best, Budget(3e7), 0)
    assert best.area == best.least_area == bound and crossings_of(grid, best.points) == 0


def test_a_tree_is_pressed_into_a_crowded_box():
    tree = nx.balanced_tree(2, 3)
    grid = grid_of(15, tree.edges, 3, 5, x={0: 1}, y={0: 0})
    best = BestGrid(grid)
    area.fit(best, execute(plan(grid.problem), Settings()).outcome, Budget(1e8), 0)
    assert crossings_of(grid, best.points) == 0


def test_fixed_heights_leave_a_plane_drawing_to_be_found(effort):
    rng = random.Random(8)
    for _ in range(10 * effort):
        grid, points = random_grid(rng, rng.randint(4, 9), 4, plain=True)
        grid.problem.y.update((v, y) for v, (_, y) in enumerate(points) if rng.random() < 0.5)
        best = BestGrid(grid)
        area.fit(best, execute(plan(grid.problem), Settings()).outcome, Budget(1e8), 0)
        assert crossings_of(grid, best.points) == 0


def test_shortening_undoes_a_skew():
    grid = grid_of(4, [(0, 1), (1, 2)], x={3: 3}, y={3: 2})
    best = holding(grid, [(0, 0), (3, 1), (0, 2), (3, 2)])
    area.shorten(best, Budget(), 0)
    assert len({x for x, _ in best.points[:3]}) == 1


def test_the_same_work_gives_the_same_drawing():
    grid = grid_of(6, list(combinations(range(6), 2)))
    runs = [holding(grid, [(v * v, v) for v in range(6)]) for _ in range(2)]
    for best in runs:
        area.shrink(best, Budget(WORK_PER_SECOND / 100), 1)
    assert runs[0].points == runs[1].points and runs[0].area < 26 * 6
