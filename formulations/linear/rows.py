"""Inequalities with whole numbers, stored row by row in flat arrays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]
Mask = NDArray[np.bool_]


def integers(values: ArrayLike) -> Integers:
    return np.asarray(values, dtype=np.int64)


@dataclass(frozen=True)
class Inequalities:
    """Each says that a sum of coefficients times columns is at least its floor.

    The first has the first ``sizes[0]`` columns and coefficients, and so on. None of them may name
    a column twice.
    """

    sizes: Integers
    columns: Integers
    coefficients: Integers
    floors: Integers

    @classmethod
    def of(cls, rows: Iterable[tuple[Iterable[tuple[int, int]], int]]) -> Inequalities:
        """From terms ``(column, coefficient)`` and a floor for each. Like terms are added up."""
        sizes, floors = [], []
        columns: list[int] = []
        coefficients: list[int] = []
        for terms, floor in rows:
            total: dict[int, int] = {}
            for column, coefficient in terms:
                total[column] = total.get(column, 0) + coefficient
            kept = [column for column, coefficient in total.items() if coefficient]
            columns += kept
            coefficients += map(total.__getitem__, kept)
            sizes.append(len(kept))
            floors.append(floor)
        return cls(integers(sizes), integers(columns), integers(coefficients), integers(floors))

    @classmethod
    def joined(cls, parts: Sequence[Inequalities]) -> Inequalities:
        return cls(
            np.concatenate([part.sizes for part in parts]),
            np.concatenate([part.columns for part in parts]),
            np.concatenate([part.coefficients for part in parts]),
            np.concatenate([part.floors for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.floors)

    def only(self, kept: Mask) -> Inequalities:
        terms = np.repeat(kept, self.sizes)
        return Inequalities(
            self.sizes[kept], self.columns[terms], self.coefficients[terms], self.floors[kept]
        )

    def owners(self) -> Integers:
        """The row of each term."""
        return np.repeat(np.arange(len(self)), self.sizes)

    def slacks(self, point: Reals) -> Reals:
        """By how much each holds at the point; negative where it is violated."""
        sums = np.bincount(self.owners(), self.coefficients * point[self.columns], len(self))
        return np.asarray(sums - self.floors, dtype=np.float64)
