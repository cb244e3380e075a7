"""The y-coordinates: fixed ones kept, free ones packed into as few levels as comes easily."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from ..graph.traversal import successors, topological_order
from ..model.rational import Number, Point, tidy


def power_of_two(value: Number) -> Number:
    """The largest power of two that is at most ``value``."""
    power: Fraction = Fraction(2) ** (value.numerator.bit_length() - value.denominator.bit_length())
    return tidy(power if power <= value else power / 2)


def round_near(value: Number, slack: Number) -> Number:
    """A number with a short binary expansion, at most ``slack`` from ``value``."""
    step = power_of_two(2 * slack)
    return tidy(round(Fraction(value) / step) * step)


def unit_for(values: Collection[Number], steps: int) -> Number:
    """A spacing that suits a picture about ``steps`` across in which ``values`` occur."""
    extent = max(values, default=0) - min(values, default=0)
    return power_of_two(Fraction(3 * extent, 2 * max(steps, 1))) if extent else 1


def levels_for(
    y: Sequence[Number], edges: Sequence[tuple[int, int]], drawn: Mapping[int, Sequence[Point]]
) -> list[Number]:
    """The heights of the vertices and given bends, and one where parallel copies need to part."""
    levels = sorted({*y, *(point[1] for line in drawn.values() for point in line)})
    if len(set(edges)) == len(edges):
        return levels
    following = dict(pairwise(levels))
    for (u, v), copies in Counter(edges).items():
        if copies > 1 and following[y[u]] == y[v]:
            levels.append(tidy(Fraction(y[u] + y[v], 2)))
    return sorted(set(levels))


def assign(
    n: int,
    arcs: Collection[tuple[int, int]],
    fixed: Mapping[int, Number],
    surplus: Sequence[int],
) -> list[Number]:
    """Heights that rise along every arc. ``surplus`` is out-degree minus in-degree."""
    after, before = successors(n, arcs), successors(n, ((v, u) for u, v in arcs))
    order = topological_order(after)
    # The lowest fixed height above each vertex, and minus the steps it takes to get there.
    ceiling: dict[int, tuple[Number, int]] = {}
    depth = [0] * n
    for v in reversed(order):
        depth[v] = max((depth[w] + 1 for w in after[v]), default=0)
        if v in fixed:
            ceiling[v] = fixed[v], 0
        elif above := [ceiling[w] for w in after[v] if w in ceiling]:
            ceiling[v] = min(above)[0], min(above)[1] - 1
    levels = set(fixed.values())
    unit = unit_for(levels, max(len(levels) - 1, max(depth, default=0)))

    y = dict(fixed)
    for v in order:
        if (
            v not in y
            and (floor := max((y[u] for u in before[v] if u in y), default=None)) is not None
        ):
            if v in ceiling:
                step = Fraction(ceiling[v][0] - floor, 1 - ceiling[v][1])
                y[v] = round_near(floor + step, step * Fraction(2, 5))
            else:
                y[v] = floor + unit
    top = max(levels, default=max(depth, default=0))
    for v in reversed(order):
        if v not in y:
            y[v] = min((y[w] - unit for w in after[v]), default=top)
    # Shorten the edges: a vertex slides towards the side on which it has more of them.
    for v in order:
        if v not in fixed and surplus[v] <= 0 and before[v] and not (surplus[v] == 0 and fixed):
            y[v] = min(y[v], max(y[u] for u in before[v]) + unit)
    for v in reversed(order):
        if v not in fixed and surplus[v] > 0 and after[v]:
            y[v] = max(y[v], min(y[w] for w in after[v]) - unit)
    return [tidy(y[v]) for v in range(n)]
