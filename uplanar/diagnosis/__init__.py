"""For an instance without a drawing: what is in conflict, and the least that would mend it."""
