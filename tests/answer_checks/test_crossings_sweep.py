"""The check on drawings with crossings."""

import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from pairwise import all_meetings, outer_sides, times_crossed

from uplanar import DrawingError, Instance, verify
from uplanar.answer_checks.crossings import meetings
from uplanar.answer_checks.drawing import check_drawing
from uplanar.model.drawing import Drawing, DrawnEdge
from uplanar.model.geometry import Clash


def random_lines(rng):
    """On a grid so small that lines often touch, overlap and meet in threes."""
    side = rng.choice([3, 5, 8])
    step = rng.choice([1, 1, Fraction(2, 3), Fraction(1, 3**200), 10**400])
    spots = [(x, y) for x in range(side) for y in (0, 1, side // 2 + 1, side, side + 1)]
    points = dict(enumerate(rng.sample(spots, rng.randint(2, 8))))
    rising = [(p, q) for p in points.values() for q in points.values() if p[1] < q[1]]
    lines = []
    for p, q in rng.choices(rising, k=rng.randint(1, 7)) if rising else ():
        heights = [y for y in range(p[1] + 1, q[1] + (rng.random() < 0.01)) if rng.random() < 0.4]
        lines.append([p, *((rng.randrange(side), y) for y in heights), q])
    return (
        {v: (x * step, y * step) for v, (x, y) in points.items()},
        {e: [(x * step, y * step) for x, y in line] for e, line in enumerate(lines)},
    )


def test_the_sweep_finds_what_all_pairs_do(effort):
    seen = Counter()
    for seed in range(2500 * effort):
        points, lines = random_lines(random.Random(seed))
        try:
            expected = all_meetings(points, lines)
        except Clash as clash:
            seen[clash.kind, len(clash.vertices)] += 1
            with pytest.raises(Clash):
                meetings(points, lines)
            continue
        found = meetings(points, lines)
        assert (found.pairs, found.below, found.above) == expected, seed
        seen["pairs"] += len(found.pairs)
        seen["touching"] += sum(not times_crossed(lines[e], lines[f]) for e, f in found.pairs)
    assert len(+seen) == 5, seen


def test_the_outer_face_is_that_of_the_component_with_corners_at_its_crossings(effort):
    seen = Counter()
    for seed in range(1200 * effort):
        points, lines = random_lines(random.Random(seed))
        vertex = {point: v for v, point in points.items()}
        ends = [(vertex[line[0]], vertex[line[-1]]) for line in lines.values()]
        try:
            if not all_meetings(points, lines)[0] or len(set(ends)) < len(ends):
                continue
        except Clash:
            continue
        _, below, above = all_meetings(points, lines)
        rotation = {
            v: [ends[e][1] for e in above[v]] + [ends[e][0] for e in below[v][::-1]] for v in points
        }
        edges = (DrawnEdge(*ends[e], tuple(line[1:-1]), None) for e, line in lines.items())
        drawing = Drawing(points, tuple(edges))
        for part in nx.connected_components(nx.Graph(ends)):
            own = [e for e in lines if ends[e][0] in part]
            for e, sides in zip(own, outer_sides([lines[e] for e in own])):
                for walk, outer in zip((ends[e], ends[e][::-1]), sides):
                    instance = Instance(
                        vertices=list(points), edges=ends, rotation=rotation, outer_face=[walk]
                    )
                    seen[outer] += 1
                    if outer:
                        check_drawing(instance, drawing, crossings=True)
                    else:
                        with pytest.raises(DrawingError, match="not the outer one"):
                            check_drawing(instance, drawing, crossings=True)
    assert min(seen[True], seen[False]) > 50


def test_verify_checks_the_outer_face_of_a_repair():
    """A four-cycle drawn as a figure of eight, with a path round its left side."""
    points = {"a": [0, 0], "b": [2, 0], "c": [0, 2], "d": [2, 2], "e": [-1, 1]}
    edges = ["ac", "ad", "bc", "bd", "ae", "ec"]
    document = {
        "format": "uplanar-repair/1",
        "minimize": "crossings",
        "status": "yes",
        "cost": 1,
        "changes": [[["a", "d"], ["b", "c"]]],
        "drawing": {"positions": points, "edges": [{"source": u, "target": v} for u, v in edges]},
    }

    def instance(walk):
        rotation = {"a": list("ecd"), "c": list("bae")}
        return Instance(edges=list(map(tuple, edges)), rotation=rotation, outer_face=[tuple(walk)])

    for walk in ("ae", "ec", "bc", "cb", "db"):
        verify(instance(walk), document)
    for walk in ("ac", "ca", "ad", "da", "bd", "ea"):
        with pytest.raises(DrawingError, match="not the outer one"):
            verify(instance(walk), document)
