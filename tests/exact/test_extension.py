"""The reasons that the extension routes give, and when presolve may use them."""

import random
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest
from support import answer, arcs, strained

import uplanar
from uplanar import InputError, Instance
from uplanar.exact.extension.kernel import Dominance
from uplanar.graph.plane.upward import Lists
from uplanar.model.problem import normalise
from uplanar.runtime.limits import NEVER

DIAMOND = arcs("sa sb at bt")
PATHS = arcs("sa ab bt sc cd dt se ef ft")


def refusal(method, **keys):
    instance = Instance(**keys)
    assert answer(instance, "ordering") == "no"
    named, auto = uplanar.solve(instance, method), uplanar.solve(instance)
    assert named.reason == auto.reason and auto.polynomial
    return named.reason


def test_two_pins_against_a_path():
    reason = refusal("st-extension", edges=DIAMOND, positions={"s": (0, 3), "t": (0, 1)})
    assert (reason.kind, reason.vertices) == ("heights", ["s", "t"])


def test_a_pair_on_the_wrong_sides():
    lists = {"outgoing": {"s": ["a", "b"]}, "incoming": {"t": ["a", "b"]}}
    pins = {"a": (1, 1), "b": (0, 1)}
    reason = refusal("embedded-st-extension", edges=DIAMOND, positions=pins, **lists)
    assert (reason.kind, reason.vertices) == ("sides", ["b", "a"])
    assert "'b' left of 'a'" in reason.message


def test_a_rigid_part_wanted_both_ways():
    pins = {"a": (0, 1), "c": (1, 1), "b": (1, 2), "d": (0, 2)}
    reason = refusal("st-extension", edges=arcs("sa ab bt sc cd dt ad"), positions=pins)
    assert (reason.kind, set(reason.vertices)) == ("flip", set("abcd"))
    assert "'a' left of 'c'" in reason.message and "'d' left of 'b'" in reason.message


def test_a_cyclic_order_of_parallel_parts():
    pins = {"a": (0, 1), "c": (1, 1), "d": (0, 2), "e": (1, 2), "f": (0, 3), "b": (1, 3)}
    reason = refusal("st-extension", edges=PATHS, positions=pins)
    assert (reason.kind, set(reason.vertices)) == ("parallel-order", set("abcdef"))


def test_a_drawn_edge_is_named():
    pins = {"s": (0, 0), "t": (0, 3), "a": (-1, 1), "b": (1, 2)}
    keys = {"edges": arcs("sa ab bt st"), "drawn_edges": [{"edge": ("s", "t")}]}
    reason = refusal("st-extension", positions=pins, **keys)
    assert (reason.kind, reason.edges) == ("parallel-order", [("s", "t")])


def test_a_path_cannot_curl_round_its_own_pins():
    keys = {"edges": arcs("ab cb cd"), "incoming": {"b": ["a", "c"]}, "outgoing": {"c": ["d", "b"]}}
    pins = {v: (0, y) for y, v in enumerate("acbd")}
    assert refusal("embedded-path-extension", positions=pins, **keys).kind == "turns"


def test_an_end_need_only_be_extreme_within_its_own_subpath():
    """Claims 7 and 8: `c` is not the lowest pin, yet it is the bottom of the last span."""
    keys = {"edges": arcs("ab cb cd ed"), "incoming": {"b": ["a", "c"], "d": ["e", "c"]}}
    pins = {v: (0, y) for y, v in enumerate("acedb")}
    instance = Instance(**keys, outgoing={"c": ["d", "b"]}, positions=pins)
    assert answer(instance, "embedded-path-extension") == "yes"


def test_pins_inside_a_monotone_stretch_must_rise():
    pins = {"b": (0, 2), "c": (0, 1)}
    for method in ("path-extension", "embedded-path-extension"):
        assert refusal(method, edges=arcs("ab bc cd"), positions=pins).kind == "heights"


@pytest.mark.parametrize(
    ("method", "keys", "condition"),
    [
        ("st-extension", {"edges": arcs("ab cd")}, "'a' and 'c' are not connected"),
        ("embedded-st-extension", {"edges": DIAMOND}, "outgoing is not given in full at 's'"),
        ("path-extension", {"edges": PATHS}, "'s' has 3 neighbours"),
        (
            "embedded-path-extension",
            {"edges": DIAMOND, "positions": {"a": (0, 1), "b": (1, 1)}},
            "both fixed at height 1",
        ),
    ],
)
def test_outside_its_class(method, keys, condition):
    with pytest.raises(InputError, match=condition):
        uplanar.solve(Instance(**keys), method)


def test_components_take_these_routes_only_when_they_do_not_interact(effort):
    """Two solvable parts, one shifted by a third of a level or by none."""
    families = ["upe-st", "upe-fue-st", "upe-path-cycle"]
    seen = set()
    for seed in range(150 * effort):
        rng = random.Random(seed)
        first, second = (strained(rng, rng.choice(families)) for _ in range(2))
        lift = rng.choice([0, Fraction(1, 3), Fraction(1, 3)])
        keys = {
            "edges": first["edges"] + [(~u, ~v) for u, v in second["edges"]],
            "positions": first["positions"]
            | {
                ~v: (x and x + Fraction(1, 5), y + lift)
                for v, (x, y) in second["positions"].items()
            },
            "drawn_edges": first.get("drawn_edges", []),
        }
        result = uplanar.solve(Instance(**keys))
        assert result.status == uplanar.solve(Instance(**keys), "ordering").status
        assert result.polynomial or keys["drawn_edges"] or not lift
        seen.add((result.status, result.polynomial))
    assert len(seen) == 4


def test_dominance_answers_all_four_questions():
    for seed in range(30):
        problem, _ = normalise(Instance(**strained(random.Random(seed), "upe-fue-st")))
        fans = Lists.prescribed(problem, NEVER)[0].up
        if uplanar.solve(Instance(edges=problem.edges, outgoing=problem.outgoing)):
            dominance, graph = (
                Dominance(problem.n, problem.edges, [e for fan in fans for e in fan]),
                nx.DiGraph(problem.edges),
            )
            for u, v in permutations(range(problem.n), 2):
                assert dominance.is_below(~u, ~v) == nx.has_path(graph, u, v)
            assert all(dominance.is_left(fan[0], e) for fan in fans for e in fan[1:])
