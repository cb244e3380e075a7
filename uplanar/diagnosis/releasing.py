"""A quick answer and a quick bound for ``minimize="pins"``."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from ..graph.elements import Element, without
from ..model.instance import Instance
from ..model.problem import Problem, normalise
from ..model.rational import Number
from ..model.witness import ranks
from ..results.solution import Solution


def fitting_pins(
    instance: Instance, candidates: Sequence[Element], bare: Solution
) -> tuple[list[int], Solution]:
    """Candidates that a drawing without any pin can be bent to keep, and that drawing.

    Pins that are at different heights, in the drawing's order, can each be reached by shifting
    its level. So this is a longest rising sequence, less one end of each drawn edge.
    """
    whole = normalise(instance)[0]
    height, y = bare.witness.height, whole.y
    order = sorted(range(whole.n), key=lambda v: (height[v], y.get(v, 0)))
    tops: list[Number] = []  # the lowest last height of a sequence of each length
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for v in filter(y.__contains__, order):
        at = bisect_left(tops, y[v])
        tops[at : at + 1], ends[at : at + 1] = [y[v]], [v]
        before[v] = ends[at - 1] if at else None
    pinned: set[int] = set()
    last = ends[-1] if ends else None
    while last is not None:
        drawn = (e for e in whole.incident[last] if e in whole.drawn)
        if pinned.isdisjoint(whole.other(e, last) for e in drawn):
            pinned.add(last)
        last = before[last]
    names = {instance.vertices[v] for v in pinned}
    kept = [i for i, each in enumerate(candidates) if each.vertices[0] in names]
    rest = without(instance, [each for each in candidates if each.vertices[0] not in names])
    place = {v: i for i, v in enumerate(order)}
    witness = replace(bare.witness, height=ranks([place[v] for v in range(whole.n)]))
    return kept, Solution(rest, *normalise(rest), witness)


def clashing_pins(problem: Problem) -> set[int]:
    """The members of disjoint pairs of pins that exclude each other, so half of them must go."""
    y = problem.y
    used: set[int] = set()
    at: dict[tuple[Number, Number], int] = {}
    for v, x in problem.x.items():
        if (twin := at.pop((x, y[v]), None)) is None:
            at[x, y[v]] = v
        else:
            used.update((v, twin))
    for (u, v), directed in zip(problem.edges, problem.directed):
        free = u != v and u in y and v in y and u not in used and v not in used
        if free and (y[u] == y[v] or (directed and y[u] > y[v])):
            used.update((u, v))
    return used
