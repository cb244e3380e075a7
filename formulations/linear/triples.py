"""The 3-cycle inequalities of the linear ordering polytope that a point violates.

The time is cubic in the number of items at worst. Near an order it is far less, since only pairs
that are partly out of that order are tried as the first of a cycle.
"""

import numpy as np

from .rows import Integers, Reals

_VIOLATION = 1e-4  # less would not move the solution, and may be rounding


def violated_triples(before: Reals, most: int) -> Integers:
    """Rows ``(i, j, k)`` with ``before[i, j] + before[j, k] + before[k, i] > 2``, the worst first.

    ``before[i, j]`` says how far i precedes j. It adds up to 1 with ``before[j, i]``, or both are
    0 if the two are not compared. The diagonal is 0. If there is any such cycle, then one is found.
    Each pair begins at most one, so that they are spread over the matrix.
    """
    order = np.argsort(-before.sum(axis=1), kind="stable")
    ranked = before[np.ix_(order, order)]
    found, sums = [np.zeros((0, 3), np.int64)], [np.zeros(0)]
    # Every cycle has an arc that leaves its last item in that order.
    for i in np.flatnonzero((np.tril(ranked) > _VIOLATION).any(axis=1)):
        seconds = np.flatnonzero(ranked[i, :i] > _VIOLATION)
        through = ranked[seconds, :i] + ranked[:i, i]
        thirds = through.argmax(axis=1)
        total = ranked[i, seconds] + through.max(axis=1)
        violated = total > 2 + _VIOLATION
        found.append(np.column_stack((np.full(len(seconds), i), seconds, thirds))[violated])
        sums.append(total[violated])
    worst = np.argsort(-np.concatenate(sums), kind="stable")[:most]
    return order[np.concatenate(found)[worst]].astype(np.int64)
