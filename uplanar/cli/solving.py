"""``solve``, ``book``, ``verify`` and ``methods``."""

import argparse
from functools import partial
from time import monotonic
from typing import Any

from .. import api
from ..answer_checks.grid import is_grid_document
from ..dispatch import table
from ..dispatch.execution import obstacles
from ..errors import DrawingError, InputError, printable
from ..formats import jsontext, reading
from ..model.instance import Instance
from ..model.problem import normalise
from ..model.reason import Reason
from ..results.result import Result, undecided
from ..runtime.limits import LimitReached
from . import answering, console, options, proving, searching
from .console import NO, fail, say


def add_commands(add: options.Add) -> None:
    solve = add(
        "solve",
        "decide an instance, and draw it if the answer is yes",
        _solve,
        [
            "graph.dot -o graph.svg --sources top",
            "diagram.graphml --pin start finish -o diagram.html",
            "pinned.json --json --time-limit 60 > result.json",
        ],
    )
    book = add(
        "book",
        "draw a graph with its vertices in order along one line",
        _book,
        ["graph.json --order s a b t -o book.svg"],
    )
    for parser in (solve, book):
        options.file(parser)
        options.output(parser, "result")
        options.time_limit(parser, "then give up, and answer unknown")
        options.exit_code(parser)
    options.sources(solve)
    solve.add_argument(
        "--method", default=table.AUTO, metavar="M", help="auto, or one that 'methods' lists"
    )
    solve.add_argument(
        "--backend", metavar="B", help="sat, cp-sat, ilp, or ilp:NAME for an installed PuLP solver"
    )
    searching.add_flags(solve, "answer unknown")
    book.add_argument(
        "--order", nargs="+", metavar="NAME", help="from the bottom; default: as the file has them"
    )

    verify = add(
        "verify",
        "check a result's drawing in exact geometry, or a proof that there is none",
        _verify,
        ["pinned.json result.json", "graph.dot proof.json"],
    )
    options.file(verify, "INSTANCE")
    verify.add_argument(
        "result", metavar="RESULT", help="a JSON result, repair, grid or proof; - for stdin"
    )

    methods = add(
        "methods", "list the methods that apply, and why the others do not", _methods, ["graph.dot"]
    )
    options.file(methods)
    methods.add_argument("--json", action="store_true", help="print the list as JSON")


def _solve(arguments: argparse.Namespace) -> int:
    suffix = console.output_suffix(arguments, arguments.file)
    settings = searching.settings(arguments)
    started = monotonic()

    def unknown(why: Reason) -> Result:
        return undecided(why, arguments.method, monotonic() - started)

    try:
        instance, manner = answering.read(arguments)
    except LimitReached as limit:
        return answering.give_up(arguments, suffix, limit, unknown)
    with console.working(f"solving {len(instance.vertices):,} vertices", arguments.time_limit):
        result = api.solve_with(settings, instance, arguments.method)
    route = "polynomial" if result.polynomial else "not polynomial, so a hard graph can take long"
    verdict = result.reason.message if result.reason else "it has an upward planar drawing"
    lines = [
        f"{result.status}: {verdict}",
        f"method: {result.method} (exact; {route}; {result.seconds:.3f} s)",
        manner,
    ]
    if result.status == "no":
        lines.append(
            "next: 'uplanar prove' writes a proof, 'uplanar explain' shows a conflict, "
            "'uplanar repair' mends it, and 'uplanar draw' makes a picture anyway"
        )
    return answering.deliver(arguments, suffix, result, lines, unknown)


def _book(arguments: argparse.Namespace) -> int:
    from ..workbench.book.model import BookEmbedding
    from ..workbench.book.spine import book_embedding

    suffix = console.output_suffix(arguments, arguments.file)
    deadline = api.settings_for(None, arguments.time_limit, monotonic()).deadline
    unknown = partial(BookEmbedding, "unknown")
    try:
        instance, manner = answering.read(arguments)
        left = None if arguments.time_limit is None else round(deadline.remaining(), 2)
        with reading.blame(arguments.file), answering.searching_and_drawing(arguments):
            result = book_embedding(instance, arguments.order or instance.vertices, time_limit=left)
    except LimitReached as limit:
        return answering.give_up(arguments, suffix, limit, unknown)
    verdict = f"it has a book embedding in this order; spine crossings: {result.crossings}"
    verdict = result.reason.message if result.reason else verdict
    lines = [f"{result.status}: {verdict}", manner]
    return answering.deliver(arguments, suffix, result, lines, unknown)


def _verify(arguments: argparse.Namespace) -> int:
    if arguments.file == arguments.result == "-":
        raise InputError("only one of INSTANCE and RESULT can be standard input")
    instance, _ = console.read(arguments)
    document = proving.read_document(arguments.result)
    if isinstance(document, dict) and str(document.get("format")).startswith("uplanar-proof/"):
        words = proving.checked(instance, document, arguments.result)
        say(f"ok: the proof shows that the instance has no drawing\nwhy: {printable(words)}")
        return 0
    try:
        with reading.blame(arguments.result):
            verdict = _verified(instance, document)
    except DrawingError as error:
        return fail(NO, f"{reading.display_name(arguments.result)}: wrong drawing: {error}")
    say(f"ok: {verdict}")
    return 0


def _verified(instance: Instance, document: Any) -> str:
    if is_grid_document(document):
        crossings = api.grid_crossings(instance, document)
        return f"the edges are straight and rise, on the grid; crossings: {crossings}"
    api.verify(instance, document)
    but = ", but for the changes listed" * ("minimize" in document)
    return f"the drawing is upward, has no crossing and keeps every constraint{but}"


def _methods(arguments: argparse.Namespace) -> int:
    rows = obstacles(normalise(console.read(arguments)[0])[0])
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
