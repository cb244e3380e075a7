"""The command as a whole, and the exit status for each kind of failure."""

import argparse
import io
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import NoReturn

from ..errors import InputError, InternalError, ProofError, printable
from ..runtime import exhaustion
from ..runtime.limits import LimitReached
from ..runtime.version import __version__
from . import draw
from .console import BAD_INPUT, BROKEN_PIPE, INTERNAL_ERROR, INTERRUPTED, NO, UNKNOWN, fail, warn

_EXAMPLES = """\
examples:
  uplanar solve graph.dot -o graph.svg
  uplanar draw graph.dot -o graph.svg
  uplanar explain graph.graphml -o conflict.svg
  uplanar repair graph.csv --minimize crossings -o graph.pdf
  uplanar batch graphs/ -o results.jsonl --workers 4
  uplanar solve --help

exit status: 0 decided either way, 1 a wrong drawing or proof or a disagreement
(or a no, with --exit-code), 2 bad input or usage, 3 unknown, 70 internal error"""


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    argv = list(sys.argv[1:] if argv is None else argv)
    arguments = _parser(only_draw=argv[:1] == ["draw"]).parse_args(argv)
    try:
        with exhaustion.AsLimit("working"), warnings.catch_warnings():
            # A doubt about a file is part of the answer, whatever PYTHONWARNINGS says.
            warnings.simplefilter("default", UserWarning)
            # Some libraries' notices to programmers, such as pyparsing's, are of both kinds.
            warnings.simplefilter("ignore", DeprecationWarning)
            warnings.showwarning = lambda text, *_, **__: warn(printable(f"warning: {text}"))
            status: int = arguments.run(arguments)
        return status
    except LimitReached as limit:
        return fail(UNKNOWN, f"unknown: {limit.args[1]}")
    except ProofError as error:
        return fail(NO, str(error))
    except InputError as error:
        return fail(BAD_INPUT, f"error: {error}")
    except KeyboardInterrupt:
        return fail(INTERRUPTED, "interrupted")
    except BrokenPipeError:
        return BROKEN_PIPE
    except InternalError as error:
        return fail(INTERNAL_ERROR, f"internal error: {error}")
    except Exception:
        import traceback

        return fail(INTERNAL_ERROR, f"internal error:\n{traceback.format_exc()}")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> NoReturn:
        from ..runtime.kernels import all_compiled

        kernels = "compiled" if all_compiled() else "interpreted, which is right but slow"
        print(f"uplanar {__version__}\ninner loops: {kernels}")
        parser.exit()


def _parser(only_draw: bool = False) -> argparse.ArgumentParser:
    parser = _Parser(
        prog="uplanar",
        description="Can this graph be drawn with every edge pointing up and no crossings,\n"
        "keeping what is already fixed?",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version, and exit")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(
        name: str, purpose: str, run: Callable[[argparse.Namespace], int], examples: list[str]
    ) -> argparse.ArgumentParser:
        sub = subparsers.add_parser(
            name,
            help=purpose,
            description=purpose,
            epilog="\n".join(["examples:", *(f"  uplanar {name} {each}" for each in examples)]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            # An abbreviation that works today would be broken by tomorrow's new flag.
            allow_abbrev=False,
        )
        sub.set_defaults(run=run)
        return sub

    if only_draw:  # which a build may run hundreds of times
        draw.add_commands(add)
        return parser
    from . import diagnose, exchange, experiment, filtering, grid, proving, solving, transform

    # These modules load what a command needs only when it runs.
    modules = solving, draw, grid, diagnose, proving, exchange, transform, experiment, filtering
    for module in modules:
        module.add_commands(add)
    return parser
