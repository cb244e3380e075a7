"""Places on a grid at which the edges rise and are short, by simulated annealing.

Short straight edges seldom cross, and a move here costs only the degree of its vertex. That makes
a good start for a drawing with too many crossings to be improved much by rerouting.
"""

from ....runtime.native import Ints, Memory, log, sqrt, whole
from ....runtime.native_arrays import NONE
from ....runtime.native_random import RandomNumbers
from ..tuning import CROWDING
from .state.graph import WireGraph


class GridAnnealer:
    """Each edge keeps the way in which it rises. A cell may hold several vertices, at a price."""

    graph: WireGraph
    rng: RandomNumbers
    memory: Memory
    _width: int
    _height: int
    _column: Ints
    _row: Ints
    _load: Ints  # by cell: the sum of the degrees there
    _reach: int  # how far a vertex may go in one move
    _crowding: float  # the price of sharing a cell, by the product of the degrees

    def __init__(self, graph: WireGraph, level: list[int], x: list[int], seed: int) -> None:
        """Start from these places. Fixed heights and pins stay where they are."""
        self.graph, self.rng, self.memory = graph, RandomNumbers(seed), Memory()
        count: int = len(level)
        depth: int = max(level) + 1
        stretch: int = max(2, whole(sqrt(count)) // depth + 1)
        self._height = stretch * depth
        self._width = max(count // self._height, whole(sqrt(count)) // 3) + 1
        self._reach = max(self._width, self._height)
        span: int = max(x) + 1
        self._column, self._row = self.memory.copy_of(x), self.memory.copy_of(level)
        self._load = self.memory.ints(self._width * self._height, 0)
        mean: float = 2.0 * graph.edges / count
        self._crowding = CROWDING * self._width * self._height / count / mean
        for v in range(count):
            self._column[v] = self._column[v] * self._width // span
            self._row[v] = stretch * self._row[v] + stretch // 2
            self._load[self._row[v] * self._width + self._column[v]] += graph.degree(v)

    def places(self, count: int) -> tuple[list[int], list[int]]:
        """The column and the row of each vertex."""
        return [self._column[v] for v in range(count)], [self._row[v] for v in range(count)]

    def run(self, count: int, sweeps: int, temperature: float) -> None:
        """Offer each of the first ``count`` vertices so many moves."""
        for _ in range(sweeps):
            moved: int = 0
            for v in range(count):
                moved += self._move(v, -temperature * log(self.rng.fraction()))
            if 4 * moved < count:
                self._reach = max(2, self._reach - 1 - self._reach // 16)
            else:
                self._reach = min(self._reach + 1, max(self._width, self._height))

    def _move(self, v: int, tolerance: float) -> bool:
        graph, column, row = self.graph, self._column, self._row
        lowest, highest = max(row[v] - self._reach, 0), min(row[v] + self._reach, self._height - 1)
        for i in range(graph.dart_start[v], graph.dart_start[v + 1]):
            other = row[graph.ends[graph.darts[i] ^ 1]]
            if other < row[v]:
                lowest = max(lowest, other + 1)
            else:
                highest = min(highest, other - 1)
        left, right = max(column[v] - self._reach, 0), min(column[v] + self._reach, self._width - 1)
        x = left + self.rng.below(right - left + 1) if graph.pin_rank[v] == NONE else column[v]
        y = lowest + self.rng.below(highest - lowest + 1) if graph.stem[v] == NONE else row[v]
        old, new, degree = row[v] * self._width + column[v], y * self._width + x, graph.degree(v)
        change: float = self._crowding * degree * (self._load[new] - self._load[old] + degree)
        for i in range(graph.dart_start[v], graph.dart_start[v + 1]):
            w = graph.ends[graph.darts[i] ^ 1]
            longer: float = self._distance(w, x, y) - self._distance(w, column[v], row[v])
            change += graph.weight[graph.darts[i] >> 1] * longer
        if change > tolerance or new == old:
            return False
        self._load[old] -= degree
        self._load[new] += degree
        column[v], row[v] = x, y
        return True

    def _distance(self, v: int, x: int, y: int) -> float:
        across: float = self._column[v] - x
        along: float = self._row[v] - y
        return sqrt(across * across + along * along)
