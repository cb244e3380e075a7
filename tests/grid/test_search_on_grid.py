"""The search on a grid and its driver, against plain geometry and brute force."""

import random
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import inf

import networkx as nx
import pytest

from uplanar.crossings.budget import Budget
from uplanar.crossings.rows import crossing_pairs
from uplanar.crossings.search.anytime import few_crossings
from uplanar.errors import InputError
from uplanar.grid.driver import minimize
from uplanar.grid.problem import BestGrid, GridProblem
from uplanar.grid.search import kernel, unbending
from uplanar.grid.search.frames import Frame
from uplanar.grid.search.kernel import annealing, segments, separating
from uplanar.grid.search.squeezing import squeeze
from uplanar.model.problem import Problem, nameless
from uplanar.runtime import native
from uplanar.runtime.limits import Deadline, LimitReached
from uplanar.runtime.settings import Settings


def x_at(line, y):
    (ax, ay), (bx, by) = line
    return ax + Fraction((bx - ax) * (y - ay), by - ay)


def plain_count(edges, copies, points):
    """By where the edges are at each height. ``None`` if the drawing is not valid."""
    lines = [sorted((points[u], points[v]), key=lambda p: p[1]) for u, v in edges]
    if len(set(points)) < len(points) or any(a[1] == b[1] for a, b in lines):
        return None
    if any(a[1] < y < b[1] and x_at((a, b), y) == x for a, b in lines for x, y in points):
        return None
    total = 0
    for (e, j), (f, k) in combinations(zip(lines, copies), 2):
        low, high = max(e[0][1], f[0][1]), min(e[1][1], f[1][1])
        if low < high and (x_at(e, low) - x_at(f, low)) * (x_at(e, high) - x_at(f, high)) < 0:
            total += j * k
    return total


def allowed(grid, points):
    problem, width, height = grid.problem, grid.width, grid.height
    return (
        all(0 <= x <= (inf if width is None else width) for x, _ in points)
        and all(0 <= y <= (inf if height is None else height) for _, y in points)
        and all(points[v][0] == x for v, x in problem.x.items())
        and all(points[v][1] == y for v, y in problem.y.items())
        and all(
            points[u][1] < points[v][1]
            for (u, v), directed in zip(problem.edges, problem.directed)
            if directed
        )
    )


def counted(grid, points):
    assert allowed(grid, points)
    return plain_count(grid.problem.edges, grid.copies, points)


def planted(rng, n, width, height, density=0.6, fixed=0.15):
    """A problem with pins, fixed heights, copies and undirected edges, and a drawing of it."""
    points = set()
    while len(points) < n:
        points.add((rng.randint(0, width), rng.randint(0, height)))
    points = rng.sample(sorted(points), n)
    edges = [
        (u, v)
        for u, v in product(range(n), repeat=2)
        if points[u][1] < points[v][1]
        and rng.random() < density
        and plain_count([(u, v)], [1], points) is not None
    ]
    directed = [rng.random() < 0.7 for _ in edges]
    edges = [edge if way else tuple(sorted(edge)) for edge, way in zip(edges, directed)]
    problem = Problem(list(map(str, range(n))), edges, directed, [0] * len(edges))
    problem.y = {v: y for v, (_, y) in enumerate(points) if rng.random() < 2 * fixed}
    problem.x = {v: points[v][0] for v in problem.y if rng.random() < 0.5}
    return GridProblem(problem, [rng.choice((1, 1, 2)) for _ in edges], width, height), points


def of_graph(graph, width=None, height=None):
    graph = nx.convert_node_labels_to_integers(graph)
    problem = nameless(len(graph), list(graph.edges), graph.is_directed())
    return GridProblem(problem, [1] * graph.size(), width, height)


def minimized(grid, **settings):
    best = BestGrid(grid)
    minimize(best, Settings(**settings))
    assert counted(grid, best.points) == best.crossings >= best.least_crossings
    return best


@pytest.mark.parametrize("sides", [(3, 3), (1, 7), (6, 2), (12, 12), (2**29, 2**29), (2**70, 9)])
def test_the_count_stays_exact_while_vertices_move(sides, effort):
    rng, moved = random.Random(1), 0
    for _ in range(10 * effort):
        grid, points = planted(rng, rng.randint(3, 9), *sides)
        annealer = Frame(grid, sides).load(points, Budget(), rng, 1)
        for _ in range(4):
            annealer.run(2_000, 5.0, -1)
            assert annealer.cost() == counted(grid, annealer.points())
        assert annealer.best_cost() == counted(grid, annealer.best_points())
        assert annealer.best_cost() <= counted(grid, points)
        moved += annealer.points() != points
    assert moved > 7 * effort


def test_the_index_misses_nothing_in_a_larger_drawing():
    rng = random.Random(2)
    grid, points = planted(rng, 70, 300, 200, density=0.04)
    annealer = Frame(grid, (300, 200)).load(points, Budget(), rng, 1)
    annealer.run(200_000, 0.5, -1)
    assert annealer.cost() == counted(grid, annealer.points()) < counted(grid, points)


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
            assert annealer.best_cost() == plain_count(straight, [1] * 6, annealer.best_points())
            results.append(annealer.points())
        assert results[0] == results[1]


def test_the_kernel_refuses_a_point_outside_its_box():
    with pytest.raises(IndexError):
        kernel.SegmentDrawing((1, [], [], []), [(3, 0)], [0], (2, 2))


