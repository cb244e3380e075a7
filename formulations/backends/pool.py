"""Rows that wait outside the linear program until one of its points violates them."""

import numpy as np

from ..linear.program import TOLERANCE
from ..linear.rows import Inequalities, Reals
from .base import Terms


class RowPool:
    """Its columns are the variables of a back end. A look at it takes time linear in its size."""

    def __init__(self) -> None:
        self._new: list[tuple[list[tuple[int, int]], int]] = []
        self._rows = Inequalities.of([])

    def add(self, terms: Terms, least: int) -> None:
        """The weights of the true literals sum to at least this."""
        columns = []
        for weight, literal in terms:
            if literal < 0:
                columns.append((-literal, -weight))
                least -= weight
            else:
                columns.append((literal, weight))
        self._new.append((columns, least))

    def put_back(self, rows: Inequalities) -> None:
        self._rows = Inequalities.joined((self._rows, rows))

    def take_violated(self, point: Reals, most: int) -> Inequalities:
        """If there are too many, a sample that is spread evenly over the pool."""
        if self._new:
            self.put_back(Inequalities.of(self._new))
            self._new = []
        violated = self._rows.slacks(point) < -TOLERANCE
        if not violated.any():
            return Inequalities.of([])
        if (count := int(violated.sum())) > most:
            violated[violated] = np.arange(count) % -(-count // most) == 0
        taken, self._rows = self._rows.only(violated), self._rows.only(~violated)
        return taken
