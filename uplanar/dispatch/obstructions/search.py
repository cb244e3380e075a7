"""Deciding one small part after another, until one has no drawing. It runs in the worker.

Several lists of parts share the work: samples, covers, and balls round suspects. An obstruction
holds two edges that cross in any drawing, so the crossings of a good drawing make good suspects. A
part that the solver does not refute almost at once is left, since a ``yes`` would be of no use.
"""

from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import inf

from ...formulations.ordering.search import attempt
from ...formulations.ordering.size import estimate
from ...graph.gathering import gather
from ...graph.subgraphs import Subproblem
from ...model.problem import Problem
from ...model.witness import Refusal
from ...presolve.split import split
from ...runtime.accounting import Account
from ...runtime.settings import Settings
from ..local_search import LocalSearch
from .nearness import without_loose_ends
from .parts import PartChooser

Suspects = Sequence[Sequence[int]]  # groups of vertices
# Says how much work its next step will take, and ends with the edges of an obstruction or none.
Steps = Generator[float, None, list[int]]

# What things count for, in seconds of work, as measured on parts of all the constrained families.
_SETTING_UP = 8e-6  # for each edge of the problem
_CHOOSING, _LOOKING = 2e-5, 5e-7  # for each edge of a part, and each edge at one of its vertices
_MODEL, _BYTE = 1e-3, 1e-8  # for building one
_ROUND, _CONFLICT = 0.15, 0.01  # as shares of building the model

_CONFLICTS, _CONFLICTS_PER_EDGE = 200, 2  # for a part; most refutations take under half of that
_FOR_SOLVER = 100  # edges, up to which a model is built sooner than the local search is done
_LOCAL_PER_EDGE = 2e-4  # for the local search on a larger part: a few times what it mostly needs
# The edges of the parts in the two first covers. These sizes take least work for each edge, with
# the solver and with the local search.
_COVERS = (40, 256)
_TRIMMING = 30  # times the work of refuting a part, in which most of its spare edges can be found
# Suspects are few and likely, so they get more. Samples soon grow costly, so they get less.
_SAMPLES, _COVER, _SUSPECTS = 1, 2, 4
_RENEWAL = 3  # times the work so far, before new suspects: the old must get beyond the least size
_HEAD_START = 0.15  # of the samples over the covers, since a short turn is no good for those


@dataclass(eq=False)
class _Queue:
    steps: Steps
    share: float
    clock: float = 0  # the work that it has had, over its share
    needs: float = 0  # for its next step

    def due(self) -> float:
        return self.clock + self.needs / self.share


def find(problem: Problem, suspects: Suspects, work: float, settings: Settings) -> Refusal | None:
    """This search alone."""
    return ObstructionSearch(problem, settings, lambda: suspects).go_on(work)


class ObstructionSearch:
    """For a sound problem. ``suspects`` is asked now and then."""

    def __init__(
        self, problem: Problem, settings: Settings, suspects: Callable[[], Suspects] = tuple
    ) -> None:
        self._problem, self._suspects = problem, suspects
        self._settings = replace(settings, backend="sat", conflicts=inf)
        self._chooser = PartChooser(problem, settings.seed + settings.variant)
        self._around: tuple[Suspects, _Queue | None] = (), None
        self._asked = 0.0  # the work that had been granted when those suspects came
        self._tried: set[int] = set()  # hashes of parts
        self._granted, self._spent = 0.0, _SETTING_UP * len(problem.edges) + _MODEL
        self._latest = 0.0  # the work of the last model

    def go_on(self, work: float) -> Refusal | None:
        """What one turn leaves or overspends is carried over to the next."""
        self._granted += work
        if self._spent >= self._granted:
            return None
        if self._granted >= _RENEWAL * self._asked:
            self._suspect(self._suspects())
        while queue := min(self._queues, key=_Queue.due, default=None):
            if (before := self._spent) + queue.needs > self._granted:
                break
            try:
                queue.needs = next(queue.steps)
            except StopIteration as end:
                if end.value:
                    part = Subproblem.of(self._problem, self._trimmed(end.value))
                    return part.refusal(self._problem)
                self._queues.remove(queue)
            queue.clock += (self._spent - before) / queue.share
        return None

    @cached_property
    def _queues(self) -> list[_Queue]:
        samples = self._chooser.samples()
        weights = [1 / rank for rank in range(1, len(samples) + 1)]  # the likeliest kinds are first
        queues = [
            _Queue(self._steps(parts), _SAMPLES * weight / sum(weights))
            for parts, weight in zip(samples, weights)
        ]
        for size, limit in pairwise((*_COVERS, inf)):
            steps = self._steps(self._chooser.covers(int(size), limit))
            queues.append(_Queue(steps, _COVER, _HEAD_START))
        return queues

    def _suspect(self, suspects: Suspects) -> None:
        """New suspects take the place of the old."""
        known, old = self._around
        if suspects and suspects != known:
            clock = min((queue.clock for queue in self._queues), default=0)
            new = _Queue(self._steps(self._chooser.around(suspects)), _SUSPECTS, clock)
            self._queues[:] = [new, *(queue for queue in self._queues if queue is not old)]
            self._around, self._asked = (suspects, new), self._granted

    def _steps(self, parts: Iterable[list[int]]) -> Steps:
        for chosen in parts:
            ends = {v for e in chosen for v in self._problem.edges[e]}
            self._spent += _CHOOSING * len(chosen)
            self._spent += _LOOKING * sum(len(self._problem.incident[v]) for v in ends)
            edges = without_loose_ends(self._problem, chosen)
            if (key := hash(frozenset(edges))) in self._tried:
                yield 0
                continue
            self._tried.add(key)
            if len(edges) > _FOR_SOLVER:
                yield (work := _LOCAL_PER_EDGE * len(edges))
                local = LocalSearch(Subproblem.of(self._problem, edges).problem, self._settings)
                self._spent += local.improve(work)
                if local.cost == 0:
                    continue
            if found := (yield from self._refuting(edges)):
                return found
        return []

    def _refuting(self, edges: list[int]) -> Steps:
        """Each independent piece of the part goes to the solver by itself."""
        settings = self._settings
        for piece in split(Subproblem.of(self._problem, edges).problem) if edges else ():
            count = len(piece.edges)
            size = estimate(piece.problem, inf) if count > 1 else inf
            if size * settings.threads <= settings.memory_limit * 1e6 and size < inf:
                yield (building := _MODEL + _BYTE * size)
                with Account() as account:
                    conflicts = _CONFLICTS + _CONFLICTS_PER_EDGE * count
                    outcome = attempt(piece.problem, conflicts, settings)
                counts = account.statistics.counts
                solving = _ROUND * counts.get("rounds", 0) + _CONFLICT * counts.get("conflicts", 0)
                self._latest = building * (1 + solving)
                self._spent += self._latest
                if isinstance(outcome, Refusal):
                    return [edges[e] for e in piece.edges]
        return []

    def _trimmed(self, edges: list[int]) -> list[int]:
        """An obstruction among these edges, which are one. It need not be minimal."""
        end, least = self._spent + _TRIMMING * self._latest, edges

        def spare(some: list[int]) -> bool:
            nonlocal least
            gone = set(some)
            rest = [e for e in least if e not in gone]
            if len(rest) < len(least) and self._spent < end:
                least = _finished(self._refuting(without_loose_ends(self._problem, rest))) or least
            return gone.isdisjoint(least)

        for _ in gather(edges, spare, longest_first=True):
            pass
        return sorted(least)


def _finished(steps: Steps) -> list[int]:
    while True:
        try:
            next(steps)
        except StopIteration as end:
            return list(end.value)
