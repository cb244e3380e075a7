"""Free levels next to each other: a maximum cut with the constraints of orders."""
