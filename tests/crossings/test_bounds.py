"""Lower bounds on crossings, against real drawings and the exact model without them."""

import os
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations, islice, product
from math import inf

import pytest
from support import ROOT
from wirings import KINDS, crossings_of, random_wiring

from uplanar import Instance
from uplanar.crossings.bounds import lower_bound as bounds
from uplanar.crossings.bounds.conflicts import ConflictFinder
from uplanar.crossings.bounds.counting import counted
from uplanar.crossings.bounds.lower_bound import LowerBound, quick_bound
from uplanar.crossings.bounds.raising import prove
from uplanar.crossings.rows import crossing_pairs
from uplanar.crossings.search.anytime import few_crossings
from uplanar.formulations.backends.sat import Cadical
from uplanar.formulations.maxsat import Cores
from uplanar.formulations.ordering import fewest
from uplanar.formulations.ordering.crossings import Crossings
from uplanar.model.packed import PackedConflicts
from uplanar.model.problem import normalise
from uplanar.runtime import kernels
from uplanar.runtime.limits import NEVER, Deadline
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import serving

KINDS = [kind for kind in KINDS if kind != "outer"]


@pytest.fixture
def brief(monkeypatch):
    """The packing stops after a few searches, long before it has settled."""
    whole = bounds._Packer.bounds
    monkeypatch.setattr(bounds._Packer, "bounds", lambda *given: islice(whole(*given), 6))


def prepared(instance):
    problem, edge_of = normalise(instance)
    problem.outer_face = []
    counts = Counter(edge_of)
    return problem, [counts[e] for e in range(len(problem.edges))]


def random_dag(seed, n, m):
    rng = random.Random(seed)
    name = rng.sample(range(n), n)
    return Instance(edges=[[name[v] for v in sorted(rng.sample(range(n), 2))] for _ in range(m)])


def crowded(seed, kind, size, extra):
    """An instance of the kind, with more edges than its drawing had, or twins of a vertex."""
    rng = random.Random(seed)
    instance, _, _, wiring = random_wiring(rng, kind, size)
    order = [str(instance.vertices[~v]) for v, _ in wiring.events if v < 0]
    keys = instance.to_dict() | {"outer_face": []}
    height = {str(v): y for v, (_, y) in instance.positions.items() if kind != "any"}
    pairs = [(u, v) for u, v in combinations(order, 2) if height.get(u, -1) != height.get(v, -2)]
    taken = set(map(frozenset, keys.get("undirected_edges", ())))
    pairs = [pair for pair in pairs if frozenset(pair) not in taken]
    for edges in keys["edge_sets"] if kind == "sets" else [keys.setdefault("edges", [])]:
        edges += rng.sample(pairs, min(extra, len(pairs)))
        if kind != "any" and rng.random() < 0.5:
            own = [edge for edge in edges if order[-1] in edge][:3]
            edges += [[twin if v == order[-1] else v for v in e] for twin in "xy" for e in own]
    keys.pop("vertices", None)
    return Instance(vertices=order, **{k: v for k, v in keys.items() if k != "format"})


def plain_optimum(problem, copies):
    """By the exact model alone: no conflicts, no twins, no known drawing."""
    model = Cadical(0, steady=False)
    encoding = Crossings(model, problem, ())
    weights = {lit: copies[e] * copies[f] for (e, f), lit in encoding.apart.items() if lit != 1}
    cores = Cores(model, weights)
    while cores.least < inf:
        if (value := cores.step()) and (wiring := encoding.read(value)):
            assert crossing_pairs(problem, copies, wiring) == cores.least
            break
    return cores.least


@pytest.mark.parametrize("kind", KINDS)
def test_every_conflict_has_an_odd_number_of_crossings_in_any_drawing(kind, effort, brief):
    checked = 0
    for seed in range(12 * effort):
        instance, _, _, wiring = random_wiring(random.Random(seed), kind, 50)
        problem, copies = prepared(instance)
        if seed % 2:
            problem, copies = prepared(crowded(seed, kind, 6, 25))
            if not (wiring := few_crossings(problem, copies, 0, seed=seed)):
                continue
        lower = LowerBound(problem, copies)
        least = lower.raise_to(inf, NEVER, thorough=True)
        assert least <= crossing_pairs(problem, copies, wiring), seed
        load, crossings = Counter(), crossings_of(wiring)
        place = {~v: i for i, (v, _) in enumerate(wiring.events) if v < 0}
        meant = all(place[u] < place[v] for u, v in lower.packed.assumed)
        for share, pairs in lower.packed.conflicts:
            load.update(dict.fromkeys(pairs, share))
            assert not meant or sum(crossings[frozenset(pair)] for pair in pairs) % 2, seed
            checked += meant
        assert all(load[e, f] <= lower.packed.scale * copies[e] * copies[f] for e, f in load)
    assert checked


