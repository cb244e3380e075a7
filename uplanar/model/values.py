"""Checks on the shape of JSON-like values, with errors that name the place."""

import reprlib
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from numbers import Integral
from typing import Any

from ..errors import InputError, suggestion
from . import rational
from .rational import Number, Point

# The steps from the document's root to a value. It becomes text only when there is an error.
Place = tuple[Hashable, ...]


def fault(place: Place, cause: str) -> InputError:
    if not place:
        return InputError(cause)
    return InputError(f"{place[0]}{''.join(f'[{step!r}]' for step in place[1:])}: {cause}")


def found(value: object) -> str:
    if value is None or isinstance(value, bool):
        return "found " + ("null" if value is None else str(value).lower())
    return "found " + (str(value)[:40] if isinstance(value, Decimal) else reprlib.repr(value))


def as_list(value: object, place: Place, what: str) -> Sequence[Any]:
    if isinstance(value, list | tuple):
        return value
    # NetworkX views are sets or mappings that keep their order; true sets have none.
    unordered = isinstance(value, set | frozenset)
    table = isinstance(value, Mapping) and not isinstance(value, Set)
    if isinstance(value, str | bytes) or unordered or table or not isinstance(value, Iterable):
        raise fault(place, f"expected {what}, {found(value)}")
    return list(value)


def ordered(value: object) -> object:
    """A set as a sorted list, so that each run gives the same drawing. Anything else as it is."""
    if not isinstance(value, set | frozenset):
        return value
    try:
        return sorted(sorted(value, key=repr))
    except TypeError:
        return sorted(value, key=repr)


def as_pair(value: object, place: Place, what: str) -> Sequence[Any]:
    pair = as_list(value, place, what)
    if len(pair) != 2:
        raise fault(place, f"expected {what}, {found(value)}")
    return pair


def as_object(
    value: object, place: Place, what: str, keys: Sequence[str] | None = None
) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise fault(place, f"expected {what}, {found(value)}")
    if keys is not None:
        for key in value:
            if key not in keys:
                raise fault(place, f"unknown key {reprlib.repr(key)}; {suggestion(key, keys)}")
    return value


def as_number(value: object, place: Place, digits: int = rational.INSTANCE_DIGITS) -> Number:
    try:
        return rational.parse(value, digits)
    except ValueError as error:
        raise fault(place, str(error)) from None


def as_count(value: object, place: Place, digits: int = rational.INSTANCE_DIGITS) -> int:
    number = as_number(value, place, digits)
    if number.denominator != 1 or number < 0:
        raise fault(place, f"expected a whole number from 0 up, {found(value)}")
    return int(number)


def as_point(value: object, place: Place, digits: int = rational.INSTANCE_DIGITS) -> Point:
    x, y = as_pair(value, place, "a point [x, y]")
    return as_number(x, (*place, 0), digits), as_number(y, (*place, 1), digits)


def as_points(
    value: object, place: Place, digits: int = rational.INSTANCE_DIGITS
) -> tuple[Point, ...]:
    points = as_list(value, place, "a list of points")
    return tuple(as_point(point, (*place, i), digits) for i, point in enumerate(points))


def text_name(value: object, place: Place) -> Hashable:
    """A name as files have them: a string, where ``7`` is ``"7"``."""
    if isinstance(value, str):
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return str(value)
    raise fault(place, f"expected a vertex name (a string or an integer), {found(value)}")


def any_name(value: object, place: Place) -> Hashable:
    """A name as Python programs have them: anything hashable, kept as it is."""
    try:
        hash(value)
    except TypeError:
        raise fault(place, f"expected a hashable vertex name, {found(value)}") from None
    return value


def check_format(document: Mapping[Any, Any], kind: str) -> None:
    """Refuse a document that says it is anything but version 1 of ``kind``."""
    current = f"uplanar-{kind}/1"
    stated = document.get("format", current)
    if stated == current:
        return
    version = str(stated).removeprefix(f"uplanar-{kind}/")
    if version != str(stated) and version.isdecimal() and version.strip("0"):
        raise fault(
            ("format",), f"{stated!r} is newer than {current!r}, which this release reads; upgrade"
        )
    raise fault(("format",), f"expected {current!r}, {found(stated)}")


_TRUTH = {
    **dict.fromkeys(("1", "1.0", "true", "yes", "directed"), True),
    **dict.fromkeys(("0", "0.0", "false", "no", "undirected"), False),
}


def truth(value: object) -> bool | None:
    """A boolean in any spelling, NumPy's too, or ``None`` if the value is none."""
    return _TRUTH.get(str(value).strip().lower())
