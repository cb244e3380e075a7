"""Replaying the events of a ``Wiring``."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ..model.problem import Problem
from ..model.wiring import BORDER, Wiring


class Row:
    """The edges on a horizontal line, as a ring through ``BORDER``."""

    def __init__(self, edges: int) -> None:
        self.left_of, self.right_of = [BORDER] * (edges + 1), [BORDER] * (edges + 1)

    def __iter__(self) -> Iterator[int]:
        item = BORDER
        while (item := self.right_of[item]) != BORDER:
            yield item

    def link(self, items: Sequence[int]) -> None:
        """Make these neighbours, in place of whatever lay between the first and the last."""
        for a, b in pairwise(items):
            self.right_of[a], self.left_of[b] = b, a

    def swap(self, left: int, right: int) -> None:
        left_of, right_of = self.left_of, self.right_of
        before, after = left_of[left], right_of[right]
        right_of[before], right_of[right], right_of[left] = right, left, after
        left_of[right], left_of[left], left_of[after] = before, right, left

    def replace(self, left: int, count: int, new: Sequence[int]) -> list[int]:
        """Put new edges in the place of so many after ``left``, and return those."""
        old, after = [], self.right_of[left]
        for _ in range(count):
            old.append(after)
            after = self.right_of[after]
        self.link((left, *new, after))
        return old


def edge_ends(problem: Problem, wiring: Wiring) -> dict[int, tuple[int, int]]:
    """The lower and the upper end of each edge that the wiring has."""
    return {e: (v, problem.other(e, v)) for v, fan in enumerate(wiring.leaving) for e in fan}


def replay(problem: Problem, wiring: Wiring, row: Row) -> Iterator[tuple[int, int, list[int]]]:
    """Each event once it has changed the row, with the edges that end in it, left to right."""
    ending = Counter(v for _, v in edge_ends(problem, wiring).values())
    for head, tail in wiring.events:
        if head >= 0:
            row.swap(head, tail)
            yield head, tail, []
        else:
            yield head, tail, row.replace(tail, ending[~head], wiring.leaving[~head])


def restricted(problem: Problem, wiring: Wiring, new: Mapping[int, int]) -> Wiring:
    """The drawing with only the edges that have a ``new`` number."""
    new = {**new, BORDER: BORDER}
    row, events = Row(len(problem.edges)), []
    for head, tail, _ in replay(problem, wiring, row):
        if head < 0:
            while tail not in new:
                tail = row.left_of[tail]
            events.append((head, new[tail]))
        elif head in new and tail in new:
            events.append((new[head], new[tail]))
    leaving = [[new[e] for e in fan if e in new] for fan in wiring.leaving]
    return Wiring(events, leaving, wiring.direction)


def crossing_pairs(problem: Problem, copies: Sequence[int], wiring: Wiring) -> int:
    """How many pairs of edges cross, counting each copy of an edge."""
    pairs = {(min(e, f), max(e, f)) for e, f in wiring.events if e >= 0}
    group = problem.graph_of
    return sum(copies[e] * copies[f] for e, f in pairs if group[e] == group[f])


def side_by_side(problem: Problem, wiring: Wiring) -> Wiring:
    """The drawing with no component inside or across another, where no height is fixed."""
    component = problem.components
    if problem.y or not any(component):
        return wiring
    of_edge = [component[u] for u, _ in problem.edges]
    events: list[list[tuple[int, int]]] = [[] for _ in range(max(component) + 1)]
    row = Row(len(problem.edges))
    for head, tail, _ in replay(problem, wiring, row):
        if head < 0:
            own = events[component[~head]]
            while tail != BORDER and of_edge[tail] != component[~head]:
                tail = row.left_of[tail] if own else BORDER
            own.append((head, tail))
        elif of_edge[head] == of_edge[tail]:
            events[of_edge[head]].append((head, tail))
    return Wiring([event for own in events for event in own], wiring.leaving, wiring.direction)
