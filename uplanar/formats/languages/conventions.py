"""What the graph languages share: coordinates, arrowheads, groups and marked-up labels."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ...errors import Notice, reworded
from ...model import rational
from ..parsed import ONLY_DRAWN, ParsedGraph, WrittenPosition

# What opens a chart in Markdown, also as Quarto and Azure DevOps have it.
MERMAID_FENCE = r"(?<![^\r\n])[ \t>]*+(?:[-*+][ \t]++)?(`{3,}+|~{3,}+|:{3,}+)[ \t]*+\{?[Mm]ermaid\b"
_HIDDEN = r"(?i)<(head|style|script)\b[^<>]*+>[^<]*+|<!--(?:[^-<]|-(?!->))*+-->"
_TAG = r"(?i)<[/!]?([a-z][a-z0-9]*+)[^<>]*+>"
_BREAK = r"(?i)<br\b[^<>]*>|</(?:p|div|li|tr|h[1-6])>"
_INLINE = {"a", "b", "code", "em", "font", "i", "o", "s", "span", "strong", "sub", "sup", "u"}
_FLATTENED = "a third coordinate, z, is left out of the pins"


def warn(parsed: ParsedGraph, alike: Sequence[str]) -> None:
    """One warning for many of a kind."""
    if alike:
        more = f" ({len(alike) - 1} more like it)" * (len(alike) > 1)
        parsed.warnings.append(reworded(alike[0] + more, alike[0]))


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def line_at(text: str, offset: int) -> int:
    """For a text in which one character ends a line."""
    return text.count("\n", 0, offset) + text.count("\r", 0, offset) + 1


def without_markup(label: str) -> str:
    """The text that an HTML label shows."""
    if "<" not in label and "&" not in label:
        return label
    import html

    text = re.sub(
        _TAG, lambda tag: " " * (tag[1].lower() not in _INLINE), re.sub(_HIDDEN, "", label)
    )
    return html.unescape(text)


def from_markup(text: str) -> str:
    """The lines of text that HTML shows."""
    lines = (" ".join(without_markup(part).split()) for part in re.split(_BREAK, text))
    return "\n".join(lines).strip("\n")


def shown(label: str) -> str:
    """The text of a label that is markup only if it begins as yEd's or OGDF's markup does."""
    if re.match(r"\s*<label\b", label):  # in which spaces and the ends of lines count
        return without_markup(re.sub("<[^<>]*>", "", re.sub(_BREAK, "\n", label)))
    return from_markup(label) if re.match(r"\s*<html\b", label, re.I) else label


def point(
    parsed: ParsedGraph, place: str, values: Sequence[Any], downward: bool = False
) -> WrittenPosition:
    """x, y and perhaps z, each ``None`` if it is missing. Any fault waits until they are to pin."""

    def read() -> rational.Point:
        if len(values) not in (2, 3):
            raise ValueError(f"expected x and y, found {counted(len(values), 'value')}")
        x, y, z, *_ = *values, None
        if x is None or y is None:
            cause = f"it has no {'x' if x is None else 'y'}"
            advice = "to pin only others, name them after --pin"
            raise ValueError(Notice(f"{cause}; {advice}", keywords=["pin=[...]"]))
        if z is not None and not re.fullmatch(r"[-+0.\s]*", str(z)):
            parsed.warnings.extend({_FLATTENED}.difference(parsed.warnings))
        return rational.parse(x), rational.parse(y) * (-1 if downward else 1)

    return WrittenPosition(place, read)


def located(
    parsed: ParsedGraph, place: str, data: Mapping[str, Any], downward: bool = False
) -> WrittenPosition | None:
    """The coordinates among a vertex's attributes: ``x`` and ``y``, ``pos`` or ``position``."""
    values = _axes(data)
    if None in values[:2]:
        for key in ("pos", "position"):
            given = data.get(key)
            if isinstance(given, Mapping):
                given = _axes(given)
            elif isinstance(given, str):
                given = re.split(r"\s*[,;]\s*|\s+", given.strip("()[]! \t\r\n"))
            # One word or number under such a name is a part of speech or a rank.
            if isinstance(given, list) and len(given) > 1 and re.search(r"\d", str(given[:2])):
                values = given
                break
    return None if values[:2] == [None, None] else point(parsed, place, values, downward)


def _axes(data: Mapping[str, Any]) -> list[Any]:
    found = [data.get(axis, data.get(axis.upper())) for axis in "xyz"]
    return [None if isinstance(value, str) and not value.strip() else value for value in found]


class Arrows:
    """Edges that point as their arrowheads do, whichever end the file calls the source."""

    def __init__(self, parsed: ParsedGraph) -> None:
        self._parsed = parsed
        self._changed = {"reversed": 0, "undirected": 0, "directed": 0}

    def add(self, u: str, v: str, declared: bool, heads: tuple[bool, bool] | None) -> None:
        """``heads`` says whether there is an arrowhead at ``u`` and at ``v``, if the file does."""
        directed = declared if heads is None else heads[0] != heads[1]
        if heads == (True, False):
            u, v = v, u
            self._parsed.turned.add(len(self._parsed.edges))
            self._changed["reversed"] += 1
        elif directed != declared:
            self._changed["directed" if directed else "undirected"] += 1
        self._parsed.edges.append((u, v, directed))

    def report(self) -> None:
        changes = [f"{counted(n, 'edge')} {how}" for how, n in self._changed.items() if n]
        if changes:
            self._parsed.notes.append(f"by their arrowheads, {' and '.join(changes)}")


def settle_groups(parsed: ParsedGraph, groups: Collection[str]) -> None:
    """A group is a frame round vertices. It is a vertex itself only if an edge ends on it.

    Even then it has no coordinates, since the middle of a frame is often that of a member.
    """
    if not groups:
        return
    ends = {end for u, v, _ in parsed.edges for end in (u, v)}
    for group in groups:
        parsed.coordinates.pop(group, None)
        if group not in ends:
            parsed.vertices.pop(group, None)
            parsed.captions.pop(group, None)
    loss = "so it is read as one more vertex, without coordinates and not joined to its members"
    linked = [
        Notice(f"an edge ends on the group {g!r}, {loss}", ONLY_DRAWN) for g in groups if g in ends
    ]
    warn(parsed, linked)
    if frames := len(groups) - len(linked):
        parsed.notes.append(f"{counted(frames, 'group')} not kept, only the members")
