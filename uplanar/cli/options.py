"""The arguments that several commands share."""

import argparse
from collections.abc import Callable
from typing import Any

from ..formats.flows import FLOWS
from ..formats.kinds import FORMATS
from ..pictures.output import OUTPUTS, SOURCES
from ..runtime.limits import MEMORY_LIMIT

Parser = argparse.ArgumentParser
# Adds a command, given its name, its purpose, the function that runs it, and examples.
Add = Callable[[str, str, Callable[[argparse.Namespace], int], list[str]], Parser]


def file(parser: Parser, name: str = "FILE") -> None:
    parser.add_argument("file", metavar=name, help="a graph or instance in any format; - for stdin")
    reading(parser)


def reading(parser: Parser) -> None:
    group = parser.add_argument_group("reading")
    group.add_argument(
        "--directed",
        action="store_true",
        help="read undirected edges as pointing from their first end to their second",
    )
    group.add_argument(
        "--pin",
        nargs="*",
        metavar="NAME",
        help="after FILE: keep the coordinates of these vertices, or of all",
    )
    group.add_argument(
        "--flow",
        choices=FLOWS,
        default="up",
        help="the way edges point in the file's coordinates (default: up)",
    )
    group.add_argument("--format", metavar="F", help=f"if not told by itself: {', '.join(FORMATS)}")
    group.add_argument("--encoding", metavar="E", help="the file's code page, such as cp1251")
    group.add_argument(
        "--chart",
        type=int,
        metavar="N",
        help="which Mermaid chart of a Markdown file (default: the first that can be read)",
    )


def reading_keywords(arguments: argparse.Namespace) -> dict[str, Any]:
    keys = ("directed", "flow", "format", "encoding", "chart")
    keywords = {key: getattr(arguments, key) for key in keys}
    return keywords | {"pin": arguments.pin or arguments.pin is not None}


def output(parser: Parser, what: str) -> None:
    parser.add_argument("--json", action="store_true", help=f"print the {what} as JSON")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help=f"write the picture or the {what}: {' '.join(OUTPUTS)}",
    )


def sources(parser: Parser) -> None:
    parser.add_argument(
        "--sources", choices=SOURCES, help="where the picture has its sources (default: bottom)"
    )


def time_limit(parser: Parser, effect: str, default: float | None = None) -> None:
    parser.add_argument("--time-limit", type=float, default=default, metavar="SECONDS", help=effect)


def memory_limit(parser: Parser, effect: str) -> None:
    parser.add_argument(
        "--memory-limit",
        type=float,
        default=MEMORY_LIMIT,
        metavar="MB",
        help=f"{effect} rather than build a larger model (default: %(default)s)",
    )


def exit_code(parser: Parser) -> None:
    parser.add_argument("--exit-code", action="store_true", help="exit 1 if the answer is no")


def listed(values: list[str] | None) -> list[str] | None:
    """From a flag that may be repeated, or take several values, or take them with commas."""
    return values and [part for value in values for part in value.split(",")]
