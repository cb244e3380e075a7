"""The coordinates for a large drawing without crossings or pins, in near-linear time.

An edge keeps one column on every level that it passes, so it has at most two bends. ``crossed.py``
cannot stand in for this: it reads every row, which can take quadratic time, and gives an edge four
bends or more.
"""

from collections.abc import Sequence

from ....model.rational import Number, Point
from ...levels.graph import PlacedGraph
from ...levels.witnesses import LevelledWitness


def in_own_columns(graph: LevelledWitness) -> PlacedGraph:
    order, ends, levels, level = graph.order, graph.ends, graph.levels, graph.level
    column = order.columns(level)
    x: list[Number] = [column[own[len(own) // 2]] for own in order.own]
    bends: dict[int, Sequence[Point]] = {}
    for e, at in zip(order.items, column):
        if e >= 0:
            u, v = ends[e]
            first, last = level[u] + 1, level[v] - 1
            own: list[Point] = []
            if first < last:
                if at != x[u]:
                    own.append((at, levels[first]))
                if at != x[v]:
                    own.append((at, levels[last]))
            elif first == last and not x[u] == at == x[v]:
                own.append((at, levels[first]))
            bends[e] = own
    return PlacedGraph.on_levels(graph, x, bends)
