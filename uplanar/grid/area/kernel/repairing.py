"""Getting rid of the conflicts of a drawing in a fixed box, and then shortening its edges.

Trial moves are kept by Metropolis's rule. A segment that stays in conflict gets dearer, until
pushing others into conflict is cheaper, as in Morris's breakout method.
"""

from ....runtime.native import log, whole
from .conflicts import PricedDrawing
from .constants import FIRST_PRICE, FOCUS_PERCENT, PRICE_PERIOD, PRICE_RISE, PULL, TRIAL_WORK
from .proposals import MoveProposer


class PackingSearch:
    """It aims at a valid drawing with at most ``enough`` crossings."""

    _drawing: PricedDrawing
    _proposer: MoveProposer
    _enough: int
    _least: int
    _trials: int  # since the prices last changed

    def __init__(
        self,
        graph: tuple[list[tuple[int, int]], list[int], list[bool]],
        points: list[tuple[int, int]],
        limits: list[int],
        box: tuple[int, int],
        enough: int,
        seed: int,
    ) -> None:
        """``graph`` has each segment's ends, copies and kind. Each vertex is on some segment."""
        segments, copies, directed = graph
        self._drawing = drawing = PricedDrawing(segments, copies, points, box)
        self._proposer = MoveProposer(drawing, directed, limits, box, seed)
        for s in range(drawing.graph.m):
            drawing.price[s] = FIRST_PRICE
            drawing.enter(s)
        # Where some crossings stay, a touch must not be the cheap way to avoid one.
        drawing.touch_factor = 2 if enough else 1
        self._enough, self._trials = enough, 0
        self._least = self.excess()

    def excess(self) -> int:
        """The conflicts that are too many."""
        return self._drawing.touches + max(0, self._drawing.crossings - self._enough)

    def least_excess(self) -> int:
        return self._least

    def crossings(self) -> int:
        return self._drawing.crossings

    def points(self) -> list[tuple[int, int]]:
        return [(self._drawing.x[v], self._drawing.y[v]) for v in range(self._drawing.graph.n)]

    def take_work(self) -> int:
        """What has been done since the last call."""
        work, self._drawing.work = self._drawing.work, 0
        return work

    def repair(self, work: int, heat: float) -> None:
        """Until there is no excess, or the work is done."""
        drawing, random = self._drawing, self._proposer.random
        pull: float = PULL / self._mean_length()
        while drawing.work < work and self._least:
            drawing.work += TRIAL_WORK
            if self._proposer.propose(self._next_vertex()):
                allowance = -heat * log(random.fraction()) - pull * drawing.lengthening()
                allowance = max(-1e9, min(allowance, 1e9))  # so that it fits an integer
                drawing.settle(whole(2 * FIRST_PRICE * allowance) - (allowance < 0))
                self._least = min(self._least, self.excess())
            else:
                drawing.undo()
            self._trials += 1
            if self._trials >= PRICE_PERIOD * drawing.troubled_count:
                self._change_prices()

    def shorten(self, work: int, heat: float) -> None:
        """Lessen the sum of the squared lengths. The drawing must be valid and not yet repaired.
        It stays valid, and gains no crossing.
        """
        drawing, random = self._drawing, self._proposer.random
        drawing.touch_factor = drawing.crossings + 1
        scale = heat * self._mean_length()
        while drawing.work < work:
            drawing.work += TRIAL_WORK
            possible = self._proposer.propose(random.below(drawing.graph.n))
            if possible and drawing.lengthening() <= -scale * log(random.fraction()):
                drawing.settle(0)
            else:
                drawing.undo()

    def _mean_length(self) -> float:
        """Squared, and never 0."""
        drawing, ends = self._drawing, self._drawing.graph.origin
        total: float = 1.0
        for s in range(drawing.graph.m):
            a, b = ends[2 * s], ends[2 * s + 1]
            dx, dy = drawing.x[a] - drawing.x[b], drawing.y[a] - drawing.y[b]
            total += dx * dx + dy * dy
        return total / drawing.graph.m

    def _next_vertex(self) -> int:
        drawing, random = self._drawing, self._proposer.random
        if random.below(100) >= FOCUS_PERCENT:
            return random.below(drawing.graph.n)
        s = drawing.troubled[random.below(drawing.troubled_count)]
        v = drawing.graph.origin[2 * s + random.below(2)]
        while random.below(2):
            v = self._proposer.any_neighbour(v)
        return v

    def _change_prices(self) -> None:
        drawing, random = self._drawing, self._proposer.random
        self._trials = 0
        for k in range(drawing.troubled_count):
            drawing.price[drawing.troubled[k]] += PRICE_RISE
            for _ in range(PRICE_RISE):
                s = random.below(drawing.graph.m)
                # By a part of what it has risen, rounded at random.
                risen = drawing.price[s] - FIRST_PRICE
                drawing.price[s] -= (risen + random.below(FIRST_PRICE)) // FIRST_PRICE
