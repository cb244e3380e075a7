"""A book embedding with a given spine order (Theorem 1 of Giordano, Liotta and Whitesides).

Such an embedding is a level planar drawing with one vertex on each level, bent so that the vertices
line up. Between two vertices, only the edges that pass both on different sides need to cross the
spine, once each. That is at most n - 3 crossings an edge, where the paper has 2n - 4.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Hashable, Iterable
from time import monotonic
from typing import TYPE_CHECKING

from ...answer_checks.book import check_book
from ...api import settings_for, solve_with
from ...dispatch import conditions
from ...errors import DrawingError, InputError, InternalError
from ...formats.objects import GraphLike, as_instance
from ...model.instance import Instance
from ...model.problem import normalise
from ...results.solution import Solution
from .model import BookEdge, BookEmbedding

if TYPE_CHECKING:
    pass


def book_embedding(
    graph: GraphLike, order: Iterable[Hashable], *, time_limit: float | None = None
) -> BookEmbedding:
    """Put the vertices on an upright line in a given order, and the edges on its two sides.

    Edges rise and do not cross each other. Each may cross the line, at most n - 3 times for n
    vertices. Any topological order of a planar st-graph has such a drawing.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        Without constraints. Parallel edges are drawn as one.
    order : iterable of names
        Every vertex once, from the bottom.
    time_limit : float, optional
        Seconds after which the status is ``"unknown"``.

    Returns
    -------
    BookEmbedding
        Its status is ``"no"`` if this order allows no drawing.

    Raises
    ------
    InputError
        If the graph has constraints, or the order does not list every vertex once.

    References
    ----------
    Giordano, Liotta and Whitesides, "Embeddability Problems for Upward Planar Digraphs", Theorem 1.

    Examples
    --------
    >>> import uplanar
    >>> triangle = uplanar.Instance(edges=[(1, 2), (1, 3), (2, 3)])
    >>> uplanar.book_embedding(triangle, [1, 2, 3]).status
    'yes'
    >>> uplanar.book_embedding(triangle, [2, 1, 3]).status
    'no'
    """
    started = monotonic()
    graph = as_instance(graph)
    if obstacle := conditions.only()(normalise(graph)[0]):
        raise InputError(f"a book embedding takes a graph alone: {obstacle}")
    known = set(graph.vertices)
    heights: dict[Hashable, tuple[None, int]] = {}
    for i, v in enumerate(order):
        if v not in known or v in heights:
            raise InputError(
                f"order[{i}]: {v!r} is {'listed twice' if v in known else 'no vertex'}"
            )
        heights[v] = None, i
    for v in (v for v in graph.vertices if v not in heights):
        raise InputError(f"order: the vertex {v!r} is missing")
    levels = Instance(
        vertices=list(heights),
        edges=graph.edges + (graph.edge_sets[0] if graph.edge_sets else ()),
        undirected_edges=graph.undirected_edges,
        positions=heights,
    )
    result = solve_with(settings_for(None, time_limit, started), levels, "auto")
    if result.status != "yes":
        return BookEmbedding(result.status, result.reason)
    book = _bent(result._solution())
    try:
        check_book(levels, book.to_dict())
    except DrawingError as error:
        raise InternalError(f"a book embedding failed its check: {error}") from None
    return book


def _bent(solution: Solution) -> BookEmbedding:
    """Vertices are numbered in spine order, and an edge is known by its place in the witness."""
    problem, order = solution.problem, solution.witness.orders[0]
    place = {item: i for i, item in enumerate(order)}
    down, up = solution.witness.fans(problem)
    spine: list[int] = []
    page: dict[int, str] = {}
    crossings: dict[int, list[int]] = {i: [] for i in range(len(order))}
    row: list[int] = []
    fan = range(0)  # where the previous vertex's edges are in the row
    for v in range(problem.n):
        own = [place[item] for item in down[v] + up[v] or [~v]]
        start, stop = bisect_left(row, min(own)), bisect_right(row, max(own))
        # How many edges are left of the spine just above the previous vertex, and just below this.
        before = min(max(start, fan.start), fan.stop)
        after = min(max(before, start), stop)
        for i in fan:
            page[row[i]] = "left" if i < before else "right"
        moving = row[before:after] or row[after:before][::-1]
        first = spine[-1] + 1 if spine else 0
        for at, edge in enumerate(moving, first):
            crossings[edge].append(at)
        spine.append(first + len(moving))
        row[start:stop] = [place[e] for e in up[v]]
        fan = range(start, start + len(up[v]))
    names = solution.instance.vertices
    edges = (
        BookEdge(names[min(ends)], names[max(ends)], page[place[e]], tuple(crossings[place[e]]))
        for e, ends in enumerate(problem.edges)
    )
    return BookEmbedding("yes", None, dict(zip(names, spine)), tuple(edges))
