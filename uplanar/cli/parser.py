"""The arguments, and the exit status for each kind of failure."""

import argparse
import io
import sys
import traceback
from collections.abc import Sequence

from .. import __version__, table
from ..errors import InputError, InternalError
from ..limits import MEMORY_LIMIT
from . import commands, transform
from .console import BAD_INPUT, BROKEN_PIPE, INTERNAL_ERROR, INTERRUPTED, fail

_EXAMPLES = """\
examples:
  uplanar solve graph.graphml -o graph.svg
  uplanar solve pinned.json --json --time-limit 60 > result.json
  uplanar verify pinned.json result.json
  uplanar methods pinned.json
  uplanar book graph.json --order s a b t -o book.svg
  uplanar transform pinned.json remove-drawn-edges -o pins-only.json

exit status: 0 decided either way, 1 a wrong drawing (or a no, with --exit-code),
2 bad input or usage, 3 unknown, 70 internal error"""


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = _parser().parse_args(argv)
    try:
        status: int = arguments.run(arguments)
        return status
    except InputError as error:
        return fail(BAD_INPUT, f"error: {error}")
    except KeyboardInterrupt:
        return fail(INTERRUPTED, "interrupted")
    except BrokenPipeError:
        return BROKEN_PIPE
    except InternalError as error:
        return fail(INTERNAL_ERROR, f"internal error: {error}")
    except Exception:
        return fail(INTERNAL_ERROR, f"internal error:\n{traceback.format_exc()}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="uplanar",
        description="Can this graph be drawn with every edge pointing up and no crossings,\n"
        "keeping what is already fixed?",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"uplanar {__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, purpose: str, file: str) -> argparse.ArgumentParser:
        # An abbreviation that works today would be broken by tomorrow's new flag.
        sub = subparsers.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        sub.add_argument("file", metavar=file, help="a JSON instance or GraphML file; - for stdin")
        sub.add_argument(
            "--directed",
            action="store_true",
            help="read undirected edges as pointing from their first end to their second",
        )
        return sub

    solve = command("solve", "decide an instance, and draw it if the answer is yes", "FILE")
    solve.set_defaults(run=commands.solve)
    solve.add_argument(
        "--method", default=table.AUTO, metavar="M", help="auto, or one that 'methods' lists"
    )
    solve.add_argument(
        "--backend", metavar="B", help="sat, cp-sat, ilp, or ilp:NAME for an installed PuLP solver"
    )
    solve.add_argument(
        "--threads", type=int, default=1, metavar="N", help="race N differently set solvers"
    )
    solve.add_argument("--seed", type=int, default=0, metavar="S", help="vary a solver's search")
    solve.add_argument(
        "--memory-limit",
        type=float,
        default=MEMORY_LIMIT,
        metavar="MB",
        help="answer unknown rather than build a larger model (default: %(default)s)",
    )

    verify = command("verify", "check a result's drawing in exact geometry", "INSTANCE")
    verify.set_defaults(run=commands.verify)
    verify.add_argument("result", metavar="RESULT", help="a JSON result; - for stdin")

    methods = command("methods", "list the methods that apply, and why the others do not", "FILE")
    methods.set_defaults(run=commands.methods)
    methods.add_argument("--json", action="store_true", help="print the list as JSON")

    book = command("book", "draw a graph with its vertices in order along one line", "FILE")
    book.set_defaults(run=commands.book)
    book.add_argument(
        "--order", nargs="+", metavar="NAME", help="from the bottom; default: as the file has them"
    )
    for sub in (solve, book):
        sub.add_argument("--json", action="store_true", help="print the result as JSON")
        sub.add_argument(
            "-o", "--output", metavar="OUT", help="write the picture (.svg) or the result (.json)"
        )
        sub.add_argument(
            "--time-limit", type=float, metavar="SECONDS", help="then give up, and answer unknown"
        )
        sub.add_argument("--exit-code", action="store_true", help="exit 1 if the answer is no")

    rewrite = command("transform", "rewrite an instance as one with the same answer", "FILE")
    rewrite.set_defaults(run=transform.run)
    rewrite.add_argument(
        "name", metavar="NAME", choices=transform.NAMES, help=", ".join(transform.NAMES)
    )
    rewrite.add_argument("-o", "--output", metavar="OUT", help="write this file, not stdout")
    rewrite.add_argument(
        "--back",
        metavar="RESULT",
        help="carry a result for the rewritten instance back to FILE, as .json or .svg",
    )
    rewrite.add_argument(
        "--levels", metavar="LEVELS", help="for from-ordered-levels: a JSON list of lists of names"
    )
    return parser
