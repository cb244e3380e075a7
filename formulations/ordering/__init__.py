"""The ordering encoding, which covers every instance.

``vertical`` has the variables "u is below v", which also orient the undirected edges, and
``horizontal`` has "e is left of f". ``rules`` ties them together, one function for each family of
clauses. ``search`` solves, adding transitivity where a solution turns out to lack it.
``crossings`` is the variant with the variables "e and f may cross" and "e is dropped".
``complete`` writes out all the transitivity of either.
"""
