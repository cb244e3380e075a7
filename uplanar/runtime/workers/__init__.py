"""The worker process that solvers run in: the caller's side, its own side, and what it can run."""
