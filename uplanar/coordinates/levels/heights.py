"""The y-coordinates: fixed ones kept, free ones packed into as few levels as comes easily."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from ...graph.differences import Differences
from ...graph.traversal import successors, topological_order
from ...model.rational import Number, tidy
from ...model.witness import ranks
from ..rounding import round_near, unit_for

# For more edges, the levels with the shortest edges are not worth their time.
MOST_EDGES_FOR_SHORTEST = 1_500

Arc = tuple[int, int]


def assign(
    n: int,
    arcs: Collection[Arc],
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


def shortest(n: int, edges: Sequence[Arc], others: Collection[Arc]) -> list[int]:
    """Levels that rise along all the arcs, with the least total length of the ``edges``."""
    program = Differences(n)
    for u, v in sorted({*edges, *others}):
        program.require(u, v, 1)
    for u, v in edges:
        program.prefer(v, u, 0, 1)
    return ranks(program.lowest())


def total_rise(ends: Sequence[Arc], y: Sequence[Number]) -> Number:
    return sum(y[v] - y[u] for u, v in ends)
