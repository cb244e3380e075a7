"""Proofs written by hand: right ones, nearly right ones, broken ones and costly ones."""

import json
import subprocess
import sys
from itertools import combinations, product

import pytest
from support import ROOT, arcs

import uplanar
from uplanar import InputError, Instance, ProofError
from uplanar.proof_checker.proof import EVIDENCE, check
from uplanar.proof_checker.reading import StepLimit

RELEASED = sorted((ROOT / "tests" / "released").glob("*/proof.*.graph.json"))
SQUARE = {"a": (0, 0), "b": (2, 0), "c": (0, 2), "d": (2, 2)}
CROSS = Instance(edges=arcs("ad bc"), positions=SQUARE)
# The things are a, d, b, c, ad and bc. The variables 2, 5 and 15 say that a comes before b, d
# before c, and ad before bc.
CLAUSES = {
    "kind": "clauses",
    "clauses": [[2], [-5], [-2, 15], [5, -15]],
    "triples": [],
    "lemmas": [{"clause": [], "hints": [0, 1, 2, 3]}],
}


def proof(edges, evidence, steps="", alone=""):
    edges = [list(edge) for edge in (arcs(edges) if isinstance(edges, str) else edges)]
    vertices = list(dict.fromkeys([*(v for edge in edges for v in edge[:2]), *alone]))
    return {
        "format": "uplanar-proof/1",
        "part": {"vertices": vertices, "edges": edges},
        "steps": [{"contract": v} for v in steps],
        "evidence": evidence,
    }


def test_the_released_proofs_of_every_kind_still_verify():
    kinds = set()
    for path in RELEASED:
        document = json.loads(path.with_name(path.name.replace(".graph", "")).read_text())
        uplanar.verify(uplanar.read(path), document)
        kinds.add(document["evidence"]["kind"])
    assert kinds == set(EVIDENCE)


def test_the_checker_needs_no_solver_method_or_other_library():
    program = (
        "import sys, types; package = sys.modules['uplanar'] = types.ModuleType('uplanar');"
        "package.__path__ = ['uplanar']; import uplanar.proof_checker.proof; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-S", "-c", program], cwd=ROOT, text=True)
    ours = [name.split(".")[1:] for name in loaded.split() if name.startswith("uplanar.")]
    assert {name[0] for name in ours} <= {"proof_checker", "errors", "model", "runtime"}
    # Validating an instance labels its components, which is compiled code.
    for name in (name[1] for name in ours if name[0] == "runtime" and len(name) > 1):
        assert name.startswith(("kernels", "native"))


def test_clauses_by_hand():
    assert "contradict" in check(CROSS, proof("ad bc", CLAUSES))


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"clauses": [[]], "lemmas": []}, ProofError, "clause 0 is not in the encoding"),
        ({"clauses": [[2], [-5], [15], [5, -15]]}, ProofError, "clause 2 is not in the encoding"),
        ({"clauses": [[0], [-5], [15], [5]]}, ProofError, "0 is no literal"),
        ({"clauses": [[16]]}, ProofError, "not between -15 and 15"),
        ({"clauses": [[10**400]]}, ProofError, "not between"),
        ({"clauses": [[True]]}, InputError, r"evidence\['clauses'\]\[0\]: expected integers"),
        ({"clauses": [[2.0]]}, InputError, "expected integers"),
        ({"clauses": "2"}, InputError, "expected a list"),
        ({"clauses": [], "lemmas": []}, ProofError, "not the empty clause"),
        ({"triples": [[0, 0, 0]]}, ProofError, "three different"),
        ({"triples": [[0, 1, -1]]}, ProofError, "not between 0 and 5"),
        ({"lemmas": []}, ProofError, "not the empty clause"),
        ({"lemmas": [{"clause": [], "hints": []}]}, ProofError, "lemma 0 does not follow"),
        ({"lemmas": [{"clause": [], "hints": [2, 3]}]}, ProofError, "does not follow"),
        ({"lemmas": [{"clause": [], "hints": [4]}]}, ProofError, "not between 0 and 3"),
        ({"lemmas": [{"clause": [], "hints": [0, 1, 2, -1]}]}, ProofError, "not between"),
        ({"lemmas": [{"clause": []}]}, InputError, "'hints' is missing"),
        ({"lemma": []}, InputError, "did you mean 'lemmas'"),
        ({"kind": ["clauses"]}, InputError, "kind"),
    ],
)
def test_false_and_broken_clauses(change, error, message):
    with pytest.raises(error, match=message):
        uplanar.verify(CROSS, proof("ad bc", CLAUSES | change))


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"format": "uplanar-proof/2"}, InputError, "is newer"),
        ({"part": {"vertices": list("adbca"), "edges": []}}, ProofError, "named twice"),
        ({"part": {"vertices": ["z"], "edges": []}}, ProofError, "'z' is not in the instance"),
        ({"part": {"vertices": list("ab"), "edges": [["a", "b"]]}}, ProofError, "has no edge"),
        ({"part": {"vertices": list("ad"), "edges": arcs("ad da")}}, ProofError, "named twice"),
        ({"part": {"vertices": ["a"], "edges": arcs("ad")}}, ProofError, "lacks an end"),
        ({"part": {"vertices": [], "edges": [["a", "d", 0]]}}, InputError, r"expected \[u, v\]"),
        ({"part": {"vertices": [], "edges": [], "positions": {}}}, InputError, "unknown key"),
        ({"steps": [{"contract": "a"}]}, ProofError, "exactly two edges"),
        ({"steps": [{"contract": None}]}, InputError, "vertex name"),
        ({"evidence": None}, InputError, "expected an object"),
    ],
)
def test_false_and_broken_parts(change, error, message):
    with pytest.raises(error, match=message):
        uplanar.verify(CROSS, proof("ad bc", CLAUSES) | change)


