"""A bound in exact arithmetic from dual values in floating point (Neumaier and Shcherbina).

For any prices y >= 0 on the rows Ax >= b, every feasible x has cx >= yb + (c - yA)x, and the last
term is least at a corner of the columns' box. So the prices may be rounded at will, and a poor
choice gives a weak bound but never a wrong one. The time is linear in the size of the rows.
"""

from dataclasses import dataclass
from math import frexp

import numpy as np

from .rows import Inequalities, Integers, Mask, Reals

_BITS = 61  # every sum stays below two to this power, and so within 64 bits
_FINEST = 40  # binary places; the solver's own values have fewer that are right


@dataclass(frozen=True)
class DualBound:
    """Every feasible point costs at least ``total / scale``, and ``reduced / scale`` more for each
    unit by which a column is away from its better end: the lower if that number is positive.
    """

    total: int
    scale: int
    reduced: Integers

    @property
    def least(self) -> int:
        """The bound for points in whole numbers."""
        return -(-self.total // self.scale)

    def forced(self, most: int) -> Mask:
        """The columns that are at their better end in every whole point of cost up to ``most``."""
        return np.abs(self.reduced) > min(max(0, most * self.scale - self.total), 1 << _BITS + 1)


def dual_bound(
    costs: Integers, lower: Integers, upper: Integers, rows: Inequalities, prices: Reals
) -> DualBound:
    prices = np.where(np.isfinite(prices) & (prices > 0), prices, 0.0)
    rows, prices = rows.only(prices > 0), prices[prices > 0]
    reach = np.maximum(1.0, np.maximum(np.abs(lower), np.abs(upper)))
    size = (
        (np.abs(costs) * reach).sum()
        + (prices * np.abs(rows.floors)).sum()
        + (np.repeat(prices, rows.sizes) * np.abs(rows.coefficients) * reach[rows.columns]).sum()
        + prices.sum()
    )
    places = min(_FINEST, _BITS - frexp(size)[1])
    if places < 0 or not np.isfinite(size):
        corner = np.where(costs > 0, lower, upper)
        total = sum(cost * end for cost, end in zip(costs.tolist(), corner.tolist()))
        return DualBound(total, 1, np.zeros_like(costs))
    whole = np.floor(np.ldexp(prices, places)).astype(np.int64)
    reduced = costs << places
    np.subtract.at(reduced, rows.columns, np.repeat(whole, rows.sizes) * rows.coefficients)
    total = int(whole @ rows.floors) + int(reduced @ np.where(reduced > 0, lower, upper))
    return DualBound(total, 1 << places, reduced)
