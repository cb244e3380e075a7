"""Counting the crossings of paths of cubic Bézier pieces.

The pieces are flattened, and the plane is cut into strips about half as high as a segment. Within
a strip, segments are compared only if they overlap in x. So the time is about linear in the number
of segments and crossings, unless many nearly level lines run together.
"""

from ....runtime.native import Ints, Memory, sqrt, whole


def count_crossings(
    flat_pieces: list[int], flat_boxes: list[int], shift: int, tolerance: int
) -> list[int]:
    """The crossings of different lines, except those in an end box of both.

    A piece is x and y of its four control points, and its line. It is taken for segments that are
    within ``tolerance`` of it. Each line has two boxes of left, bottom, right and top. No number
    reaches 2**30.

    The later of two lines is moved by about ``shift`` in each of four directions. The result starts
    with the pairs of segments that cross in all four. For each other pair that crosses, it goes on
    with the two lines and a bit for each direction.
    """
    memory = Memory()
    pieces, boxes = memory.copy_of(flat_pieces), memory.copy_of(flat_boxes)
    end: int = len(flat_pieces)
    most: int = 0
    for at in range(0, end, 9):
        most += _steps(pieces, at, tolerance)
    segments = memory.ints(5 * most + 5, 0)
    count: int = 0
    for at in range(0, end, 9):
        count = _flatten(pieces, at, _steps(pieces, at, tolerance), segments, count)
    found = [0]
    if count:
        _sweep_strips(segments, count, boxes, shift, found)
    return found


def _steps(pieces: Ints, at: int, tolerance: int) -> int:
    """One if the piece lies along its chord, and otherwise by Wang's bound (1984)."""
    dx: float = pieces[at + 6] - pieces[at]
    dy: float = pieces[at + 7] - pieces[at + 1]
    square: float = dx * dx + dy * dy
    bend: float = 0.0
    is_straight: bool = square > 0
    for i in range(at + 2, at + 6, 2):
        x: float = pieces[i] - pieces[at]
        y: float = pieces[i + 1] - pieces[at + 1]
        aside: float = x * dy - y * dx
        if aside * aside > square * tolerance * tolerance or not 0 <= x * dx + y * dy <= square:
            is_straight = False
        x = pieces[i - 2] - 2 * pieces[i] + pieces[i + 2]
        y = pieces[i - 1] - 2 * pieces[i + 1] + pieces[i + 3]
        bend = max(bend, sqrt(x * x + y * y))
    return 1 if is_straight else whole(sqrt(0.75 * bend / tolerance)) + 1


def _flatten(pieces: Ints, at: int, steps: int, segments: Ints, count: int) -> int:
    """A segment is x and y of its lower end, those of its upper, and its line."""
    x0: int = pieces[at]
    y0: int = pieces[at + 1]
    for step in range(1, steps + 1):
        x1, y1 = _along(pieces, at, step, steps), _along(pieces, at + 1, step, steps)
        if x0 != x1 or y0 != y1:
            rises: int = 2 if y0 < y1 or (y0 == y1 and x0 < x1) else 0
            i: int = 5 * count
            segments[i + 2 - rises], segments[i + 3 - rises] = x0, y0
            segments[i + rises], segments[i + 1 + rises] = x1, y1
            segments[i + 4] = pieces[at + 8]
            count += 1
        x0, y0 = x1, y1
    return count


def _along(pieces: Ints, at: int, step: int, steps: int) -> int:
    t: float = step
    t /= steps
    s: float = 1 - t
    value: float = s * s * (s * pieces[at] + 3 * t * pieces[at + 2])
    value += t * t * (3 * s * pieces[at + 4] + t * pieces[at + 6])
    return whole(value + 0.5 if value > 0 else value - 0.5)


