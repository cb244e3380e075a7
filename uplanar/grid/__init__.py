"""``grid_layout``: straight upward edges between integer points."""
