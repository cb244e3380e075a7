"""The public functions, as a program would call them."""

import copy
import json
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from support import INSTANCES, arcs

import uplanar
from uplanar import InputError, Instance

HARD = arcs("am bm ax ay bx by mx my")


def test_networkx_nodes_come_back_unchanged_and_the_graph_is_untouched():
    nodes = [0, "0", (1, 2), frozenset([3]), object()]
    graph = nx.DiGraph([(u, v) for u in nodes[:2] for v in nodes[2:]], name="mine")
    before = copy.copy(list(graph.edges(data=True)))
    result = uplanar.solve(graph)
    assert (
        list(result.drawing.positions)
        == list(result.to_dict()["drawing"]["positions"])
        == list(graph)
    )
    assert set(result.drawing.to_networkx().edges) == set(graph.edges)
    assert list(graph.edges(data=True)) == before
    uplanar.verify(graph, result.drawing)
    with pytest.raises(InputError, match="same name in a file"):
        result.to_json()


def test_kinds_of_networkx_graph():
    assert not uplanar.is_upward_planar(nx.DiGraph(HARD))
    assert uplanar.is_upward_planar(nx.Graph(HARD))
    assert len(uplanar.solve(nx.MultiDiGraph(arcs("ab ab"))).drawing.to_networkx().edges) == 2
    with pytest.raises(InputError, match="expected an Instance or a NetworkX graph"):
        uplanar.solve(7)


def test_a_mixed_graph_survives_networkx():
    instance = uplanar.read(INSTANCES / "mixed.json")
    again = Instance.from_networkx(instance.to_networkx(), positions={"m": (0, 0)})
    assert (set(again.edges), again.undirected_edges) == (set(instance.edges), (("m", "t2"),))


def test_the_result_document():
    yes, no = (uplanar.solve(Instance(edges=edges)) for edges in (HARD[1:], HARD))
    common = {"format", "status", "method", "polynomial", "seconds", "processor_seconds"}
    assert yes.to_dict().keys() == common | {"drawing"} and yes.reason is None and yes
    assert no.to_dict().keys() == common | {"reason"} and no.drawing is None and not no
    for result in (yes, no):
        assert json.loads(result.to_json()) == result.to_dict()
        assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


def test_unknown_is_neither_true_nor_false():
    result = uplanar.solve(Instance(edges=HARD), time_limit=0)
    assert (result.status, result.reason["kind"], result.polynomial) == (
        "unknown",
        "time-limit",
        False,
    )
    with pytest.raises(uplanar.UndecidedError):
        bool(result)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"method": "odering"}, "did you mean 'ordering'"),
        ({"method": "angles"}, "needs a full rotation, and that of 'a'"),
        ({"method": "undirected"}, "'a' -> 'm' is directed"),
        ({"method": "presolve"}, "do not settle it"),
        ({"backend": "cpsat"}, "did you mean 'cp-sat'"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"time_limit": "5"}, "time limit"),
    ],
)
def test_requests_that_cannot_be_met(options, message):
    with pytest.raises(ValueError, match=message):
        uplanar.solve(Instance(edges=HARD), **options)


def test_a_named_method_runs_even_where_presolve_would_do():
    result = uplanar.solve(Instance(edges=arcs("ab")), "ordering")
    assert (result.method, result.polynomial) == ("ordering", False)


def test_threads_get_their_own_answers():
    instances = [Instance(edges=HARD[i % 2 :]) for i in range(24)]
    with ThreadPoolExecutor(3) as pool:
        results = pool.map(lambda instance: uplanar.solve(instance, "ordering").status, instances)
    assert list(results) == ["no", "yes"] * 12


def test_a_polynomial_answer_loads_no_heavy_library():
    program = (
        "import sys, uplanar; uplanar.solve(uplanar.Instance(edges=[(0, 1)])).to_svg();"
        "print(set(sys.modules) & {'networkx', 'pysat', 'pulp', 'ortools'})"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
