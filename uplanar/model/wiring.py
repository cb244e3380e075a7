"""A drawing that may have crossings, up to deformation: its events from bottom to top."""

from dataclasses import dataclass

from .rational import Point

BORDER = -1  # stands for the edge to the left where there is none


@dataclass
class Wiring:
    """A horizontal line that moves up a drawing meets a *row* of edges, which events change.

    Edges are those of a ``Problem``, so the parallel copies of one run side by side. The edges of
    all ``edge_sets`` share the row. An event is one of two kinds:

    - ``(e, f)`` with ``e >= 0``: the edge ``e`` is just left of ``f``, and the two trade places.
    - ``(~v, left)``: the vertex ``v`` lies just right of the edge ``left``, or of ``BORDER``. The
      edges that end in ``v`` come next in the row, and ``leaving[v]`` take their place.

    Vertices that are fixed at one height follow one another from left to right, with no other
    event between them.

    A drawing may move vertices past each other's heights, and spare a crossing of two edges by
    changing their order at a common end, unless the wiring is ``binding``.
    """

    events: list[tuple[int, int]]
    leaving: list[list[int]]  # the edges that rise from each vertex, left to right
    direction: Point | None = None
    binding: bool = False
