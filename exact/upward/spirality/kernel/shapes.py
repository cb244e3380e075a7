"""Feasible sets: the shapes that a component with poles u and v can take.

Angles count 0, 1 or 2 for small, flat and large. The rest of the graph sees only how much of each
pole's total of 2 the component takes up, which way its leftmost edge leaves u, and how far its left
path turns. That is the paper's upward spirality and pole categories, in the form of the shape
descriptions of Chaplick et al., and it follows from UP1 to UP3 with no table.

A set here is closed under *padding*: a component may claim some of the angle beside it as its own.
So components always meet in small angles, and composing them needs no case for the angles between.
"""

from collections.abc import Iterable
from typing import Any, Final

# The angle taken up at u and at v; 1 if the left path leaves u downward; and its turn, which is the
# large minus the small angles on the outside of that path.
Shape = tuple[int, int, int, int]
Mask = int  # a bit for each turn; of any length, so unlike an `int` it is not compiled to a word
Padding = tuple[int, int, int, int]  # left and right at u, left and right at v

KEYS: Final[int] = 36
# Few different sets ever occur: all of Rome's graphs need about 500 compositions of a kind. So this
# many are remembered, and then all are forgotten.
_REMEMBERED: Final[int] = 8192
_ONE: Mask = 1


def key_of(at_u: int, at_v: int, start: int, end: int) -> int:
    """``start`` and ``end`` are 1 if the left path falls as it leaves u, and as it reaches v."""
    return 12 * at_u + 4 * at_v + 2 * start + end


def remember(known: dict[Any, Any], question: object, answer: object) -> None:
    if len(known) >= _REMEMBERED:
        known.clear()
    known[question] = answer


def mirrored(shape: Shape) -> Shape:
    at_u, at_v, falls, turn = shape
    return at_u, at_v, (falls + at_u) & 1, at_u + at_v - turn


def with_poles_swapped(shape: Shape) -> Shape:
    """The same drawing, described from v."""
    at_u, at_v, falls, turn = shape
    return at_v, at_u, (falls + turn - at_v + 1) & 1, at_u + at_v - turn


class Shapes:
    """For each key, a bit for each turn: bit 0 is the turn ``least``. Closed under mirroring.

    ``shared`` makes them, so that equal sets are nearly always one object, and quick to look up.
    """

    masks: list[Mask]
    least: int
    most: int
    empty: bool
    _from_v: "Shapes | None"
    _table: list[int] | None

    def __init__(self, masks: list[Mask], least: int) -> None:
        self.masks, self.least, self.empty = masks, least, not any(masks)
        self.most = least + max(masks).bit_length() - 1
        self._from_v = None
        self._table = None

    def has(self, at_u: int, at_v: int, falls: int, turn: int) -> bool:
        if turn < self.least or not (0 <= at_u <= 2 and 0 <= at_v <= 2):
            return False
        mask: Mask = self.masks[key_of(at_u, at_v, falls, (falls + turn) & 1)]
        return bool(mask >> (turn - self.least) & 1)

    def from_v(self) -> "Shapes":
        if self._from_v is None:
            # Swapping the poles and mirroring keeps the left path, and so its turn.
            masks = [
                self.masks[key_of(key % 12 // 4, key // 12, 1 - (key & 1), 1 - (key >> 1 & 1))]
                for key in range(KEYS)
            ]
            self._from_v = shared(masks, self.least)
        return self._from_v

    def table(self) -> list[int]:
        """Ranges that pad out to the whole set: the five fields of each ``ShapeRange`` in turn."""
        if self._table is None:
            padded = _padded(self.masks, [each for each in _PADDINGS if sum(each) == 1])
            table: list[int] = []
            for key in range(KEYS):
                for first, last in runs(self.masks[key]):
                    if (self.masks[key] & ~padded[key]) >> first & ((2 << (last - first)) - 1):
                        table += key // 12, key % 12 // 4, key >> 1 & 1
                        table += self.least + first, self.least + last
            self._table = table
        return self._table


_sets: dict[object, Shapes] = {}


def shared(masks: list[Mask], least: int) -> Shapes:
    """One object for equal sets, so that what it has cached serves them all."""
    union: Mask = 0
    for mask in masks:
        union |= mask
    slack: int = (union & -union).bit_length() - 1 if union else 0
    masks = [mask >> slack for mask in masks]
    least = least + slack if union else 0
    identity = least, tuple(masks)
    found = _sets.get(identity)
    if found is None:
        found = Shapes(masks, least)
        remember(_sets, identity, found)
    return found


def _all_paddings() -> list[Padding]:
    at_pole = [(left, right) for left in range(3) for right in range(3 - left)]
    return [(a, b, c, d) for a, b in at_pole for c, d in at_pole]


_PADDINGS = _all_paddings()


def _padded(masks: list[Mask], paddings: list[Padding]) -> list[Mask]:
    result: list[Mask] = [0] * KEYS
    left_u: int
    right_u: int
    left_v: int
    right_v: int
    for key in range(KEYS):
        for left_u, right_u, left_v, right_v in paddings if masks[key] else ():
            at_u, at_v = key // 12 + left_u + right_u, key % 12 // 4 + left_v + right_v
            if at_u <= 2 and at_v <= 2:
                wider = key_of(at_u, at_v, ((key >> 1) + left_u) & 1, (key + left_v) & 1)
                result[wider] |= masks[key] << (left_u + left_v)
    return result


def closure(shapes: Iterable[Shape]) -> Shapes:
    """These with their mirror images and paddings."""
    both = [each for shape in shapes for each in (shape, mirrored(shape))]
    least: int = min([shape[3] for shape in both], default=0)
    masks: list[Mask] = [0] * KEYS
    for at_u, at_v, falls, turn in both:
        masks[key_of(at_u, at_v, falls, (falls + turn) & 1)] |= _ONE << (turn - least)
    return shared(_padded(masks, _PADDINGS), least)


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The first and last bit of each longest run of every other bit."""
    found = []
    firsts, lasts = mask & ~(mask << 2), mask & ~(mask >> 2)
    while firsts:
        found.append(((firsts & -firsts).bit_length() - 1, (lasts & -lasts).bit_length() - 1))
        firsts &= firsts - 1
        lasts &= lasts - 1
    return found


NO_SHAPE = closure([])
RISING_EDGE = closure([(0, 0, 0, 0)])
EITHER_EDGE = closure([(0, 0, 0, 0), (0, 0, 1, 0)])

_widened: dict[object, Shapes] = {}


def widened(shapes: Shapes, shape: Shape) -> Shapes:
    """The set with one more shape, its mirror image and their paddings."""
    found = _widened.get((shapes, shape))
    if found is None:
        added = closure([shape])
        least = added.least if shapes.empty else min(added.least, shapes.least)
        old_shift = 0 if shapes.empty else shapes.least - least
        masks = [
            shapes.masks[key] << old_shift | added.masks[key] << (added.least - least)
            for key in range(KEYS)
        ]
        found = shared(masks, least)
        remember(_widened, (shapes, shape), found)
    return found


def _edge_paddings() -> dict[Shape, tuple[int, Padding]]:
    return {
        (p[0] + p[1], p[2] + p[3], (falls + p[0]) & 1, p[0] + p[2]): (falls, p)
        for falls in (1, 0)
        for p in _PADDINGS[::-1]
    }


# Whether an edge with this shape falls, which it does only if it must, and its padding.
EDGE_PADDINGS = _edge_paddings()
