"""Pins in the columns of a large drawing with crossings.

The columns are scaled and shifted to suit the pins. On a level with pins, those then take their
places, and push aside whatever they would pass. The level keeps its order, and nothing crosses in
the band round it, so an edge that returns to its column within the band gains no crossing.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from statistics import median_low

from ....model.rational import Number, tidy
from ...rounding import power_of_two


def scale_for(
    pins: Mapping[int, Number], places: Sequence[Number], usual: Number
) -> tuple[Number, Number]:
    """The x of place 0 and of one step from it, so that the vertices are near their pins."""
    if not pins:
        return 0, usual
    own, step = [places[v] for v in pins], usual
    if extent := max(pins.values()) - min(pins.values()):
        step = power_of_two(Fraction(3 * extent, 2 * max(max(own) - min(own), 1)))
    return median_low(x - step * places[v] for v, x in pins.items()), step


def pushed(places: Sequence[Number], fixed: Mapping[int, Number]) -> list[Number]:
    """Increasing places, of which those with an index in ``fixed`` have moved there."""
    moved = [fixed.get(i, place) for i, place in enumerate(places)]
    for i, j in pairwise([-1, *sorted(fixed), len(places)]):
        step: Number = 1
        if i in fixed and j in fixed:
            step = min(step, power_of_two(Fraction(fixed[j] - fixed[i], j - i)))
        for k in range(i + 1, j):
            if i in fixed:
                moved[k] = max(moved[k], fixed[i] + (k - i) * step)
            if j in fixed:
                moved[k] = min(moved[k], fixed[j] - (j - k) * step)
    return list(map(tidy, moved))
