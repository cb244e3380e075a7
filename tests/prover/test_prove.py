"""Making proofs, and the commands that write, check and use them."""

import json
import pickle
import random
from itertools import combinations, islice, pairwise

import dratify
import networkx as nx
import pytest
from generators import KINDS, random_instance
from support import INSTANCES, ROOT, arcs, json_lines, walks

import uplanar
from uplanar import InputError, Instance, ProofError, UndecidedError, cli
from uplanar.formulations import refutation
from uplanar.proof_checker.formula import Formula, transitive
from uplanar.proof_checker.reading import StepLimit
from uplanar.prover.drat import Replay
from uplanar.prover.parts import distinct_edges, spanned
from uplanar.registry import REGISTERED
from uplanar.runtime.limits import NEVER
from uplanar.workbench.exchange.refutations import drat_steps

YES, ANGLES = INSTANCES / "extension.json", INSTANCES / "planar-not-upward.json"
WALLED = INSTANCES / "extension-walled-off.json"


def proven(instance, **options):
    """The proof, after it has been checked by way of its file, and by an outside checker."""
    proof = uplanar.prove(instance, **options)
    uplanar.verify(instance, json.loads(proof.to_json()))
    if proof.kind == "clauses":
        formula, lemmas = proof.to_dimacs()
        assert dratify.check_proof(dratify.parse_dimacs(formula), lemmas).ok
    return proof


def command(capsys, *arguments):
    status = cli.main(list(map(str, arguments)))
    return status, *capsys.readouterr()


@pytest.mark.parametrize("kind", KINDS)
def test_exactly_the_negative_instances_get_a_proof(kind, effort):
    for seed in range(8 * effort):
        rng = random.Random(f"prove {kind} {seed}")
        instance = Instance(**random_instance(rng, kind, rng.randint(4, 9)))
        if uplanar.solve(instance):
            with pytest.raises(InputError, match="has a drawing"):
                uplanar.prove(instance)
        else:
            assert not uplanar.solve(proven(instance, clausal=seed % 3 == 0).part)


@pytest.mark.parametrize("family", ["upt-general", "upt-fixed-embedding", "upt-series-parallel"])
def test_a_digraph_without_positions_needs_no_clauses(family, effort):
    negative = (each for each in walks(family, 14) if not uplanar.solve(each))
    for instance in islice(negative, 3 * effort):
        assert proven(instance).kind != "clauses"


@pytest.mark.parametrize(
    ("keys", "kind"),
    [
        ({"undirected_edges": arcs("aa")}, "cycle"),
        ({"edges": arcs("ab ba"), "undirected_edges": arcs("ab")}, "cycle"),
        ({"edge_sets": [arcs("ab bc"), arcs("ca ab")]}, "cycle"),
        ({"edge_sets": [arcs("ab"), arcs("ba")]}, "cycle"),
        ({"undirected_edges": arcs("ab"), "positions": dict.fromkeys("ab", (None, 1))}, "heights"),
        ({"edges": arcs("ab bc"), "positions": {"a": (0, 1), "c": (None, "1/2")}}, "heights"),
        ({"vertices": ["a", "b"], "positions": dict.fromkeys("ab", (0, 0))}, "geometry"),
        (
            {"edges": arcs("ab"), "positions": dict.fromkeys("ab", (0, 0)), "direction": "any"},
            "geometry",
        ),
        (
            {
                "edges": arcs("ab"),
                "vertices": ["c"],
                "positions": {"a": (0, 0), "b": (2, 2), "c": (1, 1)},
                "drawn_edges": [{"edge": ("b", "a")}],
            },
            "geometry",
        ),
        ({"edge_sets": [arcs("ab"), list(combinations("abcde", 2))]}, "kuratowski"),
        ({"edge_sets": [arcs("ab"), arcs("ab pb ax ay px py bx by")]}, "angles"),
        ({"edges": arcs("ao bo oc od"), "rotation": {"o": list("acbd")}}, "angles"),
        (
            {
                "edges": arcs("ab cd"),
                "positions": {"a": (0, 0), "b": (0, 1), "c": (1, 1), "d": (1, 0)},
                "direction": "any",
            },
            "clauses",
        ),
    ],
)
def test_the_simplest_evidence_is_chosen(keys, kind):
    assert proven(Instance(**keys)).kind == kind


