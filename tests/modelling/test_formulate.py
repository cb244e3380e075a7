"""What each library can say, what a solve leaves behind, its limits, and bad input."""

import gc
import json
import pickle
import random
import weakref
from itertools import combinations, permutations

import networkx as nx
import pulp
import pytest
from ortools.sat.python import cp_model
from pysat.formula import CNF, WCNF, WCNFPlus
from support import arcs
from user_models import LIBRARIES

import uplanar
from uplanar import InputError, Instance, formulate
from uplanar.modelling import searching
from uplanar.runtime.limits import Deadline

FORK = Instance(edges=arcs("sa sb sc"))
every_library = pytest.mark.parametrize("library", LIBRARIES)


def order(found):
    at = found.drawing.positions
    return "".join(sorted(at, key=lambda v: at[v][1]))


@every_library
def test_solving_again_after_more_constraints(library):
    user = library()
    up = formulate(FORK, user.model)
    user.optimise([(2, up.below("a", "b")), (3, up.below("b", "c")), (4, up.below("c", "a"))])
    first = up.solve()
    assert (first.objective, order(first)) == (2, "sacb")
    assert len(list(up.solutions(up.below(*pair) for pair in combinations("abc", 2)))) == 6
    user.at_least(1, [up.below("b", "a")])
    assert (up.solve().objective, first.objective) == (3, 2)
    user.at_least(1, [up.below("a", "s")])
    refused = up.solve()
    assert (refused.status, refused.drawing, refused.objective) == ("no", None, None)
    assert not refused and not refused.optimal and refused.reason.kind == "infeasible"


@every_library
def test_two_instances_in_one_model_are_solved_together(library):
    user = library()
    first, second = formulate(FORK, user.model), formulate(Instance(vertices="abcd"), user.model)
    mine = user.variable()
    for u, v in permutations("abc", 2):
        user.at_least(1, [first.below(v, u), second.below(v, u)])
    user.at_least(2, [mine, first.left(("s", "c"), ("s", "a"))])
    orders = set()
    for found in first.solutions(first.below(*pair) for pair in combinations("abc", 2)):
        orders.add((order(found)[1:], order(second.result(found.value)).replace("d", "")))
    assert orders == {("".join(p), "".join(p[::-1])) for p in permutations("abc")}
    for u, v in arcs("ad db"):  # a cycle of the second, which only transitivity rules out
        user.at_least(1, [second.below(u, v)])
    user.at_least(1, [first.below("a", "b")])
    assert first.solve().status == "no"


def test_all_that_cp_sat_can_say_reaches_the_solver():
    model = cp_model.CpModel()
    start = {v: model.new_int_var(0, 20, v) for v in "abc"}
    jobs = [model.new_fixed_size_interval_var(start["a"], 2, "intervals: 1")]
    up = formulate(FORK, model)
    jobs += [model.new_fixed_size_interval_var(start[v], k, v) for v, k in zip("bc", (3, 5))]
    model.add_no_overlap(jobs)
    for u, v in permutations("abc", 2):
        model.add(start[u] < start[v]).only_enforce_if(up.below(u, v))
    model.add_assumption(up.below("c", "a"))
    model.add_hint(start["a"], 17)
    model.add_decision_strategy([start["b"]], cp_model.CHOOSE_FIRST, cp_model.SELECT_MAX_VALUE)
    model.maximize(100 - sum(start.values()))
    before, found = str(model.proto), up.solve(threads=2)
    assert (found.objective, order(found), str(model.proto)) == (89, "sbca", before)
    assert found.value(2 * start["a"] - ~up.below("c", "a")) == 16
    with pytest.raises(InputError, match="0 or 1"):
        up.solutions([start["a"]])
    with pytest.raises(InputError, match="another model"):
        found.value(cp_model.CpModel().new_bool_var("x"))
    with pytest.raises(InputError, match="no part in the model"):
        found.value(model.new_bool_var("late"))


def test_pulp_with_real_variables_clashing_names_and_bounds_on_a_term():
    model = pulp.LpProblem(sense=pulp.LpMaximize)
    x, k = model.add_variable("uplanar1_2", 0, 2.5), model.add_variable("k", cat=pulp.LpInteger)
    model += x + k <= 4.25, "uplanar2_row1"
    up = formulate(FORK, model)
    model += x <= 1 + 2 * up.below("a", "b")
    model += 2 * x + k + 0.5
    found = up.solve()
    assert (found.objective, found.value(x), found.value(k)) == (7, 2.25, 2)
    assert x.value() is None and len({v.name for v in model.variables()}) == model.numVariables()
    term = up.below("a", "b")
    (variable,) = term
    variable.lowBound = variable.upBound = term.constant
    term += 5
    assert up.solve().objective == 5.5 and found.value(up.below("a", "b")) == 1


