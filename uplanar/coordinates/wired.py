"""A drawing with crossings from a wiring, with pins and drawn edges where the instance has them."""

from bisect import bisect_left, bisect_right

from ..errors import InputError
from ..graph.traversal import groups
from ..model.drawing import Drawing, DrawnEdge
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.rational import Point, turn_back
from ..model.wiring import Wiring
from ..runtime.collector import collector_paused
from . import shortcuts, springs
from .columns import in_columns
from .mesh import Mesh
from .names import box_width
from .slabs import Slabs

# Past this many meetings of an edge with a level, a graph with few pins gets the plainer layout.
_MESH_POINTS = 60_000
_EVENTS_PER_POINT = 8  # so many crossings take as long as one such point
_PINNED_SHARE = 1 / 8  # of those meetings, the most that may be on levels with a pin
_MOST_POINTS = 3_000_000  # some gigabytes


def draw(instance: Instance, problem: Problem, edge_of: list[int], wiring: Wiring) -> Drawing:
    """Two edges of one set cross at most as often as in the wiring.

    ``edge_of`` gives the problem's edge for each edge of the instance.
    """
    problem = problem.upright(wiring.direction)
    graph_of, copies = [problem.graph_of[e] for e in edge_of], groups(edge_of)
    widths = [box_width(instance._captions.get(v, v)) for v in instance.vertices]
    with collector_paused(len(wiring.events)):
        slabs = Slabs(problem, wiring, copies)
        points = sum(slabs.level[v] - slabs.level[u] for u, v in slabs.ends)
        large = points + len(wiring.events) // _EVENTS_PER_POINT > _MESH_POINTS
        if large and not problem.drawn and _at_pins(slabs, problem) <= _PINNED_SHARE * points:
            places, bends = in_columns(slabs, problem.x, widths, stretch=not problem.y)
        elif points > _MOST_POINTS:
            raise InputError(
                f"routing the edges round the pins takes up to {points:,} bends, "
                f"and at most {_MOST_POINTS:,} can be drawn"
            )
        else:
            drawn = {copies[e][0]: line for e, line in problem.drawn.items()}
            mesh = Mesh(slabs, problem.x, drawn, widths)
            springs.place(mesh, stretch=not problem.y)
            places = [(x, mesh.levels[i]) for x, i in zip(mesh.exact, slabs.level)]
            bends = shortcuts.bends(mesh, graph_of, slabs.crossers(), drawn)
            for e, line in drawn.items():
                bends[e] = line[1:-1]

    def final(point: Point) -> Point:
        return point if wiring.direction is None else turn_back(point, wiring.direction)

    names = instance.vertices
    return Drawing(
        dict(zip(names, map(final, places))),
        tuple(
            DrawnEdge(
                names[u], names[v], tuple(map(final, own)), graph if instance.edge_sets else None
            )
            for (u, v), own, graph in zip(slabs.ends, bends, graph_of)
        ),
        wiring.direction,
    )


def _at_pins(slabs: Slabs, problem: Problem) -> int:
    """How often an edge passes a level with a pin."""
    level, pinned = slabs.level, sorted({slabs.level[v] for v in problem.x})
    return sum(
        bisect_left(pinned, level[v]) - bisect_right(pinned, level[u]) for u, v in slabs.ends
    )
