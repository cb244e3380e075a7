"""The shared geometry, each function against plain sampling."""

from itertools import pairwise
from math import comb, dist, hypot
from random import Random

from uplanar.geometry.bezier import flattened_within, from_exit
from uplanar.geometry.labels import Occupied, near_middle
from uplanar.geometry.plane import box_around, clipped, overlap


def random_piece(rng):
    return [(0.0, 0.0), *((rng.uniform(-200, 200), rng.uniform(30, 200)) for _ in range(3))]


def point_of(piece, t):
    weights = [comb(3, k) * t**k * (1 - t) ** (3 - k) for k in range(4)]
    return tuple(sum(w * p[axis] for w, p in zip(weights, piece)) for axis in (0, 1))


def test_a_segment_is_clipped_to_just_its_points_inside_a_box():
    rng, met = Random(0), set()
    for _ in range(300):
        p, q = ((rng.randint(0, 6), rng.randint(0, 6)) for _ in "pq")
        span = clipped(p, q, (2, 2, 5, 4))
        met.add(bool(span))
        for t in (k / 37 for k in range(1, 37)):
            x, y = (a + t * (b - a) for a, b in zip(p, q))
            assert (2 < x < 5 and 2 < y < 4) == bool(span and span[0] < t < span[1])
    assert met == {False, True}


def test_a_flattened_curve_keeps_within_its_tolerance():
    for seed in range(30):
        piece = random_piece(Random(seed))
        line = flattened_within(piece, 0.1)
        for i, (p, q) in enumerate(pairwise(line)):
            middle = (p[0] + q[0]) / 2, (p[1] + q[1]) / 2
            assert dist(middle, point_of(piece, (i + 0.5) / (len(line) - 1))) <= 0.1


def test_a_path_is_cut_where_it_leaves_a_region():
    for seed in range(30):
        piece = random_piece(Random(seed))
        rest = from_exit(piece, lambda point: hypot(*point) < 20)
        assert 20 <= hypot(*rest[0]) < 20.03 and rest[-1] == piece[-1]
        assert min(dist(point_of(rest, 0.5), point_of(piece, k / 999)) for k in range(999)) < 1


def test_labels_avoid_boxes_lines_and_each_other():
    line, wall, size = [(0, 0), (0, 200)], [(10, 0), (10, 200)], (30, 12)
    boxes = [box_around((-20, 100), size)]
    occupied = Occupied(boxes, [line, wall])
    for _ in range(4):
        box = box_around(occupied.take(size, near_middle(line, size, 4)), size)
        assert box[2] < 0 and not any(overlap(box, other) for other in boxes)
        boxes.append(box)
