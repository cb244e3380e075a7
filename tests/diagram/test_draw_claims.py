"""What ``draw`` says of its picture: the count, "proven fewest", and that no clock decides it."""

import json
import warnings
from dataclasses import replace
from itertools import combinations, count, product
from random import Random

import pytest
from brute_force import fewest_crossing_pairs
from layouts import plain, random_graph
from recount import random_dot, recount

import uplanar
from uplanar.cli import main
from uplanar.diagram import drawing
from uplanar.diagram.layout import LayoutEdge, lay_out, pipeline
from uplanar.diagram.layout.order import free_ranks
from uplanar.diagram.layout.order.planarity import decided
from uplanar.diagram.layout.route.counting import crossings_of
from uplanar.diagram.layout.tuning import layering as tuning
from uplanar.model.problem import normalise
from uplanar.runtime import limits
from uplanar.runtime.settings import Settings

pytestmark = pytest.mark.filterwarnings("ignore:.*not honoured")
K33 = "{a b c} -> {x y z}"


@pytest.fixture
def drawn(tmp_path):
    def draw(text):
        (tmp_path / "g.dot").write_text(text)
        return uplanar.draw(tmp_path / "g.dot")

    return draw


@pytest.fixture
def little_search(monkeypatch):
    """Poor pictures leave more room for a false bound."""
    monkeypatch.setattr(tuning, "WORK_PER_PAIR", 1)
    monkeypatch.setattr(free_ranks, "planar_wiring", lambda *_: None)


def multigraph(rng):
    """Five nodes with parallel, opposite, undirected and looping edges, and partial lists."""
    pairs = rng.sample(list(combinations(range(5), 2)), rng.randint(6, 8))
    graph = plain(pairs, count=5)
    for u, v in rng.sample(pairs, rng.randint(0, 3)):
        graph.edges.append(LayoutEdge(*rng.choice([(u, v), (v, u), (u, u)])))
    for edge in graph.edges:
        edge.directed, edge.visible = rng.random() < 0.85, rng.random() < 0.95
    for v, end in product(range(5), ("tail", "head")):
        own = [e for e in range(len(pairs)) if getattr(graph.edges[e], end) == v]
        own = [e for e in own if graph.edges[e].directed and graph.edges[e].visible]
        if len(own) > 1 and rng.random() < 0.6:
            graph.orders.append((v, rng.sample(own, rng.randint(2, len(own)))))
    return graph


def as_turned(graph, turned):
    edges, undirected, lists = [], [], ({}, {})
    for e, edge in enumerate(graph.edges):
        if edge.visible and edge.tail != edge.head:
            ends = (edge.head, edge.tail) if e in turned else (edge.tail, edge.head)
            (edges if edge.directed else undirected).append(ends)
    for v, listed in graph.orders:
        if own := [graph.edges[e] for e in listed if e not in turned]:
            lists[own[0].head == v][v] = [edge.tail + edge.head - v for edge in own]
    return uplanar.Instance(
        vertices=range(5),
        edges=edges,
        undirected_edges=undirected,
        outgoing=lists[0],
        incoming=lists[1],
    )


def test_no_drawing_has_fewer_crossings_than_the_bound(effort, little_search):
    outcomes = set()
    for seed in range(40 * effort):
        graph = multigraph(Random(seed))
        graph.rankdir, graph.prefer = "BT", ("clarity", "crossings")[seed % 2]
        layout = lay_out(graph, seed=seed)
        assert layout.bound <= layout.crossings, seed
        outcomes.add((layout.fewest, layout.bound > 0))
        if layout.bound:
            least = fewest_crossing_pairs(as_turned(graph, layout.turned))
            assert least is None or layout.bound <= least, seed
    assert outcomes >= {(True, True), (False, False)}


def test_no_picture_beats_the_bound_of_another_with_the_same_edges_turned(effort, little_search):
    proven = 0
    for seed in range(12 * effort):
        rng = Random(seed)
        features = rng.sample(["steering", "clusters", "ranks", "ports", "cycles"], 2)
        graph = random_graph(rng, features, most=9)
        graph.edges += [LayoutEdge(*p) for p in product(range(3), range(3, len(graph.nodes)))][::2]
        layouts = [lay_out(replace(graph, prefer="crossings"), seed=other) for other in range(2)]
        layouts.append(lay_out(graph))
        for one, other in product(layouts, repeat=2):
            assert one.turned != other.turned or one.bound <= other.crossings, seed
        proven += layouts[0].bound > 0
    assert proven


def test_a_partial_list_leaves_the_other_edges_free():
    graph = plain([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3)], prefer="crossings")
    graph.orders = [(0, [0, 2]), (1, [3, 4]), (2, [3, 1]), (3, [4, 2])]
    for seed in range(4):
        layout = lay_out(graph, seed=seed)
        assert (layout.crossings, layout.unhonoured) == (0, [])


