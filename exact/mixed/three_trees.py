"""Mixed plane 3-trees, in linear time (Theorem 5).

For each triangle of the construction, find the vertical orders of its corners with which its inside
can be drawn. A vertex put into a triangle must lie between the lowest and the highest corner
(Lemma 5). For a free outer face there is a second set, of the orders that work when the outer face
is inside the triangle: then the part that holds it has the lowest and highest of the four.
"""

from functools import cache
from itertools import permutations

from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.faces import vertices_of
from uplanar.graph.plane.stacking import unstack
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .triangulations import solve_triangulation

Triangle = tuple[int, ...]  # its corners, sorted
# A state is an index into these, plus 6 if the outer face is inside. A set of states is a bit mask.
_ORDERS = list(permutations(range(3)))


def solve(problem: Problem, settings: Settings) -> Outcome:
    return solve_triangulation(problem, settings.deadline, _orient)


@cache
def _splits(place: int) -> list[list[tuple[int, ...]]]:
    """For each state of a triangle, the triples of states of its parts that give it.

    The new vertex is at this place among the four, sorted. Part ``i`` lacks corner ``i``.
    """
    corners = [v for v in range(4) if v != place]
    parts = [[v for v in range(4) if v != corner] for corner in corners]
    splits: list[list[tuple[int, ...]]] = [[] for _ in range(12)]
    for order in permutations(range(4)):
        whole, *states = (
            _ORDERS.index(tuple(part.index(v) for v in order if v in part))
            for part in (corners, *parts)
        )
        if place in order[1:3]:
            splits[whole].append(tuple(states))
        for i, corner in enumerate(corners):
            if corner in order[1:3]:
                splits[whole + 6].append(tuple(s + 6 * (j == i) for j, s in enumerate(states)))
    return splits


@cache
def _combine(place: int, masks: tuple[int, ...]) -> dict[int, tuple[int, ...]]:
    return {
        state: states
        for state, options in enumerate(_splits(place))
        for states in options
        if all(mask >> own & 1 for mask, own in zip(masks, states))
    }


@cache
def _face(forbidden: tuple[bool, ...], free: bool) -> int:
    """The states of a face, given for each ordered pair of corners whether the first is on top."""
    banned = [pair for pair, ban in zip(permutations(range(3), 2), forbidden) if ban]
    mask = sum(
        1 << i
        for i, order in enumerate(_ORDERS)
        if all(order.index(a) > order.index(b) for a, b in banned)
    )
    return mask | (mask << 6 if free else 0)


def _orient(
    problem: Problem, embedding: Embedding, outer: list[int] | None, deadline: Deadline
) -> list[bool] | None:
    root = tuple(sorted(outer or vertices_of(embedding, embedding.face(0))))
    arcs = {(v, u) for (u, v), directed in zip(problem.edges, problem.directed) if directed}
    masks: dict[Triangle, int] = {}
    steps = []

    def mask_of(triangle: Triangle) -> int:
        if triangle in masks:
            return masks.pop(triangle)
        return _face(tuple(map(arcs.__contains__, permutations(triangle, 2))), outer is None)

    for v, corners in deadline.watch(unstack(problem, root, deadline)):
        four = sorted([v, *corners])
        parts = [(*four[:i], *four[i + 1 :]) for i in range(4)]
        whole = parts.pop(place := four.index(v))
        options = _combine(place, tuple(map(mask_of, parts)))
        masks[whole] = sum(1 << state for state in options)
        steps.append((whole, parts, options))

    mask = mask_of(root)
    if not mask:
        return None
    chosen = {root: (mask & -mask).bit_length() - 1}
    for whole, parts, options in deadline.watch(reversed(steps)):
        chosen.update(zip(parts, options[chosen.pop(whole)]))
    upward: set[tuple[int, int]] = set()
    for face, state in deadline.watch(chosen.items()):
        low, middle, high = (face[i] for i in _ORDERS[state % 6])
        upward.update(((low, middle), (middle, high), (low, high)))
    return [way for edge in problem.edges for up in (edge in upward,) for way in (up, not up)]
