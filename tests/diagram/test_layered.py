"""The layout as a whole: what it promises for every graph, and how it obeys each wish."""

from collections import Counter
from itertools import combinations, pairwise, product
from random import Random

import pytest
from layouts import box_at, crossing_pairs, depth, faults, overlap, plain, random_graph

from uplanar import Instance, solve
from uplanar.diagram.layout import (
    Cluster,
    LayoutEdge,
    LayoutGraph,
    LayoutNode,
    Port,
    lay_out,
)
from uplanar.diagram.layout.order import free_ranks
from uplanar.diagram.layout.tuning import layering as tuning

K33 = list(product(range(3), range(3, 6)))


def xs(layout, nodes):
    return [layout.positions[v][0] for v in nodes]


@pytest.mark.parametrize(
    "features",
    [
        "cycles labels",
        "clusters",
        "ranks cycles",
        "ports cycles",
        "steering clusters ranks labels ports cycles",
    ],
)
def test_random_graphs_get_sound_pictures(features, effort):
    for seed in range(12 * effort):
        graph = random_graph(Random(seed), features.split(), most=11)
        graph.splines = ("spline", "spline", "spline", "polyline")[seed % 4]
        layout = lay_out(graph)
        assert (seed, faults(graph, layout), layout.unhonoured) == (seed, [], [])
        # Two curves that graze may or may not cross twice, by how they are sampled.
        pairs = Counter(crossing_pairs(graph, layout))
        assert sum(count % 2 for count in pairs.values()) <= layout.crossings <= pairs.total(), seed


def test_a_picture_has_no_crossing_exactly_if_the_graph_is_upward_planar(effort):
    answers = set()
    for seed in range(15 * effort):
        rng = Random(seed)
        pairs = sorted({tuple(sorted(rng.sample(range(8), 2))) for _ in range(17)})
        layout = lay_out(plain(pairs, prefer="crossings"))
        answers.add(status := solve(Instance(edges=pairs)).status)
        assert (layout.crossings == 0) == (status == "yes"), seed
        assert layout.fewest or layout.crossings > 1
    assert answers == {"yes", "no"}


def test_the_exact_methods_find_what_the_search_misses(monkeypatch):
    monkeypatch.setattr(tuning, "WORK_PER_EDGE", 1)
    monkeypatch.setattr(free_ranks, "few_crossings", lambda *_, **__: None)
    graph = plain(list(product(range(2), range(2, 8))), prefer="crossings")
    layout = lay_out(graph)
    assert (layout.crossings, layout.fewest, faults(graph, layout)) == (0, True, [])
    monkeypatch.setattr(free_ranks, "planar_wiring", lambda *_: None)
    assert lay_out(graph).crossings > 0


def test_one_crossing_is_proven_fewest_and_unseen_edges_cross_for_free():
    graph = plain(K33, prefer="crossings")
    assert (lay_out(graph).crossings, lay_out(graph).fewest) == (1, True)
    graph.edges[0].visible = False
    assert lay_out(graph).crossings == 0


def test_the_same_seed_gives_the_same_layout():
    graph = random_graph(Random(5), ("clusters", "cycles", "labels"), most=20)
    assert lay_out(graph) == lay_out(graph)


@pytest.mark.parametrize("limit", [0.0, 0.1])
def test_any_time_limit_gives_a_picture(limit):
    graph = plain([(u, v) for u in range(5) for v in range(5, 10)])
    assert faults(graph, lay_out(graph, time_limit=limit)) == []


def test_nothing_gives_an_empty_layout():
    assert lay_out(LayoutGraph([], [], [Cluster()])).cluster_boxes == [None]


