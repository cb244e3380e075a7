"""What both searches keep track of: the best solution and the bound."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from math import inf

from uplanar.runtime.workers import serving

from ..messages import Bound, Cost, Incumbent


class Optimiser(ABC):
    """Minimises. Solutions only ever get excluded, so the bound holds from one to the next."""

    def __init__(self) -> None:
        self.report: Callable[[Incumbent | Bound], None] = serving.report
        self.best: Incumbent | None = None
        self.bound: Cost = -inf  # infinite once there is no solution

    @property
    def finished(self) -> bool:
        return self.bound >= (self.best.cost if self.best else inf)

    def next_best(self) -> Incumbent | None:
        self.best = None
        if not self.finished:
            self._optimise()
        return self.best

    def offer(self, found: Incumbent) -> None:
        if not self.finished and (self.best is None or found.cost < self.best.cost):
            self.best = found
            self.report(found)

    def raise_bound(self, bound: Cost) -> None:
        if (bound := min(bound, self.best.cost if self.best else inf)) > self.bound:
            self.bound = bound
            self.report(Bound(bound))

    @abstractmethod
    def exclude(self, literals: Sequence[int]) -> None:
        """From now on they must not all hold."""

    @abstractmethod
    def _optimise(self) -> None:
        """Until it is ``finished``."""
