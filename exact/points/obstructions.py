"""Minimal subgraphs that are not level planar, and the changes of order that make them so."""

from collections import Counter
from collections.abc import Iterable
from random import Random
from typing import NamedTuple

from uplanar.model.problem import Problem

from .kernel import HeightOrder, LevelTests

_FIRST_BALL = 16  # edges; most obstructions have about ten
_MOST_SWITCHES = 24  # whose pairs are tried; of a larger obstruction, a sample


class Exchange(NamedTuple):
    """The arguments of ``HeightOrder.exchange``."""

    start: int
    last: int
    cut: int


def obstruction(tests: LevelTests, nearest: Iterable[int]) -> list[int]:
    """Early ones of these edges that do not fit, but would without any one after the first."""
    edges, size = [], _FIRST_BALL
    for f in nearest:
        edges.append(f)
        if len(edges) == size:
            if not tests.fit(edges):
                break
            size += size // 2
    chunk = len(edges)
    while chunk > 1:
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
                start, last = sorted((place, other))
                exchange = Exchange(start, last, other + (other == last))
                if not order.exchange(*exchange):
                    break
                fits = tests.fit(edges)
                order.undo()
                possible.append(exchange)
                if fits:
                    pairs.add((start, last))
                    break
    sizes = {}
    for start, last in sorted(pairs):
        for cut in (start, last + 1, rng.randint(start, last + 1)):
            sizes[Exchange(start, last, cut)] = order.exchange(start, last, cut) * rng.uniform(1, 3)
            order.undo()
    return sorted(sizes, key=sizes.__getitem__) or rng.sample(possible, min(1, len(possible)))
