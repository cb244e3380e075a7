"""Where rows of plain text can be read in two ways: an error, or a warning of the guess."""

import re

from ...errors import InputError
from ..parsed import advising, ambiguous
from .headings import counts_up, is_number, is_weight, is_zero, roles, table_roles
from .tokens import Row, some_lines

_WHOLE = re.compile("[0-9]{1,9}")


def is_adjacency_list(rows: list[Row], warnings: list[str]) -> bool:
    """Whether the cells after the second are neighbours, and not weights or the like."""
    long = [(line, row) for line, row in rows if len(row) > 2]
    if not long:
        return False
    heads = {row[0] for _, row in rows}
    names = heads.union(row[1] for _, row in rows if len(row) > 1)
    extra = {cell for _, row in long for cell in row[2:]}
    distinct, ragged = len(heads) == len(rows), len({len(row) for _, row in rows}) > 1
    weights = all(map(is_weight, extra))
    line, row = long[0]
    if weights:
        _check_not_matrix(rows)
    if distinct and heads >= names | extra and (ragged or not weights):
        if weights:
            warnings.append(
                advising(
                    f"is read as an adjacency list, since every name begins one line; if "
                    f"{row[2]!r} on line {line} is a weight, use --format edges",
                    "edges",
                )
            )
        return True
    if not weights:
        for line, row in long:
            for cell in (cell for cell in row[2:] if cell in names and not is_weight(cell)):
                raise _two_readings(line, cell, "the name of a vertex")
    elif distinct and all(
        cell in names or (cell.isdigit() and row[1].isdigit())
        for _, row in long
        for cell in row[2:]
    ):
        if len({len(row) for _, row in rows if len(row) > 1}) > 1:
            raise _two_readings(line, row[2], "a weight or a neighbour")
        warnings.append(
            advising(
                f"line {line}: {row[2]!r} is ignored as a weight, like all numbers after two "
                "names; --format adjlist reads them as neighbours, and --format edges confirms "
                "weights",
                "adjlist edges",
            )
        )
    else:
        warnings += _about_weights(rows, long)
    return False


def _check_not_matrix(rows: list[Row]) -> None:
    """Read as edges, a matrix that is not square is mostly loops and repeats."""
    cells = [cell for _, row in rows[:200] for cell in row]
    blanks = sum(map(is_zero, cells))  # with inf and nan, which have no digits
    if not (all(map(is_weight, cells)) and (2 * blanks > len(cells) or set(cells) == {"0", "1"})):
        return
    pairs = [tuple(row[:2]) for _, row in rows[:200]]
    if len(set(pairs)) < len(pairs) or any(len(set(pair)) < 2 for pair in pairs):
        raise ambiguous(
            "looks like an adjacency matrix, but that must be square and have 0 for no edge; "
            "--format edges reads two names on each line and ignores weights",
            "edges",
        )


def _about_weights(rows: list[Row], long: list[Row]) -> list[str]:
    """A warning, if the whole numbers in the third column could be names or parts of names."""
    line, row = long[0]
    third = {row[2] for _, row in long}
    if not all(map(_WHOLE.fullmatch, third)):
        return []
    ignored = f"line {line}: {row[2]!r} is ignored as a weight"
    second = {row[1] for _, row in long}
    if any(len(other) == 2 for _, other in rows):
        doubt = "other lines have none, so it could be a neighbour or part of a name"
    elif second.isdisjoint(row[0] for _, row in long) and not second.isdisjoint(third):
        doubt = "if the second and third columns are the edge, delete the first"
    else:
        return []
    return [advising(f"{ignored}, which --format edges confirms; {doubt}", "edges")]


def _two_readings(line: int, cell: str, what: str) -> InputError:
    return ambiguous(
        f"line {line}: expected two names, but {cell[:40]!r} follows, which could be {what}; "
        "--format adjlist reads all after the first name as its neighbours, and --format edges "
        "reads two names and ignores weights",
        "adjlist edges",
    )


