"""The engines for large drawings with pins and no crossings. ``insertion.py`` is the entry."""
