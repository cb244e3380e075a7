"""Rows, which each say what lies side by side at some height, and a witness's order from them.

A row has edges, and vertices as ``~v``, from left to right.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from ..model.geometry import Arrangement
from ..model.problem import Problem
from ..model.rational import Number
from .traversal import groups, successors, topological_order


def order_from_rows(
    problem: Problem, edges: Collection[int], rows: Iterable[Sequence[int]]
) -> list[int]:
    """For the graph with these edges."""
    m = len(problem.edges)

    def side(item: int, right: int) -> int:
        """An edge is one node. A vertex has one for each side, with its edges between."""
        return item if item >= 0 else m + 2 * ~item + right

    arcs = [(side(a, 1), side(b, 0)) for row in rows for a, b in pairwise(row)]
    arcs += ((side(~v, 0), side(~v, 1)) for v in range(problem.n))
    items = {side(~v, 0): ~v for v in range(problem.n)} | {e: e for e in edges}
    for e in edges:
        for v in problem.edges[e]:
            arcs += (side(~v, 0), e), (e, side(~v, 1))
            items.pop(side(~v, 0), None)
    nodes = topological_order(successors(m + 2 * problem.n, arcs))
    return [items[node] for node in nodes if node in items]


def rows_of_order(
    order: Sequence[int], ends: Sequence[tuple[int, int]], level: Sequence[int]
) -> Iterator[list[int]]:
    """From the bottom up, all on each level of a witness. ``ends`` has the lower end first."""
    place = {item: i for i, item in enumerate(order)}
    starting: list[list[int]] = [[] for _ in level]
    for e in order:
        if e >= 0:
            starting[ends[e][0]].append(e)
            place[~ends[e][0]] = place[~ends[e][1]] = place[e]
    passing: list[int] = []
    for i, vertices in enumerate(groups(level)):
        passing = [e for e in passing if level[ends[e][1]] > i]
        passing.sort(key=place.__getitem__)
        yield sorted([*passing, *(~v for v in vertices)], key=place.__getitem__)
        passing += (e for v in vertices for e in starting[v])


def rows_of_arrangement(found: Arrangement, y: Mapping[int, Number]) -> Iterator[list[int]]:
    """Short rows that together give the order on every level."""
    for v, (left, right) in found.beside.items():
        for middle in ([~v], found.above[v]):
            yield [left] * (left >= 0) + middle + [right] * (right >= 0)
    yield from ([~u, ~v] for u, v in pairwise(found.beside) if y[u] == y[v])
