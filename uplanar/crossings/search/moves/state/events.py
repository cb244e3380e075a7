"""A drawing as a list of events, with a cursor, the row of wires at the cursor, and an undo.

An event is two numbers, as in ``Wiring``: two wires that cross, or ``~node`` and the wire on its
left. A *gap* of the row has the number of the wire on its left. The wires that end in a node, left
to right, are the *fan* ``2 * node``, and those that start there are the fan ``2 * node + 1``.

The list is a gap buffer, so a change at the cursor takes constant time and a move costs only the
stretch that it walks over. The *rank* of an event is the number of events below it.
"""

from .....runtime.native import Ints, Memory, copy
from .....runtime.native_arrays import NONE
from .graph import WireGraph


class EventList:
    graph: WireGraph
    memory: Memory
    cost: int
    work: int  # steps so far: a clock that is the same on every machine

    events: Ints
    capacity: int
    cursor: int  # the events below the cursor are at the indices before this,
    ahead: int  # and those above it at this index and after
    index: Ints  # by node: where its event is, or NONE while it is taken out
    left_of: Ints
    right_of: Ints
    fans: Ints
    fan_start: Ints
    fan_size: Ints
    routed: Ints  # by wire: whether it is in the drawing

    # The state at the last commit. Only the indices from _lowest to _highest can differ from it.
    _kept_events: Ints
    _kept_cursor: int
    _kept_ahead: int
    _kept_cost: int
    _kept_row: Ints
    _kept_fans: Ints
    _kept_fan_size: Ints
    _lowest: int
    _highest: int
    _changed_fans: Ints
    _changed_count: int
    _is_changed: Ints

    def __init__(self, graph: WireGraph) -> None:
        memory = Memory()
        self.graph, self.memory = graph, memory
        self.cost = self.work = self.capacity = self.cursor = self.ahead = 0
        self._kept_cursor = self._kept_ahead = self._lowest = self._highest = 0
        self._kept_cost = self._changed_count = 0
        self.events = memory.ints(0, 0)
        self._kept_events = memory.ints(0, 0)
        self.index = memory.ints(graph.nodes, NONE)
        self.left_of = memory.ints(graph.wires + 2, 0)
        self.right_of = memory.ints(graph.wires + 2, 0)
        self.routed = memory.ints(graph.wires + 2, 1)
        self._kept_row = memory.ints(graph.wires + 2, 0)
        self.fan_start = memory.ints(2 * graph.nodes + 1, 0)
        for fan in range(2 * graph.nodes):
            v = graph.vertex_of[fan >> 1]
            room = 0 if v == NONE else graph.degree(v) + 1
            self.fan_start[fan + 1] = self.fan_start[fan] + room
        self.fans = memory.ints(self.fan_start[2 * graph.nodes], 0)
        self._kept_fans = memory.ints(self.fan_start[2 * graph.nodes], 0)
        self.fan_size = memory.ints(2 * graph.nodes, 0)
        self._kept_fan_size = memory.ints(2 * graph.nodes, 0)
        self._changed_fans = memory.ints(2 * graph.nodes, 0)
        self._is_changed = memory.ints(2 * graph.nodes, 0)

    def load(self, events: Ints, size: int, fans: Ints, fan_size: Ints, cost: int) -> None:
        """Become this complete drawing, with the cursor at the top."""
        graph = self.graph
        self.clear(size)
        copy(self.events, 0, events, 0, 2 * size)
        copy(self.fans, 0, fans, 0, self.fan_start[2 * graph.nodes])
        copy(self.fan_size, 0, fan_size, 0, 2 * graph.nodes)
        self.cursor, self.cost = size, cost
        self._index_stretch(0, size)
        self.commit()

    def clear(self, room: int) -> None:
        """Begin an empty list, with room for so many events."""
        self.cost, self.cursor, self.ahead = 0, 0, self.capacity
        self.reserve(room)
        self.right_of[self.graph.border] = self.graph.border + 1
        self.left_of[self.graph.border + 1] = self.graph.border
        self._lowest, self._highest = 0, self.capacity

    def store(self, events: Ints, fans: Ints, fan_size: Ints) -> None:
        """Copy out the drawing as it was at the last commit."""
        above = self.capacity - self._kept_ahead
        copy(events, 0, self._kept_events, 0, 2 * self._kept_cursor)
        copy(events, 2 * self._kept_cursor, self._kept_events, 2 * self._kept_ahead, 2 * above)
        copy(fans, 0, self.fans, 0, self.fan_start[2 * self.graph.nodes])
        copy(fan_size, 0, self.fan_size, 0, 2 * self.graph.nodes)
        for i in range(self._changed_count):
            fan = self._changed_fans[i]
            start = self.fan_start[fan]
            fan_size[fan] = self._kept_fan_size[fan]
            copy(fans, start, self._kept_fans, start, fan_size[fan])
        self.work += (self._kept_cursor + above) >> 3

    def size(self) -> int:
        return self.cursor + self.capacity - self.ahead

    def kept_size(self) -> int:
        return self._kept_cursor + self.capacity - self._kept_ahead

    def rank(self, node: int) -> int:
        index = self.index[node]
        return index if index < self.cursor else index - self.ahead + self.cursor

    def head(self, rank: int) -> int:
        """The first number of the event with this rank."""
        return self.events[2 * (rank if rank < self.cursor else rank + self.ahead - self.cursor)]

    def tail(self, rank: int) -> int:
        index = rank if rank < self.cursor else rank + self.ahead - self.cursor
        return self.events[2 * index + 1]

    def last(self, fan: int, otherwise: int) -> int:
        """The rightmost wire of the fan."""
        size = self.fan_size[fan]
        return self.fans[self.fan_start[fan] + size - 1] if size else otherwise

    def swap(self, left: int, right: int) -> None:
        """Let two neighbours in the row trade places."""
        left_of, right_of = self.left_of, self.right_of
        before, after = left_of[left], right_of[right]
        right_of[before], left_of[right] = right, before
        right_of[right], left_of[left] = left, right
        right_of[left], left_of[after] = after, left

    def replace(self, left: int, old_fan: int) -> None:
        """Put the node's other fan in the row, in the place of this one, which follows ``left``."""
        left_of, right_of = self.left_of, self.right_of
        after = right_of[self.last(old_fan, left)]
        start = self.fan_start[old_fan ^ 1]
        for i in range(start, start + self.fan_size[old_fan ^ 1]):
            wire = self.fans[i]
            right_of[left], left_of[wire] = wire, left
            left = wire
        right_of[left], left_of[after] = after, left

    def put_below(self, head: int, tail: int) -> None:
        """Add an event just below the cursor. The row is the caller's business."""
        self.events[2 * self.cursor], self.events[2 * self.cursor + 1] = head, tail
        if head < 0:
            self.index[~head] = self.cursor
        self.cursor += 1

    def put_above(self, head: int, tail: int) -> None:
        self.ahead -= 1
        self.events[2 * self.ahead], self.events[2 * self.ahead + 1] = head, tail
        if head < 0:
            self.index[~head] = self.ahead

    def up(self) -> None:
        head, tail = self.events[2 * self.ahead], self.events[2 * self.ahead + 1]
        self.ahead += 1
        self.put_below(head, tail)
        if head >= 0:
            self.swap(head, tail)
        else:
            self.replace(tail, 2 * ~head)

    def down(self) -> None:
        self.cursor -= 1
        head, tail = self.events[2 * self.cursor], self.events[2 * self.cursor + 1]
        self.put_above(head, tail)
        if head >= 0:
            self.swap(tail, head)
        else:
            self.replace(tail, 2 * ~head + 1)

    def seek(self, rank: int) -> None:
        """Move the cursor to just below the event with this rank."""
        self.work += abs(rank - self.cursor)
        while self.cursor < rank:
            self.up()
        while self.cursor > rank:
            self.down()
        self.note_reach()

    def note_reach(self) -> None:
        """To be called wherever the cursor turns round, so that the undo covers its walk."""
        self._lowest = min(self._lowest, self.cursor)
        self._highest = max(self._highest, self.ahead)

    def reserve(self, count: int) -> None:
        """Make room for so many more events. This moves ``events``."""
        if self.ahead - self.cursor > count:
            return
        more = self.capacity + count + 64
        self.events = self._widened(self.events, self.cursor, self.ahead, more)
        self._kept_events = self._widened(
            self._kept_events, self._kept_cursor, self._kept_ahead, more
        )
        self.capacity += more
        self.ahead += more
        self._kept_ahead += more
        self._highest += more
        self._index_stretch(self.ahead, self.capacity)

    def _widened(self, events: Ints, cursor: int, ahead: int, more: int) -> Ints:
        wider = self.memory.ints(2 * (self.capacity + more), 0)
        copy(wider, 0, events, 0, 2 * cursor)
        copy(wider, 2 * (ahead + more), events, 2 * ahead, 2 * (self.capacity - ahead))
        return wider

    def _index_stretch(self, start: int, end: int) -> None:
        for i in range(start, end):
            if self.events[2 * i] < 0:
                self.index[~self.events[2 * i]] = i

    def before_changing(self, fan: int) -> None:
        if not self._is_changed[fan]:
            self._is_changed[fan] = 1
            self._changed_fans[self._changed_count] = fan
            self._changed_count += 1
            start = self.fan_start[fan]
            self._kept_fan_size[fan] = self.fan_size[fan]
            copy(self._kept_fans, start, self.fans, start, self.fan_size[fan])

    def join_fan(self, fan: int, slot: int, wire: int) -> None:
        """Add the wire to the fan, with ``slot`` wires on its left."""
        self.before_changing(fan)
        at = self.fan_start[fan] + slot
        copy(self.fans, at + 1, self.fans, at, self.fan_size[fan] - slot)
        self.fans[at] = wire
        self.fan_size[fan] += 1

    def commit(self) -> None:
        """Keep the drawing, which must be complete."""
        self.note_reach()
        self._copy_walked(self._kept_events, self.events)
        self._kept_cursor, self._kept_ahead, self._kept_cost = self.cursor, self.ahead, self.cost
        wire, count = self.graph.border, 0
        while wire != self.graph.border + 1:
            wire = self.right_of[wire]
            self._kept_row[count] = wire
            count += 1
        self.work += count >> 1
        self._forget_changes()

    def undo(self) -> None:
        """Go back to the last commit."""
        self.note_reach()
        self.cursor, self.ahead, self.cost = self._kept_cursor, self._kept_ahead, self._kept_cost
        self._copy_walked(self.events, self._kept_events)
        self._index_stretch(self._lowest, self.cursor)
        self._index_stretch(self.ahead, self._highest)
        left, count = self.graph.border, 0
        while left != self.graph.border + 1:
            wire = self._kept_row[count]
            self.right_of[left], self.left_of[wire] = wire, left
            left = wire
            count += 1
        for i in range(self._changed_count):
            fan = self._changed_fans[i]
            start = self.fan_start[fan]
            self.fan_size[fan] = self._kept_fan_size[fan]
            for at in range(start, start + self.fan_size[fan]):
                self.fans[at] = self._kept_fans[at]
                self.routed[self.fans[at]] = 1
        self._forget_changes()

    def _copy_walked(self, target: Ints, source: Ints) -> None:
        copy(target, 2 * self._lowest, source, 2 * self._lowest, 2 * (self.cursor - self._lowest))
        copy(target, 2 * self.ahead, source, 2 * self.ahead, 2 * (self._highest - self.ahead))

    def _forget_changes(self) -> None:
        for i in range(self._changed_count):
            self._is_changed[self._changed_fans[i]] = 0
        self._changed_count = 0
        self._lowest, self._highest = self.cursor, self.ahead