def test_an_unbounded_objective_is_an_error_only_if_there_is_a_drawing():
    model = pulp.LpProblem()
    up = formulate(FORK, model)
    model += model.add_variable("x") + up.below("a", "b")
    with pytest.raises(InputError, match="unbounded"):
        up.solve()
    model += up.below("a", "b") + up.below("b", "c") + up.below("c", "a") == 3
    assert up.solve().status == "no"


def test_a_wcnf_keeps_the_users_numbers_apart_from_ours():
    model = WCNFPlus()
    model.hard.append([1, 2])  # which leaves nv as it was
    up = formulate(FORK, model, crossings=True)
    mine = model.nv + 1
    terms = [
        getattr(up, kind)(*pair)
        for kind in ("left", "may_cross")
        for pair in permutations(FORK.edges, 2)
    ]
    assert model.nv == mine - 1 and 2 < min(map(abs, terms)) <= max(map(abs, terms)) < mine
    model.append([[1, 2, mine], 1], is_atmost=True)
    model.append([mine], weight=0.1)
    model.append([1, up.below("a", "s")], weight=0.2)
    model.append([2], weight=0.3)
    model.append([], weight=1)
    found = up.solve()
    assert (found.objective, [found.value(x) for x in (1, -2, mine)]) == (1.3, [0, 0, 0])
    assert all(any(map(found.value, clause)) for clause in model.hard)


@pytest.mark.parametrize("weights", [(3e-9, 2e-9, 4e-9), (10**15 + 1, 10**15, 10**15 + 2)])
@every_library
def test_tiny_and_huge_weights(library, weights):
    if library.__name__ == "Ilp" and weights[0] > 1:
        weights = 10**6 + 1, 10**6, 10**6 + 2  # beyond that lie its tolerances
    user = library()
    up = formulate(FORK, user.model)
    user.optimise([(w, up.below(*pair)) for w, pair in zip(weights, arcs("ab bc ca"))])
    found = up.solve()
    assert (found.objective, found.bound, order(found)) == (weights[1], weights[1], "sbac")


def hard_ordering(user):
    """The heaviest acyclic part of a random tournament."""
    rng, up = random.Random(1), formulate(Instance(vertices=range(12)), user.model)
    pairs = [rng.sample(pair, 2) for pair in combinations(range(12), 2)]
    weighted = [(rng.randint(1, 99), up.below(*pair)) for pair in pairs]
    user.optimise(weighted)
    return up, weighted


@pytest.mark.parametrize(
    ("library", "stop"), list(zip(LIBRARIES, ["interrupted", "time-limit", "interrupted"]))
)
def test_a_stopped_search_returns_its_best_with_a_bound(library, stop, monkeypatch):
    up, weighted = hard_ordering(library())
    hear = searching.ModelSearch._hear

    def stopping(search, news):
        hear(search, news)
        if search.best and search.bound >= 0:
            raise KeyboardInterrupt if stop == "interrupted" else Deadline(1).reached()

    monkeypatch.setattr(searching.ModelSearch, "_hear", stopping)
    found = up.solve(time_limit=60)
    assert (found.status, found.optimal, found.reason.kind) == ("yes", False, stop)
    assert found.bound < found.objective == sum(w * found.value(term) for w, term in weighted)
    assert found.drawing and found.statistics["variables"] > 12 * 11 / 2


def test_limits_before_any_solution(monkeypatch):
    up = formulate(FORK, WCNF())
    found = up.solve(time_limit=0)
    assert (found.status, found.reason.kind, found.optimal) == ("unknown", "time-limit", False)
    with pytest.raises(uplanar.UndecidedError):
        list(up.solutions([up.below("a", "b")], time_limit=0))

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(searching.ModelSearch, "_hear", interrupt)
    with pytest.raises(KeyboardInterrupt):
        up.solve()


def test_an_instance_without_a_drawing_keeps_its_reason_and_its_terms():
    cycle = Instance(edges=arcs("ab bc ca"))
    for instance, kind in ((cycle, "cycle"), (nx.complete_graph("abcde"), "not-planar")):
        up = formulate(instance, WCNF())
        up.model.append([up.below("a", "b"), up.left(("a", "b"), ("b", "c"))])
        assert up.solve().reason.kind == kind and list(up.solutions([])) == []
    up = formulate(cycle, WCNF(), optional=cycle.edges[:2])
    found = up.solutions(map(up.dropped, cycle.edges[:2]))
    assert sorted(len(each.dropped) for each in found) == [1, 1, 2]


def test_optional_edges_part_drawn_edges_that_cross():
    pins = {"a": (0, 0), "b": (2, 0), "c": (0, 2), "d": (2, 2)}
    x = Instance(
        edges=arcs("ad bc"), positions=pins, drawn_edges=[{"edge": e} for e in arcs("ad bc")]
    )
    assert formulate(x, WCNF()).solve().reason.kind == "partial-drawing"
    assert formulate(x, WCNF(), optional=[("b", "c")]).solve().dropped == [("b", "c")]
    with pytest.raises(InputError, match="drawn edges that stay apart"):
        formulate(x, WCNF(), crossings=True)


