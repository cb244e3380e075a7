"""The decomposition method, the portfolio, and the memory limit."""

import random
from collections import Counter
from itertools import count
from math import prod

import pytest
from blocks import general, nested
from generators import random_instance
from support import arcs, run, strained

import uplanar
from uplanar import InputError, Instance, api
from uplanar.dispatch import decomposition
from uplanar.exact.upward.spirality import general as spirality
from uplanar.exact.upward.spirality import outer_faces
from uplanar.exact.upward.spirality.bearings import Bearings, SearchOptions
from uplanar.exact.upward.spirality.kernel import closure
from uplanar.formulations import bearings
from uplanar.graph.planarity import planar_embedding
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import worker
from uplanar.workbench.generators.triangles import triangulation

HARD = arcs("am bm ax ay bx by mx my")


def from_a_family(rng):
    return strained(rng, rng.choice(["upt-series-parallel", "upt-cut-vertices", "upt-dense"]), 22)


def unconstrained(rng, makers=(general, general, from_a_family)):
    keys = rng.choice(makers)(rng)
    share = rng.choice([0, 0.05, 0.1, 0.3])
    loose = [edge for edge in keys["edges"] if rng.random() < share]
    return {
        "edges": [edge for edge in keys["edges"] if edge not in loose],
        "undirected_edges": [edge[:: rng.choice([1, -1])] for edge in loose],
    }


def test_decomposition_and_presolve_agree_with_plain_ordering(effort, monkeypatch):
    """A third with every R-node halved, and a fifth with constraints."""
    wanted = Counter(yes=260 * effort, no=140 * effort)
    for seed in count():
        rng = random.Random(f"decomposition {seed}")
        monkeypatch.setattr(outer_faces, "_LARGE_SKELETON", 40 if seed % 3 else 0)
        kind = rng.choice(["pins", "lists", "combined"])
        instance = Instance(**unconstrained(rng) if seed % 5 else random_instance(rng, kind, 8))
        status = uplanar.solve(instance, "decomposition" if seed % 5 else "auto").status
        if wanted[status]:
            wanted[status] -= 1
            others = {uplanar.solve(instance, method).status for method in ("auto", "ordering")}
            assert others == {status}, (seed, instance.to_dict())
        if not wanted.total():
            break


@pytest.mark.parametrize(("backend", "instances"), [("sat", 150), ("cp-sat", 20), ("ilp", 6)])
def test_the_solver_for_r_nodes_agrees_with_the_search(backend, instances, monkeypatch):
    cases = [Instance(**unconstrained(random.Random(seed))) for seed in range(instances)]
    expected = [uplanar.solve(case, "decomposition").status for case in cases]
    calls, honest = [], worker.solve
    monkeypatch.setattr(decomposition, "_MOST_DEAD_ENDS", 0)
    monkeypatch.setattr(worker, "solve", lambda *job: calls.append(honest(*job)) or calls[-1])
    assert [uplanar.solve(case, "decomposition", backend).status for case in cases] == expected
    assert any(calls)


def test_backtracking_agrees_with_the_solver_on_children_with_awkward_shapes(effort):
    """Real graphs seldom lead the search into a dead end, so these sets of shapes are made up."""
    seen = Counter()
    for seed in range(400 * effort):
        rng = random.Random(seed)
        edges = list(triangulation(rng, n := rng.randint(4, 7), 9).bends)
        edges = sorted({(min(edge), max(edge)) for edge in edges})
        shapes = (
            [
                (*rng.choices([0, 0, 0, 1], k=2), rng.randint(0, 1), rng.randint(-3, 3))
                for _ in range(2)
            ]
            for _ in edges
        )
        children = list(map(closure, shapes))
        search = Bearings.of(
            planar_embedding(n, edges), children, [0], SearchOptions(NEVER, most_dead_ends=1)
        )
        if state := search.fix([(0, seed % 2)]):
            found = search.search(state)
            corners, bounds = search.for_solver(state)
            assert (found is None) == (bearings.solve(corners, *bounds, Settings()) is None)
            assert found is None or all(c.has(*s) for c, s in zip(children, search.shapes(found)))
            assert search.branches <= 10 * (prod(map(len, bounds.ranges)) - 1)
            seen[found is None] += search.dead_ends > 0
    assert min(seen[True], seen[False]) >= 3, seen


def test_nesting_at_a_cut_vertex_can_force_an_undirected_edge(monkeypatch, effort):
    assumed, honest = [], spirality.oriented
    monkeypatch.setattr(spirality, "oriented", lambda *a: assumed.append(honest(*a)) or assumed[-1])
    answers = set()
    for seed in range(300 * effort):
        assumed.clear()
        instance = Instance(**unconstrained(random.Random(seed), [nested]))
        status = uplanar.solve(instance, "decomposition").status
        if any(assumed):
            answers.add(status)
            assert status == uplanar.solve(instance, "ordering").status
    assert "yes" in answers


@pytest.mark.parametrize("backend", api.BACKENDS)
def test_a_portfolio_gives_the_same_answers(backend, monkeypatch):
    monkeypatch.setattr(worker, "_HEAD_START", 0)
    for edges, expected in ((HARD, "no"), (HARD[1:], "yes")):
        assert (
            uplanar.solve(Instance(edges=edges), "ordering", backend, threads=2).status == expected
        )


def test_one_thread_gives_the_same_drawing_on_every_run(tmp_path, monkeypatch):
    instance = Instance(**random_instance(random.Random(3), "mixed", 12))
    (tmp_path / "in.json").write_text(str(instance.to_dict()).replace("'", '"'))
    for method in ("auto", "ordering"):
        pictures = set()
        for hash_seed in "12":
            monkeypatch.setenv("PYTHONHASHSEED", hash_seed)
            text = run(
                "solve", tmp_path / "in.json", "--json", "--method", method, "--seed", 5
            ).stdout
            pictures.add("".join(line for line in text.splitlines() if "seconds" not in line))
        assert len(pictures) == 1


def test_a_model_too_large_is_refused_before_it_is_built():
    zigzag = Instance(edges=[(v, v + step) for v in range(0, 40_000, 2) for step in (-1, 1)])
    result = uplanar.solve(zigzag, "ordering")
    assert (result.status, result.reason.kind) == ("unknown", "memory")
    assert "MB" in result.reason.message and "--memory-limit" in result.reason.message
    assert uplanar.solve(Instance(edges=HARD), "ordering", memory_limit=0).status == "unknown"
    assert uplanar.solve(Instance(edges=HARD), "ordering", memory_limit=1).status == "no"


@pytest.mark.parametrize(
    "options", [{"threads": 0}, {"seed": -1}, {"threads": 1.5}, {"memory_limit": -1}]
)
def test_bad_options(options):
    with pytest.raises(InputError):
        uplanar.solve(Instance(), **options)
