"""``filter``: the lines of a stream that have a given answer."""

import argparse
from dataclasses import replace
from time import monotonic

from .. import api
from ..errors import InputError, printable, reworded
from ..formats import reading
from ..formats.languages import graph6
from ..runtime import exhaustion
from ..runtime.limits import Deadline, LimitReached
from . import console, options

# Lines that are kept wait this long at most for others to be written with, beyond the time that one
# graph takes. Writing each by itself would take a tenth as long as deciding it.
_FLUSH_SECONDS = 0.1


def add_commands(add: options.Add) -> None:
    parser = add(
        "filter",
        "copy the lines of a stream of graphs that have a given answer",
        _filter,
        ["dags.d6 --keep no > negative.d6", "cases.jsonl.gz --keep yes --time-limit 10"],
    )
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?",
        default="-",
        help="digraph6, graph6, sparse6 or JSON Lines, compressed or not (default: stdin)",
    )
    parser.add_argument("--keep", required=True, choices=("yes", "no"), help="the answer to keep")
    options.time_limit(parser, "for each line; one that is left unknown is named, and not kept")
    options.memory_limit(parser, "leave a line unknown")


def _filter(arguments: argparse.Namespace) -> int:
    from ..formats.lines import batches

    judge = _LineJudge(arguments)
    wanted, number = arguments.keep == "yes", 0
    kept: list[bytes] = []

    def flush() -> float:
        content = b"".join(kept)
        kept.clear()
        console.emit(content)
        return monotonic() + _FLUSH_SECONDS

    lines = batches(arguments.file)
    try:
        while True:
            due = flush()  # the next read may have to wait
            with reading.blame(arguments.file):
                batch = next(lines, None)
            if batch is None:
                return console.UNKNOWN if judge.unknown else 0
            for line in batch:
                number += 1
                if judge.answer(line, number) is wanted:
                    kept.append(line)
                if kept and monotonic() > due:
                    due = flush()
    finally:
        flush()


class _LineJudge:
    def __init__(self, arguments: argparse.Namespace) -> None:
        from ..dispatch.verdict import Verdicts

        self._seconds = arguments.time_limit
        self._name = reading.display_name(arguments.file)
        self._settings = api.settings_for(
            None, self._seconds, monotonic(), memory_limit=arguments.memory_limit
        )
        self._new_verdicts, self._verdicts = Verdicts, Verdicts(self._settings)
        self._as_limit = exhaustion.AsLimit("solving")
        self.unknown = False  # whether some line was left so

    def answer(self, line: bytes, number: int) -> bool | None:
        """``None`` for a line without a graph, and for one that reaches a limit."""
        if self._seconds is not None:
            self._settings = replace(self._settings, deadline=Deadline(self._seconds))
            self._verdicts = self._new_verdicts(self._settings)
        line = line.strip()
        try:
            if matrix := graph6.numbered(line):
                with self._as_limit:
                    return self._verdicts.has_drawing(*matrix)
            return self._in_full(line, number) if line and line not in graph6.HEADERS else None
        except LimitReached as limit:
            self.unknown = True
            self._warn(number, f"unknown, and not kept: {limit.args[1]}")
            return None
        except InputError as error:
            cause = str(error).removeprefix("line 1, ").removeprefix("line 1: ")
            place = f"{self._name}: line {number}"
            raise InputError(reworded(f"{place}: {cause}", *error.args)) from None

    def _in_full(self, line: bytes, number: int) -> bool:
        if not line.startswith((b"{", b":", b";", b"&", b">>")):
            raise InputError(
                "is neither graph6 nor a JSON object: its length or a character is wrong"
            )
        # A brace is also how graph6 begins for 60 vertices, but those lines do not come here.
        kind = "jsonl" if line.startswith(b"{") else "graph6"
        found = reading.read_bytes(line, "", reading.Options(format=kind))
        for warning in found.warnings:
            self._warn(number, f"warning: {warning}")
        result = api.solve_with(self._settings, found.instance, "auto")
        if result.status == "unknown":
            assert result.reason is not None
            raise LimitReached(result.reason.kind, result.reason.message)
        return result.status == "yes"

    def _warn(self, number: int, message: str) -> None:
        console.warn(printable(f"{self._name}: line {number}: {message}"))
