"""What the headings of a table of edges mean, and how its numbers are spelt."""

import re
import unicodedata
from collections.abc import Iterable

from ...model import rational
from ...model.rational import Number

_HEADINGS = {
    "source": "source from src tail parent u node1 vertex1 sourceid sourcenode fromnode fromnodeid",
    "target": "target to dst dest destination head child v node2 vertex2 targetid targetnode "
    "tonode tonodeid",
    "type": "type directed dir",
    "source x": "x sourcex fromx x1",
    "source y": "y sourcey fromy y1",
    "target x": "targetx tox x2",
    "target y": "targety toy y2",
}
_ROLES = {heading: role for role, headings in _HEADINGS.items() for heading in headings.split()}
# Headings only in pairs, and only where a table has none of the above, since they have other uses.
_PAIRS = (
    "predecessor successor",
    "pred succ",
    "origin destination",
    "caller callee",
    "before after",
    "upstream downstream",
    "sender receiver",
    "startnode endnode",
    "startid endid",
    "parentid childid",
    "fromid toid",
    "sourcename targetname",
)
_NUMBER = re.compile(r"[-+\u2212]?[.,]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?")
_THOUSANDS = r"[-+]?[1-9][0-9]{{0,2}}(?:[{0}][0-9]{{3}})+"


def plain_heading(cell: str) -> str:
    return re.sub(r"[\s_#-]", "", unicodedata.normalize("NFKC", cell[:40])).lower()


def roles(cells: Iterable[str]) -> list[str]:
    """For each cell, the role of a column with that heading, or nothing."""
    return [_ROLES.get(plain_heading(cell), "") for cell in cells]


def table_roles(cells: list[str]) -> list[str]:
    """As ``roles``, with the headings that count only in pairs."""
    found, plain = roles(cells), list(map(plain_heading, cells))
    for source, target in map(str.split, _PAIRS):
        if source in plain and target in plain and not {"source", "target"} <= set(found):
            found[plain.index(source)], found[plain.index(target)] = "source", "target"
    return found


def is_weight(cell: str) -> bool:
    return is_number(cell) or cell.lower() in ("nan", "na", "inf", "-inf", "infinity", "-infinity")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_zero(number: str) -> bool:
    return re.match("[^eE]*?[1-9]", number) is None


def counts_up(cells: list[str]) -> bool:
    """Whether they are the numbers from 0 or from 1, in order."""
    return any(all(c == str(i) for i, c in enumerate(cells, start)) for start in (0, 1))


class Spelling:
    """Whether a table's decimal mark is the point or the comma, judged by all its numbers."""

    def __init__(self, cells: Iterable[str], delimiter: str) -> None:
        self._marks = {mark for cell in cells if (mark := _decimal_mark(_plain(cell)))}
        # With nothing else to go by, 1.234 is a decimal unless the table looks continental.
        self._usual = "" if delimiter == ";" else "."

    def read(self, cell: str) -> Number:
        text = _plain(cell)
        if len(self._marks) > 1:
            raise ValueError("the table has both decimal points and decimal commas")
        mark = next(iter(self._marks), self._usual * ("," not in text))
        if not mark and {".", ","} & set(text):
            raise ValueError(f"{cell!r} could be a decimal or thousands; write one more decimal")
        whole, _, fraction = text.partition(mark or ".")
        grouping = "." if mark == "," else ","
        if re.fullmatch(_THOUSANDS.format(grouping), whole):
            whole = whole.replace(grouping, "")
        return rational.parse(f"{whole}.{fraction}" if fraction else whole)


def _plain(cell: str) -> str:
    text = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").lstrip("'")
    return re.sub(r"(?<=[0-9])[ '\u2019](?=[0-9]{3}(?![0-9]))", "", text)


def _decimal_mark(text: str) -> str:
    """The mark that this number proves to be the decimal one, if it proves any."""
    marks = re.findall("[.,]", text) if is_number(text) else []
    if len(marks) > 1 and len(set(marks)) == 1:
        return "," if marks[0] == "." else "."
    return marks[-1] if marks and not re.fullmatch(_THOUSANDS.format(marks[-1]), text) else ""
