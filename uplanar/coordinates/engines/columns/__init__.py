"""The engines for large drawings with few pins or none, in which edges climb columns."""
