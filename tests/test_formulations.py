"""The adapters, and the parts of the encodings that a verdict does not show."""

import random
from itertools import combinations, product

import pytest
from support import arcs
from uplanar.formulations import backends
from uplanar.formulations.ordering.rules import Encoding

import uplanar
from uplanar import InputError, Instance
from uplanar.problem import normalise
from uplanar.witness import Settings


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("name", ["sat", "cp-sat", "ilp"])
def test_an_adapter_agrees_with_a_truth_table(name):
    outcomes = set()
    for seed in range(60):
        rng = random.Random(seed)
        model = backends.create(name, Settings())
        variables = [backends.TRUE] + [model.variable() for _ in range(5)]
        literals = variables + [-v for v in variables]
        clauses = [rng.choices(literals, k=rng.randint(1, 3)) for _ in range(4)]
        terms = [(rng.choice([1, 2, 4]), literal) for literal in rng.choices(literals, k=5)]
        total = rng.randint(0, 8)
        for clause in clauses:
            model.clause(*clause)
        model.equation(terms, total)
        solutions = [
            value
            for false in product(*([(), (v,)] for v in variables[1:]))
            for value in [backends.Assignment(sum(false, ()))]
            if all(any(value[literal] for literal in clause) for clause in clauses)
            and sum(weight for weight, literal in terms if value[literal]) == total
        ]
        found = model.solve()
        outcomes.add(found is None)
        assert (found is None) == (not solutions)
        if found is not None:
            assert any(all(found[v] == value[v] for v in variables) for value in solutions)
    assert outcomes == {True, False}


@pytest.mark.parametrize(("allowed", "satisfiable"), [([], False), ([("ac", "bd")], True)])
def test_crossing_variables_excuse_exactly_their_pair(allowed, satisfiable):
    edges = list(combinations("abcde", 2))
    model = backends.create("sat", Settings())
    encoding = Encoding(model, normalise(Instance(edges=edges))[0], crossings=True)
    for e, f in combinations(range(len(edges)), 2):
        if ("".join(edges[e]), "".join(edges[f])) not in allowed:
            model.clause(-encoding.crossing(e, f))
    assert (model.solve() is not None) == satisfiable


def test_known_heights_leave_the_solver_no_variable():
    heights = {v: (None, y) for y, level in enumerate(["s", "ab", "t"]) for v in level}
    model = backends.create("sat", Settings())
    Encoding(model, normalise(Instance(edges=arcs("sa sb at bt st"), positions=heights))[0])
    assert model.variables == backends.TRUE


def test_pulp_solvers_by_name():
    instance = Instance(edges=arcs("am bm ax ay bx by mx my"))
    assert uplanar.solve(instance, "ordering", "ilp:cbc").status == "no"
    with pytest.raises(InputError, match="did you mean 'GUROBI'"):
        uplanar.solve(Instance(), backend="ilp:gurobbi")
