"""The SPQR-tree of a simple biconnected graph with at least three edges, in linear time."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from ..runtime.limits import NEVER, Deadline
from .embedding import Embedding
from .kernel import real_edges as real_edges
from .kernel import spqr_nodes
from .planarity import planar_embedding, renumbered

T = TypeVar("T")

# A node, and the edge of its skeleton that leads towards the root. This names a pertinent graph
# whatever the root is, so what is computed for one rooting can serve another.
Subtree = tuple[int, int]


class SPQRTree:
    """Unrooted, with Q-nodes left implicit.

    Edges below ``real`` are the graph's. Each other edge is virtual and is in two skeletons.
    """

    def __init__(
        self, n: int, edges: Sequence[tuple[int, int]], deadline: Deadline = NEVER
    ) -> None:
        self.real = len(edges)
        self.deadline = deadline
        self.ends, self.kinds, self.skeletons, self.homes = spqr_nodes(n, edges, deadline.check)

    def beyond(self, node: int, e: int) -> Subtree:
        """What the virtual edge ``e`` of this node stands for."""
        return sum(self.homes[e]) - node, e

    def rest(self, e: int) -> Subtree:
        """The whole graph but its edge ``e``."""
        return self.homes[e][0], e

    def members(self, subtree: Subtree) -> list[int]:
        """The skeleton's edges but the parent's."""
        return [e for e in self.skeletons[subtree[0]] if e != subtree[1]]

    def bottom_up(self, subtree: Subtree) -> list[Subtree]:
        """The subtrees under this one and itself, children first."""
        order = [subtree]
        for node, parent in self.deadline.watch(order):
            for e in self.skeletons[node]:
                if e >= self.real and e != parent:
                    order.append(self.beyond(node, e))
        return order[::-1]

    def pertinent(self, subtree: Subtree) -> set[int]:
        """The real edges that the subtree stands for."""
        return {e for each in self.bottom_up(subtree) for e in self.members(each) if e < self.real}


def embed_skeleton(
    edges: Sequence[tuple[int, int]], deadline: Deadline
) -> tuple[list[int], Embedding | None]:
    """A skeleton's vertices in order of appearance, and its embedding in that numbering."""
    vertices, dense = renumbered(edges)
    return vertices, planar_embedding(len(vertices), dense, deadline)


def leaves(ring: Sequence[T], fan: Callable[[T], Sequence[T] | None]) -> Iterator[T]:
    """Expand a skeleton's ring at one vertex to real edges.

    ``fan`` gives a child's own children there, clockwise, or ``None`` for a real edge.
    """
    stack = list(reversed(ring))
    while stack:
        item = stack.pop()
        inner = fan(item)
        if inner is None:
            yield item
        else:
            stack += reversed(inner)
