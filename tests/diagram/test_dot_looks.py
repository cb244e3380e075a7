"""A DOT file's picture has all that dot's has, and its DOT output is the graph that went in."""

import random
import warnings
from itertools import combinations
from math import dist, hypot

import pytest
from layouts import sampled
from painted import GRAPHS, drawn, marks, painted

import uplanar
from uplanar.diagram.graphviz import writing
from uplanar.diagram.layout import LayoutRoute
from uplanar.diagram.sources import loading
from uplanar.formats.reading import Options


def styled(text):
    return loading.from_bytes(text.encode(), "", Options(format="dot"))


def inside(box, point, slack=0.0):
    return all(box[i] - slack <= point[i] <= box[i + 2] + slack for i in (0, 1))


@pytest.mark.parametrize("path", sorted(GRAPHS.glob("*.dot")), ids=lambda path: path.stem)
def test_nothing_that_dot_paints_is_lost(path):
    with warnings.catch_warnings(action="ignore"):
        diagram = uplanar.draw(path)
    ours = painted(diagram.to_bytes("dot"))
    assert not marks(painted(path.read_bytes(), "dot")) - marks(ours)
    # Graphviz has moved nothing, and no node has grown.
    assert list(map(float, ours["bb"].split(","))) == pytest.approx(diagram.box, abs=1)
    for v, node in zip(diagram.positions, ours["nodes"].values(), strict=True):
        assert dist(map(float, node["pos"].split(",")), diagram.positions[v]) < 0.5
        assert dist([72 * float(node[k]) for k in ("width", "height")], diagram.sizes[v]) < 0.1
    for group in (group for group in ours["groups"] if "bb" in group):
        box = list(map(float, group["bb"].split(",")))
        held = {n["_gvid"] for v, n in ours["nodes"].items() if inside(box, diagram.positions[v])}
        assert held == set(group["nodes"])


def random_dot(rng):
    def attributes(keys):
        chosen = rng.sample(keys, rng.randrange(3))
        return " ".join(f"{key}={rng.choice(['red', 'blue', '<red>', 'x'])}" for key in chosen)

    def statements(depth):
        for _ in range(rng.randrange(1, 6)):
            u, v, kind = rng.choice("abcdef"), rng.choice("abcdef"), rng.randrange(7)
            if kind == 0:
                yield f"{rng.choice(['node', 'edge', 'graph'])} [{attributes(['one', 'two'])}]"
            elif kind == 1:
                yield f"{u} [{attributes(['one', 'three'])}]"
            elif kind < 5 or depth > 2:
                yield f"{u}{rng.choice(['', ':n'])} -> {v} [{attributes(['two', 'three'])}]"
            else:
                name = rng.choice(["", f"subgraph s{depth}", f"subgraph t{depth}"])
                yield f"{name} {{ {'; '.join(statements(depth + 1))} }}" + f" -> {u}" * (kind == 6)

    return (
        f"{rng.choice(['', 'strict '])}digraph {{ {'; '.join([*statements(0), *statements(0)])} }}"
    )


def as_graphviz_reads(text):
    """Without laying it out, which is safe in this process."""
    from pygraphviz import AGraph, graphviz

    def values(handle):
        keys = (b"one", b"two", b"three", b"tailport")
        return tuple(graphviz.agget(handle, key) or b"" for key in keys)

    def described(graph):
        edges = sorted((*edge, values(edge.handle)) for edge in graph.edges())
        inner = sorted(map(described, graph.subgraphs()))
        return graph.name or "", values(graph.handle), sorted(graph), edges, inner

    graph = AGraph(string=text)
    return [(str(v), values(v.handle)) for v in graph], described(graph)


def test_graphviz_reads_the_written_graph_as_it_reads_the_original():
    rng = random.Random(1)
    for _ in range(300):
        # In a strict graph, an edge that is repeated stays only in its first subgraph.
        text = random_dot(rng).removeprefix("strict ")
        assert as_graphviz_reads(writing.write(styled(text))) == as_graphviz_reads(text), text


def test_writing_keeps_the_order_of_edges_and_what_is_html():
    rng = random.Random(2)

    def typed(attributes):
        return {k: (type(v), v) for k, v in attributes.items() if v and k != "label"}

    for _ in range(300):
        first = styled(random_dot(rng))
        again = styled(writing.write(first))
        one, other = (
            [(v, typed(own)) for v, own in graph.nodes.items()]
            + [(e.tail, e.head, typed(e.attributes)) for e in graph.edges]
            for graph in (first, again)
        )
        assert one == other


