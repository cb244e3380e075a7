"""All the transitivity at once, so that every solution of the model is a drawing.

Without crossings that is cubic in size. With them each level needs an order of its own, and n
vertices and m edges take up to n m³ / 6 triples.
"""

from collections import defaultdict
from itertools import chain, combinations, product
from math import comb

from uplanar.model.problem import Problem

from ..backends import FALSE
from .crossings import ANYWHERE, Crossings
from .rules import Encoding
from .transitivity import forbid_cycle
from .vertical import tiers

BYTES_PER_TRIPLE = 400  # with CaDiCaL


def most_triples(problem: Problem, by_level: bool) -> int:
    heights = len(set(tiers(problem)[0]))
    across = 0
    for edges in problem.edges_by_graph():
        alone = problem.n - len({v for e in edges for v in problem.edges[e]})
        across += comb(len(edges) + alone, 3)
    # On average fewer than half the edges can pass a level, which leaves a tenth of the triples.
    return comb(heights, 3) + across * (1 + by_level * heights // 10)


def complete_ordering(encoding: Encoding) -> None:
    """It covers the pairs of items that have been mentioned."""
    for cycle in dict.fromkeys(chain(encoding.vertical.triples(), encoding.horizontal.triples())):
        forbid_cycle(encoding.model, cycle)


def complete_heights(encoding: Crossings) -> None:
    for cycle in encoding.vertical.triples():
        forbid_cycle(encoding.model, cycle)


def complete_rows(encoding: Crossings) -> None:
    if encoding.planar:
        _one_order(encoding)
    else:
        for level, edges in product(encoding.vertical.members, encoding.problem.edges_by_graph()):
            _order_of_level(encoding, level, edges)


def _one_order(encoding: Crossings) -> None:
    later: dict[int, dict[int, int]] = defaultdict(dict)
    for (a, b, at), literal in encoding.sides.items():
        if at == ANYWHERE:
            later[a][b] = literal
    # A drawn edge is tied to the pins even when it is dropped, so it must be let off.
    excuse = {e: encoding.dropped[e] for e in encoding.problem.drawn}
    for a, others in list(later.items()):
        for b, c in combinations(sorted(others), 2):
            if c in later[b]:
                cycle = others[b], later[b][c], -others[c]
                if unless := [excuse[item] for item in (a, b, c) if item in excuse]:
                    for way in (1, -1):
                        encoding.model.clause(*unless, *(way * literal for literal in cycle))
                else:
                    forbid_cycle(encoding.model, cycle)


def _order_of_level(encoding: Crossings, level: list[int], edges: list[int]) -> None:
    """A new total order, which must agree with the sides of whatever passes the level."""
    model = encoding.model
    passing = {}
    for e in edges:
        for bounds in encoding.ways_to_pass(e, level[0]):
            if e not in passing:
                passing[e] = model.variable()
            model.clause(encoding.dropped[e], *(-literal for literal in bounds), passing[e])
    items = [*sorted(~v for v in level), *passing]
    before = {}
    for a, b in combinations(items, 2):
        before[a, b] = encoding.left(a, b) if b < 0 else model.variable()
        if b >= 0 and (a < 0 or encoding.apart.get((a, b), FALSE) != FALSE):
            given = [passing[b], passing[a], encoding.apart[a, b]] if a >= 0 else [passing[b]]
            for way in (1, -1):
                model.clause(*(-g for g in given), way * encoding.left(a, b), -way * before[a, b])
    for a, b, c in combinations(items, 3):
        forbid_cycle(model, (before[a, b], before[b, c], -before[a, c]))
