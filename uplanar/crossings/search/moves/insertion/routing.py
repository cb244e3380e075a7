"""Adding an edge along the cheapest rising route between its two ends.

A walk up from the lower end keeps, for each gap of the row, the least price of getting there, and
logs each change. The walk back down undoes the log, follows it, and writes the crossings.
"""

from .....runtime.native import Ints, Memory, copy
from .....runtime.native_arrays import NONE
from .....runtime.native_random import RandomNumbers
from ..state.events import EventList
from ..state.graph import FORBIDDEN, WireGraph
from .slots import Slots


class EdgeRouter:
    graph: WireGraph
    drawing: EventList
    rng: RandomNumbers
    slots: Slots
    memory: Memory
    _edge: int
    _too_much: int  # no distance is higher than this
    _distance: Ints  # by gap
    _log: Ints
    _log_size: int
    _log_capacity: int

    def __init__(self, drawing: EventList, rng: RandomNumbers) -> None:
        self.graph, self.drawing, self.rng = drawing.graph, drawing, rng
        self.slots, self.memory = Slots(drawing), Memory()
        self._distance = self.memory.ints(self.graph.wires + 2, 0)
        self._log = self.memory.ints(0, 0)
        self._edge = self._too_much = self._log_size = self._log_capacity = 0

    def add(self, edge: int, most: int) -> bool:
        """Route the edge, unless the drawing would then cost more than ``most``."""
        drawing, graph = self.drawing, self.graph
        lower, upper = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        if drawing.index[lower] > drawing.index[upper]:
            lower, upper = upper, lower
        lower = graph.top[lower]
        self._edge, self._too_much = edge, min(most - drawing.cost + 1, FORBIDDEN)
        drawing.seek(drawing.rank(lower) + 1)
        steps = drawing.rank(upper) - drawing.cursor
        self._log_size = 0
        self._start(lower, steps)
        self._walk_up(steps)
        left = drawing.events[2 * drawing.ahead + 1]
        slot = self._cheapest_slot(2 * upper, left)
        if slot == NONE:
            return False
        gap = self.slots.gap(2 * upper, slot, left)
        drawing.cost += self._distance[gap]
        drawing.routed[edge] = 1
        drawing.join_fan(2 * upper, slot, edge)
        drawing.reserve(self._log_size)
        self._finish(lower, self._walk_down(steps, gap))
        drawing.work += 2 * steps + 16
        return True

    def _make_room(self, count: int) -> None:
        """For so many crossings and one node."""
        needed = self._log_size + count + 4 * self.graph.wires + 16
        if needed > self._log_capacity:
            log = self.memory.ints(2 * needed, 0)
            copy(log, 0, self._log, 0, self._log_size)
            self._log, self._log_capacity = log, 2 * needed

    def _push(self, number: int) -> None:
        self._log[self._log_size] = number
        self._log_size += 1

    def _pop(self) -> int:
        self._log_size -= 1
        return self._log[self._log_size]

    def _start(self, node: int, steps: int) -> None:
        drawing, fan = self.drawing, 2 * node + 1
        self._make_room(steps)
        gap = self.graph.border
        while gap != self.graph.border + 1:
            self._distance[gap] = self._too_much
            gap = drawing.right_of[gap]
            drawing.work += 1
        left = drawing.events[2 * drawing.cursor - 1]
        self.slots.find(self._edge, fan)
        for slot in range(drawing.fan_size[fan] + 1):
            if self.slots.allowed[slot]:
                self._distance[self.slots.gap(fan, slot, left)] = 0
        self._spread(left, drawing.last(fan, left))

    def _spread(self, first: int, last: int) -> None:
        """Step sideways wherever that is cheaper, after changes from one gap to another."""
        mark = self._log_size
        if self.rng.below(2):
            self._spread_right(first, last)
            self._spread_left(first, last)
        else:
            self._spread_left(first, last)
            self._spread_right(first, last)
        self.drawing.work += (self._log_size - mark) >> 1
        self._push(mark)

    def _spread_right(self, gap: int, last: int) -> None:
        distance, right_of = self._distance, self.drawing.right_of
        inside: bool = gap != last
        while right_of[gap] != self.graph.border + 1:
            wire = right_of[gap]
            through = distance[gap] + self.graph.price(self._edge, wire)
            if through < distance[wire]:
                self._push(distance[wire])
                self._push(2 * wire)
                distance[wire] = through
            elif not inside:
                break
            inside = inside and wire != last
            gap = wire

    def _spread_left(self, first: int, wire: int) -> None:
        distance, left_of = self._distance, self.drawing.left_of
        inside: bool = wire != first
        while wire != self.graph.border:
            gap = left_of[wire]
            through = distance[wire] + self.graph.price(self._edge, wire)
            if through < distance[gap]:
                self._push(distance[gap])
                self._push(2 * gap + 1)
                distance[gap] = through
            elif not inside:
                break
            inside = inside and gap != first
            wire = gap

    def _walk_up(self, steps: int) -> None:
        drawing, graph, distance = self.drawing, self.graph, self._distance
        for step in range(steps):
            head, tail = drawing.events[2 * drawing.ahead], drawing.events[2 * drawing.ahead + 1]
            drawing.up()
            if head >= 0:
                self._push(distance[head])
                distance[head] = distance[tail]
                distance[tail] = min(
                    distance[drawing.left_of[tail]] + graph.price(self._edge, tail),
                    distance[head] + graph.price(self._edge, head),
                    self._too_much,
                )
                continue
            self._make_room(steps - step)
            fan = 2 * ~head + 1
            on_right = distance[drawing.last(fan - 1, tail)]
            self._push(distance[tail])
            for i in range(drawing.fan_start[fan], drawing.fan_start[fan] + drawing.fan_size[fan]):
                distance[drawing.fans[i]] = self._too_much
            last = drawing.last(fan, tail)
            distance[last] = min(distance[last], on_right)
            self._spread(tail, last)
        drawing.note_reach()

    def _cheapest_slot(self, fan: int, left: int) -> int:
        self.slots.find(self._edge, fan)
        best, least, ties = NONE, self._too_much - 1, 0
        for slot in range(self.drawing.fan_size[fan] + 1):
            distance = self._distance[self.slots.gap(fan, slot, left)]
            if self.slots.allowed[slot] and distance <= least:
                ties = ties + 1 if distance == least else 1
                if self.rng.below(ties) == 0:
                    best, least = slot, distance
        return best

    def _cross_left(self, gap: int) -> int:
        """On the way down, leave the gap over its left wire. Returns the next gap."""
        self.drawing.put_above(self._edge, gap)
        return self.drawing.left_of[gap]

    def _cross_right(self, gap: int) -> int:
        wire = self.drawing.right_of[gap]
        self.drawing.put_above(wire, self._edge)
        return wire

    def _unspread(self, gap: int) -> int:
        mark = self._pop()
        while self._log_size > mark:
            entry = self._pop()
            self._distance[entry >> 1] = self._pop()
            if entry >> 1 == gap:
                gap = self._cross_right(gap) if entry & 1 else self._cross_left(gap)
        return gap

    def _walk_down(self, steps: int, gap: int) -> int:
        """The edge is not put in the row: it runs in ``gap``."""
        drawing, distance = self.drawing, self._distance
        for _ in range(steps):
            head = drawing.events[2 * drawing.cursor - 2]
            tail = drawing.events[2 * drawing.cursor - 1]
            if head < 0:
                gap = self._pass_node(~head, tail, self._unspread(gap))
                continue
            if gap == tail:
                by_left = distance[drawing.left_of[tail]] + self.graph.price(self._edge, tail)
                by_right = distance[head] + self.graph.price(self._edge, head)
                if by_left < by_right or (by_left == by_right and self.rng.below(2)):
                    gap = self._cross_left(gap)
                else:
                    gap = self._cross_right(gap)
            if gap == head:
                gap = tail
            distance[tail] = distance[head]
            distance[head] = self._pop()
            drawing.down()
        return gap

    def _pass_node(self, node: int, left: int, gap: int) -> int:
        drawing, distance = self.drawing, self._distance
        distance[left] = self._pop()
        drawing.down()
        right_below, right_above = drawing.last(2 * node, left), drawing.last(2 * node + 1, left)
        on_left: bool = gap == left
        if on_left and right_above == left:
            saving = distance[right_below] - distance[left]
            on_left = saving > 0 or (saving == 0 and self.rng.below(2) == 1)
        if on_left:
            drawing.events[2 * drawing.ahead + 1] = self._edge
            return gap
        return right_below if gap == right_above else gap

    def _finish(self, node: int, gap: int) -> None:
        drawing, fan = self.drawing, 2 * node + 1
        gap = self._unspread(gap)
        drawing.down()
        drawing.note_reach()
        slot: int = 0
        while self.slots.gap(fan, slot, drawing.events[2 * drawing.ahead + 1]) != gap:
            slot += 1
        drawing.join_fan(fan, slot, self._edge)
