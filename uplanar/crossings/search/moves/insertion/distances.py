"""The prices of reaching each gap from several vertices at once, kept up along a walk."""

from .....runtime.native import Ints, Memory, copy
from ...tuning import MOST_LANES
from ..state.events import EventList
from ..state.graph import WireGraph
from .slots import Slots


class Distances:
    """Each edge that is followed has a *lane*. ``total`` is the sum over the lanes, by gap.

    Every change of a total is logged, so that a walk the other way can have them back.
    """

    graph: WireGraph
    drawing: EventList
    slots: Slots
    memory: Memory
    total: Ints
    log: Ints
    log_size: int
    _log_capacity: int
    _lanes: int
    _stride: int
    _too_much: int
    _edge: Ints  # by lane
    _distance: Ints  # at gap * _stride + lane

    def __init__(self, drawing: EventList) -> None:
        self.graph, self.drawing = drawing.graph, drawing
        self.slots, self.memory = Slots(drawing), Memory()
        widest: int = 1
        for v in range(self.graph.vertices):
            widest = max(widest, min(self.graph.degree(v), MOST_LANES))
        self.total = self.memory.ints(self.graph.wires + 2, 0)
        self._edge = self.memory.ints(widest, 0)
        self._distance = self.memory.ints((self.graph.wires + 2) * widest, 0)
        self.log = self.memory.ints(0, 0)
        self.log_size = self._log_capacity = self._lanes = self._stride = self._too_much = 0

    def begin(self, lanes: int, too_much: int, steps: int) -> None:
        """Start a walk of so many steps at the cursor, with no lane open yet."""
        self._lanes, self._stride, self._too_much, self.log_size = 0, lanes, too_much, 0
        self._make_room(steps)
        gap = self.graph.border
        while gap != self.graph.border + 1:
            self.total[gap] = 0
            gap = self.drawing.right_of[gap]
            self.drawing.work += 1

    def _make_room(self, count: int) -> None:
        """For so many crossings and one lane's changes to a whole row."""
        needed = self.log_size + count + 6 * self.graph.wires + 16
        if needed > self._log_capacity:
            log = self.memory.ints(2 * needed, 0)
            copy(log, 0, self.log, 0, self.log_size)
            self.log, self._log_capacity = log, 2 * needed

    def cross(self, left: int, right: int) -> None:
        """The two wires, which were in this order, have just traded places."""
        graph, distance, total = self.graph, self._distance, self.total
        outside = self.drawing.left_of[right] * self._stride
        between, beyond = right * self._stride, left * self._stride
        summed: int = 0
        for lane in range(self._lanes):
            edge = self._edge[lane]
            distance[beyond + lane] = distance[between + lane]
            least = min(
                distance[outside + lane] + graph.price(edge, right),
                distance[beyond + lane] + graph.price(edge, left),
                self._too_much,
            )
            distance[between + lane] = least
            summed += least
        self.log[self.log_size] = total[left]
        self.log_size += 1
        total[left], total[right] = total[right], summed

    def uncross(self, left: int, right: int) -> None:
        self.log_size -= 1
        self.total[right], self.total[left] = self.total[left], self.log[self.log_size]

    def pass_node(self, left: int, fan: int, steps: int) -> None:
        """The fan has just replaced the node's other one, after the wire ``left``."""
        drawing, distance, stride = self.drawing, self._distance, self._stride
        start, size = drawing.fan_start[fan], drawing.fan_size[fan]
        old_last, last = drawing.last(fan ^ 1, left), drawing.last(fan, left)
        for i in range(start, start + size):
            self.total[drawing.fans[i]] = self._lanes * self._too_much
        for lane in range(self._lanes):
            self._make_room(steps)
            for i in range(start, start + size):
                distance[drawing.fans[i] * stride + lane] = self._too_much
            self._lower(last, lane, distance[old_last * stride + lane])
            self._spread(left, last, lane)
        drawing.work += self._lanes * (size + 1)

    def open_lane(self, edge: int, left: int, fan: int, steps: int) -> None:
        """Follow an edge that would join this fan, which is in the row after ``left``."""
        drawing, lane = self.drawing, self._lanes
        self._make_room(steps + 2 * self.graph.wires)
        self._lanes += 1
        self._edge[lane] = edge
        gap = self.graph.border
        while gap != self.graph.border + 1:
            self._distance[gap * self._stride + lane] = self._too_much
            self._add(gap, self._too_much)
            gap = drawing.right_of[gap]
            drawing.work += 1
        self.slots.find(edge, fan)
        for slot in range(drawing.fan_size[fan] + 1):
            if self.slots.allowed[slot]:
                self._lower(self.slots.gap(fan, slot, left), lane, 0)
        self._spread(left, drawing.last(fan, left), lane)

    def close_node(self, mark: int) -> None:
        """End the log of a node, which began at the size ``mark``."""
        self.drawing.work += (self.log_size - mark) >> 2
        self.log[self.log_size] = mark
        self.log_size += 1

    def unpass_node(self) -> None:
        mark = self.log[self.log_size - 1]
        self.log_size -= 1
        while self.log_size > mark:
            self.log_size -= 2
            self.total[self.log[self.log_size]] = self.log[self.log_size + 1]

    def _add(self, gap: int, change: int) -> None:
        self.log[self.log_size], self.log[self.log_size + 1] = gap, self.total[gap]
        self.log_size += 2
        self.total[gap] += change

    def _lower(self, gap: int, lane: int, distance: int) -> bool:
        at = gap * self._stride + lane
        if distance >= self._distance[at]:
            return False
        self._add(gap, distance - self._distance[at])
        self._distance[at] = distance
        return True

    def _spread(self, first: int, last: int, lane: int) -> None:
        drawing, graph, edge = self.drawing, self.graph, self._edge[lane]
        gap = first
        inside: bool = first != last
        while drawing.right_of[gap] != graph.border + 1:
            wire = drawing.right_of[gap]
            through = self._distance[gap * self._stride + lane] + graph.price(edge, wire)
            if not self._lower(wire, lane, through) and not inside:
                break
            gap, inside = wire, inside and wire != last
        wire, inside = last, first != last
        while wire != graph.border:
            gap = drawing.left_of[wire]
            through = self._distance[wire * self._stride + lane] + graph.price(edge, wire)
            if not self._lower(gap, lane, through) and not inside:
                break
            wire, inside = gap, inside and gap != first