def test_a_tree_keeps_its_written_order_with_parents_in_the_middle():
    layout = lay_out(plain([((v - 1) // 2, v) for v in range(1, 15)]))
    assert xs(layout, range(7, 15)) == sorted(xs(layout, range(7, 15)))
    for v in range(7):
        parent, left, right = xs(layout, (v, 2 * v + 1, 2 * v + 2))
        assert parent == pytest.approx((left + right) / 2, abs=0.5)


@pytest.mark.parametrize("rankdir", ["TB", "BT", "LR", "RL"])
def test_ordered_edges_read_from_left_to_right_or_downward(rankdir):
    graph = plain([(0, v) for v in range(1, 5)] + [(2, 5), (3, 5)], rankdir=rankdir)
    graph.orders = [(0, [2, 0, 3, 1])]
    layout = lay_out(graph)
    firsts = [layout.routes[e].points[3] for e in (2, 0, 3, 1)]
    across = [-y if rankdir in ("LR", "RL") else x for x, y in firsts]
    assert (across, layout.unhonoured) == (sorted(across), [])


def test_orders_that_contradict_each_other_are_reported():
    graph = LayoutGraph(
        [LayoutNode(9, 9, level=0), LayoutNode(9, 9, level=0)], [], node_orders=[[0, 1], [1, 0]]
    )
    assert lay_out(graph).unhonoured == ["a left-to-right order"]


def test_ranks_that_contradict_each_other_are_reported():
    graph = LayoutGraph(
        [LayoutNode(9, 9, level=0), LayoutNode(9, 9, level=1)], [], ranks=[("min", [1])]
    )
    assert lay_out(graph).unhonoured == ["rank constraints that contradict each other"]


def test_a_first_rank_within_a_cluster_is_first_only_there():
    graph = plain(
        [(0, 1), (1, 2)], count=4, clusters=[Cluster()], cluster_ranks=[(0, "source", [2])]
    )
    graph.nodes[2].cluster = graph.nodes[3].cluster = 0
    layout = lay_out(graph)
    assert all(a < b for a, b in pairwise(depth(graph, layout, v) for v in range(4)))


def test_unseen_flat_edges_order_their_ends():
    graph = plain([(0, 1), (0, 2), (0, 3)], ranks=[("same", [1, 2, 3])])
    graph.edges += LayoutEdge(3, 1, visible=False), LayoutEdge(1, 2, visible=False)
    assert all(a < b for a, b in pairwise(xs(lay_out(graph), (3, 1, 2))))


def test_minlen_weight_constraint_and_separations_steer_the_picture():
    graph = plain([(0, 1), (0, 2), (0, 3), (2, 4), (2, 3)], nodesep=40, ranksep=50)
    graph.edges[0].minlen, graph.edges[2].weight, graph.edges[4].constraint = 3, 50, False
    layout = lay_out(graph)
    assert [depth(graph, layout, v) - depth(graph, layout, 0) for v in range(5)] == [
        0,
        258,
        86,
        86,
        172,
    ]
    assert layout.positions[0][0] == layout.positions[3][0]
    assert abs(layout.positions[2][0] - layout.positions[3][0]) >= 54 + 40


def test_edges_leave_their_ports_in_the_direction_asked_for():
    for way in ((0, 1), (1, 0), (0, -1), (-1, 0)):
        graph = plain([(0, 1)])
        graph.edges[0].tail_port = Port((27 * way[0], 18 * way[1]), way)
        (x0, y0), (x1, y1) = lay_out(graph).routes[0].points[:2]
        assert ((x1 > x0) - (x1 < x0), (y1 > y0) - (y1 < y0)) == way


def test_parallel_edges_and_loops_keep_apart():
    graph = plain([(0, 1), (1, 0), (0, 1), (0, 0), (0, 0)])
    layout = lay_out(graph)
    middles = sorted(route.points[len(route.points) // 2][0] for route in layout.routes)
    assert min(b - a for a, b in pairwise(middles)) > 6
    assert (layout.turned, layout.crossings) == ([1], 0)


def test_orthogonal_edges_have_only_upright_and_level_stretches(effort):
    for seed in range(10 * effort):
        graph = random_graph(Random(seed), ("clusters", "labels", "ranks"), most=10)
        graph.splines = "ortho"
        layout = lay_out(graph)
        assert faults(graph, layout) == []
        for edge, route in zip(graph.edges, layout.routes):
            if depth(graph, layout, edge.tail) != depth(graph, layout, edge.head):
                steps = pairwise(route.points)
                assert all(min(abs(p[0] - q[0]), abs(p[1] - q[1])) < 1e-6 for p, q in steps)


def test_pins_are_met_up_to_one_factor_that_is_reported(effort):
    factors = set()
    for seed in range(20 * effort):
        graph = random_graph(Random(seed), ("pins", "cycles"), most=10)
        layout = lay_out(graph)
        pins = [(node.pin, at) for node, at in zip(graph.nodes, layout.positions) if node.pin]
        factor = next((sum(at) / sum(pin) for pin, at in pins if sum(pin)), 1.0)
        assert all(at == pytest.approx((factor * pin[0], factor * pin[1])) for pin, at in pins)
        assert (seed, faults(graph, layout)) == (seed, [])
        assert len(layout.unhonoured) == (factor > 1 + 1e-9)
        factors.add(factor > 1 + 1e-9)
    assert factors == {False, True}


def test_an_edge_between_pins_bends_to_avoid_a_crossing():
    pins = [(0, 600), (0, 0), (-200, 300), (200, 300)]
    layout = lay_out(
        LayoutGraph(
            [LayoutNode(54, 36, pin=pin) for pin in pins], [LayoutEdge(0, 1), LayoutEdge(2, 3)]
        )
    )
    assert (layout.positions, layout.crossings, layout.turned) == (pins, 0, [])


def test_of_two_pins_on_one_point_one_gives_way():
    graph = LayoutGraph([LayoutNode(54, 36, pin=(5.0, 5.0)) for _ in range(2)], [LayoutEdge(0, 1)])
    layout = lay_out(graph)
    assert (faults(graph, layout), layout.unhonoured) == ([], ["pins that all but coincide"])


def test_many_components_are_packed_into_a_page():
    graph = plain([(0, 1), (0, 2)], count=120)
    layout = lay_out(graph)
    assert faults(graph, layout) == []
    assert max(layout.box[2:]) < 3.5 * min(layout.box[2:])


def test_straight_lines_bend_only_to_clear_nodes_and_say_so(effort):
    warned = set()
    for seed in range(12 * effort):
        graph = random_graph(Random(seed), ("clusters", "labels"), most=9)
        graph.edges = [*{(edge.tail, edge.head): edge for edge in graph.edges}.values()]
        graph.splines = "line"
        layout = lay_out(graph)
        assert (seed, faults(graph, layout)) == (seed, [])
        assert any(len(route.points) > 4 for route in layout.routes) == bool(layout.unhonoured)
        warned.add(bool(layout.unhonoured))
    assert warned == {False, True}


def test_layers_joined_by_straight_lines_stay_layers():
    graph = plain([*product(range(3), range(3, 7)), *product(range(3, 7), (7, 8))], splines="line")
    layout = lay_out(graph)
    assert len({depth(graph, layout, v) for v in range(9)}) == 3


def test_the_exact_methods_also_serve_a_graph_in_a_cluster(monkeypatch):
    monkeypatch.setattr(tuning, "WORK_PER_EDGE", 1)
    monkeypatch.setattr(free_ranks, "few_crossings", lambda *_, **__: None)
    graph = plain(
        list(product(range(2), range(2, 8))), clusters=[Cluster(), Cluster(0)], prefer="crossings"
    )
    for v, node in enumerate(graph.nodes):
        node.cluster = int(v == 4)
    layout = lay_out(graph)
    assert (layout.crossings, faults(graph, layout)) == (0, [])


def test_other_edges_are_turned_if_that_saves_crossings(monkeypatch):
    jumps = [3, 4, 4, 0, 1, 2]
    graph = plain([*pairwise(range(len(jumps))), *enumerate(jumps)], prefer="crossings")
    layout = lay_out(graph)
    monkeypatch.setattr(tuning, "RIVAL_EDGES", 0)
    first = lay_out(graph)
    assert (layout.crossings, len(layout.turned)) == (0, len(first.turned))
    assert first.crossings > 0


def test_a_port_may_lie_outside_its_node():
    graph = plain([(0, 1), (1, 2)])
    graph.edges[0].head_port = Port((0.0, 150.0), None, (54.0, 20.0))
    graph.edges[1].head_port = Port((0.0, -150.0), (0, -1))
    assert faults(graph, lay_out(graph)) == []


def test_loops_at_ports_leave_room_for_each_others_labels():
    east, west = Port((27.0, 0.0), (1, 0)), Port((-27.0, 0.0), (-1, 0))
    pairs = [(None, None), (east, east), (east, west), (east, west), (west, west), (west, west)]
    graph = LayoutGraph([LayoutNode(54, 36)], [LayoutEdge(0, 0, (60, 15), *pair) for pair in pairs])
    layout = lay_out(graph)
    labels = [box_at(route.label, (60, 15)) for route in layout.routes]
    assert faults(graph, layout) == []
    assert not any(overlap(a, b) for a, b in combinations(labels, 2))


def test_a_loop_between_fields_takes_the_side_without_other_edges():
    left, middle, right = (Port((x, 0.0), None, (18.0, 36.0)) for x in (-18.0, 0.0, 18.0))
    for other in (LayoutEdge(0, 1, tail_port=middle), LayoutEdge(1, 0, head_port=middle)):
        graph = LayoutGraph(
            [LayoutNode(54, 36), LayoutNode(54, 36)], [LayoutEdge(0, 0, None, left, right), other]
        )
        assert lay_out(graph).crossings == 0


def test_an_edge_goes_round_a_long_row_of_pins():
    nodes = [LayoutNode(54, 36, pin=(0.0, 50.0 * v)) for v in range(300)]
    graph = LayoutGraph(nodes, [LayoutEdge(0, 299)])
    assert faults(graph, lay_out(graph)) == []
