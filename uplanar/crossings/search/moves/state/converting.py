"""From the events of a ``Wiring`` to a drawing, which has stems and markers, and back."""

from .....runtime.native_arrays import NONE
from .events import EventList


def read_wiring(
    drawing: EventList, events: list[tuple[int, int]], leaving: list[list[int]]
) -> None:
    """The graph may have further vertices. They are left out, but for its ceiling."""
    graph = drawing.graph
    drawing.clear(len(events) + graph.nodes)
    _read_fans(drawing, leaving)
    i: int = 0
    while i < len(events):
        head: int = events[i][0]
        tail: int = events[i][1]
        if head >= 0:
            drawing.cost += graph.price(head, tail)
            drawing.put_below(head, tail)
            drawing.swap(head, tail)
            i += 1
        elif graph.marker[~head] == NONE:
            _read_node(drawing, ~head, tail)
            i += 1
        else:
            i = _read_level(drawing, events, i)
    if graph.ceiling != NONE:
        _read_node(drawing, graph.ceiling, NONE)
    drawing.commit()


def _read_fans(drawing: EventList, leaving: list[list[int]]) -> None:
    """The upper fans, and the sizes of the lower."""
    graph = drawing.graph
    for node in range(graph.nodes):
        drawing.index[node] = NONE
        drawing.fan_size[2 * node] = drawing.fan_size[2 * node + 1] = 0
    for wire in range(graph.wires):
        drawing.routed[wire] = wire >= graph.edges
    for v in range(len(leaving)):
        for i in range(len(leaving[v])):
            edge: int = leaving[v][i]
            drawing.join_fan(2 * graph.top[v] + 1, i, edge)
            drawing.routed[edge] = 1
            drawing.fan_size[2 * (graph.ends[2 * edge] + graph.ends[2 * edge + 1] - v)] += 1
        if graph.stem[v] != NONE:
            drawing.join_fan(2 * v + 1, 0, graph.stem[v])
            drawing.join_fan(2 * graph.top[v], 0, graph.stem[v])


def _read_node(drawing: EventList, node: int, left: int) -> None:
    left = drawing.graph.border if left == NONE else left
    wire, start = left, drawing.fan_start[2 * node]
    for i in range(start, start + drawing.fan_size[2 * node]):
        wire = drawing.right_of[wire]
        drawing.fans[i] = wire
    drawing.put_below(~node, left)
    drawing.replace(left, 2 * node)


def _read_level(drawing: EventList, events: list[tuple[int, int]], start: int) -> int:
    """Returns the index of the next event."""
    graph = drawing.graph
    v: int = ~events[start][0]
    marker, end = graph.marker[v], start
    stem, rightmost = NONE, NONE  # of the vertex before, and the last wire that it leaves
    while end < len(events) and events[end][0] < 0:
        v = ~events[end][0]
        if graph.marker[v] != marker:
            break
        left: int = events[end][1]
        _read_node(drawing, v, stem if left == rightmost else left)
        stem, rightmost = graph.stem[v], drawing.last(2 * graph.top[v] + 1, left)
        end += 1
    _read_node(drawing, marker, NONE)
    for i in range(start, end):
        v = ~events[i][0]
        _read_node(drawing, graph.top[v], events[i][1])
    return end


def write_wiring(
    drawing: EventList, vertices: int
) -> tuple[list[tuple[int, int]], list[list[int]]]:
    graph = drawing.graph
    events: list[tuple[int, int]] = []
    drawing.seek(0)
    for _ in range(drawing.size()):
        head, tail = drawing.events[2 * drawing.ahead], drawing.events[2 * drawing.ahead + 1]
        drawing.up()
        if head >= 0 or not graph.immobile[~head]:
            events.append((head, NONE if tail == graph.border else tail))
        elif graph.vertex_of[~head] == NONE:
            _write_level(drawing, events)
    drawing.note_reach()
    leaving: list[list[int]] = []
    for v in range(vertices):
        fan = 2 * graph.top[v] + 1
        start = drawing.fan_start[fan]
        leaving.append([drawing.fans[i] for i in range(start, start + drawing.fan_size[fan])])
    return events, leaving


def _write_level(drawing: EventList, events: list[tuple[int, int]]) -> None:
    graph = drawing.graph
    left, wire = NONE, drawing.right_of[graph.border]
    while wire != graph.border + 1:
        v = graph.stem_vertex[wire]
        if v == NONE:
            left = wire
        else:
            events.append((~v, left))
            left = drawing.last(2 * graph.top[v] + 1, left)
        wire = drawing.right_of[wire]