def test_the_output_can_be_drawn_again_and_gives_the_same(tmp_path):
    first = uplanar.draw(GRAPHS / "services.dot").to_bytes("dot")
    assert drawn(tmp_path, first.decode()).to_bytes("dot") == first


def test_a_stated_charset_is_read_and_written(tmp_path):
    (tmp_path / "g.dot").write_bytes("digraph { charset=latin1; café -> b }".encode("latin-1"))
    diagram = uplanar.draw(tmp_path / "g.dot")
    assert ">café</text>" in diagram.to_svg()
    assert b"caf\xe9" in diagram.to_bytes("dot")


def test_names_that_graphviz_loses_and_very_long_values_are_kept(tmp_path):
    long = "\\\\w " * 6000
    diagram = drawn(tmp_path, f'digraph {{ "%a" -> "%b" [tooltip="{long}"] }}')
    svg = diagram.to_svg()
    assert ">%a</text>" in svg and "<title>%a-&gt;%b</title>" in svg
    written = diagram.to_bytes("dot").decode()
    assert styled(written).edges[0].attributes["tooltip"] == long
    assert max(map(len, written.splitlines())) < 16_000


def test_a_label_never_begins_with_an_empty_line_on_which_graphviz_can_crash(tmp_path):
    text = r'digraph { a [label="\nx"]; b [shape=record label="\nx|{<p> \ly|z\|\n}"] }'
    written = drawn(tmp_path, text).to_bytes("dot").decode()
    assert r'" \nx"' in written and r'"&#32;\nx|{<p> &#32;\ly|z\|\n}"' in written


def test_edges_end_on_the_true_outline_and_arrowheads_fit(tmp_path):
    diagram = drawn(
        tmp_path,
        """digraph { o [width=2]; d [shape=diamond width=2 height=1]; edge [dir=both]
        {a b c} -> o -> {x y z} -> d; d -> {p q} [arrowsize=2 arrowtail=none minlen=2] }""",
    )
    norms = {"o": hypot, "d": lambda x, y: abs(x) + abs(y)}
    for route in diagram.routes:
        for v, tip in ((route.source, route.source_tip), (route.target, route.target_tip)):
            if v in norms:
                (x, y), (width, height) = diagram.positions[v], diagram.sizes[v]
                end = tip or route.curve[0]
                assert 0.99 < norms[v](2 * (end[0] - x) / width, 2 * (end[1] - y) / height) < 1.05
        size = 2 if route.source == "d" else 1
        assert 10 * size <= dist(route.curve[-1], route.target_tip) <= 10 * size + 2
        assert (route.source_tip is None) == (route.source == "d")


def test_ports_are_at_their_fields_cells_and_compass_points(tmp_path):
    diagram = drawn(
        tmp_path,
        """digraph { edge [dir=none]; r [shape=record width=3 label="<l>|<m>|<r>"]
        t [shape=plain label=<<table border="0" cellspacing="0"><tr><td width="80">a</td>
           <td port="p" width="40">b</td></tr></table>>]
        r:l -> a; r:r:se -> b; r:m:c -> c [tailclip=false]; t:p:s -> d; e:w -> d }""",
    )
    field, corner, middle, cell, west = (
        [a - b for a, b in zip(route.curve[0], diagram.positions[route.source])]
        for route in diagram.routes
    )
    assert -108.5 < field[0] < -35
    assert corner == pytest.approx([108, -18], abs=1)
    assert middle == pytest.approx([0, 0], abs=1)
    assert cell == pytest.approx([40, -diagram.sizes["t"][1] / 2], abs=1)
    assert west == pytest.approx([-27, 0], abs=1)


def test_edges_end_on_boxes_only_in_a_compound_graph(tmp_path):
    text = """digraph { compound=%s; subgraph cluster_a { a } subgraph cluster_b { x -> b }
        a -> b [ltail=cluster_a lhead=cluster_b]; p -> b [samehead=1]; q -> b [samehead=1] }"""
    for compound in (True, False):
        diagram = drawn(tmp_path, text % compound)
        _, route, one, other = diagram.routes
        for name, end in (("cluster_a", route.curve[0]), ("cluster_b", route.target_tip)):
            assert inside(diagram.clusters[name], end, 0.1)
            assert inside(diagram.clusters[name], end, -0.1) != compound
        assert dist(one.target_tip, other.target_tip) < 0.01


