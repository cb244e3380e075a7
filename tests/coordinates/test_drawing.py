"""Coordinates."""

import random
from fractions import Fraction
from itertools import combinations, product
from xml.etree import ElementTree

import pytest
from generators import random_instance
from support import INSTANCES, answer, arcs

import uplanar
from uplanar import Instance
from uplanar.coordinates.engines import table
from uplanar.coordinates.engines.routing import tuning
from uplanar.coordinates.levels.heights import shortest
from uplanar.model.geometry import sweep

SVG = "{http://www.w3.org/2000/svg}"


def test_pins_and_drawn_edges_stay_exactly_in_place():
    instance = uplanar.read(INSTANCES / "extension.json")
    drawing = uplanar.solve(instance).drawing
    assert drawing.positions["assets"] == (3, 2) and drawing.positions["test"][1] == 4
    assert ("fetch", "assets", ((3, 1),), None) in drawing.edges


def test_parallel_copies_are_all_drawn_even_beside_a_drawn_edge():
    instance = Instance(
        edges=arcs("ab ab ab bc bc"),
        undirected_edges=arcs("ba"),
        positions={"a": (0, 0), "b": (0, 1)},
        drawn_edges=[{"edge": ("a", "b")}],
    )
    assert answer(instance) == "yes"
    assert len(set(uplanar.solve(instance).drawing.edges)) == 6


@pytest.mark.parametrize(
    "warp",
    [
        lambda t: t * Fraction(1, 10**300),
        lambda t: t * 10**300,
        lambda t: 10**30 + Fraction(t) / 7,
        lambda t: Fraction(10) ** (5 * round(3 * t)) / 10**100 if t > -4 else t,
    ],
)
def test_extreme_coordinates(warp):
    drawn = 0
    for seed in range(40):
        rng = random.Random(seed)
        keys = random_instance(rng, rng.choice(["pins", "levels", "any"]), 7)
        keys["drawn_edges"] = []
        keys["positions"] = {
            v: (None if x is None else warp(x), warp(y)) for v, (x, y) in keys["positions"].items()
        }
        instance = Instance(**keys)
        if answer(instance) == "yes":
            drawn += 1
            picture = uplanar.solve(instance).to_svg()
            assert "nan" not in picture and "inf" not in picture
    assert drawn > 10


def test_the_layout_for_large_graphs_has_two_bends_an_edge_at_most(monkeypatch):
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", 0)
    for seed in range(150):
        rng = random.Random(seed)
        keys = random_instance(rng, rng.choice(["plain", "lists", "levels"]), 9)
        keys["positions"] = {v: (None, y) for v, (_, y) in keys.get("positions", {}).items()}
        if result := uplanar.solve(Instance(**keys)):
            assert all(len(edge.bends) <= 2 for edge in result.drawing.edges)


def test_a_drawing_too_large_to_build_is_refused(monkeypatch):
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", 0)
    monkeypatch.setattr(tuning, "MOST_BENDS", -1)
    result = uplanar.solve(uplanar.read(INSTANCES / "extension.json"))
    with pytest.raises(uplanar.InputError, match="the answer is yes"):
        _ = result.drawing
    assert "the answer is yes" in result.to_dict()["reason"]["message"]


@pytest.mark.parametrize("most_points", [-1, 10**6])
def test_every_engine_keeps_the_embedding_of_the_witness(most_points, effort, monkeypatch):
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", most_points)
    drawn = 0
    for seed in range(40 * effort):
        rng = random.Random(seed)
        keys = random_instance(rng, rng.choice(["plain", "levels", "pins"]), 9)
        if result := uplanar.solve(Instance(**keys)):
            solution, at = result._solution(), result.drawing.positions
            edges = zip(solution.edge_of, result.drawing.edges)
            found = sweep(at, {e: [at[u], *bends, at[v]] for e, (u, v, bends, _) in edges})
            fans = tuple([side[v] for v in at] for side in (found.below, found.above))
            assert fans == solution.shown.fans(solution.problem), seed
            drawn += 1
    assert drawn > 10


def test_two_parallel_edges_bow_to_either_side():
    drawing = uplanar.solve(Instance(edges=arcs("ab ab"))).drawing
    left, right = sorted(x for edge in drawing.edges for x, _ in edge.bends)
    assert all(left < x < right for x, _ in drawing.positions.values())


def test_the_levels_are_the_shortest_there_are():
    for seed in range(60):
        rng = random.Random(seed)
        edges, others = (rng.sample(list(combinations(range(5), 2)), k) for k in (5, 2))
        options = [
            y for y in product(range(5), repeat=5) if all(y[u] < y[v] for u, v in edges + others)
        ]
        lengths = {y: sum(y[v] - y[u] for u, v in edges) for y in options}
        assert lengths[tuple(shortest(5, edges, others))] == min(lengths.values())


def test_a_tree_that_needs_no_long_edge_gets_none():
    drawing = uplanar.solve(Instance(edges=arcs("ra rb rc rd xb xy bz"))).drawing
    assert len({y for _, y in drawing.positions.values()}) == 3
    assert not any(edge.bends for edge in drawing.edges)


@pytest.mark.parametrize("keys", [{}, {"direction": "any"}, {"edge_sets": [[], []]}])
def test_the_empty_instance(keys):
    instance = Instance(**keys)
    assert {answer(instance, method) for method in uplanar.methods(instance)} == {"yes"}
    assert ElementTree.fromstring(uplanar.solve(instance).to_svg()).tag == f"{SVG}svg"
