"""Edges that can all rise at once, if crossings do not matter."""

from collections.abc import Sequence
from heapq import heappop, heappush

from ..graph.traversal import groups
from ..model.problem import Problem
from ..model.rational import Point
from ..model.witness import ranks

_DIRECTIONS = 20  # that are tried, where any may be up


def rising_edges(problem: Problem, copies: Sequence[int]) -> list[int]:
    """All of them if that is possible, and otherwise most of their copies."""
    if problem.any_direction:
        return _in_one_direction(problem, copies)
    tier = ranks([(0, problem.y[v]) if v in problem.y else (1, v) for v in range(problem.n)])
    arcs = [
        (tier[u], tier[v], weight)
        for (u, v), directed, weight in zip(problem.edges, problem.directed, copies)
        if directed and tier[u] != tier[v]
    ]
    order = _greedy_order(len(set(tier)), len(set(problem.y.values())), arcs)
    place = {each: i for i, each in enumerate(order)}
    return [
        e
        for e, (u, v) in enumerate(problem.edges)
        if tier[u] != tier[v] and (place[tier[u]] < place[tier[v]] or not problem.directed[e])
    ]


def _greedy_order(n: int, fixed: int, arcs: list[tuple[int, int, int]]) -> list[int]:
    """Eades, Lin and Smyth's: sources go first and sinks last, and then whatever has the most
    weight leaving over entering. The first ``fixed`` numbers keep their order.
    """
    leaving, entering = groups([u for u, _, _ in arcs], n), groups([v for _, v, _ in arcs], n)
    out, into = ([sum(arcs[i][2] for i in own) for own in side] for side in (leaving, entering))
    first: list[int] = []
    last: list[int] = []
    placed = [False] * n
    heap: list[tuple[tuple[int, int], int]] = []

    def key(v: int) -> tuple[int, int]:
        return (0, 0) if not into[v] or (not out[v] and v >= fixed) else (1, into[v] - out[v])

    def offer(v: int) -> None:
        if not placed[v] and (v == 0 or v >= fixed or placed[v - 1]):
            heappush(heap, (key(v), v))

    for v in range(n):
        offer(v)
    while heap:
        offered, v = heappop(heap)
        if placed[v] or offered != key(v):
            continue
        placed[v] = True
        (last if into[v] and not out[v] and v >= fixed else first).append(v)
        for _, w, weight in map(arcs.__getitem__, leaving[v]):
            into[w] -= weight
            offer(w)
        for u, _, weight in map(arcs.__getitem__, entering[v]):
            out[u] -= weight
            offer(u)
        if v + 1 < fixed:
            offer(v + 1)
    return first + last[::-1]


def _in_one_direction(problem: Problem, copies: Sequence[int]) -> list[int]:
    """The best of a few directions, each along an edge or nearly at a right angle to it."""
    x, y = problem.x, problem.y
    vectors: list[Point] = [(x[v] - x[u], y[v] - y[u]) for u, v in problem.edges]
    tried = vectors[:: len(vectors) // _DIRECTIONS + 1]

    def rising(up: Point, tie: Point) -> list[int]:
        return [
            e
            for e, (a, b) in enumerate(vectors)
            if (a * up[0] + b * up[1], a * tie[0] + b * tie[1]) > (0, 0)
        ]

    choices = (rising(up, (a, b)) for a, b in tried for up in ((a, b), (-b, a), (b, -a)))
    return max(choices, key=lambda edges: sum(copies[e] for e in edges), default=[])
