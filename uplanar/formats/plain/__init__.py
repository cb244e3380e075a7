"""Edge lists, adjacency lists, tables and matrices, which ``detection`` tells apart."""
