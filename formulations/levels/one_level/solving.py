"""The fewest crossings where no two free levels are next to each other."""

from collections import deque
from collections.abc import Iterator
from itertools import chain, islice

from uplanar.graph.level_crossings import inversions
from uplanar.graph.proper import LevelGraph, LevelOrders

from ...linear.branching import BinaryBranchAndCut
from .free_level import FreeLevel, Surroundings, end_keys
from .linear_ordering import LinearOrdering

# Items in one table, which takes 50 bytes for each ordered pair. A larger part is cut into such
# stretches. Their bounds still add up, but need not meet the count.
_MOST_ITEMS = 3_500
_MOST_CELLS = 2 * _MOST_ITEMS**2  # in the tables of all the parts that take turns
_FIRST_EFFORT = 3  # of the local search before the first cuts; their point guides it better later


class LevelParts:
    """One free level, as parts from left to right. ``least`` is what no order of it can beat."""

    def __init__(self, graph: LevelGraph, level: int, orders: LevelOrders) -> None:
        self._graph = graph
        self._around = around = Surroundings(graph, level, orders)
        linked = [item for item in orders[level] if around.degree(item) or item in around.pin_rank]
        by_stretch = sorted(linked, key=around.stretch)
        self.least, parts = FreeLevel(graph, by_stretch, around).split()
        place = {item: i for i, item in enumerate(orders[level])}
        self.parts: list[list[int]] = []
        for part in parts:
            part.sort(key=place.__getitem__)
            self.parts += (part[i : i + _MOST_ITEMS] for i in range(0, len(part), _MOST_ITEMS))
        self._unlinked = sorted(place.keys() - linked)

    def order(self) -> list[int]:
        return [*chain.from_iterable(self.parts), *self._unlinked]

    def problem(self, part: list[int], seed: int) -> LinearOrdering:
        return LinearOrdering(*FreeLevel(self._graph, part, self._around).table(), seed)


class SeparateLevels:
    """``least`` and ``orders()`` are right after each step."""

    def __init__(self, graph: LevelGraph, orders: LevelOrders, seed: int) -> None:
        self._graph, self._orders, self._seed = graph, orders, seed
        self._levels: dict[int, LevelParts] = {}
        self.least = _fixed_crossings(graph, orders)
        self.improvements = 0  # of the orders

    def orders(self) -> LevelOrders:
        levels = self._levels
        return [levels[i].order() if i in levels else row for i, row in enumerate(self._orders)]

    def steps(self, rounds: int | None = None) -> Iterator[None]:
        """The smallest parts come first, and the hard ones take turns, each for so many rounds."""
        for level in range(len(self._orders)):
            if self._graph.is_free(level):
                self._levels[level] = LevelParts(self._graph, level, self._orders)
                self.least += self._levels[level].least
                self.improvements += 1
                yield
        parts = [(own, part) for own in self._levels.values() for part in own.parts if part[1:]]
        waiting = sorted(parts, key=lambda each: -len(each[1]))
        running: deque[tuple[int, Iterator[bool]]] = deque()
        cells = 0
        while waiting or running:
            if waiting and cells + len(waiting[-1][1]) ** 2 <= _MOST_CELLS:
                own, part = waiting.pop()
                running.appendleft((len(part) ** 2, islice(self._solve(own, part), rounds)))
                cells += len(part) ** 2
            if next(running[0][1], False):
                running.rotate(-1)
            else:
                cells -= running.popleft()[0]
            yield

    def _solve(self, level: LevelParts, part: list[int]) -> Iterator[bool]:
        items, problem = list(part), level.problem(part, self._seed)
        problem.search_on(_FIRST_EFFORT)
        self.least += problem.fixed_loss
        tree, counted, best = BinaryBranchAndCut(problem, self._seed), 0, None
        for _ in chain([None], tree.steps(), [None]):
            self.least, counted = self.least + tree.least - counted, tree.least
            if best != (best := problem.best()):
                part[:] = (items[u] for u in problem.order)
                self.improvements += 1
            yield True


def _fixed_crossings(graph: LevelGraph, orders: LevelOrders) -> int:
    """Those between two fixed levels, and those among the edges of one item of a free level."""
    total = 0
    for level in range(len(orders) - 1):
        places = [{item: i for i, item in enumerate(orders[level + side])} for side in (0, 1)]
        free = [level + side for side in (0, 1) if graph.is_free(level + side)]
        bundles: dict[int, list[tuple[tuple[int, int], tuple[int, int], int]]] = {}
        for e in (e for item in orders[level] for e in graph.edges_at(item, 0)):
            lower, upper = (
                end_keys(graph, e, s, places[s][graph.item(e, level + s)]) for s in (0, 1)
            )
            bundle = bundles.setdefault(graph.item(e, free[0]) if free else 0, [])
            bundle.append((lower, upper, graph.weights[e]))
        total += sum(map(inversions, bundles.values()))
    return total
