"""What the searches for a grid drawing are given, and the best that they have found."""

from dataclasses import dataclass
from itertools import compress
from math import inf

from ..graph.traversal import successors, topological_order
from ..model.problem import Problem

GridPoints = list[tuple[int, int]]  # (x, y) for each vertex


@dataclass(frozen=True)
class GridProblem:
    """One graph, mixed or not, and the box [0, width] x [0, height] that must hold it.

    ``problem.x`` and ``problem.y`` are integers inside the box, and its only constraints. The
    directed edges can all rise within the box. A side that is ``None`` may have any length.
    """

    problem: Problem
    copies: list[int]  # of each edge; a crossing of two edges counts for each pair of their copies
    width: int | None = None
    height: int | None = None


class RowRanges:
    """The rows that the fixed heights, the box and the directed edges leave to each vertex."""

    def __init__(self, grid: GridProblem) -> None:
        problem, top = grid.problem, inf if grid.height is None else grid.height
        fixed, vertices = {v: int(y) for v, y in problem.y.items()}, range(problem.n)
        self.after = successors(problem.n, list(compress(problem.edges, problem.directed)))
        self.rising = topological_order(self.after)
        self.low = [fixed.get(v, 0) for v in vertices]
        self.high: list[float] = [fixed.get(v, top) for v in vertices]
        self.start = list(vertices)  # of the path that pushes each vertex highest
        for v in self.rising:
            for w in self.after[v]:
                if self.low[v] + 1 > self.low[w]:
                    self.low[w], self.start[w] = self.low[v] + 1, self.start[v]
        for v in reversed(self.rising):
            self.high[v] = min([self.high[v], *(self.high[w] - 1 for w in self.after[v])])


def grid_area(points: GridPoints) -> int:
    """The number of grid points in the least box from the origin that holds these."""
    if not points:
        return 1
    return (max(x for x, _ in points) + 1) * (max(y for _, y in points) + 1)


class BestGrid:
    """The best drawing so far, and the bounds. All are right at every moment, so a search may end
    in an exception.
    """

    def __init__(self, grid: GridProblem) -> None:
        self.grid = grid
        self.points: GridPoints | None = None
        self.crossings: float = inf
        self.area: float = inf
        self.least_crossings = 0  # proven for every drawing in the box
        self.least_area = 1  # proven for every drawing in the box with the fewest crossings

    def offer(self, points: GridPoints, crossings: int) -> bool:
        """Keep a valid drawing if it has fewer crossings, or as few and a smaller area.

        It is moved to the origin along each axis on which nothing is fixed.
        """
        problem = self.grid.problem
        left = 0 if problem.x else min((x for x, _ in points), default=0)
        bottom = 0 if problem.y else min((y for _, y in points), default=0)
        points = [(x - left, y - bottom) for x, y in points]
        area = grid_area(points)
        if better := (crossings, area) < (self.crossings, self.area):
            self.points, self.crossings, self.area = points, crossings, area
        return better

    def has_fewest_crossings(self) -> bool:
        return self.crossings <= self.least_crossings

    def is_optimal(self) -> bool:
        return self.has_fewest_crossings() and self.area <= self.least_area