@pytest.mark.parametrize(
    ("keys", "edges"),
    [
        ({"edges": arcs("av bv")}, "av bv"),
        ({"edges": arcs("av"), "undirected_edges": arcs("vb")}, "av vb"),
        ({"edges": arcs("av vb ab")}, "av vb ab"),
        ({"edge_sets": [arcs("av"), arcs("vb")]}, [("a", "v", 0), ("v", "b", 1)]),
    ],
)
def test_only_a_directed_path_in_one_edge_set_is_contracted(keys, edges):
    with pytest.raises(ProofError, match="of 'v'"):
        uplanar.verify(Instance(**keys), proof(edges, {"kind": "geometry"}, "v"))


def test_a_contracted_edge_is_neither_drawn_nor_listed_like_one_that_was_left_out():
    """The edge from a to c is left of that to b, but the path through v is right of it."""
    instance = Instance(edges=arcs("ac ab av vc"), outgoing={"a": ["c", "b", "v"]})
    evidence = {"kind": "angles", "sets": []}
    with pytest.raises(ProofError, match="no set rules out"):
        uplanar.verify(instance, proof("ab av vc", evidence, "v"))


def kuratowski(pairs):
    return proof(pairs, {"kind": "kuratowski", "paths": [list(pair) for pair in pairs]})


def test_kuratowski_paths_must_be_disjoint_complete_and_of_one_edge_set():
    k33, k5 = list(product("abc", "xyz")), list(combinations("abcde", 2))
    assert "K3,3" in check(Instance(undirected_edges=k33), kuratowski(k33))
    assert "K5" in check(Instance(edges=k5), kuratowski(k5))
    prism = arcs("ab bc ac xy yz xz ax by cz")
    star = [(v, "o") for v in "abcxyz"]
    through_hub = {"kind": "kuratowski", "paths": [[u, "o", v] for u, v in k33]}
    twice = {"kind": "kuratowski", "paths": [*map(list, k5[1:]), list(k5[1])]}
    split = [(*edge, i % 2) for i, edge in enumerate(k33)]
    for instance, document in (
        (Instance(edges=prism), kuratowski(prism)),
        (Instance(edges=star), proof(star, through_hub)),
        (Instance(edges=k5[1:]), proof(k5[1:], twice)),
        (Instance(edge_sets=[k33[::2], k33[1::2]]), proof(split, kuratowski(k33)["evidence"])),
    ):
        with pytest.raises(ProofError):
            check(instance, document)


@pytest.mark.parametrize(
    ("drawn", "words"),
    [
        ({"ad": [], "bc": []}, "meet"),
        ({"ac": [(1, 1)], "bd": [(1, 1)]}, "meet"),
        ({"ac": [(1, 1)], "ad": []}, "meet"),
        ({"ac": [(0, 0)]}, "does not rise"),
        ({"ac": [(1, 3)]}, "does not rise"),
        ({"ca": [("9/10", 1)], "bd": [(1, 1)]}, None),
        ({"ac": [], "ad": [], "bd": []}, None),
    ],
)
def test_drawn_edges_clash_only_where_they_meet_away_from_a_common_end(drawn, words):
    instance = Instance(
        undirected_edges=map(tuple, drawn),
        vertices=list(SQUARE),
        positions=SQUARE,
        drawn_edges=[{"edge": tuple(edge), "bends": bends} for edge, bends in drawn.items()],
    )
    document = proof(" ".join(drawn), {"kind": "geometry"})
    assert uplanar.solve(instance).status == ("no" if words else "yes")
    if words:
        assert words in check(instance, document)
    else:
        with pytest.raises(ProofError, match="do not clash"):
            check(instance, document)


def test_heights_mean_nothing_with_a_free_direction():
    keys = {"edges": arcs("ab"), "positions": {"a": (0, 1), "b": (0, 0)}}
    document = proof("ab", {"kind": "heights", "path": ["a", "b"]})
    assert "from height 1 to height 0" in check(Instance(**keys), document)
    with pytest.raises(ProofError, match="no fixed height"):
        check(Instance(**keys, direction="any"), document)


def test_work_is_bounded():
    path = [(str(i), str(i + 1)) for i in range(5000)]
    with pytest.raises(InputError, match="more than 300,000,000 steps"):
        uplanar.verify(Instance(edges=path), proof(path, CLAUSES))
    # Every order of the leaves is tried before the last edges rule it out.
    star = [*(("a", str(i)) for i in range(9)), *arcs("ab pb ax ay px py bx by")]
    with pytest.raises(InputError, match="steps"):
        check(Instance(edges=star), proof(star, {"kind": "angles", "sets": []}), StepLimit(200_000))
    huge = {str(i): (3**800 + i, 7**400 * i * i) for i in range(201)}
    turning = Instance(edges=path[:200], positions=huge, direction="any")
    with pytest.raises(InputError, match="steps"):
        check(turning, proof(path[:200], CLAUSES | {"clauses": [[]], "lemmas": []}))
    long = {"clause": list(range(1, 16)), "hints": [0] * 100_000}
    with pytest.raises(InputError, match="steps"):
        check(CROSS, proof("ad bc", CLAUSES | {"lemmas": [long]}), StepLimit(200_000))
