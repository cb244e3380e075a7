"""Simulated annealing over the moves, which keeps the best drawing that it has met."""

from ....runtime.native import Ints, Memory, log, whole
from ....runtime.native_random import RandomNumbers
from ..tuning import MOST_IN_SHORTENING, MOVE_WORK
from .choosing import Chooser
from .rebuilding import Rebuilder
from .state.converting import read_wiring, write_wiring
from .state.events import EventList
from .state.graph import FORBIDDEN, WireGraph
from .state.lengths import Lengths
from .uncrossing import Uncrosser


class Annealer:
    graph: WireGraph
    drawing: EventList
    rng: RandomNumbers
    memory: Memory
    rebuilder: Rebuilder
    _best_cost: int
    _best_is_stored: bool  # or else it is the drawing's last commit
    _best_events: Ints
    _best_size: int
    _best_capacity: int
    _best_fans: Ints
    _best_fan_size: Ints
    _chooser: Chooser
    _lengths: Lengths

    def __init__(self, graph: WireGraph, seed: int) -> None:
        self.graph, self.drawing, self.rng = graph, EventList(graph), RandomNumbers(seed)
        self.memory = Memory()
        self.rebuilder = Rebuilder(self.drawing, self.rng)
        self._best_cost = self._best_size = self._best_capacity = 0
        self._best_is_stored = False
        self._best_events = self.memory.ints(0, 0)
        self._best_fans = self.memory.ints(self.drawing.fan_start[2 * graph.nodes], 0)
        self._best_fan_size = self.memory.ints(2 * graph.nodes, 0)
        self._chooser = Chooser(self.rebuilder.remover, self.rng)
        self._lengths = Lengths(self.drawing)

    def load(self, events: list[tuple[int, int]], leaving: list[list[int]]) -> bool:
        """Start from the parts of a ``Wiring``, and forget the best so far.

        The graph's further vertices are added. False if that fails, which it may by chance.
        """
        graph, drawing, rebuilder = self.graph, self.drawing, self.rebuilder
        read_wiring(drawing, events, leaving)
        if graph.wires > graph.edges:
            rebuilder.placer.note_drawn_edges()
        rebuilder.take_missing()
        while not rebuilder.complete():
            if not rebuilder.put_back_one(FORBIDDEN - 1):
                return False
        self._best_cost = drawing.cost
        self._accept()
        return True

    def best_wiring(self, vertices: int) -> tuple[list[tuple[int, int]], list[list[int]]]:
        """The parts of a ``Wiring`` of the best drawing, for the first so many vertices."""
        self.return_to_best()
        remover = self.rebuilder.remover
        remover.begin()
        for v in range(vertices, self.graph.vertices):
            remover.add_vertex(v)
        remover.remove()
        parts = write_wiring(self.drawing, vertices)
        self.drawing.undo()
        return parts

    def best_cost(self) -> int:
        return self._best_cost

    def best_crossings(self) -> int:
        size = self._best_size if self._best_is_stored else self.drawing.kept_size()
        return size - self.graph.nodes

    def work(self) -> int:
        return self.drawing.work

    def return_to_best(self) -> None:
        self._store_best()
        self.drawing.load(
            self._best_events,
            self._best_size,
            self._best_fans,
            self._best_fan_size,
            self._best_cost,
        )

    def _make_room(self, size: int) -> None:
        if size > self._best_capacity:
            self._best_capacity = size + size // 4
            self._best_events = self.memory.ints(2 * self._best_capacity, 0)

    def _store_best(self) -> None:
        if not self._best_is_stored:
            self._best_size = self.drawing.kept_size()
            self._make_room(self._best_size)
            self.drawing.store(self._best_events, self._best_fans, self._best_fan_size)
            self._best_is_stored = True

    def _accept(self) -> None:
        if self.drawing.cost <= self._best_cost:
            self._best_cost, self._best_is_stored = self.drawing.cost, False
        else:
            self._store_best()
        self.drawing.commit()

    def begin_afresh(self, count: int) -> None:
        """Take out so many vertices, which ``go_on_afresh`` then puts back at any price."""
        self._chooser.choose_many(count)
        self.rebuilder.take_out()

    def go_on_afresh(self, work: int) -> bool:
        """True while there is more to do. If a vertex has no place, all is as it was before."""
        end = self.drawing.work + work
        while not self.rebuilder.complete():
            if self.drawing.work > end:
                return True
            if not self.rebuilder.put_back_one(FORBIDDEN - 1):
                self.drawing.undo()
                return False
        self._accept()
        return False

    def missing(self) -> int:
        return self.rebuilder.remover.vertex_count

    def give_up_afresh(self) -> None:
        self.drawing.undo()

    def run(self, work: int, temperature: float, enough: int) -> None:
        """Make moves for so much work, or until the best drawing costs ``enough``."""
        drawing = self.drawing
        end = drawing.work + work
        while drawing.work < end and self._best_cost > enough:
            most: int = drawing.cost + whole(-temperature * log(self.rng.fraction()))
            self._chooser.choose(self.graph.vertices)
            if self._rebuild(most):
                self._accept()

    def shorten(self, work: int) -> None:
        """Make only moves that save crossings, or keep them and make the edges no longer.

        The drawing must be the best drawing.
        """
        drawing, lengths = self.drawing, self._lengths
        length, end = lengths.total(), drawing.work + work
        while drawing.work < end:
            self._chooser.choose(MOST_IN_SHORTENING)
            if self._rebuild(self._best_cost):
                new_length = lengths.total()
                if new_length <= length or drawing.cost < self._best_cost:
                    length = new_length
                    self._accept()
                else:
                    drawing.undo()

    def uncross(self) -> list[int]:
        """Let the best drawing's edges trade routes. Returns those that still cross twice."""
        self.return_to_best()
        uncrosser = Uncrosser(self.drawing)
        uncrosser.run()
        self._accept()
        return uncrosser.stubborn

    def reroute(self, edge: int) -> None:
        """Give the edge its cheapest route."""
        most = self.drawing.cost
        self.rebuilder.remover.begin()
        self.rebuilder.remover.add_edge(edge)
        if self._rebuild(most):
            self._accept()

    def _rebuild(self, most: int) -> bool:
        """Take out what was chosen and put it back, unless that costs more than ``most``."""
        rebuilder = self.rebuilder
        self.drawing.work += MOVE_WORK
        rebuilder.take_out()
        while not rebuilder.complete():
            if not rebuilder.put_back_one(most):
                self.drawing.undo()
                return False
        return True
