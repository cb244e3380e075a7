"""The search for a small part without a drawing, and the turns that it takes."""

import random
from collections import Counter
from itertools import count, pairwise, repeat
from math import inf

import pytest
from constrained import few_constraints, without_workers
from generators import KINDS, random_instance
from support import arcs

import uplanar
from uplanar import Instance
from uplanar.answer_checks.witness import check_witness
from uplanar.dispatch import hybrid
from uplanar.dispatch.obstructions import parts, search
from uplanar.dispatch.obstructions.nearness import Nearness, slack
from uplanar.dispatch.turns import Contender, take_turns
from uplanar.formulations.ordering import search as ordering
from uplanar.graph.subgraphs import Subproblem
from uplanar.model.problem import normalise
from uplanar.model.witness import Witness, impossible
from uplanar.presolve.refute import refute, unsound
from uplanar.prover import shrinking
from uplanar.prover.parts import distinct_edges, instance_of, spanned
from uplanar.runtime.accounting import Account
from uplanar.runtime.limits import NEVER, LimitReached
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import entries

CONSTRAINTS = "x", "outgoing", "rotation", "outer_face", "drawn", "any_direction"


@pytest.fixture
def tiny_parts(monkeypatch):
    """Parts of a few edges, of which the larger go to the local search first."""
    for name, value in (("_SMALLEST", 4), ("_SHARE", 0.95), ("_FEWEST_TIGHT", 2)):
        monkeypatch.setattr(parts, name, value)
    for name, value in (("_COVERS", (5, 11)), ("_FOR_SOLVER", 10), ("_TRIMMING", 3)):
        monkeypatch.setattr(search, name, value)


def any_kind(rng):
    if rng.random() < 0.25:
        kind = rng.choice(["pins", "combined", "mixed-plane", "any", "sets", "sets"])
        return random_instance(rng, kind, 7 if kind == "sets" else 6)
    pins, orders = rng.choice([(9, 0), (9, 0), (9, 3), (6, 3), (4, 99), (0, 99), (2, 8)])
    return few_constraints(rng, 9, pins, orders, rng.choice([1, 2]), moved=(0, 1, 2))


