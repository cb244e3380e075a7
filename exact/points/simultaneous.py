"""Consistent simultaneous embedding of st-graphs (Theorem 5), by one planarity test for each.

A planar st-graph is its own including st-digraph, and can be drawn on any heights that rise along
its edges. So the graphs need only be upward planar each, and have an acyclic union.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from uplanar.graph.heights import heights
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal, Witness, impossible
from uplanar.runtime.settings import Settings

from ..upward import st


def solve(problem: Problem, settings: Settings) -> Outcome:
    height = heights(problem)
    if height is None:
        return impossible()
    orders = []
    for graph, edges, alone in each_set(problem, range(problem.graphs)):
        outcome = st.solve(alone, settings)
        if isinstance(outcome, Refusal):
            return not_even_alone(graph, outcome)
        orders.append(in_whole(outcome.orders[0], edges))
    return Witness(height, orders)


def each_set(problem: Problem, graphs: Iterable[int]) -> Iterator[tuple[int, list[int], Problem]]:
    """The number of each of these, its edges, and the problem with only them but every vertex."""
    members = problem.edges_by_graph()
    for graph in graphs:
        alone = problem.part(range(problem.n), edges := members[graph])
        yield graph, edges, replace(alone, graphs=1, graph_of=[0] * len(edges))


def in_whole(order: list[int], edges: list[int]) -> list[int]:
    return [edges[item] if item >= 0 else item for item in order]


def not_even_alone(graph: int, refusal: Refusal) -> Refusal:
    message = f"graph {graph} has no upward planar drawing even by itself"
    return Refusal("infeasible", message, refusal.vertices)
