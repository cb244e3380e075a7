"""Plane geometry in floats, for diagrams and pictures: curves, boxes, and places for labels."""