@pytest.mark.parametrize("kind", KINDS)
def test_the_bounds_reach_the_optimum_and_never_pass_it(kind, effort, brief, monkeypatch):
    helped = 0
    for seed in range(5 * effort):
        problem, copies = prepared(crowded(seed, kind, 3, 14))
        optimum = plain_optimum(problem, copies)
        lower = LowerBound(problem, copies)
        least = lower.raise_to(optimum + 1, NEVER, thorough=True)
        assert least <= optimum, seed
        helped += least > 0
        for turns in ("by_slack", "by_cores")[: 2 * (optimum < inf)]:
            news = []
            monkeypatch.setattr(serving, "report", news.append)
            search = fewest._CrossingProver(problem, copies, lower.packed, least, optimum + 3, 0)
            for _ in getattr(search, turns)():
                if search.least >= search.most:
                    break
            assert search.least <= optimum <= search.most, seed
            assert turns == "by_slack" or search.least == search.most, seed
    assert helped


def test_proving_finds_a_better_drawing_and_says_so():
    problem, copies = prepared(random_dag(3, 11, 34))
    poor, news = few_crossings(problem, copies, 0), []
    prove(problem, copies, poor, 0, Settings(), news.append)
    found = [each for each in news if not isinstance(each, int)]
    raised = [each for each in news if isinstance(each, int)]
    assert raised == sorted(set(raised))
    assert raised[-1] == crossing_pairs(problem, copies, found[-1])
    assert raised[-1] == plain_optimum(problem, copies) < crossing_pairs(problem, copies, poor)


def test_without_a_packing_or_a_drawing_the_solver_finds_the_optimum(monkeypatch):
    problem, copies = prepared(Instance(edges=list(combinations(range(6), 2))))
    news = []
    monkeypatch.setattr(serving, "report", news.append)
    fewest.solve(problem, copies, PackedConflicts(), 0, inf, Settings())
    assert max(each for each in news if isinstance(each, int)) == 3


@pytest.mark.parametrize(
    ("edges", "least", "optimum"),
    [
        (list(combinations(range(5), 2)) * 3, 9, 9),
        (list(combinations(range(6), 2)), 3, 3),
        (list(combinations(range(7), 2)), 7, 9),
        (list(product("abc", range(5))), 4, 4),
        ([((i, u), (i, v)) for i in range(4) for u, v in product("abc", "xyz")], 4, 4),
        (list(combinations(range(5), 2)) * 5000, 5000**2, 5000**2),
    ],
)
def test_known_crossing_numbers(edges, least, optimum):
    assert least <= quick_bound(*prepared(Instance(edges=edges)), inf, NEVER) <= optimum


def test_counting_is_below_the_known_values_and_sees_through_long_paths():
    def best(n, edges):
        return tuple(map(max, zip(*counted(n, edges, NEVER))))

    for n in range(5, 13):
        hill = (n // 2) * ((n - 1) // 2) * ((n - 2) // 2) * ((n - 3) // 2) // 4
        deletions, pairs = best(n, list(combinations(range(n), 2)))
        assert deletions == (n - 3) * (n - 4) // 2 and hill / 3 <= pairs <= hill
    assert best(10, list(product(range(5), range(5, 10)))) == (9, 11)  # it has 16 crossings
    grid = [(v, v + step) for v in range(90) for step in (1, 10, 11) if v % 10 < 9]
    assert best(100, grid) <= (0, 0)
    ends = enumerate(combinations(range(30), 2), 30)
    assert best(465, [(end, middle) for middle, pair in ends for end in pair])[0] > 20


def test_a_large_graph_is_cut_into_pieces(monkeypatch):
    problem, copies = prepared(random_dag(1, 14, 50))
    whole = crossing_pairs(problem, copies, few_crossings(problem, copies, 1e5))
    monkeypatch.setattr(bounds, "_PIECE", 20)
    lower = LowerBound(problem, copies)
    lower.raise_to(inf, NEVER, thorough=True)
    assert 0 < lower.packed.total() <= lower.least * lower.packed.scale
    assert lower.least <= whole


def test_no_time_gives_no_bound_and_no_error():
    assert quick_bound(*prepared(random_dag(1, 2000, 8000)), inf, Deadline(0)) == 0
    assert quick_bound(*prepared(Instance(vertices=["a", "b"])), inf, NEVER) == 0


def some_packing():
    """Interpreted, this also has Python check every index that the compiled form takes on trust."""
    edges = random.Random(2).sample(list(combinations(range(12), 2)), 32)
    finder = ConflictFinder(12, [v for edge in edges for v in edge], [1, 2] * 16, 1 << 20, 25)
    for u, v in sorted(edges, reverse=True):
        finder.put_below(u, v)
    for cycles in range(4, 24):
        finder.search(cycles)
        finder.balance()
    assert finder.total()
    return finder.conflicts()


def test_the_kernel_gives_the_same_compiled_or_not():
    if not kernels.all_compiled():
        pytest.skip("the kernels are not built")
    script = (
        "import sys; sys.path[:0] = sys.argv[1:]; import test_bounds as t; print(t.some_packing())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, ROOT / "tests", ROOT / "tests" / "crossings"],
        env=os.environ | {"UPLANAR_KERNELS": "python"},
        capture_output=True,
        text=True,
    )
    assert done.stdout == f"{some_packing()}\n", done.stderr
