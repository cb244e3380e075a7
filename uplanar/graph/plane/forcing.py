"""Directions of undirected edges that an embedding forces.

A dart's *way* is 1 if it rises, -1 if it falls, and 0 while that is open.
"""

from collections import deque
from collections.abc import Callable, Sequence
from operator import neg

from ...model.problem import Problem
from ..embedding import Embedding
from ..kernel import keep_bimodal as keep_bimodal

Rule = Callable[[Sequence[int], list[int]], list[int] | None]


def given_ways(problem: Problem) -> list[int]:
    ways = [0] * (2 * len(problem.directed))
    ways[::2], ways[1::2] = map(int, problem.directed), map(neg, problem.directed)
    return ways


def keep_acyclic(walk: Sequence[int], ways: list[int]) -> list[int] | None:
    """As ``keep_bimodal``, for the darts round a face, which cannot all go one way."""
    total = sum(ways[dart] for dart in walk)
    if abs(total) == len(walk):
        return None
    forced = [dart for dart in walk if not ways[dart]] if abs(total) == len(walk) - 1 else []
    for dart in forced:
        ways[dart], ways[dart ^ 1] = (-1, 1) if total > 0 else (1, -1)
    return forced


def forced_ways(problem: Problem, embedding: Embedding) -> list[int] | None:
    """Apply both rules until nothing changes; ``None`` on a contradiction."""
    ways = given_ways(problem)
    walks = [[a ^ 1 for a in face] for face in embedding.faces()]
    rules: list[tuple[Rule, list[int]]] = [(keep_bimodal, ring) for ring in embedding.rings()]
    rules += ((keep_acyclic, walk) for walk in walks)
    watching: list[list[int]] = [[] for _ in problem.edges]
    for i, (_, darts) in enumerate(rules):
        for dart in darts:
            watching[dart >> 1].append(i)
    queue, waiting = deque(range(len(rules))), set(range(len(rules)))
    while queue:
        waiting.remove(i := queue.popleft())
        rule, darts = rules[i]
        forced = rule(darts, ways)
        if forced is None:
            return None
        affected = {j for dart in forced for j in watching[dart >> 1]} - waiting
        waiting |= affected
        queue += sorted(affected)
    return ways
