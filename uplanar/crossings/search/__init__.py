"""The local search for a drawing with few crossings. ``anytime.py`` drives it."""
