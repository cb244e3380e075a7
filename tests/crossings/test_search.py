"""The search for few crossings, against the exact model and the geometry of its drawings."""

import json
import os
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations, count, permutations, product

import pytest
from generators import KINDS, random_instance
from support import ROOT, arcs, run

import uplanar
from uplanar import Instance
from uplanar.answer_checks.drawing import check_own_drawing
from uplanar.coordinates.build import build
from uplanar.crossings.bounds.raising import prove
from uplanar.crossings.budget import Budget
from uplanar.crossings.rows import crossing_pairs
from uplanar.crossings.search import start
from uplanar.crossings.search.anytime import CrossingSearch, few_crossings
from uplanar.crossings.search.attempts import Attempt
from uplanar.crossings.search.parallel import improve_on_threads
from uplanar.crossings.search.tables import CrossingPrices
from uplanar.formulations import orientation
from uplanar.model.directions import Cone
from uplanar.model.problem import normalise
from uplanar.presolve.refute import falling, unsound
from uplanar.runtime import kernels
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings


def prepared(instance):
    problem, edge_of = normalise(instance)
    return problem, edge_of, [edge_of.count(e) for e in range(len(problem.edges))]


def can_rise(problem):
    faulty = unsound(problem, NEVER) or falling(problem, NEVER)
    return not faulty and not (problem.any_direction and Cone(problem).empty)


def random_dag(seed, n, m):
    rng = random.Random(seed)
    name = rng.sample(range(n), n)
    pairs = rng.sample(list(combinations(range(n), 2)), m)
    return Instance(vertices=range(n), edges=[(name[u], name[v]) for u, v in pairs])


def drawn_pairs(instance, wiring):
    """Counted in checked geometry, which also keeps every constraint."""
    problem, edge_of = normalise(instance)
    drawing = build(instance, problem, edge_of, wiring)
    return len(check_own_drawing(instance, drawing, crossings=True))


def exact_optimum(problem, copies):
    news = []
    prove(problem, copies, None, 0, Settings(), news.append)
    wirings = [each for each in news if not isinstance(each, int)]
    return min((crossing_pairs(problem, copies, each) for each in wirings), default=None)


@pytest.mark.parametrize("kind", KINDS)
def test_the_search_keeps_every_constraint_and_mostly_meets_the_optimum(kind, effort):
    outcomes = Counter()
    for seed in range(25 * effort):
        instance = Instance(**random_instance(random.Random(seed), kind, 7))
        problem, _, copies = prepared(instance)
        if not can_rise(problem):
            continue
        wiring = few_crossings(problem, copies, 5e5 if kernels.all_compiled() else 5e4, seed=seed)
        found = wiring and drawn_pairs(instance, wiring)
        if found == 0 or instance.outer_face:
            planar = bool(uplanar.solve(instance))
            assert planar or found != 0, seed
            outcomes[planar == (found == 0)] += 1
            continue
        optimum = exact_optimum(problem, copies)
        assert found is None or found >= optimum, seed
        outcomes[found == optimum] += 1
    assert outcomes[True] >= 6 * outcomes[False] and outcomes[True] >= 15


def test_the_same_work_and_seed_give_the_same_drawing_compiled_or_not():
    if not kernels.all_compiled():
        pytest.skip("the kernels are not built")
    script = (
        "import sys; sys.path[:0] = sys.argv[1:]; import test_search as t; print(t.some_work())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, ROOT / "tests", ROOT / "tests" / "crossings"],
        env=os.environ | {"UPLANAR_KERNELS": "python"},
        capture_output=True,
        text=True,
    )
    assert done.stdout == f"{some_work()}\n", done.stderr


def some_work():
    """Interpreted, this also has Python check every index that the compiled form takes on trust."""
    instances = [Instance(**random_instance(random.Random(3), kind, 9)) for kind in KINDS]
    wirings = []
    for instance in (*instances, random_dag(1, 25, 70)):
        problem, _, copies = prepared(instance)
        if can_rise(problem):
            wirings.append(few_crossings(problem, copies, 1.5e5, seed=5))
    attempt = Attempt(problem, copies, None, random.Random(0))
    rng = random.Random(0)
    places = start.smoothed(problem, start.choose_levels(problem, rng), rng)
    return wirings, start.on_grid(problem, attempt.graph, places, rng, Budget(2e4))


