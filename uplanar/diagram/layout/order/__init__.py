"""Phase 3, crossing reduction.

Needs an ``AcyclicGraph`` and its shortest ranks, as ``Tables``. Afterwards there are one or more
``Layering``s, each with its crossings and cost. A layering gives every node a rank, and every rank
a row of nodes, passing edges and cluster borders. Borders nest and never cross, and each node lies
between those of its cluster.
"""
