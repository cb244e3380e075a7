"""An edge to a line: two names, perhaps with an arrow between them and weights after."""

import json
import re
from itertools import groupby

from ...errors import InputError
from ..parsed import ParsedGraph, WritableGraph, advising, ambiguous
from . import adjacency, ambiguity, name_checks, tokens
from .headings import is_weight, roles
from .tokens import ATTRIBUTES, COMMENTS, QUOTED, RULE, TUPLE, UNDIRECTED, Row

# These are arrows even where they touch the names. Dashes may be part of a name.
ARROW = (
    r"<-++>?|-\.++->|(?<!-)-++>|(?<!=)=++>|[\u2013\u2014]>|[\u2190\u2192\u2194\u21d2\u27f5-\u27f7]"
)
DASHES = r"-++|[\u2013\u2014]"
_IS_ARROW = re.compile(f"{ARROW}|{DASHES}")
_TOKEN = re.compile(rf"{QUOTED}|{ARROW}|(?:{TUPLE}|(?!{ARROW})[^ \t])++")
_STATEMENT_TOKEN = re.compile(rf"{QUOTED}|{ARROW}|[;,]|(?:{TUPLE}|(?!{ARROW})[^ \t;,])++")
_ATTRIBUTES = re.compile(rf"[ \t]{ATTRIBUTES}")
_TOUCHING_DASHES = re.compile(rf"({QUOTED})|(?<!-)(--++)")
_ORDINARY = re.compile(r"[\w. \t]*+")
_PLAIN = re.compile(r"\w[\w.]*")
_ENDS = (";", ",")


def parse(text: str, stated: bool = False) -> ParsedGraph:
    """Unless the format is ``stated``, further names on a line may make it an adjacency list."""
    parsed = ParsedGraph()
    rows, headings = _without_header(_rows(text, parsed.warnings), parsed)
    stated |= len(headings) > 2 and all(
        len(row) <= len(headings) and all(map(is_weight, row[2:])) for _, row in rows
    )
    arrows = any(_is_arrow(token) for _, row in rows if len(row) > 2 for token in row[1:3])
    if not (stated or arrows) and any(len(row) > 2 for _, row in rows):
        named = [(line, [tokens.name(token, line) for token in row]) for line, row in rows]
        if ambiguity.is_adjacency_list(named, parsed.warnings):
            return adjacency.from_rows(named, parsed.warnings)
    for line, row in rows:
        _read_row(parsed, line, row)
    if not arrows:
        parsed.warnings += ambiguity.about_first_row(rows)
    elif not stated:
        parsed.warnings += _numbers_after_arrows(rows)
    lone = [(line, row[0]) for line, row in rows if len(row) == 1 and row[0][0] != '"']
    name_checks.check_lone(parsed, lone)
    return parsed


def parse_ncol(text: str) -> ParsedGraph:
    """igraph's NCOL, in which every word is a name as it stands."""
    parsed = ParsedGraph()
    for line, content in tokens.lines(text):
        row = re.split(r"[ \t]+", content)
        if len(row) in (2, 3) and all(map(is_weight, row[2:])):
            parsed.add_edge(row[0], row[1])
            if row[0] in COMMENTS and not parsed.warnings:
                parsed.warnings.append(
                    advising(
                        f"line {line} is read as an edge; if it is a comment, use --format edges",
                        "edges",
                    )
                )
        elif row[0] not in COMMENTS:
            raise InputError(f"line {line}: expected two names and perhaps a weight, as in NCOL")
    return parsed


def _is_arrow(token: str) -> bool:
    return not token[0].isalnum() and _IS_ARROW.fullmatch(token) is not None


