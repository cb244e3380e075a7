"""Phase 5, edge routing.

Needs a placed ``LayeredGraph``. Afterwards, in a ``PartDrawing``, each edge has a Bézier path that
clears the other nodes, and each label a centre. Between two ranks the paths cross as the rows say.
A path without a port still ends inside its node.
"""
