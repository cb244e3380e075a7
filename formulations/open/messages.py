"""What the caller's process and the worker send each other. None of it needs a solver to load."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from ..backends import Assignment
from .encodings.base import Shape, Start

Cost = int | float | Fraction  # the objective, or minus that if it is to be maximised
LinearRow = tuple[Mapping[int, float], float, float]  # the coefficient of each column, low and high


@dataclass
class Snapshot:
    """What the user has added to a model. A *column* is a variable as the solver numbers it."""

    variables: int  # of the recording, and after them those of the user's that it has to know
    columns: dict[int, int] = field(default_factory=dict)  # for some or all of those
    linking: list[int] = field(default_factory=list)  # those that the user's part speaks of
    distinct: list[int] = field(default_factory=list)  # those in which solutions are to differ
    has_objective: bool = False
    maximises: bool = False


@dataclass
class CpSatSnapshot(Snapshot):
    text: str = ""  # a ``CpModelProto`` with every variable, and only the user's constraints


@dataclass
class IlpSnapshot(Snapshot):
    ranges: list[tuple[float, float, bool]] = field(default_factory=list)  # low, high, is whole
    rows: list[LinearRow] = field(default_factory=list)
    costs: dict[int, float] = field(default_factory=dict)
    offset: float = 0


@dataclass
class WcnfSnapshot(Snapshot):
    """Its literals are numbered like the recording's, and its columns are the user's variables."""

    hard: list[list[int]] = field(default_factory=list)
    soft: list[tuple[Fraction, list[int]]] = field(default_factory=list)
    at_most: list[tuple[list[tuple[int, int]], int]] = field(default_factory=list)


class Job(NamedTuple):
    encoded: bytes  # the pickle of a ``Recording`` and the list of its encodings
    starts: Sequence[Start | None]  # for each encoding, a drawing to look near
    snapshot: Snapshot
    excluded: Sequence[Sequence[int]]  # values of the distinct variables that have been found
    wanted: int  # how many solutions to find, the cheapest first


class Incumbent(NamedTuple):
    """A solution of the whole model. The worker reports each that is better than the last."""

    cost: Cost
    columns: Sequence[float]
    value: Assignment  # of the recording's variables
    shapes: Sequence[Shape]  # for each encoding


class Bound(NamedTuple):
    """Reported whenever it rises. An incumbent that reaches it is final."""

    cost: Cost
