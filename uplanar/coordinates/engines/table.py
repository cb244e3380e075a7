"""The engines, and which one a graph gets: the first that applies."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ...errors import InputError
from ..levels.graph import LevelledGraph, PlacedGraph
from ..levels.orders import LevelledOrders
from ..levels.wirings import LevelledWiring
from ..levels.witnesses import LevelledWitness
from .columns.crossed import in_changing_columns
from .columns.planar import in_own_columns
from .routing.insertion import by_insertion
from .spread import spread_evenly
from .springs import by_springs

# The springs take about a second for so many meetings of an edge with a level. Past that, a graph
# gets a plainer engine. Those for crossings cost more area and bends, so they begin later.
_MOST_PLANAR_POINTS = 20_000
_MOST_CROSSED_POINTS = 60_000
_EVENTS_PER_POINT = 8  # so many crossings take the springs as long as one such point
# Of those meetings, the most that may be on levels with a pin: each can cost three bends.
_PINNED_SHARE = 1 / 8
_MOST_POINTS = 3_000_000  # some gigabytes

G = TypeVar("G", bound=LevelledGraph)


@dataclass(frozen=True)
class Engine(Generic[G]):
    takes: type[G]
    applies: Callable[[G], bool]
    place: Callable[[G], PlacedGraph]


def _is_large(graph: LevelledWitness) -> bool:
    return graph.length > _MOST_PLANAR_POINTS


def _is_large_with_few_pins(graph: LevelledWiring) -> bool:
    if graph.drawn or graph.length + graph.events // _EVENTS_PER_POINT <= _MOST_CROSSED_POINTS:
        return False
    level, pinned = graph.level, sorted({graph.level[v] for v in graph.pins})
    at_pins = (
        bisect_left(pinned, level[v]) - bisect_right(pinned, level[u]) for u, v in graph.ends
    )
    return sum(at_pins) <= _PINNED_SHARE * graph.length


ENGINES: tuple[Engine[Any], ...] = (
    Engine(LevelledWitness, lambda graph: _is_large(graph) and not graph.pins, in_own_columns),
    Engine(LevelledWitness, _is_large, by_insertion),
    Engine(LevelledWiring, _is_large_with_few_pins, in_changing_columns),
    Engine(LevelledOrders, lambda graph: True, spread_evenly),
    Engine[Any](LevelledGraph, lambda graph: graph.length <= _MOST_POINTS, by_springs),
)


def place(graph: LevelledGraph) -> PlacedGraph:
    for engine in ENGINES:
        if isinstance(graph, engine.takes) and engine.applies(graph):
            return engine.place(graph)
    raise InputError(
        f"routing the edges round the pins takes up to {graph.length:,} bends, "
        f"and at most {_MOST_POINTS:,} can be drawn"
    )
