"""Parts of a problem that share no edge, so that lower bounds for them add up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf

from ...graph.blocks import Block, blocks
from ...model.problem import Problem
from ...runtime.limits import Deadline
from .counting import densest_last


def blocks_with_cycles(problem: Problem, edges: Sequence[int], deadline: Deadline) -> list[Block]:
    """Those of the graph with these edges, each of which counts once whatever its direction."""
    simple = {frozenset(problem.edges[e]): e for e in deadline.watch(edges)}
    kept = [e for ends, e in simple.items() if len(ends) == 2]
    number: dict[int, int] = {}
    ends = [
        (number.setdefault(u, len(number)), number.setdefault(v, len(number)))
        for u, v in deadline.watch(map(problem.edges.__getitem__, kept))
    ]
    names = list(number)
    return [
        Block([names[v] for v in each.vertices], [kept[e] for e in each.edge_ids], each.edges)
        for each in blocks(Problem([""] * len(names), ends, [], []), deadline=deadline)
        if len(each.edges) > 2
    ]


def with_levels_linked(problem: Problem) -> Problem:
    """With further edges along a path through the vertices that have heights.

    Those vertices hold each other in place, so even a tree between them may have to cross.
    """
    if problem.any_direction or problem.graphs > 1:
        return problem
    path = sorted(problem.y, key=lambda v: (problem.y[v], problem.x.get(v, inf)))
    joined = set(map(frozenset, problem.edges)) if path else set()
    links = [pair for pair in pairwise(path) if frozenset(pair) not in joined]
    return (
        replace(
            problem,
            edges=problem.edges + links,
            directed=problem.directed + [False] * len(links),
            graph_of=problem.graph_of + [0] * len(links),
        )
        if links
        else problem
    )


def pieces(problem: Problem, block: Block, most: int, deadline: Deadline) -> Iterator[Block]:
    """Blocks of at ``most`` so many edges inside this one. Edges between them are left out."""
    if len(block.edges) <= most:
        yield block
        return
    order = densest_last(len(block.vertices), block.edges, deadline)
    place = {v: -i for i, v in enumerate(order)}
    edges = sorted(range(len(block.edges)), key=lambda e: max(place[v] for v in block.edges[e]))
    for start in range(0, len(edges), most):
        own = [block.edge_ids[e] for e in edges[start : start + most]]
        yield from blocks_with_cycles(problem, own, deadline)


def ordered_twins(
    problem: Problem, copies: Sequence[int], deadline: Deadline
) -> list[tuple[int, int]]:
    """Pairs ``(u, v)`` such that some optimal drawing has each ``u`` below its ``v``.

    Vertices with the same edges to the same neighbours can trade places, if no constraint tells
    them apart.
    """
    named = {*problem.y}
    for orders in (problem.incoming, problem.outgoing, problem.rotation):
        named.update(orders, *orders.values())
    named.update(*problem.outer_face)
    twins: dict[frozenset[tuple[int, int, int, int]], list[int]] = {}
    for v, edges in deadline.watch(enumerate(problem.incident)):
        if edges and v not in named:
            key = frozenset(
                (
                    problem.other(e, v),
                    problem.directed[e] and 1 + (problem.edges[e][0] == v),
                    problem.graph_of[e],
                    copies[e],
                )
                for e in edges
            )
            twins.setdefault(key, []).append(v)
    return [pair for each in twins.values() for pair in pairwise(each)]
