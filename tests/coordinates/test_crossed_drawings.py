"""The coordinates and the picture of a drawing with crossings, from a wiring."""

import random
from collections import Counter
from itertools import pairwise
from math import dist

import networkx as nx
import pytest
from pairwise import all_meetings, crossing_points, outer_sides, times_crossed
from wirings import KINDS, crossings_of, random_wiring

from uplanar import Instance, Repair, verify
from uplanar.answer_checks.drawing import check_drawing
from uplanar.coordinates.build import build
from uplanar.coordinates.engines import table
from uplanar.coordinates.names import ROW, UNIT
from uplanar.model.problem import normalise
from uplanar.model.rational import turn
from uplanar.model.wiring import BORDER, Wiring
from uplanar.pictures.figure import ALERT


def assert_drawn_as_wired(instance, problem, edge_of, wiring):
    """By the product's check, and again pair by pair. Returns the pairs that cross."""
    drawing = build(instance, problem, edge_of, wiring)
    pairs = check_drawing(instance, drawing, crossings=True)
    up, allowed = drawing.direction or (0, 1), crossings_of(wiring)
    at = {v: turn(point, up) for v, point in drawing.positions.items()}
    lines = [[at[u], *(turn(p, up) for p in bends), at[v]] for u, v, bends, _ in drawing.edges]
    expected = []
    for graph in {edge.graph for edge in drawing.edges}:
        own = {e: line for e, line in enumerate(lines) if drawing.edges[e].graph == graph}
        expected += all_meetings(at, own)[0]
    assert pairs == sorted(expected)
    for e, f in pairs:
        assert 0 < times_crossed(lines[e], lines[f]) <= allowed[frozenset((edge_of[e], edge_of[f]))]
    ends = [edge[:2] for edge in drawing.edges]
    for walk in instance.outer_face if len(pairs) < 12 else ():
        part = nx.node_connected_component(nx.Graph(ends), walk[0])
        own = [e for e, (u, _) in enumerate(ends) if u in part]
        sides = zip(own, outer_sides([lines[e] for e in own]))
        assert any(
            (ends[e] == walk and start) or (ends[e][::-1] == walk and end)
            for e, (start, end) in sides
        )
    return pairs


@pytest.mark.parametrize("kind", KINDS)
def test_a_wiring_keeps_its_constraints_and_gains_no_crossing(kind, effort):
    crossed = 0
    for seed in range(12 * effort):
        rng = random.Random(seed)
        crossed += len(assert_drawn_as_wired(*random_wiring(rng, kind, rng.randint(0, 10))))
    assert crossed > 20


@pytest.mark.parametrize("kind", KINDS)
def test_so_does_the_layout_for_large_graphs(kind, effort, monkeypatch):
    monkeypatch.setattr(table, "_MOST_CROSSED_POINTS", -1)
    monkeypatch.setattr(table, "_PINNED_SHARE", 1)
    crossed = 0
    for seed in range(8 * effort):
        rng = random.Random(seed)
        crossed += len(assert_drawn_as_wired(*random_wiring(rng, kind, rng.randint(0, 12))))
    assert crossed > 20


@pytest.mark.parametrize("most_points", [-1, 10**6])
def test_parallel_copies_reach_their_ends_side_by_side(most_points, monkeypatch):
    monkeypatch.setattr(table, "_MOST_CROSSED_POINTS", most_points)
    for seed in range(40):
        rng = random.Random(seed)
        instance, _, _, wiring = random_wiring(rng, "plain", 6)
        around = nx.Graph(list(instance.edges))
        # A rotation of two neighbours says nothing else, so the problem does not have it.
        rotation = {v: rng.sample(list(around[v]), 2) for v in around if len(around[v]) > 1}
        doubled = Instance(vertices=instance.vertices, edges=instance.edges * 2, rotation=rotation)
        drawing = build(doubled, *normalise(doubled), wiring)
        check_drawing(doubled, drawing, crossings=True)


def repair_from(instance, problem, edge_of, wiring):
    found = Repair(instance, "crossings")
    found.status, found.drawing = "yes", build(instance, problem, edge_of, wiring)
    ends = [edge[:2] for edge in found.drawing.edges]
    found.changes = [(ends[e], ends[f]) for e, f in check_drawing(instance, found.drawing, True)]
    return found


def two_rows(count, edges, name=str):
    """Sources 0 .. count - 1 under as many sinks. The edges cross as straight ones would."""
    row = sorted(edges)
    names = [f"{name(v)}.{side}" for side in "st" for v in range(count)]
    instance = Instance(vertices=names, edges=[(names[u], names[count + v]) for u, v in row])
    leaving = [[e for e, (u, _) in enumerate(row) if u == v] for v in range(2 * count)]
    events = [(~v, leaving[v - 1][-1] if v else BORDER) for v in range(count)]
    order = list(range(len(row)))
    for _ in order:
        for i in range(len(order) - 1):
            if row[order[i]][1] > row[order[i + 1]][1]:
                events.append((order[i], order[i + 1]))
                order[i : i + 2] = order[i + 1], order[i]
    events += ((~(count + v), BORDER) for v in range(count))
    return instance, *normalise(instance), Wiring(events, leaving)


def complete(count):
    return [(u, v) for u in range(count) for v in range(count)]


def test_crossings_take_no_level_and_no_bend():
    found = repair_from(*two_rows(4, complete(4)))
    assert found.cost == 36
    assert len({y for _, y in found.drawing.positions.values()}) == 2
    assert not any(edge.bends for edge in found.drawing.edges)
    verify(found.original, found.to_dict())


def test_edges_go_straight_through_their_crossings():
    near = Counter()
    for seed in range(30):
        drawing = repair_from(*random_wiring(random.Random(seed), "plain", 8)).drawing
        at = drawing.positions
        lines = [
            [(x * UNIT, y * ROW) for x, y in (at[u], *bends, at[v])]
            for u, v, bends, _ in drawing.edges
        ]
        for e, first in enumerate(lines):
            for second in lines[:e]:
                for point in crossing_points(first, second):
                    bends = first[1:-1] + second[1:-1]
                    near[any(dist(point, bend) < 8 for bend in bends)] += 1
    assert near[False] > 100
    assert near[True] < near[False] / 100


@pytest.mark.parametrize("most_points", [-1, 10**6])
def test_long_names_stay_in_their_boxes(most_points, monkeypatch):
    monkeypatch.setattr(table, "_MOST_CROSSED_POINTS", most_points)
    long = two_rows(3, complete(3), "a_name_of_some_thirty_letters_{}".format)
    assert repair_from(*long)._figure("bottom").labels_inside
    for seed in range(10):
        found = repair_from(*random_wiring(random.Random(seed), "plain", 12))
        assert found._figure("bottom").labels_inside, seed


def test_only_a_few_edges_are_ever_red():
    def red(edges, count):
        figure = repair_from(*two_rows(count, edges))._figure("bottom")
        return sum(route.line.colour == ALERT for route in figure.routes)

    assert red(complete(2), 2) == 2
    assert red(complete(4), 4) == 0
    ladder = [(v, v) for v in range(30)] + list(pairwise(range(30)))
    assert red([*ladder, (1, 0), (9, 8), (17, 16), (25, 24)], 30) == 8
