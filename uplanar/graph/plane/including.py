"""An including planar st-digraph of a drawing, on the same vertices, by one sweep."""

from bisect import bisect_left, bisect_right

from ...model.problem import Problem
from ...model.witness import Witness


def including_st_graph(
    problem: Problem, witness: Witness, graph: int
) -> dict[tuple[int, int], bool]:
    """Its edges, each with whether it is new. They rise in one order for all the graphs.

    Each gap between two edges remembers the last vertex that touched it. A source hangs from that
    vertex, and if that vertex is a sink, it goes on to the next one that touches the gap.
    """
    down, up = witness.fans(problem, graph)
    place = {item: i for i, item in enumerate(witness.orders[graph])}
    vertices = sorted(range(problem.n), key=witness.height.__getitem__)
    edges = {(v, problem.other(e, v)): False for v in vertices for e in up[v]}
    row: list[int] = []
    last: list[int] = [-1]  # for each gap
    for v in vertices:
        own = [place[item] for item in down[v] + up[v] or [~v]]
        start, stop = bisect_left(row, min(own)), bisect_right(row, max(own))
        for u in last[start : stop + 1]:
            if u >= 0 and not (up[u] and down[v]):
                edges.setdefault((u, v), True)
        row[start:stop] = [place[e] for e in up[v]]
        last[start : stop + 1] = [v] * (len(up[v]) + 1)
    if len(vertices) > 1:
        edges.setdefault((vertices[0], vertices[-1]), True)
    return edges
