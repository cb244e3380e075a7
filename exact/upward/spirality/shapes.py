"""Feasible sets: the shapes that a component with poles u and v can take.

Angles count 0, 1 or 2 for small, flat and large. The rest of the graph sees only how much of each
pole's total of 2 the component takes up, which way its leftmost edge leaves u, and how far its left
path turns. That is the paper's upward spirality and pole categories, in the form of the shape
descriptions of Chaplick et al., and it follows from UP1 to UP3 with no table.

A set here is closed under *padding*: a component may claim some of the angle beside it as its own.
So components always meet in small angles, and composing them needs no case for the angles between.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import product
from typing import NamedTuple

from uplanar.graph.plane.corners import ShapeRange


class Shape(NamedTuple):
    at_u: int
    at_v: int
    falls: int  # 1 if the left path leaves u downward
    turn: int  # large minus small angles on the outside of the left path

    def mirrored(self) -> Shape:
        at_u, at_v, falls, turn = self
        return Shape(at_u, at_v, (falls + at_u) & 1, at_u + at_v - turn)

    def from_v(self) -> Shape:
        """The same drawing, described with the poles swapped."""
        at_u, at_v, falls, turn = self
        return Shape(at_v, at_u, (falls + turn - at_v + 1) & 1, at_u + at_v - turn)


# at_u, at_v, and whether the left path falls as it leaves u and as it reaches v.
Key = tuple[int, int, int, int]
# Few different sets ever occur, so this many compositions of each kind are remembered.
REMEMBERED = 2048
# Every way to pad: left and right at u, left and right at v.
PADDINGS = [p for p in product(range(3), repeat=4) if p[0] + p[1] <= 2 and p[2] + p[3] <= 2]


class Shapes:
    """For each key, a bit for each turn: bit 0 is the turn ``least``. Closed under mirroring."""

    def __init__(self, masks: dict[Key, int], least: int) -> None:
        union = 0
        for mask in masks.values():
            union |= mask
        slack = (union & -union).bit_length() - 1 if union else 0
        self.masks = {key: mask >> slack for key, mask in sorted(masks.items()) if mask}
        self.least = least + slack if union else 0
        self._identity = self.least, tuple(self.masks.items())
        self._hash = hash(self._identity)

    @classmethod
    def closure(cls, shapes: Iterable[Shape]) -> Shapes:
        both = [each for shape in shapes for each in (shape, shape.mirrored())]
        least = min((shape.turn for shape in both), default=0)
        masks: dict[Key, int] = {}
        for at_u, at_v, falls, turn in both:
            key = at_u, at_v, falls, (falls + turn) & 1
            masks[key] = masks.get(key, 0) | 1 << (turn - least)
        return shared(cls(_padded(masks, PADDINGS), least))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Shapes) and self._identity == other._identity

    def __bool__(self) -> bool:
        return bool(self.masks)

    def __contains__(self, shape: tuple[int, int, int, int]) -> bool:
        at_u, at_v, falls, turn = shape
        mask = self.masks.get((at_u, at_v, falls, (falls + turn) & 1), 0)
        return turn >= self.least and bool(mask >> (turn - self.least) & 1)

    def turns(self, at_u: int, at_v: int, falls: int) -> int:
        return self.masks.get((at_u, at_v, falls, 0), 0) | self.masks.get((at_u, at_v, falls, 1), 0)

    @cached_property
    def from_v(self) -> Shapes:
        # Swapping the poles and mirroring keeps the left path, and so its turn.
        masks = {(b, a, 1 - end, 1 - start): m for (a, b, start, end), m in self.masks.items()}
        return shared(Shapes(masks, self.least))

    @cached_property
    def ranges(self) -> list[ShapeRange]:
        """Ranges that pad out to the whole set."""
        padded = _padded(self.masks, [p for p in PADDINGS if sum(p) == 1])
        return [
            ShapeRange(*key[:3], self.least + first, self.least + last)
            for key, mask in self.masks.items()
            for first, last in _runs(mask)
            if (mask & ~padded.get(key, 0)) >> first & ((2 << (last - first)) - 1)
        ]


@lru_cache(REMEMBERED)
def shared(shapes: Shapes) -> Shapes:
    """One object for equal sets, so that what it has cached serves them all."""
    return shapes


def _padded(masks: dict[Key, int], paddings: Iterable[tuple[int, ...]]) -> dict[Key, int]:
    result: dict[Key, int] = {}
    for left_u, right_u, left_v, right_v in paddings:
        for (at_u, at_v, start, end), mask in masks.items():
            at_u, at_v = at_u + left_u + right_u, at_v + left_v + right_v
            if at_u <= 2 and at_v <= 2:
                key = at_u, at_v, (start + left_u) & 1, (end + left_v) & 1
                result[key] = result.get(key, 0) | mask << (left_u + left_v)
    return result


def _runs(mask: int) -> Iterator[tuple[int, int]]:
    """The first and last bit of each longest run of every other bit."""
    firsts, lasts = mask & ~(mask << 2), mask & ~(mask >> 2)
    while firsts:
        yield (firsts & -firsts).bit_length() - 1, (lasts & -lasts).bit_length() - 1
        firsts &= firsts - 1
        lasts &= lasts - 1


NO_SHAPE = Shapes({}, 0)
RISING_EDGE = Shapes.closure([Shape(0, 0, 0, 0)])
EITHER_EDGE = Shapes.closure([Shape(0, 0, 0, 0), Shape(0, 0, 1, 0)])


@lru_cache(REMEMBERED)
def widened(shapes: Shapes, shape: Shape) -> Shapes:
    """The set with one more shape, its mirror image and their paddings."""
    added = Shapes.closure([shape])
    least = min(added.least, shapes.least) if shapes else added.least
    masks: dict[Key, int] = {}
    for each in (shapes, added):
        for key, mask in each.masks.items():
            masks[key] = masks.get(key, 0) | mask << (each.least - least)
    return shared(Shapes(masks, least))


@lru_cache(REMEMBERED)
def pad_edge(shape: Shape) -> tuple[int, tuple[int, ...]]:
    """Whether an edge with this shape falls, which it does only if it must, and its padding."""
    return next(
        (falls, p)
        for falls in (0, 1)
        for p in PADDINGS
        if (p[0] + p[1], p[2] + p[3], (falls + p[0]) & 1, p[0] + p[2]) == tuple(shape)
    )


@lru_cache(REMEMBERED)
def series(first: Shapes, second: Shapes) -> Shapes:
    """Turns add up (Lemma 7), less 1 for the small angle at the joint."""
    masks: dict[Key, int] = {}
    for (at_u, middle, start, end), mask in first.masks.items():
        for at_v, last in product(range(3), range(2)):
            key, total = (at_u, at_v, start, last), 0
            for low, high in _runs(second.masks.get((2 - middle, at_v, 1 - end, last), 0)):
                spread, done = mask, 0
                while done < high - low:
                    step = min(done + 2, high - low - done)
                    spread |= spread << step
                    done += step
                total |= spread << low
            masks[key] = masks.get(key, 0) | total
    return shared(Shapes(masks, first.least + second.least - 1))


@lru_cache(REMEMBERED)
def share_series(first: Shapes, second: Shapes, shape: Shape) -> tuple[Shape, Shape]:
    """A shape for each of the two that makes up one of their composition's."""
    at_u, at_v, falls, turn = shape
    for middle, end in product(range(3), range(2)):
        for low, high in _runs(first.masks.get((at_u, middle, falls, end), 0)):
            key = 2 - middle, at_v, 1 - end, (falls + turn) & 1
            for other_low, other_high in _runs(second.masks.get(key, 0)):
                # The first's turn lies in its run, and leaves the second a turn in its own.
                least = max(first.least + low, turn + 1 - second.least - other_high)
                most = min(first.least + high, turn + 1 - second.least - other_low)
                if least <= most:
                    own = min(range(least, most + 1, 2), key=abs)  # the least winding looks best
                    return (
                        Shape(at_u, middle, falls, own),
                        Shape(2 - middle, at_v, 1 - end, turn + 1 - own),
                    )
    raise AssertionError("the shape is not in the composition")
