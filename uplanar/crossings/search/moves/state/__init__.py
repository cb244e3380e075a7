"""What the moves work on: the graph, and a drawing of it as a list of events."""
