"""Evidence that needs no cases. Each function returns what it shows, in words."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations, pairwise, product
from typing import Any

from ..errors import ProofError
from ..model.rational import Number, Point
from .part import Part
from .reading import StepLimit, fields, items, listing, names, require

_HERE = ("evidence",)


def cycle(part: Part, evidence: Mapping[str, Any], budget: StepLimit) -> str:
    """A directed path that ends where it began, or a loop of either kind."""
    path = _path(evidence, budget)
    require(path[0] == path[-1], "the path does not end where it began")
    require(_rises(part, path) or _is_edge(part, path), "the cycle is not directed")
    return f"the cycle {listing(path, ' -> ')} cannot rise all the way round"


def heights(part: Part, evidence: Mapping[str, Any], budget: StepLimit) -> str:
    """A directed path that does not end higher than it began, or a level edge of either kind."""
    path = _path(evidence, budget)
    u, v = path[0], path[-1]
    require(u in part.height and v in part.height, "an end of the path has no fixed height")
    start, end = part.height[u], part.height[v]
    if start == end and _is_edge(part, path):
        return f"both ends of the edge between {u!r} and {v!r} are fixed at height {start}"
    require(_rises(part, path), "the path is not directed")
    require(start >= end, "the heights of its ends let the path rise")
    return f"{listing(path, ' -> ')} must rise, but from height {start} to height {end}"


def _path(evidence: Mapping[str, Any], budget: StepLimit) -> list[str]:
    path = names(fields(evidence, _HERE, "kind", "path")["path"], (*_HERE, "path"), budget)
    require(len(path) > 1, "the path has no edge")
    return path


def _rises(part: Part, path: Sequence[str]) -> bool:
    return part.arcs.issuperset(pairwise(path))


def _is_edge(part: Part, path: Sequence[str]) -> bool:
    return len(path) == 2 and any(w == path[1] for w, _ in part.around.get(path[0], ()))


def kuratowski(part: Part, evidence: Mapping[str, Any], budget: StepLimit) -> str:
    """Paths of one edge set that meet only at their ends, and join these as in K5 or K3,3."""
    listed = items(fields(evidence, _HERE, "kind", "paths")["paths"], (*_HERE, "paths"), budget)
    paths = [names(*item, budget) for item in listed]
    require(len(paths) in (9, 10) and min(map(len, paths)) > 1, "expected nine or ten paths")
    graph = part.only_graph()
    steps = (step for path in paths for step in pairwise(path))
    require(all(part.joins(u, v, graph) for u, v in steps), "a path leaves the part's edges")
    joined = {frozenset((path[0], path[-1])) for path in paths}
    ends = sorted(frozenset().union(*joined))
    visited = ends + [v for path in paths for v in path[1:-1]]
    require(len(set(visited)) == len(visited), "two paths meet, or one meets itself")
    if len(ends) == 5 and joined == set(map(frozenset, combinations(ends, 2))):
        return f"disjoint paths join every two of {listing(ends)}, and K5 is not planar"
    far = [v for v in ends if frozenset((ends[0], v)) in joined]
    near = [v for v in ends if v not in far]
    require(
        len(near) == len(far) == 3 and joined == set(map(frozenset, product(near, far))),
        "the paths form neither K5 nor K3,3",
    )
    both = f"each of {listing(near)} to each of {listing(far)}"
    return f"disjoint paths join {both}, and K3,3 is not planar"


def geometry(part: Part, evidence: Mapping[str, Any], budget: StepLimit) -> str:
    """The pins and drawn edges are no drawing by themselves."""
    fields(evidence, _HERE, "kind")
    things = len(part.pins) + len(part.drawn)
    budget.spend(arithmetic(part) * things * (things + 2 * sum(map(len, part.drawn.values()))))
    for u, v in combinations(part.pins, 2):
        if part.pins[u] == part.pins[v]:
            return f"{u!r} and {v!r} are pinned to one point"
    for ends, line in part.drawn.items():
        name = f"the drawn edge {listing(ends, ' -- ')}"
        if any(p[1] >= q[1] for p, q in pairwise(line)):
            return f"{name} does not rise strictly all the way"
        for v, (x, y) in part.pins.items():
            if line[0][1] < y < line[-1][1] and x_at(line, y) == x:
                return f"{name} runs through {v!r}"
    for (e, first), (f, second) in combinations(part.drawn.items(), 2):
        # Between the heights of the bends, the gap between the two changes linearly.
        low, high = max(first[0][1], second[0][1]), min(first[-1][1], second[-1][1])
        levels = {y for _, y in (*first, *second) if low <= y <= high}
        levels -= {part.height[v] for v in e if v in f}  # a common end, where they may meet
        gaps = [x_at(first, y) - x_at(second, y) for y in levels]
        if gaps and min(gaps) <= 0 <= max(gaps):
            return f"the drawn edges {listing(e, ' -- ')} and {listing(f, ' -- ')} meet"
    raise ProofError("the pins and drawn edges do not clash")


def arithmetic(part: Part) -> int:
    """The steps that a few operations on the part's longest numbers take."""
    points = [*part.pins.values(), *(point for line in part.drawn.values() for point in line)]
    numbers = [*part.height.values(), *(number for point in points for number in point)]
    bits = max((max(abs(x.numerator), x.denominator).bit_length() for x in numbers), default=0)
    return 300 + bits * bits // 80


def x_at(line: Sequence[Point], y: Number) -> Number:
    """Where a polyline that rises strictly is at a height within its range."""
    i = bisect_left(line, y, 1, key=lambda point: point[1])
    (x0, y0), (x1, y1) = line[i - 1], line[i]
    return x0 + (x1 - x0) * Fraction(y - y0, y1 - y0)
