"""A small part that has no drawing either, found by solving ever smaller parts."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from time import monotonic
from typing import TypeVar

from ..api import solve_with
from ..errors import ProofError
from ..graph.gathering import gather
from ..model.instance import Instance
from ..proof_checker.part import Edge, Part
from ..results.result import Result
from ..runtime.limits import Deadline
from ..runtime.settings import Settings
from .parts import instance_of, spanned

T = TypeVar("T")

LARGE = 200  # edges; past this, a ball round a suspect is cheaper to solve than the whole
_LEAST_SECONDS = 3.0  # for one solve, which may have to start a solver
_EFFORT = 60_000  # edges in all the solves together, and more for a large instance
_FIRST_BALL = 24  # vertices; most obstructions are smaller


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
        self._suspects: set[str] = set()

    def solve(self, part: Part, seconds: float) -> Result:
        several = len({graph for _, _, graph in part.edges}) > 1
        instance = instance_of(part, len(self._instance.edge_sets) * several, self._pinned)
        brief = replace(self._settings, deadline=self._settings.deadline.within(seconds))
        result = solve_with(brief, instance, "auto")
        if result.status == "no" and result.reason is not None:
            blamed = result.reason.vertices, *result.reason.edges
            self._suspects = {str(v) for each in blamed for v in each}
        return result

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
        with suppress(_TooSlow):
            self._follow_blame()
            self._drop_vertices()
        with suppress(_TooSlow):
            if len(self.edges) > LARGE and self.search_balls():
                self._drop_vertices()
        with suppress(_TooSlow):
            self._drop(self.edges, lambda edge, gone: edge not in gone)
        # If that was cut short, each leaf that is left multiplies the embeddings.
        self._effort = _EFFORT
        with suppress(_TooSlow):
            self._try(_without_trees(self.edges))

    def search_balls(self) -> bool:
        """Whether some small neighbourhood has no drawing. They are easy where the whole is not."""
        around, size = _around(self.edges), _FIRST_BALL
        self._effort += 20 * len(self.edges)
        with suppress(_TooSlow):
            while 4 * size < len(around):
                covered: set[str] = set()
                for centre in around:
                    if centre not in covered:
                        ball = dict(zip(_breadth_first(around, [centre]), range(size)))
                        covered.update(v for v, place in ball.items() if 4 * place < size)
                        if self._try([e for e in self.edges if e[0] in ball and e[1] in ball]):
                            return True
                size *= 4
        return False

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
        stretches = [items]
        for stretch in stretches:
            gone = set(stretch)
            if self._try([edge for edge in self.edges if stays(edge, gone)]):
                self._follow_blame()
            elif len(stretch) > 1:
                stretches += stretch[: len(stretch) // 2], stretch[len(stretch) // 2 :]

    def _follow_blame(self) -> None:
        """The vertices that the last ``no`` blamed need not hold a conflict, but often do."""
        suspects, self._suspects = self._suspects, set()
        near = [edge for edge in self.edges if suspects.issuperset(edge[:2])]
        self._try(near)

    def _try(self, edges: list[Edge]) -> bool:
        if edges == self.edges:
            return True
        if not edges or not self._fails(part := spanned(self._instance, edges)):
            return False
        if len(self._instance.vertices) > max(LARGE, 2 * len(part.around)):
            # Making a part takes time in proportion to the instance that it is made from.
            self._instance = instance_of(part, len(self._instance.edge_sets))
        self.edges = edges
        return True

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