def test_a_free_direction_without_edges_can_point_anywhere():
    up = formulate(
        Instance(vertices="ab", positions={"a": (0, 0), "b": (0, 1)}, direction="any"), WCNF()
    )
    found = up.solutions([up.below("a", "b")])
    assert sorted(each.drawing.direction[1] > 0 for each in found) == [False, True]


def test_a_result_is_saved_pickled_and_verified(tmp_path):
    edges = arcs("ad bc ae ea")
    pins = {"a": (0, 0), "b": (1, 0), "c": (0, 1), "d": (1, 1)}
    up = formulate(
        Instance(edges=edges, positions=pins), WCNF(), crossings=True, optional=edges[3:]
    )
    found = pickle.loads(pickle.dumps(up.solve()))
    assert "left out" in found.to_svg() and "crossed" in found.to_svg()
    found.save(tmp_path / "found.json")
    document = json.loads((tmp_path / "found.json").read_text())
    assert (document["objective"], document["optimal"], len(document["drawing"]["edges"])) == (
        0,
        True,
        3,
    )
    assert found.orientation().number_of_edges() == 3
    with pytest.raises(ValueError, match="edges cross"):
        found.including_st_graph()


def test_a_drawing_that_does_not_show_a_term_is_never_returned(monkeypatch):
    up = formulate(FORK, WCNF())
    up.model.append([up.below("b", "a")])
    found = up.solve()
    monkeypatch.setattr(found._detail.witness, "binding", False)
    with pytest.raises(uplanar.InternalError, match="does not show"):
        _ = found.drawing


def test_values_from_outside_are_checked():
    up = formulate(Instance(vertices="abc"), WCNF())
    cyclic = {1, *(up.below(*pair) for pair in arcs("ab bc ca"))}
    for value, fault in (
        (cyclic.__contains__, "complete=True"),
        (lambda term: False, "no solution"),
        (lambda term: None, "been solved"),
        (cyclic, "a function"),
    ):
        with pytest.raises(InputError, match=fault):
            up.drawing(value)


@every_library
def test_nothing_keeps_a_model_alive(library):
    user = library()
    found, model = formulate(FORK, user.model).solve(), weakref.ref(user.model)
    del user
    gc.collect()
    assert model() is None and found.drawing


SETS = Instance(edge_sets=[arcs("ab cd"), arcs("ab bc")])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda up: formulate(FORK, {}), "CpModel, a pulp.LpProblem or .* not dict"),
        (lambda up: formulate(FORK, WCNF), "call it"),
        (lambda up: formulate(FORK, CNF()), "not a CNF"),
        (lambda up: formulate(WCNF(), FORK), "not Instance"),
        (lambda up: formulate(FORK, up.model, encoding="angle"), "did you mean 'angles'"),
        (lambda up: formulate(FORK, up.model, encoding="angles"), "does not apply"),
        (lambda up: formulate(FORK, up.model, encoding="angles", crossings=True), "need encoding"),
        (lambda up: formulate(FORK, up.model, crossings=3), "True or False"),
        (lambda up: formulate(FORK, up.model, optional=True), "list of edges"),
        (lambda up: formulate(FORK, up.model, optional=("s", "a")), r"an edge \(u, v\), not 's'"),
        (lambda up: formulate(nx.empty_graph(900), up.model, complete=True), "memory_limit"),
        (lambda up: up.below("s", "z"), "below: the instance has no vertex 'z'"),
        (lambda up: up.below("s", ["a"]), "no vertex"),
        (lambda up: formulate(nx.path_graph(2), WCNF()).below(0, "1"), "did you mean 1"),
        (lambda up: up.left(("a", "s"), ("s", "b")), "only one the other way"),
        (lambda up: up.left(("a", "b"), ("s", "b")), "no edge from 'a' to 'b'"),
        (lambda up: up.may_cross(("s", "a"), ("s", "b")), "crossings=True"),
        (lambda up: up.dropped(("s", "a")), "optional"),
        (lambda up: up.large("s", "a"), "angles"),
        (lambda up: formulate(SETS, WCNF(), optional=[("a", "b")]), "edge sets 0 and 1"),
        (lambda up: formulate(SETS, WCNF()).left(("c", "d"), ("b", "c")), "different edge sets"),
        (lambda up: up.solve(time_limit=-1), "time limit"),
        (lambda up: up.solutions(up.below("a", "b")), "list of terms"),
        (lambda up: up.solutions(["a"]), "whole number"),
        (lambda up: up.solve(time_limit=0).value(1), "status is 'unknown'"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(call, message):
    up = formulate(FORK, WCNF())
    before = up.model.to_dimacs("legacy")
    with pytest.raises(InputError, match=message):
        call(up)
    assert up.model.to_dimacs("legacy") == before