def test_a_rotation_that_is_not_planar_may_put_the_outer_face_on_both_sides_of_the_part():
    rings = {"a": "bcd", "b": "acd", "c": "abd", "d": "abc"}
    instance = Instance(
        edges=arcs("ab ac bc"),
        undirected_edges=arcs("ad bd cd"),
        outgoing={"a": ["b", "c"]},
        incoming={"c": ["a", "b"]},
        rotation={v: list(ring) for v, ring in rings.items()},
        outer_face=arcs("ab"),
    )
    assert "large angles in" in proven(instance).summary


def test_kuratowski_paths_in_random_and_in_large_graphs(effort):
    graphs = [nx.gnm_random_graph(12 + i % 9, 28 + i % 7, seed=i) for i in range(20 * effort)]
    grid = nx.grid_2d_graph(30, 30)
    grid.add_edge((5, 5), (23, 20))
    ladder = nx.cycle_graph(1200)
    ladder.add_edges_from((i, i + 600) for i in range(600))
    for graph in (*graphs, grid, ladder, nx.complete_graph(40), nx.petersen_graph()):
        if not nx.is_planar(graph):
            assert proven(graph).kind == "kuratowski"


def test_a_small_obstruction_is_found_in_a_large_graph():
    grid = nx.DiGraph(sorted(edge) for edge in nx.grid_2d_graph(18, 18).edges)
    name = {"a": (9, 9), "b": (9, 10)}
    grid.add_edges_from([name.get(v, v) for v in e] for e in arcs("pb ax ay px py bx by"))
    assert len(proven(grid).part.edges) <= 12


def test_paths_are_contracted_and_the_part_keeps_the_callers_names():
    edges = [*pairwise(range(30)), *pairwise(range(30, 60)), (0, "spare")]
    pins = {0: (0, 0), 29: (1, 1), 30: (1, 0), 59: (0, 1), 7: (5, "1/2")}
    proof = pickle.loads(pickle.dumps(proven(Instance(edges=edges, positions=pins))))
    assert len(proof.to_dict()["steps"]) == 56
    assert sorted(proof.part.edges) == edges[:-1]


def test_transitivity_is_added_on_demand_in_a_large_part(monkeypatch):
    monkeypatch.setattr(refutation, "_FEW_THINGS", 0)
    instance = uplanar.read(ROOT / "tests" / "released" / "1" / "proof.triples.graph.json")
    part = spanned(instance, distinct_edges(instance))
    clauses, n = list(Formula(part, StepLimit()).clauses()), len(part.around)
    orders = [range(n), range(n, n + len(part.edges))]
    triples, lines = refutation.refute(clauses, orders, 10_000)
    steps = drat_steps("\n".join(lines).encode(), NEVER)
    Replay([*clauses, *(transitive(*each) for each in triples)], steps, NEVER)
    with pytest.raises(ProofError):
        Replay(clauses, steps, NEVER)
    with pytest.raises(uplanar.InternalError, match="solvable"):
        refutation.refute(clauses[:3], orders, 10_000)


def test_limits_and_names():
    with pytest.raises(UndecidedError, match="time limit"):
        uplanar.prove(uplanar.read(WALLED), time_limit=0)
    with pytest.raises(InputError, match="same name"):
        uplanar.prove(Instance(edges=[(1, "1"), ("1", 1)]))
    with pytest.raises(InputError, match="has no clauses"):
        uplanar.prove(uplanar.read(ANGLES)).to_dimacs()


