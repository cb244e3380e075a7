"""CSV and TSV as spreadsheets save them: an edge to a row, or a vertex if there is no target."""

import re
from itertools import islice

from ...errors import InputError
from .. import cells
from ..parsed import ParsedGraph, advising, ambiguous
from . import adjacency, ambiguity, edgelist, tokens
from .headings import (
    is_number,
    is_weight,
    plain_heading,
    table_roles,
)
from .loose_headings import end_named_by, guessed_roles, lists_nodes, one_parent_each
from .records import DIRECTED, graph_of
from .tokens import COMMENTS, DELIMITERS, Row

_NOT_STRUCTURE = re.compile(
    rf"{tokens.QUOTED}|{tokens.TUPLE}|\s#\s.*|(?<=\s){tokens.ATTRIBUTES}"
    r"|^[^\s,]++ ++[^\s,]++ ++[-0-9]++,[0-9]++$"
)
_SPACE_BEFORE_ATTRIBUTES = re.compile(rf"^\S*[^\s,] .*[^\s,] {tokens.ATTRIBUTES}")
_ARROW_ALONE = re.compile(rf"\s(?:{edgelist.ARROW}|--)\s")
_TOP = 30  # rows in which a header is looked for
_ANOTHER_END = re.compile(r"(?:source|target|from|to|parent|child|node|neighbou?r)[0-9.]+")
_LOOKS = ("label", "color", "colour", "style")
_HEAD_THEM = "head the columns 'source' and 'target'"


def parse(text: str, spreadsheet: bool, stated: bool = False) -> ParsedGraph:
    """Text without a delimiter is an edge list. A ``spreadsheet`` is expected to have a header.

    If it is ``stated`` that the rows are edges, no other reading of them is considered.
    """
    for delimiter in DELIMITERS:
        top = islice(tokens.cells(text, delimiter, strict=False), _TOP)
        if any(_has_ends(row) for _, row in top):
            rows = list(tokens.cells(text, delimiter))
            if (start := _header(rows)) is not None:
                roles = table_roles(rows[start][1])
                return _with_header(rows[:start], rows[start], rows[start + 1 :], delimiter, roles)
    delimiter = _usual_delimiter(text)
    if not delimiter:
        return _spaced(text) or edgelist.parse(text, stated)
    guessed = None if stated else _with_guessed_header(text, delimiter, spreadsheet)
    return guessed or _without_header(text, delimiter, spreadsheet, stated)


def _spaced(text: str) -> ParsedGraph | None:
    """A table with spaces between its columns, if its header says more than the order of ends."""
    data = (line for line in tokens.lines(text) if not line[1].startswith(COMMENTS))
    rows = ((at, list(map(tokens.lenient_name, tokens.words(content)))) for at, content in data)
    line, headings = next(rows, (0, []))
    if not (_has_ends(headings) and any(table_roles(headings)[2:])):
        return None
    if re.search(rf"(?m)^[ \t]*+[#%/]\S|{edgelist.ARROW}|\s(?:{edgelist.DASHES})\s", text):
        return None
    body = list(rows)
    if not body or any(len(row) != len(headings) or {*row} & {*headings} for _, row in body):
        return None
    return _with_header([], (line, headings), body, " ", table_roles(headings))


def _with_guessed_header(text: str, delimiter: str, spreadsheet: bool) -> ParsedGraph | None:
    """Headings such as ``caller_unit`` count in the first full row, unless they recur as names."""
    top = islice(tokens.cells(text, delimiter, strict=False), _TOP)
    line, headings = next((r for r in top if any(r[1][1:]) and r[1][0][:2] != "# "), (0, []))
    if not {"source", "target"} <= set(roles := guessed_roles(headings)):
        return None
    rows = list(tokens.cells(text, delimiter))
    above, below = [r for r in rows if r[0] < line], [r for r in rows if r[0] > line]
    ends = [roles.index("source"), roles.index("target")]
    names = {row[k]: None for _, row in below if row != headings for k in ends if k < len(row)}
    if any(headings[k] in names for k in ends) or not (below or spreadsheet):
        return None
    parsed = _with_header(above, (line, headings), below, delimiter, roles)
    way = "from {!r} to {!r}".format(*(headings[k][:40] for k in ends))
    parsed.notes.append(f"edges {way}")
    rivals = sum(bool(end_named_by(cell)) for cell in headings) > 2
    alike = len(headings) == 2 and any(map(end_named_by, islice(names, 1000)))
    if rivals or alike or not (spreadsheet and below):
        doubt = f"line {line} is read as a header, with edges {way}; for other ends {_HEAD_THEM}"
        parsed.warnings.append(advising(f"{doubt}, and for an edge use --format edges", "edges"))
    return parsed