@pytest.mark.parametrize("seed", range(4))
def test_no_two_edges_cross_twice_even_with_no_work(seed):
    rng = random.Random(seed)
    edges = random_dag(seed, 30, 90).edges
    instance = Instance(edges=[*edges, *rng.choices(edges, k=20 * (seed % 2))])
    problem, _, copies = prepared(instance)
    search = CrossingSearch(problem, copies, seed)
    search.start(Budget(1e5))
    wiring = search.finish(Budget(0))
    crossed = [frozenset(event) for event in wiring.events if event[0] >= 0]
    assert len(crossed) == len(set(crossed)) > 0
    assert search.cost == crossing_pairs(problem, copies, wiring) >= drawn_pairs(instance, wiring)


def test_shortening_keeps_the_crossings_and_shortens_the_edges():
    lengths = Counter()
    for seed, work in product(range(6), (0, 3e5)):
        instance = random_dag(seed, 24, 34)
        problem, edge_of, copies = prepared(instance)
        search = CrossingSearch(problem, copies, seed)
        search.start(Budget(1e5))
        search.improve(Budget(3e5), 0)
        before = search.cost
        at = build(instance, problem, edge_of, search.finish(Budget(work))).positions
        level = {y: i for i, y in enumerate(sorted({y for _, y in at.values()}))}
        lengths[work] += sum(level[at[v][1]] - level[at[u][1]] for u, v in instance.edges)
        assert search.cost <= before
    assert lengths[3e5] < 0.95 * lengths[0]


def test_prices_steer_the_crossing_to_the_cheap_pair():
    problem, _, copies = prepared(Instance(edges=list(product("abc", "xyz"))))
    for cheap in ((0, 4), (1, 8), (5, 6)):
        prices = CrossingPrices([int(e in cheap) for e in range(9)], [[9, 9], [9, 1]])
        wiring = few_crossings(problem, copies, 5e5, prices=prices, enough=1)
        assert [sorted(event) for event in wiring.events if event[0] >= 0] == [list(cheap)]


