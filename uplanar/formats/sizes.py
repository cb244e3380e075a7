"""The largest graphs that are read."""

MOST_NESTING = 200
MOST_EDGES = 2_000_000  # in the formats that can name far more edges than they have bytes
