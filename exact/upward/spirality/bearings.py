"""Whether the children of an embedded skeleton have shapes that fit together.

The paper tries every combination of the children's shapes, each with a flow. This search works on
the flow's planar dual, in the *bearings* that ``graph/plane/corners.py`` defines. Bounds on
bearings propagate as in Bellman-Ford, which decides everything for children with one range of
shapes. The search branches only on a child that the lowest bearings do not satisfy.

Each branch splits the ranges that are open to one child, so no two leaves of the search share a
combination of ranges. Restarts grow by half each time. So if P is the product of the numbers of
ranges of the children, a search takes at most 10 P propagations, and none if P is 1.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.corners import Corners, ShapeRange
from uplanar.runtime.limits import Deadline

from .kernel import Bounds, Offsets, Propagation, Shape, Shapes


class State(NamedTuple):
    """Bounds as a solver gets them."""

    low: list[int]  # the least that each angle's bearing can be
    high: list[int]
    ranges: list[list[ShapeRange]]  # those still open to each child


class SearchOptions(NamedTuple):
    """After ``most_dead_ends`` the search hands over to the ``solver``, or else starts again."""

    deadline: Deadline
    solver: Callable[[Sequence[Corners], State], list[int] | None] | None = None
    most_dead_ends: int = 20  # few, since a restart is cheap and learns which children fail


class Bearings:
    """``children`` has the sets of the last edges, from their first ends; others have no shape."""

    def __init__(
        self, propagation: Propagation, children: Sequence[Shapes], options: SearchOptions
    ) -> None:
        self._propagation, self._children, self._options = propagation, children, options
        self.branches = self.dead_ends = 0

    @classmethod
    def of(
        cls,
        embedding: Embedding,
        children: Sequence[Shapes],
        outside: Sequence[int],
        options: SearchOptions,
    ) -> "Bearings":
        """The faces left of the darts ``outside`` may have any sum. All others are inner ones."""
        offsets = Offsets(embedding.n, embedding.origin, embedding.next, outside)
        tables = [child.table() for child in children]
        return cls(Propagation(offsets, tables, options.deadline.check), children, options)

    def fix(
        self, bearings: Iterable[tuple[int, int]], start: Bounds | None = None
    ) -> Bounds | None:
        """The bounds once these angles have these bearings, unless that is plainly impossible."""
        return self._propagation.fix(bearings, start)

    def shapes(self, bearings: Sequence[int]) -> list[Shape]:
        """The shape that these bearings leave for each child."""
        return self._propagation.shapes(bearings)

    def search(self, first: Bounds) -> list[int] | None:
        """Bearings that give every child one of its shapes."""
        deadline, solver, most_dead_ends = self._options
        # Starting over lets the children that failed go first, ahead of choices that do not matter.
        while most_dead_ends or solver is None:
            limit = self.dead_ends + most_dead_ends
            # Bounds, a child, and whether it is to take its first range or one of the others.
            stack = [(first, -1, True)]
            while stack and self.dead_ends <= limit:
                deadline.check()
                bounds, child, takes_first = stack.pop()
                if child >= 0:
                    self.branches += 1
                    if (narrowed := self._propagation.split(bounds, child, takes_first)) is None:
                        self.dead_ends += 1
                        continue
                    bounds = narrowed
                if (child := self._propagation.unsatisfied(bounds)) < 0:
                    return bounds.lowest()
                stack += (bounds, child, False), (bounds, child, True)
            if not stack:
                return None
            if solver is not None:
                break
            most_dead_ends += most_dead_ends // 2 + 1
        assert solver is not None
        return solver(*self.for_solver(first))

    def for_solver(self, bounds: Bounds) -> tuple[list[Corners], State]:
        own = self._propagation
        ranges = [
            [ShapeRange(*shapes.table()[5 * i : 5 * i + 5]) for i in own.open_ranges(bounds, child)]
            for child, shapes in enumerate(self._children)
        ]
        corners = [Corners(*own.corners(child)) for child in range(len(ranges))]
        return corners, State(bounds.lowest(), bounds.highest(), ranges)
