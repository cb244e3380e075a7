"""Levels for the search for shared heights to start from, by the network simplex method."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator

from uplanar.graph.differences import Differences
from uplanar.model.problem import Problem
from uplanar.model.witness import Witness

Arc = tuple[int, int]


def shortest_edges(
    problem: Problem, tier: list[int], arcs: list[Arc], wishes: Iterable[Arc] = ()
) -> list[float]:
    """Levels for the tiers, or none if the ``arcs`` between them cannot rise.

    The ``wishes``, which are pairs of vertices, rise as far as they can. After that the edges are
    shortest in sum, so that few pass a vertex.
    """
    program = Differences(max(tier) + 1)
    for low, high in arcs:
        program.require(low, high, 1)
    for u, v in problem.edges:
        program.prefer(tier[v], tier[u], 0, 1)
    for u, v in wishes:
        program.prefer(tier[u], tier[v], 1, len(problem.edges))
    return program.central()


def enclosures(problem: Problem, witness: Witness) -> Iterator[Arc]:
    """Orders of heights that the embedding of one graph's drawing needs, beyond its edges.

    A source lies above the lowest vertex of the face that it hangs into, and a sink likewise.
    """
    down, up = witness.fans(problem)
    place = {item: i for i, item in enumerate(witness.orders[0])}
    vertices = sorted(range(problem.n), key=witness.height.__getitem__)
    for way, behind, ahead in ((1, down, up), (-1, up, down)):
        rising = vertices[::way]
        row: list[int] = []
        floors = [-1]  # for each gap in the row, as an index into `rising`
        for i, v in enumerate(rising):
            if own := [place[e] for e in behind[v] + ahead[v]]:
                start, stop = bisect_left(row, min(own)), bisect_right(row, max(own))
                left, right = floors[start], floors[stop]
                if not behind[v] and left >= 0:
                    yield (rising[left], v) if way > 0 else (v, rising[left])
                row[start:stop] = [place[e] for e in ahead[v]]
                gaps = [left, *[i] * (len(ahead[v]) - 1), right]
                floors[start : stop + 1] = gaps if ahead[v] else [min(gaps)]
