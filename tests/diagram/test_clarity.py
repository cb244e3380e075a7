"""What a clear picture says by its rows and their order."""

from dataclasses import replace
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest
from layouts import crossing_pairs, depth, faults, plain, random_graph, sampled

import uplanar
from uplanar.diagram.layout import Cluster, LayoutEdge, lay_out
from uplanar.diagram.layout.cycles.acyclic import break_cycles, ways_to_break_cycles
from uplanar.diagram.layout.parts import split
from uplanar.diagram.layout.tuning import layering as tuning


@pytest.fixture
def drawn(tmp_path):
    def draw(text, name="g.dot", **options):
        (tmp_path / name).write_text(text)
        return uplanar.draw(tmp_path / name, **options)

    return draw


def rows(diagram):
    """From the top, each from the left."""
    at = diagram.positions
    heights = sorted({y for _, y in at.values()}, reverse=True)
    return [" ".join(sorted((v for v in at if at[v][1] == y), key=at.get)) for y in heights]


def turned(diagram):
    return {route[:2] for route in diagram.routes if route.turned}


def test_a_node_comes_after_each_that_every_way_to_it_passes(effort):
    for seed in range(40 * effort):
        rng = Random(seed)
        pairs = [(rng.randrange(v), v) for v in range(1, 9)]
        pairs += (tuple(rng.sample(range(9), 2)) for _ in range(7))
        rng.shuffle(pairs)
        dominator = nx.immediate_dominators(nx.DiGraph(pairs), 0)
        for acyclic in ways_to_break_cycles(*split(plain(pairs))):
            forward = nx.DiGraph((each.tail, each.head) for each in acyclic.bundles)
            assert nx.is_directed_acyclic_graph(forward), seed
            assert all(nx.has_path(forward, d, v) for v, d in dominator.items()), seed


def test_only_an_edge_on_a_cycle_of_directed_edges_is_turned(effort):
    for seed in range(60 * effort):
        for part in split(random_graph(Random(seed), ("cycles", "steering", "clusters"))):
            arcs = [(e.tail, e.head) for e in part.edges if e.directed and e.constraint]
            graph = nx.DiGraph(arcs)
            for bundle in break_cycles(part).bundles:
                if (bundle.head, bundle.tail) in arcs:
                    assert nx.has_path(graph, bundle.tail, bundle.head), seed


def test_the_first_state_stays_on_top_although_more_edges_are_turned(drawn):
    diagram = drawn("digraph { idle -> load -> run -> save; {run save} -> idle; save -> load }")
    assert rows(diagram) == ["idle", "load", "run", "save"]


def test_of_two_ways_into_a_loop_the_heavy_one_runs_forward(drawn):
    text = "digraph { s -> a; s -> b [weight=%d]; a -> b; b -> a }"
    assert (turned(drawn(text % 1)), turned(drawn(text % 5))) == ({("b", "a")}, {("a", "b")})


def test_the_start_of_a_composite_state_stays_above_its_first_state(drawn):
    chart = "stateDiagram-v2\n[*] --> Idle\nstate Busy {\n[*] --> Work\n}\n"
    diagram = drawn(chart + "Idle --> Work\nWork --> Wait\nWait --> Busy\n", "g.mmd")
    assert len(turned(diagram)) == 1
    assert all(target != "Work" for _, target in turned(diagram))


@pytest.mark.parametrize("text", ["digraph { {p q} -> {a b c} }", "graph { {p q} -- {a b c} }"])
def test_siblings_share_a_row_unless_crossings_come_first(drawn, text):
    assert rows(drawn(text)) == ["p q", "a b c"]
    assert drawn(text, prefer="crossings").crossings == 0


def test_the_grades_of_a_lattice_are_its_rows():
    graph = plain([(v, v | bit) for v in range(16) for bit in (1, 2, 4, 8) if not v & bit])
    layout = lay_out(graph)
    assert len({(v.bit_count(), depth(graph, layout, v)) for v in range(16)}) == 5


def test_the_shortest_ranks_are_left_for_a_clear_gain_but_twins_stay_level(monkeypatch):
    rng = Random(1)
    pairs = sorted({tuple(sorted(rng.sample(range(18), 2))) for _ in range(40)})
    graph = plain([*pairs, *product((3, 9), (18, 19))])
    layout = lay_out(graph)
    monkeypatch.setattr(tuning, "CLEAR_GAIN", 1000)
    assert layout.crossings + 3 <= lay_out(graph).crossings
    assert depth(graph, layout, 18) == depth(graph, layout, 19)


def test_numbered_boxes_are_in_order_even_at_the_price_of_a_crossing(drawn):
    boxes = "".join(f'subgraph cluster_{i} {{ label="Zone {i}"; z{i} }}' for i in (2, 10, 1))
    assert rows(drawn(f"digraph {{ {boxes} s -> {{z1 z10}}; t -> z2 }}"))[1] == "z1 z2 z10"


def test_boxes_that_are_written_alike_are_laid_out_alike(drawn):
    boxes = "".join(f"subgraph cluster_{c} {{ {c}0 -> {{{c}1 {c}2}} }}" for c in "ab")
    row = rows(drawn(f"digraph {{ {boxes} {{a1 b1}} -> log; {{a2 b2}} -> db }}"))[1]
    assert row in ("a1 a2 b1 b2", "a2 a1 b2 b1")