def _rows(text: str, warnings: list[str]) -> list[Row]:
    lines = list(tokens.lines(re.sub("[\v\f\x85\u2028\u2029]", "\n", text)))
    data = [content for _, content in lines if not content.startswith(COMMENTS)]
    ended = all(content.endswith(_ENDS) for content in data[:-1] or data) and bool(data)
    dashed = all("--" in content for content in data)
    rows: list[Row] = []
    marked = set()
    for line, content in lines:
        if _ORDINARY.fullmatch(content):
            rows.append((line, content.split()))
        elif RULE.fullmatch(content):
            continue
        elif pair := _as_networkx_writes(content, line):
            rows.append((line, pair))
        elif content.startswith(COMMENTS):
            marked.add(line)
            rows.append((line, _tokens(content, False, False)))
        else:
            row = _tokens(content, ended, dashed)
            rows += ((line, statement) for statement in _statements(line, row))
    rows = tokens.uncommented(rows, marked, _is_edge, warnings)
    if marked:
        rows = [(line, [token for token in row if token not in _ENDS]) for line, row in rows]
    return rows


def _as_networkx_writes(content: str, line: int) -> list[str] | None:
    """Before attributes stand exactly two names, whatever signs are in them. They come quoted."""
    if not (content.endswith("}") and (found := _ATTRIBUTES.search(content))):
        return None
    pair = tokens.words(content[: found.start()])
    if len(pair) == 2:
        u, v = (json.dumps(tokens.lenient_name(word)) for word in pair)
        return [u, "--", v] if UNDIRECTED.search(found[0]) else [u, v]
    if len(pair) > 2 and pair[0] not in COMMENTS and not any(map(_is_arrow, pair)):
        raise _not_two_names(line, pair[2])
    return None


def _tokens(content: str, ended: bool, dashed: bool) -> list[str]:
    """``ended``: all lines end with a semicolon or comma. ``dashed``: all have two dashes."""
    if not re.search("[ \t]", content):
        content = " ".join(content.split())  # spaces that do not break, as in pasted text
    if content.endswith("}"):
        content = _ATTRIBUTES.sub("", content, count=1)
    row = _before_remark(_TOKEN.findall(content))
    if "--" in content and _dashes_join(row, dashed):
        spaced = _TOUCHING_DASHES.sub(lambda found: found[1] or f" {found[2]} ", " ".join(row))
        row = _TOKEN.findall(spaced)
    if ended or any(map(_is_arrow, row[1:])):
        row = _STATEMENT_TOKEN.findall(" ".join(row))
    return [token for token in map(str.strip, row) if token]


def _before_remark(row: list[str]) -> list[str]:
    """Where a second name is due, ``#1`` is one."""
    for i, token in enumerate(row[1:], 1):
        due = i == 1 or _is_arrow(row[i - 1])
        alone = token in COMMENTS and i + 1 < len(row)
        if alone or (token.startswith(("#", "//")) and (not due or row[0].endswith(";"))):
            return row[:i]
    return row


def _dashes_join(row: list[str], dashed: bool) -> bool:
    """In ``a--b`` they do, but not in ``a--b c``, which has two names already."""
    if any(re.search(ARROW, token) for token in row):
        return False
    if len(row) == 1 or any(token.endswith(_ENDS) for token in row[:-1]):
        return True
    return dashed and (
        row[0].endswith("--") or row[1].startswith("--") or all(map(is_weight, row[1:]))
    )


def _statements(line: int, row: list[str]) -> list[list[str]]:
    if row[1:] and row[0] == ";":
        raise InputError(f"line {line}: begins with a semicolon; a comment begins with #")
    found = [list(part) for end, part in groupby(row, _ENDS.__contains__) if not end]
    for part in found if len(found) > 1 else ():
        if not any(map(_is_arrow, part)) and ("," in row or len(part) == 1):
            raise InputError(
                f"line {line}: {part[0][:40]!r} could be a vertex, a weight or part of a name; "
                "write each edge on its own line, and put double quotes round a name with , or ;"
            )
    return found


