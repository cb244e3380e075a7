"""Lower bounds on the crossings, and on the edges to delete (see docs/bounds.md)."""
