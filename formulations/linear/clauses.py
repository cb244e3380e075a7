"""Clauses as inequalities, and the {0, 1/2}-cuts that sums of them give (Caprara and Fischetti).

A *literal* is ``2 * j`` for column j, and ``2 * j + 1`` for one less that column. Column 0 is
always 0, so that the literals 0 and 1 are constants.
"""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from .kernel import OddCycles
from .rows import Inequalities, Integers, Reals, integers

_LENGTH_UNIT = 1 << 20
_PER_SOURCE = 8  # cycles; more from one search share most of their edges
_PER_EDGE = 0.004  # added to each length, since short cycles give sparse cuts
_LADDER_LENGTH = 0.95  # a cut is violated by half of what this lacks of 1
_WORK_PER_SOURCE = 20_000  # darts; a search that has met no cycle by then seldom meets a good one


def values_of(literals: Integers, point: Reals) -> Reals:
    values: Reals = np.abs((literals & 1) - point[literals >> 1])
    return values


def sums(owners: Integers, literals: Integers, floors: Integers) -> Inequalities:
    """The literals of each owner add up to at least its floor. Like terms are added up."""
    floors = floors - np.bincount(owners[literals & 1 == 1], minlength=len(floors))
    owners, literals = owners[literals > 1], literals[literals > 1]
    keys, place = np.unique(owners << 32 | literals >> 1, return_inverse=True)
    coefficients = integers(np.bincount(place, 1 - 2 * (literals & 1), len(keys)))
    keys, coefficients = keys[coefficients != 0], coefficients[coefficients != 0]
    sizes = integers(np.bincount(keys >> 32, minlength=len(floors)))
    return Inequalities(sizes, keys & 0xFFFFFFFF, coefficients, floors)


def as_rows(clauses: Integers) -> Inequalities:
    """Each row of the matrix has the literals of one clause."""
    count, width = clauses.shape
    return sums(np.repeat(np.arange(count), width), clauses.ravel(), np.ones(count, np.int64))


def halved(rows: Inequalities, point: Reals) -> Inequalities:
    """Each row divided by two and rounded, once the nearer bounds have made its terms even."""
    odd, high = rows.coefficients & 1, point[rows.columns] > 0.5
    coefficients = (rows.coefficients + np.where(high, -odd, odd)) // 2
    owners = rows.owners()
    floors = rows.floors - np.bincount(owners[high & (odd == 1)], minlength=len(rows))
    kept = coefficients != 0
    sizes = integers(np.bincount(owners[kept], minlength=len(rows)))
    return Inequalities(sizes, rows.columns[kept], coefficients[kept], -(-floors // 2))


def odd_cycles(
    ends: Integers, odd: Integers, lengths: Reals, limit: float, work: int, rng: np.random.Generator
) -> tuple[Integers, Integers]:
    """Cycles with an odd number of odd edges and a length under ``limit``, one after another.

    Returns the number of each edge's cycle, and the edges. Searches start at random nodes.
    """
    nodes, numbered = np.unique(ends.ravel(), return_inverse=True)
    whole = integers((np.maximum(lengths, 0) + _PER_EDGE) * _LENGTH_UNIT)
    graph = OddCycles(len(nodes), numbered.tolist(), odd.tolist(), whole.tolist())
    found: dict[frozenset[int], Sequence[int]] = {}
    for source in rng.permutation(len(nodes)).tolist():
        for cycle in graph.near(source, int(limit * _LENGTH_UNIT), _WORK_PER_SOURCE, _PER_SOURCE):
            found[frozenset(cycle)] = cycle
        if graph.work() > work:
            break
    owners = np.repeat(np.arange(len(found)), integers([len(cycle) for cycle in found.values()]))
    return owners, integers(list(chain.from_iterable(found.values())))


def zero_half_cuts(
    clauses: Integers, point: Reals, work: int, rng: np.random.Generator
) -> Inequalities:
    """Cuts from clauses of three literals, each seen as an edge between its first two columns.

    Round a cycle those columns count twice. For 3-cycle clauses, this finds Möbius ladders.
    """
    third = point[clauses[:, 2] >> 1]
    lengths = values_of(clauses, point).sum(axis=1) - 1 + np.minimum(third, 1 - third)
    odd = (1 + clauses.sum(axis=1) + (third > 0.5)) & 1
    owners, edges = odd_cycles(clauses[:, :2] >> 1, odd, lengths, _LADDER_LENGTH, work, rng)
    total = sums(np.repeat(owners, 3), clauses[edges].ravel(), integers(np.bincount(owners)))
    return halved(total, point)