def _numbers_after_arrows(rows: list[Row]) -> list[str]:
    weighted = not any(len(row) > 2 and _is_arrow(row[-2]) for _, row in rows)
    for line, row in rows:
        if len(row) < 3 or _is_arrow(row[-2]):
            continue
        if row[-1].isdigit() and (row[-2].isdigit() or not weighted):
            return [
                advising(
                    f"line {line}: {row[-1][:40]!r} is ignored as a weight, which --format edges "
                    "confirms; give a neighbour a line of its own, and quote a name with a space",
                    "edges",
                )
            ]
    return []


def _is_edge(row: list[str]) -> bool:
    if len(row) > 2 and _is_arrow(row[1]):
        return True
    return len(row) > 1 and all(map(is_weight, row[2:]))


def _without_header(rows: list[Row], parsed: ParsedGraph) -> tuple[list[Row], list[str]]:
    """The edges' rows, and the headings if there are any."""
    for i, (line, row) in enumerate(rows[:20]):
        if sorted(roles(row[:2])) != ["source", "target"] or any(map(is_weight, row[2:])):
            continue
        above, below = rows[:i], [other for other in rows[i:] if other[1] != row]
        others = (token for _, other in above + below for token in other[:3])
        if set(row[:2]).isdisjoint(others) and ambiguity.is_title(above, below):
            parsed.notes.append(f"header on line {line}")
            parsed.warnings += ambiguity.about_header((line, row), above, below)
            if roles(row)[0] == "source":
                return below, row
            return [(at, _swapped(other)) for at, other in below], row
    return rows, []


def _swapped(row: list[str]) -> list[str]:
    return row if any(map(_is_arrow, row)) else [*row[:2][::-1], *row[2:]]


def _read_row(parsed: ParsedGraph, line: int, row: list[str]) -> None:
    if len(row) == 1 and not _is_arrow(row[0]):
        parsed.vertices[tokens.name(row[0], line)] = None
        return
    if len(row) > 2 and row[1] in (">", "<", ":", "=", "|", "~"):
        raise InputError(f"line {line}: {row[1]!r} is no arrow; write ->, <- or --")
    if _is_arrow(row[0]):
        raise InputError(f"line {line}: expected two names, but it begins with {row[0][:40]!r}")
    if not _is_arrow(row[1]):
        if any(map(_is_arrow, row[2:])):
            raise InputError(
                f"line {line}: expected one name before the arrow; put double quotes round a name "
                "with spaces, and give each edge a line of its own"
            )
        row = [row[0], "->", *row[1:]]
    end = 1
    while end + 1 < len(row) and _is_arrow(arrow := row[end]):
        if _is_arrow(row[end - 1]) or _is_arrow(row[end + 1]):
            break
        u, v = tokens.name(row[end - 1], line), tokens.name(row[end + 1], line)
        back = arrow[0] in "<\u2190\u2194\u27f5\u27f7"
        forth = arrow[-1] in ">\u2192\u2194\u21d2\u27f6\u27f7"
        parsed.add_edge(*((v, u) if back and not forth else (u, v)), back != forth)
        end += 2
    if end == 1 or not all(map(is_weight, row[end:])):
        raise _not_two_names(line, row[min(end, len(row) - 1)])
    if row[end:] and (note := "numbers after two names are ignored") not in parsed.notes:
        parsed.notes.append(note)


def _not_two_names(line: int, token: str) -> InputError:
    return ambiguous(
        f"line {line}: expected two names, as in an edge list, but there is {token[:40]!r}; put "
        "quotes round a name with spaces, or use --format adjlist for lists of neighbours",
        "adjlist",
    )


def write(graph: WritableGraph) -> str:
    def name(v: str) -> str:
        return v if _PLAIN.fullmatch(v) and not any(roles([v])) else json.dumps(v)

    used = {v for edge in graph.edges for v in edge[:2]}
    lines = [f"{name(u)} {'' if directed else '-- '}{name(v)}" for u, v, directed in graph.edges]
    lines += (name(v) for v in graph.vertices if v not in used)
    return "\n".join(lines or ["# no vertices"]) + "\n"
