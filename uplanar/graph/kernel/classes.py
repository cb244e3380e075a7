"""Which of the classes that have a method of their own a digraph belongs to, in linear time."""

from collections.abc import Callable, Sequence

from ...model.kernel.edges import label_components
from ...runtime.native import Memory
from ...runtime.native_arrays import NONE, ends_of
from .biconnected import find_blocks
from .dissolving import core
from .triconnected import spqr_nodes


class DigraphClasses:
    """For a simple digraph. All but ``connected`` are meant for a connected, acyclic one."""

    n: int
    edges: Sequence[tuple[int, int]]
    check: Callable[[], None]
    sources: int
    sinks: int
    least_degree: int
    most_degree: int
    rigid: int  # 1 if it has a rigid part, 0 if not, and -1 until that is asked

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]) -> None:
        self.n, self.edges, self.check, self.rigid = n, edges, check, NONE
        memory = Memory()
        darts: int = 2 * len(edges)
        origin = ends_of(memory, n, edges, 0)
        degree, entering = memory.ints(n, 0), memory.ints(n, 0)
        for dart in range(darts):
            degree[origin[dart]] += 1
            entering[origin[dart]] += dart & 1
        self.sources = self.sinks = self.most_degree = 0
        self.least_degree = darts
        for v in range(n):
            self.sources += entering[v] == 0
            self.sinks += entering[v] == degree[v]
            self.least_degree = min(self.least_degree, degree[v])
            self.most_degree = max(self.most_degree, degree[v])

    def connected(self) -> bool:
        return self.least_degree > 0 and not any(label_components(self.n, self.edges))

    def st_graph(self) -> bool:
        return self.sources == 1 and self.sinks == 1

    def path_or_cycle(self) -> bool:
        return self.most_degree <= 2

    def single_source(self) -> bool:
        return self.sources == 1

    def series_parallel(self) -> bool:
        """Whether all its blocks are."""
        if self.rigid == NONE:
            self.rigid = 1 if core(self.n, self.edges) else 0
        return self.rigid == 0

    def triconnected(self) -> bool:
        """Or a subdivision of such a graph."""
        if self.least_degree < 2 or self.series_parallel():
            return False
        if len(find_blocks(self.n, self.edges, (), self.check)) > 1:
            return False
        kinds = spqr_nodes(self.n, self.edges, self.check)[1]
        return "P" not in kinds and kinds.count("R") == 1
