"""Upward planarity by upward spirality (Didimo, Giordano and Liotta).

The ``kernel`` does all that takes polynomial time, and ``testing`` calls it. R-nodes may need a
search, which is in ``bearings``, and ``outer_faces`` uses that to find the outer face of a large
one. There are two ways in: ``general`` brings the search along, and ``series_parallel`` does not.
"""
