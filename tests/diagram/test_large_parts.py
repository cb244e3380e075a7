"""The near-linear steps for large parts, each against a slow and obvious method."""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

import pytest
from layouts import faults, node_boxes, overlap, plain, random_graph

from uplanar.crossings.budget import Budget
from uplanar.diagram.layout import lay_out
from uplanar.diagram.layout.cycles.acyclic import break_cycles
from uplanar.diagram.layout.order import kernel
from uplanar.diagram.layout.order.kernel import sifting as source
from uplanar.diagram.layout.order.sifting import block_tables, crossings_between, sifted
from uplanar.diagram.layout.order.starts import smoothed_order, straight_rows
from uplanar.diagram.layout.order.sweeps import row_segments
from uplanar.diagram.layout.order.tables import Layering, Tables
from uplanar.diagram.layout.parts import split
from uplanar.diagram.layout.place.placing import placed
from uplanar.diagram.layout.ranks.assignment import shortest_ranks
from uplanar.diagram.layout.route.drawing import routed
from uplanar.diagram.layout.route.orthogonal import _tracks
from uplanar.diagram.layout.tuning import geometry, layering
from uplanar.geometry.box_grid import BoxGrid
from uplanar.geometry.plane import box_around, clipped


def random_tables(rng, features, most=14):
    part = max(split(random_graph(rng, features, most)), key=lambda part: len(part.edges))
    return Tables(acyclic := break_cycles(part), shortest_ranks(acyclic))


def crossing_segments(tables, rows):
    """The edges of each pair."""
    between = row_segments(tables, Layering(tables.shortest, rows, []))
    return [
        (e, f)
        for (upper, lower), segments in zip(pairwise(rows), between)
        for (a, b, e), (c, d, f) in combinations(segments, 2)
        if (upper.index(a) - upper.index(c)) * (lower.index(b) - lower.index(d)) < 0
    ]


def test_the_crossings_between_rows_are_those_of_all_pairs(effort):
    for seed in range(30 * effort):
        tables = random_tables(rng := Random(seed), ("clusters", "cycles", "steering"))
        rows = straight_rows(tables, tables.shortest, smoothed_order(tables, rng)).rows
        rows, copies = [rng.sample(row, len(row)) for row in rows], tables.table("copies")
        expected = sum(copies[e] * copies[f] for e, f in crossing_segments(tables, rows))
        assert crossings_between(tables, tables.shortest, rows) == expected, seed


def test_sifting_gains_what_it_claims_and_the_same_when_compiled(effort):
    gains = 0
    for seed in range(30 * effort):
        tables = random_tables(rng := Random(seed), ("cycles", "steering"), 20)
        given = block_tables(tables, [rng.random() for _ in tables.shortest])
        weight, ranks = given["weight"][len(tables.shortest) :], max(tables.shortest) + 1
        orders = kernel.BlockOrder(given, seed), source.BlockOrder(given, seed)
        before = crossing_segments(tables, orders[0].rows(ranks))
        for each in orders * 2:
            each.run(10**9)
        after = crossing_segments(tables, orders[0].rows(ranks))
        costs = [sum(weight[e] * weight[f] for e, f in pairs) for pairs in (before, after)]
        assert orders[0].gain() == costs[0] - costs[1] >= 0, seed
        assert orders[0].rows(ranks) == orders[1].rows(ranks), seed
        gains += orders[0].gain() > 0
    assert gains > 5


def test_columns_are_straight_and_have_just_the_crossings_of_their_rows(effort, monkeypatch):
    monkeypatch.setattr(geometry, "DENSE_CELLS", 0)
    monkeypatch.setattr(geometry, "DENSE_CROSSINGS", 1e-9)
    for seed in range(10 * effort):
        rng = Random(seed)
        pairs = {tuple(sorted(rng.sample(range(16), 2))) for _ in range(60)}
        part = max(split(plain(sorted(pairs))), key=lambda part: len(part.edges))
        tables = Tables(acyclic := break_cycles(part), shortest_ranks(acyclic))
        found = sifted(tables, smoothed_order(tables, rng), Budget(), rng)
        crossings = crossings_between(tables, found.rank, found.rows)
        drawn = routed(placed(tables, found._replace(crossings=crossings)))
        assert drawn.crossings == crossings > 0, seed
        assert max(len(route.points) for route in drawn.routes) <= 3 * 5 + 1


