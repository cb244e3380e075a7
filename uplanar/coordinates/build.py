"""A drawing from a witness or a wiring, with pins and drawn edges where the instance has them.

1. The problem is turned, so that its direction is up.
2. ``levels/`` gives each vertex a height.
3. One of the ``engines/`` chooses the x-coordinates and the bends.
4. The points are turned back, and get the instance's names.
"""

from collections.abc import Sequence

from ..graph.proper import OrderedLevels
from ..graph.traversal import groups
from ..model.drawing import Drawing, DrawnEdge
from ..model.instance import Instance
from ..model.problem import Problem
from ..model.rational import Point, turn_back
from ..model.wiring import Wiring
from ..model.witness import Witness, ranks
from ..runtime.collector import collector_paused
from .engines.table import place
from .levels.edge_order import EdgeOrder
from .levels.graph import PlacedGraph, Requirements
from .levels.heights import Arc
from .levels.orders import LevelledOrders
from .levels.wirings import LevelledWiring
from .levels.witnesses import LevelledWitness, compacted, shared_heights


def build(
    instance: Instance,
    problem: Problem,
    edge_of: list[int],
    found: Witness | Wiring | OrderedLevels,
) -> Drawing:
    """Two edges of one set cross at most as often as in a wiring, and never for a witness.

    ``edge_of`` gives the problem's edge for each edge of the instance.
    """
    problem, copies, names = problem.upright(found.direction), groups(edge_of), instance.vertices
    drawn = {copies[e][0]: line for e, line in problem.drawn.items()}
    captions = [instance._captions.get(v, v) for v in names]
    requirements = Requirements(captions, problem.x, drawn, stretch=not problem.y)
    if isinstance(found, Wiring):
        with collector_paused(len(found.events)):
            graph = LevelledWiring(problem, found, edge_of, requirements)
            ends, (points, bends) = graph.ends, place(graph)
    elif isinstance(found, OrderedLevels):
        rows = LevelledOrders(problem, found, edge_of, requirements)
        ends, (points, bends) = rows.ends, place(rows)
    else:
        rising = problem.rising(found.height)
        ends = [rising[e] for e in edge_of]
        points, bends = _place_witness(problem, found, ends, copies, requirements)

    def turned_back(line: Sequence[Point]) -> tuple[Point, ...]:
        up = found.direction
        return tuple(line if up is None else (turn_back(point, up) for point in line))

    return Drawing(
        dict(zip(names, turned_back(points))),
        tuple(
            DrawnEdge(
                names[u],
                names[v],
                turned_back(drawn[e][1:-1] if e in drawn else bends[e]),
                problem.graph_of[edge_of[e]] if instance.edge_sets else None,
            )
            for e, (u, v) in enumerate(ends)
        ),
        found.direction,
    )


def _place_witness(
    problem: Problem,
    witness: Witness,
    ends: Sequence[Arc],
    copies: Sequence[Sequence[int]],
    requirements: Requirements,
) -> PlacedGraph:
    """Of several graphs the first places the vertices, which are pins for the others."""
    height = ranks(witness.height)
    orders = [
        [copy for item in order for copy in (copies[item] if item >= 0 else [item])]
        for order in witness.orders
    ]
    if len(orders) == 1:
        order = EdgeOrder(problem.n, ends, orders[0])
        if witness.binding:
            y = shared_heights(problem, height)
        else:
            order, y = compacted(problem, order, ends, height)
        return place(LevelledWitness(order, ends, y, requirements))
    y, pins = shared_heights(problem, height), requirements.pins
    bends: list[Sequence[Point]] = [()] * len(ends)
    for items in orders:
        number = {e: i for i, e in enumerate(sorted(e for e in items if e >= 0))}
        own = [ends[e] for e in number]
        order = EdgeOrder(problem.n, own, [number.get(item, item) for item in items])
        drawn = {number[e]: line for e, line in requirements.drawn.items() if e in number}
        demands = Requirements(requirements.names, pins, drawn, stretch=False)
        points, lines = place(LevelledWitness(order, own, y, demands))
        pins = {v: x for v, (x, _) in enumerate(points)}
        for e, line in zip(number, lines):
            bends[e] = line
    return PlacedGraph(points, bends)
