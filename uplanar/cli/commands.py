"""``solve``, ``book``, ``verify`` and ``methods``."""

import argparse
import os
import sys
from time import monotonic

from .. import api
from ..book.model import BookEmbedding
from ..book.spine import book_embedding
from ..dispatch import obstacles
from ..errors import DrawingError, InputError
from ..formats import jsontext, reading, writing
from ..instance import summary
from ..problem import normalise
from ..result import Result
from .console import NO, UNKNOWN, WRITERS, check_output, fail, read_instance, say


def solve(arguments: argparse.Namespace) -> int:
    started = monotonic()
    suffix = _output_suffix(arguments)
    settings = api.settings_for(
        arguments.backend,
        arguments.time_limit,
        started,
        arguments.threads,
        arguments.memory_limit,
        arguments.seed,
    )
    instance = read_instance(arguments)
    result = api.solve_with(settings, instance, arguments.method)
    route = "polynomial" if result.polynomial else "not polynomial"
    details = [
        f"method: {result.method} ({route}, {result.seconds:.3f} s)",
        f"read: {summary(instance)}",
    ]
    return _report(arguments, suffix, result, "it has an upward planar drawing", details)


def book(arguments: argparse.Namespace) -> int:
    suffix = _output_suffix(arguments)
    instance = read_instance(arguments)
    with reading.blame(arguments.file):
        order = arguments.order or instance.vertices
        result = book_embedding(instance, order, time_limit=arguments.time_limit)
    verdict = f"it has a book embedding in this order; spine crossings: {result.crossings}"
    return _report(arguments, suffix, result, verdict, [f"read: {summary(instance)}"])


def _output_suffix(arguments: argparse.Namespace) -> str | None:
    output = arguments.output
    return None if output is None else check_output(output, WRITERS, arguments.file)


def _report(
    arguments: argparse.Namespace,
    suffix: str | None,
    result: Result | BookEmbedding,
    success: str,
    details: list[str],
) -> int:
    # The answer comes first, so that it is not lost if the file cannot be written.
    if arguments.json:
        say(result.to_json().rstrip())
    else:
        verdict = result.reason.message if result.reason else success
        say("\n".join([f"{result.status}: {verdict}", *details]))
    output = arguments.output
    if suffix == ".svg" and result.status != "yes":
        state = "left as it was" if os.path.exists(output) else "not written"
        print(f"uplanar: there is no drawing, so {output} is {state}", file=sys.stderr)
    elif suffix is not None:
        writing.write_whole(output, WRITERS[suffix](result))
        if not arguments.json:
            say(f"wrote: {output}")
    return {"yes": 0, "no": NO if arguments.exit_code else 0, "unknown": UNKNOWN}[result.status]


def verify(arguments: argparse.Namespace) -> int:
    if arguments.file == arguments.result == "-":
        raise InputError("only one of INSTANCE and RESULT can be standard input")
    instance = read_instance(arguments)
    try:
        with reading.blame(arguments.result):
            api.verify(instance, reading.read_json(arguments.result))
    except DrawingError as error:
        return fail(NO, f"{reading.display_name(arguments.result)}: wrong drawing: {error}")
    say("ok: the drawing is upward, has no crossing and keeps every constraint")
    return 0


def methods(arguments: argparse.Namespace) -> int:
    rows = obstacles(normalise(read_instance(arguments))[0])
    ordered = sorted(rows, key=lambda method: rows[method] is not None)
    if arguments.json:
        entries = [
            {"name": m.name, "polynomial": m.polynomial, "applies": rows[m] is None, "why": rows[m]}
            for m in ordered
        ]
        say(jsontext.dumps(entries))
        return 0
    width = max(len(method.name) for method in ordered)
    for method in ordered:
        if rows[method] is not None:
            verdict = f"does not apply: {rows[method]}"
        else:
            verdict = "applies" + (", and is the automatic choice" if method is ordered[0] else "")
            verdict += f" ({method.cost})"
        say(f"{method.name:{width}}  {verdict}")
    return 0
