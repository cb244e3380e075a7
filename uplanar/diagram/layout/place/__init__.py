"""Phase 4, coordinate assignment.

Needs a ``Layering``. Afterwards, in a ``LayeredGraph``, each node, dummy node and cluster border
has an x, each row a y, and each cluster a box. The rows keep their order, nothing overlaps, and
there is room for labels, loops, flat edges and the stubs at ports.
"""