def is_title(above: list[Row], below: list[Row]) -> bool:
    """Whether the rows above a header are no part of the graph: no name of theirs recurs."""
    names = [cell for _, row in above if any(row[1:]) for cell in set(row[:3]) if cell]
    if len(set(names)) < len(names):
        return False
    return not names or set(names).isdisjoint(cell for _, row in below for cell in row[:3])


def about_header(header: Row, above: list[Row], below: list[Row]) -> list[str]:
    """Warnings, if the header or what is skipped above it could be an edge."""
    line, headings = header
    warnings = []
    phrases = any(" " in cell for _, row in below for cell in row[:2])
    if skipped := [
        at
        for at, row in above
        if 1 < len(list(filter(None, row))) <= len(headings)
        and (phrases or " " not in "".join(row))
    ]:
        warnings.append(
            f"{some_lines(skipped)} skipped as a title; if it is an edge, move it below the header "
            f"on line {line}"
        )
    numbers = [row[0] for _, row in below]
    if below and all(len(row) > len(headings) for _, row in below) and counts_up(numbers):
        warnings.append(
            f"the rows have more cells than the header on line {line}, and the first two are read "
            "as the edge; if the first only numbers the rows, give it a heading"
        )
    if len("".join(headings)) == 2 and all(re.fullmatch("[A-Za-z]", row[0]) for _, row in below):
        warnings.append(
            f"line {line} is read as a header; if it is an edge, put 'source' and 'target' above it"
        )
    return warnings


def about_first_row(rows: list[Row]) -> list[str]:
    """A warning, if a row that is read as data looks like a header, a title or counts."""
    for line, row in rows[:20]:
        if {"source", "target"} <= set(roles(row[:2])):
            return [
                f"line {line} is read as an edge, since names recur; if it is a header, delete it"
            ]
    if len(rows) < 2:
        return []
    (line, first), rest = rows[0], rows[1:]
    if len(first) == len(rest[0][1]) == 1 and _is_counts([*first, *rest[0][1]], rest[1:]):
        return [f"line {line} and the next are read as vertices; if they are counts, delete them"]
    if _is_counts(first, rest):
        return [f"line {line} is read as data; if it counts vertices and edges, put # before it"]
    if stands_out(first, rest):
        return [f"line {line} is read as data; if it is a title or a header, put # before it"]
    return []


def _is_counts(first: list[str], rest: list[Row]) -> bool:
    if len(first) > 2 or not all(map(_WHOLE.fullmatch, first)):
        return False
    if any(len(row) < 2 for _, row in rest) or (first[1:] and int(first[1]) != len(rest)):
        return False
    names = {cell for _, row in rest for cell in row[:2]}
    largest = max((int(v) for v in names if _WHOLE.fullmatch(v)), default=0)
    counts = [n for n in (len(names), largest, largest + 1) if n >= len(names)]
    return int(first[0]) in counts + [len(rest)] * (len(first) == 1)


def stands_out(first: list[str], rest: list[Row]) -> bool:
    """Whether the first row has words over a column of numbers, or otherwise reads as headings."""
    for i, cell in enumerate(first[:5]):
        column = [row[i] for _, row in rest[:1000] if len(row) > i and row[i]]
        numbers = len(column) > (i < 2) and all(map(is_number, column))
        if numbers and cell and not is_weight(cell) and not _recurs([cell], rest):
            return True
    if len(first) < 2 or _recurs(first[:2], rest):
        return False
    capitals = all(cell[:1].isupper() and len(cell) > 2 for cell in first[:2])
    return {"source", "target"} <= set(table_roles(first)) or (
        capitals and not any(row[0][:1].isupper() for _, row in rest)
    )


def _recurs(names: list[str], rest: list[Row]) -> bool:
    return not set(names).isdisjoint(cell for _, row in rest for cell in row[:2])
