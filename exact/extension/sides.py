"""What the fixed part demands from left to right, as a linear number of pairs.

In an st-graph "left of" is transitive, so neighbours are enough: each pin with what is next to it
on its level, and drawn edges that leave one pin. These are the places where Lemma 1 would subdivide
a drawn edge; naming the edge itself does as well.
"""

from collections.abc import Sequence
from itertools import compress, pairwise
from operator import eq

from uplanar.model.problem import Problem
from uplanar.model.witness import Refusal
from uplanar.runtime.limits import Deadline

# An edge ``e``, or ``~v`` for a vertex, that must be left of another.
Pair = tuple[int, int]


def pairs(problem: Problem, deadline: Deadline) -> list[Pair]:
    fixed, y = problem.arrangement(deadline), problem.y
    level = list(map(y.__getitem__, fixed.beside))
    found = [(~u, ~v) for u, v in compress(pairwise(fixed.beside), map(eq, level, level[1:]))]
    if problem.drawn:
        for (v, (left, right)), fan in deadline.watch(
            zip(fixed.beside.items(), fixed.above.values())
        ):
            if left >= 0:
                found.append((left, ~v))
            if right >= 0:
                found.append((~v, right))
            if len(fan) > 1:
                found += pairwise(fan)
    return found


def describe_pair(problem: Problem, pair: Pair) -> str:
    left, right = (
        f"the edge {problem.describe(item)}" if item >= 0 else problem.labels[~item]
        for item in pair
    )
    return f"{left} left of {right}"


def conflict(problem: Problem, kind: str, message: str, blamed: Sequence[Pair]) -> Refusal:
    items = dict.fromkeys(item for pair in blamed for item in pair)
    edges = [problem.edges[item] for item in items if item >= 0]
    return Refusal(kind, message, [~item for item in items if item < 0], edges)
