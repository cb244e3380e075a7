"""Minimal subgraphs that are not level planar, and the changes of order that make them so."""

from collections import Counter
from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from uplanar.model.problem import Problem

from .kernel import HeightOrder, LevelTests

_FIRST_BALL = 16  # edges; most obstructions have about ten
_MOST_CHUNKS = 100  # each costs a test, so an obstruction with many more edges is not made minimal
_MOST_SWITCHES = 24  # whose pairs are tried; of a larger obstruction, a sample


class Exchange(NamedTuple):
    """The arguments of ``HeightOrder.exchange``."""

    start: int
    last: int
    cut: int

    @classmethod
    def past(cls, place: int, other: int) -> "Exchange":
        """The tier at one place goes just past that at the other, which stays."""
        return cls(place, other, other + 1) if place < other else cls(other, place, other)


def obstruction(tests: LevelTests, nearest: Iterable[int]) -> list[int]:
    """The first of these edges, and as few of the next as it takes for them not to fit."""
    edges, size = [], _FIRST_BALL
    for f in nearest:
        edges.append(f)
        if len(edges) == size:
            if not tests.fit(edges):
                break
            size += size // 2
    else:
        if tests.fit(edges):
            return edges[:1]  # the test leaves out the parities where that would take too long
    chunk = len(edges)
    while chunk > max(1, len(edges) // _MOST_CHUNKS):
        chunk = (chunk + 2) // 3
        for stop in range(len(edges), 1, -chunk):
            fewer = edges[: max(1, stop - chunk)] + edges[stop:]
            if not tests.fit(fewer):
                edges = fewer
    return edges


def switches(problem: Problem, edges: list[int]) -> list[int]:
    """The vertices whose heights matter: all but free ones that a rising path goes through."""
    leaving, entering = (
        Counter((problem.edges[e][end], problem.graph_of[e]) for e in edges) for end in (0, 1)
    )
    passed = {at for at, edges in leaving.items() if edges == entering[at] == 1}
    return sorted({v for v, g in leaving | entering if v in problem.y or (v, g) not in passed})


def remedies(
    order: HeightOrder, tests: LevelTests, edges: list[int], places: list[int], rng: Random
) -> list[Exchange]:
    """Exchanges of two ``places`` after which the edges fit, roughly the smallest first.

    Each tier goes up, and down, past as few of the others as will do. If nothing does, there is one
    exchange at random, since it may take several.
    """
    places = sorted(rng.sample(places, min(len(places), _MOST_SWITCHES)))
    pairs, possible = set(), []
    for i, place in enumerate(places):
        for others in (places[i + 1 :], places[:i][::-1]):
            for other in others:
                exchange = Exchange.past(place, other)
                if not order.exchange(*exchange):
                    break
                fits = tests.fit(edges)
                order.undo()
                possible.append(exchange)
                if fits:
                    pairs.add((exchange.start, exchange.last))
                    break
    sizes = {}
    for start, last in sorted(pairs):
        for cut in (start, last + 1, rng.randint(start, last + 1)):
            sizes[Exchange(start, last, cut)] = order.exchange(start, last, cut) * rng.uniform(1, 3)
            order.undo()
    return sorted(sizes, key=sizes.__getitem__) or rng.sample(possible, min(1, len(possible)))
