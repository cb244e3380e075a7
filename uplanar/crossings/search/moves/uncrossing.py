"""Removing the second crossing of two edges, and the crossing of two that share an end.

Between two points where they meet, the edges can trade routes. Both still rise, they no longer
cross at those points, and every other edge is crossed as often as before.
"""

from ....runtime.native import Ints, Memory
from ....runtime.native_arrays import NONE
from .state.events import EventList
from .state.graph import WireGraph


class Uncrosser:
    """A *mention* is a place in ``events`` that holds a wire. Those of each wire form a chain."""

    graph: WireGraph
    drawing: EventList
    memory: Memory
    stubborn: list[int]  # edges that meet another twice, and could not trade with it
    _heads: int  # the chain of the wire w starts at _heads + w
    _next: Ints
    _previous: Ints
    _gone: Ints  # by event
    _met: Ints  # by edge: the last mention at which the edge being followed crossed it
    _met_visit: Ints
    _visit: int

    def __init__(self, drawing: EventList) -> None:
        graph, memory = drawing.graph, Memory()
        self.graph, self.drawing, self.memory = graph, drawing, memory
        drawing.seek(drawing.size())
        self.stubborn, self._heads, self._visit = [], 2 * drawing.size(), 0
        self._next = memory.ints(self._heads + graph.wires + 2, NONE)
        self._previous = memory.ints(self._heads + graph.wires + 2, NONE)
        self._gone = memory.ints(drawing.size(), 0)
        self._met, self._met_visit = memory.ints(graph.edges, 0), memory.ints(graph.edges, 0)
        for mention in range(self._heads - 1, -1, -1):
            if drawing.events[mention] >= 0:
                head = self._heads + drawing.events[mention]
                self._link(mention, self._next[head])
                self._link(head, mention)

    def run(self) -> None:
        """Trade routes until no two edges can. The drawing is left uncommitted."""
        drawing = self.drawing
        before = drawing.cost + 1
        while drawing.cost < before:
            before, self.stubborn = drawing.cost, []
            for edge in range(self.graph.edges):
                while self._follow(edge):
                    pass
        size, drawing.cursor = drawing.cursor, 0
        drawing.note_reach()
        for i in range(size):
            if not self._gone[i]:
                drawing.put_below(drawing.events[2 * i], drawing.events[2 * i + 1])

    def _link(self, mention: int, following: int) -> None:
        self._next[mention] = following
        if following != NONE:
            self._previous[following] = mention

    def _follow(self, edge: int) -> bool:
        """Walk up the edge. True if it traded, which ends the walk."""
        graph, events = self.graph, self.drawing.events
        self._visit += 1
        stuck: bool = False
        mention = self._next[self._heads + edge]
        while mention != NONE:
            self.drawing.work += 1
            other = events[mention ^ 1]
            if other >= 0 and graph.price(edge, other):
                again: bool = self._met_visit[other] == self._visit
                if graph.alike(edge, other):
                    if again:
                        self._trade_between(self._met[other], mention)
                        return True
                    if self._trade_at_common_end(edge, other, mention):
                        return True
                stuck = stuck or again
                self._met[other], self._met_visit[other] = mention, self._visit
            mention = self._next[mention]
        if stuck:
            self.stubborn.append(edge)
        return False

    def _trade_between(self, first: int, second: int) -> None:
        self._trade_above(first)
        self._trade_above(second)

    def _trade_at_common_end(self, edge: int, other: int, mention: int) -> bool:
        graph, drawing = self.graph, self.drawing
        a, b = graph.ends[2 * edge], graph.ends[2 * edge + 1]
        c, d = graph.ends[2 * other], graph.ends[2 * other + 1]
        v = a if a in (c, d) else b
        if v not in (c, d) or graph.ordered[v] or a + b == c + d:
            return False
        self._trade_above(mention)
        if drawing.index[v] > mention >> 1:
            self._rename_in_fan(2 * v, edge, other)
        else:
            self._rename_in_fan(2 * graph.top[v] + 1, edge, other)
            self._trade_after(self._heads + edge, self._heads + other, edge, other)
        return True

    def _trade_above(self, mention: int) -> None:
        """Remove this crossing, so that each of its edges goes on as the other did."""
        drawing = self.drawing
        edge, other = drawing.events[mention], drawing.events[mention ^ 1]
        drawing.cost -= self.graph.price(edge, other)
        self._gone[mention >> 1] = 1
        own, others = self._previous[mention], self._previous[mention ^ 1]
        self._link(own, self._next[mention])
        self._link(others, self._next[mention ^ 1])
        self._trade_after(own, others, edge, other)

    def _trade_after(self, own: int, others: int, edge: int, other: int) -> None:
        rest = self._next[own]
        self._link(own, self._next[others])
        self._link(others, rest)
        self._rename(self._next[own], edge)
        self._rename(rest, other)

    def _rename(self, mention: int, edge: int) -> None:
        while mention != NONE:
            self.drawing.events[mention] = edge
            self.drawing.work += 1
            mention = self._next[mention]

    def _rename_in_fan(self, fan: int, edge: int, other: int) -> None:
        drawing = self.drawing
        drawing.before_changing(fan)
        for i in range(drawing.fan_start[fan], drawing.fan_start[fan] + drawing.fan_size[fan]):
            if drawing.fans[i] in (edge, other):
                drawing.fans[i] = edge + other - drawing.fans[i]
