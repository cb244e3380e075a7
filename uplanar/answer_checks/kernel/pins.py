"""Whether each pin and bend lies between the fixed things that a witness puts beside it.

Two straight pieces that are neighbours are then apart at both ends, so they never meet.
"""

from collections.abc import Sequence
from typing import Any

from ...runtime.native import Ints
from ...runtime.native_arrays import NONE, STRIDE, indices, sort_by
from .fans import WitnessSweep
from .places import PlaceSet


class PinSweep:
    """A *corner* indexes the coordinates: first the pins, then one drawn edge after another."""

    sweep: WitnessSweep
    xs: list[Any]
    ys: list[Any]
    level: Ints  # the rank of each corner's height
    pins: int
    vertex: Ints  # of each pin
    first: Ints  # the place of each pin or bend, leftmost for a pin
    events: Ints  # the pins and bends
    count: int
    current: Ints  # for the place of each drawn edge, its last corner that the sweep has passed

    def __init__(
        self,
        sweep: WitnessSweep,
        pins: Sequence[int],
        xs: list[Any],
        ys: list[Any],
        levels: Sequence[int],
    ) -> None:
        memory = sweep.memory
        corners: int = len(levels)
        if not len(pins) <= corners == len(xs) == len(ys):
            raise ValueError("not two coordinates for each corner")
        self.sweep, self.xs, self.ys, self.pins = sweep, xs, ys, len(pins)
        self.level = indices(memory, levels, corners, 0)
        self.vertex = indices(memory, pins, sweep.n, 0)
        self.first, self.events = memory.ints(corners, 0), memory.ints(corners, 0)
        self.current, self.count = memory.ints(sweep.places, NONE), self.pins
        for pin in range(self.pins):
            self.first[pin], self.events[pin] = sweep.first[self.vertex[pin]], pin

    def draw(self, edges: Sequence[int], sizes: Sequence[int]) -> str:
        """Take the drawn edges, each with its number of corners. Call it only once."""
        start = self.pins
        e: int
        size: int
        for e, size in zip(edges, sizes):
            if not (0 <= e < self.sweep.m and 1 < size <= len(self.xs) - start):
                raise IndexError(e)
            for corner in range(start + 1, start + size):
                if self.level[corner - 1] >= self.level[corner]:
                    return "a drawn edge falls"
            place = self.sweep.place_of[e]
            if place != NONE:
                self.current[place] = start
                for corner in range(start + 1, start + size - 1):
                    self.first[corner], self.events[self.count] = place, corner
                    self.count += 1
            start += size
        return ""

    def run(self) -> str:
        sweep, events, level, xs = self.sweep, self.events, self.level, self.xs
        by_place, row = sweep.memory.ints(self.count, 0), PlaceSet(sweep.memory, sweep.places)
        sort_by(sweep.memory, events, self.count, self.first, sweep.places, by_place)
        sort_by(sweep.memory, by_place, self.count, level, len(xs), events)
        for i in range(self.count):
            if not (i + 1) & STRIDE:
                sweep.check()
            corner = events[i]
            if i and level[events[i - 1]] == level[corner] and xs[events[i - 1]] >= xs[corner]:
                return "pins are out of order"
            first = last = self.first[corner]
            v = self.vertex[corner] if corner < self.pins else NONE
            if v == NONE:
                self.current[first] = corner
            else:
                last = sweep.last[v]
                for k in range(sweep.start[2 * v], sweep.start[2 * v + 1]):
                    if self.current[sweep.tips[k] >> 1] != NONE:
                        row.remove(sweep.tips[k] >> 1)
            if not self._on_side(row.nearest(first, 0), corner, 1):
                return "a pin is left of a drawn edge"
            if not self._on_side(row.nearest(last, 1), corner, 0):
                return "a pin is right of a drawn edge"
            if v != NONE:
                for k in range(sweep.start[2 * v + 1], sweep.start[2 * v + 2]):
                    if self.current[sweep.tips[k] >> 1] != NONE:
                        row.add(sweep.tips[k] >> 1)
        return ""

    def _on_side(self, place: int, corner: int, right: int) -> bool:
        """Whether a corner is strictly right (1) or left (0) of the drawn edge at this place."""
        if place == NONE:
            return True
        xs, ys, low = self.xs, self.ys, self.current[place]
        own = (xs[corner] - xs[low]) * (ys[low + 1] - ys[low])
        edge = (xs[low + 1] - xs[low]) * (ys[corner] - ys[low])
        return bool(own > edge if right else own < edge)
