"""The labels, colours, shapes and groups of the formats other than DOT."""

import json
from math import atan2

import networkx as nx
import pytest
from painted import GRAPHS

import uplanar
from uplanar.diagram.sources import loading
from uplanar.diagram.sources.colours import colour
from uplanar.formats.reading import Options
from uplanar.model.digraph import AttributedGraph

YED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><key id="d" for="node"/>
<graph edgedefault="directed">
<node id="g" yfiles.foldertype="group"><data key="d">
  <y:ProxyAutoBoundsNode><y:Realizers active="1">
  <y:GroupNode><y:Fill color="#EEEEEE"/><y:NodeLabel>Back end</y:NodeLabel></y:GroupNode>
  <y:GroupNode><y:NodeLabel>closed</y:NodeLabel></y:GroupNode>
  </y:Realizers></y:ProxyAutoBoundsNode></data>
  <graph><node id="a"><data key="d"><y:ShapeNode><y:Geometry x="0" y="0" width="72" height="36"/>
    <y:Fill color="#FFCC00"/><y:BorderStyle color="#FF0000" type="dashed" width="2.0"/>
    <y:NodeLabel fontFamily="Dialog" fontStyle="bold">two
lines</y:NodeLabel><y:Shape type="roundrectangle"/></y:ShapeNode></data></node></graph></node>
<node id="b"><data key="d"><y:UMLClassNode><y:NodeLabel>List&lt;T></y:NodeLabel>
  <y:UML><y:MethodLabel>add()</y:MethodLabel></y:UML></y:UMLClassNode></data></node>
<edge source="a" target="b"><data key="d"><y:PolyLineEdge>
  <y:LineStyle color="#0000FF" type="dotted"/>
  <y:Arrows source="white_delta" target="none"/><y:EdgeLabel>is a</y:EdgeLabel>
  </y:PolyLineEdge></data></edge>
<edge source="b" target="g"/></graph></graphml>"""
GML = """Creator "yFiles" graph [ directed 1
node [ id 0 label "Back end" isGroup 1 graphics [ fill "#EEEEEE" ] ]
node [ id 1 label "a" gid 0 graphics [ type "diamond" fill "#000080" outline "#FF0000" ] ]
node [ id 2 label "b" LabelGraphics [ text "B" fontSize 20 ] ]
edge [ source 1 target 2 label "x"
  graphics [ fill "#0000FF" style "dashed" targetArrow "diamond" ] ] ]"""
OGDF = """graph [ directed 1 node [ id 0 ] node [ id 1 ] node [ id 2 ] edge [ source 0 target 1 ] ]
rootcluster [ vertex "2" cluster [ id 1 label "outer" vertex "0" cluster [ id 2 vertex "1" ] ] ]"""
GEXF = """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">
<graph defaultedgetype="directed"><nodes><node id="g" label="Back end"/>
<node id="a" label="A" pid="g"><viz:color r="255" g="204" b="0"/><viz:shape value="disc"/></node>
<node id="b"/></nodes><edges><edge source="a" target="b" label="x"><viz:color hex="#0000ff"/>
<viz:shape value="dashed"/><viz:thickness value="3"/></edge></edges></graph></gexf>"""
MERMAID = """---
title: Shop
---
flowchart LR
  start([Go]) -->|"first #35;1"| ask{Ready?<br>Sure}
  subgraph out [Back end]
    subgraph in
      db[(Data)]:::cold
    end
    job[/Job\\] -. saves ..-> db
  end
  ask <==> out
  ask ~~~ note@{ shape: doc, label: "N" }
  classDef cold fill:#00f,stroke:#333,stroke-width:4px
  linkStyle 0 stroke:red
  click ask "https://example.org"
