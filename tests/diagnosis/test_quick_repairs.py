"""The first answers and bounds of ``repair`` for edges and pins, which need no solver."""

import random
from itertools import combinations, islice, product

import pytest
from generators import KINDS, random_instance
from support import arcs

import uplanar
from uplanar import Instance
from uplanar.crossings.bounds.deleting import edges_to_delete
from uplanar.diagnosis import deletions
from uplanar.diagnosis.releasing import fitting_pins
from uplanar.diagnosis.rising import rising_edges
from uplanar.diagnosis.thinning import Thinning
from uplanar.graph import elements
from uplanar.graph.traversal import groups
from uplanar.model.problem import normalise
from uplanar.presolve.refute import falling
from uplanar.runtime.limits import NEVER, Deadline


def prepared(instance):
    problem, edge_of = normalise(instance)
    return problem, list(map(len, groups(edge_of)))


def keeping(instance, candidates, kept):
    return elements.without(instance, [c for i, c in enumerate(candidates) if i not in kept])


@pytest.mark.parametrize("kind", KINDS)
def test_every_quick_answer_is_a_drawing_of_what_it_keeps(kind, effort):
    answers = 0
    for seed in range(8 * effort):
        instance = Instance(**random_instance(random.Random(seed), kind, 8))
        edges, pins = elements.edges(instance), elements.positions(instance)
        for kept, draw in Thinning(instance, edges).answers(NEVER, seed):
            uplanar.verify(keeping(instance, edges, kept), draw())
            answers += 1
        if pins and (bare := uplanar.solve(keeping(instance, pins, ()))):
            kept, solution = fitting_pins(instance, pins, bare._solution())
            assert kept
            uplanar.verify(keeping(instance, pins, kept), solution.draw())
    assert answers >= 5


def test_the_edges_that_are_said_to_rise_can_and_are_all_where_all_can():
    for seed in range(300):
        rng = random.Random(seed)
        edges = [rng.choices(range(8), k=2) for _ in range(rng.randint(3, 12))]
        heights = {v: (None, rng.randrange(4)) for v in range(8) if rng.random() < 0.3}
        problem, copies = prepared(Instance(vertices=range(8), edges=edges, positions=heights))
        rising = rising_edges(problem, copies)
        assert not falling(problem.part(range(8), rising), NEVER), seed
        assert (len(rising) < len(copies)) == bool(falling(problem, NEVER)), seed


def test_the_bound_on_deletions_is_never_above_the_optimum(effort, monkeypatch):
    monkeypatch.setattr(deletions, "edges_to_delete", lambda *given: 0)
    met = 0
    for seed in range(10 * effort):
        rng = random.Random(seed)
        pairs = rng.sample(list(combinations(range(6), 2)), 13)
        edges = [pair[:: rng.choice([1] * 6 + [-1])] for pair in pairs + rng.sample(pairs, 2)]
        instance = Instance(edges=edges)
        bound = edges_to_delete(instance, NEVER)
        optimum = uplanar.repair(instance, "edges").cost
        assert bound <= optimum, seed
        met += bound == optimum
    assert met


@pytest.mark.parametrize(
    ("edges", "bound"),
    [
        (arcs("aa aa ab ba ab ba bc cd db"), 5),
        (list(product("abcd", "wxyz")) * 2, 8),
        ([e for u, v in product("abc", "xyz") for e in ((u, u + v), (u + v, v))], 1),
    ],
)
def test_known_bounds_on_deletions(edges, bound):
    assert edges_to_delete(Instance(edges=edges), NEVER) == bound


@pytest.mark.parametrize("minimize", ["edges", "pins"])
def test_a_large_instance_has_an_answer_and_a_bound_before_the_exact_search(minimize, monkeypatch):
    def out_of_time(*given):
        Deadline(0).check()

    answers = Thinning.answers
    monkeypatch.setattr(Thinning, "answers", lambda *given: islice(answers(*given), 1))
    monkeypatch.setattr(deletions, "gather", out_of_time)
    rng = random.Random(0)
    edges = [(v - 1, v) for v in range(1, 500)]
    pins = {v: (rng.random(), v if v % 50 else 0) for v in range(500)}
    if minimize == "edges":
        edges, pins = edges[:249] + [rng.sample(range(250), 2) for _ in range(100)], {}
    found = uplanar.repair(Instance(edges=edges, positions=pins), minimize)
    assert found.optimal == (minimize == "pins")
    assert 9 <= found.lower_bound <= found.cost <= 200
    uplanar.verify(found.instance, found.drawing)
