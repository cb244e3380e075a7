"""Names which suggest that plain text was split in the wrong places."""

import re
from collections.abc import Collection, Iterator

from ...errors import InputError
from ..parsed import ParsedGraph, advising

_SEPARATOR = re.compile(r"[-,;:|<>=~\s\u2010-\u2015\u2190-\u21ff\u3001\uff0c\uff1b]+")
# A decimal zero, leading zeros, a remark, a comment's mark, or attributes in square brackets.
_LEFT_ON = re.compile(
    r"(?<=[0-9])\.0++$|^0+(?=[1-9][0-9]*+$|0$)|\s#\s.*|^#(?=\w)|(?<=\w)\[(?![0-9:]*+\])[^\[\]]*+\]$"
)
_PUNCTUATION = ";,:.'\"\u201c\u201d{}"
_CLOSING = {"(": ")", "[": "]", "{": "}", "<": ">"}
_NO_VALUE = ("NA", "N/A", "#N/A", "n/a", "NULL", "null", "None", "NaN", "nan", "<NA>", "\\N", "-")


def check_lone(parsed: ParsedGraph, lone: list[tuple[int, str]]) -> None:
    """A name alone on its line may be an edge with a separator that is not known."""
    if not lone:
        return
    joined = {v for edge in parsed.edges for v in edge[:2]}
    for line, v in lone:
        parts = list(filter(None, _SEPARATOR.split(v.strip("()[]{}"))))
        if v in joined or len(parts) < 2:
            continue
        advice = "write an edge as a -> b, and put double quotes round such a name"
        if not joined:
            raise InputError(f"line {line}: {v[:40]!r} could be one name or an edge; {advice}")
        if not joined.isdisjoint(parts):
            parsed.warnings.append(f"line {line}: {v[:40]!r} is read as one name; {advice}")
            return


def about(parsed: ParsedGraph, settled: bool) -> list[str]:
    """A warning of the first sign. If the reading is ``settled``, only spelling is looked at."""
    for warning in _misspelt(parsed.vertices):
        return [warning]
    for warning in () if settled else _misplaced(parsed):
        return [advising(f"{warning}, which --format edges confirms", "edges")]
    return []


def _misspelt(names: Collection[str]) -> Iterator[str]:
    """Names that are another with punctuation left on, or a list of others."""
    for v in names:
        if v.isalnum() and v[0] != "0":
            continue
        bare = _LEFT_ON.sub("", v).strip(_PUNCTUATION)
        if bare != v and bare in names:
            yield (
                f"{v[:40]!r} and {bare[:40]!r} are read as two vertices; if they are one, spell "
                "them alike"
            )
        parts = [part.strip() for part in re.split("[,;|\n]", v)]
        if len(parts) > 1 and any(part in names for part in parts) and v[0] not in "([":
            yield f"{v[:40]!r} is read as one name; if it is a list, give each edge its own row"


def _misplaced(parsed: ParsedGraph) -> Iterator[str]:
    if not parsed.edges and len(parsed.vertices) > 1:
        yield "no edge was found, and each line is read as the name of a vertex"
    for v in filter(parsed.vertices.__contains__, _NO_VALUE):
        sides = {edge.index(v) for edge in parsed.edges if v in edge}
        if len(sides) == 1:
            yield f"{v!r} could stand for an empty cell, but is read as a vertex"
    for u, v, _ in parsed.edges[:1000]:
        if re.search(r"\w\[\w+=", v):
            yield f"{v[:40]!r} seems to have attributes, but is read as one name"
        closing = _CLOSING.get(u[:1])
        if closing and closing not in u and closing in v[-2:] and u[0] not in v:
            yield f"the brackets of {u[:40]!r} and {v[:40]!r} are read as part of these names"
    if 0 < len(parsed.edges) == len(parsed.vertices) / 2 and all(
        re.fullmatch(r"\([^(),]+,[^(),]+\)", v) for v in parsed.vertices
    ):
        yield f"pairs such as {parsed.edges[0][0][:40]!r} could be edges, but are read as names"
