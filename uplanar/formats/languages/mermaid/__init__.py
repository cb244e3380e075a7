"""Mermaid's charts."""
