"""The quick ways for small digraphs change neither a plan nor an answer."""

import random
from collections import Counter
from itertools import count

import pytest
from blocks import general, nested
from support import arcs, strained

import uplanar
from uplanar import Instance, InternalError
from uplanar.dispatch import direct, execution, planning, verdict
from uplanar.exact.upward.spirality.kernel import BlockTree
from uplanar.model.problem import normalise
from uplanar.model.witness import Refusal
from uplanar.runtime.limits import Deadline, LimitReached
from uplanar.runtime.settings import Settings

FAMILIES = ("upt-st", "upt-single-source", "upt-series-parallel", "upt-cut-vertices", "upt-dense")


def random_dag(rng):
    n = rng.randint(3, 10)
    names, share = rng.sample(range(n), n), rng.uniform(1, 2.4) * 2 / (n - 1)
    return {
        "edges": [(u, v) for i, v in enumerate(names) for u in names[:i] if rng.random() < share]
    }


def digraph(seed):
    rng = random.Random(f"small digraph {seed}")
    makers = general, nested, random_dag, lambda rng: strained(rng, rng.choice(FAMILIES), 14)
    return Instance(edges=makers[seed % 4](rng)["edges"])


def quick_plan(instance):
    return planning._for_small_digraph(normalise(instance)[0], Deadline())


def described(plan):
    steps = [(s.method, s.reported, s.why, s.reduction.kernel, s.part) for s in plan.steps]
    return steps, plan.refusal and (plan.refusal.kind, plan.refusal.message)


def test_the_quick_plan_is_the_plan_that_the_table_gives(effort, monkeypatch):
    cycle = Instance(edges=arcs("ab cb cd ad"))
    instances = [cycle, *map(digraph, range(400 * effort))]
    quick = [(each, plan) for each in instances if (plan := quick_plan(each))]
    monkeypatch.setattr(planning, "_for_small_digraph", lambda *_: None)
    for instance, plan in quick:
        assert described(plan) == described(planning.plan(normalise(instance)[0])), instance.edges
    assert {step.reported.name for _, plan in quick for step in plan.steps} == {
        *("presolve", "parts", "st-graph", "fixed-embedding", "single-source"),
        *("triconnected", "series-parallel", "spirality"),
    }


def test_both_ways_agree_with_plain_ordering_and_each_no_has_a_proof(effort):
    """Only planar DAGs count. A graph that is not planar is settled before either way begins."""
    wanted = Counter(yes=65 * effort, no=35 * effort)
    for seed in count():
        instance = digraph(seed)
        plan = quick_plan(instance)
        if plan and plan.steps and wanted[status := uplanar.solve(instance).status]:
            wanted[status] -= 1
            assert uplanar.solve(instance, "ordering").status == status, instance.edges
            problem = plan.problem
            quick = verdict.Verdicts(Settings()).has_drawing(problem.n, problem.edges)
            assert quick == (status == "yes"), instance.edges
            if status == "no" and wanted[status] % 5 == 0:
                uplanar.verify(instance, uplanar.prove(instance))
        if not wanted.total():
            break


def test_the_verdict_checks_its_witness(monkeypatch):
    monkeypatch.setattr(verdict, "ranks", lambda height: [0] * len(height))
    with pytest.raises(InternalError, match="failed its check"):
        verdict.Verdicts(Settings()).has_drawing(4, [(0, 1), (2, 1), (2, 3), (0, 3)])


def test_the_compiled_test_stops_at_the_limit():
    with pytest.raises(LimitReached):
        BlockTree(3, [(0, 1), (1, 2), (0, 2)], [True] * 3, None, Deadline(0).check)


def test_turns_beyond_a_machine_word_are_kept():
    """Each inner path of a theta may wind 100 times either way, and the sets must hold it all."""
    edges = []
    for name in "abc":
        path = ["s", *(f"{name}{i}" for i in range(199)), "t"]
        edges += [(path[i], path[i + 1])[:: 1 if i % 2 else -1] for i in range(200)]
    assert uplanar.solve(Instance(edges=edges), "series-parallel").status == "yes"


def test_the_direct_way_decides_as_the_plan_does(effort):
    for seed in range(300 * effort):
        problem = normalise(digraph(seed))[0]
        own = direct.decide(problem, None, Settings())
        planned = execution.execute(planning.plan(problem), Settings())
        assert (own.method, own.polynomial) == (planned.method, planned.polynomial), seed
        if isinstance(own.outcome, Refusal):
            names = range(problem.n)
            assert own.outcome.renamed(names) == planned.outcome.renamed(names), seed
        else:
            assert own.outcome == planned.outcome, seed


def test_the_verdict_is_the_same_for_graphs_in_pieces_and_with_any_embedding(effort):
    """Two graphs side by side, an isolated vertex, and the edges in any order."""
    seen, verdicts = Counter(), verdict.Verdicts(Settings())
    for seed in range(200 * effort):
        rng = random.Random(seed)
        first, second = normalise(digraph(seed))[0], random_dag(rng)["edges"]
        edges = first.edges + [(first.n + u, first.n + v) for u, v in second[: seed % 2 * 12]]
        rng.shuffle(edges)
        expected = uplanar.solve(Instance(edges=edges), "spirality").status == "yes"
        assert verdicts.has_drawing(first.n + 11, edges) == expected, edges
        seen[expected] += 1
    assert min(seen.values()) > 30
