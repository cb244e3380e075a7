"""Phase 2, rank assignment.

Needs an ``AcyclicGraph``. Afterwards each node has a rank that meets every ``minlen`` and rank
constraint, with the least weighted length of edges and height of clusters. The next phase starts
from these ranks, and changes them where that saves enough crossings.
"""
