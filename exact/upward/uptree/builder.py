"""The UP-trees of a block, one for each leftmost edge. ``kernel/building.py`` builds them."""

from collections.abc import Iterable, Iterator
from itertools import starmap
from typing import Any

from uplanar.graph.blocks import Block
from uplanar.runtime.limits import Deadline

from ..kernel import UpTrees
from .nodes import Layout, Node, Root

# Nodes are forgotten when they have this many children for each edge, so that trying every edge of
# a wide node as the leftmost takes linear space.
MOST_STORED = 8
_NO_RINGS: dict[int, list[int]] = {}


class Builder:
    """For an acyclic block whose one source is its vertex 0. Nodes are shared between roots."""

    def __init__(self, block: Block, deadline: Deadline) -> None:
        self._trees = UpTrees(len(block.vertices), block.edges, deadline.check)
        self._deadline, self._room = deadline, MOST_STORED * len(block.edges)

    def roots(self) -> Iterator[Root]:
        """The tree for each edge that can be the leftmost."""
        return filter(None, map(self.root, sorted(self._trees.candidates())))

    def exclude(self, edges: Iterable[int]) -> None:
        self._trees.candidates().difference_update(edges)

    def confine(self, node: Node) -> None:
        """The leftmost edge must be under this node."""
        below = [node]
        for each in below:
            below += each.children
        self._trees.candidates().intersection_update(each.edge for each in below)

    def root(self, leftmost: int) -> Root | None:
        self._deadline.check()
        found = self._trees.shown(leftmost, _node, self._room)
        return None if found is None else Root(*found)


def _node(
    own: tuple[str, int, int, str, int, bool, int],
    children: list[Node],
    rings: dict[int, list[int]] | None,
    layouts: list[Any] | None,
) -> Node:
    choices = list(starmap(Layout, layouts)) if layouts else ()
    return Node(*own, children or (), rings or _NO_RINGS, choices)
