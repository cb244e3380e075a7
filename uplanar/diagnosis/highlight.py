"""A picture of an instance that has no drawing, with a conflict in red."""

from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import replace

from ..graph.elements import Element, edges, positions, without
from ..graph.gathering import gather
from ..model.instance import Instance
from ..pictures.compose import Marks, compose
from ..pictures.figure import Figure
from ..runtime.limits import Deadline, LimitReached
from ..runtime.settings import Settings
from .deciding import decided

# For the solves that find what can be drawn. They get what is left of the time limit, within these.
_LEAST_SECONDS, _MOST_SECONDS = 0.5, 20
_MANY_EDGES = 200  # past which a spanning forest is drawn first, to save many solves


def highlight(
    instance: Instance, conflict: Instance, sources: str, settings: Settings | None = None
) -> Figure:
    """As much of the instance as can be drawn in a while, with the other edges laid over it."""
    if instance.direction == "any" and not decided(without(instance, edges(instance)), Settings()):
        # Two pins coincide, and only an upright instance can let one go.
        instance = Instance(
            vertices=instance.vertices, edges=instance.edges, positions=instance.positions
        )
    in_conflict = {(edge.graph, edge.vertices) for edge in edges(conflict)}
    lines = sorted(edges(instance), key=lambda edge: (edge.graph, edge.vertices) not in in_conflict)
    everything = [*positions(instance), *lines]
    dropped = set(everything)
    best = decided(without(instance, dropped), Settings())
    given = settings or Settings()
    seconds = min(max(given.deadline.remaining(), _LEAST_SECONDS), _MOST_SECONDS)
    brief = replace(given, deadline=Deadline(seconds))

    def fits(taken: list[Element]) -> bool:
        nonlocal best, dropped
        rest = set(everything).difference(taken)
        if result := decided(without(instance, rest), brief):
            best, dropped = result, rest
        return bool(result)

    with suppress(LimitReached):
        # Halving may place few edges in time, and vertices without any lie in one long row.
        start = [*positions(instance), *_forest(lines)] if len(lines) > _MANY_EDGES else []
        start = start if start and fits(start) else []
        placed = set(start)
        others = [each for each in everything if each not in placed]
        for _ in gather(others, lambda taken: fits(start + taken)):
            pass
    courses = {(v, u): bends[::-1] for (u, v), bends in instance.drawn_edges.items()}
    courses |= instance.drawn_edges
    missing = [
        ((edge.graph, edge.vertices), courses.get((edge.vertices[0], edge.vertices[1]), ()))
        for edge in lines
        if edge in dropped
    ]
    marks = Marks(set(conflict.vertices), in_conflict, missing, "in the conflict", faded=True)
    if too_large := best._undrawn():
        raise LimitReached(too_large.kind, "the picture would be too large to draw")
    assert best.drawing is not None
    return compose(without(instance, dropped), best.drawing, sources, marks)


def _forest(lines: list[Element]) -> Iterator[Element]:
    """Edges that close no cycle, the earlier first. Without constraints, these can be drawn."""
    parent: dict[Hashable, Hashable] = {}

    def root(v: Hashable) -> Hashable:
        while (above := parent.get(v, v)) != v:
            parent[v] = v = parent.get(above, above)
        return v

    for edge in lines:
        u, v = map(root, edge.vertices)
        if u != v:
            parent[u] = v
            yield edge
