"""The fewest crossings when every vertex has a height (see docs/crossings.md and docs/bounds.md).

``search.py`` is where to start. ``one_level/`` is for free levels between fixed ones, and
``many_levels/`` for the rest.
"""
