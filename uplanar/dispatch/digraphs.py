"""The table's choice for a small digraph without constraints, by compiled tests of its class.

On such a graph, going through the table's conditions one by one takes longer than any method does.
The choice is the same, and ``tests/dispatch/test_digraphs.py`` holds it to that.
"""

from collections.abc import Callable

from ..graph.kernel import DigraphClasses
from ..model.problem import Problem
from .table import Method, by_name

_GENERAL = by_name("spirality")
MOST_EDGES = _GENERAL.most_edges  # up to here, no row is passed over for the size of a graph
# The rows that a connected, acyclic digraph with nothing left to reduce can get, in their order.
_ROWS: dict[Method, Callable[[DigraphClasses], bool]] = {
    by_name("st-graph"): DigraphClasses.st_graph,
    by_name("fixed-embedding"): DigraphClasses.path_or_cycle,  # which has only one rotation
    by_name("single-source"): DigraphClasses.single_source,
    by_name("triconnected"): DigraphClasses.triconnected,
    by_name("series-parallel"): DigraphClasses.series_parallel,
    _GENERAL: lambda _: True,
}


def is_small_digraph(problem: Problem) -> bool:
    return len(problem.edges) <= MOST_EDGES and problem.is_unconstrained() and all(problem.directed)


def first_row(classes: DigraphClasses) -> Method:
    return next(method for method, holds in _ROWS.items() if holds(classes))


def applies(method: Method, classes: DigraphClasses) -> bool:
    return _ROWS[method](classes)
