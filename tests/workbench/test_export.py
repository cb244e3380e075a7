"""Exported models, solved with no help from uplanar, and read back."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest
from generators import KINDS, random_instance
from hypothesis import given
from hypothesis import strategies as st
from pairwise import gaps_between
from pysat.formula import CNF
from pysat.solvers import Minisat22
from support import INSTANCES, arcs, run

import uplanar
from uplanar import DrawingError, InputError, Instance
from uplanar.workbench.exchange.solutions import true_variables

YES, NO = INSTANCES / "extension.json", INSTANCES / "planar-not-upward.json"


def minisat(path, seed=0):
    """In the competition's format. Random phases make it one of many solutions."""
    formula, rng = CNF(from_file=str(path)), random.Random(seed)
    with Minisat22(bootstrap_with=formula.clauses) as solver:
        solver.set_phases([v * rng.choice([1, -1]) for v in range(1, formula.nv + 1)])
        if not solver.solve():
            return "c a remark\ns UNSATISFIABLE\n"
        return f"c a remark\ns SATISFIABLE\nv {' '.join(map(str, solver.get_model()))} 0\n"


@pytest.mark.parametrize("kind", KINDS)
def test_dimacs_is_satisfiable_exactly_when_there_is_a_drawing(kind, tmp_path, effort):
    answers = set()
    for seed in range(20 * effort):
        instance = Instance(**random_instance(random.Random(seed), kind, 7))
        answers.add(expected := bool(uplanar.solve(instance)))
        for encoding in {"ordering", "angles"}.intersection(uplanar.methods(instance)):
            chart = uplanar.export(instance, tmp_path / "model.cnf", encoding=encoding)
            (tmp_path / "solution").write_text(minisat(tmp_path / "model.cnf", seed))
            result = uplanar.decode(chart, tmp_path / "solution")
            assert result.status == ("yes" if expected else "unknown"), instance.to_dict()
            if expected:
                uplanar.verify(instance, json.loads(result.to_json()))
    assert True in answers


def cbc(model, solution):
    from pulp import PULP_CBC_CMD

    return [PULP_CBC_CMD.pulp_cbc_path, model, "solve", "solu", solution]


def glpk(model, solution):
    if not shutil.which("glpsol"):
        pytest.skip("GLPK is not installed")
    return ["glpsol", "--lp" if model.suffix == ".lp" else "--freemps", model, "-o", solution]


@pytest.mark.parametrize("solver", [cbc, glpk])
@pytest.mark.parametrize("name", ["model.lp", "model.mps"])
def test_integer_programs_through_outside_solvers(solver, name, tmp_path):
    model, solution = tmp_path / name, tmp_path / "solution.txt"
    plane = next(uplanar.generate("mixed-plane", 12))
    cases = [(uplanar.read(YES), "ordering", 0), (uplanar.read(NO), "ordering", 3)]
    cases += [(plane, "angles", 0), (Instance(edges=arcs("aa")), "ordering", 3)]
    for instance, encoding, status in cases:
        chart = uplanar.export(instance, model, encoding=encoding)
        subprocess.run(solver(model, solution), check=True, capture_output=True)
        done = run("decode", chart, solution, "--json")
        assert done.returncode == status, done.stderr
        if not status:
            uplanar.verify(instance, json.loads(done.stdout))


@pytest.mark.parametrize(
    "spelling",
    [
        lambda literals: "SAT\n" + " ".join(map(str, literals)) + " 0\n",
        lambda literals: (
            "# Objective value = 1\n"
            + "".join(f"x{abs(v)} {(v > 0) - 1e-9:.9e}\n" for v in literals)
        ),
        lambda literals: "".join(
            f'<variable name="x{v}" index="0" value="1"/>' for v in literals if v > 0
        ),
    ],
)
def test_other_solvers_spellings(spelling, tmp_path):
    assert run("export", YES, "-o", tmp_path / "m.cnf").returncode == 0
    literals = list(map(int, minisat(tmp_path / "m.cnf").split("v ")[1].split()[:-1]))
    (tmp_path / "solution").write_text(spelling(literals))
    assert uplanar.decode(tmp_path / "m.cnf.map.json", tmp_path / "solution").status == "yes"


