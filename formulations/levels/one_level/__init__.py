"""Free levels between fixed ones: each is a linear ordering problem."""
