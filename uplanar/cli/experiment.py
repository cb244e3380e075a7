"""``generate``, ``crosscheck``, ``batch`` and ``report``."""

import argparse
import json
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from math import inf

from .. import api
from ..errors import InputError, UndecidedError, printable
from ..formats import jsontext, kinds, writing
from ..model.instance import Instance, summary
from . import console, options
from .console import NO, say

_SHRUNK = 5  # disagreements; shrinking takes many solves, and more of them mostly show one fault


def add_commands(add: options.Add) -> None:
    generate = add(
        "generate",
        "make instances of a family: solvable, near the boundary, or all small ones",
        _generate,
        ["--list", "upe-general --size 50 100 --count 10 -o cases/", "level --size 4 --all"],
    )
    generate.add_argument("family", metavar="FAMILY", nargs="?")
    generate.add_argument("--list", action="store_true", help="list the families")
    generate.add_argument(
        "-o", "--output", metavar="OUT", help="a folder, or a .jsonl or .json file; default: stdout"
    )
    _family_options(generate, count=1)

    check = add(
        "crosscheck",
        "run every method and back end that applies, and compare their answers",
        _crosscheck,
        ["instances/", "--family upe-st --size 8 --count 50 --boundary --backend sat"],
    )
    check.add_argument("paths", metavar="PATH", nargs="*", help="files, folders or archives")
    check.add_argument("--family", help="check generated instances")
    _family_options(check, count=20)
    check.add_argument("--max-vertices", type=int, metavar="N", help="pass over larger instances")
    check.add_argument("-o", "--output", default=".", metavar="FOLDER", help="for disagreements")
    options.time_limit(check, "for each solve (default: %(default)s)", 10)

    batch = add(
        "batch",
        "solve many instances, adding a row for each to a file; a rerun resumes",
        _batch,
        ["graphs.tar.xz -o results.jsonl --workers 4", "cases/ -o r.jsonl --method auto ordering"],
    )
    batch.add_argument("paths", metavar="PATH", nargs="+", help="files, folders or archives")
    batch.add_argument("-o", "--output", required=True, metavar="OUT", help="the file of rows")
    options.time_limit(batch, "for each instance")
    batch.add_argument("--memory-limit", type=float, metavar="MB", help="for each instance")
    batch.add_argument("--workers", type=int, default=1, metavar="N", help="local processes")
    batch.add_argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster instead")
    batch.add_argument("--seed", type=int, default=0, metavar="S", help="vary the solvers' search")
    for parser in (check, batch):
        for flag, name in (("--method", "M"), ("--backend", "B")):
            parser.add_argument(flag, nargs="+", action="extend", metavar=name, help="run these")
        parser.add_argument("--prove", action="store_true", help="back each no by a checked proof")
        options.reading(parser)

    report = add(
        "report",
        "summarise the rows of a batch in tables and plots",
        _report,
        ["results.jsonl --by method vertices -o table.tex", "results.jsonl --cactus cactus.pdf"],
    )
    report.add_argument("paths", metavar="RESULTS", nargs="+")
    report.add_argument(
        "--by",
        nargs="+",
        default=["method"],
        metavar="KEY",
        help="method, route, collection, vertices, status",
    )
    report.add_argument(
        "--figures",
        nargs="+",
        action="extend",
        metavar="NAME",
        help="more columns: processor, variables, rows, rounds, a solver's own count, or all",
    )
    report.add_argument("-o", "--output", metavar="OUT", help="write the table: .csv, .tex or .txt")
    for flag in ("--cactus", "--scaling"):
        report.add_argument(flag, metavar="OUT", help="write this plot: .svg, .png or .pdf")


def _family_options(parser: options.Parser, count: int) -> None:
    parser.add_argument("--size", type=int, nargs="+", metavar="N", help="vertices (default: 8)")
    parser.add_argument("--count", type=int, default=count, metavar="K", help="of each size")
    parser.add_argument("--seed", type=int, default=0, metavar="S")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument(
        "--boundary", action="store_true", help="yes and no in turn, one change apart"
    )
    kind.add_argument("--all", action="store_true", help="every instance up to the size")


def _generated(arguments: argparse.Namespace) -> Iterator[tuple[str, Instance]]:
    """Each with a name for its file. Bad arguments are refused before the first is made."""
    from ..workbench.generators.listing import generate_all
    from ..workbench.generators.sampling import generate

    family, sizes, seed = arguments.family, arguments.size or [8], arguments.seed
    if arguments.all:
        streams = {f"{family}.all": generate_all(family, max(sizes))}
    else:
        kind = f"{'boundary.' * arguments.boundary}seed{seed}"
        streams = {
            f"{family}.{n}.{kind}": generate(
                family, n, arguments.count, seed, boundary=arguments.boundary
            )
            for n in sizes
        }
    return ((f"{stem}.{i:04}", each) for stem, own in streams.items() for i, each in enumerate(own))