def _has_ends(row: list[str]) -> bool:
    return {"source", "target"} <= set(table_roles(row))


def _usual_delimiter(text: str) -> str:
    """One that most lines have, outside quotes, tuples, remarks and weights as in ``a b 0,5``."""
    lines = [line[:2000] for _, line in islice(tokens.lines(text), 1000)]
    sample = [line for line in lines if not line.startswith(COMMENTS)][:200] or lines
    if all(_SPACE_BEFORE_ATTRIBUTES.search(line) for line in sample):
        return ""
    bare = [_NOT_STRUCTURE.sub("_", line).rstrip(";,") for line in sample]
    arrows = sum(bool(re.search(f"{edgelist.ARROW}|--", line)) for line in bare)
    if arrows == len(bare) and not all("\t" in line for line in bare):
        return ""
    divided = [line for line in bare if re.search(rf"[\s;,|]|{edgelist.ARROW}", line)]
    for delimiter in DELIMITERS:
        count = sum(delimiter in line for line in divided)
        if 2 * count > len(divided):
            alone = sum(bool(_ARROW_ALONE.search(line)) for line in divided)
            return "" if 2 * alone > count or (arrows and count < len(divided)) else delimiter
    return ""


def _header(rows: list[Row]) -> int | None:
    """A row of known headings, unless it or the rows above it could well be edges."""
    for i, (line, row) in enumerate(rows[:_TOP]):
        if not _has_ends(row):
            continue
        roles = table_roles(row)
        ends = [roles.index("source"), roles.index("target")]
        others = (other[k] for _, other in rows if other != row for k in ends if k < len(other))
        certain = sum(map(bool, roles)) > 2 or max(ends) > 1
        if not (certain or {row[k] for k in ends}.isdisjoint(others)):
            continue
        above = [each for each in rows[:i] if not each[1][0].startswith("# ")]
        if ambiguity.is_title(above, rows[i + 1 :]):
            return i
        if certain:
            raise InputError(f"line {line}: this header has rows of names above it; move it up")
    return None


def _with_header(
    above: list[Row], header: Row, rows: list[Row], delimiter: str, roles: list[str]
) -> ParsedGraph:
    line, headings = header
    for at, row in rows:
        if any(row[len(headings) :]):
            raise InputError(
                f"line {at}: has more cells than the header; is a {delimiter!r} unquoted?"
            )
    rows = [
        (at, row + [""] * (len(headings) - len(row)))
        for at, row in rows
        if row != headings and (any(row[1:]) or not row[0].startswith("# "))
    ]
    column = _columns(header, rows, roles)
    if lists_nodes(headings[column["target"]], headings[column["source"]]):
        rows = one_parent_each(rows, column["source"], column["target"])
    records = [(at, {role: row[i] for role, i in column.items()}) for at, row in rows]
    parsed = graph_of(records, delimiter)
    parsed.notes.append(f"header on line {line}")
    parsed.warnings += ambiguity.about_header(header, above, rows)
    if remarks := [at for at, row in rows if row[0].startswith("# ")]:
        parsed.warnings.append(f"{tokens.some_lines(remarks)} read as data, and not as a comment")
    ignored = [i for i in range(len(headings)) if i not in column.values()]
    if looks := [i for i in ignored if plain_heading(headings[i]) in _LOOKS]:
        joining = (row for _, row in rows if row[column["source"]] and row[column["target"]])
        parsed.edge_data = [
            {plain_heading(headings[i]): cells.unguarded(row[i]) for i in looks} for row in joining
        ]
    if named := [repr(headings[i]) for i in ignored if headings[i]]:
        parsed.notes.append(f"ignored: {', '.join(named[:8])}{', ...' * (len(named) > 8)}")
    for i in ignored:
        values = {row[i] for _, row in rows if row[i] not in (row[k] for k in column.values())}
        if what := _lost_with(headings[i], values - {""}, parsed):
            parsed.warnings.append(f"column {i + 1}, {headings[i][:40]!r}, is ignored, but {what}")
    return parsed


def _columns(header: Row, rows: list[Row], roles: list[str]) -> dict[str, int]:
    line, headings = header
    column: dict[str, int] = {}
    for i, role in enumerate(roles):
        if plain_heading(headings[i]) in ("type", "edgetype", "kind", "direction"):
            # Such a column may say something else about the edges.
            said = {row[i].lower() for _, row in rows}
            role = "type" * bool(said & {"directed", "undirected"} or said - {""} == {"vertex"})
        if not role or (first := column.setdefault(role, i)) == i:
            continue
        if role != "type" or any(
            DIRECTED.get(row[i].lower()) != DIRECTED.get(row[first].lower()) for _, row in rows
        ):
            both = f"{headings[first]!r} and {headings[i]!r}"
            raise InputError(f"line {line}: the columns {both} mean the same; rename one")
    return column


