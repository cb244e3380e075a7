"""Which of the many curves and solids of a wide slab can bound one curve.

Sorting them once makes each question take about logarithmic time, where looking at all would be
quadratic for the slab.
"""

from bisect import bisect
from operator import itemgetter

from ..tuning import geometry as tuning

SolidName = tuple[str, int]


class NearbyCurves:
    """The nearest at the top, in the middle and at the bottom.

    Where no curves cross, those are all that matter, and fitting leaves them in their order.
    """

    def __init__(self, samples: list[list[float]]) -> None:
        keys = [
            (own[0], own[len(own) // 2], own[-1], k)
            for k, every in enumerate(samples)
            if (own := [x for x in every if x == x])
        ]
        self._orders = [[key[3] for key in sorted(keys, key=itemgetter(i, 1))] for i in range(3)]
        self._places = [{k: i for i, k in enumerate(order)} for order in self._orders]

    def of(self, k: int) -> list[int]:
        """The curve itself comes first. A hidden one crosses none, and is bound by none."""
        if k not in self._places[0]:
            return [k]
        near, reach = [k], tuning.NEARBY_CURVES
        for order, places in zip(self._orders, self._places):
            near += order[max(places[k] - reach, 0) : places[k] + reach + 1]
        return list(dict.fromkeys(near))


class NearbySolids:
    """At each height, all up to the first node on either side that a curve cannot pass."""

    def __init__(self, solids: dict[SolidName, list[float]], heights: list[float]) -> None:
        sides = sorted(
            (x + way * half, y, reach, name)
            for name, (x, y, half, reach, _) in solids.items()
            for way in (-1, 1)
        )
        self._levels: list[tuple[list[float], list[SolidName]]] = []
        for height in heights:
            present = [side for side in sides if abs(height - side[1]) <= side[2]]
            self._levels.append(([side[0] for side in present], [side[3] for side in present]))

    def of(self, samples: list[float], passable: set[SolidName]) -> set[SolidName]:
        found: set[SolidName] = set()
        for x, (sides, names) in zip(samples, self._levels):
            if sides and x == x:
                at = bisect(sides, x)
                for way in (range(at - 1, -1, -1), range(at, len(sides))):
                    for i in way:
                        found.add(name := names[i])
                        if name[0] == "node" and name not in passable:
                            break
        return found
