"""The terms of the open model, for each of the encodings. The clauses are the encodings' own."""

from .angled import AngleTerms
from .base import OpenEncoding, Refuted, Shape, Start
from .crossed import CrossingTerms
from .plane import OrderingTerms

__all__ = [
    "AngleTerms",
    "CrossingTerms",
    "OpenEncoding",
    "OrderingTerms",
    "Refuted",
    "Shape",
    "Start",
]
