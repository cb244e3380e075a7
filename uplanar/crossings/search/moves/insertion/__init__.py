"""Putting a vertex or an edge back into a drawing, where it crosses least."""
