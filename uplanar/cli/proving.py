"""``prove``, and reading a proof for the other commands."""

import argparse
from time import monotonic
from typing import Any

from .. import api
from ..errors import ProofError, printable
from ..formats import jsontext, reading, unpacking, writing
from ..model.instance import Instance
from ..runtime.limits import LimitReached
from . import answering, console, options
from .console import say

_LONGEST_PROOF = 128 << 20  # characters


def add_commands(add: options.Add) -> None:
    prove = add(
        "prove",
        "write a proof that an instance has no drawing, for 'verify' to check",
        _prove,
        ["graph.dot -o proof.json", "pinned.json -o proof.json --dimacs refutation"],
    )
    options.file(prove)
    prove.add_argument("-o", "--output", metavar="PROOF", help="write the proof: .json")
    prove.add_argument("--json", action="store_true", help="print the proof as JSON")
    prove.add_argument(
        "--dimacs", metavar="PREFIX", help="for a proof by clauses, write PREFIX.cnf and .drat too"
    )
    prove.add_argument(
        "--clausal", action="store_true", help="use clauses where counting angles would do"
    )
    options.time_limit(prove, "then give up, and answer unknown")


def _prove(arguments: argparse.Namespace) -> int:
    from ..prover.proving import prove_with

    settings = api.settings_for(None, arguments.time_limit, monotonic())
    outputs = [] if arguments.output is None else [arguments.output]
    extra = [] if arguments.dimacs is None else [arguments.dimacs + s for s in (".cnf", ".drat")]
    for name in outputs + extra:
        writing.check_output(name, None if name in extra else (".json",), arguments.file)
    writing.check_distinct(*outputs, *extra)
    instance, manner = answering.read(arguments)
    with console.working("proving", arguments.time_limit), reading.blame(arguments.file):
        proof = prove_with(settings, instance, arguments.clausal)
    if len(text := proof.to_json()) > _LONGEST_PROOF:
        raise LimitReached("too-large", "there is no drawing, but the proof is too long to be read")
    say(text.rstrip() if arguments.json else f"no: {printable(proof.summary)}\n{manner}")
    files = dict.fromkeys(outputs, text)
    if extra and proof.kind == "clauses":
        files.update(zip(extra, proof.to_dimacs()))
    elif extra:
        hint = "; --clausal asks for some" * (proof.kind == "angles")
        console.warn(f"the proof needs no clauses, so {' and '.join(extra)} are not written{hint}")
    writing.write_together(files)
    for name in () if arguments.json else files:
        say(printable(f"wrote: {name}"))
    return 0


def read_document(path: str) -> Any:
    with reading.blame(path):
        text = reading.read_text(path)
        if len(text) > _LONGEST_PROOF and "uplanar-proof" in text:
            raise unpacking.too_large(_LONGEST_PROOF, "is")
        return jsontext.loads(text)


def checked(instance: Instance, document: object, path: str) -> str:
    """What the proof from this file shows, in words."""
    from ..proof_checker.proof import check

    try:
        with reading.blame(path):
            return check(instance, document)
    except ProofError as error:
        raise ProofError(f"{reading.display_name(path)}: wrong proof: {error}") from None
