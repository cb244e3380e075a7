"""``grid``."""

import argparse
from typing import TYPE_CHECKING

from ..errors import printable
from ..formats import jsontext, reading
from ..runtime.limits import LimitReached
from . import answering, console, options, searching
from .console import UNKNOWN, say, working

if TYPE_CHECKING:
    from ..grid.result import GridLayout

_SHOWN, _LARGEST_SHOWN = 40, 10**9  # vertices and area, for the positions to be given in plain text


def add_commands(add: options.Add) -> None:
    parser = add(
        "grid",
        "draw with straight upward edges on integer points: few crossings, then a small area",
        _grid,
        [
            "graph.dot -o figure.tex",
            "graph.dot --width 12 --height 8 --json",
            "contest.json --time-limit 300 -o entry.json",
        ],
    )
    options.file(parser)
    for side, axis in (("width", "x"), ("height", "y")):
        parser.add_argument(
            f"--{side}",
            type=int,
            metavar=side[0].upper(),
            help=f"the largest {axis} (default: as the file states, or any)",
        )
    options.output(parser, "drawing")
    options.sources(parser)
    options.time_limit(parser, "search for so long (default: a modest, fixed amount of work)")
    searching.add_flags(parser, "do without a solver")


def _grid(arguments: argparse.Namespace) -> int:
    from ..grid.layout import grid_layout_with

    suffix = console.output_suffix(arguments, arguments.file)
    settings = searching.settings(arguments)
    try:
        instance, manner = answering.read(arguments)
        with (
            reading.blame(arguments.file),
            working("searching", arguments.time_limit),
            answering.searching_and_drawing(arguments),
        ):
            found, interrupted = grid_layout_with(
                settings, instance, arguments.width, arguments.height, interruptible=True
            )
    except LimitReached as limit:
        return _give_up(arguments, limit)
    say(found.to_json().rstrip() if arguments.json else "\n".join([*_spelt_out(found), manner]))
    if suffix is not None:
        try:
            with answering.drawing(arguments):
                content = found._content(suffix, console.sources(arguments))
        except LimitReached as limit:
            answering.unwritten(arguments.output, limit.args[1])
            return UNKNOWN
        console.save(arguments, content)
    if interrupted:
        raise KeyboardInterrupt
    return 0


def _give_up(arguments: argparse.Namespace, limit: LimitReached) -> int:
    from ..grid.result import FORMAT

    document = {"format": FORMAT, "status": "unknown", "reason": answering.reason(limit)}
    say(jsontext.dumps(document) if arguments.json else f"unknown: {limit.args[1]}")
    if arguments.output is not None:
        answering.unwritten(arguments.output, "there is no drawing")
    return UNKNOWN


def _spelt_out(found: "GridLayout") -> list[str]:
    from ..grid.result import legible

    fewest = found.crossings == found.lower_bound
    proven = "which is the fewest" if fewest else f"and at least {found.lower_bound:,}"
    least = "which is the least" if found.optimal else f"and at least {legible(found.area_bound)}"
    lines = [
        f"crossings: {found.crossings:,}" + f", {proven}" * bool(found.crossings),
        f"width {legible(found.width)}, height {legible(found.height)}; "
        f"grid points: {legible(found.area)}" + f", {least}" * fewest,
    ]
    if len(found.positions) <= _SHOWN and found.area <= _LARGEST_SHOWN:
        points = (f"{v} ({x}, {y})" for v, (x, y) in found.positions.items())
        lines.append(printable(f"positions: {', '.join(points)}"))
    return lines
