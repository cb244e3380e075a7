"""Names that look the same but are different strings, as é is one character or two."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable

from .parsed import ParsedGraph

# Ligatures, the micro sign and full-width forms. Other compatibility forms, such as ², are meant.
_VARIANT = "[\u00b5\ufb00-\ufb06\uff01-\uffee]+"
_INVISIBLE = "[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe0e\ufe0f\ufeff]"


def composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)


def _appearance(name: str) -> str:
    name = re.sub(_VARIANT, lambda found: unicodedata.normalize("NFKC", found[0]), name)
    return re.sub(r"[^\S\t\r\n]", " ", composed(re.sub(_INVISIBLE, "", name)))


def _twins(names: Iterable[Hashable], key: Callable[[str], str]) -> dict[str, str]:
    """For each name with the key of an earlier one, that one."""
    texts = list(map(str, names))
    if all(map(str.isascii, texts)):
        return {}
    first: dict[str, str] = {}
    return {v: other for v in texts if (other := first.setdefault(key(v), v)) != v}


def _some(twins: dict[str, str]) -> str:
    v, other = next(iter(twins.items()))
    more = f", like {len(twins) - 1:,} more pairs," * (len(twins) > 1)
    return f"{other[:60]!a} and {v[:60]!a}{more}"


def unify(parsed: ParsedGraph) -> None:
    """Make one vertex of the names that Unicode defines to be the same text."""
    if not (same := _twins(parsed.vertices, composed)):
        return
    parsed.edges = [(same.get(u, u), same.get(v, v), how) for u, v, how in parsed.edges]
    for v, first in same.items():
        del parsed.vertices[v]
        if v in parsed.coordinates:
            parsed.add_coordinates(first, parsed.coordinates.pop(v))
    parsed.warnings.append(
        f"{_some(same)} are two Unicode spellings of one name, and are read as one vertex"
    )


def about_twins(names: Iterable[Hashable]) -> list[str]:
    if not (twins := _twins(names, _appearance)):
        return []
    return [
        f"{_some(twins)} look the same but differ in Unicode, and are read as two vertices; if "
        "they are one, spell them alike"
    ]
