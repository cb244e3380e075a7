"""Taking all that a test allows, in stretches that halve: O(k log(n / k)) tests to leave k of n."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")


def gather(
    items: Sequence[T], allowed: Callable[[list[T]], bool], longest_first: bool = False
) -> Iterator[list[T]]:
    """Ever longer lists of the items that are ``allowed``. Each item is tried once at least.

    Earlier items are preferred, unless ``longest_first``, which takes most of them sooner.
    """
    taken: list[T] = []
    pending = deque([list(items)] if items else [])
    while pending:
        stretch = pending.popleft() if longest_first else pending.pop()
        if allowed(taken + stretch):
            taken = taken + stretch
            yield taken
        elif len(stretch) > 1:
            pending += stretch[len(stretch) // 2 :], stretch[: len(stretch) // 2]
