"""Adjacency matrices: an entry that is not zero is an edge from its row to its column."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ...errors import InputError, Notice
from ..normalization import composed
from ..parsed import ParsedGraph, advising, ambiguous
from . import tokens
from .headings import counts_up, is_number, is_zero, table_roles
from .tokens import DELIMITERS, Row

_MARKS = dict.fromkeys(["", ".", "-", "false"], False) | dict.fromkeys(["x", "true"], True)
_NUMBERED = re.compile(r"[VX]?([0-9]+)|\[,([0-9]+)\]")  # as R and pandas head unnamed columns
_REMARK = re.compile(r"[#%](?:\s|$)")


class _Matrix(NamedTuple):
    rows: list[str]
    columns: list[str]
    body: list[Row]  # the entries alone


def parse(text: str, directed: bool) -> ParsedGraph:
    """With ``directed``, a symmetric matrix has each edge both ways, and not once undirected."""
    for rows in _tables(text, whole=True):
        if matrix := _labelled(rows) or _unlabelled(rows) or _rectangular(rows):
            return _graph_of(matrix, directed)
    raise InputError(
        "is no adjacency matrix: expected as many rows of numbers as columns, perhaps with names "
        "above and to the left"
    )


def guess(
    text: str, directed: bool, edges_expected: bool, warnings: list[str]
) -> ParsedGraph | None:
    """The matrix, if that is the better reading of the text.

    A small one is also an edge list, and then there is a warning or an error.
    """
    for rows in _tables(text, whole=False):
        matrix = _labelled(rows)
        if matrix is None and {"source", "target"} <= set(table_roles(rows[0][1])):
            matrix = _despite_header(rows, warnings)
        elif matrix is None:
            matrix = _unlabelled(rows)
            spaced = not re.search("[,;]", text)
            if matrix and not _beats_edges(matrix, rows, edges_expected, spaced, warnings):
                break
        elif matrix and matrix.columns in (["0", "1"], ["0", "1", "2"]) and not _typical(matrix):
            raise ambiguous(
                "could be an adjacency matrix, or a list of edges with numbered rows and columns; "
                "use --format matrix, or head the columns 'source' and 'target'",
                "matrix",
            )
        if matrix:
            parsed = _graph_of(matrix, directed)
            if not all(edge[2] for edge in parsed.edges):
                warnings.append(
                    Notice(
                        "the matrix is symmetric, so its edges are read as undirected, which "
                        "--format matrix confirms; --directed reads each as two opposite edges",
                        keywords=['format="matrix"', "directed=True"],
                    )
                )
            if any(cell == "-1" for _, row in matrix.body for cell in row):
                warnings.append(
                    advising(
                        "-1 is read as an edge, like every number but 0, which --format matrix "
                        "confirms",
                        "matrix",
                    )
                )
            return parsed
    if re.match(r"\s*\[\s*\[", text):
        raise ambiguous(
            "is a nested list, but not clearly a matrix; use --format matrix, or write edges "
            'as {"edges": [...]}',
            "matrix",
        )
    return None


def _tables(text: str, whole: bool) -> Iterator[list[Row]]:
    """The rows by each separator. Unless ``whole``, only if there are few enough for a square."""
    if re.match(r"\s*\[\s*\[", text):  # as Python and NumPy print it
        inner = enumerate(re.findall(r"\[([^\[\]]*)\]", text), 1)
        sources = [((i, row.replace(",", " ").split()) for i, row in inner if row.strip(", \r\n"))]
    else:
        spaced = (
            (n, list(map(tokens.lenient_name, tokens.words(s)))) for n, s in tokens.lines(text)
        )
        found = [d for d in DELIMITERS if d in text]
        sources = [*((row for row in tokens.cells(text, d, False)) for d in found), spaced]
    for source in sources:
        data = (row for row in source if not _REMARK.match(" ".join(row[1][:2])) or row[1][0] == "")
        top = list(islice(data, 2))
        most = max((len(row) for _, row in top), default=0) + 1
        rows = top + list(data if whole else islice(data, most))
        if rows and (whole or 1 < len(rows) <= most):
            while all(len(row) > 1 and not row[-1] for _, row in rows):
                rows = [(line, row[:-1]) for line, row in rows]
            yield rows


def _entry(cell: str) -> bool | None:
    """Whether it is an edge, or nothing if it is no entry of a matrix."""
    if cell in ("0", "1"):
        return cell == "1"
    if is_number(cell):
        return not is_zero(cell)
    return _MARKS.get(cell.lower())


def _all_entries(body: list[Row]) -> bool:
    return all(_entry(cell) is not None for cell in {c for _, row in body for c in row})


def _labelled(rows: list[Row]) -> _Matrix | None:
    """With the same names above and to the left, and perhaps a cell in the corner."""
    (_, header), n = rows[0], len(rows) - 1
    names, columns = [row[0] for _, row in rows[1:]], header[-n:]
    if not n or len(header) not in (n, n + 1) or len(set(names) - {""}) < n:
        return None
    blank = len(header) > n and not header[0]
    if any(len(row) > n + 1 or (len(row) <= n and not blank) for _, row in rows[1:]):
        return None
    body = [(line, row[1:]) for line, row in rows[1:]]
    if set(map(composed, names)) != set(map(composed, columns)):
        numbers = [match[1] or match[2] for c in columns if (match := _NUMBERED.fullmatch(c))]
        if not ((blank or len(header) == n) and len(numbers) == n and counts_up(numbers)):
            return None
        names = columns = [re.sub(r"^\[([0-9]+),\]$", r"\1", v) for v in names]
    elif blank:
        return _Matrix(names, columns, body)
    elif len(header) > n and all(map(is_number, header)):
        return None
    return _Matrix(names, columns, body) if n > 1 and _all_entries(body) else None


def _unlabelled(rows: list[Row]) -> _Matrix | None:
    """With no names, or with names on one side only."""
    width = len(rows[0][1])
    if any(len(row) != width for _, row in rows):
        return None
    if len(rows) == width:
        names, body = list(map(str, range(width))), rows
    elif len(rows) == width + 1:
        names, body = rows[0][1], rows[1:]
    elif len(rows) == width - 1:
        names, body = [row[0] for _, row in rows], [(line, row[1:]) for line, row in rows]
    else:
        return None
    if len(set(names) - {""}) < len(names) or not _all_entries(body):
        return None
    return _Matrix(names, names, body)


def _rectangular(rows: list[Row]) -> _Matrix | None:
    """Rows and columns with names of their own, as in a cross table."""
    body = [(line, row[1:]) for line, row in rows[1:]]
    names, columns = [row[0] for _, row in rows[1:]], rows[0][1][1:]
    if not (body and columns and all(names + columns)) or _entry(rows[0][1][0] or "?") is not None:
        return None
    if any(len(row) != len(columns) for _, row in body):
        return None
    return _Matrix(names, columns, body)


def _typical(matrix: _Matrix) -> bool:
    """With only 0 and 1, or an empty diagonal, or mostly zeros."""
    cells = [cell for _, row in matrix.body for cell in row]
    zeros = [cell for cell in cells if not _entry(cell)]
    return (
        all(cell in ("0", "1") or not is_number(cell) for cell in cells)
        or not any(_entry(row[i]) for i, (_, row) in enumerate(matrix.body) if i < len(row))
        or (2 * len(zeros) >= len(cells) > 4)
        or any("." in cell for _, row in matrix.body for cell in row[:2] if not _entry(cell))
    )


def _beats_edges(
    matrix: _Matrix, rows: list[Row], edges_expected: bool, spaced: bool, warnings: list[str]
) -> bool:
    """As edges, the rows of a matrix are mostly loops and repeats."""
    n = len(matrix.rows)
    words = not all(map(is_number, matrix.rows))
    pairs = [(row[0], row[1]) for _, row in rows if len(row) > 1]
    if n < 2 or not all(is_number(c) or len(c) > 3 for _, row in matrix.body for c in row):
        return False  # marks such as x could as well be names
    if n > 4:
        return True
    simple = len(set(pairs)) == len(pairs) and all(u != v for u, v in pairs)
    simple &= all(_entry(cell) is not False or cell == "0" for pair in pairs for cell in pair)
    whole = all(cell.isdigit() for pair in pairs for cell in pair)
    typical = _typical(matrix)
    if not typical or (simple and whole and not counts_up(matrix.rows)):
        better, doubt = False, not whole or (n > 2 and (typical or not simple))
    elif words:
        better = not (n == 2 and (simple or edges_expected))
        doubt = n == 2
    elif whole and (n == 2 or edges_expected):
        better, doubt = not (simple or spaced or edges_expected), True
    elif simple and whole and not _symmetric(_entries(matrix)):
        raise InputError(
            _either_flag("could be an adjacency matrix or a list of edges with weights")
        )
    else:
        better, doubt = True, n == 2
    if doubt:
        warnings.append(_either(better))
    return better


def _despite_header(rows: list[Row], warnings: list[str]) -> _Matrix | None:
    """Vertices named u and v look like a header, but then the edges are loops and repeats."""
    matrix = _unlabelled(rows)
    if not matrix or len(matrix.rows) < 3 or matrix.rows != rows[0][1] or not _typical(matrix):
        return None
    ends = [table_roles(matrix.rows).index(end) for end in ("source", "target")]
    pairs = {(row[ends[0]], row[ends[1]]) for _, row in matrix.body}
    proper = sum(u != v for u, v in pairs)
    if proper == len(matrix.body):
        return None
    better = 2 * proper < len(matrix.body)
    warnings.append(_either(better))
    return matrix if better else None


def _either(as_matrix: bool) -> str:
    readings = ("a list of edges", "an adjacency matrix")
    return _either_flag(f"is read as {readings[as_matrix]}, but could be {readings[not as_matrix]}")


def _either_flag(doubt: str) -> str:
    return advising(
        f"{doubt}; --format matrix reads a matrix, and --format edges an edge list",
        "matrix edges",
    )


def _entries(matrix: _Matrix) -> dict[tuple[str, str], str]:
    """Those that are edges."""
    pairs = {}
    for u, (line, row) in zip(matrix.rows, matrix.body):
        for v, cell in zip(matrix.columns, row):
            if (entry := _entry(cell)) is None:
                raise InputError(
                    f"line {line}: the entry for {u[:40]!r} and {v[:40]!r} is {cell[:40]!r}; write "
                    "0 for no edge, and another number for an edge"
                )
            if entry:
                pairs[u, v] = cell.lower()
    return pairs


def _symmetric(pairs: dict[tuple[str, str], str]) -> bool:
    mirrored = all(pairs.get((v, u)) == cell for (u, v), cell in pairs.items())
    return mirrored and any(u != v for u, v in pairs)


def _graph_of(matrix: _Matrix, directed: bool) -> ParsedGraph:
    pairs = _entries(matrix)
    parsed = ParsedGraph(
        dict.fromkeys(chain(matrix.rows, matrix.columns)), title="an adjacency matrix"
    )
    rows, columns = set(matrix.rows), set(matrix.columns)
    odd = [v for v in parsed.vertices if (v in rows) != (v in columns)]
    if len(rows) == len(columns) and len(set(map(composed, odd))) == len(odd) == 2 < len(rows):
        parsed.warnings.append(
            f"only a row is named {odd[0][:40]!r} and only a column {odd[1][:40]!r}; if they are "
            "one vertex, spell them alike"
        )
    if not directed and _symmetric(pairs):
        place = {v: i for i, v in enumerate(parsed.vertices)}
        parsed.edges = [(u, v, False) for u, v in pairs if place[u] <= place[v]]
        parsed.notes.append("symmetric")
    else:
        parsed.edges = [(u, v, True) for u, v in pairs]
        parsed.notes.append("edges point from row to column")
    return parsed
