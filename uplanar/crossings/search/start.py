"""A first drawing, in near-linear time apart from its crossings: levels, and straight edges."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from random import Random

from ...graph.traversal import groups, least_first, successors
from ...model.problem import Problem
from ...model.wiring import Wiring
from ...runtime.limits import NEVER, LimitReached
from ..budget import Budget
from . import tuning
from .levels import choose_levels
from .moves import WireGraph, cross_lines
from .places import StartPlaces, expected_crossings, on_grid, smoothed


def first_wiring(
    problem: Problem, graph: WireGraph, rng: Random, budget: Budget, memory_limit: float
) -> Wiring | None:
    """``None`` if the levels that were chosen do not suit the lists and rotations."""
    level = choose_levels(problem, rng)
    if level is None:
        return None
    places = smoothed(problem, level, rng)
    if len(problem.edges) > tuning.FEW_EDGES:
        crossings = expected_crossings(problem, places, rng)
        if (
            crossings > tuning.MANY_CROSSINGS
            and len(problem.x) < problem.n
            and not problem.outer_face
        ):
            share = budget.part(tuning.GRID_SHARE, tuning.GRID_WORK_PER_CROSSING * crossings)
            other = on_grid(problem, graph, places, rng, share)
            if (fewer := expected_crossings(problem, other, rng)) < crossings:
                places, crossings = other, fewer
        admit_crossings(crossings, memory_limit)
    return _straight_wiring(problem, places)


def admit_crossings(crossings: float, memory_limit: float) -> None:
    if crossings * tuning.BYTES_PER_CROSSING > memory_limit * 1e6:
        raise LimitReached(
            "memory",
            f"a first drawing would have about {crossings:,.0f} crossings, too many for the "
            f"limit of {memory_limit:,.0f} MB; raise it with --memory-limit or memory_limit",
        )


def _straight_wiring(problem: Problem, places: StartPlaces) -> Wiring | None:
    level, x, keep = places
    rising = problem.rising(level)
    arrive, leaving = [0] * len(rising), []
    for v, edges in enumerate(problem.incident):

        def lean(e: int, v: int = v) -> float:
            w = problem.other(e, v)
            return (x[w] - x[v]) / abs(level[w] - level[v])

        edges = sorted(edges, key=lean)
        fans = [e for e in edges if rising[e][1] == v], [e for e in edges if rising[e][0] == v]
        if (
            v in problem.x
            or v in problem.rotation
            or v in problem.incoming
            or v in problem.outgoing
        ):
            if (ordered := ordered_fans(problem, v, *fans)) is None:
                return None
            fans = ordered
            for i, e in enumerate(fans[0]):
                arrive[e] = i
        leaving.append(fans[1])
    tables = {
        "x": x,
        "lower": [u for u, _ in rising],
        "upper": [v for _, v in rising],
        "arrive": arrive,
        "keep": [keep.get(e, -1) for e in range(len(rising))],
    }
    levels = [sorted(members, key=x.__getitem__) for members in groups(level)]
    return Wiring(cross_lines(levels, leaving, tables), leaving)


def ordered_fans(
    problem: Problem, v: int, below: list[int], above: list[int]
) -> tuple[list[int], list[int]] | None:
    """The two fans in an order that the vertex allows, and otherwise as they were."""
    edges = below + above
    place = {e: i for i, e in enumerate(edges)}
    chains = [
        problem.edges_to(v, lists.get(v, ())) for lists in (problem.incoming, problem.outgoing)
    ]
    if v in problem.x:
        arrangement = problem.arrangement(NEVER)
        chains += arrangement.below[v], arrangement.above[v]
    ring = problem.edges_to(v, problem.rotation.get(v, ()))
    for cut in _ring_cuts(ring, set(above)):
        arcs = [(place[e], place[f]) for chain in (*chains, *cut) for e, f in pairwise(chain)]
        order = least_first(successors(len(edges), arcs), range(len(edges)))
        if len(order) == len(edges):
            return (
                [edges[i] for i in order if i < len(below)],
                [edges[i] for i in order if i >= len(below)],
            )
    return None


def _ring_cuts(ring: list[int], above: set[int]) -> Iterator[Sequence[list[int]]]:
    """The ways to read a rotation as an upper and a lower fan, each from left to right."""
    if not ring:
        yield ()
    count = len(above.intersection(ring))
    for i, first in enumerate(ring):
        if count in (0, len(ring)) or (first in above and ring[i - 1] not in above):
            turned = ring[i:] + ring[:i]
            if above.issuperset(turned[:count]):
                yield turned[:count], turned[count:][::-1]
