"""What every layout starts from: one graph of a witness, on numbered levels."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from ..errors import InputError
from ..model.rational import Number, Point, proportional
from .frame import Frame
from .heights import levels_for, unit_for

MOST_BENDS = 10_000_000  # some gigabytes

Layout = tuple[list[Number], dict[int, Sequence[Point]]]  # each vertex's x, and each edge's bends


class Task:
    def __init__(
        self,
        frame: Frame,
        ends: Sequence[tuple[int, int]],
        y: Sequence[Number],
        pins: Mapping[int, Number],
        drawn: Mapping[int, Sequence[Point]],
    ) -> None:
        self.frame, self.ends, self.pins, self.drawn = frame, ends, pins, drawn
        self.levels = levels_for(y, [ends[e] for e in frame.items if e >= 0], drawn)
        self.index = {value: i for i, value in enumerate(self.levels)}
        self.level = level = [self.index[value] for value in y]  # of each vertex
        # The lowest and the highest level of each item. A vertex passes none.
        self.spans = [
            (level[ends[e][0]], level[ends[e][1]]) if e >= 0 else (0, 0) for e in frame.items
        ]

    @cached_property
    def y(self) -> Sequence[Number]:
        """The levels' heights in proportion, as integers if those are short enough."""
        return proportional(self.levels)

    @cached_property
    def width(self) -> int:
        return self.frame.width(self.level)

    @cached_property
    def extent(self) -> tuple[Number, Number]:
        """The least and greatest x that is given."""
        given = [*self.pins.values(), *(x for line in self.drawn.values() for x, _ in line)]
        return min(given), max(given)

    @cached_property
    def unit(self) -> Number:
        """A good distance between neighbours on a level."""
        if self.extent[0] < self.extent[1]:
            return unit_for(self.extent, self.width)
        return unit_for(self.levels, len(self.levels))


def check_size(bends: int) -> None:
    if bends > MOST_BENDS:
        raise InputError(
            "the answer is yes, but routing the edges round the pins takes more than "
            f"{MOST_BENDS:,} bends, which is the most that can be drawn"
        )