def test_directions_exist_exactly_if_some_order_of_the_vertices_gives_them(effort):
    answers = Counter()
    for seed in range(150 * effort):
        rng = random.Random(seed)
        edges = rng.sample(list(combinations(range(6), 2)), 12)
        around = {v: [u + w - v for u, w in edges if v in (u, w)] for v in range(6)}
        heights = {v: (None, v // 2) for v in range(6) if rng.random() < 0.3}
        keys = {"rotation": around, "positions": heights, "vertices": range(6)}
        problem, _ = normalise(Instance(edges=edges[:8], undirected_edges=edges[8:], **keys))
        if can_rise(problem):
            rising = orientation.solve(problem, Settings())
            orders = (y for y in permutations(range(6)) if allowed(problem, y))
            assert (rising is None) == (next(orders, None) is None), seed
            if rising:
                search = CrossingSearch(problem, [1] * 12, seed)
                search.start_along(rising, Budget(0))
                assert search.started
            answers[rising is None] += 1
    assert min(answers[True], answers[False]) > 10


def allowed(problem, y):
    fixed = problem.y
    y = [min(y[u] for u in fixed if fixed[u] == fixed[v]) if v in fixed else y[v] for v in range(6)]
    if any(y[u] >= y[v] for (u, v), directed in zip(problem.edges, problem.directed) if directed):
        return False
    below = [[y[w] < y[v] for w in ring] for v, ring in problem.rotation.items()]
    return all(y[u] < y[v] for u, v in permutations(fixed, 2) if fixed[u] < fixed[v]) and all(
        sum(ring[i - 1] != ring[i] for i in range(len(ring))) <= 2 for ring in below
    )


def test_a_large_mixed_plane_graph_gets_a_start():
    planted = next(uplanar.generate("mixed-triangulation", 120, seed=1))
    instance = Instance.from_dict(planted.to_dict() | {"outer_face": []})
    problem, _, copies = prepared(instance)
    search = CrossingSearch(problem, copies, 0)
    search.start_along(orientation.solve(problem, Settings()), Budget(1e5))
    assert drawn_pairs(instance, search.finish(Budget(0))) <= search.cost


def test_components_lie_side_by_side():
    edges = [((i, u), (i, v)) for i in range(4) for u, v in combinations(range(5), 2)]
    found = uplanar.repair(Instance(edges=edges), "crossings")
    assert (found.cost, found.optimal) == (4, True)
    at = found.drawing.positions
    spans = sorted((min(xs), max(xs)) for i in range(4) if (xs := [at[i, v][0] for v in range(5)]))
    assert all(spans[i][1] < spans[i + 1][0] for i in range(3))


def test_an_outer_face_is_kept_at_the_price_of_crossings():
    kept = Counter()
    for seed in count():
        keys = random_instance(random.Random(seed), "plane", 6)
        instance = Instance(**keys)
        if instance.outer_face and not uplanar.solve(instance):
            found = uplanar.repair(instance, "crossings")
            kept[found.status] += 1
            if found.status == "yes":
                uplanar.verify(instance, json.loads(found.to_json()))
                assert 1 <= found.lower_bound <= found.cost
            assert (found.reason is None) == found.optimal
            if kept["yes"] == 4:
                break


def test_an_outer_face_that_no_drawing_has_is_unknown():
    """Two rising paths from s meet again, so what lies between them at s is closed in."""
    instance = Instance(
        edges=arcs("sa sb at bt"), outgoing={"s": ["a", "b"]}, outer_face=arcs("sb")
    )
    found = uplanar.repair(instance, "crossings")
    assert (found.status, found.reason.kind) == ("unknown", "search-limit")


def test_a_large_graph_is_drawn_however_short_the_time():
    instance = random_dag(0, 400, 620)
    found = uplanar.repair(instance, "crossings", time_limit=0.05)
    assert (found.status, found.reason.kind) == ("yes", "time-limit")
    assert found.lower_bound < found.cost == len(set(found.changes))


def test_too_many_crossings_for_the_memory_are_refused_before_they_are_made():
    found = uplanar.repair(random_dag(0, 200, 3000), "crossings", time_limit=1, memory_limit=10)
    assert (found.status, found.reason.kind) == ("unknown", "memory")


def test_threads_search_side_by_side(monkeypatch):
    offered, honest = [], CrossingSearch.offer
    monkeypatch.setattr(CrossingSearch, "offer", lambda *both: offered.append(honest(*both)))
    instance = random_dag(2, 30, 110)
    problem, _, copies = prepared(instance)
    search = CrossingSearch(problem, copies, 0)
    search.start(Budget(0))
    monkeypatch.setattr("uplanar.crossings.search.parallel._LEAST_WORK", 0)
    improve_on_threads(search, Budget(3e5), 0, 3)
    assert len(offered) == 2 and drawn_pairs(instance, search.finish(Budget(0))) <= search.cost


def test_a_seed_varies_the_drawing_and_repeats_it():
    problem, _, copies = prepared(random_dag(0, 20, 50))
    first, again, other = (few_crossings(problem, copies, 1e5, seed=seed) for seed in (1, 1, 2))
    assert first == again != other


def test_a_build_is_found_only_for_the_source_that_it_was_made_from(tmp_path):
    (tmp_path / "loop.py").write_text("A = 1\n")
    before = kernels.built_name(tmp_path)
    (tmp_path / "loop.py").write_text("A = 2\n")
    assert kernels.built_name(tmp_path) != before
    interpreted = run("--version", env=os.environ | {"UPLANAR_KERNELS": "python"})
    assert "inner loops: interpreted" in interpreted.stdout


def test_a_build_is_not_found_once_a_module_that_it_shares_has_changed(tmp_path):
    (tmp_path / "kernel").mkdir()
    (tmp_path / "kernel" / "loop.py").write_text("from ..shared import A\n")
    (tmp_path / "shared.py").write_text("A = 1\n")
    before = kernels.built_name(tmp_path / "kernel")
    (tmp_path / "shared.py").write_text("A = 2\n")
    assert kernels.built_name(tmp_path / "kernel") != before
