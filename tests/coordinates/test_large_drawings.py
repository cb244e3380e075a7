"""The layouts that give an edge a point only where it bends."""

import random
import sys
from fractions import Fraction
from itertools import pairwise

import pytest
from generators import KINDS, fits, random_drawing, random_instance, walled
from support import ROOT

import uplanar
from uplanar import Instance
from uplanar.answer_checks.witness import check_witness
from uplanar.coordinates.engines import table
from uplanar.coordinates.engines.routing import insertion, tuning
from uplanar.coordinates.engines.routing.bundling import bundle
from uplanar.model.geometry import sweep

sys.path.append(str(ROOT / "benchmarks"))
import shapes

WARPS = [
    lambda t: t,
    lambda t: t * Fraction(1, 10**300),
    lambda t: 10**30 + Fraction(t) / 7,
    lambda t: Fraction(10) ** (5 * round(3 * t)) / 10**100 if t > -4 else t,
]


@pytest.fixture(params=["routed", "bundled, short reach", "bundled, long reach"])
def large(request, monkeypatch):
    """Every graph counts as large."""
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", -1)
    if request.param != "routed":
        reach = 1 if "short" in request.param else 99
        monkeypatch.setattr(insertion._EdgeInsertion, "draw", lambda own: bundle(own.graph, reach))


def lines_of(drawing, graph=None):
    at = drawing.positions
    return [[at[u], *bends, at[v]] for u, v, bends, own in drawing.edges if own == graph]


def bends(instance):
    return sum(len(edge.bends) for edge in uplanar.solve(instance).drawing.edges)


def test_every_kind_of_instance_by_naive_geometry(large, effort):
    drawn = 0
    for seed in range(80 * effort):
        rng = random.Random(seed)
        kind = rng.choice([*KINDS, "walled", "walled", "pins", "sets"])
        keys = walled(rng) if kind == "walled" else random_instance(rng, kind, rng.randint(2, 9))
        if "positions" in keys and not keys.get("drawn_edges"):
            warp = rng.choice(WARPS)
            keys["positions"] = {
                v: (None if x is None else warp(x), warp(y))
                for v, (x, y) in keys["positions"].items()
            }
        if result := uplanar.solve(instance := Instance(**keys)):
            drawn += 1
            drawing = result.drawing  # which is checked against every constraint
            for graph in range(len(instance.edge_sets)) or [None] * (kind != "any"):
                lines = lines_of(drawing, graph)
                points = drawing.positions.values()
                assert all(fits(line, points, lines[:i]) for i, line in enumerate(lines)), seed
    assert drawn > 30 * effort


@pytest.mark.parametrize("shape", shapes.SHAPES)
def test_awkward_shapes(shape, large):
    drawing = uplanar.solve(shape(50)).drawing
    sweep(drawing.positions, dict(enumerate(lines_of(drawing))))


@pytest.mark.parametrize("shape", [s for s in shapes.SHAPES if s is not shapes.random_zigzag])
def test_a_drawing_of_linear_size_is_found_in_short_numbers(shape, monkeypatch):
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", -1)
    drawing = uplanar.solve(shape(200)).drawing
    xs = [x for edge in drawing.edges for x, _ in edge.bends]
    assert len(xs) <= 4 * len(drawing.edges)
    given = 133 * (shape is shapes.narrow_gate)
    assert all(x.denominator.bit_length() <= given + 40 for x in xs)


def test_edges_are_copied_where_bends_abound_and_refused_past_the_limit(monkeypatch):
    calls = []
    monkeypatch.setattr(insertion, "bundle", lambda *given: calls.append(1) or bundle(*given))
    count = bends(shapes.random_zigzag(500))
    assert calls and count > 20 * 500
    monkeypatch.setattr(tuning, "MOST_BENDS", count - 1)
    with pytest.raises(uplanar.InputError, match="the answer is yes"):
        bends(shapes.random_zigzag(500))


def test_pins_that_allow_straight_edges_get_them(monkeypatch):
    monkeypatch.setattr(table, "_MOST_PLANAR_POINTS", -1)
    for side in (1, -1):
        corners = [
            (side * i * x, i * y) for i in range(1, 30) for x, y in ((9, 1), (-9, 2), (1, -9))
        ]
        corners = [(x, y + Fraction(i, 1000)) for i, (x, y) in enumerate(corners)]
        edges = [(p, q) if p[1] < q[1] else (q, p) for p, q in pairwise(corners)]
        assert not bends(Instance(edges=edges, positions={p: p for p in corners}))


def test_the_witness_of_a_finished_drawing(effort):
    for seed in range(30 * effort):
        points, lines = random_drawing(random.Random(seed), 8)
        drawn = [{"edge": e, "bends": line[1:-1]} for e, line in lines.items() if len(line) > 2]
        keys = {"edges": list(lines), "positions": dict(enumerate(points)), "drawn_edges": drawn}
        solution = uplanar.solve(Instance(vertices=range(8), **keys))._solution()
        assert solution.shown is not solution.witness
        check_witness(solution.problem, solution.shown)
