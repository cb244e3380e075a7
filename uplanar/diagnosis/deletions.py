"""The fewest elements to drop: quick answers first, and then implicit hitting sets.

Whatever is dropped must include one element of every conflict found so far, so the least such set
is a lower bound. If the rest has no drawing yet, it holds new conflicts.
"""

from collections import Counter
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace

from ..crossings.bounds.deleting import edges_to_delete, raise_by_faces
from ..errors import InputError
from ..graph import elements
from ..graph.elements import Element, without
from ..graph.gathering import gather
from ..model.drawing import Drawing
from ..model.instance import Instance
from ..model.problem import normalise
from ..results.result import Result
from ..runtime.limits import LimitReached
from ..runtime.settings import Settings
from ..runtime.workers import entries, worker
from .deciding import blamed, decided
from .releasing import clashing_pins, fitting_pins
from .thinning import Thinning

# Shares of the time that is left. Each step leaves some for those after it.
_DECIDING_SHARE = 0.3  # the instance as it is: a no only raises the bound to 1
_BOUND_SHARE = 0.15  # the quick bound gains little after its first rounds
_THINNING_SHARE = 0.7  # on a large graph, thinning is what finds the answer that is returned
_FACES_SHARE = 0.6  # where the linear program is needed, the exact search seldom ends anyway
_UNCLASHED_SHARE = 0.5  # one solve without the pins that clash
# The quick bound gets no more than this, so that the exact search starts soon on a small graph.
_SECONDS_FOR_BOUND, _EDGES_A_SECOND = 0.5, 500
_SMALL_GAP = 2  # edges; the exact search closes that sooner than a linear program is set up


class Deletions:
    """``least`` and ``best()`` are right at every moment, so a search may be stopped."""

    def __init__(self, instance: Instance, pins: bool, settings: Settings) -> None:
        self._instance, self._pins, self._settings = instance, pins, settings
        self._candidates = elements.positions(instance) if pins else elements.edges(instance)
        self.least = 0
        self._kept: set[int] = set()  # in the best answer
        # The best answer comes last. Only the first is kept besides, as it has the fewest pins.
        self._answers: list[tuple[list[Element], Callable[[], Drawing | None]]] = []

    def best(self) -> tuple[list[Element], Drawing | None] | None:
        """What to drop, and a drawing of the rest."""
        for dropped, draw in self._answers[1:]:
            with suppress(InputError):  # too many bends
                return dropped, draw()
        return next(((dropped, draw()) for dropped, draw in self._answers), None)

    def search(self) -> Result | None:
        """Returns the ``no`` that remains when everything is dropped, if it does."""
        everyone, deadline = range(len(self._candidates)), self._settings.deadline
        deadline.check()
        refuted = False
        with suppress(LimitReached):
            if self._solve(
                everyone, replace(self._settings, deadline=deadline.part(_DECIDING_SHARE))
            ):
                return None
            self.least, refuted = 1, True
        if not (bare := self._solve(())):
            return bare
        self._start(bare)
        if not refuted and not self.least and not self._solve(everyone):
            self.least = 1
        start = sorted(self._kept)
        rest = [i for i in everyone if i not in self._kept]
        if not self._is_optimal():
            for _ in gather(rest, lambda more: bool(self._solve(start + more))):
                if self._is_optimal():
                    break
        conflicts: list[list[int]] = []
        dropped: list[int] = []
        while not self._is_optimal():
            kept = sorted(set(everyone).difference(dropped))
            # Go on past the first conflict, since several at a time raise the bound faster.
            while not (result := self._solve(kept)):
                conflicts.append(self._conflict(kept, result))
                often = Counter(i for conflict in conflicts for i in conflict)
                kept.remove(max(conflicts[-1], key=often.__getitem__))
            if not self._is_optimal():
                dropped = worker.call(entries.HITTING_SET, (conflicts,), deadline)
                self.least = max(self.least, len(dropped))
        return None

    def _start(self, bare: Result) -> None:
        """A first answer and a first bound."""
        deadline = self._settings.deadline
        if self._pins:
            problem, _ = normalise(self._instance)
            clashing = {self._instance.vertices[v] for v in clashing_pins(problem)}
            self.least = max(self.least, len(clashing) // 2)
            kept, solution = fitting_pins(self._instance, self._candidates, bare._solution())
            self._offer(kept, solution.draw)
            kept = [i for i, pin in enumerate(self._candidates) if pin.vertices[0] not in clashing]
            if clashing and len(kept) > len(self._kept):
                with suppress(LimitReached):
                    self._solve(
                        kept, replace(self._settings, deadline=deadline.part(_UNCLASHED_SHARE))
                    )
            return
        seconds = min(_SECONDS_FOR_BOUND, len(self._candidates) / _EDGES_A_SECOND)
        brief = deadline.part(_BOUND_SHARE).within(seconds)
        self.least = max(self.least, edges_to_delete(self._instance, brief))
        thinning = Thinning(self._instance, self._candidates)
        with suppress(LimitReached):
            for kept, draw in thinning.answers(deadline.part(_THINNING_SHARE), self._settings.seed):
                self._offer(kept, draw)
                if self._is_optimal():
                    break
        if len(self._candidates) - len(self._kept) - self.least > _SMALL_GAP:
            with suppress(LimitReached):
                raise_by_faces(self._instance, deadline.part(_FACES_SHARE), self._raise)

    def _raise(self, bound: int) -> None:
        self.least = max(self.least, bound)

    def _is_optimal(self) -> bool:
        return self.least + len(self._kept) >= len(self._candidates)

    def _dropped(self, kept: Collection[int]) -> list[Element]:
        kept = set(kept)
        return [each for i, each in enumerate(self._candidates) if i not in kept]

    def _offer(self, kept: Collection[int], draw: Callable[[], Drawing | None]) -> None:
        if not self._answers or len(kept) > len(self._kept):
            self._kept = set(kept)
            self._answers[1:] = [(self._dropped(kept), draw)]

    def _solve(self, kept: Collection[int], settings: Settings | None = None) -> Result:
        result = decided(without(self._instance, self._dropped(kept)), settings or self._settings)
        if result:
            self._offer(kept, lambda: result.drawing)
        return result

    def _conflict(self, kept: list[int], result: Result) -> list[int]:
        suspects = blamed(result)
        near = [i for i in kept if suspects.issuperset(self._candidates[i].vertices)]
        if near and not self._solve(near):
            kept = near
        *_, spare = [], *gather(kept, lambda gone: not self._solve(set(kept).difference(gone)))
        return sorted(set(kept).difference(spare))
