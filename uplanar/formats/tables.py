"""CSV and TSV as spreadsheets save them: an edge to a row, or a vertex if there is no target."""

import csv
import io
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from itertools import islice

from ..errors import InputError
from ..rational import Point
from . import cells, edgelist
from .columns import COMMENTS, Spelling, doubts_about_first_edge, is_number, roles
from .sketch import Outline, Sketch, Spot

Row = tuple[int, list[str]]

_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_NOT_STRUCTURE = re.compile(rf"{edgelist.QUOTED}|\s[#{{].*|^\S+ +\S+ +[-0-9]+,[0-9]+$")
_TOP = 30  # rows in which a header is looked for
_DIRECTED = dict.fromkeys(["directed", "true", "yes", "1", "forward", ""], True)
_DIRECTED |= dict.fromkeys(["undirected", "false", "no", "0", "none"], False)


def parse(text: str, spreadsheet: bool) -> Sketch:
    """Text without a delimiter is an edge list. A ``spreadsheet`` is expected to have a header."""
    for delimiter in _DELIMITERS:
        top = list(islice(_rows(text, delimiter, strict=False), _TOP))
        if any({"source", "target"} <= set(roles(row)) for _, row in top):
            rows = list(_rows(text, delimiter))
            if (start := _header(rows)) is not None:
                return _with_header(rows[start], rows[start + 1 :], delimiter)
    delimiter = _usual_delimiter(text)
    if not delimiter:
        return edgelist.parse(text)
    rows = [row for row in _rows(text, delimiter) if not row[1][0].startswith(COMMENTS)]
    return _without_header(rows, delimiter, spreadsheet)


def _usual_delimiter(text: str) -> str:
    """One that most lines have, outside quotes, remarks and weights such as in ``a b 0,5``."""
    lines = (line.strip() for line in io.StringIO(text, None))
    sample = islice((line[:2000] for line in lines if line and not line.startswith(COMMENTS)), 200)
    bare = [_NOT_STRUCTURE.sub("_", line) for line in sample]
    if any(re.search(r"->|<-|\s--\s", line) for line in bare):
        return ""
    return next((d for d in _DELIMITERS if 2 * sum(d in line for line in bare) > len(bare)), "")


def _rows(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, ""), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            row = [cell.strip(" \t\r\n\u00a0\u200b\ufeff\x1a") for cell in row]
            if any(row) and not (line == 1 and row[0].lower().startswith("sep=")):
                if strict and reader.line_num > line and text.count('"') % 2:
                    raise InputError(f"line {line}: a quote is never closed")
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"line {line}: not valid CSV: {error}") from None


def _header(rows: list[Row]) -> int | None:
    """A row of known headings, unless it could be an edge between vertices with those names."""
    for i, (_, row) in enumerate(rows[:_TOP]):
        known = [cell for cell, role in zip(row, roles(row)) if role]
        if {"source", "target"} <= set(roles(known)):
            others = (cell for _, other in rows if other != row for cell in other[:2])
            if len(known) > 2 or set(known).isdisjoint(others):
                return i
    return None


def _with_header(header: Row, rows: list[Row], delimiter: str) -> Sketch:
    line, headings = header
    column: dict[str, int] = {}
    for i, role in enumerate(roles(headings)):
        if role and column.setdefault(role, i) != i and role != "type":
            both = f"{headings[column[role]]!r} and {headings[i]!r}"
            raise InputError(f"line {line}: the columns {both} mean the same; rename one")
    for at, row in rows:
        if any(row[len(headings) :]):
            raise InputError(
                f"line {at}: has more cells than the header; is a {delimiter!r} unquoted?"
            )
    records = [
        (at, {role: row[i] if i < len(row) else "" for role, i in column.items()})
        for at, row in rows
        if row != headings and (any(row[1:]) or not row[0].startswith("# "))
    ]
    kinds = {record.get("type", "").lower() for _, record in records}
    if (
        "type" in column
        and headings[column["type"]].lower() == "type"
        and not kinds & {"directed", "undirected"}
    ):
        del column["type"]  # it says something else about the edges
    sketch = _sketch(records, column, delimiter)
    sketch.notes.append(f"header on line {line}")
    if ignored := [h for i, h in enumerate(headings) if h and i not in column.values()]:
        sketch.notes.append(f"ignored: {', '.join(map(repr, ignored[:8]))}")
    return sketch