def test_prove_and_verify_commands(tmp_path, capsys):
    proof, prefix = tmp_path / "proof.json", tmp_path / "outside"
    assert command(capsys, "prove", WALLED, "-o", proof, "--dimacs", prefix)[0] == 0
    formula = dratify.parse_dimacs(prefix.with_suffix(".cnf").read_text())
    assert dratify.check_proof(formula, prefix.with_suffix(".drat").read_text()).ok
    status, out, _ = command(capsys, "verify", WALLED, proof)
    assert status == 0 and "has no drawing" in out and "contradict" in out
    status, _, err = command(capsys, "verify", YES, proof)
    assert status == 1 and "proof.json: wrong proof" in err
    proof.write_text(proof.read_text().replace('"hints"', '"hint"'))
    status, _, err = command(capsys, "verify", WALLED, proof)
    assert status == 2 and "proof.json: evidence['lemmas'][0]: unknown key" in err

    status, out, err = command(capsys, "prove", ANGLES, "--json", "--dimacs", tmp_path / "none")
    assert status == 0 and json.loads(out)["evidence"]["kind"] == "angles" and "--clausal" in err
    assert command(capsys, "prove", YES, "-o", tmp_path / "none.json")[0] == 2
    assert command(capsys, "prove", ANGLES, "-o", tmp_path / "none.json", "--time-limit", 0)[0] == 3
    assert not list(tmp_path.glob("none*"))
    assert "uplanar prove" in command(capsys, "solve", ANGLES)[1]


def test_explain_shows_the_part_of_a_proof(tmp_path, capsys):
    instance = Instance(edges=[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 3)])
    proof = uplanar.prove(Instance(edges=instance.edges[:3]))
    picture = tmp_path / "part.svg"
    assert set(uplanar.explain(instance, proof=proof, picture=picture).vertices) == {0, 1, 2}
    assert "in the conflict" in picture.read_text()
    with pytest.raises(ProofError):
        uplanar.explain(Instance(edges=instance.edges[1:]), proof=proof)
    command(capsys, "prove", WALLED, "-o", file := tmp_path / "proof.json")
    status, out, _ = command(capsys, "explain", WALLED, "--proof", file, "--json", "-o", picture)
    assert status == 0
    assert json.loads(out)["vertices"] == json.loads(file.read_text())["part"]["vertices"]


def test_a_proof_settles_a_disagreement(tmp_path, capsys):
    both = [uplanar.read(ANGLES), uplanar.read(YES)]
    agreement = uplanar.crosscheck(both, lambda _: True, methods=[], prove=True)
    assert agreement.table["(proof)"] == {"no": 1}
    assert [fault.wrong for fault in agreement.disagreements] == [["<lambda>"]]
    uplanar.register_method("hopeful", lambda _: True)
    try:
        arguments = ANGLES, "--method", "hopeful", "--prove", "-o", tmp_path
        assert command(capsys, "crosscheck", *arguments)[0] == 1
    finally:
        del REGISTERED["hopeful"]
    saved = tmp_path / "disagreement-1.json", tmp_path / "disagreement-1.proof.json"
    assert command(capsys, "verify", *saved)[0] == 0


def test_a_batch_backs_each_no_and_exposes_a_false_one(tmp_path):
    rows = tmp_path / "rows.jsonl"
    uplanar.register_method("gloomy", lambda _: False)
    try:
        tally = uplanar.batch([ANGLES, YES], rows, methods=["auto", "gloomy"], prove=True)
    finally:
        del REGISTERED["gloomy"]
    assert tally == {"no": 2, "proven": 2, "yes": 1, "error": 1}
    for row in json_lines(rows):
        if row["status"] == "no":
            uplanar.verify(uplanar.read(row["file"]), row["proof"])
    assert uplanar.batch([ANGLES, YES], rows, prove=True) == {"done before": 2}
    assert uplanar.report(rows).rows == json_lines(rows)