def test_a_crossing_that_the_given_lists_force_is_proven():
    graph = plain([(0, 1), (0, 2), (1, 3), (2, 3)], orders=[(0, [0, 1]), (3, [3, 2])])
    layout = lay_out(graph)
    assert (layout.crossings, layout.bound) == (1, 1)


def test_a_bound_above_the_count_is_an_internal_error(drawn, monkeypatch):
    monkeypatch.setattr(pipeline, "lower_bound", lambda *_: 10)
    with pytest.raises(uplanar.InternalError, match="lower bound 10"):
        drawn(f"digraph {{ {K33} }}")


def test_the_count_is_that_of_the_delivered_curves(drawn, effort, little_search):
    total = 0
    for seed in range(12 * effort):
        diagram = drawn(random_dot(Random(seed)))
        document = diagram.to_dict()
        assert diagram.crossings == document["crossings"] == recount(document).total(), seed
        assert f" {diagram.crossings} crossing" in repr(diagram)
        total += diagram.crossings
    assert total > 20


@pytest.mark.parametrize(
    "text", ["compound=true; subgraph cluster0 {x y z} edge [lhead=cluster0]", "splines=none"]
)
def test_crossings_that_are_cut_away_do_not_count(drawn, text):
    diagram = drawn(f"digraph {{ {text} {K33} }}")
    assert diagram.crossings == recount(diagram.to_dict()).total()
    assert diagram.proven_fewest == (diagram.crossings == 0)


@pytest.mark.parametrize("rankdir", ["TB", "LR"])
@pytest.mark.parametrize(
    "end", ["{p q r} -> {u v} [lhead=clusterA]", "{u v} -> {p q r} [ltail=clusterA]"]
)
def test_edges_that_end_on_one_box_do_not_cross(drawn, rankdir, end):
    diagram = drawn(
        f"digraph {{ rankdir={rankdir} compound=true subgraph clusterA {{u v}} {end} }}"
    )
    assert diagram.crossings == recount(diagram.to_dict()).total() == 0


def test_lines_that_touch_or_run_together_cross_only_if_they_change_sides():
    def counted(*lines):
        return crossings_of(lines, [((99, 99, 99, 99),) * 2] * 2)

    level = [(0, 0), (30, 0)]
    assert counted(level, [(10, 5), (10, 0), (20, 0), (20, 5)]) == 0
    assert counted(level, [(10, 5), (10, 0), (20, 0), (20, -5)]) == 1
    assert counted(level, [(10, 5), (15, 0), (20, 5)]) == 0
    assert counted(level, [(10, 5), (15, -1), (20, 5)]) == 2
    assert counted(level, [(0, 0.01), (10, -0.01), (20, 0.01), (30, -0.01)]) == 0


def test_missing_kernels_are_told_once_where_they_may_matter(drawn, monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(drawing, "running_compiled", lambda: False)
    monkeypatch.setattr(drawing, "_told_of_kernels", False)
    monkeypatch.setattr(tuning, "WORTH_PROVING", 0)
    told = []
    for text in ("a -> b", K33, K33):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            drawn(f"digraph {{ {text} }}")
        told.append(sum("not compiled" in str(each.message) for each in caught))
    assert told == [0, 1, 0]
    monkeypatch.setattr(drawing, "_told_of_kernels", False)
    assert main(["draw", str(tmp_path / "g.dot"), "--json"]) == 0
    out, err = capsys.readouterr()
    assert err.count("not compiled") == 1
    assert f"{json.loads(out)['crossings']} crossings (not proven fewest)" in err


def test_without_a_time_limit_a_racing_clock_changes_nothing(monkeypatch):
    monkeypatch.setattr(tuning, "WORK_PER_EDGE", 1)
    monkeypatch.setattr(free_ranks, "few_crossings", lambda *_, **__: None)
    edges = list(product(range(2), range(2, 8)))
    graph = plain(edges, orders=[(0, [0, 1])], prefer="crossings")
    rotated = uplanar.Instance(edges=edges, rotation={0: [2, 4, 3, 5, 6, 7]})
    expected = lay_out(graph), uplanar.draw(rotated, prefer="crossings").to_dict()
    monkeypatch.setattr(limits, "monotonic", count(1e9, 1e3).__next__)
    assert (
        lay_out(graph, threads=2),
        uplanar.draw(rotated, prefer="crossings").to_dict(),
    ) == expected
    assert (expected[0].crossings, expected[1]["unhonoured"]) == (0, [])


@pytest.mark.parametrize("limit", ["EXACT_CONFLICTS", "EXACT_STEPS"])
def test_the_exact_methods_give_up_after_a_count_of_work(monkeypatch, limit):
    edges = [*product(range(2), range(2, 5))]
    problem, _ = normalise(uplanar.Instance(edges=edges, outgoing={0: [2, 3, 4], 1: [3, 2, 4]}))
    assert decided(replace(problem), Settings())
    monkeypatch.setattr(tuning, limit, 0)
    monkeypatch.setattr(tuning, "EXACT_STEPS_PER_EDGE", 0)
    assert decided(replace(problem), Settings()) is None
