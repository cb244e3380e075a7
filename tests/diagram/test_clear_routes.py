"""That edges can be followed, that stems are straight, and that boxes and titles have room."""

from itertools import combinations, pairwise, product
from math import dist
from random import Random

import numpy as np
import pytest
from layouts import box_at, faults, plain, random_graph, sampled, within
from recount import polyline, random_dot, recount

import uplanar
from uplanar import Instance
from uplanar.diagram.layout import Cluster, LayoutEdge, LayoutGraph, LayoutNode, lay_out

DIRECTIONS = ["TB", "BT", "LR", "RL"]


@pytest.fixture
def drawn(tmp_path):
    def draw(text, suffix="dot"):
        (path := tmp_path / f"g.{suffix}").write_text(text)
        return uplanar.draw(path)

    return draw


def bends(route):
    steps = [(p, q) for p, q in pairwise(route.points) if dist(p, q) > 1e-6]
    return sum(a != b for a, b in pairwise(abs(p[0] - q[0]) < 1e-6 for p, q in steps))


def is_struck(layout, graph, c):
    width, height = graph.clusters[c].label
    text = box_at(layout.cluster_labels[c], (width - 16, height - 8))
    return any(within(at * 2, text) for route in layout.routes for at in sampled(route, 200))


@pytest.mark.parametrize("rankdir", ["TB", "LR"])
def test_edges_to_one_node_keep_their_lines_and_arrowheads_apart(drawn, rankdir):
    text = "p -> q -> r -> s -> t -> log; {p q r s} -> log"
    document = drawn(f"digraph {{ rankdir={rankdir}; node [shape=box]; {text} }}").to_dict()
    edges = [edge for edge in document["edges"] if edge["target"] == "log"]
    assert len(edges) == 5
    for a, b in combinations(edges, 2):
        assert dist(a["target_tip"], b["target_tip"]) > 5
        first, second = polyline(a), polyline(b)
        gaps = np.linalg.norm(first[:, None] - second, axis=2).min(axis=1)
        assert gaps[np.linalg.norm(first - a["target_tip"], axis=1) > 60].min(initial=99) > 8


def test_a_chain_is_straight_beside_an_edge_that_skips_it():
    layout = lay_out(plain([*pairwise(range(5)), (0, 4)]))
    assert len({x for x, _ in layout.positions}) == 1


def test_a_stem_is_upright_though_its_end_has_a_neighbour_on_its_rank():
    graph = plain([(0, 3), (1, 3), (2, 3), (3, 4), (4, 5)], ranks=[("same", [4, 5])])
    graph.nodes[4].width = 131
    x = [x for x, _ in lay_out(graph).positions]
    assert x[1] == x[3] == x[4]


@pytest.mark.parametrize("count", [2, 3, 4, 6])
def test_a_fan_out_and_in_again_is_symmetric(count):
    middle = range(2, 2 + count)
    pairs = [*((0, v) for v in middle), *((v, 1) for v in middle), (1, 2 + count)]
    x = [x for x, _ in lay_out(plain(pairs)).positions]
    centre = (min(x) + max(x)) / 2
    assert [x[0], x[1], x[-1]] == pytest.approx([centre] * 3, abs=1)


def test_parents_of_a_lopsided_tree_are_centred():
    x = [x for x, _ in lay_out(plain([(0, 1), (0, 2), (1, 3), (1, 4), (3, 5), (3, 6)])).positions]
    for parent, left, right in ((0, 1, 2), (1, 3, 4), (3, 5, 6)):
        assert x[parent] == pytest.approx((x[left] + x[right]) / 2, abs=1)


def test_edges_to_far_nodes_do_not_stretch_a_box():
    graph = plain([(0, 2), (1, 3), (2, 4), (3, 4)], clusters=[Cluster()])
    graph.nodes[0].cluster = graph.nodes[1].cluster = 0
    graph.nodes[2].width = graph.nodes[3].width = 400
    left, _, right, _ = lay_out(graph).cluster_boxes[0]
    assert right - left == 2 * 54 + 18 + 2 * 8


@pytest.mark.parametrize(
    ("rankdir", "splines", "members"), list(product(["TB", "BT"], ["spline", "ortho"], [1, 2, 3]))
)
def test_no_edge_runs_through_a_title(rankdir, splines, members):
    graph = plain([(0, v + 1) for v in range(members)], rankdir=rankdir, splines=splines)
    graph.clusters = [Cluster(None, (130, 23), rankdir == "TB")]
    for node in graph.nodes[1:]:
        node.cluster = 0
    layout = lay_out(graph)
    assert (faults(graph, layout), is_struck(layout, graph, 0)) == ([], False)


def test_titles_turn_over_with_the_picture(drawn):
    text = "subgraph cluster_a { label=A; labelloc=b; a } subgraph cluster_b { label=B; b }"
    diagram = drawn(f"digraph {{ rankdir=BT; {text} }}")
    first, second = (cluster["box"] for cluster in diagram.to_dict()["clusters"])
    assert diagram.positions["a"][1] < (first[1] + first[3]) / 2
    assert diagram.positions["b"][1] > (second[1] + second[3]) / 2


