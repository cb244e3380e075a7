"""Lists of neighbours: NetworkX's two kinds of adjacency list, ``a: b c``, and igraph's LGL."""

import re
from collections import Counter
from itertools import islice

from ...errors import InputError
from ..parsed import ParsedGraph, advising, ambiguous
from . import tokens
from .headings import is_weight
from .tokens import ATTRIBUTES, COMMENTS, DELIMITERS, QUOTED, TUPLE, Row

Line = tuple[int, str]

# The command line, the time, and the graph's name.
_PREAMBLE = re.compile(r"\s*#[^\r\n]*+\s++# GMT [^\r\n]*+\s++#[^\r\n]*+")
_HEAD = re.compile(rf"({QUOTED}|(?:{TUPLE}|[^\s:{{])++)[ \t]*+:(?:\s++|$)(.*)")
_ARROW_HEAD = re.compile(rf"({QUOTED}|{TUPLE}|[^\s]+?)[ \t]*+(?:--?>|\u2192)\s*+(.*)")
_ITEM = re.compile(rf"{QUOTED}|(?:{TUPLE}|[^\s,;])++")
_DEGREE = re.compile(r"(.+)[ \t,;|]([0-9]{1,9})")
_ATTRIBUTES = re.compile(rf"[ \t,;|]{ATTRIBUTES}")


def recognise(text: str) -> bool:
    """Whether it has NetworkX's preamble, its multiline form, or a colon after each first name."""
    if _PREAMBLE.match(text):
        return True
    lines = (line for line in tokens.lines(text) if not line[1].startswith(COMMENTS))
    top = list(islice(lines, 200))
    attributes = [bool(_ATTRIBUTES.search(content)) for _, content in top]
    if any(attributes) and not attributes[0] and _multiline(top + list(lines)):
        return True
    return not all(attributes) and all(_HEAD.fullmatch(content) for _, content in top)


def parse(text: str) -> ParsedGraph:
    preamble = _PREAMBLE.match(text)
    lines = list(tokens.lines(text))[3 * bool(preamble) :]
    data = [line for line in lines if not line[1].startswith("# " if preamble else COMMENTS)]
    rows = _multiline(lines) or _multiline(data)
    if rows and _beats_single_lines(rows, data, bool(preamble)):
        return _from_multiline(rows)
    for head in (_HEAD, _ARROW_HEAD) if data and not preamble else ():
        if all(head.fullmatch(content) for _, content in data):
            return from_rows([_after_head(head, *line) for line in data], [])
    warnings: list[str] = []
    rows = _split(lines, data)
    if not preamble:
        marked = {line for line, content in lines if content.startswith(COMMENTS)}
        rows = [(line, _before_remark(row)) for line, row in rows]
        rows = tokens.uncommented(rows, marked, lambda row: len(row) > 1, warnings)
    elif not _complete(rows):
        kept = {line for line, _ in data}
        rows = [row for row in rows if row[0] in kept]
    _check(rows, warnings, by_networkx=bool(preamble))
    return from_rows(rows, warnings)


def from_rows(rows: list[Row], warnings: list[str]) -> ParsedGraph:
    """Each row is a vertex and the vertices that its edges point to."""
    heads = dict.fromkeys(row[0] for _, row in rows)
    parsed = ParsedGraph(heads, warnings=warnings, title="an adjacency list")
    for _, (u, *neighbours) in rows:
        for v in neighbours:
            parsed.add_edge(u, v)
    return parsed


def _before_remark(row: list[str]) -> list[str]:
    return row[: row.index("#", 1)] if "#" in row[1:-1] else row


def _after_head(head: re.Pattern[str], line: int, content: str) -> Row:
    match = head.fullmatch(content)
    assert match
    rest = match[2].rstrip(",;")
    if rest[:1] + rest[-1:] in ("[]", "{}"):
        rest = rest[1:-1]
    row = _before_remark([match[1], *_ITEM.findall(rest)])
    if any(re.search("[:=]$|^['{[]|[(:=][0-9.]+[)}]?$|->", word) for word in row[1:]):
        raise InputError(
            f"line {line}: expected only names after the colon or arrow; remove weights and "
            "brackets, or put double quotes round each name"
        )
    return line, [tokens.name(word, line) for word in row]


def _split(lines: list[Line], data: list[Line]) -> list[Row]:
    """By the separator that gives each name a line of its own, or else by the one that occurs."""

    def by(delimiter: str, some: list[Line]) -> list[Row]:
        rows = []
        for line, content in some:
            if delimiter == " ":
                row = tokens.words(content)
            else:
                row = re.findall(rf"{QUOTED}|(?:{TUPLE}|[^{delimiter}])++", content)
            rows.append((line, [tokens.lenient_name(w) for w in map(str.strip, row) if w]))
        return [(line, row) for line, row in rows if row]

    bare = re.sub(f"{QUOTED}|{TUPLE}", "_", "\n".join(content for _, content in data))
    present = [delimiter for delimiter in DELIMITERS if delimiter in bare]
    for delimiter in [" ", *present] if present else ():
        for some in (lines, data):
            if _complete(rows := by(delimiter, some)) and any(row[1:] for _, row in rows):
                return by(delimiter, lines)
    # One tab may well part the first name from a list with spaces.
    tabs = any(content.count("\t") > 1 for _, content in data)
    present = [delimiter for delimiter in present if delimiter != "\t" or tabs]
    return by(present[0] if present and not _complete(by(" ", data)) else " ", lines)


