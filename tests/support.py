"""Helpers that several test modules share."""

import json
import random
import subprocess
import sys
from itertools import count, islice
from pathlib import Path

from uplanar.exact import exhaustive

import uplanar
from uplanar.checks.witness import check_witness
from uplanar.generators.families import FAMILIES
from uplanar.generators.sampling import planted, walk
from uplanar.presolve.refute import unsound
from uplanar.problem import normalise
from uplanar.witness import Settings, Witness

ROOT = Path(__file__).parent.parent
INSTANCES = ROOT / "instances"
COMMAND = [sys.executable, "-m", "uplanar"]


def arcs(text):
    """``"ab bc"`` is the edges a -> b and b -> c."""
    return [tuple(pair) for pair in text.split()]


def strained(rng, family, largest=14):
    """The keys of a planted instance after a random number of moves. No method has seen it."""
    row = FAMILIES[family]
    draft = planted(row, rng, rng.randint(4, largest))
    return [draft, *islice(walk(row, rng, draft), rng.choice([0, 1, 2, 4, 8, 16]))][-1].keys()


def walks(family, largest):
    """Instances without end, a few from each walk, ever farther from the planted one."""
    row = FAMILIES[family]
    for seed in count():
        rng = random.Random(f"{family} {seed}")
        drafts = walk(row, rng, planted(row, rng, rng.randint(largest // 3, largest)))
        for steps in (0, 1, 3, 7, 7):
            yield from (draft.instance() for draft in islice(drafts, steps, steps + 1))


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
