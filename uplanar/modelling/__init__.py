"""``formulate``: an instance in the user's own model, to add constraints and objectives to."""