@pytest.mark.parametrize("encoding", ["ordering", "angles"])
def test_a_false_solution_is_never_a_yes(encoding, tmp_path):
    wheel = {
        "m": list("axby"),
        "a": list("myx"),
        "x": list("mab"),
        "b": list("mxy"),
        "y": list("mba"),
    }
    wheel = Instance(
        undirected_edges=arcs("am bm mx my"), edges=arcs("ax ay bx by"), rotation=wheel
    )
    chart = uplanar.export(wheel, tmp_path / "m.cnf", encoding=encoding)
    refused = 0
    for seed in range(100):
        rng = random.Random(seed)
        (tmp_path / "solution").write_text(
            " ".join(str(v * rng.choice([1, -1])) for v in range(1, 200))
        )
        try:
            uplanar.verify(
                wheel, json.loads(uplanar.decode(chart, tmp_path / "solution").to_json())
            )
        except DrawingError as error:
            assert "is no solution" in str(error)
            refused += 1
    assert refused > 80


def test_refusals(tmp_path):
    with pytest.raises(InputError, match="--memory-limit"):
        uplanar.export(next(uplanar.generate("upt-general", 900)), tmp_path / "m.cnf")
    with pytest.raises(InputError, match="cannot keep positions"):
        uplanar.export(uplanar.read(YES), tmp_path / "m.cnf", encoding="angles")
    assert not list(tmp_path.iterdir())
    chart = uplanar.export(uplanar.read(YES), tmp_path / "m.cnf")
    (tmp_path / "solution").write_text("s SATISFIABLE\nv 1 two 0")
    with pytest.raises(InputError, match="solution: line 2: expected literals"):
        uplanar.decode(chart, tmp_path / "solution")


@given(
    st.lists(st.sampled_from(["v", "s", "c", "x2", "-3", "0", "1e", "1.0", "..", "*", "\n", "é"]))
)
def test_property_any_text_is_read_as_a_solution_or_refused(words):
    try:
        true = true_variables(" ".join(words))
    except InputError as error:
        assert str(error).startswith(("line ", "has no values"))
    else:
        assert true <= {2}


@pytest.mark.parametrize("kind", KINDS)
def test_the_drawing_shows_the_solution_that_was_given(kind, tmp_path, effort):
    compared = 0
    for seed in range(8 * effort):
        instance = Instance(**random_instance(random.Random(seed), kind, 6))
        if not uplanar.solve(instance):
            continue
        chart = uplanar.export(instance, tmp_path / "m.cnf")
        (tmp_path / "solution").write_text(text := minisat(tmp_path / "m.cnf", seed))
        true = set(map(int, text.split("v ")[1].split()))
        meanings = json.loads(Path(chart).read_text())
        drawing = uplanar.decode(chart, tmp_path / "solution").drawing
        dx, dy = drawing.direction or (0, 1)
        at = drawing.positions
        height = [dx * at[v][0] + dy * at[v][1] for v in meanings["instance"]["vertices"]]
        for u, v, literal in meanings["literals"]["below"]:
            assert height[u] != height[v] and (height[u] < height[v]) == (literal in true), seed
            compared += 1
        lines = {
            (g or 0, frozenset((u, v))): [
                (dy * x - dx * y, dx * x + dy * y) for x, y in (at[u], *bends, at[v])
            ]
            for u, v, bends, g in drawing.edges
        }
        line = [lines[e["graph"], frozenset((e["source"], e["target"]))] for e in meanings["edges"]]
        for _, e, f, literal in meanings["literals"]["left"]:
            gaps = gaps_between(line[e], line[f]).values() if min(e, f) >= 0 else ()
            assert {gap < 0 for gap in gaps if gap} <= {literal in true}, seed
    assert compared
