"""A drawing that is too large or too slow costs the picture, and not the answer."""

import json
import os
import signal
import sys
import time

import pytest
from support import INSTANCES, arcs

import uplanar
from uplanar import InputError, Instance
from uplanar.cli import main
from uplanar.diagnosis import highlight
from uplanar.runtime import alarm
from uplanar.runtime.limits import LimitReached

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs a timer's signal")
YES, NO = str(INSTANCES / "extension.json"), str(INSTANCES / "planar-not-upward.json")


def endless(*_, **__):
    time.sleep(60)
    pytest.fail("was not stopped")


@pytest.fixture
def too_large(monkeypatch, tmp_path):
    def refuse(*_):
        raise InputError("the answer is yes, but it has too many bends")

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("uplanar.results.solution.Solution.draw", refuse)


@pytest.fixture
def too_slow(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(alarm, "drawing_time", lambda limit: 0.1)
    monkeypatch.setattr("uplanar.results.solution.Solution.draw", endless)


def test_a_yes_too_large_to_draw_is_still_a_yes(too_large, capsys):
    assert main(["solve", YES, "--json", "-o", "out.json"]) == 0
    printed, warned = capsys.readouterr()
    document = json.loads(printed)
    assert (document["status"], document["reason"]["kind"]) == ("yes", "drawing-size")
    assert "drawing" not in document and "too many bends" in warned
    with open("out.json") as file:
        assert json.load(file) == document
    assert uplanar.solve(uplanar.read(YES)).to_dict()["reason"] == document["reason"]


@pytest.mark.parametrize("command", [["solve", YES], ["solve", YES, "--json"], ["explain", NO]])
@pytest.mark.parametrize("trouble", ["too_large", pytest.param("too_slow", marks=posix)])
def test_a_picture_that_is_not_made_exits_3(command, trouble, request, capsys):
    request.getfixturevalue(trouble)
    assert main([*command, "-o", "out.svg", "--time-limit", "50"]) == 3
    printed, warned = capsys.readouterr()
    assert ("yes" if command[0] == "solve" else "conflict: ") in printed
    assert "out.svg is not written" in warned and not os.listdir()


@posix
def test_a_slow_drawing_is_left_out_of_the_document(too_slow, capsys):
    assert main(["solve", YES, "--json", "--time-limit", "50"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert (document["status"], document["reason"]["kind"]) == ("yes", "time-limit")


@posix
def test_slow_drawings_do_not_hold_up_the_library(too_slow):
    with pytest.warns(UserWarning, match="out.svg is not written"):
        assert uplanar.explain(
            Instance(edges=arcs("ab ba")), time_limit=50, picture="out.svg"
        ).edges
    assert uplanar.crosscheck(Instance(edges=arcs("ab")), methods=[], backends=[])


@posix
@pytest.mark.parametrize(
    ("place", "command"),
    [
        ("uplanar.cli.console.read", ["solve", YES]),
        ("uplanar.diagnosis.repair.repair_with", ["repair", NO, "--minimize", "edges"]),
        ("uplanar.workbench.book.spine.book_embedding", ["book", NO]),
    ],
)
def test_work_that_ignores_the_clock_is_stopped(place, command, too_slow, monkeypatch, capsys):
    monkeypatch.setattr(place, endless)
    assert main([*command, "--json", "--time-limit", "0"]) == 3
    document = json.loads(capsys.readouterr().out)
    assert (document["status"], document["reason"]["kind"]) == ("unknown", "time-limit")


def test_the_solves_for_a_picture_keep_to_the_limit(monkeypatch, tmp_path):
    allowed, decided = [], highlight.decided

    def watched(instance, settings):
        if instance.edges:
            allowed.append((settings.deadline.remaining(), settings.seed))
        return decided(instance, settings)

    monkeypatch.setattr(highlight, "decided", watched)
    cycle = Instance(edges=arcs("ab ba bc"))
    uplanar.explain(cycle, time_limit=3, seed=7, picture=tmp_path / "out.svg")
    assert allowed and all(seconds <= 3 and seed == 7 for seconds, seed in allowed)


@posix
def test_the_timer_is_given_back_and_a_programs_own_is_left_alone():
    with pytest.raises(LimitReached), alarm.cut_off(0.01, "waiting"):
        endless()
    assert signal.getsignal(signal.SIGALRM) == signal.SIG_DFL
    assert signal.getitimer(signal.ITIMER_REAL) == (0, 0)
    signal.signal(signal.SIGALRM, endless)
    try:
        with alarm.cut_off(0.01, "waiting"):
            time.sleep(0.05)
        assert signal.getsignal(signal.SIGALRM) is endless
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)


@pytest.mark.parametrize("command", [["explain"], ["repair", "--minimize", "pins"]])
def test_the_advice_to_raise_the_memory_limit_works(command, capsys):
    hard = str(INSTANCES / "levels-square.json")
    assert main([*command, hard, "--memory-limit", "0"]) == 3
    assert "--memory-limit" in "".join(capsys.readouterr())
    assert main([*command, hard, "--memory-limit", "100", "--threads", "2", "--seed", "1"]) == 0
