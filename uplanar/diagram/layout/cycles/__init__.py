"""Phase 1, cycle breaking.

Needs a ``LayoutPart``. Afterwards, in an ``AcyclicGraph``, parallel edges are bundled, nodes that
must share a rank form a tier, and the bundles that bind the ranks form no cycle among the tiers.
Loops are set aside until the nodes are placed.
"""