def on_a_line(n, seed, levels=1):
    """An undirected cycle, with pins in random places on two thirds of its even vertices."""
    rng = random.Random(seed)
    pins = rng.sample(range(0, n, 2), n // 3)
    positions = {v: (x, rng.randrange(levels)) for x, v in enumerate(pins)}
    return Instance(undirected_edges=list(pairwise([*range(n), 0])), positions=positions)


def part_of(instance, pairs):
    """By the rules of the checker of proofs."""
    named = {frozenset(map(str, pair)) for pair in pairs}
    edges = [e for e in distinct_edges(instance) if frozenset(e[:2]) in named]
    return instance_of(spanned(instance, edges), len(instance.edge_sets))


def test_the_search_agrees_with_ordering(effort, tiny_parts):
    """On instances of which it has decided some part, and a third of which it refutes."""
    seen, total = Counter(), 50 * effort
    for seed in count():
        keys = any_kind(random.Random(seed))
        problem = normalise(Instance(**keys))[0]
        if len(problem.edges) < 6 or unsound(problem, NEVER) or refute(problem, NEVER):
            continue
        drawable = isinstance(ordering.solve(problem, Settings()), Witness)
        if drawable and seen["yes"] >= total * 2 // 3:
            continue
        with Account() as account:
            refusal = search.find(
                problem, [problem.edges[-1]], 0.01 + 0.02 * (not drawable), Settings()
            )
        assert not (drawable and refusal), keys
        seen["yes"] += drawable and account.charged
        if refusal and refusal.edges:
            seen.update(key for key in CONSTRAINTS if getattr(problem, key))
            seen.update(no=1, sets=int(problem.graphs > 1))
        if seen["yes"] >= total * 2 // 3 and seen["yes"] + seen["no"] >= total:
            break
    print(dict(seen), "of", seed + 1)
    assert all(seen[key] for key in ((*CONSTRAINTS, "sets") if effort > 20 else CONSTRAINTS[:1]))


@pytest.mark.parametrize("kind", KINDS)
def test_what_is_left_of_a_drawing_is_a_drawing_of_the_part(kind, effort):
    for seed in range(8 * effort):
        rng = random.Random(f"part {kind} {seed}")
        problem = normalise(Instance(**random_instance(rng, kind, rng.randint(5, 8))))[0]
        witness = unsound(problem, NEVER) or ordering.solve(problem, Settings())
        for _ in range(4 * isinstance(witness, Witness)):
            part = Subproblem.of(
                problem, [e for e in range(len(problem.edges)) if rng.random() < 0.7]
            )
            if problem.graphs > 1:
                assert isinstance(ordering.solve(part.problem, Settings()), Witness)
            else:
                left = part.share(witness)
                left.direction = witness.direction
                check_witness(part.problem, left)


def test_a_part_keeps_the_outer_face_that_lies_beyond_the_erased_edges():
    """A tail that points up from the top of a triangle, inside it, with a triangle round both."""
    rings = {"a": "cbp", "b": "ac", "c": "bta", "t": "c", "p": "aqr", "q": "pr", "r": "pq"}
    instance = Instance(
        edges=arcs("ab bc ac ct pa pq qr pr"),
        rotation={v: list(ring) for v, ring in rings.items()},
        outer_face=[("r", "p")],
    )
    problem = normalise(instance)[0]
    answers = {
        isinstance(ordering.solve(Subproblem.of(each, [0, 1, 2, 3]).problem, Settings()), Witness)
        for each in (
            problem,
            normalise(Instance.from_dict(instance.to_dict() | {"outer_face": []}))[0],
        )
    }
    assert answers == {True, False}


def small_part_first(problem, settings):
    return search.find(problem, (), 0.02, settings) or ordering.solve(problem, settings)


def test_every_no_of_the_search_blames_an_obstruction_and_gets_a_proof(
    effort, tiny_parts, monkeypatch
):
    without_workers(monkeypatch)
    monkeypatch.setattr(shrinking, "LARGE", 4)
    monkeypatch.setattr(hybrid, "solve", small_part_first)
    left = 4 * effort
    for seed in count():
        instance = Instance(**any_kind(random.Random(seed)))
        named = seed % 2 and "hybrid" in uplanar.methods(instance)
        reason = uplanar.solve(instance, "hybrid" if named else "auto").reason
        if reason and reason.message.startswith("for a part with"):
            assert not uplanar.solve(part_of(instance, reason.edges), "ordering")
            uplanar.verify(instance, uplanar.prove(instance).to_dict())
            if not (left := left - 1):
                break


@pytest.mark.parametrize("levels", [1, 3])
def test_pins_in_random_places_are_refuted_alike_on_every_run(levels):
    instance = on_a_line(900, levels, levels)
    problem = normalise(instance)[0]
    first, second = (search.find(problem, (), 1, Settings()) for _ in range(2))
    assert first == second and len(first.edges) <= 20
    named = [[instance.vertices[v] for v in edge] for edge in first.edges]
    assert not uplanar.solve(part_of(instance, named), "ordering")


def test_a_directed_cycle_leaves_the_search_somewhere_to_start():
    ring = list(pairwise([*range(40), 0]))
    assert not search.find(normalise(Instance(edge_sets=[ring, ring]))[0], (), 0.03, Settings())


def test_no_part_is_built_that_is_over_the_memory_limit():
    with Account() as account:
        assert not search.find(normalise(on_a_line(90, 0))[0], (), 1, Settings(memory_limit=0))
    assert not account.charged


def test_a_small_no_is_found_proven_and_explained_where_the_model_does_not_fit(monkeypatch):
    without_workers(monkeypatch)
    monkeypatch.setattr(hybrid, "_leading_search", lambda *_: None)
    instance = on_a_line(600, 0)
    reason = uplanar.solve(instance, memory_limit=50).reason
    assert reason.kind == "infeasible" and len(reason.edges) <= 20
    assert {v for edge in reason.edges for v in edge} == {*reason.vertices}
    assert len(uplanar.prove(instance).part.vertices) <= 30
    assert len(uplanar.explain(instance).vertices) <= 30


def test_prove_looks_for_a_small_part_by_itself_if_the_no_blames_nothing(monkeypatch):
    calls = without_workers(monkeypatch)
    instance = on_a_line(600, 0)

    def solve(problem, settings):
        return impossible() if problem.n == 600 else ordering.solve(problem, settings)

    monkeypatch.setattr(hybrid, "solve", solve)
    assert len(uplanar.prove(instance).part.vertices) <= 30 and entries.OBSTRUCTION in calls


def test_the_blame_has_the_paths_that_presolve_had_contracted(monkeypatch):
    without_workers(monkeypatch)
    rungs = [((i, side), (i + 1, side)) for i in range(150) for side in (0, 1)]
    positions = {(i, side): (side ^ (i > 70), i) for i in range(0, 151, 3) for side in (0, 1)}
    instance = Instance(edges=rungs, positions=positions)
    reason = uplanar.solve(instance).reason
    assert sorted(reason.vertices) == [(i, side) for i in range(69, 73) for side in (0, 1)]
    assert sorted(reason.edges) == sorted(rungs[2 * 69 : 2 * 72])


def test_slack_counts_the_free_vertices_between_two_fixed_ones():
    edges = arcs("ab ax xb by yz zc cu uv vc zw")
    positions = {v: (None, i) for i, v in enumerate("abc")}
    problem = normalise(Instance(undirected_edges=edges, positions=positions))[0]
    assert slack(problem) == [0, 1, 1, 2, 2, 2, inf, inf, inf, inf]


def test_a_ball_reaches_along_a_level_and_to_a_drawn_edge():
    positions = {"a": (0, 0), "b": (0, 4), "c": (1, 2), "d": (9, 2)}
    instance = Instance(
        edges=[("a", "b"), ("c", "e"), ("d", "f")],
        positions=positions,
        drawn_edges=[{"edge": ("a", "b")}],
    )
    near = Nearness(normalise(instance)[0])
    assert list(near.outwards([0], False)) == [0, 1]
    assert sorted(near.outwards([0], True)) == list(range(6))


class Scripted:
    """Takes turns until it has had so much work, and then answers or drops out."""

    def __init__(self, work, end):
        self.turns, self._work, self._end = [], work, end

    def go_on(self, work):
        self.turns.append(work)
        if sum(self.turns) < self._work:
            return None
        if isinstance(self._end, Exception):
            raise self._end
        return self._end


def test_a_model_that_does_not_fit_leaves_the_others_their_turns():
    def turns(work, kind="memory"):
        model, other = Scripted(0, LimitReached(kind, "")), Scripted(work, impossible())
        contenders = [Contender(other, repeat(1)), Contender(model, repeat(1), True)]
        return take_turns(contenders, 10), other.turns

    assert turns(7) == (impossible(), [1] * 7)
    for work, kind in ((99, "memory"), (7, "time-limit")):
        with pytest.raises(LimitReached, match=kind):
            turns(work, kind)
