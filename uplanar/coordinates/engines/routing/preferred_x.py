"""Where each free vertex of a large drawing would go if no edge were in its way."""

from collections.abc import Mapping

from ...levels.witnesses import LevelledWitness
from . import tuning


def preferred_x(graph: LevelledWitness, pins: Mapping[int, int], step: int) -> list[int]:
    """The layout in columns, ``step`` apart, shifted to meet the pins. Away from those, a vertex's
    shift is about the mean of its neighbours'.
    """
    column = graph.order.columns(graph.level)
    base = [(column[own[0]] + column[own[-1]]) * step // 4 for own in graph.order.own]
    pulls: list[list[tuple[int, int]]] = [[] for _ in base]
    for e, (low, high) in zip(graph.order.items, graph.spans):
        if e >= 0:
            # Short edges pull harder, which at rest makes a path straight.
            (u, v), strength = graph.ends[e], len(graph.levels) // (high - low)
            pulls[u].append((v, strength))
            pulls[v].append((u, strength))
    shift = {v: x - base[v] for v, x in pins.items()}
    usual, reached = sum(shift.values()) // len(shift), list(shift)
    for v in reached:
        for w, _ in pulls[v]:
            if w not in shift:
                shift[w] = shift[v]
                reached.append(w)
    least, most = tuning.SMOOTHING_ROUNDS
    for _ in range(max(least, min(most, tuning.SMOOTHING_WORK // len(graph.spans)))):
        for v in reached[len(pins) :]:
            total = weight = 0
            for w, strength in pulls[v]:
                total += strength * shift[w]
                weight += strength
            shift[v] = total // weight
    return [x + shift.get(v, usual) for v, x in enumerate(base)]
