"""Helpers that several test modules share."""

import json
import os
import random
import subprocess
import sys
import time
from contextlib import suppress
from itertools import count, islice
from pathlib import Path

import psutil
import pytest

import uplanar
from uplanar.answer_checks.witness import check_witness
from uplanar.exact import exhaustive
from uplanar.model.problem import normalise
from uplanar.model.witness import Witness
from uplanar.presolve.refute import unsound
from uplanar.runtime.settings import Settings
from uplanar.workbench.generators.families import FAMILIES
from uplanar.workbench.generators.sampling import planted, walk

ROOT = Path(__file__).parent.parent
INSTANCES = ROOT / "instances"
COMMAND = [sys.executable, "-m", "uplanar"]


def arcs(text):
    """``"ab bc"`` is the edges a -> b and b -> c."""
    return [tuple(pair) for pair in text.split()]


def strained(rng, family, largest=14):
    """The keys of a planted instance after a random number of moves. No method has seen it."""
    row = FAMILIES[family]
    candidate = planted(row, rng, rng.randint(4, largest))
    return [candidate, *islice(walk(row, rng, candidate), rng.choice([0, 1, 2, 4, 8, 16]))][
        -1
    ].keys()


def walks(family, largest):
    """Instances without end, a few from each walk, ever farther from the planted one."""
    row = FAMILIES[family]
    for seed in count():
        rng = random.Random(f"{family} {seed}")
        candidates = walk(row, rng, planted(row, rng, rng.randint(largest // 3, largest)))
        for steps in (0, 1, 3, 7, 7):
            yield from (candidate.instance() for candidate in islice(candidates, steps, steps + 1))


def answer(instance, method="auto", backend=None):
    """The status, after a ``yes`` has been verified by way of its JSON."""
    result = uplanar.solve(instance, method, backend, time_limit=60)
    if result.status == "yes":
        uplanar.verify(instance, json.loads(result.to_json()))
    assert method in ("auto", result.method)
    return result.status


def oracle(instance):
    """The exhaustive method's answer, whatever the size."""
    problem, _ = normalise(instance)
    outcome = unsound(problem, Settings().deadline) or exhaustive.solve(problem, Settings())
    if isinstance(outcome, Witness):
        check_witness(problem, outcome)
    return "yes" if isinstance(outcome, Witness) else "no"


def run(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, **options
    )


def json_lines(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def until(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.05)
    pytest.fail("still waiting after a minute")


def alive(processes):
    def running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    return list(filter(running, processes))


def on_a_terminal(*arguments):
    """All that the command shows there."""
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    with subprocess.Popen([*COMMAND, *map(str, arguments)], stdout=theirs, stderr=theirs):
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    return shown.decode()


def tidied(document):
    """The instance of a document from which things were taken, without what referred to them."""
    directed = {tuple(edge) for edge in document.get("edges", ())}
    darts = {
        tuple(e[::way])
        for e in (*directed, *document.get("undirected_edges", ()))
        for way in (1, -1)
    }
    pins = {v for v, (x, _) in document.get("positions", {}).items() if x is not None}
    drawn = document.get("drawn_edges", ())
    keys = {"drawn_edges": [d for d in drawn if tuple(d["edge"]) in darts and pins >= {*d["edge"]}]}
    for key, pairs in (
        ("incoming", {e[::-1] for e in directed}),
        ("outgoing", directed),
        ("rotation", darts),
    ):
        keys[key] = {v: [w for w in o if (v, w) in pairs] for v, o in document.get(key, {}).items()}
    instance = uplanar.Instance.from_dict(document | keys | {"outer_face": []})
    for face in document.get("outer_face", ()):
        with suppress(uplanar.InputError):
            faces = [*instance.outer_face, face]
            instance = uplanar.Instance.from_dict(document | keys | {"outer_face": faces})
    return instance
