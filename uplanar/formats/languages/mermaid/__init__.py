"""Mermaid's flowcharts, state diagrams and class diagrams. Mermaid's own parser needs JavaScript.

``document`` finds the chart in a file. The parser for its kind makes a ``chart.Chart``.
"""
