"""Plane graphs: what can be read off an embedding, or built on one."""
