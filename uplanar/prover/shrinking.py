"""A small part that has no drawing either, found by solving ever smaller parts."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from time import monotonic
from typing import TypeVar

from ..api import solve_with
from ..errors import ProofError
from ..graph.gathering import gather
from ..model.instance import Instance
from ..model.problem import normalise
from ..model.reason import Reason
from ..proof_checker.part import Edge, Part
from ..results.result import Result
from ..runtime.limits import Deadline, LimitReached
from ..runtime.settings import Settings
from ..runtime.workers import entries, worker
from .parts import ends, instance_of, spanned

T = TypeVar("T")

LARGE = 200  # edges; past this, a search for a small part is cheaper than solving the whole
_LEAST_SECONDS = 3.0  # for one solve, which may have to start a solver
_EFFORT = 60_000  # edges in all the solves together, and more for a large instance
_SEARCH_PER_EDGE = 1e-3  # seconds of work, in which small parts all over the instance are tried


class _TooSlow(Exception):
    """The conflict is large, or deleting has taken the instance out of a polynomial class."""


class Shrinker:
    """``edges`` only ever shrinks to a set that has no drawing."""

    def __init__(
        self, instance: Instance, edges: list[Edge], pinned: bool, settings: Settings
    ) -> None:
        self.edges = edges
        self._instance, self._pinned, self._settings = instance, pinned, settings
        self._seconds = _LEAST_SECONDS
        self._effort = _EFFORT + 20 * len(edges)
        self._blame: Reason | None = None  # of the last `no`, until it has been followed
        self._by_hybrid = False  # whether that came from the method that is slow to find a `yes`

    def solve(self, part: Part, seconds: float) -> Result:
        brief = replace(self._settings, deadline=self._settings.deadline.within(seconds))
        result = solve_with(brief, self._alone(part), "auto")
        if result.status == "no":
            self._blame, self._by_hybrid = result.reason, result.method == "hybrid"
        return result

    def _alone(self, part: Part) -> Instance:
        several = len({graph for _, _, graph in part.edges}) > 1
        return instance_of(part, len(self._instance.edge_sets) * several, self._pinned)

    def decide(self, seconds: float) -> Result:
        """The answer for all the edges. Later solves get time in proportion."""
        started = monotonic()
        result = self.solve(spanned(self._instance, self.edges), seconds)
        if result.status == "no":
            self._seconds = max(self._seconds, 4 * (monotonic() - started))
        return result

    def shrink(self, deadline: Deadline) -> None:
        """Down to a part that needs each of its edges, unless that takes too long."""
        self._settings = replace(self._settings, deadline=deadline.within(8 * self._seconds))
        suspects, halve_first = self._suspects(), not self._by_hybrid
        with suppress(_TooSlow):
            self._follow_blame()
            if halve_first:
                self._drop_vertices()
        with suppress(_TooSlow):
            if (len(self.edges) > LARGE and self.search(suspects)) or not halve_first:
                self._drop_vertices()
        with suppress(_TooSlow):
            self._drop(self.edges, lambda edge, gone: edge not in gone)
        # If that was cut short, each leaf that is left multiplies the embeddings.
        self._effort = _EFFORT
        with suppress(_TooSlow):
            self._try(_without_trees(self.edges))

    def search(self, suspects: Collection[str] = ()) -> bool:
        """Whether some small part has no drawing. Those are easy where the whole is not."""
        instance = self._alone(spanned(self._instance, self.edges))
        names, settings = instance.vertices, self._settings
        centres = [[i] for i, v in enumerate(names) if v in suspects]
        work = _LEAST_SECONDS + _SEARCH_PER_EDGE * len(self.edges)
        brief = replace(settings, deadline=settings.deadline.part(0.5))
        try:
            found = worker.solve(
                entries.OBSTRUCTION, (normalise(instance)[0], centres, work), brief
            )
        except LimitReached:
            return False
        if found and found.edges:
            pairs = {frozenset((names[u], names[v])) for u, v in found.edges}
            self._keep([edge for edge in self.edges if frozenset(edge[:2]) in pairs])
        return bool(found)

    def contractions(self) -> list[str]:
        """Vertices on directed paths that can go, with their constraints, one after another."""

        def contracted(vertices: Sequence[str]) -> tuple[Part, list[str]]:
            part, done = spanned(self._instance, self.edges), []
            for v in vertices:
                with suppress(ProofError):
                    part.contract(v)
                    done.append(v)
            return part, done

        candidates, best = contracted(list(_around(self.edges)))[1], []
        with suppress(_TooSlow):
            for best in gather(candidates, lambda some: self._fails(contracted(some)[0])):  # noqa: B007
                pass
        return contracted(best)[1]

    def _drop_vertices(self) -> None:
        around = _around(self.edges)
        vertices = list(_breadth_first(around, list(around)))
        self._drop(vertices, lambda edge, gone: gone.isdisjoint(edge[:2]))

    def _drop(self, items: list[T], stays: Callable[[Edge, set[T]], bool]) -> None:
        """In stretches that halve. All the long ones go first, so that most solves are small."""

        def spare(some: list[T]) -> bool:
            gone = set(some)
            return self._try([edge for edge in self.edges if stays(edge, gone)])

        for _ in gather(items, spare, longest_first=True):
            self._follow_blame()

    def _suspects(self) -> set[str]:
        blamed = (self._blame.vertices, *self._blame.edges) if self._blame else ()
        return {str(v) for each in blamed for v in each}

    def _follow_blame(self) -> None:
        """What the last ``no`` blamed need not hold a conflict, but often does."""
        pairs = set(map(frozenset, self._blame.edges if self._blame else ()))
        suspects, self._blame = self._suspects(), None
        named = [edge for edge in self.edges if frozenset(edge[:2]) in pairs]
        between = [edge for edge in self.edges if suspects.issuperset(edge[:2])]
        if not self._try(named) and between != named:
            self._try(between)

    def _try(self, edges: list[Edge]) -> bool:
        if edges == self.edges:
            return True
        if not edges or not self._fails(spanned(self._instance, edges)):
            return False
        self._keep(edges)
        return True

    def _keep(self, edges: list[Edge]) -> None:
        if len(self._instance.vertices) > max(LARGE, 2 * len(ends(edges))):
            # Making a part takes time in proportion to the instance that it is made from.
            part = spanned(self._instance, edges)
            self._instance = instance_of(part, len(self._instance.edge_sets))
        self.edges = edges

    def _fails(self, part: Part) -> bool:
        self._effort -= len(part.edges)
        if self._effort < 0 or (status := self.solve(part, self._seconds).status) == "unknown":
            raise _TooSlow
        return status == "no"


def _without_trees(edges: list[Edge]) -> list[Edge]:
    around = _around(edges)
    degree = {v: len(neighbours) for v, neighbours in around.items()}
    leaves = [v for v in around if degree[v] == 1]
    for v in leaves:
        for w in around[v]:
            degree[w] -= 1
            if degree[w] == 1:
                leaves.append(w)
    gone = set(leaves)
    return [edge for edge in edges if gone.isdisjoint(edge[:2])]


def _around(edges: Sequence[Edge]) -> dict[str, list[str]]:
    around: dict[str, list[str]] = {}
    for u, v, _ in edges:
        around.setdefault(u, []).append(v)
        around.setdefault(v, []).append(u)
    return around


def _breadth_first(around: dict[str, list[str]], roots: list[str]) -> Iterator[str]:
    seen: set[str] = set()
    for root in roots:
        queue = [root]
        for v in queue:
            if v not in seen:
                seen.add(v)
                yield v
                queue += around[v]
