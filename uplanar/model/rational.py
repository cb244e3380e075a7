"""Exact numbers: reading them, writing them, and the little geometry that everything shares."""

import numbers
import re
from bisect import bisect_left
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from math import lcm

Number = int | Fraction
Point = tuple[Number, Number]

# Room for every float. A drawing's coordinates are derived from several of the instance's, so
# they get more, up to just under what Python converts between text and integers.
INSTANCE_DIGITS = 400
DRAWING_DIGITS = 4000

_BOUND = {digits: 10**digits for digits in (INSTANCE_DIGITS, DRAWING_DIGITS)}
_LARGEST_SCALE = 2**1024  # past this common denominator, integers are no quicker than fractions
_RATIO = re.compile(r"([+-]?[0-9]+)\s*/\s*([+-]?[0-9]+)")
_DECIMAL = re.compile(r"[+-]?([0-9]++\.?[0-9]*+|\.[0-9]+)([eE][+-]?[0-9]{1,9})?")


def tidy(value: Number) -> Number:
    """Whole numbers as ``int``, whose arithmetic is many times faster."""
    return value.numerator if value.denominator == 1 else value


def parse(value: object, digits: int = INSTANCE_DIGITS) -> Number:
    """The exact value of a number as written. Raises ``ValueError`` with the cause."""
    number = value if type(value) is int else _exact(value, digits)
    if abs(number.numerator) >= _BOUND[digits] or number.denominator >= _BOUND[digits]:
        raise _too_long(digits)
    return number


def _too_long(digits: int) -> ValueError:
    return ValueError(f"the number needs more than {digits} digits")


def _exact(value: object, digits: int) -> Number:
    if isinstance(value, bool):
        raise ValueError(f"expected a number, found {str(value).lower()}")
    if isinstance(value, numbers.Rational):
        return tidy(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, numbers.Real):
        # The shortest text that names a float is what its author wrote: 0.1 is one tenth.
        value = Decimal(str(value))
    elif isinstance(value, str):
        text = value.strip()
        if ratio := _RATIO.fullmatch(text):
            if max(map(len, ratio.groups())) > digits + 1:
                raise _too_long(digits)
            if int(ratio[2]) == 0:
                raise ValueError(f"{value!r} divides by zero")
            return tidy(Fraction(int(ratio[1]), int(ratio[2])))
        if not _DECIMAL.fullmatch(text):
            raise ValueError(f'{value[:40]!r} is not a number; write 3, 0.25 or "1/4"')
        value = Decimal(text)
    if not isinstance(value, Decimal):
        raise ValueError("expected a number" + (", found null" if value is None else ""))
    if not value.is_finite():
        raise ValueError(f"{value} is not a finite number")
    if abs(value.adjusted()) > digits or len(value.as_tuple().digits) > 2 * digits:
        raise _too_long(digits)
    return tidy(Fraction(value))


def proportional(values: list[Number]) -> list[Number]:
    """The values times their common denominator, unless that would be slower than fractions are."""
    if set(map(type, values)) <= {int}:
        return values
    scale = 1
    for denominator in {value.denominator for value in values}:
        if (scale := lcm(scale, denominator)) > _LARGEST_SCALE:
            return values
    return [value.numerator * (scale // value.denominator) for value in values]


def clamped(value: Number, low: float, high: float) -> float:
    """The nearest float within the bounds, even for a value that no float can hold."""
    return low if value < low else high if value > high else float(value)


def to_json(value: Number) -> int | str:
    return value.numerator if value.denominator == 1 else str(value)


def point_to_json(point: Point) -> list[int | str]:
    return [to_json(point[0]), to_json(point[1])]


def show(point: Point) -> str:
    return f"({point[0]}, {point[1]})"


def x_at(line: Sequence[Point], y: Number) -> Number:
    """Where a rising polyline meets a height within its range."""
    i = bisect_left(line, y, key=lambda point: point[1])
    x1, y1 = line[i]
    if y1 == y:
        return x1
    x0, y0 = line[i - 1]
    return tidy(x0 + Fraction((x1 - x0) * (y - y0), y1 - y0))


def lean(start: Point, end: Point) -> Fraction:
    """How far a segment goes to the right for each unit that it goes up or down."""
    return Fraction(end[0] - start[0], max(end[1] - start[1], start[1] - end[1]))


def turn(point: Point, up: Point) -> Point:
    """``point`` after the rotation, with scaling, that makes ``up`` point up."""
    return point[0] * up[1] - point[1] * up[0], point[0] * up[0] + point[1] * up[1]


def turn_back(point: Point, up: Point) -> Point:
    """The inverse of :func:`turn`."""
    x, y = turn(point, (-up[0], up[1]))
    scale = up[0] ** 2 + up[1] ** 2
    return tidy(Fraction(x, scale)), tidy(Fraction(y, scale))
