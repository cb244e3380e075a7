"""For a graph without constraints: levels with short edges, and an embedding that suits them.

A method's witness has whatever embedding it met first. The shortest levels of all often admit a
drawing of their own. Where they do not, the witness's vertical order is given up piece by piece,
for as long as the level planarity test finds a drawing.
"""

from collections.abc import Collection, Sequence

from ..dispatch import conditions
from ..exact.levels.level_planarity import draw
from ..graph.gathering import gather
from ..graph.traversal import successors, topological_order
from ..model.problem import Problem
from ..model.witness import Witness, ranks
from ..runtime.limits import NEVER
from .build import compacted
from .frame import Frame

_WORK = 25_000  # edges, and their meetings with levels, in all the tests: about 0.3 s
_MOST_EDGES = 1_500

Arc = tuple[int, int]


def tidied(problem: Problem, witness: Witness) -> Witness:
    """Edges keep the directions that the witness gives them."""
    if conditions.only()(problem) or len(problem.edges) > _MOST_EDGES:
        return witness
    n, height = problem.n, ranks(witness.height)
    ends = problem.rising(height)
    frame, y = compacted(problem, Frame(n, ends, witness.orders[0]), ends, height)
    stacking = set(frame.stacking(height := ranks(y), frame.columns(height))).difference(ends)
    best, work = Witness(height, [list(frame.items)]), 0
    orders: dict[tuple[int, ...], list[int] | None] = {}

    def length(levels: Sequence[int]) -> int:
        return sum(levels[v] - levels[u] for u, v in ends)

    def drawable(dropped: list[Arc]) -> bool:
        nonlocal best, work
        if work > _WORK:
            return False
        levels = shortest(n, ends, stacking.difference(dropped))
        work += len(ends)
        if (key := tuple(levels)) not in orders:
            work += length(levels)
            orders[key] = draw(levels, ends, NEVER) if length(levels) < _WORK else None
        if (order := orders[key]) is not None and length(levels) <= length(best.height):
            best = Witness(levels, [order])
        return order is not None

    place = [own[0] for own in frame.own]
    if not drawable(list(stacking)):
        drawable([])
        for _ in gather(sorted(stacking, key=lambda arc: (place[arc[1]], arc)), drawable):
            pass
    return best


def shortest(n: int, edges: Sequence[Arc], others: Collection[Arc]) -> list[int]:
    """Levels that rise along all the arcs, with the least total length of the ``edges``.

    That is the dual of a flow, which only arcs of length one may carry, from each vertex with more
    edges out than in. Where that flow is stuck, all that it reaches moves up.
    """
    after = successors(n, sorted({*edges, *others}))
    y = [0] * n
    for v in topological_order(after):
        for w in after[v]:
            y[w] = max(y[w], y[v] + 1)
    surplus = [0] * n
    for u, v in edges:
        surplus[u] += 1
        surplus[v] -= 1
    inflow: list[dict[int, int]] = [{} for _ in range(n)]
    for start in range(n):
        while surplus[start] > 0:
            previous, reached = {start: start}, [start]
            for v in reached:
                if surplus[v] < 0:
                    break
                for w in (*(w for w in after[v] if y[w] == y[v] + 1), *inflow[v]):
                    if w not in previous:
                        previous[w] = v
                        reached.append(w)
            else:
                slack = min(y[w] - y[v] - 1 for v in reached for w in after[v] if w not in previous)
                for v in reached:
                    y[v] += slack
                continue
            surplus[start] -= 1
            surplus[v] += 1
            while v != start:
                u = previous[v]
                if y[u] < y[v]:
                    inflow[v][u] = inflow[v].get(u, 0) + 1
                elif (left := inflow[u].pop(v) - 1) > 0:
                    inflow[u][v] = left
                v = u
    return ranks(y)
