"""Matrix Market's coordinate form: the sizes, and then a row and a column for each entry."""

import re

from ...errors import InputError
from ..parsed import MOST_EDGES, ParsedGraph
from . import tokens
from .headings import is_number, is_zero

BANNER = re.compile(r"\s*%%?MatrixMarket\s+matrix\s+(\w+)\s+(\w+)\s+([\w-]+)", re.IGNORECASE)


def parse(text: str, directed: bool) -> ParsedGraph:
    banner = BANNER.match(text)
    assert banner
    rows = [(n, content.split()) for n, content in tokens.lines(text) if content[0] != "%"]
    sizes = rows[0][1] if rows else []
    square = len(sizes) == 3 and sizes[0] == sizes[1]
    if banner[1].lower() != "coordinate" or not square or not re.fullmatch("[0-9]{1,9}", sizes[0]):
        raise InputError("is Matrix Market, of which only square coordinate matrices are read")
    if int(sizes[0]) > MOST_EDGES:
        raise InputError(f"has {int(sizes[0]):,} rows, and the limit is {MOST_EDGES:,}")
    if sizes[2] != str(len(rows) - 1):
        raise InputError(f"line {rows[0][0]}: counts {sizes[2][:40]} entries, not {len(rows) - 1}")
    general = banner[3].lower() == "general"
    names = dict.fromkeys(str(i + 1) for i in range(int(sizes[0])))
    parsed = ParsedGraph(names, title="a Matrix Market file")
    for line, row in rows[1:]:
        if len(row) < 2 or not names.keys() >= set(row[:2]) or not all(map(is_number, row[2:])):
            raise InputError(f"line {line}: expected a row and a column from 1 to {sizes[0]}")
        if not row[2:] or not all(map(is_zero, row[2:])):
            parsed.add_edge(row[0], row[1], general)
            if directed and not general and row[0] != row[1]:
                parsed.add_edge(row[1], row[0], general)
    return parsed
