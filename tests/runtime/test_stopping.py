"""Limits and signals stop every back end and leave nothing behind.

How punctually is a matter for benchmarks/time_limit.py; the waits here are only safety nets.
"""

import json
import multiprocessing
import os
import signal
import subprocess
import sys

import psutil
import pytest
from support import COMMAND, alive, arcs, on_a_terminal, until

import uplanar
from uplanar import api
from uplanar.runtime.workers import worker

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


def endless(backend):
    """Pigeonhole in disguise: a cycle whose lists make it wind too often.

    The extra edge leaves the faces open, so that their angles are not added up.
    """
    if backend == "ilp":  # which adds up the angles of any cycle
        return next(uplanar.generate("simultaneous", 200))
    n = 48 if backend == "ilp:cbc" else 160
    edges = [(v, (v + step) % n) for v in range(0, n, 2) for step in (-1, 1)]
    turn = {v: [(v - 1) % n, (v + 1) % n][:: 1 if v % 8 < 5 else -1] for v in range(n)}
    return uplanar.Instance(
        edges=[*edges, (0, n)],
        outgoing={v: turn[v] for v in range(0, n, 2)},
        incoming={v: turn[v] for v in range(1, n, 2)},
    )


@pytest.fixture
def busy(tmp_path):
    """Starts the command, and waits until its solver is at work."""
    started = []

    def start(backend):
        (tmp_path / "in.json").write_text(json.dumps(endless(backend).to_dict()))
        options = ["--method", "ordering", "--backend", backend, "--time-limit", "200"]
        command = subprocess.Popen(
            [*COMMAND, "solve", tmp_path / "in.json", "-o", tmp_path / "out.svg", *options],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env={**os.environ, "TMPDIR": str(tmp_path)},
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(command)

        def solvers():
            family = psutil.Process(command.pid).children(recursive=True)
            if backend == "ilp:cbc":
                return len(family) > 1 and family
            return family and family[0].cpu_times().user > 2 and family

        return command, until(solvers)

    yield start
    for command in started:
        command.kill()
        command.communicate()


@pytest.mark.parametrize("backend", [*api.BACKENDS, "ilp:cbc"])
def test_the_time_limit_gives_unknown_and_stops_the_solver(backend):
    worker.stop_idle()
    before = set(psutil.Process().children(recursive=True))
    result = uplanar.solve(endless(backend), "ordering", backend, time_limit=1.5)
    assert (result.status, result.reason.kind) == ("unknown", "time-limit")
    assert set(psutil.Process().children(recursive=True)) <= before
    assert uplanar.solve(uplanar.Instance(edges=arcs("ab")), "ordering", backend)


@pytest.mark.parametrize("backend", ["sat", "cp-sat", "ilp:cbc"])
def test_ctrl_c(busy, backend, tmp_path):
    command, solvers = busy(backend)
    command.send_signal(signal.SIGINT)
    assert command.communicate(timeout=60) == ("", "uplanar: interrupted\n")
    assert command.returncode == 130
    assert not alive(solvers)
    assert os.listdir(tmp_path) == ["in.json"]


@pytest.mark.parametrize("backend", [*api.BACKENDS, "ilp:cbc"])
def test_solvers_do_not_outlive_a_killed_command(busy, backend, tmp_path):
    command, solvers = busy(backend)
    command.kill()
    until(lambda: not alive(solvers))
    assert os.listdir(tmp_path) == ["in.json"]


def test_a_solver_killed_from_outside_gives_unknown(busy):
    command, solvers = busy("sat")
    solvers[0].kill()
    assert "memory" in command.communicate(timeout=60)[0]
    assert command.returncode == 3


def test_a_terminal_shows_that_a_long_solve_goes_on(tmp_path):
    (tmp_path / "in.json").write_text(json.dumps(endless("sat").to_dict()))
    shown = on_a_terminal("solve", tmp_path / "in.json", "--method", "ordering", "--time-limit", 3)
    assert "solving 161 vertices: " in shown and " \runknown: " in shown


def status(edges):
    return uplanar.solve(uplanar.Instance(edges=edges), "ordering").status


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_forked_processes_do_not_share_a_worker():
    hard = arcs("am bm ax ay bx by mx my")
    assert status(hard) == "no"
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(status, [hard, hard[1:]] * 10, 1) == ["no", "yes"] * 10
    assert status(hard[1:]) == "yes"
