"""The ordering encoding as an integer program, with the cutting planes that make it work.

Its plain relaxation says nothing, since "every edge is half left of every other" satisfies it. So
valid rows are separated: transitivity in ``triples``, ``parity`` and ``turning`` on the pairs of
edges that share a vertex, and ``odd_cycles`` and ``rays`` on all pairs. ``search`` puts them
together, on the branch-and-cut of ``backends.branching``.
"""
