"""Straight edges between the points of a small box."""
