"""Cross-checks of our methods, and of a researcher's own."""

import json

import networkx as nx
import pytest
from support import INSTANCES, arcs, run

import uplanar
from uplanar import DrawingError, InputError, Instance, cli
from uplanar.dispatch import table
from uplanar.model.witness import impossible
from uplanar.runtime.workers import loading

HARD = arcs("am bm ax ay bx by mx my")


def planar_and_acyclic(instance):
    """A conjecture that is false."""
    graph = instance.to_networkx()
    return nx.is_planar(graph) and nx.is_directed_acyclic_graph(graph)


def test_the_examples_pass(tmp_path):
    done = run("crosscheck", INSTANCES, cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    names = {line.split()[0] for line in done.stdout.splitlines()}
    assert names >= {"auto", "st-extension", "ordering/sat", "ordering/ilp", "angles/cp-sat"}
    assert f"instances: {len(list(INSTANCES.iterdir())) - 1}, disagreements: 0" in done.stdout


def test_a_wrong_function_is_caught_and_shrunk():
    padded = Instance(edges=[*HARD, *arcs("xp pq xq ra rs")])
    agreement = uplanar.crosscheck(
        [Instance(edges=HARD[1:]), padded], planar_and_acyclic, backends=["sat"]
    )
    (fault,) = agreement.disagreements
    assert not agreement and fault.wrong == ["planar_and_acyclic"] and fault.original is padded
    assert sorted(fault.minimal.edges) == sorted(HARD) and len(fault.minimal.vertices) == 5
    assert agreement.table["planar_and_acyclic"] == {"yes": 1, "wrong": 1}


def crashes(instance):
    return 1 / (len(instance.edges) < 2) > 0


def draws_a_line(instance):
    return {
        "positions": {v: (0, i) for i, v in enumerate(sorted(instance.vertices))},
        "edges": [{"source": u, "target": v} for u, v in instance.edges],
    }


@pytest.mark.parametrize(
    ("function", "verdict", "edges"),
    [
        (crashes, "ZeroDivisionError", 2),
        (draws_a_line, "DrawingError", 1),
        (lambda _: False, "no", 0),
    ],
)
def test_every_kind_of_fault_is_shrunk(function, verdict, edges):
    graph = nx.DiGraph(arcs("ab ac bd cd"))
    (fault,) = uplanar.crosscheck(graph, function, methods=[]).disagreements
    assert fault.verdicts[function.__name__].startswith(verdict)
    assert len(fault.minimal.edges) == edges


def test_a_right_function_passes():
    instances = uplanar.generate("upe-st", 8, 6, boundary=True)
    agreement = uplanar.crosscheck(instances, uplanar.solve, backends=["sat"], methods=["ordering"])
    assert agreement and agreement.table["solve"] == {"yes": 3, "no": 3}


def test_the_command_saves_a_disagreement_and_exits_1(monkeypatch, tmp_path, capsys):
    entry, honest = table.by_name("st-graph").entry, loading.load

    def broken(problem, settings):
        return impossible() if len(problem.edges) > 2 else honest(entry)(problem, settings)

    monkeypatch.setattr(loading, "load", lambda name: broken if name == entry else honest(name))
    (tmp_path / "disagreement-1.json").write_text("earlier")
    arguments = ["--family", "upt-st", "--count", "1", "--backend", "sat", "-o", str(tmp_path)]
    assert cli.main(["crosscheck", *arguments]) == 1
    assert "st-graph says no" in capsys.readouterr().out
    assert (tmp_path / "disagreement-1.json").read_text() == "earlier"
    assert len(uplanar.read(tmp_path / "disagreement-2.json").edges) == 3


def test_a_wrong_label_is_a_disagreement(tmp_path):
    rows = [{"instance": {"edges": HARD}, "answer": answer} for answer in ("no", "yes")]
    (tmp_path / "cases.jsonl").write_text("\n".join(map(json.dumps, rows)))
    (fault,) = uplanar.crosscheck(tmp_path, methods=[]).disagreements
    assert fault.name.endswith("cases.jsonl:2") and fault.wrong == ["(label)"]


@pytest.fixture
def registered():
    uplanar.register_method("mine", planar_and_acyclic, applies=lambda i: not i.positions)
    yield
    uplanar.register_method("mine", None)


def test_a_registered_method(registered):
    easy, hard = Instance(edges=HARD[1:]), Instance(edges=HARD)
    assert uplanar.methods(easy)[-1] == "mine" != uplanar.solve(easy).method
    result = uplanar.solve(easy, "mine")
    assert (result.status, result.method, result.polynomial) == ("yes", "mine", False)
    uplanar.verify(easy, result.drawing)
    assert uplanar.solve(Instance(edges=arcs("ab ba")), "mine").status == "no"
    with pytest.raises(DrawingError, match="says yes, but there is no drawing"):
        uplanar.solve(hard, "mine")
    with pytest.raises(InputError, match="does not apply"):
        uplanar.solve(Instance(edges=HARD, positions={"a": (0, 0)}), "mine")
    with pytest.raises(InputError, match="own methods"):
        uplanar.register_method("ordering", planar_and_acyclic)
    assert uplanar.crosscheck(hard, backends=["sat"]).disagreements[0].wrong == ["mine"]


def test_a_registered_method_keeps_its_own_drawing(registered):
    uplanar.register_method("mine", draws_a_line, polynomial=True)
    result = uplanar.solve(Instance(edges=arcs("ab bc")), "mine")
    assert result.polynomial and result.drawing.positions["c"] == (0, 2) and result.reason is None
    assert len(result.orientation().edges) == 2
