"""Formats with a grammar of their own: DOT, GML, GraphML, GEXF, Mermaid, JSON and graph6."""
