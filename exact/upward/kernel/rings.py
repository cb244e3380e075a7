"""The rings of an upward embedding, from the choices in the nodes of a tree."""

from collections.abc import Sequence
from typing import Any


def turned_ring(ring: list[int], start: int, mirrored: bool) -> list[int]:
    turned = ring[start:] + ring[:start]
    if mirrored:
        turned.reverse()
    return turned


def enter_layout(
    node: Any, layout: Any, mirrored: bool, rings: dict[int, Any], fans: dict[Any, Any]
) -> None:
    """Enter the children round each vertex of an UP-tree's node: at its poles, in ``fans``."""
    children: Sequence[Any] = node.children
    reverse: bool = layout.flipped != mirrored
    u, v, large = node.u, node.v, layout.large
    for w, ring in node.rings.items():
        around = [children[i] for i in turned_ring(ring, large.get(w, 0), reverse)]
        if w in (u, v):
            fans[node, w] = around
        else:
            rings[w] = around
