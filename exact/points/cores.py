"""A small part that may have no drawing: obstructions that come back, and what orders them."""

from collections import deque
from collections.abc import Sequence
from itertools import pairwise

from uplanar.model.problem import Problem

from .obstructions import switches


def entangled(problem: Problem, obstructions: Sequence[list[int]], most: int) -> list[int]:
    """The edges of the last obstruction, and of others that are linked to it by shared vertices.

    The latest go first, until there are ``most`` edges.
    """
    edges = set(obstructions[-1])
    vertices, before = {v for e in edges for v in problem.edges[e]}, 0
    while before < len(edges):
        before = len(edges)
        for other in reversed(obstructions):
            ends = {v for e in other for v in problem.edges[e]}
            if len(edges) < most and not vertices.isdisjoint(ends):
                edges.update(other)
                vertices |= ends
    return sorted(edges)


def with_paths(problem: Problem, edges: list[int], height: list[int]) -> list[int]:
    """The edges, and enough others to order their switches as the whole problem does.

    ``height`` must rise along all edges and keep the fixed heights. The time is O(m) for each
    switch, where m counts the edges between the lowest and the highest.
    """
    ends = sorted(switches(problem, edges), key=height.__getitem__)
    low, high = height[ends[0]], height[ends[-1]]
    fixed = sorted((v for v in problem.y if low <= height[v] <= high), key=height.__getitem__)
    first = {height[v]: v for v in reversed(fixed)}
    # From a fixed vertex, these lead to every one that is not lower.
    onward = {u: (v, first[height[u]]) for u, v in pairwise(fixed + fixed[-1:])}
    chosen = set(edges)
    for start in reversed(ends):
        # A breadth-first search in which only the edges that are not yet chosen count.
        came: dict[int, tuple[int, int]] = {}
        waiting = deque([(start, start, -1)])
        while waiting:
            v, before, e = waiting.popleft()
            if v in came:
                continue
            came[v] = before, e
            waiting.extendleft((w, v, -1) for w in onward.get(v, ()))
            for f in problem.incident[v]:
                if height[v] < height[w := problem.edges[f][1]] <= high:
                    (waiting.appendleft if f in chosen else waiting.append)((w, v, f))
        for v in ends:
            while v in came:
                v, e = came.pop(v)
                chosen.add(e)
    return sorted(chosen - {-1})
