"""The usual engine: a point on every edge at every level, springs, and then shortcuts.

Its time is proportional to the number of those points, at worst n * m.
"""

from ...levels.graph import Coordinates, LevelledGraph
from .proper import ProperGraph
from .relaxation import relax
from .shortcuts import remaining_bends


def by_springs(graph: LevelledGraph) -> Coordinates:
    proper = ProperGraph(graph)
    relax(proper, graph.stretch)
    points = [(x, proper.levels[i]) for x, i in zip(proper.exact, graph.level)]
    return Coordinates(points, remaining_bends(proper, graph))
