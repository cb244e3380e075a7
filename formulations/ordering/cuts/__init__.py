"""The ordering encoding as an integer program, with the cutting planes that make it work.

Its plain relaxation says nothing, since "every edge is half left of every other" satisfies it.
Three families of valid rows are separated besides transitivity: ``parity`` and ``turning`` on the
pairs of edges that share a vertex, and ``odd_cycles`` on all pairs. ``search`` puts them together.
"""
