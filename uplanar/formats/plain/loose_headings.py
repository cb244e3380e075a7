"""Tables without known headings: ends that a word names, and nodes that name their parents."""

import re

from ..parsed import NO_PARENT, PARENTS
from .headings import plain_heading, roles
from .tokens import Row

# Words that make a heading such as caller_unit name an end, unless another makes it a property.
_WORDS = {
    "source": "source src from caller parent origin sender predecessor upstream importer tail",
    "target": "target tgt dst dest destination to callee child receiver recipient successor "
    "downstream imported head",
    "property": "date time x y lat lon lng latitude longitude port type kind line weight count "
    "color colour label",
}
_NAMING = ("id", "key", "node", "name")


def _words_in(cell: str) -> list[str]:
    return [word.lower() for word in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])", cell[:80])]


def end_named_by(cell: str) -> str:
    """The source or the target, if one of its words says so."""
    own = _words_in(cell)
    found = [role for role, words in _WORDS.items() if any(word in own for word in words.split())]
    return found[0] if found in (["source"], ["target"]) else ""


def guessed_roles(cells: list[str]) -> list[str]:
    """As ``table_roles``, for a list of nodes with their parents, or by words within headings."""
    found, plain = roles(cells), list(map(plain_heading, cells))
    found = ["" if role in ("source", "target") else role for role in found]
    own = next((plain.index(name) for name in _NAMING if name in plain), None)
    parents = [i for i, name in enumerate(plain) if name in PARENTS]
    if own is not None and len(parents) == 1:
        found = [role.replace("source", "target") for role in found]  # x and y are the node's
        found[own], found[parents[0]] = "target", "source"
        for i in [plain.index(n) for n in ("label", "name") if n in plain and n != plain[own]][:1]:
            found[i] = "target label"
        return found
    ends = list(map(end_named_by, cells))
    for end in ("source", "target"):
        columns = [i for i, role in enumerate(ends) if role == end]
        named = [i for name in _NAMING for i in columns if name in _words_in(cells[i])]
        for i in (named or columns)[:1]:
            found[i] = end
    return found


def lists_nodes(target: str, source: str) -> bool:
    """Whether these headings are those of a node and its parents."""
    return plain_heading(target) in _NAMING and plain_heading(source) in PARENTS


def one_parent_each(rows: list[Row], parents: int, own: int) -> list[Row]:
    names = {row[own] for _, row in rows}
    return [
        (line, [*row[:parents], v, *row[parents + 1 :]])
        for line, row in rows
        for v in _named(row[parents], names) or [""]
    ]


def _named(cell: str, names: set[str]) -> list[str]:
    """A cell that is no node's name may be a list of them, or mark a root."""
    if cell in names:
        return [cell]
    for separator in (r"[,;|\n]", r"\s"):
        parts = (part.strip(" '\"") for part in re.split(separator, cell.strip("[]")))
        # pandas writes 1.0 for 1 in a column with gaps.
        listed = [part if part in names else part.removesuffix(".0") for part in parts if part]
        if names.issuperset(listed):
            return listed
    return [] if cell.lower() in NO_PARENT else [cell]
