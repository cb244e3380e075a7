"""The lazy ordering encoding and its solver, against the whole encoding and CaDiCaL."""

import os
import random
import subprocess
import sys
from collections import Counter
from itertools import count, islice
from math import inf

import pytest
from constrained import few_constraints
from generators import KINDS, random_instance
from pysat.solvers import Cadical195
from support import ROOT, arcs, strained

import uplanar
from uplanar import Instance
from uplanar.answer_checks.witness import check_witness
from uplanar.formulations.lazy import kernel
from uplanar.formulations.lazy.search import LazySearch
from uplanar.formulations.ordering import search as ordering
from uplanar.graph.subgraphs import Subproblem
from uplanar.model.problem import normalise
from uplanar.model.witness import Refusal, Witness
from uplanar.presolve.refute import refute, unsound
from uplanar.runtime.accounting import Account
from uplanar.runtime.limits import NEVER, Deadline, LimitReached
from uplanar.runtime.settings import Settings

PINNED = ("upe-general", "upe-fue-general", "level-ordered", "level-partial")
OTHERS = ("combined", "upe-few-pins", "mixed-few-pins", "upe-mostly-drawn", "upe-fue-path-ties")
_WORK = 0.02  # enough, but for graphs that are undirected and not planar, which are hard for it


def problems():
    for seed in count():
        rng = random.Random(seed)
        if (draw := rng.random()) < 0.2:
            keys = random_instance(rng, rng.choice(KINDS), rng.randint(3, 8))
        elif draw < 0.7:
            pins, orders = rng.choice([(14, 0), (9, 0), (9, 3), (6, 3), (4, 99), (0, 99), (2, 8)])
            keys = few_constraints(rng, 14, pins, orders, rng.choice([1, 2]), moved=(1, 2, 3))
        else:
            keys = strained(rng, rng.choice(PINNED + OTHERS), 30)
        problem = normalise(Instance(**keys))[0]
        if problem.graphs == 1 and not problem.any_direction and not unsound(problem, NEVER):
            yield problem


def large(family, size=1500):
    return normalise(next(uplanar.generate(family, size)))[0]


