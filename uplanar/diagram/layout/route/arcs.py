"""Wide, round curves for an edge that has room for them. Each try is linear in its corridor."""

from operator import sub

from ....geometry.bezier import rounded
from ....geometry.plane import Point, between
from ..tuning import geometry as tuning
from .corridors import Corridor
from .curves import Curve, angular, bowed


def bow(chord: Curve, corridor: Corridor) -> Curve | None:
    """One gentle arc, if all that is in the way of the chord can be passed on one side."""
    (y0, x0, slope, y1, x1, _), y = chord.pieces[0], corridor.y
    x = chord.at(y)
    beyond = list(map(sub, corridor.low, x)), list(map(sub, x, corridor.high))
    if min(map(max, beyond)) > tuning.FIT_TOLERANCE:
        return None
    side = 1 if max(beyond[0]) > max(beyond[1]) else -1
    needed = [each for each in zip(beyond[side < 0], x, y) if each[0] > 0]
    first = max(far / (at - y0) for far, _, at in needed)
    last = max(far / (y1 - at) for far, _, at in needed)
    height = (y1 - y0) * last / (first + last)  # at which the tangents from the two ends meet
    outermost = max(side * x0, side * x1, *(side * at + far for far, at, _ in needed))
    outermost += tuning.BOW_SWING[0] + tuning.BOW_SWING[1] * (y1 - y0)
    for reach, swing in tuning.BOWS:
        corner = x0 + height * (slope + side * swing * first), y0 + height
        curve = bowed((x0, y0), corner, (x1, y1), reach)
        x = curve.at(y)
        if corridor.furthest_outside(x) < 0 and (max(x) if side > 0 else -min(x)) <= outermost:
            return curve
    return None


def from_ports(ends: list[Point], upright: tuple[bool, bool], corridor: Corridor) -> Curve | None:
    """One piece for an edge that is wider than high, with room for its arrowhead at a port."""
    (x0, y0), (x1, y1) = ends
    for share in tuning.PORT_HANDLES if abs(x1 - x0) > y1 - y0 else ():
        reach = share * (y1 - y0)
        first = (x0, y0 + reach) if upright[0] else between(ends[0], (x1, y1 - reach), 1 / 2)
        second = (x1, y1 - reach) if upright[1] else between(ends[1], (x0, y0 + reach), 1 / 2)
        curve = Curve(angular(ends).pieces, [ends[0], first, second, ends[1]])
        if corridor.furthest_outside(curve.at(corridor.y)) < 0:
            return curve
    return None


def rounded_off(knots: list[Point], upright: tuple[bool, bool], corridor: Corridor) -> Curve | None:
    """The polyline through the knots with wide turns. Its corners move out until that fits."""
    ends = angular([knots[0], knots[-1]]).pieces
    leads = [
        [(x, y + way * min(tuning.PORT_LEAD, abs(inner[1] - y) / 2))] * is_upright
        for (x, y), inner, way, is_upright in zip(
            (knots[0], knots[-1]), (knots[1], knots[-2]), (1, -1), upright
        )
    ]
    for radius in tuning.TURN_RADII:
        corners = list(knots)
        for _ in range(tuning.TURN_TRIES * (len(knots) - 2)):
            line = [corners[0], *leads[0], *corners[1:-1], *leads[1], corners[-1]]
            curve = Curve(ends, rounded(line, radius))
            x = curve.at(corridor.y)
            if (worst := corridor.furthest_outside(x)) < 0:
                return curve
            lack = min(max(x[worst], corridor.low[worst]), corridor.high[worst]) - x[worst]
            i = min(range(1, len(knots) - 1), key=lambda i: abs(knots[i][1] - corridor.y[worst]))
            moved = corners[i][0] + tuning.TURN_PUSH * lack + (1 if lack > 0 else -1)
            if abs(moved - knots[i][0]) > tuning.TURN_SWING:
                break
            corners[i] = moved, knots[i][1]
    return None
