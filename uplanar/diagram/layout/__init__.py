"""Where the nodes, edges, labels and clusters of a diagram go. ``docs/layout.md`` tells how."""

from .model import Cluster, LayoutEdge, LayoutGraph, LayoutNode, LayoutResult, LayoutRoute, Port
from .pipeline import lay_out

__all__ = [
    "Cluster",
    "LayoutEdge",
    "LayoutGraph",
    "LayoutNode",
    "LayoutResult",
    "LayoutRoute",
    "Port",
    "lay_out",
]
