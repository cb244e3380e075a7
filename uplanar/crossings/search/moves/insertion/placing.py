"""Putting a vertex where its edges will cross the least.

A walk down gives the price of reaching each gap from the neighbours above, and a walk up that
from the neighbours below. The place with the least sum wins, with ties broken at random.
"""

from .....runtime.native import Ints, Memory
from .....runtime.native_arrays import NONE
from .....runtime.native_random import RandomNumbers
from ...tuning import MOST_LANES
from ..state.events import EventList
from ..state.graph import FORBIDDEN, WireGraph
from .distances import Distances
from .missing_edges import MissingEdgeOrder


class Placer:
    graph: WireGraph
    drawing: EventList
    rng: RandomNumbers
    memory: Memory
    _order: MissingEdgeOrder
    _from_above: Distances
    _from_below: Distances
    _darts: Ints  # the far ends of the edges that are followed
    _dart_count: int
    _is_neighbour: Ints  # by vertex: equal to _visit
    _visit: int
    _drawn_left: Ints  # by pin: the nearest drawn edge that passes on that side, or NONE
    _drawn_right: Ints
    _bottom: int  # the ranks that enclose those ends
    _top: int
    _least: int
    _ties: int
    _best_rank: int
    _best_gap: int

    def __init__(self, drawing: EventList, rng: RandomNumbers) -> None:
        self.graph, self.drawing, self.rng = drawing.graph, drawing, rng
        self.memory, self._order = Memory(), MissingEdgeOrder(drawing)
        self._from_above, self._from_below = Distances(drawing), Distances(drawing)
        self._darts = self.memory.ints(MOST_LANES, 0)
        self._is_neighbour = self.memory.ints(self.graph.vertices, 0)
        self._drawn_left = self.memory.ints(self.graph.vertices, NONE)
        self._drawn_right = self.memory.ints(self.graph.vertices, NONE)
        self._dart_count = self._visit = self._least = self._ties = 0
        self._best_rank = self._best_gap = self._bottom = self._top = 0

    def note_drawn_edges(self) -> None:
        """Learn from a complete drawing how the drawn edges pass the pins."""
        graph, drawing = self.graph, self.drawing
        for rank in range(drawing.size()):
            head = drawing.head(rank)
            if head < 0 and ~head < graph.vertices and graph.pin_rank[~head] != NONE:
                drawing.seek(drawing.rank(graph.marker[~head]))
                self._drawn_left[~head] = self._next_drawn(graph.stem[~head], drawing.left_of)
                self._drawn_right[~head] = self._next_drawn(graph.stem[~head], drawing.right_of)
        drawing.commit()

    def _next_drawn(self, wire: int, step: Ints) -> int:
        while wire < self.graph.border:
            if wire < self.graph.edges and self.graph.drawn[wire]:
                return wire
            wire = step[wire]
        return NONE

    def add(self, v: int, most: int, margin: int) -> bool:
        """Place the vertex without its edges, unless they would take the cost past ``most``.

        It goes no more than ``margin`` events beyond its neighbours.
        """
        graph, drawing = self.graph, self.drawing
        self._choose_edges(v)
        if graph.marker[v] != NONE:
            lowest = highest = drawing.rank(graph.marker[v])
        else:
            lowest, highest = self._order.lowest(v), self._order.highest(v)
            lowest = max(lowest, min(self._bottom, highest) - margin)
            highest = min(highest, max(self._top, lowest) + margin)
        too_much = min(most - drawing.cost + 1, FORBIDDEN)
        self._least, self._ties = too_much - 1, 0
        drawing.seek(max(self._top, highest))
        self._from_above.begin(self._dart_count, too_much, drawing.cursor - lowest)
        drawing.work += (drawing.cursor - lowest) * (2 + self._dart_count) >> 1
        while drawing.cursor > lowest:
            self._step_down(lowest)
        drawing.seek(min(self._bottom, lowest))
        self._from_below.begin(self._dart_count, too_much, 0)
        drawing.work += (highest - drawing.cursor) * (2 + self._dart_count) >> 1
        while drawing.cursor < lowest:
            self._step_up()
        if graph.pin_rank[v] != NONE:
            self._try_between_pins(v)
        elif graph.marker[v] != NONE:
            self._try_row()
        else:
            self._try_stretch(highest)
        drawing.note_reach()
        if self._ties:
            self._insert(v)
        return self._ties > 0

    def _choose_edges(self, v: int) -> None:
        """Those to vertices that are in the drawing; of very many, a random sample."""
        graph, drawing = self.graph, self.drawing
        present: int = 0
        for i in range(graph.dart_start[v], graph.dart_start[v + 1]):
            far = graph.darts[i] ^ 1
            if drawing.index[graph.ends[far]] != NONE:
                present += 1
                lane = present - 1 if present <= MOST_LANES else self.rng.below(present)
                if lane < MOST_LANES:
                    self._darts[lane] = far
        self._dart_count = min(present, MOST_LANES)
        self._visit += 1
        self._bottom = drawing.size() if present else drawing.cursor
        self._top = 0 if present else drawing.cursor
        for i in range(self._dart_count):
            w = graph.ends[self._darts[i]]
            self._is_neighbour[w] = self._visit
            self._bottom = min(self._bottom, drawing.rank(w))
            self._top = max(self._top, drawing.rank(graph.top[w]) + 1)

    def _step_down(self, lowest: int) -> None:
        drawing = self.drawing
        drawing.down()
        head, tail = drawing.events[2 * drawing.ahead], drawing.events[2 * drawing.ahead + 1]
        if head >= 0:
            self._from_above.cross(tail, head)
        else:
            self._pass_node(self._from_above, tail, 2 * ~head, drawing.cursor - lowest)

    def _step_up(self) -> None:
        drawing = self.drawing
        head, tail = drawing.events[2 * drawing.ahead], drawing.events[2 * drawing.ahead + 1]
        drawing.up()
        self._from_below.log_size = 0
        if head >= 0:
            self._from_below.cross(head, tail)
        else:
            self._pass_node(self._from_below, tail, 2 * ~head + 1, 0)

    def _pass_node(self, distances: Distances, left: int, fan: int, steps: int) -> None:
        mark = distances.log_size
        distances.pass_node(left, fan, steps)
        w = self.graph.vertex_of[fan >> 1]
        outward: bool = w != NONE and fan >> 1 == (self.graph.top[w] if fan & 1 else w)
        if outward and self._is_neighbour[w] == self._visit:
            for i in range(self._dart_count):
                if self.graph.ends[self._darts[i]] == w:
                    distances.open_lane(self._darts[i] >> 1, left, fan, steps)
        distances.close_node(mark)

    def _try(self, gap: int) -> None:
        total = self._from_below.total[gap] + self._from_above.total[gap]
        if total <= self._least:
            self._ties = self._ties + 1 if total == self._least else 1
            self._least = total
            if self.rng.below(self._ties) == 0:
                self._best_rank, self._best_gap = self.drawing.cursor, gap

    def _try_row(self) -> None:
        gap = self.graph.border
        while gap != self.graph.border + 1:
            self._try(gap)
            gap = self.drawing.right_of[gap]

    def _try_between_pins(self, v: int) -> None:
        graph, drawing = self.graph, self.drawing
        gap = graph.border if self._drawn_left[v] == NONE else self._drawn_left[v]
        end = graph.border + 1 if self._drawn_right[v] == NONE else self._drawn_right[v]
        wire = drawing.right_of[gap]
        while wire != end:
            pin = graph.stem_vertex[wire]
            if pin != NONE and graph.pin_rank[pin] > graph.pin_rank[v]:
                end = wire
            else:
                if pin != NONE and graph.pin_rank[pin] != NONE:
                    gap = wire
                wire = drawing.right_of[wire]
        while gap != end:
            self._try(gap)
            gap = drawing.right_of[gap]

    def _try_stretch(self, highest: int) -> None:
        """Try each gap where it begins or gets cheaper, but none beside a stem."""
        graph, drawing = self.graph, self.drawing
        stems = self._stems_in_row()
        if stems == 0:
            self._try_row()
        while drawing.cursor < highest:
            head, tail = drawing.events[2 * drawing.ahead], drawing.events[2 * drawing.ahead + 1]
            self._step_up()
            if head >= 0:
                self._from_above.uncross(tail, head)
                if stems == 0:
                    self._try(tail)
                continue
            self._from_above.unpass_node()
            node, w = ~head, graph.vertex_of[~head]
            if w != NONE and graph.stem[w] != NONE:
                stems += 1 if node == w else -1
                if stems == 0:
                    self._try_row()
            elif stems == 0:
                self._try_changed(tail)

    def _try_changed(self, left: int) -> None:
        below = self._from_below
        self._try(left)
        for i in range(0, below.log_size - 1, 2):
            self._try(below.log[i])

    def _stems_in_row(self) -> int:
        stems: int = 0
        if self.graph.wires > self.graph.edges:
            wire = self.drawing.right_of[self.graph.border]
            while wire != self.graph.border + 1:
                stems += wire >= self.graph.edges
                wire = self.drawing.right_of[wire]
        return stems

    def _insert(self, v: int) -> None:
        graph, drawing = self.graph, self.drawing
        drawing.seek(self._best_rank)
        drawing.reserve(2)
        stem = graph.stem[v]
        if stem != NONE:
            # The marker has no wires, so it can be put anywhere in the row.
            drawing.ahead += 1
            drawing.note_reach()
            drawing.routed[stem] = 1
            drawing.join_fan(2 * v + 1, 0, stem)
            drawing.join_fan(2 * graph.top[v], 0, stem)
            drawing.put_above(~graph.top[v], self._best_gap)
            drawing.put_above(~graph.marker[v], graph.border)
        drawing.put_above(~v, self._best_gap)