def test_invisible_edges_hold_the_order_of_a_row(drawn):
    guides = "edge [style=invis]; {rank=same; k -> l -> m} k -> c; l -> a; m -> b"
    diagram = drawn(f"digraph {{ a b c; {guides}; edge [style=solid]; {{b c}} -> x }}")
    assert rows(diagram)[1] == "c a b"


def test_a_level_edge_runs_backward_only_without_arrowheads(drawn):
    text = "digraph { edge [dir=%s]; {rank=same; hub -> one; hub -> two} }"
    assert rows(drawn(text % "none")) == ["one hub two"]
    assert rows(drawn(text % "forward"))[0].startswith("hub")


@pytest.mark.parametrize("heavy", [(0, 3), (1, 2)])
def test_light_edges_cross_rather_than_heavy_ones(heavy):
    graph = plain(list(product((0, 1), (2, 3))))
    for e in heavy:
        graph.edges[e].weight = 20
    (pair,) = crossing_pairs(graph, lay_out(graph))
    assert not set(pair) & set(heavy)


def test_an_edge_between_two_members_stays_in_their_box(effort):
    for seed in range(8 * effort):
        rng = Random(seed)
        pairs = {tuple(sorted(rng.sample(range(9), 2))) for _ in range(15)}
        graph = plain(sorted(pairs), count=9, clusters=[Cluster()])
        members = rng.sample(range(9), 6)
        for v in members:
            graph.nodes[v].cluster = 0
        layout = lay_out(graph)
        left, _, right, _ = layout.cluster_boxes[0]
        for edge, route in zip(graph.edges, layout.routes):
            if edge.tail in members and edge.head in members:
                assert all(left - 1 <= x <= right + 1 for x, _ in sampled(route)), seed


def test_a_tree_needs_no_search_beyond_the_first_descent(monkeypatch):
    monkeypatch.setattr(tuning, "HOT", None)
    monkeypatch.setattr(tuning, "WARM", None)
    assert lay_out(plain([((v - 1) // 3, v) for v in range(1, 30)])).crossings == 0


@pytest.mark.parametrize("prefer", ["clarity", "crossings"])
def test_sweeps_alone_give_sound_pictures_and_report_broken_orders(prefer, effort, monkeypatch):
    for name, value in (("SWEPT_EDGES", 0), ("QUICK_PRICING", 0), ("LEAST_PRICINGS", 1e12)):
        monkeypatch.setattr(tuning, name, value)
    for seed in range(10 * effort):
        graph = replace(random_graph(Random(seed), ("clusters", "cycles")), prefer=prefer)
        assert faults(graph, lay_out(graph)) == [], seed
    graph = plain([(0, 2), (0, 3), (1, 2), (1, 3)], orders=[(0, [0, 1]), (1, [3, 2])])
    assert lay_out(replace(graph, prefer=prefer)).unhonoured == ["a left-to-right order"]


def test_an_order_that_was_asked_for_counts_above_the_rows_of_peers():
    graph = plain([], count=4, orders=[(0, [0, 1]), (1, [3, 2])])
    graph.edges += (LayoutEdge(*pair) for pair in product((0, 1), (2, 3)))
    layout = lay_out(graph)
    assert (layout.unhonoured, faults(graph, layout)) == ([], [])
    assert any(
        depth(graph, layout, u) != depth(graph, layout, v) for u, v in combinations((2, 3), 2)
    )


def test_an_edge_is_turned_to_keep_a_box_low_but_a_lane_stays_long(drawn):
    text = "digraph { subgraph cluster { %s } ask -> a -> b -> c -> d -> told -> e -> end }"
    low, lane = drawn(text % "ask told"), drawn(text % "ask told end")
    assert (turned(low), rows(low)[0]) == ({("d", "told")}, "ask told")
    assert not turned(lane)


def test_tightening_boxes_leaves_sound_pictures(effort, monkeypatch):
    monkeypatch.setattr(tuning, "HOLLOW_RANKS", 0)
    for seed in range(15 * effort):
        graph = random_graph(Random(seed), ("clusters", "ranks", "steering", "cycles"), most=10)
        assert faults(graph, lay_out(graph)) == [], seed


def test_a_few_edges_against_a_tangled_flow_do_not_turn_many():
    rng = Random(0)
    pairs = sorted({tuple(sorted(rng.sample(range(40), 2))) for _ in range(200)})
    rng.shuffle(pairs)
    ways = ways_to_break_cycles(*split(plain([(39, 1), (38, 2), (37, 3), *pairs])))
    assert ways[0].turned > 12 and min(each.turned for each in ways) <= 3


def test_a_long_edge_goes_round_siblings_rather_than_between_them():
    graph = plain([(0, v) for v in range(1, 7)] + [(6, 7), (0, 7)])
    layout = lay_out(graph)
    x, y = layout.positions[6]
    assert min(sampled(layout.routes[-1]), key=lambda point: abs(point[1] - y))[0] > x


def test_a_source_that_is_written_late_starts_the_flow_only_if_it_is_a_mark(drawn):
    text = "digraph { top -> mid -> low -> top; side [shape=%s]; side -> low }"
    assert turned(drawn(text % "box")) == {("low", "top")}
    assert turned(drawn(text % "point")) == {("mid", "low")}
