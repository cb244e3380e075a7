"""The usual engine: a point on every edge at every level, springs, and then shortcuts.

Its time is proportional to the number of those points, at worst n * m.
"""

from ...levels.graph import LevelledGraph, PlacedGraph
from .proper import ProperGraph
from .relaxation import relax
from .shortcuts import remaining_bends


def by_springs(graph: LevelledGraph) -> PlacedGraph:
    proper = ProperGraph(graph)
    relax(proper, graph.stretch)
    points = [(x, proper.levels[i]) for x, i in zip(proper.exact, graph.level)]
    return PlacedGraph(points, remaining_bends(proper, graph))
