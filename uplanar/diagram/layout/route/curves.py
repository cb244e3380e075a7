"""Curves that give x as a piecewise cubic function of y."""

from dataclasses import dataclass
from itertools import pairwise

from ....geometry.bezier import flattened
from ....geometry.plane import Point, between
from ..kernel import cubics_at
from ..tuning import geometry as tuning


@dataclass(eq=False, repr=False)
class Curve:
    """Each piece is y and x of its start, the slope dx/dy there, and the same for its end."""

    pieces: list[tuple[float, float, float, float, float, float]]
    bezier: list[Point] | None = None  # the true curve, where the one piece only gives its ends

    def at(self, ys: list[float]) -> list[float]:
        """For ascending heights."""
        if self.bezier:
            return cubics_at(angular(flattened(self.bezier, tuning.BOW_SAMPLES)).pieces, ys)
        return cubics_at(self.pieces, ys)

    def path(self) -> list[Point]:
        if self.bezier:
            return list(self.bezier)
        points = [(self.pieces[0][1], self.pieces[0][0])]
        for y0, x0, s0, y1, x1, s1 in self.pieces:
            third = (y1 - y0) / 3
            points += (x0 + s0 * third, y0 + third), (x1 - s1 * third, y1 - third), (x1, y1)
        return points


def _slopes(corners: list[Point]) -> list[float]:
    return [(x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in pairwise(corners)]


def angular(corners: list[Point]) -> Curve:
    steps = zip(pairwise(corners), _slopes(corners))
    return Curve([(y0, x0, s, y1, x1, s) for ((x0, y0), (x1, y1)), s in steps])


def bowed(start: Point, corner: Point, end: Point, reach: float) -> Curve:
    """One Bézier piece, whose handles ``reach`` so much of the way to the corner."""
    handles = between(start, corner, reach), between(end, corner, reach)
    return Curve(angular([start, end]).pieces, [start, *handles, end])


def averaged(corners: list[Point], radii: list[float]) -> Curve:
    """The polyline, with a parabola in place of each inner corner and so much y on either side.

    That averages x over a window, so two polylines with the same y and radii cross no more often.
    """
    slopes = _slopes(corners)
    knots = [(corners[0][1], corners[0][0], slopes[0])]
    for (x, y), radius, (before, after) in zip(corners[1:], radii, pairwise(slopes)):
        if abs(before - after) > 1e-9:
            knots.append((y - radius, x - radius * before, before))
            knots.append((y + radius, x + radius * after, after))
    knots.append((corners[-1][1], corners[-1][0], slopes[-1]))
    return Curve([(*a, *b) for a, b in pairwise(knots) if b[0] - a[0] > 1e-6])


def smooth(knots: list[Point], upright: tuple[bool, bool]) -> Curve:
    """A curve through the knots that does not swing beyond them (Fritsch and Butland, 1984)."""
    chords = _slopes(knots)
    slopes = [0.0] * len(knots)
    for i, (before, after) in enumerate(pairwise(chords), 1):
        if before * after > 0:
            above, below = knots[i][1] - knots[i - 1][1], knots[i + 1][1] - knots[i][1]
            weights = above + 2 * below, 2 * above + below
            slopes[i] = sum(weights) / (weights[0] / before + weights[1] / after)
    if len(knots) == 2 and not any(upright):
        slopes = chords * 2
    else:
        for end, inner in ((0, 1), (-1, -2)):
            if not upright[end]:
                slopes[end] = 1.5 * chords[end] - 0.5 * slopes[inner]
    ends = [(y, x, slope) for (x, y), slope in zip(knots, slopes)]
    return Curve([(*a, *b) for a, b in pairwise(ends)])
