"""Dropping as much as possible, in stretches that halve: O(k log(n / k)) tests to keep k of n."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ..instance import Instance
from . import elements

T = TypeVar("T")


def gather(items: Sequence[T], allowed: Callable[[list[T]], bool]) -> Iterator[list[T]]:
    """Ever longer lists of the items that are ``allowed``. Each item is tried once at least."""
    taken: list[T] = []
    pending = [list(items)] if items else []
    while pending:
        stretch = pending.pop()
        if allowed(taken + stretch):
            taken = taken + stretch
            yield taken
        elif len(stretch) > 1:
            pending += stretch[len(stretch) // 2 :], stretch[: len(stretch) // 2]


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
