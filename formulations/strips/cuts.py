"""Clauses against a face that cannot be drawn in its strips.

Count the *turn* of a stretch of a face's boundary as its large angles less its small ones. The
stretch is a simple curve. If it leaves a horizontal line and comes back to it, it has made half a
turn, so its turn is 1 or -1. If it crosses from one line to another, its turn is 0.
"""

from collections.abc import Iterator
from heapq import nsmallest
from typing import NamedTuple

from ..backends import FALSE, TRUE
from .encoding import StripsAssignment, StripsEncoding

_CUTS_PER_FACE = 4  # in one round, and the shortest: a longer stretch gives a weaker clause


class _Point(NamedTuple):
    """An angle; or, as in ``zigzags``, one of three that a large angle on a level is made into."""

    angle: int
    label: int
    turn: int
    tripled: bool


def forbid(encoding: StripsEncoding, solution: StripsAssignment, face: list[int]) -> bool:
    """Forbid the shortest stretches that turn too far. False if there is none."""
    points = list(_points(encoding, solution, face))
    stretches = nsmallest(_CUTS_PER_FACE, _wrong_stretches(points))
    for length, start in stretches:
        _forbid(encoding, solution, (points + points)[start : start + length + 1])
    return bool(stretches)


def _points(
    encoding: StripsEncoding, solution: StripsAssignment, face: list[int]
) -> Iterator[_Point]:
    rising, following = solution.rising, encoding.embedding.next
    for a in face:
        label = solution.label[encoding.embedding.origin[a]]
        if a in solution.large and label & 1:
            level = _Point(a, label, 0, True)
            yield from (level, _Point(a, label + (-1 if rising[a] else 1), 1, True), level)
        else:
            turn = 1 if a in solution.large else -(rising[a] == rising[following[a]])
            yield _Point(a, label, turn, False)


def _wrong_stretches(points: list[_Point]) -> Iterator[tuple[int, int]]:
    """The length and the start of the shortest one from each point."""
    count, twice = len(points), points + points
    for start, first in enumerate(points):
        low = high = twice[start + 1].label
        turn = 0
        for i in range(start + 1, start + count):
            low, high = min(low, twice[i].label), max(high, twice[i].label)
            if low <= first.label <= high:
                break
            turn += twice[i].turn
            if abs(turn) > 1 and not low <= twice[i + 1].label <= high:
                yield i + 1 - start, start
                break


def _forbid(encoding: StripsEncoding, solution: StripsAssignment, stretch: list[_Point]) -> None:
    first, *inner, last = stretch
    way = 1 if sum(point.turn for point in inner) > 0 else -1
    escapes: list[int] = []  # the ways to make it turn less
    for a, _, _, tripled in stretch:
        if tripled:
            escapes += -encoding.large[a], encoding.rising[a] * (-1 if solution.rising[a] else 1)
    for a, _, turn, tripled in inner:
        large, flat = encoding.large[a], encoding.flat[a]
        if not tripled and turn != -way:
            escapes += (-large if turn else -flat,) if way > 0 else (large, flat if turn else FALSE)

    def at_least(point: _Point, label: int) -> int:
        if point.tripled:
            return TRUE if point.label >= label else FALSE
        return encoding.at_least(encoding.embedding.origin[point.angle], label)

    def unless_beyond(line: int, side: int, ends: list[_Point]) -> list[int]:
        """The inner points are on this side of the line below a label, and the ends are not."""
        return [
            *(-side * at_least(point, line) for point in inner),
            *(side * at_least(point, line) for point in ends),
        ]

    if (first.label < inner[0].label) == (last.label < inner[0].label):
        side = 1 if first.label < inner[0].label else -1
        lines = range(1, 2 * len(encoding.levels) + 1)
        clauses = [unless_beyond(line, side, [first, last]) for line in lines]
    else:
        lower, upper = sorted((first, last), key=lambda point: point.label)
        labels = [point.label for point in inner]
        clauses = [
            unless_beyond(min(labels), 1, [lower]) + unless_beyond(max(labels) + 1, -1, [upper])
        ]
    for literals in dict.fromkeys(tuple(dict.fromkeys(each + escapes)) for each in clauses):
        encoding.model.clause(*literals)
