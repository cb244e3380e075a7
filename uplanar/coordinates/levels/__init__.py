"""The first step: a height for each vertex.

It needs a witness or a wiring. Afterwards there is a ``LevelledGraph``, in which every edge rises,
every fixed height is kept, and straight pieces from row to row cross only where the wiring does.
"""
