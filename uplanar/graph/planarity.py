"""Planarity in linear time, by the left-right test in ``kernel/left_right.py``.

It is ours, rather than NetworkX's, because it lies on the path of every solve and must notice a
deadline.
"""

from collections.abc import Sequence

from ..runtime.limits import NEVER, Deadline
from .embedding import Embedding
from .kernel import LeftRight
from .kernel import renumbered as renumbered

Edges = Sequence[tuple[int, int]]

# Edges tested while shrinking an obstruction. Naming it is a courtesy, worth a moment and no more.
_SHRINK_WORK = 100_000


def is_planar(n: int, edges: Edges, deadline: Deadline = NEVER) -> bool:
    """Whether a simple graph is planar."""
    if n > 2 * len(edges):
        vertices, edges = renumbered(edges)
        n = len(vertices)
    return len(edges) < 9 or LeftRight(n, edges, deadline.check).test()


def planar_embedding(n: int, edges: Edges, deadline: Deadline = NEVER) -> Embedding | None:
    """Some planar embedding of a simple graph, if it has one."""
    state = LeftRight(n, edges, deadline.check)
    return Embedding(n, *state.embed()) if state.test() else None


def obstruction(edges: Edges) -> list[tuple[int, int]]:
    """A subdivided K5 or K3,3 in a non-planar graph; nothing if finding one is too much work."""
    kept = list(edges)
    work = 0
    chunk = len(kept)
    while chunk > 1:
        chunk = (chunk + 1) // 2
        start = 0
        while start < len(kept):
            rest = kept[:start] + kept[start + chunk :]
            work += len(rest)
            if work > _SHRINK_WORK:
                return []
            vertices, dense = renumbered(rest)
            if is_planar(len(vertices), dense):
                start += chunk
            else:
                kept = rest
    return kept
