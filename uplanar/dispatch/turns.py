"""Several searches of one problem take turns, until one of them decides it.

A turn is so much *work*: seconds of a typical processor, as a search counts them from its own steps
and conflicts. No clock is read, so each run gives the same result.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Protocol

from ..model.witness import Outcome
from ..runtime.limits import LimitReached, OutOfMemory

_SLICE = 0.5  # of work: short enough that an answer is not kept waiting


class TurnTaker(Protocol):
    """A search that keeps its state between turns."""

    def go_on(self, work: float) -> Outcome | None:
        """``None`` if the work runs out. It drops out by raising the limit ``memory``."""


class Suspecting(TurnTaker, Protocol):
    def suspects(self) -> Sequence[Sequence[int]]:
        """Groups of edges that the search has not got to fit, such as two that cross."""


@dataclass
class Accompanied:
    """A search that loses nothing by pausing, and another that works in its pauses."""

    search: TurnTaker
    companion: TurnTaker
    share: float

    def go_on(self, work: float) -> Outcome | None:
        slices = max(1, ceil(work / _SLICE))
        for _ in range(slices):
            step = work / slices
            if outcome := self.search.go_on(step) or self.companion.go_on(self.share * step):
                return outcome
        return None


@dataclass(eq=False)
class Contender:
    search: TurnTaker
    turns: Iterator[float]  # the work of each; when they end, the search leaves
    complete: bool = False  # whether it decides every problem, given the time and the memory


def take_turns(contenders: Sequence[Contender], patience: float) -> Outcome:
    """The first answer of any. One of them must go on until it has an answer or drops out.

    Without a complete search there may never be an answer. So the others then go on only until they
    have had ``patience`` of work, and the limit that stopped the last one is raised.
    """
    running, limit = list(contenders), None
    while running and (limit is None or patience > 0 or _complete(running)):
        for contender in running[:]:
            if (work := next(contender.turns, None)) is None:
                running.remove(contender)
                continue
            if not _complete(running):
                patience -= work
            try:
                if outcome := contender.search.go_on(work):
                    return outcome
            except LimitReached as reached:
                if reached.args[0] != "memory" or isinstance(reached, OutOfMemory):
                    raise
                running.remove(contender)
                limit = reached.with_traceback(None)  # which would keep the search's memory
    assert limit is not None
    raise limit


def _complete(contenders: Sequence[Contender]) -> bool:
    return any(each.complete for each in contenders)
