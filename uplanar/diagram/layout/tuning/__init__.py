"""Every number that tunes the layout, by phase. Those of the moves are in ``kernel/tuning.py``.

``layering.py`` has those that decide the rank and order of the nodes, and ``geometry.py`` those
that turn such a layering into points and curves. Most values were chosen by looking at pictures,
not by measurement: each comment says what its number is for, or what it trades off.
"""
