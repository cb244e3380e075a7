"""Branch-and-cut on the ordering encoding, against the other back ends and methods."""

import random
from collections import Counter
from itertools import combinations, islice, product
from math import inf

import networkx as nx
import pytest
from blocks import general, nested
from generators import KINDS, random_instance
from support import walks

import uplanar
from uplanar import Instance
from uplanar.answer_checks.witness import check_witness
from uplanar.dispatch.planning import plan
from uplanar.dispatch.table import by_name
from uplanar.formulations.backends import TRUE, Assignment, branching
from uplanar.formulations.linear.program import LinearProgram
from uplanar.formulations.ordering import search
from uplanar.formulations.ordering.cuts import parity
from uplanar.formulations.ordering.cuts import search as cutting
from uplanar.formulations.ordering.cuts.rays import Rays
from uplanar.formulations.ordering.cuts.turning import Turning
from uplanar.model.problem import normalise
from uplanar.model.witness import Witness
from uplanar.runtime.limits import NEVER, LimitReached
from uplanar.runtime.settings import Settings
from uplanar.workbench.generators.families import FAMILIES


def decided(instance, backend="ilp", seed=0):
    problem, _ = normalise(instance)
    if plan(problem, by_name("ordering")).refusal:
        return False
    outcome = search.solve(problem, Settings(backend, seed=seed))
    if isinstance(outcome, Witness):
        check_witness(problem, outcome, NEVER)
    return isinstance(outcome, Witness)


def agrees(instances, reference):
    answers = Counter()
    for seed, instance in enumerate(instances):
        answers[expected := reference(instance)] += 1
        assert decided(instance, seed=seed) == expected, (seed, instance.to_dict())
    return answers


def by_sat(instance):
    return decided(instance, "sat")


def test_the_search_agrees_with_a_truth_table(effort):
    outcomes, conflicts = set(), 0
    for seed in range(40 * effort):
        rng, model = random.Random(seed), branching.BranchAndCut(seed)
        variables = [model.variable() for _ in range(8)]
        literals = [sign * v for v in (TRUE, *variables) for sign in (1, -1)]
        points = [Assignment(sum(f, ())) for f in product(*([(), (v,)] for v in variables))]
        while points:
            terms = [(rng.randint(-3, 3), literal) for literal in rng.choices(literals, k=5)]
            low = rng.randint(-3, 1)
            model.row(terms, low, high := low + rng.choice([0, 2, 4, inf]))
            points = [p for p in points if low <= sum(w for w, lit in terms if p[lit]) <= high]
            found = model.solve()
            outcomes.add(found is None)
            assert (found is None) == (not points)
            assert not found or any(all(found[v] == p[v] for v in variables) for p in points)
        conflicts += model.solver_counts()["conflicts"]
    assert outcomes == {True, False} and conflicts


def test_every_kind_of_constraint_agrees_with_sat(effort):
    def made(kind, seed):
        rng = random.Random(f"cuts {kind} {seed}")
        return Instance(**random_instance(rng, kind, rng.randint(4, 11)))

    instances = (made(kind, seed) for kind in KINDS for seed in range(4 * effort))
    assert len(agrees(instances, by_sat)) == 2


def test_every_family_agrees_with_the_dispatcher(effort):
    names = [name for name in FAMILIES if not name.startswith("grid")]
    instances = (each for name in names for each in islice(walks(name, 12), 2 * effort))
    assert len(agrees(instances, lambda each: bool(uplanar.solve(each)))) == 2


@pytest.mark.parametrize("crippled", ["nothing", "parity", "rounding"])
def test_each_family_of_cuts_is_right_without_the_others(crippled, effort, monkeypatch):
    if crippled == "parity":
        monkeypatch.setattr(parity, "_MOST_FOR_ALL_TRIPLES", 0)
    if crippled == "rounding":
        monkeypatch.setattr(Turning, "rounded", lambda *_: None)
    rngs = map(random.Random, range((12 if crippled == "nothing" else 5) * effort))
    instances = (Instance(**rng.choice([general, nested])(rng)) for rng in rngs)
    assert len(agrees(instances, lambda each: bool(uplanar.solve(each)))) == 2


def test_the_cuts_from_rays_lose_no_drawing(effort, monkeypatch):
    monkeypatch.setattr(cutting, "_PATIENCE", 0)
    monkeypatch.setattr(Turning, "rounded", lambda *_: None)
    separate, added = Rays.separate, []

    def counted(rays, *arguments):
        model = rays._rings.model
        rows = model.rows
        separate(rays, *arguments)
        added.append(model.rows > rows)

    monkeypatch.setattr(Rays, "separate", counted)
    names = "upe-fue-path-ties", "upe-fue-path-cycle", "mixed-few-pins", "simultaneous", "combined"
    instances = (each for name in names for each in islice(walks(name, 18), 6 * effort))
    assert len(agrees(instances, by_sat)) == 2 and any(added)


def test_parity_alone_tells_planar_graphs_from_the_others(effort):
    def instance(seed):
        return Instance(undirected_edges=list(nx.gnm_random_graph(9, 16, seed).edges))

    def planar(each):
        problem, _ = normalise(each)
        refuted = search.begin(problem, Settings("ilp")).go_on(0) is not None
        assert refuted != nx.is_planar(nx.Graph(list(each.undirected_edges)))
        return not refuted

    assert len(agrees(map(instance, range(12 * effort)), planar)) == 2


def test_a_search_in_turns_ends_as_one_without():
    interrupted = set()
    for instance in uplanar.generate("mixed-outerplane", 25, 6, boundary=True):
        running = search.begin(normalise(instance)[0], Settings("ilp"))
        turns = (running.go_on(10 * 2**turn) for turn in range(20))
        turn, outcome = next((i, each) for i, each in enumerate(turns) if each)
        assert isinstance(outcome, Witness) == bool(uplanar.solve(instance))
        interrupted |= {type(outcome)} if turn else set()
    assert len(interrupted) == 2


@pytest.mark.parametrize("broken", ["solve", "_refuted"])
def test_a_numerical_failure_is_no_answer(broken, monkeypatch):
    def odd_ring():
        model = branching.BranchAndCut(0)
        for pair in combinations([model.variable() for _ in range(3)], 2):
            model.equation([(1, literal) for literal in pair], 1)
        return model

    assert odd_ring().solve() is None
    monkeypatch.setattr(LinearProgram, broken, lambda _: broken == "solve" and "stopped")
    with pytest.raises(LimitReached) as limit:
        odd_ring().solve()
    assert limit.value.args[0] == "numerical"
