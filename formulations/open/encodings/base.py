"""What the open model asks of an encoding."""

from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import NamedTuple

from uplanar.model.problem import Problem
from uplanar.model.wiring import Wiring
from uplanar.model.witness import Witness

from ...backends import FALSE, Assignment
from ...ordering.vertical import Vertical
from ..recording import Recording

Shape = Witness | Wiring  # a wiring lacks the edges that are dropped


class Start(NamedTuple):
    """A drawing that ignores the user's constraints. The witness need not be free of crossings."""

    witness: Witness
    crossed: Collection[tuple[int, int]] = ()  # pairs of edges, the lower number first


class OpenEncoding(ABC):
    """A term is a literal. Asking for one may add to the model, but reading never adds a variable.

    Nothing here breaks a symmetry or reduces the problem, since the user can tell all drawings
    apart.
    """

    vertical: Vertical | None = None  # None if nothing is left to add on demand
    triples = 0  # about how many ``tighten`` adds

    def __init__(self, model: Recording, problem: Problem) -> None:
        self.model, self.problem = model, problem

    @abstractmethod
    def below(self, u: int, v: int) -> int: ...

    @abstractmethod
    def left(self, e: int, f: int) -> int:
        """For two different edges of one graph."""

    def may_cross(self, e: int, f: int) -> int:
        return FALSE

    def dropped(self, e: int) -> int:
        return FALSE

    def large(self, v: int, e: int) -> int:
        return FALSE

    @abstractmethod
    def read(self, value: Assignment) -> Shape | None:
        """The drawing; or ``None``, after forbidding what keeps the solution from being one."""

    def suggest(self, start: Start) -> list[int]:
        """Literals that describe it."""
        return []

    def complete(self) -> None:  # noqa: B027, since some encodings lack nothing
        """Add all that ``read`` could ever ask for."""

    def tighten(self) -> None:  # noqa: B027
        """Add the part of that which is cubic in size."""

    def most_late_variables(self) -> int:
        """How many the terms can add."""
        return 0


class Refuted(OpenEncoding):
    """For a problem with no drawing. Its terms can be used, and never get a value."""

    def __init__(self, model: Recording, problem: Problem) -> None:
        super().__init__(model, problem)
        model.clause()

    def below(self, u: int, v: int) -> int:
        return FALSE

    def left(self, e: int, f: int) -> int:
        return FALSE

    def read(self, value: Assignment) -> None:
        return None


def overlap(encoding: OpenEncoding, e: int, f: int) -> list[int]:
    """Two literals, which both hold exactly if some height is strictly inside both edges."""
    problem = encoding.problem

    def starts_under(first: int, second: int) -> int:
        lows = problem.edges[first][: 2 - problem.directed[first]]
        highs = problem.edges[second][problem.directed[second] :]
        return encoding.model.any_of(encoding.below(u, v) for u in lows for v in highs)

    return [starts_under(e, f), starts_under(f, e)]
