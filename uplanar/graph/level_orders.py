"""First orders of the levels, by the barycentre heuristic of Sugiyama, Tagawa and Toda."""

from .proper import LevelGraph, LevelOrders

_SWEEPS = 4  # up and down in turn; later ones change little


def by_barycentres(graph: LevelGraph) -> LevelOrders:
    """The time is O(size log size)."""
    orders = graph.items()
    levels = list(filter(graph.is_free, range(len(orders))))
    separate = graph.has_separate_levels()
    for sweep in range(1 if separate else _SWEEPS):
        for level in levels[:: -1 if sweep % 2 else 1]:
            sides = (0, 1) if separate else (1 - sweep % 2,)
            pull: dict[int, list[tuple[float, int]]] = {item: [] for item in orders[level]}
            for side in sides:
                beside = level + 1 - 2 * side
                row = orders[beside] if 0 <= beside < len(orders) else []
                for place, item in enumerate(row):
                    for e in graph.edges_at(item, 1 - side):
                        pull[graph.item(e, level)].append((place / len(row), graph.weights[e]))
            keys = {
                item: sum(x * w for x, w in own) / sum(w for _, w in own) if own else i / len(pull)
                for i, (item, own) in enumerate(pull.items())
            }
            orders[level] = graph.keeping_pins(level, sorted(keys, key=keys.__getitem__))
    return orders
