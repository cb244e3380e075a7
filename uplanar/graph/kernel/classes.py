"""Which of the classes that have a method of their own a digraph belongs to, in linear time."""

from collections.abc import Callable, Sequence

from ...runtime.native import Memory
from ...runtime.native_arrays import counting, ends_of, root_of
from .biconnected import find_blocks
from .dissolving import core
from .triconnected import spqr_nodes


class DigraphClasses:
    """For a simple digraph. All but ``connected`` are meant for a connected, acyclic one."""

    n: int
    edges: Sequence[tuple[int, int]]
    check: Callable[[], None]
    components: int
    sources: int
    sinks: int
    least_degree: int
    most_degree: int
    subdividing: int  # vertices of degree two
    rigid: list[tuple[int, int]] | None  # its core, once that is asked for

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]) -> None:
        self.n, self.edges, self.check, self.rigid = n, edges, check, None
        memory = Memory()
        darts: int = 2 * len(edges)
        origin = ends_of(memory, n, edges, 0)
        degree, entering = memory.ints(n, 0), memory.ints(n, 0)
        for dart in range(darts):
            degree[origin[dart]] += 1
            entering[origin[dart]] += dart & 1
        parent, self.components = counting(memory, n), n
        for dart in range(0, darts, 2):
            u, w = root_of(parent, origin[dart]), root_of(parent, origin[dart + 1])
            parent[max(u, w)] = min(u, w)
            self.components -= u != w
        self.sources = self.sinks = self.most_degree = self.subdividing = 0
        self.least_degree = darts
        for v in range(n):
            self.sources += entering[v] == 0
            self.sinks += entering[v] == degree[v]
            self.subdividing += degree[v] == 2
            self.least_degree = min(self.least_degree, degree[v])
            self.most_degree = max(self.most_degree, degree[v])

    def connected(self) -> bool:
        return self.least_degree > 0 and self.components == 1

    def st_graph(self) -> bool:
        return self.sources == 1 and self.sinks == 1

    def path_or_cycle(self) -> bool:
        return self.most_degree <= 2

    def single_source(self) -> bool:
        return self.sources == 1

    def series_parallel(self) -> bool:
        """Whether all its blocks are."""
        return not self._core()

    def _core(self) -> list[tuple[int, int]]:
        if self.rigid is None:
            self.rigid = core(self.n, self.edges)
        return self.rigid

    def triconnected(self) -> bool:
        """Or a subdivision of such a graph."""
        # Smoothing away a vertex of degree two takes one edge, unless it makes two parallel.
        if self.least_degree < 2 or len(self._core()) != len(self.edges) - self.subdividing:
            return False
        if not self._core() or len(find_blocks(self.n, self.edges, (), self.check)) > 1:
            return False
        kinds = spqr_nodes(self.n, self.edges, self.check)[1]
        return "P" not in kinds and kinds.count("R") == 1
