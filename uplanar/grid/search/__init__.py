"""The search for straight edges with few crossings, between the points of a grid."""
