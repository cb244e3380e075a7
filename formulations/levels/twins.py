"""Twins are free vertices on one level with the same edges to the same neighbours.

If the neighbours above lie on one level, and so do those below, two twins cross each other once for
each pair of neighbours on one side, wherever they are. So all may stand beside the one that crosses
the rest least, and count as one. Other twins may at least be put in order. The time is linear.
"""

from collections import Counter

from uplanar.graph.proper import UNLISTED, LevelGraph, LevelOrders


def twin_classes(graph: LevelGraph) -> list[list[int]]:
    """Each vertex is in one, and those of lower levels come first."""
    named = {~item for row in graph.pinned for item in row}
    for e, edge in enumerate(graph.ends):
        if graph.ranks[0][e] != UNLISTED or graph.ranks[1][e] != UNLISTED:
            named.update(edge)
    classes: dict[object, list[int]] = {}
    for level, row in enumerate(graph.vertices):
        for v in row:
            edges = graph.fans[0][v] + graph.fans[1][v]
            around = frozenset((sum(graph.ends[e]) - v, graph.weights[e]) for e in edges)
            classes.setdefault(v if v in named else (level, around), []).append(v)
    return list(classes.values())


class MergedTwins:
    """``graph`` keeps the first of the twins that may count as one, and numbers its edges anew.

    The whole graph has ``crossings`` more.
    """

    def __init__(self, whole: LevelGraph) -> None:
        self._twins: dict[int, list[int]] = {}
        for twins in twin_classes(whole):
            reached = [
                {whole.level[whole.ends[e][1 - side]] for e in whole.fans[side][twins[0]]}
                for side in (0, 1)
            ]
            together = max(map(len, reached)) <= 1
            self._twins.update({twins[0]: twins} if together else {v: [v] for v in twins})
        first = {v: kept for kept, twins in self._twins.items() for v in twins}
        bundles: dict[tuple[int, int], list[int]] = {}
        for e, (u, v) in sorted(enumerate(whole.ends), key=lambda pair: pair[1]):
            bundles.setdefault((first[u], first[v]), []).append(e)
        self._bundles = list(bundles.values())
        number = {bundle[0]: e for e, bundle in enumerate(self._bundles)}
        self._number = number
        self.graph = LevelGraph(
            whole.level,
            [[v for v in row if v in self._twins] for row in whole.vertices],
            list(bundles),
            [sum(whole.weights[e] for e in bundle) for bundle in self._bundles],
            self.reduce(whole.pinned),
            ([whole.ranks[0][e] for e in number], [whole.ranks[1][e] for e in number]),
        )
        self.crossings = 0
        for v, twins in self._twins.items():
            if len(twins) > 1:
                # Level by level from the bottom, so the neighbours below are merged already.
                below: Counter[int] = Counter()
                for e in whole.fans[1][v]:
                    below[first[whole.ends[e][0]]] += whole.weights[e]
                above = [whole.weights[e] for e in whole.fans[0][v]]
                each = _products(above) + _products(list(below.values()))
                self.crossings += _products([1] * len(twins)) * each

    def reduce(self, orders: LevelOrders) -> LevelOrders:
        number, twins = self._number, self._twins
        return [
            [number.get(item, item) for item in row if item in number or ~item in twins]
            for row in orders
        ]

    def lift(self, orders: LevelOrders) -> LevelOrders:
        return [[each for item in row for each in self._members(item)] for row in orders]

    def _members(self, item: int) -> list[int]:
        return self._bundles[item] if item >= 0 else [~v for v in self._twins[~item]]


def _products(weights: list[int]) -> int:
    """Summed over all pairs."""
    return (sum(weights) ** 2 - sum(weight * weight for weight in weights)) // 2