def test_unbending_keeps_the_crossings_of_a_wiring_that_can_be_straight():
    lattice = nx.DiGraph(sorted(nx.grid_2d_graph(5, 5).edges))
    lattice.add_edges_from(((x, y), (x + 1, y + 1)) for x, y in product(range(4), repeat=2))
    lattice.add_edges_from(((x + 1, y), (x, y + 1)) for x, y in product(range(4), repeat=2))
    grid = of_graph(lattice)
    wiring = few_crossings(grid.problem, grid.copies, 2e6, enough=16)
    _, points = unbending.unbent(Frame(grid, (999, 999)), wiring, Budget(1e7), random.Random(0))
    assert counted(grid, points) <= crossing_pairs(grid.problem, grid.copies, wiring)


def test_squeezing_shrinks_a_drawing_and_keeps_its_crossings():
    grid = of_graph(nx.complete_graph(5))
    best = BestGrid(grid)
    points = [(0, 0), (9000, 10), (5000, 9000), (4000, 3000), (5500, 3100)]
    best.offer(points, counted(grid, points))
    squeeze(best, Budget(3e6), random.Random(0))
    assert counted(grid, best.points) == best.crossings == 1
    assert best.area <= 40


def fewest_by_brute_force(grid):
    problem, places = grid.problem, list(product(range(grid.width + 1), range(grid.height + 1)))
    choices = [
        [(x, y) for x, y in places if problem.x.get(v, x) == x and problem.y.get(v, y) == y]
        for v in range(problem.n)
    ]
    fewest = inf

    def extend(points):
        nonlocal fewest
        kept = [e for e, edge in enumerate(problem.edges) if max(edge) < len(points)]
        edges = [problem.edges[e] for e in kept]
        arcs = (problem.edges[e] for e in kept if problem.directed[e])
        if all(points[u][1] < points[v][1] for u, v in arcs):
            count = plain_count(edges, [grid.copies[e] for e in kept], points)
            if count is None or count >= fewest:
                return
            if len(points) == problem.n:
                fewest = count
                return
            for place in choices[len(points)]:
                extend([*points, place])

    extend([])
    return fewest


def test_tiny_boxes_get_the_fewest_crossings(effort):
    rng, crossed = random.Random(4), 0
    for _ in range(12 * effort):
        sides = rng.choice([(1, 2), (2, 1), (2, 2), (1, 3), (3, 1)])
        grid, _ = planted(rng, rng.randint(4, 6), *sides, density=0.9)
        fewest = fewest_by_brute_force(grid)
        assert minimized(grid).crossings == fewest
        crossed += fewest > 0
    assert crossed > 4 * effort


def test_sides_may_be_free_with_pins_and_fixed_heights(effort):
    rng = random.Random(5)
    for _ in range(8 * effort):
        grid, points = planted(rng, rng.randint(1, 8), 9, 9, density=0.4)
        free = GridProblem(grid.problem, grid.copies, *rng.choice([(9, None), (None, 9), ()]))
        assert minimized(free).crossings <= counted(grid, points)


@pytest.mark.parametrize("far", [10**6, 10**12, 10**400])
def test_pins_may_be_far_out(far):
    grid = of_graph(nx.DiGraph([(0, 1), (0, 2), (1, 3), (2, 3), (0, 3)]))
    grid.problem.x.update({0: far, 3: 0})
    grid.problem.y.update({0: 0, 3: far})
    assert minimized(grid).crossings == 0


def test_known_crossing_numbers_are_reached_and_proven():
    for graph, crossings in ((nx.complete_bipartite_graph(3, 3), 1), (nx.complete_graph(6), 3)):
        best = minimized(of_graph(graph, 30, 30))
        assert best.crossings == best.least_crossings == crossings


def test_the_empty_graph_and_a_single_column():
    assert minimized(of_graph(nx.DiGraph())).points == []
    column = minimized(of_graph(nx.path_graph(5, nx.DiGraph), 0, 4))
    assert column.points == [(0, y) for y in range(5)]


def test_a_box_that_holds_no_drawing_gets_none():
    best = BestGrid(of_graph(nx.DiGraph([(0, 1), (1, 2), (0, 2)]), 0, 9))
    with suppress(InputError):
        minimize(best, Settings())
    assert best.points is None


def test_there_is_a_drawing_even_with_no_time():
    grid = of_graph(nx.gnm_random_graph(30, 60, seed=1), 50, 50)
    best = BestGrid(grid)
    with suppress(LimitReached):
        minimize(best, Settings(deadline=Deadline(0)))
    assert counted(grid, best.points) == best.crossings


def test_without_a_time_limit_a_seed_gives_one_drawing():
    grid = of_graph(nx.petersen_graph(), 20, 20)
    assert minimized(grid, seed=3).points == minimized(grid, seed=3).points


def test_rivals_on_threads_hand_in_their_drawings(monkeypatch):
    monkeypatch.setattr("uplanar.crossings.search.parallel._LEAST_WORK", 0)
    monkeypatch.setattr("uplanar.grid.search.passes.GridSearch.probe", lambda *_: None)
    monkeypatch.setattr("uplanar.grid.search.passes.GridSearch.improve", lambda *_: None)
    assert minimized(of_graph(nx.petersen_graph(), 20, 20), threads=2).crossings == 2
