"""What the readers of plain text share: rows, names in quotes or brackets, and comments."""

import csv
import io
import json
import re
from collections.abc import Callable, Collection, Iterator

from ...errors import InputError
from .headings import roles

Row = tuple[int, list[str]]  # the number of a line, and its cells or words

COMMENTS = ("#", "%", "//")
DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
QUOTED = r'"(?:[^"\\]++|\\.)*+"'
# What NetworkX writes after an edge.
ATTRIBUTES = r"""\{(?:\s*\}|(?:'[^']*+'|"[^"]*+"|\w++)\s*+[:=].*\})\s*$"""
UNDIRECTED = re.compile(r"""[{ ]['"]directed['"]: *(?:(?:np\.)?False_?|false|0)[,}]""")
# The line under the header of a table in Markdown, or as a database prints it.
RULE = re.compile(r"[|+: \t]*+(?:[-=]{3,}+[|+: \t]*+)++|[|+: \t]*+(?::?-++:?[ \t]*+\|[ \t]*+){2,}+")
_MARKED_NAME = re.compile(r"(?:#|%|//)[^\s#%/!*=-]")
_PADDING = " \t\r\n\u00a0\u200b\ufeff\x1a"


def _bracketed(depth: int) -> str:
    inner = "|" + _bracketed(depth - 1) if depth else ""
    return rf"[(\[{{](?:(?<=[( ])'[^'\n]{{0,200}}+'|[^()\[\]{{}}\n]{inner})*+[)\]}}]"


# As Python prints one, such as (0, ('a', 1)). Its commas and spaces separate nothing.
TUPLE = rf"(?=[(\[][^()\[\]\n]*+(?<![(\[])[(\[]|[(\[][^()\[\],\n]*+[,(]){_bracketed(6)}"
_WORD = re.compile(rf"{QUOTED}(?![^ \t])|(?:{TUPLE}|[^ \t])++")
_WHOLE_CELL = re.compile(rf"(?:^|(?<=,)) *+(\w*+{TUPLE}(?= *(?:,|$))|{ATTRIBUTES})")


def lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that are not blank, with their numbers."""
    found = enumerate(re.finditer(r"([^\r\n]*)(?:\r\n?|\n|\Z)", text), 1)
    return ((number, line) for number, match in found if (line := match[1].strip()))


def words(line: str) -> list[str]:
    """Split at spaces and tabs, but not inside quotes, which stay on, or inside a tuple."""
    return _WORD.findall(line)


def name(word: str, line: int) -> str:
    try:
        return str(json.loads(word, strict=False)) if word.startswith('"') else word
    except ValueError:
        raise InputError(f"line {line}: the quotes or escapes in {word[:40]} are wrong") from None


def lenient_name(word: str) -> str:
    """For programs that never quote, so that a stray quote is part of the name."""
    try:
        return name(word, 0)
    except InputError:
        return word


def cells(text: str, delimiter: str, strict: bool = True) -> Iterator[Row]:
    """The rows of a table that are not blank. Unless ``strict``, they end at the first fault."""
    source: Iterator[str] = io.StringIO(text, "")
    if delimiter == "," and re.search(r"[(\[{]", text):
        source = _with_tuples_quoted(source)
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            row = [cell.strip(_PADDING) for cell in row]
            if any(row) and not _is_decoration(line, row, delimiter):
                if strict and reader.line_num > line and text.count('"') % 2:
                    raise InputError(f"line {line}: a quote is never closed")
                yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"line {line}: not valid CSV: {error}") from None


def _is_decoration(line: int, row: list[str], delimiter: str) -> bool:
    """Excel's line that names the delimiter, or a rule."""
    if line == 1 and re.fullmatch("(?i)sep=.?", "".join(row)):
        return True
    return delimiter == "|" and RULE.fullmatch("|".join(row)) is not None


def _with_tuples_quoted(source: Iterator[str]) -> Iterator[str]:
    inside = False  # of a quoted cell that spans lines
    for line in source:
        if inside or '"' in line:
            inside ^= line.count('"') % 2 == 1
            yield line
        else:
            yield _WHOLE_CELL.sub(r'"\1"', line.rstrip("\r\n")) + "\n"


def uncommented(
    rows: list[Row],
    marked: Collection[int],
    fits: Callable[[list[str]], bool],
    warnings: list[str],
    bare_marks: Collection[str] = (*COMMENTS, "##", "###", "%%"),
) -> list[Row]:
    """Without the ``marked`` lines, which begin like comments, unless they begin with a name.

    ``#1`` is a name if an edge has it, or if it stands before another such as ``#2``. ``fits``
    says whether a row has the shape of an edge. A row whose first cell is one of ``bare_marks``
    draws no warning.
    """
    doubtful = [
        (line, row)
        for line, row in rows
        if line in marked and fits(row) and not {"source", "target"} <= set(roles(row))
    ]
    waiting: dict[str, list[Row]] = {}
    for line, row in doubtful:
        waiting.setdefault(row[0], []).append((line, row))
    names = [row[0] for _, row in doubtful if sum(map(_is_marked_name, row)) > 1]
    known: set[str] = set()
    if doubtful:
        known = {cell.strip('"') for line, row in rows if line not in marked for cell in row}
    names += known
    kept = set()
    while names:
        for line, row in waiting.pop(names.pop(), ()):
            kept.add(line)
            names += row
    if skipped := [
        line
        for line, row in doubtful
        if line not in kept
        and (_is_marked_name(row[0]) or (row[1] in known and row[0] not in bare_marks))
    ]:
        warnings.append(
            f"{some_lines(skipped)} skipped as a comment; if it is an edge, put double quotes "
            "round its first name"
        )
    return [row for row in rows if row[0] in kept or row[0] not in marked]


def _is_marked_name(cell: str) -> bool:
    return _MARKED_NAME.match(cell) is not None


def some_lines(numbers: list[int]) -> str:
    """The subject and verb of a message."""
    if len(numbers) == 1:
        return f"line {numbers[0]} is"
    more = f" and {len(numbers) - 5:,} more" * (len(numbers) > 5)
    return f"lines {', '.join(map(str, numbers[:5]))}{more} are each"
