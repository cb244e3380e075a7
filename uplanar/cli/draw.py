"""``draw``."""

import argparse
import os
import sys
from time import monotonic

from .. import api
from ..errors import InputError, suggestion
from ..formats import reading, writing
from ..runtime import exhaustion
from . import console, options

_NAMED_EDGES = 5
_ATTRIBUTE_FLAGS = {
    "G": "the graph",
    "N": "nodes without their own",
    "E": "edges without their own",
}


def add_commands(add: options.Add) -> None:
    draw = add(
        "draw",
        "draw any graph with its own labels and looks, and with few crossings",
        _draw,
        [
            "graph.dot -o graph.svg",
            "-Tpng < graph.dot > graph.png",
            "model.graphml -Grankdir=LR -o model.pdf --time-limit 30",
        ],
    )
    draw.add_argument(
        "file", nargs="?", default="-", metavar="FILE", help="in any format; default: stdin"
    )
    options.reading(draw)
    draw.add_argument("-o", "--output", metavar="OUT", help="default: standard output")
    draw.add_argument(
        "-T",
        dest="kind",
        metavar="FORMAT",
        help="svg, png, pdf, html, dot or json (default: as OUT's name ends, or else svg)",
    )
    draw.add_argument("--json", action="store_true", help="print positions, sizes and routes")
    for letter, whose in _ATTRIBUTE_FLAGS.items():
        draw.add_argument(
            f"-{letter}",
            action="append",
            default=[],
            metavar="NAME=VALUE",
            help=f"set a Graphviz attribute for {whose}",
        )
    options.time_limit(draw, "search this long for fewer crossings (default: a fixed effort)")
    draw.add_argument(
        "--threads", type=int, default=1, metavar="N", help="race N solvers within a time limit"
    )
    draw.add_argument("--seed", type=int, default=0, metavar="S", help="vary the search")
    draw.add_argument(
        "--allow-files",
        action="store_true",
        help="open the images, fonts and style sheets that the graph names",
    )


def _draw(arguments: argparse.Namespace) -> int:
    from ..diagram import sources
    from ..diagram.drawing import diagram_of, missing_kernels
    from ..diagram.result import complaint

    settings = api.settings_for(
        None, arguments.time_limit, monotonic(), arguments.threads, seed=arguments.seed
    )
    output = None if arguments.output == "-" else arguments.output
    kind = _kind(arguments, output)
    given = [_attributes(letter, getattr(arguments, letter)) for letter in _ATTRIBUTE_FLAGS]
    how = reading.Options(**options.reading_keywords(arguments))
    name = reading.display_name(arguments.file)
    with reading.blame(arguments.file), exhaustion.AsLimit("drawing"):
        graph = sources.from_file(arguments.file, how)
        graph.restyle(*given)
        for warning in graph.warnings:
            console.warn(f"warning: {name}: {warning}")
        with console.working("drawing", arguments.time_limit or float("inf")):
            diagram = diagram_of(graph, settings, arguments.allow_files)
            content, notes = diagram._content(kind)
    if diagram.unhonoured or notes:
        console.warn(f"warning: {name}: {complaint(diagram.unhonoured + notes)}")
    if notice := missing_kernels(diagram):
        console.warn(f"warning: {notice}")
    if output is None:
        console.emit(content)
    else:
        writing.write_whole(output, content)
        if arguments.json:
            console.emit(diagram.to_json().encode())
    turned = [" -> ".join(repr(v)[:60] for v in r[:2]) for r in diagram.routes if r.turned]
    named = ", ".join(turned[:_NAMED_EDGES]) + ", ..." * (len(turned) > _NAMED_EDGES)
    console.warn(diagram._summary() + f": {named}" * bool(turned))
    return 0


def _kind(arguments: argparse.Namespace, output: str | None) -> str:
    """The output's format, once it is clear that it can be written."""
    from ..diagram.result import FORMATS, SUFFIXES

    # dot lets a renderer follow, as in png:cairo.
    kind = None if arguments.kind is None else str(arguments.kind).partition(":")[0].lower()
    if kind not in (None, *FORMATS):
        raise InputError(f"unknown output format {arguments.kind!r}; {suggestion(kind, FORMATS)}")
    if output is not None:
        suffix = writing.check_output(output, None if kind else SUFFIXES, arguments.file)
        return kind or suffix[1:]
    if arguments.json and kind not in (None, "json"):
        raise InputError(f"--json and -T{kind} cannot share standard output; add -o OUT")
    if kind in ("png", "pdf") and sys.stdout.isatty():
        raise InputError(f"a terminal cannot show {kind.upper()}; add -o OUT")
    return kind or ("json" if arguments.json else "svg")


def _attributes(letter: str, pairs: list[str]) -> dict[str, str]:
    found = {}
    for pair in pairs:
        key, equals, value = os.fsencode(pair).decode(errors="replace").partition("=")
        if not key:
            raise InputError(f"-{letter}{pair}: expected NAME=VALUE")
        found[key] = value if equals else "true"
    return found
