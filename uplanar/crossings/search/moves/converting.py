"""From the events of a ``Wiring`` to a diagram, which has stems and markers, and back."""

from .diagram import Diagram
from .graph import NONE


def read_wiring(diagram: Diagram, events: list[tuple[int, int]], leaving: list[list[int]]) -> None:
    """The graph may have further vertices. They are left out, but for its ceiling."""
    graph = diagram.graph
    diagram.clear(len(events) + graph.nodes)
    _read_fans(diagram, leaving)
    i: int = 0
    while i < len(events):
        head: int = events[i][0]
        tail: int = events[i][1]
        if head >= 0:
            diagram.cost += graph.price(head, tail)
            diagram.put_below(head, tail)
            diagram.swap(head, tail)
            i += 1
        elif graph.marker[~head] == NONE:
            _read_node(diagram, ~head, tail)
            i += 1
        else:
            i = _read_level(diagram, events, i)
    if graph.ceiling != NONE:
        _read_node(diagram, graph.ceiling, NONE)
    diagram.commit()


def _read_fans(diagram: Diagram, leaving: list[list[int]]) -> None:
    """The upper fans, and the sizes of the lower."""
    graph = diagram.graph
    for node in range(graph.nodes):
        diagram.index[node] = NONE
        diagram.fan_size[2 * node] = diagram.fan_size[2 * node + 1] = 0
    for wire in range(graph.wires):
        diagram.routed[wire] = wire >= graph.edges
    for v in range(len(leaving)):
        for i in range(len(leaving[v])):
            edge: int = leaving[v][i]
            diagram.join_fan(2 * graph.top[v] + 1, i, edge)
            diagram.routed[edge] = 1
            diagram.fan_size[2 * (graph.ends[2 * edge] + graph.ends[2 * edge + 1] - v)] += 1
        if graph.stem[v] != NONE:
            diagram.join_fan(2 * v + 1, 0, graph.stem[v])
            diagram.join_fan(2 * graph.top[v], 0, graph.stem[v])


def _read_node(diagram: Diagram, node: int, left: int) -> None:
    left = diagram.graph.border if left == NONE else left
    wire, start = left, diagram.fan_start[2 * node]
    for i in range(start, start + diagram.fan_size[2 * node]):
        wire = diagram.right_of[wire]
        diagram.fans[i] = wire
    diagram.put_below(~node, left)
    diagram.replace(left, 2 * node)


def _read_level(diagram: Diagram, events: list[tuple[int, int]], start: int) -> int:
    """Returns the index of the next event."""
    graph = diagram.graph
    v: int = ~events[start][0]
    marker, end = graph.marker[v], start
    stem, rightmost = NONE, NONE  # of the vertex before, and the last wire that it leaves
    while end < len(events) and events[end][0] < 0:
        v = ~events[end][0]
        if graph.marker[v] != marker:
            break
        left: int = events[end][1]
        _read_node(diagram, v, stem if left == rightmost else left)
        stem, rightmost = graph.stem[v], diagram.last(2 * graph.top[v] + 1, left)
        end += 1
    _read_node(diagram, marker, NONE)
    for i in range(start, end):
        v = ~events[i][0]
        _read_node(diagram, graph.top[v], events[i][1])
    return end


def write_wiring(diagram: Diagram, vertices: int) -> tuple[list[tuple[int, int]], list[list[int]]]:
    graph = diagram.graph
    events: list[tuple[int, int]] = []
    diagram.seek(0)
    for _ in range(diagram.size()):
        head, tail = diagram.events[2 * diagram.ahead], diagram.events[2 * diagram.ahead + 1]
        diagram.up()
        if head >= 0 or not graph.immobile[~head]:
            events.append((head, NONE if tail == graph.border else tail))
        elif graph.vertex_of[~head] == NONE:
            _write_level(diagram, events)
    diagram.note_reach()
    leaving: list[list[int]] = []
    for v in range(vertices):
        fan = 2 * graph.top[v] + 1
        start = diagram.fan_start[fan]
        leaving.append([diagram.fans[i] for i in range(start, start + diagram.fan_size[fan])])
    return events, leaving


def _write_level(diagram: Diagram, events: list[tuple[int, int]]) -> None:
    graph = diagram.graph
    left, wire = NONE, diagram.right_of[graph.border]
    while wire != graph.border + 1:
        v = graph.stem_vertex[wire]
        if v == NONE:
            left = wire
        else:
            events.append((~v, left))
            left = diagram.last(2 * graph.top[v] + 1, left)
        wire = diagram.right_of[wire]
