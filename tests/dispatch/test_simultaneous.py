"""The search for heights that suit several edge sets."""

import random
from collections import Counter
from dataclasses import replace
from itertools import count
from math import pi, sin

import pytest
from constrained import agrees_with_ordering
from edge_sets import several_sets

import uplanar
from uplanar import Instance
from uplanar.answer_checks.witness import check_witness
from uplanar.dispatch.local_search import LocalSearch
from uplanar.dispatch.simultaneous import SimultaneousSearch
from uplanar.exact.points.kernel import HeightOrder, LevelTests
from uplanar.formulations.ordering import search
from uplanar.graph.heights import heights
from uplanar.model.problem import normalise
from uplanar.model.witness import Refusal, Witness
from uplanar.presolve.refute import refute
from uplanar.runtime.limits import NEVER
from uplanar.runtime.settings import Settings


def _found(instance, work=2):
    problem, _ = normalise(instance)
    outcome = SimultaneousSearch(problem, Settings()).go_on(work)
    if isinstance(outcome, Witness):
        check_witness(problem, outcome)
    return outcome


def test_the_search_agrees_with_ordering(effort):
    ends = Counter()

    def decide(problem):
        if refute(problem, NEVER):
            return None
        outcome = SimultaneousSearch(problem, Settings()).go_on(0.02)
        ends[outcome.message[:5] if isinstance(outcome, Refusal) else type(outcome)] += 1
        return outcome

    assert agrees_with_ordering(several_sets, decide, 100 * effort)["ties"]
    assert ends["graph"] and ends["for a"] and ends[type(None)] < ends[Witness] / 10


def test_the_search_for_few_crossings_draws_edge_sets():
    drawn = 0
    for seed in range(30):
        problem, _ = normalise(Instance(**several_sets(random.Random(seed), ties=1)))
        if not refute(problem, NEVER) and (witness := LocalSearch(problem, Settings()).go_on(1e-3)):
            check_witness(problem, witness)
            drawn += 1
    assert drawn > 5


def test_hundreds_of_vertices_take_little_work_and_the_same_every_time():
    (instance,) = uplanar.generate("simultaneous", 400, seed=1)
    witness = _found(instance, 0.5)
    assert isinstance(witness, Witness) and witness == _found(instance, 0.5)
    assert _found(instance, 1e-9) is None


def test_a_small_conflict_in_a_large_instance_is_blamed_and_proved():
    small = (several_sets(random.Random(seed))["edge_sets"] for seed in count())
    conflict = next(
        sets
        for sets in small
        if len(sets) == 2
        and not uplanar.solve(Instance(edge_sets=sets), "ordering")
        and all(uplanar.solve(Instance(edges=edges)) for edges in sets)
    )
    (planted,) = uplanar.generate("simultaneous", 150)
    sets = [
        [*edges, *((f"v{u}", f"v{v}") for u, v in own)]
        for edges, own in zip(planted.edge_sets, conflict)
    ]
    instance = Instance(edge_sets=sets)
    refusal = _found(instance)
    assert isinstance(refusal, Refusal) and len(refusal.edges) <= sum(map(len, conflict))
    uplanar.verify(instance, uplanar.prove(instance))


def test_a_spiral_starts_from_its_own_drawing():
    n = 360
    y = [(3 + v // 24 + v % 3 / 4 + v // 3 % 8 / 8) * sin(v // 3 * pi / 4 + 0.3) for v in range(n)]
    pairs = [(v, v + 3) for v in range(n - 3)] + [(v, v + 1) for v in range(n) if v % 3 < 2]
    spiral = [tuple(sorted(pair, key=y.__getitem__)) for pair in pairs]
    other = [tuple(sorted(pair, key=y.__getitem__)) for pair in ((0, 6), (6, 200), (200, 300))]
    assert isinstance(_found(Instance(edge_sets=[spiral, other]), 0.3), Witness)


def test_the_test_of_fixed_heights_refuses_only_what_has_no_drawing(effort):
    seen = Counter()
    for seed in range(150 * effort):
        rng = random.Random(seed)
        problem, _ = normalise(Instance(**several_sets(rng, ties=1)))
        if refute(problem, NEVER):
            continue
        height = heights(problem)
        problem = replace(problem, y=dict(enumerate(height)))
        pins = [problem.x.get(v, -1) for v in range(problem.n)]
        order = HeightOrder(list(range(max(height) + 1)), [])
        tests = LevelTests(order, height, pins, problem.edges, problem.graph_of)
        fits = tests.fit(list(range(len(problem.edges))))
        seen[fits, isinstance(search.solve(problem, Settings()), Witness)] += 1
    assert not seen[False, True] and seen[True, False] * 20 < min(
        seen[False, False], seen[True, True]
    )


def test_an_exchange_keeps_the_arcs_and_can_be_undone():
    rng, tiers = random.Random(0), list(range(12))
    pairs = [tuple(sorted(rng.sample(tiers, 2))) for _ in tiers]
    order = HeightOrder(tiers, pairs)
    for _ in range(300):
        before, (start, last) = order.places(tiers), sorted(rng.sample(tiers, 2))
        if order.exchange(start, last, rng.randint(start, last + 1)):
            after = order.places(tiers)
            stayed = sorted(set(tiers) - set(order.moved()), key=before.__getitem__)
            assert after[before.index(last)] < after[before.index(start)]
            assert stayed == sorted(stayed, key=after.__getitem__)
            assert sorted(after) == tiers and all(after[u] < after[v] for u, v in pairs)
        if rng.random() < 0.5:
            order.undo()
            assert order.places(tiers) == before
    with pytest.raises(IndexError):
        order.exchange(0, 12, 0)
