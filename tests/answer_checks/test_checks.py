"""Both checks must reject what is wrong."""

import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest
from generators import fits, random_instance
from support import arcs

import uplanar
from uplanar import DrawingError, InputError, Instance, InternalError
from uplanar.answer_checks.drawing import check_drawing
from uplanar.answer_checks.witness import check_witness
from uplanar.coordinates.build import build
from uplanar.dispatch import execution
from uplanar.dispatch.planning import plan
from uplanar.model.geometry import Clash, sweep
from uplanar.model.problem import normalise
from uplanar.model.witness import Witness
from uplanar.presolve.reduce import Reduction
from uplanar.runtime.settings import Settings

DIAMOND = {"edges": arcs("sa sb at bt")}
POSITIONS = {"s": [0, 0], "a": [-1, 2], "b": [1, 2], "t": [0, 4]}


def diamond(edges=DIAMOND["edges"], **changes):
    """A drawing; a one-letter keyword moves a vertex, a two-letter one bends an edge."""
    return {
        "positions": POSITIONS | {v: point for v, point in changes.items() if len(v) == 1},
        "edges": [{"source": u, "target": v, "bends": changes.get(u + v, [])} for u, v in edges],
    }


@pytest.mark.parametrize(
    ("keys", "drawing", "fault"),
    [
        ({}, diamond(sa=[[3, 1]], sb=[[-3, 1]]), "cross"),
        ({}, diamond(sa=[["1/2", 1]]), "touch"),
        ({}, diamond(sa=[[5, 1]], sb=[[5, 1]]), "touch"),
        ({}, diamond(a=["1/2", 1]), "touch"),
        ({"vertices": ["x"]}, diamond(x=["1/2", 3]), "'b' -> 't' touches the vertex 'x'"),
        ({}, diamond(a=[1, 2]), "on one point"),
        ({}, diamond(a=[-1, -1]), "'s' -> 'a' does not rise"),
        ({}, diamond(sa=[[-3, 0]]), "does not rise"),
        ({}, diamond(sa=[[-3, 1.5], [-2, 1]]), "does not rise"),
        ({"positions": {"a": [-1, 2]}}, diamond(a=["-1000001/1000000", 2]), "pinned"),
        ({"positions": {"a": [None, 1]}}, diamond(), "fixed at height 1"),
        ({"outgoing": {"s": ["b", "a"]}}, diamond(), "outgoing order at 's'"),
        ({"incoming": {"t": ["b", "a"]}}, diamond(), "incoming order at 't'"),
        (
            {"edges": arcs("sa sb at bt st"), "rotation": {"t": ["a", "s", "b"]}},
            diamond(arcs("sa sb at bt st")),
            "rotation at 't'",
        ),
        ({"outer_face": [["a", "s"]]}, diamond(), "not the outer"),
        (
            {"positions": POSITIONS, "drawn_edges": [{"edge": ["s", "a"]}]},
            diamond(sa=[[-2, 1]]),
            "given course",
        ),
        ({}, diamond(arcs("sa sb at")), "'b' -> 't' is missing"),
        ({}, diamond(arcs("sa sb at bt st")), "not in the instance"),
        ({}, diamond(arcs("sa sb at bt bt")), "too often"),
        ({}, diamond(arcs("sa sb at tb")), "other way"),
        ({"undirected_edges": arcs("ts")}, diamond(), "'t' -- 's' is missing"),
        ({"vertices": ["x"]}, diamond(), "'x' is missing"),
        ({}, diamond(x=[9, 9]), "'x' is not in the instance"),
        ({}, diamond() | {"direction": [1, 5]}, "direction"),
        ({"positions": POSITIONS, "direction": "any"}, diamond(), "which direction"),
        ({"positions": POSITIONS, "direction": "any"}, diamond() | {"direction": [1, 0]}, "rise"),
    ],
)
def test_verify_names_the_fault(keys, drawing, fault):
    with pytest.raises(DrawingError, match=fault):
        uplanar.verify(Instance(**DIAMOND | keys), drawing)


def test_verify_accepts_an_extra_point_on_a_drawn_edge():
    instance = Instance(**DIAMOND, positions=POSITIONS, drawn_edges=[{"edge": ["a", "s"]}])
    assert uplanar.verify(instance, diamond(sa=[[-0.5, 1]])) is None


@pytest.mark.parametrize(
    "drawing", [None, {}, diamond(a=[1]), diamond(sa=[[0, "x"]]), {"status": "no"}]
)
def test_what_is_no_drawing_is_bad_input(drawing):
    with pytest.raises(InputError):
        uplanar.verify(Instance(**DIAMOND), drawing)


def test_the_sweep_agrees_with_comparing_all_pairs(effort):
    clean = 0
    for seed in range(4000 * effort):
        rng = random.Random(seed)
        points = rng.sample([(x, y) for x in range(5) for y in range(5)], 6)
        lines = []
        for p, q in rng.sample(list(combinations(sorted(points, key=lambda p: p[1]), 2)), 4):
            heights = [y for y in range(p[1] + 1, q[1]) if rng.random() < 0.4]
            lines += [[p, *((rng.randrange(5), y) for y in heights), q]] * (p[1] < q[1])
        expected = all(fits(line, points, lines[:i]) for i, line in enumerate(lines))
        clean += expected
        try:
            sweep(dict(enumerate(points)), dict(enumerate(lines)))
        except Clash:
            assert not expected, (points, lines)
        else:
            assert expected, (points, lines)
    assert 800 * effort < clean < 3200 * effort


def test_a_damaged_witness_passes_only_if_it_can_still_be_drawn(effort):
    verdicts = []
    for seed in range(500 * effort):
        rng = random.Random(seed)
        kind = rng.choice(["pins", "levels", "lists", "combined", "plane", "sets"])
        instance = Instance(**random_instance(rng, kind, 6))
        problem, edge_of = normalise(instance)
        witness = execution.execute(plan(problem), Settings()).outcome
        if not isinstance(witness, Witness):
            continue
        damaged = rng.choice([witness.height, *witness.orders, *witness.orders])
        i, j = rng.sample(range(len(damaged)), 2)
        damaged[i], damaged[j] = damaged[j], damaged[i]
        try:
            check_witness(problem, witness)
        except InternalError:
            verdicts.append(False)
        else:
            verdicts.append(True)
            check_drawing(instance, build(instance, problem, edge_of, witness))
    assert 0.1 < sum(verdicts) / len(verdicts) < 0.9


def test_the_witness_check_sees_drawn_edges_cross_between_pins():
    positions = {"a": (0, 0), "b": (0, 4), "c": (1, 0), "d": (1, 4)}
    drawn = [{"edge": ("a", "b"), "bends": [(2, 2)]}, {"edge": ("c", "d")}]
    problem, _ = normalise(Instance(edges=arcs("ab cd"), positions=positions, drawn_edges=drawn))
    with pytest.raises(InternalError, match="drawn edge"):
        check_witness(problem, Witness([0, 1, 0, 1], [[0, 1]]))


@pytest.mark.parametrize("positions", [{}, {"a": (0, 0)}])
def test_a_wrong_witness_is_an_error_and_never_an_answer(positions, monkeypatch):
    honest = Reduction.lift
    monkeypatch.setattr(
        Reduction, "lift", lambda *a: replace(w := honest(*a), height=w.height[::-1])
    )
    with pytest.raises(InternalError):
        uplanar.solve(Instance(edges=list(pairwise("abc")), positions=positions))
