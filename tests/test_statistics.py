"""Processor time, and the figures of models and solvers."""

import json
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import arcs, json_lines

import uplanar
from uplanar import Instance, api
from uplanar.runtime.accounting import Account
from uplanar.runtime.limits import NEVER, Deadline, LimitReached
from uplanar.runtime.settings import Settings
from uplanar.runtime.workers import worker

OWN_COUNTS = {
    "sat": ("cadical", "conflicts"),
    "cp-sat": ("cp-sat", "branches"),
    "ilp": ("highs", "simplex_iterations"),
    "ilp:cbc": ("cbc", "nodes"),
    "ilp:highs": ("highs", "nodes"),
}
KITE = Instance(edges=arcs("sa sb at bt sc cb"))
BURN = "import time\nwhile time.process_time() < 0.2: pass"
posix = pytest.mark.skipif(sys.platform == "win32", reason="children's times are not known there")


@pytest.mark.parametrize("backend", OWN_COUNTS)
def test_every_back_end_tells_its_figures(backend):
    result = uplanar.solve(KITE, "ordering", backend)
    solver, own = OWN_COUNTS[backend]
    figures = result.statistics
    assert (figures["solver"], figures["models"]) == (solver, 1) and figures[own] >= 0
    assert min(figures["variables"], figures["rows"], figures["rounds"]) >= 1
    assert json.loads(result.to_json())["statistics"] == figures
    assert pickle.loads(pickle.dumps(result)).statistics == figures
    assert uplanar.solve(KITE, "ordering", backend).statistics == figures


def test_the_sizes_are_those_of_the_exported_model(tmp_path):
    instance = next(uplanar.generate("mixed-plane", 20))
    uplanar.export(instance, tmp_path / "a.cnf", encoding="angles")
    header = next(line for line in (tmp_path / "a.cnf").open() if line.startswith("p cnf"))
    figures = uplanar.solve(instance, "angles", "sat").statistics
    # The file also has the variable that is always true, and its clause.
    assert header.split()[2:] == [str(figures[key] + 1) for key in ("variables", "rows")]


def test_the_models_of_several_parts_add_up():
    one = next(uplanar.generate("simultaneous", 12))
    sets = [[*edges, *((f"{u}'", f"{v}'") for u, v in edges)] for edges in one.edge_sets]
    single, double = (uplanar.solve(each).statistics for each in (one, Instance(edge_sets=sets)))
    assert all(double[key] == 2 * single[key] > 0 for key in ("models", "variables"))


def test_a_polynomial_answer_has_only_its_time():
    result = uplanar.solve(KITE)
    assert result.statistics == {} and 0 <= result.processor_seconds <= result.seconds + 0.02


@pytest.mark.parametrize("backend", ["sat", "ilp"])
def test_the_figures_outlive_a_time_limit(backend):
    hard = next(uplanar.generate("simultaneous", 90))
    account = Account()

    class AfterOneRound(Deadline):
        def check(self):
            if account.statistics.counts.get("rounds"):
                raise self.reached()

    with account:
        result = api.solve_with(Settings(backend, AfterOneRound()), hard, "ordering")
    assert result.status == "unknown" and result.statistics["variables"] > 1000


def run_a_program():
    subprocess.run([sys.executable, "-c", BURN], check=True)


@posix
def test_a_workers_programs_count():
    with Account() as first:
        worker.call(worker.entry_of(run_a_program), (), NEVER)
    with Account() as second:
        worker.call("os:getpid", (), NEVER)
    assert first.processor_seconds >= 0.18 > second.processor_seconds


@posix
def test_a_killed_worker_counts():
    import psutil

    def stop_when_busy(pid):
        if sum(psutil.Process(pid).cpu_times()[:2]) > 0.3:
            raise LimitReached("time-limit", "enough")

    worker.stop_idle()
    observer = worker.Observer(inspect=stop_when_busy)
    with Account(clock=lambda: 0) as account, pytest.raises(LimitReached):
        worker.call("builtins:exec", ("while True: pass",), Deadline(60), observer=observer)
    assert 0.3 <= account.processor_seconds < 2


@posix
def test_the_programs_of_a_registered_method_count():
    uplanar.register_method("outside", lambda _: run_a_program() or False)
    try:
        assert uplanar.solve(KITE, "outside").processor_seconds >= 0.18
    finally:
        uplanar.register_method("outside", None)


def test_threads_keep_their_figures_apart():
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda m: uplanar.solve(KITE, m), ["ordering", "auto"] * 10))
    assert [each.statistics.get("models") for each in found] == [1, None] * 10


def test_a_batch_has_them_and_resumes_an_earlier_file(tmp_path):
    uplanar.write(KITE, tmp_path / "kite.json")
    rows = tmp_path / "rows.jsonl"
    uplanar.batch(tmp_path / "kite.json", rows)
    (row,) = json_lines(rows)
    assert row.pop("statistics") == {} and row.pop("processor_seconds") >= 0
    rows.write_text(json.dumps(row) + "\n")
    tally = uplanar.batch(tmp_path / "kite.json", rows, methods=["auto", "ordering"])
    assert tally == {"done before": 1, "yes": 1}
    figures = json_lines(rows)[1]["statistics"]
    assert figures == uplanar.solve(KITE, "ordering").statistics
    earlier, now = uplanar.report(rows, figures="all").summary
    assert (earlier["total processor s"], earlier["most rows"]) == (None, None)
    assert now["total processor s"] > 0 and now["most rows"] == figures["rows"]
