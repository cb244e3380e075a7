"""The second step: x-coordinates and bends. ``table.py`` picks the engine.

Each engine needs a ``LevelledGraph`` and returns ``PlacedGraph``. Afterwards each pin is in its
place, and no two edges cross more often than the rows say. Only if no height is fixed may an
engine move the levels apart.
"""
