"""The whole search for a grid drawing, against brute force and known numbers."""

import random
from contextlib import suppress
from dataclasses import replace

import networkx as nx
import pytest
from grid_oracle import crossings_of, fewest_crossings, random_grid

from uplanar.errors import InputError
from uplanar.grid.driver import minimize
from uplanar.grid.problem import BestGrid, GridProblem
from uplanar.model.problem import nameless
from uplanar.runtime.limits import Deadline, LimitReached
from uplanar.runtime.settings import Settings


def of_graph(graph, width=None, height=None):
    graph = nx.convert_node_labels_to_integers(graph)
    problem = nameless(len(graph), list(graph.edges), graph.is_directed())
    return GridProblem(problem, [1] * graph.size(), width, height)


def minimized(grid, **settings):
    best = BestGrid(grid)
    minimize(best, Settings(**settings))
    assert crossings_of(grid, best.points) == best.crossings >= best.least_crossings
    return best


def test_tiny_boxes_get_the_fewest_crossings(effort):
    rng, crossed = random.Random(4), 0
    for _ in range(8 * effort):
        grid, _ = random_grid(rng, rng.randint(4, 6), 2, plane=False)
        grid = replace(grid, width=2, height=2)
        fewest = fewest_crossings(grid, 2, 2)
        assert minimized(grid).crossings == fewest
        crossed += fewest > 0
    assert crossed > effort


def test_sides_may_be_free_with_pins_and_fixed_heights(effort):
    rng = random.Random(5)
    for _ in range(6 * effort):
        grid, points = random_grid(rng, rng.randint(2, 8), 9, plane=rng.random() < 0.5)
        assert minimized(grid).crossings <= crossings_of(grid, points)


@pytest.mark.parametrize("far", [10**6, 10**12, 10**400])
def test_pins_may_be_far_out(far):
    grid = of_graph(nx.DiGraph([(0, 1), (0, 2), (1, 3), (2, 3), (0, 3)]))
    grid.problem.x.update({0: far, 3: 0})
    grid.problem.y.update({0: 0, 3: far})
    assert minimized(grid).crossings == 0


def test_known_crossing_numbers_are_reached_and_proven():
    for graph, crossings in ((nx.complete_bipartite_graph(3, 3), 1), (nx.complete_graph(5), 1)):
        best = minimized(of_graph(graph, 30, 30))
        assert best.crossings == best.least_crossings == crossings


def test_the_empty_graph_and_a_single_column():
    assert minimized(of_graph(nx.DiGraph())).points == []
    column = minimized(of_graph(nx.path_graph(5, nx.DiGraph), 0, 4))
    assert column.points == [(0, y) for y in range(5)]


def test_a_box_that_holds_no_drawing_gets_none():
    best = BestGrid(of_graph(nx.DiGraph([(0, 1), (1, 2), (0, 2)]), 0, 9))
    with pytest.raises(InputError, match="width 0 and height 9"):
        minimize(best, Settings())


def test_there_is_a_drawing_even_with_no_time():
    grid = of_graph(nx.gnm_random_graph(30, 60, seed=1), 50, 50)
    best = BestGrid(grid)
    with suppress(LimitReached):
        minimize(best, Settings(deadline=Deadline(0)))
    assert crossings_of(grid, best.points) == best.crossings


def test_without_a_time_limit_a_seed_gives_one_drawing():
    grid = of_graph(nx.petersen_graph(), 20, 20)
    assert minimized(grid, seed=3).points == minimized(grid, seed=3).points


def test_rivals_on_threads_hand_in_their_drawings(monkeypatch):
    monkeypatch.setattr("uplanar.crossings.search.parallel._LEAST_WORK", 0)
    monkeypatch.setattr("uplanar.grid.search.passes.GridSearch.probe", lambda *_: None)
    monkeypatch.setattr("uplanar.grid.search.passes.GridSearch.improve", lambda *_: None)
    assert minimized(of_graph(nx.petersen_graph(), 20, 20), threads=2).crossings == 2


def test_the_heights_that_a_low_box_forces_raise_the_bound():
    square = nx.DiGraph([(0, 2), (0, 3), (1, 2), (1, 3)])
    assert minimized(of_graph(square, 20, 20)).crossings == 0
    low = minimized(of_graph(square, 50, 1))
    assert low.crossings == low.least_crossings == 1


def test_a_huge_plane_drawing_gives_way_to_another_embedding(monkeypatch):
    monkeypatch.setattr("uplanar.grid.driver.squeeze", lambda *_: None)
    best = BestGrid(of_graph(nx.DiGraph([(0, 1), (0, 2), (1, 3), (2, 3), (0, 3)])))
    best.offer([(10**10, 0), (0, 1), (10**11, 1), (10**10, 2)], 0)
    minimize(best, Settings())
    assert crossings_of(best.grid, best.points) == 0
    assert best.area <= 9
