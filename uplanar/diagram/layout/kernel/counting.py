"""Counting the crossings of polylines. All segments that share a height are compared."""

from ....runtime.native import Ints, Memory


def count_crossings(flat_segments: list[int], flat_boxes: list[int], shift: int) -> list[int]:
    """The crossings of different lines, except those in an end box of both.

    A segment is x and y of its lower end, those of its upper, and its line. They are sorted by the
    lower y. Each line has two boxes of left, bottom, right and top. No number reaches 2**30.

    The later of two lines is moved by about ``shift`` in each of four directions. The result starts
    with the pairs of segments that cross in all four. For each other pair that crosses, it goes on
    with the two lines and a bit for each direction.
    """
    memory = Memory()
    segments, boxes = memory.copy_of(flat_segments), memory.copy_of(flat_boxes)
    end: int = len(flat_segments)
    count: int = 0
    found = [0]
    for i in range(0, end, 5):
        left = min(segments[i], segments[i + 2]) - shift
        right = max(segments[i], segments[i + 2]) + shift
        for j in range(i + 5, end, 5):
            if segments[j + 1] > segments[i + 3] + shift:
                break
            if (
                max(segments[j], segments[j + 2]) < left
                or min(segments[j], segments[j + 2]) > right
                or segments[i + 4] == segments[j + 4]
            ):
                continue
            first: int = i if segments[i + 4] < segments[j + 4] else j
            bits = _directions(segments, boxes, first, i + j - first, shift)
            if bits == 15:
                count += 1
            elif bits:
                found += [segments[first + 4], segments[i + j - first + 4], bits]
    found[0] = count
    return found


def _directions(segments: Ints, boxes: Ints, i: int, j: int, shift: int) -> int:
    """Those in which the segments cross. They are askew, lest a line slide along another."""
    dx: int = shift
    dy: int = 7 * shift // 10
    bits: int = 0
    for direction in range(4):
        if _cross(segments, boxes, i, j, dx, dy):
            bits += 1 << direction
        dx, dy = -dy, dx
    return bits


def _cross(segments: Ints, boxes: Ints, i: int, j: int, dx: int, dy: int) -> bool:
    start = _turn(segments, j, segments[i] - dx, segments[i + 1] - dy)
    end = _turn(segments, j, segments[i + 2] - dx, segments[i + 3] - dy)
    other_start = _turn(segments, i, segments[j] + dx, segments[j + 1] + dy)
    other_end = _turn(segments, i, segments[j + 2] + dx, segments[j + 3] + dy)
    if (start > 0) == (end > 0) or (other_start > 0) == (other_end > 0):
        return False
    share: float = start
    share /= share - end
    x: float = segments[i] + share * (segments[i + 2] - segments[i])
    y: float = segments[i + 1] + share * (segments[i + 3] - segments[i + 1])
    return not (_hidden(boxes, segments[i + 4], x, y) and _hidden(boxes, segments[j + 4], x, y))


def _turn(segments: Ints, i: int, x: int, y: int) -> int:
    """Positive if the point lies to the left of the segment."""
    width, height = segments[i + 2] - segments[i], segments[i + 3] - segments[i + 1]
    return width * (y - segments[i + 1]) - height * (x - segments[i])


def _hidden(boxes: Ints, line: int, x: float, y: float) -> bool:
    for at in range(8 * line, 8 * line + 8, 4):
        if boxes[at] <= x <= boxes[at + 2] and boxes[at + 1] <= y <= boxes[at + 3]:
            return True
    return False