def _make_folder(path: str) -> None:
    try:
        os.makedirs(path, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be made a folder: {error.strerror}") from None


def _generate(arguments: argparse.Namespace) -> int:
    from ..formats.converting import packed
    from ..workbench.experiments.grids import aligned
    from ..workbench.generators.families import FAMILIES
    from ..workbench.generators.formulas import FORMULA_FAMILIES

    if arguments.list:
        rows = [[row.name, row.about, row.method] for row in FAMILIES.values()]
        rows += ([row.name, row.about, row.method] for row in FORMULA_FAMILIES.values())
        say(aligned([["family", "instances", "method"], *rows]))
        return 0
    if arguments.family is None:
        raise InputError("name a family; --list shows them")
    output, instances = arguments.output, _generated(arguments)
    lines = (json.dumps(instance.to_dict()) for _, instance in instances)
    kind = output and not os.path.isdir(output) and kinds.by_suffix(output)
    if output is None:
        for line in lines:
            say(line)
    elif kind:
        writing.check_output(output, None)
        several = arguments.all or arguments.count * len(arguments.size or [8]) != 1
        if kind != "jsonl" and (several or kind != "json"):
            raise InputError(f"{output}: name a folder, a .jsonl file, or for one instance a .json")
        console.save(arguments, packed("".join(f"{line}\n" for line in lines).encode(), output))
    else:
        _make_folder(output)
        written = 0
        for name, instance in instances:
            text = jsontext.dumps(instance.to_dict()) + "\n"
            writing.write_whole(os.path.join(output, f"{name}.json"), text)
            written += 1
        say(f"wrote: {written} in {output}")
    return 0


def _crosscheck(arguments: argparse.Namespace) -> int:
    from ..workbench.experiments.crosschecks import crosscheck

    if bool(arguments.paths) == bool(arguments.family):
        raise InputError("give either paths or --family")
    with console.working("checking", inf):
        agreement = crosscheck(
            arguments.paths or (instance for _, instance in _generated(arguments)),
            methods=options.listed(arguments.method),
            backends=options.listed(arguments.backend) or api.BACKENDS,
            time_limit=arguments.time_limit,
            max_vertices=arguments.max_vertices,
            prove=arguments.prove,
            **options.reading_keywords(arguments),
        )
    say(str(agreement))
    names = (os.path.join(arguments.output, f"disagreement-{i}.json") for i in count(1))
    for i, fault in enumerate(agreement.disagreements):
        said = "; ".join(f"{who} says {fault.verdicts[who]}" for who in fault.wrong)
        say(f"{printable(fault.name)}: {said}")
        if i < _SHRUNK:
            _make_folder(arguments.output)
            path = next(name for name in names if not os.path.lexists(name))
            writing.write_whole(path, jsontext.dumps(fault.minimal.to_dict()) + "\n")
            say(f"  wrote: {path} ({summary(fault.minimal)})")
            if fault.verdicts.get("(proof)") == "no":
                _save_proof(fault.minimal, path.removesuffix("json") + "proof.json", arguments)
    return 0 if agreement else NO


def _save_proof(instance: Instance, path: str, arguments: argparse.Namespace) -> None:
    from ..prover.proving import HasDrawing, prove

    # The part of an instance on which a method crashes may well have a drawing.
    with suppress(HasDrawing, UndecidedError):
        if not os.path.lexists(path):
            writing.write_whole(path, prove(instance, time_limit=arguments.time_limit).to_json())
            say(f"  wrote: {path}")


def _batch(arguments: argparse.Namespace) -> int:
    import logging

    from ..workbench.experiments.batches import batch

    if arguments.scheduler:  # Dask would log tracebacks for what is reported here anyway
        logging.disable()
    keys = ("time_limit", "memory_limit", "workers", "seed", "scheduler", "prove")
    tally = batch(
        arguments.paths,
        arguments.output,
        methods=options.listed(arguments.method) or ["auto"],
        backends=options.listed(arguments.backend) or [None],
        progress=sys.stderr.isatty(),
        **{key: getattr(arguments, key) for key in keys},
        **options.reading_keywords(arguments),
    )
    say(", ".join(f"{key}: {number}" for key, number in sorted(tally.items(), reverse=True)))
    say(f"rows: {arguments.output}")
    return 0


def _report(arguments: argparse.Namespace) -> int:
    from ..workbench.experiments import plots
    from ..workbench.experiments.reports import report

    table, inputs = arguments.output, arguments.paths
    asked = (arguments.cactus, plots.cactus), (arguments.scaling, plots.scaling)
    plotted = [
        (path, plot, writing.check_output(path, plots.SUFFIXES, *inputs))
        for path, plot in asked
        if path
    ]
    suffix = table and writing.check_output(table, (".csv", ".tex", ".txt"), *inputs)
    writing.check_distinct(*filter(None, (table, arguments.cactus, arguments.scaling)))
    figures = options.listed(arguments.figures) or ()
    found = report(inputs, options.listed(arguments.by) or (), figures=figures)
    say(str(found))
    for name in found.contradictions:
        console.warn(f"warning: {printable(name)} has both a yes and a no")
    files: dict[str, str | bytes] = {}
    if table:
        files[table] = {".csv": found.to_csv(), ".tex": found.to_latex(), ".txt": f"{found}\n"}[
            suffix
        ]
    files |= {path: found._plotted(plot, kind) for path, plot, kind in plotted}
    writing.write_together(files)
    for path in files:
        say(f"wrote: {path}")
    return 0
