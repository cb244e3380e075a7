"""Parts that cannot get in each other's way, and their witnesses put side by side.

Edges may bend, so one component can be drawn wholly to the left of another unless something
fixed orders them: two pins at one height, or a drawn edge that passes the height of a pin. Even
pins at one height let components stand side by side, unless they order them in a circle.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from ..graph.strong import strong_components
from ..graph.traversal import groups, least_first, successors
from ..model.kernel import edges_by_label, interleaved_heights, items_in_whole
from ..model.problem import Problem
from ..model.rational import Number
from ..model.witness import Witness, ranks


@dataclass
class IndependentPart:
    problem: Problem
    vertices: Sequence[int]  # the number that each of its vertices has in the whole
    edges: Sequence[int]


def split(problem: Problem) -> Iterator[IndependentPart]:
    """The independent parts, in a good left-to-right order."""
    label = problem.components
    arcs: list[tuple[int, int]] = []
    if any(label):
        arcs = [(u, v) for u, v in _ordered_pins(problem) if label[u] != label[v]]
        merged = strong_components(max(label) + 1, [(label[u], label[v]) for u, v in arcs])
        label = [merged[component] for component in label]
    vertices = groups(label)
    if len(vertices) == 1 or problem.any_direction:
        yield IndependentPart(problem, range(problem.n), range(len(problem.edges)))
        return
    edges = edges_by_label(problem.edges, label, len(vertices))

    def centre(part: int) -> tuple[bool, Number, int]:
        xs = [problem.x[v] for v in vertices[part] if v in problem.x]
        return not xs, Fraction(sum(xs), len(xs)) if xs else 0, vertices[part][0]

    between = ((label[u], label[v]) for u, v in arcs if label[u] != label[v])
    keys = ranks([centre(i) for i in range(len(vertices))])
    for i in least_first(successors(len(vertices), between), keys):
        yield IndependentPart(problem.part(vertices[i], edges[i]), vertices[i], edges[i])


def _ordered_pins(problem: Problem) -> Iterator[tuple[int, int]]:
    """Pins of which the first is left of the second; both ways round, beside a drawn edge."""
    if not problem.drawn and len(set(problem.corners[1])) == len(problem.x):
        return
    pins = sorted(problem.x, key=lambda v: (problem.y[v], problem.x[v]))
    index = {v: i for i, v in enumerate(pins)}
    opened = [0] * len(pins)
    for e in problem.drawn:
        low, high = sorted(index[v] for v in problem.edges[e])
        opened[low] += 1
        opened[high] -= 1
    for u, v, passing in zip(pins, pins[1:], accumulate(opened)):
        if passing or problem.y[u] == problem.y[v]:
            yield u, v
        if passing:
            yield v, u


def join(problem: Problem, solved: Sequence[tuple[IndependentPart, Witness]]) -> Witness:
    """The witness of the whole, from those of its parts."""
    if len(solved) == 1:
        return solved[0][1]
    orders: list[list[int]] = [[] for _ in range(problem.graphs)]
    for part, witness in solved:
        for order, own in zip(orders, witness.orders):
            order += items_in_whole(own, part.vertices, part.edges)
    return Witness(merged_heights(problem, solved), orders)


def merged_heights(
    problem: Problem, solved: Sequence[tuple[IndependentPart, Witness]]
) -> list[int]:
    if not problem.y:  # each part can start from the bottom
        height = [0] * problem.n
        for part, witness in solved:
            for v, rank in zip(part.vertices, ranks(witness.height)):
                height[v] = rank
        return height
    parts = [(part.vertices, ranks(witness.height)) for part, witness in solved]
    return interleaved_heights(problem.n, list(problem.y), ranks(list(problem.y.values())), parts)
