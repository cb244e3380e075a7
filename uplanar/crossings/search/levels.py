"""Levels for a first drawing, on which every edge rises and every rotation can be kept."""

from heapq import heappop, heappush
from itertools import pairwise
from random import Random

from ...graph.traversal import groups, successors
from ...model.problem import Problem
from ...model.witness import ranks


def choose_levels(problem: Problem, rng: Random) -> list[int] | None:
    """A level for each vertex, from 0 up. Those fixed at one height have a level to themselves.

    The directed edges must be able to rise. With undirected edges in rotations the problem is a
    search, and this greedy attempt may give ``None`` though there are such levels.
    """
    fixed = list(problem.y)
    tiers = [[fixed[i] for i in each] for each in groups(ranks([problem.y[v] for v in fixed]))]
    heights = len(tiers)
    tiers += ([v] for v in range(problem.n) if v not in problem.y)
    order = _TierOrder(problem, tiers, heights, rng).run()
    if len(order) < len(tiers):
        return None
    level = [-1] * problem.n
    floor = top = 0  # the lowest level that is open to free vertices, and the lowest unused one
    for tier in order:
        if tier < heights:
            at, floor = top, top + 1
        else:
            (v,) = tiers[tier]
            at = max([floor, *(level[problem.other(e, v)] + 1 for e in problem.incident[v])])
        top = max(top, at + 1)
        for v in tiers[tier]:
            level[v] = at
    return level


class _TierOrder:
    """Takes a tier once those that must be below are taken, and its rotations allow it."""

    def __init__(self, problem: Problem, tiers: list[list[int]], heights: int, rng: Random) -> None:
        self._problem, self._tiers, self._rng = problem, tiers, rng
        self._tier = {v: i for i, members in enumerate(tiers) for v in members}
        arcs = [edge for edge, directed in zip(problem.edges, problem.directed) if directed]
        arcs = [(self._tier[u], self._tier[v]) for u, v in arcs] + [*pairwise(range(heights))]
        self._after = successors(len(tiers), arcs)
        self._waiting = [0] * len(tiers)
        for _, tier in arcs:
            self._waiting[tier] += 1
        self._taken = [False] * len(tiers)

    def run(self) -> list[int]:
        problem, order = self._problem, []
        # Neighbours of what is taken go first, so that the taken part stays in one piece.
        queue = [(1.0 + self._rng.random(), tier) for tier in range(len(self._tiers))]
        queue.sort()
        while queue:
            _, tier = heappop(queue)
            members = self._tiers[tier]
            if self._taken[tier] or self._waiting[tier] or not all(map(self._bimodal, members)):
                continue
            self._taken[tier] = True
            order.append(tier)
            for later in self._after[tier]:
                self._waiting[later] -= 1
            near = (self._tier[problem.other(e, v)] for v in members for e in problem.incident[v])
            for later in (*self._after[tier], *near):
                if not self._taken[later] and not self._waiting[later]:
                    heappush(queue, (len(order) / len(self._tiers) - self._rng.random() / 9, later))
        return order

    def _bimodal(self, v: int) -> bool:
        """Whether the neighbours that would be below are consecutive in the rotation."""
        below = [self._taken[self._tier[w]] for w in self._problem.rotation.get(v, ())]
        return sum(below[i - 1] != below[i] for i in range(len(below))) <= 2
