"""The plan, its execution, and what the table says of each method."""

import subprocess
import sys

import pytest
from support import arcs

import uplanar
from uplanar import Instance, InternalError
from uplanar.dispatch import table
from uplanar.dispatch.execution import execute
from uplanar.dispatch.planning import plan
from uplanar.model.problem import normalise
from uplanar.model.witness import Witness
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import loading, worker

HARD = arcs("am bm ax ay bx by mx my")
K4 = arcs("12 13 14 23 24 34")


def problem(*edges, **keys):
    return normalise(Instance(edges=[edge for each in edges for edge in each], **keys))[0]


def test_a_plan_orders_the_parts_by_cost_and_runs_no_method(monkeypatch):
    for module, name in ((loading, "load"), (worker, "solve"), (worker, "call")):
        monkeypatch.setattr(module, name, None)
    steps = plan(problem(HARD, K4, arcs("pq qr"))).steps
    assert [(step.place, step.method.name, step.reported.name) for step in steps] == [
        (2, "presolve", "presolve"),
        (1, "st-graph", "parts"),
        (0, "triconnected", "parts"),
    ]
    assert "one vertex" in steps[0].why and "first row" in steps[2].why


def test_a_plan_that_presolve_refutes_has_no_steps():
    planned = plan(problem(arcs("ab bc ca"), K4))
    assert (planned.refusal.kind, planned.steps) == ("cycle", ())


def test_a_plan_can_be_executed_again():
    planned = plan(problem(HARD[1:], K4))
    first, second = (execute(planned, Settings()) for _ in range(2))
    assert isinstance(first.outcome, Witness) and first == second


def test_a_cheap_no_names_the_result_and_is_the_automatic_choice():
    """With 1, 2, 3 as its outer face, K4 has its sink inside. The other part needs a solver."""
    rotation = {"1": list("243"), "2": list("341"), "3": list("142"), "4": list("123")}
    keys = {"edges": K4 + HARD[1:], "rotation": rotation, "positions": {"x": (0, 0), "y": (1, 0)}}
    seen = set()
    for outer in ("12", "21"):
        instance = Instance(**keys, outer_face=arcs(outer))
        result = uplanar.solve(instance)
        assert result.method == uplanar.methods(instance)[0]
        seen.add((result.status, result.method, result.polynomial))
    assert seen == {("no", "parts", True), ("yes", "ordering", False)}


def test_only_rows_that_say_so_lie_outside_the_exact_algorithms():
    """That nothing in those imports a solver or the worker is the layer check's to show."""
    for row in table.METHODS:
        assert row.solver != row.entry.startswith("uplanar.exact."), row.name
        assert row.in_worker == (
            row.entry.startswith("uplanar.formulations.") or row.name == "hybrid"
        ), row.name
        assert not (row.solver and row.polynomial), row.name


def test_no_polynomial_method_so_much_as_imports_an_exponential_search():
    program = (
        "import sys; from uplanar.dispatch import table;"
        "from uplanar.runtime.workers import loading;"
        "[loading.load(row.entry) for row in table.METHODS if row.polynomial];"
        "print(*(name.rpartition('.')[2] for name in sys.modules if 'uplanar' in name))"
    )
    loaded = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert "series_parallel" in loaded and not loaded & {"bearings", "rigid", "exhaustive"}


def test_series_parallel_stops_at_an_r_node_even_without_its_condition():
    solve = loading.load(table.by_name("series-parallel").entry)
    with pytest.raises(InternalError, match="rigid part"):
        solve(problem(K4), Settings())
