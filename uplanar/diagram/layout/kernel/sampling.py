"""The arithmetic of routing on lists of samples. NaN stands where a curve has no sample.

Each function is linear in the samples that it is given. They are here, and not in NumPy, because
loading that takes longer than drawing a usual graph.
"""

from ....runtime.native import sqrt

# y and x of its start, the slope dx/dy there, and the same for its end.
Piece = tuple[float, float, float, float, float, float]


def pull_straight(
    xs: list[float],
    corners: list[int],
    offsets: list[float],
    lows: list[float],
    highs: list[float],
    shares: list[float],
) -> None:
    """Move a row of corners to those shares of the way between their neighbours, if any are given.

    Less their offsets, they stay within their bounds and come out in ascending order.
    """
    count: int = len(corners)
    is_pulled: bool = len(shares) > 0
    wanted = []
    for i in range(count):
        at: int = corners[i]
        x: float = xs[at]
        if is_pulled:
            before: float = xs[at - 1]
            after: float = xs[at + 1]
            share: float = shares[i]
            x = before + share * (after - before)
        offset: float = offsets[i]
        low: float = lows[i]
        high: float = highs[i]
        wanted.append(min(max(x - offset, low), high))
    least = list(wanted)
    for i in range(count - 2, -1, -1):
        if least[i + 1] < least[i]:
            least[i] = least[i + 1]
    most: float = wanted[0]
    for i in range(count):
        x = wanted[i]
        most = max(most, x)
        x, offset = least[i], offsets[i]
        xs[corners[i]] = (most + x) / 2 + offset


def cubics_at(pieces: list[Piece], ys: list[float]) -> list[float]:
    """For ascending ``ys``. The first and the last piece go on beyond their ends."""
    y0: float
    x0: float
    s0: float
    y1: float
    x1: float
    s1: float
    y0, x0, s0, y1, x1, s1 = pieces[0]
    following: int = 1
    xs = []
    y: float
    for y in ys:
        while y > y1 and following < len(pieces):
            y0, x0, s0, y1, x1, s1 = pieces[following]
            following += 1
        height: float = y1 - y0
        t: float = (y - y0) / height
        step: float = x1 - x0
        bend: float = (1 - t) * (s0 * height - step) + t * (step - s1 * height)
        xs.append(x0 + t * (step + (1 - t) * bend))
    return xs


def furthest_outside(xs: list[float], lows: list[float], highs: list[float], slack: float) -> int:
    """The place of the sample that is furthest beyond its bounds, or -1 if all are that near."""
    worst: int = -1
    for i in range(len(xs)):
        x: float = xs[i]
        low: float = lows[i]
        high: float = highs[i]
        if max(low - x, x - high) > slack:
            worst, slack = i, max(low - x, x - high)
    return worst


def gaps_square_to(xs: list[float], step: float, gap: float) -> list[float]:
    """How far apart in x two curves of this slope are if they are ``gap`` apart."""
    gaps = [gap] * len(xs)
    for i in range(len(xs) - 1):
        slope: float = xs[i + 1] - xs[i]
        slope /= step
        if slope == slope:
            gaps[i] = gap * sqrt(1 + slope * slope)
    return gaps


def narrow_by_curves(
    rooms: list[list[float]],
    xs: list[float],
    wanted: list[float],
    present: list[list[float]],
    first: list[list[float]],
    own: int,
    kept: float,
    play: float,
) -> None:
    """Lower the room to the left and the right of ``xs`` for each other curve that keeps its side.

    The gap that stays is the ``wanted`` one, or the share ``kept`` of the gap that the two had at
    ``first`` if that is less. The share ``play`` of the gap is always room, and never more than
    all but that share.
    """
    own_first: list[float] = first[own]
    for k in range(len(present)):
        other: list[float] = present[k]
        side: int = -1 if k == own else _side_of(other, xs)
        if side < 0:
            continue
        room: list[float] = rooms[side]
        other_first: list[float] = first[k]
        for i in range(len(xs)):
            x: float = xs[i]
            gap: float = other[i]
            gap = max(gap - x, x - gap)
            so_far: float = room[i]
            if not play * gap < so_far:
                continue
            least: float = wanted[i]
            x = own_first[i]
            apart: float = other_first[i]
            if x != x:
                least = 0.0
            elif apart == apart:
                least = min(least, kept * max(apart - x, x - apart))
            free: float = max(gap - max(least, play * gap), play * gap)
            if free < so_far:
                room[i] = free


def _side_of(other: list[float], xs: list[float]) -> int:
    """0 for the left and 1 for the right, or -1 if it is on both or on neither."""
    side: int = -1
    for i in range(len(xs)):
        there: float = other[i]
        x: float = xs[i]
        if there < x or there > x:
            if side == (1 if there < x else 0):
                return -1
            side = 0 if there < x else 1
    return side


def narrow_by_solid(
    rooms: list[list[float]], xs: list[float], ys: list[float], solid: list[float], depth: float
) -> None:
    """Likewise for a box or ellipse, unless the curve goes deeper into it than ``depth``.

    ``solid`` has its centre, half its width and height, and 1 if it is round or else 0.
    """
    middle: float = solid[0]
    centre: float = solid[1]
    half_width: float = solid[2]
    half_height: float = solid[3]
    roundness: float = solid[4]
    for is_writing in range(2):
        for i in range(len(xs)):
            x: float = xs[i]
            y: float = ys[i]
            share: float = (y - centre) / half_height
            if share * share > 1 or x != x:
                continue
            half: float = half_width * sqrt(1 - share * share * roundness)
            free: float = max(middle - x, x - middle) - half
            if free < -depth:
                return
            if is_writing:
                room: list[float] = rooms[0 if middle < x else 1]
                so_far: float = room[i]
                if free < so_far:
                    room[i] = max(free, 0.0)


def without_collinear(
    corners: list[tuple[float, float]], slack: float
) -> list[tuple[float, float]]:
    """Of a polyline that rises. Each corner that goes is that near to the line that replaces it."""
    x0: float
    y0: float
    x: float
    y: float
    x0, y0 = corners[0]
    kept = [corners[0]]
    least: float = -1e300  # of the slopes that pass near all corners since the last that was kept
    most: float = 1e300
    for i in range(1, len(corners)):
        x, y = corners[i]
        if not least <= (x - x0) / (y - y0) <= most:
            kept.append(corners[i - 1])
            x0, y0 = corners[i - 1]
            least, most = -1e300, 1e300
        least = max(least, (x - slack - x0) / (y - y0))
        most = min(most, (x + slack - x0) / (y - y0))
    kept.append(corners[len(corners) - 1])
    return kept
