"""How a vertex's name shows in a picture, and how much room that takes."""

import unicodedata
from collections.abc import Hashable

LONGEST = 40
HEIGHT = 24  # of the box round a name, in pixels
UNIT, ROW = 44, 56  # pixels for one unit of x and of y, in a drawing without positions

_NARROW, _WIDE = set(" !'(),-./:;I[]fijlrt|"), set("%@MWmw")


def legible(name: Hashable) -> str:
    """Characters that XML cannot hold, or that would not show, as their escapes."""
    text = str(name)
    if text.isprintable():
        return text
    return "".join(
        ascii(c)[1:-1] if unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" else c
        for c in text
    )


def shown(name: Hashable) -> str:
    text = legible(name)
    return text if len(text) <= LONGEST else text[: LONGEST - 1] + "\u2026"


def text_width(text: str) -> float:
    """In pixels, enough for the common sans-serif fonts."""
    return sum(map(_letter_width, text))


def _letter_width(c: str) -> float:
    if c in _WIDE or unicodedata.east_asian_width(c) in "WF":
        return 12
    return 4.6 if c in _NARROW else 8.8 if c.isupper() else 7.6


def box_width(name: Hashable) -> float:
    return max(HEIGHT, text_width(shown(name)) + 12)
