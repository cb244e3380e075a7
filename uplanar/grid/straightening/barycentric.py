"""Integer x-coordinates for given heights, however many digits they need.

A drawing with rising curves can be straightened without changing any height (Pach and Tóth). Here
each vertex of the triangulation is put at a weighted mean of its neighbours, with weights for
which its height is that mean already. Any positive weights give a drawing without crossings
(Tutte; Floater). The system is solved in decimals, whose digits double until the rounded points
pass an exact test. A round takes about n^1.5 multiplications.
"""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext

from ...runtime.limits import Deadline
from .kernel import least_degree_order
from .triangulation import Corners

Matrix = list[dict[int, Decimal]]

_FIRST_DIGITS = 36  # two of the decimal module's words, which cost no more than fewer digits


def barycentric_x(triangles: Sequence[Corners], y: Sequence[int], deadline: Deadline) -> list[int]:
    """``y`` must rise along the arcs of the triangulation. The least x is 0."""
    n = len(y)
    heights = [*y, *[min(y) - 1] * 2, *[max(y) + 1] * 2]
    around: list[list[int]] = [[] for _ in heights]
    for a, b, c in triangles:
        for u, v in ((a, b), (b, c), (c, a)):
            around[u].append(v)
    pattern = [{v, *(w for w in around[v] if w < n)} for v in range(n)]
    order, _ = least_degree_order(pattern, deadline.check)
    digits = _FIRST_DIGITS
    while True:
        with localcontext(Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)):
            solved = eliminate(*_system(around[:n], heights), order, deadline)
            unit = Decimal(1).scaleb(digits)
            x = [int(value * unit) for value in deadline.watch(solved)] + [0, int(unit)] * 2
        if (slack := _slack(triangles, x, heights)) > 0:
            x = [value // slack for value in x[:n]]
            left = min(x)
            return [value - left for value in x]
        digits *= 2


def _system(around: list[list[int]], y: Sequence[int]) -> tuple[Matrix, list[Decimal]]:
    """The rectangle's left side is at 0, and its right side at 1."""
    n = len(around)
    matrix: Matrix = []
    right = []
    for v, own in enumerate(around):
        below, above = (sum(max(sign * (y[w] - y[v]), 0) for w in own) for sign in (-1, 1))
        lower, higher = Decimal(1) / below, Decimal(1) / above
        weight = {w: lower if y[w] < y[v] else higher for w in own}
        row = {w: -share for w, share in weight.items() if w < n}
        matrix.append(row | {v: sum(weight.values(), Decimal(0))})
        right.append(weight.get(n + 1, Decimal(0)) + weight.get(n + 3, 0))
    return matrix, right


def eliminate(
    matrix: Matrix, right: list[Decimal], order: Sequence[int], deadline: Deadline
) -> list[Decimal]:
    """Gauss's method, in place. The matrix must be one for which any order of pivots will do."""
    for v in order:
        deadline.check()
        pivot = (row := matrix[v]).pop(v)
        if pivot <= 0:  # too few digits
            return [Decimal(0)] * len(right)
        right[v] /= pivot
        for u in row:
            row[u] /= pivot
        for u in row:
            weight = (target := matrix[u]).pop(v)
            right[u] -= weight * right[v]
            for t, share in row.items():
                target[t] = target.get(t, 0) - weight * share
    for v in reversed(order):
        right[v] -= sum(share * right[u] for u, share in matrix[v].items())
    return right


def _slack(triangles: Sequence[Corners], x: Sequence[int], y: Sequence[int]) -> int:
    """Every triangle stays anticlockwise if each x is lowered by less than this."""
    return min(
        ((x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]))
        // (max(y[a], y[b], y[c]) - min(y[a], y[b], y[c]))
        for a, b, c in triangles
    )