def _lost_with(heading: str, values: set[str], parsed: ParsedGraph) -> str:
    """What an ignored column seems to say about the graph, and what to do about it."""
    plain = plain_heading(heading)
    words = {value for value in values if not is_weight(value)}
    if values and (
        _ANOTHER_END.fullmatch(plain) or 2 * len(words & parsed.vertices.keys()) > len(values)
    ):
        return "it seems to name vertices; give each edge a row of its own"
    if values and re.search("directed$|direction|^mutual$", plain):
        return "it seems to give directions; only directed and undirected under 'type' do"
    return ""


def _without_header(text: str, delimiter: str, spreadsheet: bool, stated: bool) -> ParsedGraph:
    warnings: list[str] = []
    marked = {line for line, content in tokens.lines(text) if content.startswith(COMMENTS)}
    data = [content for line, content in tokens.lines(text) if line not in marked]
    if delimiter != ";" and data[1:] and all(content.endswith(";") for content in data[:-1]):
        text = re.sub(r";(?=[ \t]*+(?:[\r\n]|\Z))", "", text)
    rows = list(tokens.cells(text, delimiter))
    loose = {line for line, row in rows if row[2:] and tokens.UNDIRECTED.search(row[-1])}
    rows = [(line, _trimmed(row)) for line, row in rows]
    rows = tokens.uncommented(rows, marked, lambda row: len(row) > 1, warnings, bare_marks=())
    for line, row in rows:
        if not row[0]:
            raise ambiguous(
                f"line {line}: its first cell is empty, so the columns are unclear; "
                f"{_HEAD_THEM}, or use --format matrix for an adjacency matrix",
                "matrix",
            )
    if not stated:
        filled = [(line, list(filter(None, row))) for line, row in rows]
        if ambiguity.is_adjacency_list(filled, warnings):
            return adjacency.from_rows(filled, warnings)
        warnings += _about_headless(rows, spreadsheet)
    records = [(line, dict(zip(("source", "target"), [*row, ""]))) for line, row in rows]
    for line, record in records if loose else ():
        record["type"] = "undirected" * (line in loose)
    parsed = graph_of(records, delimiter)
    parsed.warnings += warnings or ambiguity.about_first_row(rows)
    extra = any(row[2:] for _, row in rows)
    parsed.notes.append("no header" + ", first two columns" * extra)
    return parsed


def _trimmed(row: list[str]) -> list[str]:
    """Without empty cells or NetworkX's attributes at its end."""
    while not row[-1] or (len(row) > 2 and re.match(tokens.ATTRIBUTES, row[-1])):
        row.pop()
    return row


def _about_headless(rows: list[Row], spreadsheet: bool) -> list[str]:
    """Warnings about a table without a header, or an error if its reading would be a mere guess."""
    warnings: list[str] = []
    worded = [(line, row) for line, row in rows if not all(map(is_weight, filter(None, row[2:])))]
    for line, row in worded:
        for at, other in (each for each in rows if 1 < len(each[1]) != len(row)):
            raise ambiguous(
                f"line {line}: no heading says which columns are an edge's ends, and this row is "
                f"filled up to column {len(row)} but line {at} up to column {len(other)}; "
                f"{_HEAD_THEM}, or use --format adjlist for lists of neighbours",
                "adjlist",
            )
        warnings.append(
            advising(
                f"line {line}: only the first two cells are read, which --format edges confirms; "
                f"if {row[-1][:40]!r} is a vertex, {_HEAD_THEM} or use --format adjlist",
                "edges adjlist",
            )
        )
        break
    if len(rows) < 2:
        return warnings
    (line, first), rest = rows[0], rows[1:]
    later = {cell for _, row in rest for cell in row[:2] if cell}
    numbers = all(map(is_number, later))
    apart = later.isdisjoint(first[:2]) and not (numbers and all(map(is_number, first[:2])))
    if apart and spreadsheet and len(rest) == 1 and max(map(len, first)) < 3:
        warnings.append(f"line {line} is read as an edge; if it is a header, {_HEAD_THEM}")
    elif (apart and (spreadsheet or numbers)) or (
        spreadsheet and ambiguity.stands_out(first, rest)
    ):
        raise ambiguous(
            f"line {line}: {[cell[:40] for cell in first[:2]]} could be a title, a header or an "
            f"edge; {_HEAD_THEM}, or use --format edges to read it as an edge",
            "edges",
        )
    return warnings
