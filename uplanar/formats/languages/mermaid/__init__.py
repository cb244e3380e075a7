"""Mermaid's charts."""

from .flowchart import parse

__all__ = ["parse"]