def test_outside_labels_are_beside_their_owners_and_clear_of_everything(tmp_path):
    document = drawn(
        tmp_path,
        """digraph { ranksep=1; nodesep=1; label=title; labelloc=t; a [xlabel=first]
        a -> b [headlabel=1 taillabel=n]; a -> c [xlabel=beside headlabel=many] }""",
    ).to_dict()
    owners = [document, *document["nodes"], *document["edges"]]
    boxes = [box for owner in owners for box in owner["labels"].values()]
    assert len(boxes) == 6 and document["labels"]["label"][3] == document["box"][3]
    for one, other in combinations(boxes, 2):
        assert any(one[i] >= other[i + 2] or other[i] >= one[i + 2] for i in (0, 1))
    for edge in document["edges"]:
        assert not any(inside(b, p) for b in boxes for p in sampled(LayoutRoute(edge["curve"]), 30))
        assert inside(edge["labels"]["headlabel"], edge["target_tip"], 30)


def test_the_attributes_that_steer_reach_the_layout(tmp_path):
    at = drawn(
        tmp_path,
        """digraph { rankdir=LR; ranksep=1; ordering=out; z; y; a -> x; a -> y; a -> z
        a -> far [minlen=2]; x -> free [constraint=false]
        { rank=same; x; lone } { rank=sink; s } }""",
    ).positions
    assert at["x"][1] > at["y"][1] > at["z"][1]
    assert at["a"][0] + 126 == pytest.approx(at["x"][0], abs=8) and at["x"][0] == at["lone"][0]
    assert at["free"][0] <= at["x"][0] < at["far"][0] < at["s"][0]


def test_one_warning_names_all_that_is_not_honoured(tmp_path):
    text = """digraph { concentrate=true; layout=neato; ratio=2; a [shape=blob]; a:nowhere -> b
        subgraph cluster_1 { a } subgraph cluster_2 { a -> c } }"""
    with pytest.warns(UserWarning) as caught:
        diagram = drawn(tmp_path, text)
    (message,) = (str(each.message) for each in caught)
    for word in ("layout=neato", "ratio=2", "blob", "nowhere", "two clusters"):
        assert word in message
    written = diagram.to_bytes("dot")
    assert b"concentrate" in written and b"neato" not in written and b"ratio" not in written


@pytest.mark.parametrize(
    ("text", "nodes", "warning"),
    [
        ("digraph { a } digraph { b }", ["a"], "line 1: the graph ends here"),
        ("digraph {\n a }\n} @", ["a"], "line 2: the graph ends here"),
        ("digraph { 2nd }", ["2", "nd"], "'2n' needs quotes"),
    ],
)
def test_a_fault_that_dot_gets_past_is_a_warning(text, nodes, warning, tmp_path):
    with pytest.warns(UserWarning, match=warning):
        assert list(drawn(tmp_path, text).positions) == nodes


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("digraph {}", "</svg>"),
        ("graph { label=alone }", ">alone<"),
        ('digraph { "" -> "" ; subgraph cluster_none { label=x } }', "<path"),
        ("digraph { splines=none; a -> b [headlabel=h] }", ">b<"),
        ("digraph { node [shape=none label=<> width=0 height=0]; a -> b [dir=both] }", "<path"),
        ("digraph { ranksep=0; a -> b [dir=both arrowsize=9 minlen=-1 weight=no] }", "<polygon"),
        ('digraph { a [label="&#1;&x;&#xD800;" tooltip="&y;&#0;"] }', "&amp;x;"),
    ],
)
def test_odd_graphs_get_a_picture(text, shown, tmp_path):
    assert shown in drawn(tmp_path, text).to_svg()


def test_a_rank_at_the_top_levels_only_the_clusters_without_edges(tmp_path):
    path = tmp_path / "stray.dot"
    path.write_text(
        "digraph { rank=same; subgraph cluster_x {a b} subgraph cluster_y {c -> d} a -> c; d -> e;"
        " f -> g -> h -> b }"
    )
    y = {v: at[1] for v, at in uplanar.draw(path).positions.items()}
    assert y["a"] == y["b"] > y["c"] > y["d"]


@pytest.mark.parametrize("labeljust", ["", "c"])
def test_a_clusters_label_gives_way_to_an_edge_unless_told_where_to_be(labeljust, tmp_path):
    path = tmp_path / "title.dot"
    path.write_text(
        f'digraph {{ subgraph cluster_x {{ label=title; labeljust="{labeljust}"; b [width=3] }}'
        " a -> b }"
    )
    document = uplanar.draw(path).to_dict()
    left, _, right, _ = document["clusters"][0]["labels"]["label"]
    assert (left < document["edges"][0]["curve"][-1][0] < right) == bool(labeljust)
