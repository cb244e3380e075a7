"""Which rising polylines meet, pair by pair: the slow and plain check on the sweep."""

from fractions import Fraction
from itertools import combinations, pairwise

from uplanar.answer_checks.orders import _is_outer
from uplanar.model.geometry import Clash, sweep
from uplanar.model.rational import lean, x_at


def all_meetings(points, lines):
    """The pairs, and the lines that end and that start at each vertex; or raises ``Clash``."""
    sweep(points, {})
    pairs, below, above = [], {v: [] for v in points}, {v: [] for v in points}
    for e, line in lines.items():
        if any(p[1] >= q[1] for p, q in pairwise(line)):
            raise Clash("fall", (), (e,))
        for v, (x, y) in points.items():
            if (x, y) in (line[0], line[-1]):
                (above if (x, y) == line[0] else below)[v].append(e)
            elif line[0][1] < y < line[-1][1] and x_at(line, y) == x:
                raise Clash("touch", (v,), (e,))
    for (e, first), (f, second) in combinations(lines.items(), 2):
        gaps = list(gaps_between(first, second).values())
        if any(a == b == 0 for a, b in pairwise(gaps)):
            raise Clash("touch", (), (e, f))
        if gaps and (0 in gaps[1:-1] or min(gaps) < 0 < max(gaps)):
            pairs.append((e, f))
    for v in points:
        above[v].sort(key=lambda e: lean(lines[e][0], lines[e][1]))
        below[v].sort(key=lambda e: lean(lines[e][-1], lines[e][-2]))
    return pairs, below, above


def gaps_between(first, second):
    """By height, at every corner of either that both lines reach."""
    low, high = max(first[0][1], second[0][1]), min(first[-1][1], second[-1][1])
    heights = sorted({y for _, y in (*first, *second) if low <= y <= high})
    return {y: x_at(first, y) - x_at(second, y) for y in heights}


def times_crossed(first, second):
    signs = [gap > 0 for gap in gaps_between(first, second).values() if gap]
    return sum(a != b for a, b in pairwise(signs))


def crossing_points(first, second):
    for (y0, a), (y1, b) in pairwise(gaps_between(first, second).items()):
        if a * b < 0:
            y = y0 + (y1 - y0) * Fraction(a) / (a - b)
            yield x_at(first, y), y


def outer_sides(lines):
    """For each line of a connected drawing, whether the outer face is on the left of a walk that
    sets out from its start, and from its end. Every meeting becomes a vertex of a planar graph.
    """
    heights = {y for line in lines for _, y in line}
    for first, second in combinations(lines, 2):
        heights.update(y for _, y in crossing_points(first, second))
    heights |= {Fraction(a + b, 2) for a, b in pairwise(sorted(heights))}
    paths = [
        [(x_at(line, y), y) for y in sorted(heights) if line[0][1] <= y <= line[-1][1]]
        for line in lines
    ]
    below, above = ({p: [] for path in paths for p in path} for _ in range(2))
    for p, q in sorted(step for path in paths for step in pairwise(path)):
        above[p].append(q)
        below[q].append(p)
    return [
        tuple(_is_outer(*way[:2], below, above, lambda p: p[1]) for way in (path, path[::-1]))
        for path in paths
    ]