def _without_header(rows: list[Row], delimiter: str, spreadsheet: bool) -> Sketch:
    later = {cell for _, row in rows[1:] for cell in row[:2] if cell}
    for line, row in rows[:1] if len(rows) > 2 else ():
        odd = all(map(is_number, later)) and not any(map(is_number, row[:2]))
        if later.isdisjoint(row[:2]) and (spreadsheet or odd):
            raise InputError(
                f"line {line}: {row[:2]} could be a title, a header or an edge, since no other row "
                "has these names; head the columns 'source' and 'target'"
            )
    for line, row in rows:
        if len(row) not in (1, len(rows[0][1])) or not row[0]:
            raise InputError(
                f"line {line}: has {len(row)} cells{', the first empty' * (not row[0])}, so the "
                "columns are unclear; head them 'source' and 'target'"
            )
    records = [(line, dict(zip(("source", "target"), [*row, ""]))) for line, row in rows]
    sketch = _sketch(records, {}, delimiter)
    for line, row in rows[:1]:
        sketch.warnings += doubts_about_first_edge(line, row)
    extra = any(any(row[2:]) for _, row in rows)
    sketch.notes.append("no header" + ", first two columns" * extra)
    return sketch


def _sketch(
    records: list[tuple[int, dict[str, str]]], column: dict[str, int], delimiter: str
) -> Sketch:
    sketch = Sketch(notes=[f"separated by {_DELIMITERS[delimiter]}"])
    written: dict[str, dict[tuple[str, str], int]] = {}
    doubtful: list[tuple[int, str]] = []  # such as a row of totals
    for line, record in records:
        ends = {end: cells.unguarded(record[end]) for end in ("source", "target") if record[end]}
        kind = record["type"].lower() if "type" in column else ""
        if len(ends) == 2 and kind not in _DIRECTED:
            raise InputError(f"line {line}: expected directed or undirected, found {kind[:40]!r}")
        if len(ends) == 2:
            sketch.add_edge(ends["source"], ends["target"], _DIRECTED[kind])
        elif not ends:
            raise InputError(f"line {line}: has neither a source nor a target")
        elif record.get("type", "").lower() != "vertex":
            doubtful += ((line, v) for v in ends.values())
        for end, v in ends.items():
            sketch.vertices[v] = None
            if any(point := (record.get(f"{end} x", ""), record.get(f"{end} y", ""))):
                written.setdefault(v, {}).setdefault(point, line)
    joined = {v for edge in sketch.edges for v in edge[:2]}
    for line, v in [(line, v) for line, v in doubtful if v not in joined][:1]:
        sketch.warnings.append(f"line {line} has no edge, so {v!r} is read as a vertex by itself")
    numbers = (cell for points in written.values() for point in points for cell in point)
    spelling = Spelling(numbers, delimiter)
    for v, points in written.items():
        sketch.spots[v] = Spot(f"line {min(points.values())}", partial(_point, spelling, points))
    return sketch


def _point(spelling: Spelling, written: dict[tuple[str, str], int]) -> Point:
    points = {(spelling.read(x), spelling.read(y)): line for (x, y), line in written.items()}
    if len(points) > 1:
        raise ValueError(f"line {max(points.values())} gives it another")
    return next(iter(points))


def write(graph: Outline, delimiter: str) -> str:
    used = {v for edge in graph.edges for v in edge[:2]}
    rows: list[list[object]] = [["source", "target", "type", *"xy" * bool(graph.pins)]]
    rows += ([u, v, "directed" if directed else "undirected"] for u, v, directed in graph.edges)
    for v in graph.vertices:
        if v in graph.pins or v not in used:
            rows.append([v, "", "vertex", *map(Decimal, graph.pins.get(v, ()))])
    return cells.table(([*row, *[""] * (len(rows[0]) - len(row))] for row in rows), delimiter)
