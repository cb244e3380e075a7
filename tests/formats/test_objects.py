"""The graphs of other libraries, tables, lists and open files, for ``draw`` and ``solve``."""

import io
import subprocess
import sys

import pytest
from support import ROOT

import uplanar
from uplanar import InputError

TEXT = 'digraph { subgraph cluster_x { a [color=red]; b } a -> b [label="é"]; b -> c }'
PAIRS = [("a", "b"), ("b", "c")]


def of_graphviz():
    graph = pytest.importorskip("graphviz").Digraph()
    with graph.subgraph(name="cluster_x") as inner:
        inner.node("a", color="red")
        inner.node("b")
    graph.edge("a", "b", "é")
    graph.edge("b", "c")
    return graph


def of_igraph():
    graph = pytest.importorskip("igraph").Graph.TupleList(PAIRS, directed=True)
    graph.vs["cluster"], graph.vs[0]["color"], graph.es[0]["label"] = ["x", "x", None], "red", "é"
    return graph


STYLED = {
    "graphviz": of_graphviz,
    "source": lambda: pytest.importorskip("graphviz").Source(TEXT),
    "pydot": lambda: pytest.importorskip("pydot").graph_from_dot_data(TEXT)[0],
    "pygraphviz": lambda: pytest.importorskip("pygraphviz").AGraph(TEXT),
    "igraph": of_igraph,
    "text": lambda: io.StringIO(TEXT),
    "bytes": lambda: io.BytesIO(TEXT.encode()),
}


@pytest.mark.parametrize("make", STYLED.values(), ids=STYLED)
def test_clusters_and_looks_are_kept(make):
    assert list(uplanar.solve(make())._instance.edges) == PAIRS
    diagram = uplanar.draw(make())
    assert [route[:2] for route in diagram.routes] == PAIRS and [*diagram.clusters] == ["cluster_x"]
    assert has_red(written := diagram.to_bytes("dot").decode()) and "label=é" in written


def has_red(text):
    return "=red" in text or "#ff0000" in text.lower()


def test_rustworkx_nodes_are_their_indices():
    graph = pytest.importorskip("rustworkx").PyDiGraph()
    graph.add_nodes_from(["gone", "first", {"label": "second", "cluster": "x"}])
    graph.add_edge(1, 2, "step")
    graph.remove_node(0)
    assert uplanar.solve(graph)._instance.edges == ((1, 2),)
    assert uplanar.solve(graph.to_undirected())._instance.undirected_edges
    diagram = uplanar.draw(graph)
    assert [*diagram.positions] == [1, 2] and diagram.clusters
    assert all(f"label={word}" in diagram.to_bytes("dot").decode() for word in ("first", "step"))


def test_a_table_is_read_by_its_headings():
    pd = pytest.importorskip("pandas")
    table = pd.DataFrame({"weight": [0.5, 2], "To": [2, 3], "From": [1, 2], "label": ["x", None]})
    assert repr(uplanar.solve(table)._instance.edges) == "((1, 2), (2, 3))"
    assert [bool(route.label) for route in uplanar.draw(table).routes] == [True, False]
    with pytest.warns(UserWarning, match="from the column 'p' to 'q'"):
        uplanar.solve(pd.DataFrame({"p": [1], "q": [2], "r": [3]}))
    with pytest.raises(InputError, match="row 1 of the table has no 'q'"):
        uplanar.solve(pd.DataFrame({"p": [1, 2], "q": [2, None]}))
    with pytest.raises(InputError, match="adjacency matrix"):
        uplanar.draw(pd.DataFrame([[0, 1], [0, 0]], index=list("ab"), columns=list("ab")))


def test_pairs_and_constraints():
    assert not uplanar.solve(iter([(1, 2), (2, 1)]))
    assert not uplanar.solve(PAIRS, levels={"a": 2, "b": 1})
    assert not uplanar.solve(io.StringIO(TEXT), levels={"a": 2, "b": 1})
    for faulty in (["ab"], [(1, 2, 3)], [([], 1)], [{1, 2}]):
        with pytest.raises(InputError, match="edge 0 of the list"):
            uplanar.draw(faulty)


def test_a_string_is_a_path_and_an_open_file_keeps_its_name(tmp_path):
    for function in (uplanar.draw, uplanar.solve, uplanar.read):
        with pytest.raises(InputError, match=r"pass io\.StringIO\(text\)") as error:
            function(TEXT + "\n" * 5000)
        assert len(str(error.value)) < 300
    (path := tmp_path / "g.csv").write_text("source,target\na,b\nb,c\n")
    with path.open() as file:
        diagram = uplanar.draw(file)
    assert [*diagram.positions] == list(uplanar.solve(str(path))._instance.vertices) == list("abc")
    with pytest.raises(InputError, match=r"g\.csv: cannot be read"):
        uplanar.solve(file)


def test_no_library_is_imported_to_ask_what_an_object_is():
    program = "import sys, uplanar as u; u.draw([(1, 2)]); u.solve([(1, 2)]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True).split()
    libraries = {"graphviz", "pydot", "pygraphviz", "igraph", "rustworkx", "pandas", "networkx"}
    assert not libraries.intersection(loaded)
