"""Other solvers' DRAT proofs: replayed, trimmed, and read by ``decode``."""

import random
from collections import Counter

import pytest
from pysat.formula import CNF
from pysat.solvers import Cadical195, Glucose4, Minisat22
from support import INSTANCES, run

import uplanar
from uplanar import InputError, ProofError
from uplanar.proof_checker.refutation import follows
from uplanar.prover.drat import Replay
from uplanar.runtime.limits import NEVER
from uplanar.workbench.exchange.refutations import drat_steps, is_drat


def random_clause(rng, variables, size):
    return [rng.choice([-1, 1]) * rng.randint(1, variables) for _ in range(size)]


def refutation(clauses, solver=Glucose4):
    with solver(bootstrap_with=clauses, with_proof=True) as running:
        return None if running.solve() else "\n".join([*running.get_proof(), "0\n"])


def accepted(clauses, steps):
    try:
        return Replay(clauses, steps, NEVER)
    except ProofError:
        return None


def test_a_trimmed_proof_follows_from_its_hints(effort):
    refuted = 0
    for seed in range(60 * effort):
        rng = random.Random(seed)
        n = rng.randint(3, 30)
        clauses = [random_clause(rng, n, rng.choice([1, 2, *[3] * 60, 4])) for _ in range(5 * n)]
        if text := refutation(clauses):
            used, lemmas = accepted(clauses, drat_steps(text.encode(), NEVER)).trimmed(NEVER)
            known = [frozenset(clauses[i]) for i in used]
            for clause, hints in lemmas:
                assert follows(frozenset(clause), [known[i] for i in hints])
                known.append(frozenset(clause))
            refuted += not known[-1]
    assert refuted > 30


def test_no_sequence_of_accepted_steps_refutes_a_satisfiable_formula(effort):
    """Each step that is let through stays, so that RAT steps and deletions pile up."""
    outcomes = Counter()
    for seed in range(40 * effort):
        rng = random.Random(seed)
        clauses = [random_clause(rng, 5, rng.choice([2, 3, 3])) for _ in range(rng.randint(2, 12))]
        if not Minisat22(bootstrap_with=clauses).solve():
            continue
        steps = []
        for _ in range(40):
            known = [*clauses, *(literals for _, literals in steps)]
            deleted = rng.random() < 0.2
            step = rng.choice(known) if deleted else random_clause(rng, 7, rng.randint(0, 3))
            with pytest.raises(ProofError) as error:
                Replay(clauses, [*steps, (deleted, step)], NEVER)
            outcomes[allowed := "without a contradiction" in str(error.value)] += 1
            steps += [(deleted, step)] * allowed
    assert min(outcomes[True], outcomes[False]) > 100


def test_a_step_may_define_a_new_variable():
    clauses = [[1, 2], [-1, 2], [1, -2], [-1, -2]]
    steps = [(False, clause) for clause in ([3, -1], [-3, 1], [3], [])]
    assert accepted(clauses, steps)
    assert not accepted(clauses[:3], steps)


def binary(text):
    data = bytearray()
    for deleted, literals in drat_steps(text.encode(), NEVER):
        data += b"d" if deleted else b"a"
        for code in (2 * abs(literal) + (literal < 0) for literal in literals):
            while code > 127:
                data.append(code & 127 | 128)
                code >>= 7
            data.append(code)
        data.append(0)
    return bytes(data)


@pytest.mark.parametrize(
    ("name", "encoding"), [("planar-not-upward", "ordering"), ("embedding-outer-face", "angles")]
)
def test_decode_answers_no_on_a_proof(name, encoding, tmp_path):
    model, answer = tmp_path / "model.cnf", tmp_path / "answer"
    chart = uplanar.export(uplanar.read(INSTANCES / f"{name}.json"), model, encoding=encoding)
    for solver in (Glucose4, Cadical195):
        text = refutation(CNF(from_file=str(model)).clauses, solver)
        for data in (text.encode(), binary(text), f"s UNSATISFIABLE\n9999999 1 0\n{text}".encode()):
            answer.write_bytes(data)
            assert uplanar.decode(chart, answer).status == "no"
    assert uplanar.decode(chart, answer, time_limit=0).status == "unknown"
    solvable = uplanar.export(uplanar.read(INSTANCES / "extension.json"), tmp_path / "other.cnf")
    with pytest.raises(ProofError, match="is no proof for this model"):
        uplanar.decode(solvable, answer)


def test_decode_refuses_an_empty_or_broken_proof(tmp_path):
    chart = uplanar.export(uplanar.read(INSTANCES / "planar-not-upward.json"), tmp_path / "m.cnf")
    (file := tmp_path / "proof.drat").write_text("0\n")
    done = run("decode", chart, file)
    assert done.returncode == 1 and "step 1 does not follow" in done.stderr
    for data, message in (
        (b"1 2 0\n3 x 0\n", "proof.drat: line 2: expected literals"),
        (b"a\x04\x00a\x84", "byte 3: expected a step"),
        (b"a\x01\x00", "no literal"),
        (b"a" + b"\xff" * 99 + b"\x01\x00", "no literal"),
    ):
        file.write_bytes(data)
        with pytest.raises(InputError, match=message):
            uplanar.decode(chart, file)


@pytest.mark.parametrize(
    "text", ["1 -2 3 0\n", "1 0\n-2 0\n", "1 -2\n0\n", "SAT\n1 -2 0\n", "s UNSATISFIABLE\n", "x2 1"]
)
def test_a_solution_is_not_taken_for_a_proof(text):
    assert not is_drat(text.encode(), "answer.txt")
