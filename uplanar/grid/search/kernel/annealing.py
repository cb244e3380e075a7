"""Simulated annealing with the heat-bath rule: a point draws its next place from those on a line.

The energy is the number of crossings. While there are bends, their angles add to it, so that a bent
edge pushes aside what is in its way. In a crowded box, two vertices may also trade places.
"""

from typing import Final

from ....runtime.native import Ints, Memory, copy, log, sqrt, whole
from ....runtime.native_arrays import NONE
from ....runtime.native_random import RandomNumbers
from ..tuning import CROWDED, MOVE_WORK, PLACES, TRADE_REACH
from .lines import LineChooser
from .segments import FREE, PINNED, SegmentDrawing
from .sweeping import PlaceSweep

TICKS: Final[int] = 16  # of energy, in one temperature
ODDS_RATIO: Final[float] = 0.9394130628134758  # exp(-1 / TICKS)
BEST_ODDS: Final[int] = 1 << 24  # those of all the places on a line add up to less than 2**31
HOPELESS: Final[int] = 17 * TICKS  # where the odds are down to 0


class PointAnnealer:
    """The drawing must be valid, and stays so. The best is that since the last bend went."""

    drawing: SegmentDrawing
    rng: RandomNumbers
    memory: Memory
    _line: LineChooser
    _sweep: PlaceSweep
    _cost: int
    _bends: int
    _best_cost: int
    _best_is_stored: bool  # or else it is the drawing
    _best_x: Ints
    _best_y: Ints
    _energy: Ints  # by place, in ticks
    _odds: Ints  # by ticks above the best place
    _movable: Ints  # the points, which take turns
    _movable_count: int
    _turn: int
    _crowded: bool
    _stiffness: float
    _price: float

    def __init__(self, drawing: SegmentDrawing, seed: int) -> None:
        self.drawing, self.rng, self.memory = drawing, RandomNumbers(seed), Memory()
        memory, n = self.memory, drawing.graph.n
        self._line, self._sweep = LineChooser(drawing, self.rng), PlaceSweep(drawing)
        self._cost = self._best_cost = drawing.crossings()
        self._bends, self._stiffness, self._price = len(drawing.bends_left()), 0.0, 0.0
        self._crowded = not self._bends and (drawing.width + 1) * (drawing.height + 1) < CROWDED * n
        self._best_is_stored = False
        self._best_x, self._best_y = memory.ints(n, 0), memory.ints(n, 0)
        self._energy, self._odds = memory.ints(PLACES, 0), memory.ints(HOPELESS + 1, 0)
        odds: float = BEST_ODDS
        for ticks in range(HOPELESS):
            self._odds[ticks] = whole(odds)
            odds *= ODDS_RATIO
        self._movable, self._movable_count, self._turn = memory.ints(n, 0), 0, 0
        for v in range(n):
            if drawing.freedom[v] < PINNED:
                self._movable[self._movable_count] = v
                self._movable_count += 1

    def cost(self) -> int:
        return self._cost

    def bends(self) -> int:
        return self._bends

    def points(self) -> list[tuple[int, int]]:
        """Of the drawing as it is, with its bends and those that are gone."""
        return [(self.drawing.x[v], self.drawing.y[v]) for v in range(self.drawing.graph.n)]

    def bends_left(self) -> list[int]:
        return self.drawing.bends_left()

    def best_cost(self) -> int:
        return self._best_cost

    def best_points(self) -> list[tuple[int, int]]:
        self._store_best()
        return [(self._best_x[v], self._best_y[v]) for v in range(self.drawing.vertices)]

    def _store_best(self) -> None:
        if not self._best_is_stored:
            copy(self._best_x, 0, self.drawing.x, 0, self.drawing.vertices)
            copy(self._best_y, 0, self.drawing.y, 0, self.drawing.vertices)
            self._best_is_stored = True

    def _add_cost(self, change: int) -> None:
        """Before a vertex moves."""
        self._cost += change
        if self._bends or self._cost <= self._best_cost:
            self._best_cost, self._best_is_stored = self._cost, False
        else:
            self._store_best()

    def press(self, stiffness: float, price: float) -> None:
        """A bend costs so many temperatures a radian, and goes for at most so many crossings."""
        self._stiffness, self._price = stiffness, price

    def run(self, work: int, temperature: float, enough: int) -> int:
        """Returns the work done, which is less if no bends and ``enough`` crossings are left."""
        drawing, before = self.drawing, self.drawing.work
        while drawing.work < before + work and (self._bends or self._best_cost > enough):
            drawing.work += MOVE_WORK
            if not self._movable_count:
                return work
            self._turn = self._turn + 1 if self._turn + 1 < self._movable_count else 0
            v = self._movable[self._turn]
            if v >= drawing.vertices and self._unbend(v):
                self._movable_count -= 1
                self._movable[self._turn] = self._movable[self._movable_count]
            elif self._line.choose(v):
                self._move(v, TICKS / temperature)
            if self._crowded:
                self._trade(v, -temperature * log(self.rng.fraction()))
        return drawing.work - before

    def _unbend(self, bend: int) -> bool:
        change = self.drawing.unbending_cost(bend)
        if change > self._price or not self.drawing.unbend(bend):
            return False
        self._add_cost(change)
        self._bends -= 1
        return True

    def _move(self, v: int, ticks_per_crossing: float) -> None:
        drawing, graph, line, sweep = self.drawing, self.drawing.graph, self._line, self._sweep
        x, y = drawing.x[v] - line.back * line.dx, drawing.y[v] - line.back * line.dy
        sweep.run(v, x, y, line.dx, line.dy, line.back + line.ahead)
        for t in range(sweep.last + 1):
            self._energy[t] = whole(sweep.cost[t] * ticks_per_crossing)
        if self._bends:
            self._add_angle(v, v)
            for i in range(graph.start[v], graph.start[v + 1]):
                self._add_angle(drawing.neighbour(i), v)
        chosen = self._draw_place()
        x, y = x + chosen * line.dx, y + chosen * line.dy
        if chosen != line.back and not (sweep.in_doubt and drawing.clashes(v, x, y)):
            self._add_cost(sweep.cost[chosen] - sweep.cost[line.back])
            drawing.move(v, x, y)
            drawing.work += 4 * (graph.start[v + 1] - graph.start[v])

    def _trade(self, v: int, tolerance: float) -> None:
        """Let a vertex nearby and this one trade places, unless that adds too many crossings."""
        drawing, rng = self.drawing, self.rng
        vx, vy = drawing.x[v], drawing.y[v]
        ux, uy = vx + rng.below(2 * TRADE_REACH + 1) - TRADE_REACH, vy
        if drawing.freedom[v] == FREE and rng.below(2):
            uy += rng.below(2 * TRADE_REACH + 1) - TRADE_REACH
        if not (0 <= ux <= drawing.width and drawing.lowest(v) <= uy <= drawing.highest(v)):
            return
        u = drawing.point_at(ux, uy)
        if u in (NONE, v) or drawing.freedom[u] == PINNED:
            return
        if not drawing.lowest(u) <= vy <= drawing.highest(u):
            return
        # One moves and then the other. Each pair of segments is counted alike in between.
        change = -drawing.crossings_at(v)
        drawing.move(v, ux, uy)
        change += drawing.crossings_at(v) - drawing.crossings_at(u)
        drawing.move(u, vx, vy)
        change += drawing.crossings_at(u)
        wanted = change <= tolerance and not (
            drawing.clashes(v, ux, uy) or drawing.clashes(u, vx, vy)
        )
        drawing.move(v, vx, vy)
        drawing.move(u, ux, uy)
        if wanted:
            self._add_cost(change)
            drawing.move(v, ux, uy)
            drawing.move(u, vx, vy)

    def _draw_place(self) -> int:
        blocked, energy, count = self._sweep.blocked, self._energy, self._sweep.last + 1
        least = energy[self._line.back]
        for t in range(count):
            if not blocked[t]:
                least = min(least, energy[t])
        total: int = 0
        for t in range(count):
            if not blocked[t]:
                total += self._odds[min(HOPELESS, energy[t] - least)]
            energy[t] = total
        self.drawing.work += count
        self._line.learn(total // BEST_ODDS)
        drawn = self.rng.below(total)
        chosen: int = 0
        while energy[chosen] <= drawn:
            chosen += 1
        return chosen

    def _add_angle(self, bend: int, v: int) -> None:
        """For each place of ``v``, the distance between the unit vectors of the two segments."""
        drawing, sweep, x, y = self.drawing, self._sweep, self.drawing.x, self.drawing.y
        if bend < drawing.vertices:
            return
        a, b, vx, vy = drawing.far_end(bend, 0), drawing.far_end(bend, 1), x[v], y[v]
        for t in range(sweep.last + 1):
            x[v], y[v] = sweep.x + t * sweep.dx, sweep.y + t * sweep.dy
            ax: float = x[bend] - x[a]
            ay: float = y[bend] - y[a]
            bx: float = x[b] - x[bend]
            by: float = y[b] - y[bend]
            cosine: float = (ax * bx + ay * by) / sqrt((ax * ax + ay * ay) * (bx * bx + by * by))
            self._energy[t] += whole(TICKS * self._stiffness * sqrt(max(0.0, 2 - 2 * cosine)))
        x[v], y[v] = vx, vy
        drawing.work += 2 * sweep.last