"""


def styled(folder, name, text, **options):
    (folder / name).write_text(text, encoding="utf-8")
    graph = loading.from_file(folder / name, Options(**options))
    assert not graph.warnings
    return graph


def has(attributes, **wanted):
    return {key: attributes.get(key) for key in wanted} == wanted


def boxes(graph):
    return [(own.attributes["label"], own.parent, own.members) for own in graph.subgraphs]


def test_yed_graphml(tmp_path):
    graph = styled(tmp_path, "g.graphml", YED)
    assert has(graph.nodes["a"], label="two\\nlines", shape="box", style="rounded,filled,dashed")
    assert has(graph.nodes["a"], fillcolor="#FFCC00", color="#FF0000", fontname="Helvetica Bold")
    assert has(graph.nodes["b"], shape="record", label="{List\\<T\\>\\n|add()\\l}")
    assert boxes(graph) == [("Back end", None, ["a"])] and list(graph.nodes) == ["a", "b"]
    inherits, to_group = graph.edges
    assert (inherits.tail, inherits.head, to_group.head) == ("b", "a", "a")
    assert has(inherits.attributes, label="is a", arrowhead="onormal", dir="forward")
    assert has(inherits.attributes, color="#0000FF", style="dotted")
    assert to_group.attributes["lhead"] == graph.subgraphs[0].name
    assert ">List&lt;T&gt;<" in uplanar.draw(tmp_path / "g.graphml").to_svg()


def test_gml(tmp_path):
    graph = styled(tmp_path, "g.gml", GML)
    assert has(graph.nodes["a"], shape="diamond", fillcolor="#000080", fontcolor="white")
    assert has(graph.nodes["b"], label="B", fontsize="20")
    assert has(graph.edges[0].attributes, label="x", color="#0000FF", arrowhead="diamond")
    assert boxes(graph) == [("Back end", None, ["a"])]
    assert boxes(styled(tmp_path, "o.gml", OGDF)) == [("outer", None, ["0", "1"]), ("", 0, ["1"])]


def test_gexf(tmp_path):
    graph = styled(tmp_path, "g.gexf", GEXF)
    assert has(graph.nodes["a"], label="A", fillcolor="#ffcc00", shape="circle")
    assert has(graph.edges[0].attributes, label="x", color="#0000ff", style="dashed", penwidth="3")
    assert boxes(graph) == [("Back end", None, ["a"])]
    graph = styled(tmp_path, "circle.gexf", GEXF.replace('label="Back end"', 'pid="a"'))
    assert len(graph.subgraphs) == 1 and graph.unhonoured == ["groups that contain each other"]


def test_mermaid(tmp_path):
    graph = styled(tmp_path, "g.mmd", MERMAID)
    assert has(graph.attributes, rankdir="LR", label="Shop")
    shapes = {v: own["shape"] for v, own in graph.nodes.items()}
    assert list(shapes.values()) == ["box", "diamond", "cylinder", "trapezium", "note"]
    assert has(graph.nodes["ask"], label="Ready?\\nSure", URL="https://example.org")
    assert has(graph.nodes["db"], fillcolor="#0000ff", color="#333333", penwidth="4")
    assert boxes(graph) == [("Back end", None, ["db", "job"]), ("in", 0, ["db"])]
    first, saves, both, hidden = (edge.attributes for edge in graph.edges)
    assert has(first, label="first #1", color="red", dir="forward")
    assert has(saves, label="saves", style="dashed", minlen="2")
    assert has(both, dir="both", lhead="cluster_out") and graph.edges[2].head == "job"
    assert has(hidden, style="invis")
    assert not uplanar.draw(tmp_path / "g.mmd").unhonoured


@pytest.mark.parametrize("kind", ["object", "graphml", "gml", "gexf", "json"])
def test_networkx_and_the_files_that_it_writes(kind, tmp_path):
    graph = nx.DiGraph()
    graph.add_node("a", color="gold", shape="rectangle", cluster="team")
    graph.add_node("b", color="red", fillcolor="ivory", group="team")
    graph.add_node("c", group=1)
    graph.add_edge("a", "b", label="x & y", color="blue", style="dashed", weight=3)
    graph.add_edge("b", "c", directed=False)
    path = tmp_path / f"g.{kind}"
    if kind == "json":
        nodes = [{"id": v, **own} for v, own in graph.nodes(data=True)]
        links = [{"source": u, "target": v, **own} for u, v, own in graph.edges(data=True)]
        path.write_text(json.dumps({"nodes": nodes, "links": links}))
    elif kind != "object":
        getattr(nx, f"write_{kind}")(graph, path)
    found = (
        loading.from_file(path, Options())
        if path.exists()
        else loading.from_object(AttributedGraph.from_networkx(graph))
    )
    assert has(found.nodes["a"], fillcolor="gold", shape="box", style="filled", color=None)
    assert has(found.nodes["b"], fillcolor="ivory", color="red")
    assert "fillcolor" in found.nodes["c"] and boxes(found) == [("team", None, ["a", "b"])]
    assert has(found.edges[0].attributes, label="x &amp; y", color="blue", style="dashed")
    assert has(found.edges[1].attributes, dir="none") and not found.edges[1].directed


def test_networkx_nodes_come_back_unchanged():
    graph = nx.MultiDiGraph([(1, "1"), (1, "1"), ((0, 1), 1), ("%x", "%x")])
    before = repr(graph.nodes(data=True)), repr(graph.edges(data=True)), repr(graph.graph)
    diagram = uplanar.draw(graph)
    assert list(diagram.positions) == list(graph)
    assert list(diagram.to_networkx().edges) == list(graph.edges)
    assert len({node["id"] for node in diagram.to_dict()["nodes"]}) == 4
    assert before == (repr(graph.nodes(data=True)), repr(graph.edges(data=True)), repr(graph.graph))
    with pytest.raises(uplanar.InputError, match="expected a path, an Instance or a NetworkX"):
        uplanar.draw(7)


def test_a_networkx_graph_in_dots_terms():
    graph = nx.Graph([("a", "b", {"label": "<<b>x</b>>"})], node={"color": "red"})
    graph.graph["graph"] = {"rankdir": "LR"}
    graph.nodes["a"]["label"] = '"one\\ntwo"'
    found = loading.from_object(AttributedGraph.from_networkx(graph))
    assert found.nodes["a"] == {"color": "red", "label": "one\\ntwo"} and not found.directed
    assert found.edges[0].attributes["label"] == "<b>x</b>" and found.attributes["rankdir"] == "LR"


def test_a_graph_that_networkx_read_from_dot_keeps_its_tables_and_ports():
    direct = uplanar.draw(GRAPHS / "schema.dot")
    diagram = uplanar.draw(nx.nx_agraph.read_dot(GRAPHS / "schema.dot"))
    assert diagram.sizes == direct.sizes and not diagram.unhonoured


def test_cytoscapes_parents_and_the_columns_of_a_table(tmp_path):
    nodes = [{"id": "g", "label": "G"}, {"id": "a", "parent": "g", "name": "A"}, {"id": "b"}]
    elements = [{"data": own} for own in (*nodes, {"source": "b", "target": "g"})]
    graph = styled(tmp_path, "g.json", json.dumps({"elements": elements}))
    assert boxes(graph) == [("G", None, ["a"])] and graph.nodes["a"]["label"] == "A"
    graph = styled(tmp_path, "g.csv", "source,target,Label,color\na,b,yes,\na,b,no,red\n")
    assert [edge.attributes for edge in graph.edges] == [
        {"label": "yes"},
        {"label": "no", "color": "red"},
    ]


@pytest.mark.parametrize(
    ("given", "spelt"),
    [
        *[((1, 0.5, 0), "#ff8000"), ([0, 0, 255, 0.5], "#0000ff80"), ("rgb(1, 2, 255)", "#0102ff")],
        *[("#f0a", "#ff00aa"), ("tab:red", "#d62728"), ("k", "black"), ("gold", "gold")],
        *[({"background": "red"}, "red"), (0.5, None), ("3", None), (("a", "b", "c"), None)],
    ],
)
def test_colours(given, spelt):
    assert colour(given) == spelt


def test_an_instances_lists_read_left_to_right_from_the_top():
    edges = [(0, 1), (0, 2), (0, 3), (4, 6), (5, 6)]
    instance = uplanar.Instance(edges=edges, outgoing={0: [3, 1, 2]}, incoming={6: [5, 4]})
    at = uplanar.draw(instance).positions
    assert at[3][0] < at[1][0] < at[2][0] and at[5][0] < at[4][0] and at[0][1] > at[1][1]


@pytest.mark.parametrize("order", [[1, 2, 3, 4], [2, 1, 3, 4]])
def test_an_instances_rotation_stays_clockwise(order):
    instance = uplanar.Instance(
        edges=[(0, 1), (0, 2), (3, 0)], undirected_edges=[(4, 0)], rotation={0: order}
    )
    at = uplanar.draw(instance).positions
    clockwise = sorted(order, key=lambda v: -atan2(at[v][1] - at[0][1], at[v][0] - at[0][0]))
    start = clockwise.index(order[0])
    assert clockwise[start:] + clockwise[:start] == order