@pytest.mark.parametrize("splines", ["spline", "ortho"])
def test_sifting_alone_gives_sound_pictures(splines, effort, monkeypatch):
    for name in ("SIFTED_SPANS", "TANGLED_SPANS", "TANGLED_LENGTH", "QUICK_PRICING"):
        monkeypatch.setattr(layering, name, 0)
    monkeypatch.setattr(layering, "LEAST_PRICINGS", 1e12)
    monkeypatch.setattr(geometry, "DENSE_CELLS", 0)
    monkeypatch.setattr(geometry, "DENSE_CROSSINGS", 1e-9)
    for seed in range(6 * effort):
        graph = random_graph(Random(seed), ("clusters", "cycles", "ports"), 20)
        graph = replace(graph, splines=splines)
        assert faults(graph, lay_out(graph)) == [], seed


def test_the_nearby_curves_and_solids_bound_a_curve_as_all_do(effort, monkeypatch):
    for seed in range(2 * effort):
        graph = random_graph(Random(seed), ("clusters", "cycles"))
        expected = lay_out(graph).routes
        with monkeypatch.context() as patch:
            patch.setattr(geometry, "WIDE_SLAB", 0)
            assert lay_out(graph).routes == expected, seed
    monkeypatch.setattr(geometry, "WIDE_SLAB", 0)
    rng = Random(0)
    tree = plain([(rng.randrange(v) // 4, v) for v in range(1, 60)])
    layout = lay_out(tree)
    assert (layout.crossings, faults(tree, layout)) == (0, [])


def test_a_track_lies_just_beyond_all_earlier_ones_that_it_comes_near(effort):
    for seed in range(40 * effort):
        rng = Random(seed)
        lows = sorted(rng.sample(range(150), 15), reverse=True)
        jogs = [(low, low + rng.randint(1, 30)) for low in lows]
        jogs += [(low + rng.randint(1, 30), low) for low in lows]
        jogs[15:] = sorted(jogs[15:])
        tracks, gap = [], geometry.TRACK_GAP
        for low, high in map(sorted, jogs):
            near = (
                k for k, it in zip(tracks, jogs) if min(it) - gap < high and low < max(it) + gap
            )
            tracks.append(1 + max(near, default=-1))
        assert _tracks(jogs) == [(k + 0.5) / (max(tracks) + 1) for k in tracks], seed


def test_a_grid_finds_every_box_that_a_segment_meets(effort):
    for seed in range(30 * effort):
        rng = Random(seed)
        points = [(rng.uniform(-500, 500), rng.uniform(-500, 500)) for _ in range(60)]
        boxes = {k: box_around(at, (rng.randint(0, 90), 30)) for k, at in enumerate(points)}
        grid = BoxGrid.of(boxes)
        for p, q in zip(points[:10], points[9::-1]):
            assert {k for k, box in boxes.items() if clipped(p, q, box)} <= grid.along(p, q)
        assert len(grid.near(boxes[0])) < 30


def test_many_free_nodes_at_one_pin_each_find_room(monkeypatch):
    monkeypatch.setattr(geometry, "MOST_FREE_COMPARISONS", 0)
    monkeypatch.setattr(geometry, "MOST_PINNED_SPANS", 0)
    monkeypatch.setattr(geometry, "LONGEST_WALK", 2)
    graph = plain([(0, v) for v in range(1, 25)])
    graph.nodes[0].pin, graph.nodes[1].pin = (0, 0), (0, -900)
    for v, node in enumerate(graph.nodes):
        node.width += 10 * (v % 3)
    boxes = node_boxes(graph, lay_out(graph))
    assert not any(overlap(a, b) for a, b in combinations(boxes, 2))
    assert max(box[2] for box in boxes) - min(box[0] for box in boxes) < 24 * (74 + 18)


def test_past_the_limit_edges_keep_their_polylines_or_run_straight_between_pins(monkeypatch):
    monkeypatch.setattr(geometry, "GRACE", 0)
    graph = random_graph(Random(1), ("clusters", "cycles"))
    assert faults(graph, lay_out(graph, time_limit=0)) == []
    graph = plain([(0, 2)])
    for v, node in enumerate(graph.nodes):
        node.pin = 0, -100 * v
    assert lay_out(graph).unhonoured == []
    assert lay_out(graph, time_limit=0).unhonoured == ["ways round pinned nodes, for lack of time"]
