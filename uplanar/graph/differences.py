"""Linear programs over differences, which give a drawing its levels and the places on them.

Such a program is the dual of a circulation problem (Gansner, Koutsofios, North and Vo, 1993).
"""

from collections.abc import Sequence

from .kernel import best_circulation, longest_paths

_UNBOUNDED = 1 << 50  # a capacity that no sum of prices reaches


def from_both_sides(n: int, bounds: Sequence[tuple[int, int, int]]) -> tuple[list[int], list[int]]:
    """The least distance of each variable from the low end, and from the high end.

    A bound ``(u, v, least)`` says that ``x[v] - x[u]`` is at least so much.
    """
    return longest_paths(n, bounds), longest_paths(n, [(v, u, least) for u, v, least in bounds])


class Differences:
    """Whole numbers ``x`` with lower bounds on their differences, some firm and some at a price."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._firm: list[tuple[int, int, int]] = []
        self._priced: dict[tuple[int, int, int], int] = {}

    def variable(self) -> int:
        self.count += 1
        return self.count - 1

    def require(self, u: int, v: int, least: int) -> None:
        """``x[v] - x[u]`` must be at least so much."""
        self._firm.append((u, v, least))

    def prefer(self, u: int, v: int, least: int, price: int) -> None:
        """Each unit by which ``x[v] - x[u]`` is less than that costs the price."""
        if price > 0 and u != v:
            self._priced[u, v, least] = self._priced.get((u, v, least), 0) + price

    def attract(self, u: int, v: int, difference: int, price: int) -> None:
        """Each unit by which ``x[v] - x[u]`` is off either way costs the price."""
        self.prefer(u, v, difference, price)
        self.prefer(v, u, -difference, price)

    def feasible(self) -> list[int]:
        """The least values from 0 up that meet the firm bounds, or none."""
        return longest_paths(self.count, self._firm)

    def lowest(self) -> list[int]:
        """The least values from 0 up of those that cost least, or none."""
        bounds = self._optimal_bounds()
        return [] if bounds is None else longest_paths(self.count, bounds)

    def central(self) -> list[float]:
        """Halfway between the least and the greatest values that cost least, or none."""
        bounds = self._optimal_bounds()
        if bounds is None:
            return []
        return [(low - high) / 2 for low, high in zip(*from_both_sides(self.count, bounds))]

    def _optimal_bounds(self) -> list[tuple[int, int, int]] | None:
        """Firm bounds that just the cheapest solutions meet, by complementary slackness."""
        if not (start := self.feasible()):
            return None
        arcs = [*self._firm, *self._priced]
        capacities = [_UNBOUNDED] * len(self._firm) + list(self._priced.values())
        flows = best_circulation(start, [*([arc[i] for arc in arcs] for i in range(3)), capacities])
        bounds = [arc for arc, flow, most in zip(arcs, flows, capacities) if flow < most]
        return bounds + [(v, u, -least) for (u, v, least), flow in zip(arcs, flows) if flow]
