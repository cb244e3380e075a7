"""A lower bound on the edges to delete, from a linear program for the heaviest planar subgraph.

Whatever is deleted includes an edge of every subgraph that is not planar (Jünger and Mutzel). And
by Euler's formula many edges make many faces, which must then be short, while the graph has only so
many short cycles (Chimani and Wiedera). docs/bounds.md has the argument. The time is polynomial.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

import networkx as nx
import numpy as np

from uplanar.graph.planarity import is_planar
from uplanar.runtime.workers import serving

from .linear.program import LinearProgram
from .linear.rows import Inequalities, Reals

Edges = Sequence[tuple[int, int]]

_MOST_CYCLES = 4_000  # as columns; HiGHS solves that in about a second
_LONGEST_CYCLE = 12  # faces that are longer on average leave Euler's formula nothing to say
_ROUNDS = 25  # of cuts; nearly all that they gain comes in the first ten
_SEARCHES = 12  # for subgraphs in a round; they take about as long as solving again
_NOISE = 0.1  # on the point, so that the searches find different subgraphs
_VIOLATION = 0.01  # less gains nothing once the bound is rounded up


def solve(blocks: list[tuple[int, Edges, list[int]]]) -> None:
    """Reports ever higher sums. A block is its number of vertices, its edges and their copies."""
    total = 0
    for block in blocks:
        least = 0
        for bound in bounds(*block):
            if bound > least:
                serving.report(total + (least := bound))
        total += least


def bounds(n: int, edges: Edges, copies: list[int]) -> Iterator[int]:
    """For a simple, connected graph."""
    if is_planar(n, edges):
        return
    program, rng = LinearProgram(), np.random.default_rng(0)
    program.add_columns(copies)  # 1 if the edge is deleted
    _limit_faces(program, n, edges)
    for _ in range(_ROUNDS):
        program.solve()
        yield program.bound().least
        point = program.values[: len(edges)]
        found = {
            _not_planar(n, edges, point + _NOISE * rng.random(len(edges))) for _ in range(_SEARCHES)
        }
        cuts = Inequalities.of(([(e, 1) for e in own], 1) for own in sorted(found) if own)
        if not len(cuts := cuts.only(cuts.slacks(point) < -_VIOLATION)):
            return
        program.add_rows(cuts)


def _limit_faces(program: LinearProgram, n: int, edges: Edges) -> None:
    """A column for each short cycle counts the faces that are charged to it."""
    graph, number = nx.Graph(edges), {frozenset(edge): e for e, edge in enumerate(edges)}
    cycles: list[list[int]] = []
    long = 3  # every shorter cycle is listed
    while long <= _LONGEST_CYCLE:
        more = list(islice(nx.simple_cycles(graph, long), _MOST_CYCLES + 1))
        if len(more) > _MOST_CYCLES:
            break
        cycles, long = more, long + 1
    faces = program.add_columns([0] * len(cycles), 0, 2)
    sides = [[(e, -2)] for e in range(len(edges))]
    for face, cycle in zip(faces, cycles):
        for edge in pairwise([*cycle, cycle[0]]):
            sides[number[frozenset(edge)]].append((face, -1))
    # With k edges kept there are k - n + 2 faces, whose lengths add up to 2k.
    euler = [(e, long - 2) for e in range(len(edges))]
    euler += ((face, long - len(cycle)) for face, cycle in zip(faces, cycles))
    floor = (long - 2) * len(edges) - long * (n - 2)
    program.add_rows(Inequalities.of([(euler, floor), *((terms, -2) for terms in sides)]))


def _not_planar(n: int, edges: Edges, deleted: Reals) -> tuple[int, ...]:
    """A minimal such set among the edges that are least deleted."""
    order: list[int] = np.argsort(deleted).tolist()
    needed: list[int] = []

    def fails(count: int) -> bool:
        return not is_planar(n, [edges[e] for e in needed + order[:count]])

    while count := bisect_left(range(len(order)), True, key=fails):
        needed.append(order[count - 1])
        del order[count - 1 :]
    return tuple(sorted(needed))
