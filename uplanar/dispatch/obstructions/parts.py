"""The parts of a problem that may be obstructions, each as a list of edges, small ones first."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from math import ceil
from random import Random

from ...model.problem import Problem
from .nearness import Nearness, slack

_SMALLEST = 16  # edges; deciding fewer takes hardly less time
_LARGEST = 1_024  # beyond which a part is slow to decide, and a proof too much work to check
_SHARE = 0.5  # of all the edges, beyond which the search on the whole is hardly slower
_SLACKS = (0, 1, 2, 4, 8)  # free vertices on a path; with more it can avoid nearly anything
_MORE = 1.4  # times as many edges as the last, without which a set of paths would repeat its work
_FEWEST_TIGHT = 4  # edges, since fewer are hardly ever an obstruction
_INNER = 0.5  # of the vertices of a part, which count as covered: the others are near its border

Growth = Callable[[int], Iterable[int]]  # from a centre, the vertices in the order of taking them


class PartChooser:
    def __init__(self, problem: Problem, seed: int) -> None:
        self._problem, self._rng = problem, Random(seed)
        self._whole = Nearness(problem)

    def samples(self) -> list[Iterator[list[int]]]:
        """For each kind of part, one of each size. That finds obstructions that are all over."""
        return [self._growing(near, grow) for near, grow in self._kinds]

    def _growing(self, near: Nearness, grow: Growth) -> Iterator[list[int]]:
        for size in self._sizes(_SMALLEST, 2):
            if size < 2 * len(near.edges):
                # A band that started near the top would end too soon.
                starts = near.upwards[: max(1, len(near.upwards) - size)]
                yield near.spanned(grow(self._rng.choice(starts)), size)[1]

    def covers(self, first: int, limit: float) -> Iterator[list[int]]:
        """Parts that overlap and leave nothing out, for a problem with one obstruction somewhere.

        They have ``first`` edges, then three times as many, and so on below the ``limit``.
        """
        for size in self._sizes(first, 3):
            for near, grow in self._kinds if size < limit else ():
                covered: set[int] = set()
                for centre in near.upwards:
                    if centre not in covered:
                        yield _covering(near, grow(centre), size, covered)

    def around(self, suspects: Sequence[Sequence[int]]) -> Iterator[list[int]]:
        """Balls round each group of suspect vertices."""
        near = self._whole
        for size in self._sizes(_SMALLEST, 2):
            for sideways in (True, False) if near.beside else (False,):
                covered: set[int] = set()
                for group in suspects:
                    if not covered.issuperset(group):
                        yield _covering(near, near.outwards(group, sideways), size, covered)

    def _sizes(self, size: int, factor: int) -> Iterator[int]:
        while size <= min(_LARGEST, _SHARE * len(self._problem.edges)):
            yield size
            size *= factor

    @cached_property
    def _kinds(self) -> list[tuple[Nearness, Growth]]:
        """The tight paths come first where most edges may turn, which makes other parts costly."""
        directed, nears = self._problem.directed, list(self._tight())
        nears.insert(0 if 2 * sum(directed) > len(directed) else len(nears), self._whole)
        return [(near, grow) for near in nears for grow in _growths(near)]

    def _tight(self) -> Iterator[Nearness]:
        """The paths with the least slack, in sets of which each has much more than the last."""
        problem, last = self._problem, 0
        free = slack(problem) if 0 < len(problem.y) < problem.n else []
        for most in _SLACKS:
            edges = [e for e, count in enumerate(free) if count <= most]
            if max(_MORE * last, _FEWEST_TIGHT) <= len(edges) <= len(free) / _MORE:
                yield Nearness(problem, edges)
                last = len(edges)


def _covering(near: Nearness, order: Iterable[int], size: int, covered: set[int]) -> list[int]:
    vertices, edges = near.spanned(order, size)
    covered.update(vertices if len(edges) < size else vertices[: ceil(_INNER * len(vertices))])
    return edges


def _growths(near: Nearness) -> Iterator[Growth]:
    """Balls with and without the steps along levels, and bands of heights."""
    tight = len(near.edges) < len(near.problem.edges)
    if tight:  # such paths meet only by their heights
        yield near.upwards_from
    if near.beside:
        yield lambda centre: near.outwards([centre], True)
    if not tight:
        yield lambda centre: near.outwards([centre], False)
        yield near.upwards_from