def _sweep_strips(segments: Ints, count: int, boxes: Ints, shift: int, found: list[int]) -> None:
    bottom: int = segments[1]
    top: int = segments[3]
    rise: int = 0
    for i in range(0, 5 * count, 5):
        bottom, top = min(bottom, segments[i + 1]), max(top, segments[i + 3])
        rise += segments[i + 3] - segments[i + 1]
    reach: int = shift + 2  # with room for rounding
    bottom -= reach
    height: int = max(rise // (2 * count), (top - bottom) // count, 2 * reach)
    strips: int = (top + reach - bottom) // height + 1
    memory = Memory()
    waiting, following = memory.ints(strips, -1), memory.ints(count, -1)  # by their first strip
    for k in range(count):
        strip: int = (segments[5 * k + 1] - reach - bottom) // height
        following[k], waiting[strip] = waiting[strip], k
    present, spans = memory.ints(count, 0), memory.ints(2 * count, 0)
    starts, ordered = memory.ints(count + 2, 0), memory.ints(3 * count, 0)
    size: int = 0
    sure: int = 0
    for strip in range(strips):
        low: int = bottom + strip * height
        kept: int = 0
        for k in range(size):
            if segments[present[k] + 3] + reach >= low:
                present[kept] = present[k]
                kept += 1
        size = kept
        entering: int = waiting[strip]
        while entering >= 0:
            present[size] = 5 * entering
            size += 1
            entering = following[entering]
        if size < 2:
            continue
        for k in range(size):
            one = _x_at(segments, present[k], low - reach, 0)
            other = _x_at(segments, present[k], low + height + reach, 2)
            spans[2 * k], spans[2 * k + 1] = min(one, other) - reach, max(one, other) + reach
        _by_left_end(present, spans, size, starts, ordered)
        sure += _in_strip(segments, boxes, ordered, size, shift, low, low + height, found)
    found[0] = sure


def _x_at(segments: Ints, i: int, y: int, if_level: int) -> int:
    """At the nearer end if the segment does not reach that height."""
    if segments[i + 1] == segments[i + 3]:
        return segments[i + if_level]
    share: float = min(max(y, segments[i + 1]), segments[i + 3]) - segments[i + 1]
    share /= segments[i + 3] - segments[i + 1]
    return segments[i] + whole(share * (segments[i + 2] - segments[i]))


def _by_left_end(present: Ints, spans: Ints, size: int, starts: Ints, ordered: Ints) -> None:
    """Each segment with its span, sorted by buckets and then by insertion."""
    least: int = spans[0]
    most: int = spans[0]
    for k in range(size):
        least, most = min(least, spans[2 * k]), max(most, spans[2 * k])
        starts[k + 1] = 0
    width: int = (most - least) // size + 1
    starts[0] = 0
    for k in range(size):
        starts[(spans[2 * k] - least) // width + 1] += 3
    for k in range(size):
        starts[k + 1] += starts[k]
    for k in range(size):
        bucket: int = (spans[2 * k] - least) // width
        at: int = starts[bucket]
        starts[bucket] += 3
        ordered[at], ordered[at + 1], ordered[at + 2] = spans[2 * k], spans[2 * k + 1], present[k]
    for k in range(3, 3 * size, 3):
        at = k
        while at and ordered[at - 3] > ordered[at]:
            for i in range(at, at + 3):
                ordered[i - 3], ordered[i] = ordered[i], ordered[i - 3]
            at -= 3


def _in_strip(
    segments: Ints,
    boxes: Ints,
    ordered: Ints,
    size: int,
    shift: int,
    low: int,
    high: int,
    found: list[int],
) -> int:
    """A pair may share several strips, and counts in the one that holds its first crossing."""
    sure: int = 0
    for a in range(0, 3 * size, 3):
        for b in range(a + 3, 3 * size, 3):
            if ordered[b] > ordered[a + 1]:
                break
            i: int = ordered[a + 2]
            j: int = ordered[b + 2]
            if segments[i + 4] > segments[j + 4]:
                i, j = j, i
            if segments[i + 4] == segments[j + 4] or _are_apart(segments, i, j, shift):
                continue
            bits = _directions(segments, boxes, i, j, shift, low, high)
            if bits == 15:
                sure += 1
            elif bits:
                found.extend([segments[i + 4], segments[j + 4], bits])
    return sure


def _are_apart(segments: Ints, i: int, j: int, shift: int) -> bool:
    """Whether one lies wholly above the other or on one side of it, however it is shifted."""
    if segments[i + 1] > segments[j + 3] + shift or segments[j + 1] > segments[i + 3] + shift:
        return True
    start = _turn(segments, i, segments[j], segments[j + 1])
    end = _turn(segments, i, segments[j + 2], segments[j + 3])
    width: int = segments[i + 2] - segments[i]
    slack: int = shift * (max(width, -width) + segments[i + 3] - segments[i + 1])
    return min(start, end) > slack or max(start, end) < -slack


def _directions(
    segments: Ints, boxes: Ints, i: int, j: int, shift: int, low: int, high: int
) -> int:
    """Those in which the segments cross. They are askew, lest a line slide along another."""
    dx: int = shift
    dy: int = 7 * shift // 10
    bits: int = 0
    for direction in range(4):
        share = _meeting(segments, i, j, dx, dy)
        x: float = segments[i] + share * (segments[i + 2] - segments[i])
        y: float = segments[i + 1] + share * (segments[i + 3] - segments[i + 1])
        if share >= 0 and not (
            _hidden(boxes, segments[i + 4], x, y) and _hidden(boxes, segments[j + 4], x, y)
        ):
            if not bits and not low <= y < high:
                return 0
            bits += 1 << direction
        dx, dy = -dy, dx
    return bits


def _meeting(segments: Ints, i: int, j: int, dx: int, dy: int) -> float:
    """How far along the first the second crosses it once it is moved, or -1."""
    start = _turn(segments, j, segments[i] - dx, segments[i + 1] - dy)
    end = _turn(segments, j, segments[i + 2] - dx, segments[i + 3] - dy)
    other_start = _turn(segments, i, segments[j] + dx, segments[j + 1] + dy)
    other_end = _turn(segments, i, segments[j + 2] + dx, segments[j + 3] + dy)
    if (start > 0) == (end > 0) or (other_start > 0) == (other_end > 0):
        return -1.0
    share: float = start
    return share / (share - end)


def _turn(segments: Ints, i: int, x: int, y: int) -> int:
    """Positive if the point lies to the left of the segment."""
    width, height = segments[i + 2] - segments[i], segments[i + 3] - segments[i + 1]
    return width * (y - segments[i + 1]) - height * (x - segments[i])


def _hidden(boxes: Ints, line: int, x: float, y: float) -> bool:
    for at in range(8 * line, 8 * line + 8, 4):
        if boxes[at] <= x <= boxes[at + 2] and boxes[at + 1] <= y <= boxes[at + 3]:
            return True
    return False