def test_it_agrees_with_ordering_and_names_a_part_without_a_drawing(effort):
    """A third are negative, and of those presolve would refute at most a tenth."""
    total, seen, undecided = 120 * effort, Counter(), 0
    wanted = {"yes": total * 2 // 3, "no": total * 3 // 10, "plainly no": total // 30}
    for seed, problem in enumerate(problems()):
        kind = "plainly no" if refute(problem, NEVER) else None
        if kind and seen[kind] == wanted[kind]:
            continue
        outcome = LazySearch(problem, Settings(seed=seed % 2)).go_on(_WORK)
        if outcome is None:
            undecided += 1
            continue
        if isinstance(outcome, Witness):
            check_witness(problem, outcome)
        kind = kind or ("yes" if isinstance(outcome, Witness) else "no")
        if seen[kind] == wanted[kind]:
            continue
        assert type(outcome) is type(ordering.solve(problem, Settings())), problem
        if kind == "no" and not problem.outer_face:
            edges = [e for e, ends in enumerate(problem.edges) if ends in outcome.edges]
            part = Subproblem.of(problem, edges, outcome.vertices).problem
            assert isinstance(ordering.solve(part, Settings()), Refusal), problem
        seen[kind] += 1
        if seen == wanted:
            break
    assert undecided <= total // 40


def test_a_rotation_that_alternates_is_refuted_without_presolve():
    star = Instance(edges=arcs("va bv vc dv"), rotation={"v": list("abcd")})
    assert len(LazySearch(normalise(star)[0], Settings()).go_on(inf).edges) == 4


def test_the_solver_agrees_with_cadical_as_clauses_arrive(effort):
    answers = Counter()
    for seed in range(60 * effort):
        rng = random.Random(seed)
        n, solver, clauses = rng.randint(3, 40), kernel.RepairingSolver(), []
        for _ in range(n):
            solver.variable(rng.random() < seed % 3 / 3)
        with Cadical195() as other:
            while not solver.refuted():
                for _ in range(rng.randint(1, n)):
                    size = rng.choice([2, 3, 3, 3, 3, 4])
                    clauses.append([rng.choice([1, -1]) * rng.randint(1, n) for _ in range(size)])
                    other.add_clause(clauses[-1])
                    solver.require([2 * abs(each) + (each < 0) for each in clauses[-1]])
                while not (solved := solver.repair(solver.work() + 50)) and not solver.refuted():
                    answers["interrupted"] += 1
                assert solved == other.solve()
                answers[solved] += 1
        core = solver.core()
        with Cadical195([c for c in clauses if core.issuperset(map(abs, c))]) as other:
            assert not other.solve()
    assert min(answers[key] for key in (True, False, "interrupted")) >= 30 * effort


@pytest.mark.parametrize("family", PINNED)
def test_a_planted_instance_needs_few_variables_for_each_edge(family):
    problem = large(family)
    with Account() as account:
        check_witness(problem, LazySearch(problem, Settings()).go_on(2))
    assert 0 < account.statistics.counts["variables"] < 15 * len(problem.edges)


def test_short_turns_add_up_and_show_where_the_faults_are():
    problem = large("upe-general", 600)
    search = LazySearch(problem, Settings())
    assert search.go_on(1e-4) is None
    assert search.go_on(1e-4) is None
    assert search.suspects()
    assert all(0 <= e < len(problem.edges) for pair in search.suspects() for e in pair)
    check_witness(problem, next(filter(None, (search.go_on(1e-4) for _ in range(10_000)))))


@pytest.mark.parametrize(
    ("settings", "kind"),
    [(Settings(memory_limit=0.1), "memory"), (Settings(deadline=Deadline(0, 0)), "time-limit")],
)
def test_it_keeps_to_its_limits(settings, kind):
    with pytest.raises(LimitReached) as reached:
        LazySearch(large("level-partial", 600), settings).go_on(inf)
    assert reached.value.args[0] == kind


def test_auto_decides_an_instance_whose_whole_model_does_not_fit():
    instance = next(uplanar.generate("upe-general", 3000))
    assert uplanar.solve(instance, "ordering", memory_limit=100).status == "unknown"
    for backend in (None, "cp-sat", "ilp"):
        result = uplanar.solve(instance, backend=backend, memory_limit=100)
        assert (result.status, result.method) == ("yes", "hybrid")
        assert "lazy" in result.statistics["solver"]


def outcomes(number):
    return [LazySearch(problem, Settings()).go_on(inf) for problem in islice(problems(), number)]


def test_the_source_stays_in_bounds_and_agrees_with_its_build(effort):
    script = (
        "import sys; sys.path[:0] = sys.argv[1:]; import test_kernel_safety as s, test_lazy as t; "
        "s.native.Memory.ints = lambda _, size, fill: s.Strict([fill] * size); "
        f"print(t.outcomes({15 * effort}))"
    )
    folders = [ROOT / "tests" / name for name in ("", "graph", "formulations")]
    done = subprocess.run(
        [sys.executable, "-c", script, *folders],
        env=os.environ | {"UPLANAR_KERNELS": "python"},
        capture_output=True,
        text=True,
    )
    assert done.stdout == f"{outcomes(15 * effort)}\n", done.stderr


def heights():
    tiers = kernel.TierHeights([(0, 1)], [True], [0, 1], 1, NEVER.check)
    return kernel.HeightVariables(kernel.RepairingSolver(), tiers)


@pytest.mark.parametrize(
    "call",
    [
        lambda: kernel.RepairingSolver().require([2]),
        lambda: kernel.TierHeights([(0, 1)], [True], [0, 2], 1, NEVER.check),
        lambda: kernel.TierHeights([(0, 1), (1, 0)], [True, True], [0, 1], 0, NEVER.check),
        lambda: heights().below(0, 2),
        lambda: kernel.SideVariables(heights(), [2]),
        lambda: kernel.SideVariables(heights(), []).left(0, 1, True),
        lambda: kernel.GuessSweep(kernel.SideVariables(heights(), []), [[0], [0]], [0.5], 0),
    ],
)
def test_numbers_out_of_range_are_refused_at_the_border(call):
    with pytest.raises((IndexError, ValueError)):
        call()
