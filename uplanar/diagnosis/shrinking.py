"""Dropping as much of an instance as a property can do without."""

from collections.abc import Callable, Iterator

from ..graph import elements
from ..graph.gathering import gather
from ..model.instance import Instance


def shrink(instance: Instance, keeps: Callable[[Instance], bool]) -> Iterator[Instance]:
    """Ever smaller instances that keep a property. The last loses it with any one thing."""
    changed = True
    while changed:
        changed = False
        for kind in (elements.vertices, elements.edges, elements.positions, elements.details):
            start = instance
            for dropped in gather(kind(start), _keeping(start, keeps)):
                changed = True
                yield (instance := elements.without(start, dropped))


def _keeping(
    start: Instance, keeps: Callable[[Instance], bool]
) -> Callable[[list[elements.Element]], bool]:
    return lambda dropped: keeps(elements.without(start, dropped))
