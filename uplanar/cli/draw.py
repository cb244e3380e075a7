"""``draw``."""

import argparse
import sys
from dataclasses import replace
from time import monotonic
from typing import NoReturn

from ..errors import InputError
from ..formats import reading, writing
from ..runtime import exhaustion
from ..runtime.settings import Settings, settings_for
from . import console, options, outputs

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
        "file", nargs="*", default=[], metavar="FILE", help="in any format; default: stdin"
    )
    options.reading(draw)
    draw.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        metavar="OUT",
        help="one for each -T, in order (default: standard output)",
    )
    draw.add_argument(
        "-O", dest="automatic", action="store_true", help="write FILE.FORMAT for each FILE"
    )
    draw.add_argument(
        "-T",
        dest="kind",
        action="append",
        default=[],
        metavar="FORMAT",
        help="svg, png, pdf, html, dot, json, or another of dot's, such as eps or cmapx "
        "(default: as OUT's name ends, or else svg)",
    )
    draw.add_argument("-K", dest="engine", default="dot", help=argparse.SUPPRESS)
    draw.add_argument(
        "-V", action=_GraphvizVersion, nargs=0, help="show Graphviz's version as dot does"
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
    draw.add_argument(
        "--prefer",
        choices=("clarity", "crossings"),
        default="clarity",
        help="crossings puts the fewest crossings before all else (default: clarity)",
    )
    draw.add_argument(
        "--like",
        metavar="EARLIER",
        help="keep the arrangement of this picture, given as JSON or as DOT with positions",
    )
    draw.add_argument(
        "--levels", metavar="ATTRIBUTE", help="take each node's row from this attribute, a number"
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


class _GraphvizVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> NoReturn:
        try:
            parser.exit(0, outputs.version_line() + "\n")
        except InputError as error:
            parser.error(str(error))


def _draw(arguments: argparse.Namespace) -> int:
    started, files = monotonic(), arguments.file or ["-"]
    if arguments.engine != "dot":
        advice = f"'uplanar-dot -K{arguments.engine}' hands a graph to Graphviz's other engines"
        raise InputError(f"draw has only the engine dot; {advice}")
    settings = settings_for(
        None, arguments.time_limit, started, arguments.threads, seed=arguments.seed
    )
    targets = {path: _targets(arguments, path, files) for path in files}
    for i, path in enumerate(files):
        share = settings.deadline.part(1 / (len(files) - i))
        _draw_file(arguments, path, targets[path], replace(settings, deadline=share))
    return 0


def _draw_file(
    arguments: argparse.Namespace, path: str, targets: list[outputs.Target], settings: Settings
) -> None:
    from ..diagram.drawing import diagram_of, missing_kernels
    from ..diagram.graphviz.process import fonts_loaded_once
    from ..diagram.options import draw_options
    from ..diagram.result import complaint
    from ..diagram.sources import loading

    of_graph, of_nodes, of_edges = (_attributes(arguments, letter) for letter in _ATTRIBUTE_FLAGS)
    defaults = {"node": of_nodes, "edge": of_edges}
    wanted = draw_options(arguments.prefer, arguments.like, arguments.levels)
    how = reading.Options(**options.reading_keywords(arguments), defaults=defaults)
    name = reading.display_name(path)
    with reading.blame(path), exhaustion.AsLimit("drawing"), fonts_loaded_once():
        graph = loading.from_file(path, how)
        graph.restyle(of_graph, {}, {})
        for warning in graph.warnings:
            console.warn(f"warning: {name}: {warning}")
        with console.working("drawing", arguments.time_limit or float("inf")) as announce:
            diagram = diagram_of(graph, settings, arguments.allow_files, None, announce, wanted)
            announce("rendering")
            rendered = [diagram._content(kind) for kind, _ in targets]
    if notes := [*diagram.unhonoured, *dict.fromkeys(n for _, own in rendered for n in own)]:
        console.warn(f"warning: {name}: {complaint(notes)}")
    if notice := missing_kernels(diagram):
        console.warn(f"warning: {notice}")
    _write([(output, content) for (_, output), (content, _) in zip(targets, rendered)])
    turned = [" -> ".join(repr(v)[:60] for v in r[:2]) for r in diagram.routes if r.turned]
    named = ", ".join(turned[:_NAMED_EDGES]) + ", ..." * (len(turned) > _NAMED_EDGES)
    whose = f"{name}: " * (len(arguments.file) > 1)
    console.warn(whose + diagram._summary() + f": {named}" * bool(turned))


def _write(contents: list[tuple[str | None, bytes]]) -> None:
    """The regular files are all written, or none is."""
    files = {path: each for path, each in contents if path and not outputs.is_stream(path)}
    writing.write_together(files)
    for path, content in contents:
        if path not in files:
            outputs.write_in_place(path, content)


def _targets(arguments: argparse.Namespace, source: str, files: list[str]) -> list[outputs.Target]:
    """The outputs for one input, once it is clear that they can be written."""
    from ..diagram.rendering import RASTER_FORMATS
    from ..diagram.result import checked_format, format_of

    kinds, paths = list(map(checked_format, arguments.kind)), arguments.output
    if arguments.automatic:
        if paths:
            raise InputError("-O names the outputs itself, so -o cannot be given as well")
        kinds = kinds or ["svg"]
        paths = [outputs.automatic_name(source, kind) for kind in kinds]
    usual = kinds[-1] if kinds else "json" if arguments.json and len(paths) < 2 else "svg"
    targets = outputs.paired(kinds or [usual], paths)
    regular = {
        i: path for i, (_, path) in enumerate(targets) if path and not outputs.is_stream(path)
    }
    for i, path in regular.items():
        if i >= len(kinds):
            targets[i] = outputs.Target(format_of(path), path)
        writing.check_output(path, None, *files)
        if len(files) > 1 and not arguments.automatic:
            raise InputError(f"{path}: cannot hold the pictures of several files; use -O")
    writing.check_distinct(*regular.values())
    printed = [kind for kind, path in targets if path is None]
    for kind in printed:
        if arguments.json and kind != "json":
            raise InputError(f"--json and -T{kind} cannot share standard output; add -o OUT")
        if kind.partition(":")[0] in ("pdf", "svgz", *RASTER_FORMATS) and sys.stdout.isatty():
            raise InputError(f"a terminal cannot show {kind.upper()}; add -o OUT")
    return targets + [outputs.Target("json", None)] * (arguments.json and not printed)


def _attributes(arguments: argparse.Namespace, letter: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in getattr(arguments, letter):
        found |= outputs.attribute(letter, pair)
    return found
