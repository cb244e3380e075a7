"""A table for a terminal and for LaTeX. Its first row is the header; numbers align right."""

from collections.abc import Sequence

from ...coordinates.names import legible
from ...formats.latex import escaped

Grid = Sequence[Sequence[object]]


def _text(cell: object) -> str:
    return "" if cell is None else f"{cell:.3f}" if isinstance(cell, float) else legible(cell)


def _text_columns(grid: Grid) -> list[bool]:
    return [any(isinstance(cell, str) for cell in column[1:]) for column in zip(*grid)]


def aligned(grid: Grid) -> str:
    widths = [max(len(_text(cell)) for cell in column) for column in zip(*grid)]
    pads = [str.ljust if text else str.rjust for text in _text_columns(grid)]
    return "\n".join(
        "  ".join(pad(_text(cell), width) for cell, pad, width in zip(row, pads, widths)).rstrip()
        for row in grid
    )


def tabular(grid: Grid) -> str:
    head, *body = (" & ".join(escaped(_text(cell)) for cell in row) + r" \\" for row in grid)
    columns = "".join("l" if text else "r" for text in _text_columns(grid))
    rule = r"\hline"
    return "\n".join(
        [rf"\begin{{tabular}}{{{columns}}}", rule, head, rule, *body, rule, "\\end{tabular}\n"]
    )
