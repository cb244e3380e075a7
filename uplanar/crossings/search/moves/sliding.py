"""Sliding an event up or down the list, with all that it pushes before it.

No crossing changes, but a route rises with the list, so another order opens other routes. Events
that share a wire keep their order. A node with an empty fan also keeps its order with the events
on one wire beside it. That makes the diagram a planar st-graph, in which every topological order
is a valid sweep.
"""

from ....runtime.native import Ints, Memory
from ....runtime.native_random import Chance
from .diagram import Diagram
from .graph import WireGraph
from .precedence import Precedence


class Slider:
    graph: WireGraph
    diagram: Diagram
    chance: Chance
    memory: Memory
    _precedence: Precedence
    _pushed: Ints  # by wire: equal to _visit once an event on it slides
    _visit: int
    _beside: Ints  # by node: twice the wire that it keeps beside, plus 1 if that is on its right
    _taken: Ints  # the events that stay from the front, and those that slide from the back
    _capacity: int

    def __init__(self, diagram: Diagram, chance: Chance) -> None:
        self.graph, self.diagram, self.chance = diagram.graph, diagram, chance
        self.memory, self._precedence = Memory(), Precedence(diagram)
        self._pushed = self.memory.ints(self.graph.wires + 2, 0)
        self._beside = self.memory.ints(self.graph.nodes, 0)
        self._taken = self.memory.ints(0, 0)
        self._visit = self._capacity = 0

    def slide(self, rank: int, upward: bool, most: int) -> None:
        """Move the event past at most so many others, and never past a fixed height."""
        diagram = self.diagram
        most = min(most + 1, diagram.size() - rank if upward else rank + 1)
        if most > self._capacity:
            self._capacity = 2 * most
            self._taken = self.memory.ints(2 * self._capacity, 0)
        diagram.seek(rank if upward else rank + 1)
        self._visit += 1
        self._precedence.begin()
        taken, events = self._taken, diagram.events
        staying, sliding = 0, self._capacity
        for step in range(most):
            at = diagram.ahead if upward else diagram.cursor - 1
            head, tail = events[2 * at], events[2 * at + 1]
            if head < 0 and self.graph.immobile[~head]:
                break
            if upward:
                diagram.ahead += 1
            else:
                diagram.cursor -= 1
            if self._pass(head, tail, upward, step == 0):
                sliding -= 1
                taken[2 * sliding], taken[2 * sliding + 1] = head, tail
            else:
                taken[2 * staying], taken[2 * staying + 1] = head, tail
                staying += 1
        diagram.note_reach()
        for i in range(sliding, self._capacity):
            self._put_back(taken[2 * i], taken[2 * i + 1], upward)
        for i in range(staying - 1, -1, -1):
            self._put_back(taken[2 * i], taken[2 * i + 1], upward)
        diagram.work += 2 * (staying + self._capacity - sliding)

    def _pass(self, head: int, tail: int, upward: bool, first: bool) -> bool:
        """Take the row past the event, and say whether that has to slide."""
        diagram, pushed, visit = self.diagram, self._pushed, self._visit
        if head < 0:
            return self._pass_node(~head, tail, upward, first)
        if upward:
            diagram.swap(head, tail)
        else:
            diagram.swap(tail, head)
        if first or pushed[head] == visit or pushed[tail] == visit:
            pushed[head] = pushed[tail] = visit
            return True
        return False

    def _pass_node(self, node: int, left: int, upward: bool, first: bool) -> bool:
        diagram, pushed, visit = self.diagram, self._pushed, self._visit
        met = 2 * node if upward else 2 * node + 1
        right = diagram.right_of[diagram.last(met, left)]
        diagram.replace(left, met)
        slides: bool = first or self._precedence.reached(node)
        for i in range(diagram.fan_start[met], diagram.fan_start[met] + diagram.fan_size[met]):
            slides = slides or pushed[diagram.fans[i]] == visit
        if diagram.fan_size[met] == 0 or diagram.fan_size[met ^ 1] == 0:
            on_left: bool = pushed[left] == visit
            on_right: bool = pushed[right] == visit
            slides = slides or (on_left and on_right)
            if on_left == on_right:
                use_right: bool = self.chance.below(2) == 1
            else:
                use_right = on_right == slides
            self._beside[node] = 2 * right + 1 if use_right else 2 * left
            if slides:
                pushed[self._beside[node] >> 1] = visit
        if slides:
            start = diagram.fan_start[met ^ 1]
            for i in range(start, start + diagram.fan_size[met ^ 1]):
                pushed[diagram.fans[i]] = visit
            if diagram.fan_size[met] + diagram.fan_size[met ^ 1] < self.graph.degree(node):
                self._precedence.follow(node, upward)
        return slides

    def _put_back(self, head: int, tail: int, upward: bool) -> None:
        """Walk back over the event, in its new place."""
        diagram = self.diagram
        if head < 0:
            met = 2 * ~head + 1 if upward else 2 * ~head
            if diagram.fan_size[met]:
                tail = diagram.left_of[diagram.fans[diagram.fan_start[met]]]
            else:
                beside = self._beside[~head]
                tail = diagram.left_of[beside >> 1] if beside & 1 else beside >> 1
            diagram.replace(tail, met)
        elif upward:
            diagram.swap(tail, head)
        else:
            diagram.swap(head, tail)
        if upward:
            diagram.put_above(head, tail)
        else:
            diagram.put_below(head, tail)
