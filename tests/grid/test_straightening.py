"""From a witness to integer points, checked by naive geometry."""

import random
from dataclasses import replace

import networkx as nx
import pytest
from grid_oracle import crossings_of, grid_of, random_grid, spiral

from uplanar.crossings.budget import Budget
from uplanar.dispatch.execution import execute
from uplanar.dispatch.planning import plan
from uplanar.grid.problem import grid_area
from uplanar.grid.straightening import straighten
from uplanar.runtime.limits import Deadline, LimitReached
from uplanar.runtime.settings import Settings


def straightened(grid, work=1e8):
    witness = execute(plan(grid.problem), Settings()).outcome
    points = straighten(grid, witness, Budget(work))
    assert points is None or crossings_of(grid, points) == 0
    return points


@pytest.mark.parametrize("work", [0, 1e9], ids=["barycentric", "doubles"])
def test_it_succeeds_without_pins_and_box(work, effort):
    rng = random.Random(1)
    for _ in range(25 * effort):
        grid, points = random_grid(rng, rng.randint(1, 14), rng.randint(3, 9), plain=True)
        if rng.random() < 0.4:
            grid.problem.y.update(enumerate(y for _, y in points))
        assert straightened(grid, work)


def test_pins_heights_and_boxes_are_kept(effort):
    rng = random.Random(2)
    grids = [random_grid(rng, rng.randint(2, 8), 30)[0] for _ in range(25 * effort)]
    assert sum(straightened(grid) is not None for grid in grids) > 0.7 * len(grids)


def test_a_long_spiral_gets_long_integers():
    assert grid_area(straightened(spiral(100))) > 2**100


def test_free_heights_make_a_short_spiral_small():
    assert straightened(replace(spiral(7), width=5000, height=5000))
    assert straightened(replace(spiral(7), width=20, height=20)) is None


def test_a_lattice_stays_compact():
    lattice = nx.convert_node_labels_to_integers(nx.grid_2d_graph(10, 10))
    assert grid_area(straightened(grid_of(100, lattice.edges))) < 400


def test_heights_too_long_for_doubles_are_kept():
    edges = [(0, 1), (1, 2), (0, 2), (2, 3), (0, 3)]
    assert straightened(grid_of(4, edges, y={0: 10**30, 3: 10**30 + 3}))


def test_the_deadline_ends_it():
    grid = spiral(30)
    witness = execute(plan(grid.problem), Settings()).outcome
    with pytest.raises(LimitReached):
        straighten(grid, witness, Budget(deadline=Deadline(0)))
