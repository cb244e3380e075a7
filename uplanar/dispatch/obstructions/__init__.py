"""The search for an *obstruction*: a small part of a problem that has no drawing by itself.

``nearness`` says which edges belong together, ``parts`` lists the parts that are worth trying, and
``search`` decides them. Only ``graph.subgraphs.Subproblem`` and the solver must be right for a
``no`` to be right. The rest is guesswork, which can only cost time.
"""
