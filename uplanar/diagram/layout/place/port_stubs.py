"""The first stretch of an edge whose port looks sideways or backward: round to a lane."""

from bisect import bisect, insort
from collections import defaultdict
from itertools import groupby
from math import copysign, hypot
from operator import itemgetter

from ....geometry.plane import Point
from ..model import LayoutNode, Port
from ..ports import Exit, exit_of, order_key
from ..tuning import geometry as tuning
from .layered_graph import Cell, EdgeChain, LayeredGraph

_CIRCLE = 0.55  # of its radius, the handles of a Bézier quarter circle
_LEAN = 0.25  # of its further rise: an outer stub leans away, so that two at one port part at once
_PEAK = 0.75  # of the height of its control points, which a Bézier arch reaches


def choose_exits(layered: LayeredGraph, placed: bool) -> bool:
    """Set the exits. If some may go either way, the cells must be ``placed``, or else: False."""
    fans = defaultdict(list)
    for chain in layered.chains:
        fans[chain.cells[0], 0].append(chain)
        fans[chain.cells[-1], 1].append(chain)
    for (cell, end), fan in fans.items():
        node, travel = layered.part.nodes[cell.index], 1 - 2 * end
        fan.sort(key=lambda chain: chain.cells[::travel][1].place)
        edges = [layered.part.edges[chain.edge] for chain in fan]
        ports = [edge.tail_port if edge.tail == cell.index else edge.head_port for edge in edges]
        exits = [exit_of(node, port, travel) for port in ports]
        if placed and any(each.has_stub and not each.side for each in exits):
            exits = _best_split(cell, node, travel, ports, [s.cells[::travel][1] for s in fan])
        for chain, leaving in zip(fan, exits):
            chain.exits[end], chain.starts[end] = leaving, leaving.point
    return all(each.side or not each.has_stub for chain in layered.chains for each in chain.exits)


def _best_split(
    cell: Cell, node: LayoutNode, travel: int, ports: list[Port | None], goals: list[Cell]
) -> list[Exit]:
    """Send the first so many of a fan left and the rest right: to cross least, then to be short."""
    left, right = ([exit_of(node, port, travel, side) for port in ports] for side in (-1, 1))
    natural = sum(goal.x < cell.x for goal in goals)

    def crossings(split: int) -> int:
        keys = [order_key(node, each, travel) for each in left[:split] + right[split:]]
        count, passed = 0, list[int]()
        for _, fan in groupby(zip(goals, keys), itemgetter(0)):  # those of one goal do not count
            own = [key for _, key in fan]
            count += sum(len(passed) - bisect(passed, key) for key in own)
            for key in own:
                insort(passed, key)
        return count

    splits = sorted(range(len(ports) + 1), key=lambda split: abs(split - natural))
    split = min(splits[: tuning.MOST_SPLITS], key=crossings)
    return left[:split] + right[split:]


def reserve_lanes(layered: LayeredGraph) -> None:
    """Give each stub a lane beside its node. Those that have furthest to go lie outermost."""
    stubs: dict[tuple[int, int, int], list[tuple[int, int, EdgeChain]]] = defaultdict(list)
    for chain in layered.chains:
        for end, travel in enumerate((1, -1)):
            (cell, following), leaving = chain.cells[::travel][:2], chain.exits[end]
            cell.cover(leaving.point)  # a table can be larger than its node of a fixed size
            if leaving.has_stub:
                key = order_key(layered.part.nodes[cell.index], leaving, travel)
                stubs[cell.index, end, leaving.side].append((key, following.place, chain))
    for (v, end, side), each in stubs.items():
        node, cell, travel = layered.part.nodes[v], layered.nodes[v], 1 - 2 * end
        each.sort(key=lambda stub: (side * stub[0], side * stub[1]))
        for lane, (_, _, chain) in enumerate(each):
            x, y = (
                side * (node.width / 2 + tuning.FIRST_LANE + tuning.LANE_GAP * lane),
                chain.exits[end].point[1],
            )
            if chain.exits[end].way == "sideways":
                y += travel * tuning.STUB_DROP
            else:
                y = -travel * node.height / 2
                cell.cover((x, y - travel * _PEAK * _rise(node, x)))
            chain.starts[end] = x, y
            cell.cover((x, y))


def _rise(node: LayoutNode, lane: float) -> float:
    return tuning.STUB_RISE + abs(lane) - node.width / 2 - tuning.FIRST_LANE


def stub(node: LayoutNode, leaving: Exit, start: Point, heading: Point) -> list[Point]:
    """From the port to just before ``start``, which it reaches with this heading."""
    if not leaving.has_stub:
        return []
    x, y = leaving.point
    if leaving.way == "sideways":
        reach, second = _CIRCLE * tuning.STUB_DROP, (x + _CIRCLE * (start[0] - x), y)
    else:
        reach = _rise(node, start[0])
        lean = _LEAN * leaving.side * (reach - tuning.STUB_RISE)
        second = x - lean, start[1] + (reach if heading[1] < 0 else -reach)
    scale = reach / hypot(*heading)
    return [(x, y), second, (start[0] - scale * heading[0], start[1] - scale * heading[1])]


def square_stub(node: LayoutNode, leaving: Exit, start: Point) -> list[Point]:
    """The corners from the port to the lane."""
    x, y = leaving.point
    if leaving.way == "back":
        level = start[1] + copysign(tuning.SQUARE_RISE * _rise(node, start[0]), start[1])
        return [(x, y), (x, level), (start[0], level)]
    return [(x, y), (start[0], y)] if leaving.has_stub else [(x, y)]
