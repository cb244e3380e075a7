"""The table's choice for a small digraph without constraints, by compiled tests of its class.

On such a graph, going through the table's conditions one by one takes longer than any method does.
The choice is the same, and ``tests/dispatch/test_digraphs.py`` holds it to that.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..graph.kernel import DigraphClasses, acyclic
from ..graph.planarity import is_planar
from ..model.problem import Problem
from ..model.witness import Refusal
from ..presolve.reduce import Reduction
from ..presolve.refute import not_planar
from ..runtime.limits import Deadline
from .table import PARTS, PRESOLVE, Method, by_name

_GENERAL = by_name("spirality")
MOST_EDGES = _GENERAL.most_edges  # up to here, no row is passed over for the size of a graph
# Edges for each vertex. A sparser graph is reduced first, which leaves less to test for planarity.
_DENSE = 1.5
# The rows that a connected, acyclic digraph with nothing left to reduce can get before that.
_ROWS: dict[Method, Callable[[DigraphClasses], bool]] = {
    by_name("st-graph"): DigraphClasses.st_graph,
    by_name("fixed-embedding"): DigraphClasses.path_or_cycle,  # which has only one rotation
    by_name("single-source"): DigraphClasses.single_source,
    by_name("triconnected"): DigraphClasses.triconnected,
    by_name("series-parallel"): DigraphClasses.series_parallel,
}


class DigraphRoute(NamedTuple):
    """The ``method`` gets the kernel that the ``reduction`` leaves."""

    reduction: Reduction
    method: Method
    first_for_whole: bool  # whether it was chosen for the whole graph, and not for the kernel
    reported: Method


def route(problem: Problem, deadline: Deadline) -> DigraphRoute | Refusal | None:
    """Never ``None`` for a small, connected DAG without constraints."""
    n, edges = problem.n, problem.edges
    if not (_is_small_digraph(problem) and acyclic(n, edges)):
        return None
    dense = len(edges) > _DENSE * n
    if dense and not is_planar(n, edges, deadline):
        return not_planar("the graph", edges)
    whole = DigraphClasses(n, edges, deadline.check)
    if not whole.connected():
        return None
    reduction = Reduction(problem, deadline)
    kernel = reduction.kernel
    if not dense and not is_planar(kernel.n, kernel.edges, deadline):
        return not_planar("the graph", edges)
    if kernel.n == 1:
        return DigraphRoute(reduction, PRESOLVE, False, PRESOLVE)
    if kernel is problem:
        own = _first_row(whole)
        return DigraphRoute(reduction, own, False, own)
    left = DigraphClasses(kernel.n, kernel.edges, deadline.check)
    method = _first_row(left)
    if method.polynomial and (own := _first_row(whole)).polynomial and _applies(own, left):
        return DigraphRoute(reduction, own, True, own)
    return DigraphRoute(reduction, method, False, method if _applies(method, whole) else PARTS)


def _is_small_digraph(problem: Problem) -> bool:
    return len(problem.edges) <= MOST_EDGES and problem.is_unconstrained() and all(problem.directed)


def _first_row(classes: DigraphClasses) -> Method:
    for method, holds in _ROWS.items():
        if holds(classes):
            return method
    return _GENERAL


def _applies(method: Method, classes: DigraphClasses) -> bool:
    return method is _GENERAL or _ROWS[method](classes)
