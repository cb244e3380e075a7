"""Sliding an event up or down the list, with all that it pushes before it.

No crossing changes, but a route rises with the list, so another order opens other routes. Events
that share a wire keep their order. A node with an empty fan also keeps its order with the events
on one wire beside it. That makes the drawing a planar st-graph, in which every topological order
is a valid sweep.
"""

from .....runtime.native import Ints, Memory
from .....runtime.native_random import RandomNumbers
from ..state.events import EventList
from ..state.graph import WireGraph
from .missing_edges import MissingEdgeOrder


class Slider:
    graph: WireGraph
    drawing: EventList
    rng: RandomNumbers
    memory: Memory
    _order: MissingEdgeOrder
    _pushed: Ints  # by wire: equal to _visit once an event on it slides
    _visit: int
    _beside: Ints  # by node: twice the wire that it keeps beside, plus 1 if that is on its right
    _taken: Ints  # the events that stay from the front, and those that slide from the back
    _capacity: int

    def __init__(self, drawing: EventList, rng: RandomNumbers) -> None:
        self.graph, self.drawing, self.rng = drawing.graph, drawing, rng
        self.memory, self._order = Memory(), MissingEdgeOrder(drawing)
        self._pushed = self.memory.ints(self.graph.wires + 2, 0)
        self._beside = self.memory.ints(self.graph.nodes, 0)
        self._taken = self.memory.ints(0, 0)
        self._visit = self._capacity = 0

    def slide(self, rank: int, upward: bool, most: int) -> None:
        """Move the event past at most so many others, and never past a fixed height."""
        drawing = self.drawing
        most = min(most + 1, drawing.size() - rank if upward else rank + 1)
        if most > self._capacity:
            self._capacity = 2 * most
            self._taken = self.memory.ints(2 * self._capacity, 0)
        drawing.seek(rank if upward else rank + 1)
        self._visit += 1
        self._order.begin()
        taken, events = self._taken, drawing.events
        staying, sliding = 0, self._capacity
        for step in range(most):
            at = drawing.ahead if upward else drawing.cursor - 1
            head, tail = events[2 * at], events[2 * at + 1]
            if head < 0 and self.graph.immobile[~head]:
                break
            if upward:
                drawing.ahead += 1
            else:
                drawing.cursor -= 1
            if self._pass(head, tail, upward, step == 0):
                sliding -= 1
                taken[2 * sliding], taken[2 * sliding + 1] = head, tail
            else:
                taken[2 * staying], taken[2 * staying + 1] = head, tail
                staying += 1
        drawing.note_reach()
        for i in range(sliding, self._capacity):
            self._put_back(taken[2 * i], taken[2 * i + 1], upward)
        for i in range(staying - 1, -1, -1):
            self._put_back(taken[2 * i], taken[2 * i + 1], upward)
        drawing.work += 2 * (staying + self._capacity - sliding)

    def _pass(self, head: int, tail: int, upward: bool, first: bool) -> bool:
        """Take the row past the event, and say whether that has to slide."""
        drawing, pushed, visit = self.drawing, self._pushed, self._visit
        if head < 0:
            return self._pass_node(~head, tail, upward, first)
        if upward:
            drawing.swap(head, tail)
        else:
            drawing.swap(tail, head)
        if first or pushed[head] == visit or pushed[tail] == visit:
            pushed[head] = pushed[tail] = visit
            return True
        return False

    def _pass_node(self, node: int, left: int, upward: bool, first: bool) -> bool:
        drawing, pushed, visit = self.drawing, self._pushed, self._visit
        met = 2 * node if upward else 2 * node + 1
        right = drawing.right_of[drawing.last(met, left)]
        drawing.replace(left, met)
        slides: bool = first or self._order.reached(node)
        for i in range(drawing.fan_start[met], drawing.fan_start[met] + drawing.fan_size[met]):
            slides = slides or pushed[drawing.fans[i]] == visit
        if drawing.fan_size[met] == 0 or drawing.fan_size[met ^ 1] == 0:
            on_left: bool = pushed[left] == visit
            on_right: bool = pushed[right] == visit
            slides = slides or (on_left and on_right)
            if on_left == on_right:
                use_right: bool = self.rng.below(2) == 1
            else:
                use_right = on_right == slides
            self._beside[node] = 2 * right + 1 if use_right else 2 * left
            if slides:
                pushed[self._beside[node] >> 1] = visit
        if slides:
            start = drawing.fan_start[met ^ 1]
            for i in range(start, start + drawing.fan_size[met ^ 1]):
                pushed[drawing.fans[i]] = visit
            if drawing.fan_size[met] + drawing.fan_size[met ^ 1] < self.graph.degree(node):
                self._order.follow(node, upward)
        return slides

    def _put_back(self, head: int, tail: int, upward: bool) -> None:
        """Walk back over the event, in its new place."""
        drawing = self.drawing
        if head < 0:
            met = 2 * ~head + 1 if upward else 2 * ~head
            if drawing.fan_size[met]:
                tail = drawing.left_of[drawing.fans[drawing.fan_start[met]]]
            else:
                beside = self._beside[~head]
                tail = drawing.left_of[beside >> 1] if beside & 1 else beside >> 1
            drawing.replace(tail, met)
        elif upward:
            drawing.swap(tail, head)
        else:
            drawing.swap(head, tail)
        if upward:
            drawing.put_above(head, tail)
        else:
            drawing.put_below(head, tail)
