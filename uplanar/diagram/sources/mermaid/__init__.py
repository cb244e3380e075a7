"""A Mermaid chart in Graphviz's terms. ``charts`` starts, and draws on the other modules."""
