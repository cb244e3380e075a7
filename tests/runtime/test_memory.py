"""Running out of memory is `unknown`, wherever it happens."""

import json
import os
import sys

import pytest
from support import INSTANCES, arcs, run

import uplanar
from uplanar import Instance, InternalError
from uplanar.cli import main
from uplanar.runtime import exhaustion
from uplanar.runtime.limits import NEVER, OutOfMemory
from uplanar.runtime.workers import worker

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on the address space")
YES, NO = str(INSTANCES / "extension.json"), str(INSTANCES / "planar-not-upward.json")
GRAPH = str(INSTANCES / "diamond.json")


def cap(megabytes):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20,) * 2)


def exhausted(*_, **__):
    raise MemoryError


def fill_cadical():
    """In a worker. So many variables need more than the cap allows."""
    from pysat.solvers import Cadical195

    solver = Cadical195()
    cap(1000)()
    solver.add_clause([500_000_000])


@linux
def test_cadical_aborts_for_lack_of_memory():
    with pytest.raises(OutOfMemory):
        worker.call(f"{__name__}:fill_cadical", (), NEVER)


def test_another_abort_is_still_a_defect():
    with pytest.raises(InternalError, match="ended with status"):
        worker.call("os:abort", (), NEVER)


@linux
def test_a_solver_that_cannot_even_be_loaded():
    options = "--method", "ordering", "--backend", "cp-sat", "--json"
    done = run("solve", YES, *options, preexec_fn=cap(120))
    assert (done.returncode, done.stderr) == (3, "")
    assert json.loads(done.stdout)["reason"]["kind"] == "memory"


@linux
def test_matplotlib_does_not_take_the_command_with_it(tmp_path):
    pytest.importorskip("matplotlib")
    done = run("solve", YES, "-o", tmp_path / "out.png", preexec_fn=cap(110))
    assert (done.returncode, done.stdout[:3]) == (3, "yes")
    assert "memory ran out" in done.stderr and not os.listdir(tmp_path)


@pytest.mark.parametrize(
    ("place", "command"),
    [
        ("uplanar.cli.console.read", ["solve", YES]),
        ("uplanar.api.normalise", ["solve", YES]),
        ("uplanar.results.solution.Solution.draw", ["solve", YES]),
        ("uplanar.results.solution.Solution.draw", ["repair", YES, "--minimize", "edges"]),
        ("uplanar.workbench.book.spine._bent", ["book", GRAPH, "--order", "s", "a", "b", "t"]),
        ("uplanar.workbench.exchange.decoding.decode", ["decode", YES, NO]),
    ],
)
def test_the_document_says_so(place, command, monkeypatch, capsys):
    monkeypatch.setattr(place, exhausted)
    assert main([*command, "--json"]) == 3
    document = json.loads(capsys.readouterr().out)
    assert (document["status"], document["reason"]["kind"]) == ("unknown", "memory")


@pytest.mark.parametrize(
    ("place", "command"),
    [
        ("uplanar.results.solution.Solution.draw", ["solve", YES, "-o", "out.svg"]),
        ("uplanar.pictures.svg.render", ["explain", NO, "-o", "out.svg"]),
        ("uplanar.graph.elements.without", ["explain", NO]),
        ("uplanar.formats.converting.serialised", ["convert", YES, "-o", "out.dot"]),
        ("uplanar.runtime.workers.worker._race", ["export", YES, "-o", "out.cnf"]),
        ("uplanar.api.verify", ["verify", YES, YES]),
    ],
)
def test_other_commands_exit_3_and_write_nothing(place, command, monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(place, exhausted)
    assert main(command) == 3
    said = capsys.readouterr().err
    assert "memory ran out" in said and "Traceback" not in said and not os.listdir(tmp_path)


def test_a_crosscheck_does_not_call_it_wrong(monkeypatch):
    monkeypatch.setattr("uplanar.results.solution.Solution.draw", exhausted)
    assert uplanar.crosscheck(Instance(edges=arcs("ab")), exhausted, methods=[], backends=[])


def test_the_name_of_a_file_is_no_symptom():
    assert exhaustion.caused(RuntimeError("can't start new thread"))
    assert not exhaustion.caused(OSError(2, "No such file or directory", "out of memory.dot"))
    assert not exhaustion.caused(uplanar.InputError("unknown vertex 'MemoryError'"))