@pytest.mark.parametrize("rankdir", DIRECTIONS)
def test_right_angles_are_spared_between_boxes_that_can_overlap(rankdir):
    graph = plain([(0, 1), (0, 2), (2, 3), (2, 4)], rankdir=rankdir, splines="ortho")
    for node in graph.nodes:
        node.width = node.height = 110
    assert [*map(bends, lay_out(graph).routes)] == [0] * 4


def test_a_far_child_is_reached_with_one_right_angle():
    layout = lay_out(plain([(0, 1), (0, 2), (0, 3)], splines="ortho"))
    assert [*map(bends, layout.routes)] == [1, 0, 1]


def test_concentrated_edges_share_one_line_and_one_arrowhead(drawn):
    text = "m -> n -> o -> p -> q -> r -> s -> t -> log; {n o p q r} -> log; m -> log [color=red]"
    diagram = drawn(f"digraph {{ concentrate=true; {text} }}")
    edges = [edge for edge in diagram.to_dict()["edges"] if edge["target"] == "log"]
    joining = [edge for edge in edges if not edge["target_tip"]]
    assert joining and edges[-1] not in joining and not diagram.unhonoured
    for edge in joining:
        assert any(edge["curve"][-1] in other["curve"][:-1] for other in edges)


def test_concentrated_opposite_edges_are_one_line_with_two_arrowheads(drawn):
    there, back = drawn("digraph { concentrate=true; p -> q -> p }").to_dict()["edges"]
    assert len({x for x, _ in there["curve"] + back["curve"]}) == 1
    assert there["target_tip"][1] < back["target_tip"][1]


@pytest.mark.filterwarnings("ignore:.*not honoured")
def test_concentrated_pictures_are_counted_as_they_are_drawn(drawn, effort):
    for seed in range(5 * effort):
        diagram = drawn(random_dot(Random(seed)).replace("{", "{ concentrate=true", 1))
        pairs = recount(diagram.to_dict())
        assert sum(count % 2 for count in pairs.values()) <= diagram.crossings <= pairs.total(), (
            seed
        )


def test_new_nodes_find_room_between_pins_that_stay():
    pins = [(x, y) for y in (200.0, 128.0, 56.0) for x in (0.0, 72.0, 144.0)]
    graph = plain([(v, v + 3) for v in range(6)] + [(4, 9), (4, 10)])
    for node, pin in zip(graph.nodes, pins):
        node.pin = pin
    layout = lay_out(graph)
    assert (layout.positions[:9], layout.unhonoured, layout.crossings) == (pins, [], 0)
    assert faults(graph, layout) == []


def test_given_heights_are_drawn_to_scale():
    years = {"a": 1970, "b": 1985, "c": 1986, "d": 1990}
    instance = Instance(edges=list(pairwise(years)), positions={v: (None, years[v]) for v in years})
    y = {v: at[1] for v, at in uplanar.draw(instance).positions.items()}
    steps = [(y[v] - y[u]) / (years[v] - years[u]) for u, v in pairwise(years)]
    assert steps == pytest.approx([steps[0]] * 3, rel=1e-3)


def test_heights_that_would_make_an_endless_picture_keep_their_order_and_say_so():
    nodes = [LayoutNode(54, 36, level=level) for level in (0, 1, 5000)]
    layout = lay_out(LayoutGraph(nodes, [LayoutEdge(0, 1), LayoutEdge(1, 2)]))
    assert layout.unhonoured == ["the distances of heights (only their order is kept)"]
    assert layout.box[3] < 300


def test_subgraphs_run_in_their_own_directions(drawn):
    inner = "subgraph Rinse\ndirection BT\ncold --> warm\nend"
    text = (
        f"flowchart TD\nload --> Wash --> dry\nsubgraph Wash\ndirection LR\nsoak --> spin\n{inner}"
    )
    diagram = drawn(text + "\nend\nsoap --> soak\n", "mmd")
    at = diagram.positions
    assert at["soak"][1] == at["spin"][1] and at["soak"][0] < at["spin"][0]
    assert at["cold"][0] == at["warm"][0] and at["cold"][1] < at["warm"][1]
    assert at["load"][1] > at["soak"][1] > at["dry"][1] and not diagram.unhonoured


def test_a_direction_that_shuts_a_member_in_is_given_up_and_reported():
    graph = plain([(0, 1), (1, 2), (3, 1)], clusters=[Cluster(rankdir="BT")])
    for node in graph.nodes[:3]:
        node.cluster = 0
    layout = lay_out(graph)
    assert (faults(graph, layout), layout.unhonoured) == ([], ["the direction of a subgraph"])


def test_random_clusters_with_own_directions_get_sound_pictures(effort):
    for seed in range(10 * effort):
        rng = Random(seed)
        graph = random_graph(rng, ("clusters", "labels", "cycles"), most=8)
        for cluster in graph.clusters:
            cluster.rankdir = rng.choice([None, *DIRECTIONS])
        found = faults(graph, lay_out(graph))
        # That check knows of one direction only.
        assert (seed, [each for each in found if "turned" not in each]) == (seed, [])


def test_a_wide_fan_passes_the_arch_of_its_own_node_without_crossing_it():
    pairs = [
        (0, 1),
        (1, 2),
        (2, 0),
        *((2, v) for v in range(3, 9)),
        *((v, 2) for v in range(9, 15)),
    ]
    layout = lay_out(plain(pairs, ranks=[("same", [0, 1, 2])]))
    assert layout.crossings == 0
