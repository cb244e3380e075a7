"""A point that meets homogeneous strict inequalities, also where it needs hundreds of digits.

A solver in floats takes such a thin cone for an empty one. Here Newton's method, in decimals that
grow longer as it goes, minimises the sum of a penalty on each left side ``z``. The penalty is
convex, about ``z^2 / 2`` far below zero and ``-log z`` far above. Each step therefore about doubles
the sides that are met, which makes room for the others, and so the number of steps is near the
logarithm of the width that is needed. Nothing here is trusted: the caller checks the point.
"""

from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from fractions import Fraction

from ...runtime.limits import Deadline
from .barycentric import Matrix, eliminate
from .kernel import least_degree_order

Side = Sequence[tuple[int, Fraction]]  # a weight for each of some variables

_MOST_DIGITS = 300  # before the point; floats hold no more
_WORK = 100_000_000  # multiplications of short numbers; about half a minute
# Of a step. Long ones come first, since doubling the sides is often too timid.
_LENGTHS = [Decimal(length) for length in (4, 2, 1, 0.5, 0.25, 1 / 16, 1 / 256)]


def satisfy(n: int, sides: Sequence[Side], deadline: Deadline) -> list[Fraction] | None:
    """Values for ``n`` variables that make every side at least 1, or None if none were found."""
    around = [{v} for v in range(n)]
    for side in sides:
        for v, _ in side:
            around[v].update(u for u, _ in side)
    order, cost = least_degree_order(around, deadline.check)
    cost += 100 * len(sides)
    x, digits, work = [Decimal(0)] * n, 0, 0
    while digits <= _MOST_DIGITS and (work := work + cost * (1 + digits**2 // 4000)) <= _WORK:
        with localcontext(Context(prec=2 * digits + 50)):
            rows = [[(v, Decimal(w.numerator) / w.denominator) for v, w in side] for side in sides]
            z = [sum((w * x[v] for v, w in row), Decimal(0)) for row in rows]
            if all(value >= 1 for value in z):
                return list(map(Fraction, x))
            # A trace of a pull to zero settles the directions in which no side changes.
            matrix: Matrix = [{v: Decimal(1).scaleb(-2 * digits - 20)} for v in range(n)]
            force = [Decimal(0)] * n
            for row, value in deadline.watch(zip(rows, z)):
                slack = _slack(value)
                for v, w in row:
                    force[v] += w / slack
                    stiffness = w / (1 + slack * slack)
                    for u, other in row:
                        matrix[v][u] = matrix[v].get(u, 0) + stiffness * other
            step = eliminate(matrix, force, order, deadline)
            length = _length(z, [sum((w * step[v] for v, w in row), Decimal(0)) for row in rows])
            x = [value + length * change for value, change in zip(x, step)]
            digits = max(0, max(map(abs, x)).adjusted())
    return None


def _slack(z: Decimal) -> Decimal:
    """The positive ``s`` with ``s - 1/s = z``. The penalty's slope is ``-1/s``."""
    rough = Context(prec=20)
    larger = (abs(z) + rough.sqrt(rough.plus(z * z + 4))) / 2
    return rough.plus(larger) if z >= 0 else rough.divide(1, larger)


def _length(z: Sequence[Decimal], change: Sequence[Decimal]) -> Decimal:
    """The longest multiple of the step at which the penalty still falls."""
    for length in _LENGTHS:
        if sum(d / _slack(value + length * d) for value, d in zip(z, change)) >= 0:
            break
    return length
