"""The graphs and solutions of PACE 2024."""

import pytest

import uplanar
from uplanar.cli import main

GRAPH = "c three and four\np ocr 3 4 5\n1 6\n2 5\nc between edges\n3 4\n1 5\n6 2\n"
CUTWIDTH = GRAPH.replace("4 5\n", "4 5 2\n1\n6\n5\n2\n3\n4\n7\n")


def written(tmp_path, text, name="graph.gr"):
    (tmp_path / name).write_bytes(text.encode())
    return tmp_path / name


@pytest.mark.parametrize("text", [GRAPH, CUTWIDTH, GRAPH.replace("\n", " \r\n")])
@pytest.mark.parametrize("name", ["graph.gr", "graph.txt", "graph"])
def test_one_side_is_pinned_and_the_other_has_a_height(tmp_path, text, name):
    instance = uplanar.read(written(tmp_path, text, name))
    assert ["".join(edge) for edge in instance.edges] == ["16", "25", "34", "15", "26"]
    assert list(instance.positions.values()) == [(1, 0), (2, 0), (3, 0), *[(None, 1)] * 4]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p ocr 1 1\n", "line 1: expected 'p ocr'"),
        (GRAPH.replace("4 5\n", "4 6\n"), "line 2: counts 6 edges, but there are 5"),
        (GRAPH.replace("3 4\n1", "3 2\n1"), "line 6: expected an edge from a vertex of 1 to 3"),
        (GRAPH.replace("1 6", "1 8"), "line 3: expected an edge"),
        (GRAPH.replace("1 6", "1 6 2"), "line 3: expected an edge"),
        (CUTWIDTH.replace("\n7\n", "\n"), "line 9: expected one vertex of the cutwidth order"),
        (CUTWIDTH.replace("\n7\n", "\n1\n"), "line 9: expected one vertex"),
        ("p ocr 1 1 0 0\n1\n", "the cutwidth order has 1 vertices, not 2"),
        ("p ocr 999999999 1 0\n", "the limit is"),
        ("p tw 2 1\n1 2\n", "DIMACS"),
    ],
)
def test_a_faulty_graph_is_refused_with_its_line(tmp_path, text, message):
    with pytest.raises(uplanar.InputError, match=message):
        uplanar.read(written(tmp_path, text))


def test_an_edge_list_may_have_the_same_suffix(tmp_path):
    assert uplanar.read(written(tmp_path, "a -> b\n")).edges == (("a", "b"),)


def test_the_solution_lists_every_free_vertex_from_left_to_right(tmp_path, capsys):
    graph, order = written(tmp_path, GRAPH), tmp_path / "order.sol"
    assert main(["repair", str(graph), "--minimize", "crossings", "-o", str(order)]) == 0
    assert "cross: 1, which is optimal" in capsys.readouterr().out
    lines = order.read_text().splitlines()
    assert sorted(lines) == list("4567") and lines.index("4") > max(map(lines.index, "56"))
    uplanar.repair(uplanar.read(graph), "crossings").save(order)
    assert sorted(order.read_text().split()) == list("4567")


@pytest.mark.parametrize(
    ("text", "minimize", "message"),
    [(GRAPH, "edges", "is for crossings"), ("a -> b\n", "crossings", "is for two levels")],
)
def test_no_solution_is_written_for_another_problem(tmp_path, capsys, text, minimize, message):
    graph, order = written(tmp_path, text), tmp_path / "order.sol"
    assert main(["repair", str(graph), "--minimize", minimize, "-o", str(order)]) == 2
    assert message in capsys.readouterr().err and not order.exists()
