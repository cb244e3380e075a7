"""The job that a worker runs for a graph on fixed levels.

1. Twins are merged.
2. If no two free levels are next to each other, each is a linear ordering problem.
3. Otherwise all levels form one maximum cut problem.
4. If that would be too large, levels are reordered one by one, and the bounds of parts add up.
"""

from collections.abc import Iterator
from itertools import chain
from math import inf
from time import process_time

from uplanar.graph.level_orders import by_barycentres
from uplanar.graph.proper import LevelGraph, LevelOrders
from uplanar.runtime.workers import serving

from .many_levels.parity import model_size
from .many_levels.solving import JoinedLevels, sweeps
from .one_level.solving import SeparateLevels
from .parts import disjoint_parts
from .twins import MergedTwins

News = int | LevelOrders

_LARGEST_MODEL = 150_000  # variables and pairs of edges; one round of cuts then takes a second
_PART_ROUNDS = 30  # of cuts for one part of a larger graph, which give nearly all of its bound
_REPORTING_SHARE = 0.05  # of the time; with thousands of parts, each better order cannot be sent


def solve(graph: LevelGraph, orders: LevelOrders, known: float, nodes: float, seed: int) -> None:
    """Reports each higher bound, and each better ``LevelOrders``."""
    for news in progress(graph, orders, known, nodes, seed):
        serving.report(news)


def progress(
    graph: LevelGraph, orders: LevelOrders, known: float = inf, nodes: float = inf, seed: int = 0
) -> Iterator[News]:
    """Ever higher bounds on the pairs of edges that cross, and ever better orders than these.

    A drawing with ``known`` crossings is at hand. A tree for many levels ends after so many nodes.
    """
    twins = MergedTwins(graph)
    for news in _progress(twins.graph, twins.reduce(orders), known - twins.crossings, nodes, seed):
        yield news + twins.crossings if isinstance(news, int) else twins.lift(news)


def _progress(
    graph: LevelGraph, orders: LevelOrders, known: float, nodes: float, seed: int
) -> Iterator[News]:
    if graph.has_separate_levels():
        separate = SeparateLevels(graph, orders, seed)
        yield from _news(separate, separate.steps())
    elif model_size(graph) <= _LARGEST_MODEL:
        joined = JoinedLevels(graph, orders, known, seed)
        yield from _news(joined, joined.steps(nodes))
    else:
        better, bounds = sweeps(graph, orders, seed), _bounds_of_parts(graph, orders, seed)
        # In turns, so that a short time limit leaves some of both.
        used: dict[Iterator[News], float] = {better: 0.0, bounds: 0.0}
        while used:
            turn, begun = min(used, key=used.__getitem__), process_time()
            if (news := next(turn, None)) is None:
                del used[turn]
            else:
                used[turn] += process_time() - begun
                yield news


def _news(search: SeparateLevels | JoinedLevels, steps: Iterator[None]) -> Iterator[News]:
    least, improvements, due = -1, -1, 0.0
    for last in chain((False for _ in steps), [True]):
        if search.improvements > improvements and (last or process_time() >= due):
            improvements, begun = search.improvements, process_time()
            yield search.orders()
            due = begun + (process_time() - begun) / _REPORTING_SHARE
        if search.least > least:
            yield (least := search.least)


def _bounds_of_parts(graph: LevelGraph, orders: LevelOrders, seed: int) -> Iterator[int]:
    total = 0
    for part in disjoint_parts(graph, orders, _LARGEST_MODEL):
        twins = MergedTwins(part)
        start = by_barycentres(twins.graph)
        search: SeparateLevels | JoinedLevels
        if twins.graph.has_separate_levels():
            search = SeparateLevels(twins.graph, start, seed)
            steps = search.steps(_PART_ROUNDS)
        else:
            search = JoinedLevels(twins.graph, start, inf, seed)
            steps = search.steps(1, _PART_ROUNDS)
        for _ in steps:
            yield total + twins.crossings + max(0, search.least)
        total += twins.crossings + max(0, search.least)
    yield total
