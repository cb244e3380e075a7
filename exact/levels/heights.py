"""What both methods for level planarity start from: rising edges, and a height for each vertex."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, Witness, impossible, ranks
from uplanar.runtime.limits import Deadline

from .sweep import break_ties, rising_edges

Edges = Sequence[tuple[int, int]]
# For heights along which the edges rise, the order of a witness if there is one.
Draw = Callable[[Sequence[int], Edges, Deadline], list[int] | None]


def decide(problem: Problem, draw: Draw, deadline: Deadline) -> Outcome:
    """With one pin at most on each level, the x-coordinates order nothing."""
    height = ranks(list(map(problem.y.__getitem__, range(problem.n))))
    edges = rising_edges(height, problem.edges, problem.directed)
    if edges is None:
        return impossible()
    order = draw(height, edges, deadline)
    if order is None:
        return Refusal("infeasible", "on these levels some two edges always cross")
    return Witness(height, [order])


class Untied(NamedTuple):
    """A graph with vertices ``0 .. n-1`` from the bottom up. The given edges keep their numbers."""

    n: int
    tails: list[int]
    heads: list[int]
    isolated: list[int]  # the items of the vertices that were left out


def untied(height: Sequence[int], edges: Edges) -> Untied:
    """Ties may be broken at will once each source and sink has a stub that spans its level."""
    return Untied(*break_ties(height, edges))
