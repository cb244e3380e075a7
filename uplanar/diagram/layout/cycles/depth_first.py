"""An order of a digraph's vertices in which each loop is entered at its top.

A depth-first search from where the flow starts finds the arcs that close a loop, as in dot
(Gansner, Koutsofios, North and Vo, 1993). Whichever arc it follows first, a vertex that can only be
reached through another comes after that. It takes O(m log m) time.
"""

from collections.abc import Sequence

from ....graph.strong import strong_components
from ....graph.traversal import least_first, successors, topological_order
from .feedback_arcs import finishing_order, places

Arc = tuple[int, int]


def flow_order(count: int, arcs: Sequence[Arc], is_start: Sequence[bool]) -> list[int]:
    """The place of each vertex. The arcs at a vertex are followed in their order.

    The search starts at the first vertex of each strong component that no arc enters. If none of
    those ``is_start`` and they lead straight into the loops of vertex 0, they are only inputs from
    the side, and it starts at vertex 0.
    """
    component = strong_components(count, list(arcs))
    entered = {component[v] for u, v in arcs if component[u] != component[v]}
    roots = [v for v in range(count) if component[v] not in entered]
    fed = {component[v] for u, v in arcs if component[u] not in entered}
    if fed == {component[0]} and not any(is_start[v] for v in roots):
        roots.insert(0, 0)
    return places(finishing_order(count, arcs, roots)[::-1], count)


def keeping_arcs(place: list[int], classes: Sequence[Sequence[Arc]]) -> list[int]:
    """An order near this one, in which an arc runs backward only if it is on a cycle.

    The classes come in order of precedence: the cycle has no arc of a later class.
    """
    count, kept = len(place), list[Arc]()
    for arcs in filter(None, classes):
        component = strong_components(count, [*kept, *arcs])
        kept += ((u, v) for u, v in arcs if component[u] != component[v] or place[u] < place[v])
        place = _pulled_forward(place, successors(count, kept))
    return place


def _pulled_forward(place: list[int], after: Sequence[Sequence[int]]) -> list[int]:
    """A topological order in which a vertex that comes too late moves up, and the others stay."""
    count, due = len(place), list(place)
    for u in reversed(topological_order(after)):
        due[u] = min([due[u], *(due[v] for v in after[u])])
    return places(least_first(after, [count * d + p for d, p in zip(due, place)]), count)