def _complete(rows: list[Row]) -> bool:
    heads = {row[0] for _, row in rows}
    return len(heads) == len(rows) and all(heads.issuperset(row) for _, row in rows)


def _check(rows: list[Row], warnings: list[str], by_networkx: bool) -> None:
    """NetworkX begins exactly one line with each name, but does not quote those with spaces."""
    heads = Counter(row[0] for _, row in rows)
    for line, row in rows:
        if _ATTRIBUTES.search(" ".join(row)):
            raise ambiguous(
                f"line {line}: has attributes, but the numbers of neighbours do not fit a "
                "multiline adjacency list; use --format edges for an edge list",
                "edges",
            )
    for line, row in rows:
        for v in row if by_networkx else ():
            if heads[v] != 1:
                raise InputError(
                    f"line {line}: {v[:40]!r} begins {heads[v]} lines, where NetworkX gives each "
                    "name one; if names have spaces, write the file with delimiter=','"
                )
    for line, row in () if by_networkx else rows:
        for arrow in {"->", "-->", "--", "<-", ":"}.intersection(row[1:]).difference(heads):
            raise InputError(
                f"line {line}: has {arrow!r}, which would be read as a neighbour; write every line "
                "as a b c, or every line as a -> b c"
            )
        if spaced := [v for v in row if " " in v and not heads.keys().isdisjoint(v.split())]:
            warnings.append(
                f"line {line}: {spaced[0][:40]!r} is read as one name; if it is several, use one "
                "separator throughout"
            )
            return
        if heads[row[0]] > 1:
            warnings.append(
                advising(
                    f"line {line}: {row[0][:40]!r} begins several lines, and all after it are "
                    "read as neighbours; use --format edges for an edge list",
                    "edges",
                )
            )
            return


def _multiline(lines: list[Line]) -> list[Row] | None:
    """A name and a number, and then so many lines with a neighbour each."""
    rows = []
    rest = iter(lines)
    for line, content in rest:
        if not (head := _DEGREE.fullmatch(content)) or _ATTRIBUTES.search(content):
            return None
        neighbours = [_ATTRIBUTES.sub("", each, count=1) for _, each in islice(rest, int(head[2]))]
        if len(neighbours) < int(head[2]):
            return None
        rows.append((line, [v.strip() for v in (head[1], *neighbours)]))
    return rows if _complete(rows) else None


def _beats_single_lines(rows: list[Row], lines: list[Line], by_networkx: bool) -> bool:
    """Only in a graph without edges does NetworkX write no attributes."""
    if any(_ATTRIBUTES.search(content) for _, content in lines):
        return True
    single = _split(lines, lines)
    if any(row[1:] for _, row in rows):
        return not _complete(single)
    return by_networkx and (not _complete(single) or all(len(row) == 2 for _, row in single))


def _from_multiline(rows: list[Row]) -> ParsedGraph:
    parsed = from_rows(rows, [])
    parsed.title = "a multiline adjacency list"
    if not parsed.edges and "0" in parsed.vertices:
        parsed.warnings.append(
            advising(
                "the 0 on each line is read as the number of neighbours; if it is a vertex, use "
                "--format edges",
                "edges",
            )
        )
    return parsed


def looks_like_lgl(text: str) -> bool:
    """``# a`` and then lines with one name each, which in an edge list would be no edges."""
    rows = [content.split() for _, content in islice(tokens.lines(text), 200)]
    heads = [row for row in rows if row[0] == "#"]
    rest = [row for row in rows if row[0] != "#"]
    if not rest or rows[0][0] != "#" or any(len(row) != 2 for row in heads):
        return False
    if all(len(row) == 1 and not re.search(r"--|[<>,;|]", row[0]) for row in rest):
        return True
    weighted = all(len(row) == 2 and is_weight(row[1]) for row in rest)
    named = {row[1] for row in heads}
    return weighted and (
        not named.isdisjoint(row[0] for row in rest)
        or (len(heads) > 1 and not any(is_weight(row[0]) for row in rest))
    )


def parse_lgl(text: str) -> ParsedGraph:
    parsed = ParsedGraph()
    tail = None
    for line, content in tokens.lines(text):
        row = re.split(r"[ \t]+", content)
        if content.startswith("#") and len(head := re.split(r"[ \t]+", content[1:].strip())) == 1:
            if not (tail := head[0]):
                raise InputError(f"line {line}: expected a name after #")
            parsed.vertices[tail] = None
        elif tail is None or row[0] == "#" or len(row) > 2 or not all(map(is_weight, row[1:])):
            raise InputError(
                f"line {line}: expected '# name', or below it a name and perhaps a weight, as in "
                "LGL"
            )
        else:
            parsed.add_edge(tail, row[0])
    return parsed
