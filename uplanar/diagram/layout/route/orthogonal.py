"""Routes of upright and level stretches, with few bends.

An edge between nodes that overlap along the rows is one line. Another leaves by the side of a node
if the row is free there, and has one bend. The rest have a *track* of their own between two rows.
The ends come from one linear program; the tracks from a sort and a skyline for each gap.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from itertools import pairwise
from math import inf

from ....geometry.plane import Point
from ....graph.differences import Differences
from ..place.layered_graph import Cell, LayeredGraph, square_reach
from ..place.port_stubs import square_stub
from ..ports import order_key
from ..tuning import geometry as tuning
from .titles import title_box

End = tuple[int, int]  # a chain, and 0 for its upper end or 1 for its lower
Fans = dict[tuple[Cell, int], list[int]]  # by node and end: the chains from low x to high

_STEPS = 4  # of the program in a point


def orthogonal_corners(layered: LayeredGraph) -> list[list[Point]]:
    """For each chain, from its upper end."""
    layered.title_boxes = {title.cluster: title_box(layered, title) for title in layered.titles}
    fans = _fans(layered)
    sideways = _side_exits(layered, fans)
    xs = _columns(layered, fans, sideways)
    jogs: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by row: chains and their steps
    for s, chain in enumerate(layered.chains):
        for i, cell in enumerate(chain.cells[:-1]):
            jogs[cell.row].append((s, i))
    heights = {}
    for r, steps in jogs.items():
        _part_columns(layered, xs, steps)
        top, bottom = layered.bands[r][1], layered.bands[r + 1][0]
        room = min(tuning.TRACK_MARGIN, (bottom - top) * tuning.ROW_MARGIN)
        tracks = _tracks([(xs[s][i], xs[s][i + 1]) for s, i in steps])
        for step, share in zip(steps, tracks):
            heights[step] = top + room + (bottom - top - 2 * room) * share
    return [_corners(layered, s, line, heights, sideways) for s, line in enumerate(xs)]


def _fans(layered: LayeredGraph) -> Fans:
    keyed = defaultdict(list)
    for s, chain in enumerate(layered.chains):
        for end, travel in enumerate((1, -1)):
            cell, following = chain.cells[::travel][:2]
            key = order_key(layered.part.nodes[cell.index], chain.exits[end], travel)
            keyed[cell, end].append((key, following.place, s))
    return {at: [s for *_, s in sorted(fan)] for at, fan in keyed.items()}


def _range(layered: LayeredGraph, s: int, i: int) -> tuple[float, float]:
    """The x at which a chain may be upright in the row of one of its cells."""
    chain = layered.chains[s]
    cell = chain.cells[i]
    x = cell.x + (chain.starts[i != 0][0] if cell.kind == "node" else 0.0)
    reach = square_reach(layered, chain, cell)
    return x - reach, x + reach


def _side_exits(layered: LayeredGraph, fans: Fans) -> dict[End, float]:
    """The ends that leave by a side of their node, each with its y from the node's centre."""
    part, taken = layered.part, defaultdict[tuple[Cell, int], list[End]](list)
    busy = set()  # the gaps of rows that flat edges or ends take up, by the cell before each
    for edges, _ in layered.flats:
        edge = part.edges[edges[0]]
        a, b = sorted(layered.nodes[v].place for v in (edge.tail, edge.head))
        busy.update(layered.rows[layered.nodes[edge.tail].row][a:b])
    fronts: dict[tuple[Cell, int], float] = {}  # how far the ends on each side of a node reach
    turned = set()
    titled = {(title.cluster, title.before.row, title.travel < 0) for title in layered.titles}
    for (cell, end), fan in sorted(fans.items(), key=lambda it: -len(it[1])):
        node, row = part.nodes[cell.index], layered.rows[cell.row]
        is_plain = all(layered.chains[s].exits[end].way == "centre" for s in fan)
        is_bare = max(cell.left, cell.right) <= node.width / 2 and not cell.has_arch
        around = part.around(part.cluster[cell.index])
        if not is_plain or not is_bare or any((c, cell.row, end) in titled for c in around):
            continue
        most = 1 + int(tuning.SIDE_SHARE[node.round] * node.height / tuning.END_GAP)
        for side in (-1, 1):
            beside = row[cell.place + side] if 0 <= cell.place + side < len(row) else None
            if (cell if side > 0 else beside) in busy:
                continue
            limit = None
            if beside:
                limit = fronts.get(
                    (beside, -side), beside.x - (beside.left, -beside.right)[side < 0]
                )
            for s in fan[::-side]:
                is_short = len(layered.chains[s].cells) == 2
                low, high = _range(layered, s, (1, len(layered.chains[s].cells) - 2)[end])
                if len(taken[cell, side]) == most or (is_short and s in turned):
                    break
                near, far = (low, high)[::side]
                run = tuning.SIDE_RUN[part.edges[layered.chains[s].edge].head == cell.index]
                if side * (near - cell.x) < node.width / 2 + run:
                    break
                if limit is not None and side * (limit - far) < tuning.TRACK_GAP:
                    break
                turned.add(s)
                taken[cell, side].append((s, end))
                fronts[cell, side] = side * max(side * far, side * fronts.get((cell, side), far))
    heights = {}
    for ends in taken.values():
        # From the top: those from above, the outermost last, and then those that go down.
        ordered = [each for each in ends[::-1] if each[1]] + [each for each in ends if not each[1]]
        for i, each in enumerate(ordered):
            heights[each] = tuning.END_GAP * (i - (len(ordered) - 1) / 2)
    return heights


def _columns(layered: LayeredGraph, fans: Fans, sideways: dict[End, float]) -> list[list[float]]:
    """The x of each chain at each of its cells. Ends move along their nodes to save bends."""
    program, variable = Differences(1), {}
    for (cell, end), fan in fans.items():
        fan = [s for s in fan if (s, end) not in sideways]
        ranges = [_range(layered, s, -end) for s in fan]
        width = max((high - low for low, high in ranges), default=0.0)
        gap = min(tuning.FAN_GAP, width / max(len(fan) - 1, 1))
        even = max(gap, width / max(len(fan), 1) * tuning.EVEN_SHARE)
        for i, (s, (low, high)) in enumerate(zip(fan, ranges)):
            v = variable[s, end] = program.variable()
            program.require(0, v, round(_STEPS * low))
            program.require(v, 0, -round(_STEPS * high))
            program.attract(0, v, round(_STEPS * (cell.x + even * (i - (len(fan) - 1) / 2))), 1)
            if i:
                least = int(_STEPS * min(gap, tuning.TOUCHING_GAP))
                program.prefer(v - 1, v, int(_STEPS * gap), tuning.APART_PRICE)
                program.prefer(v - 1, v, least, tuning.TOUCHING_PRICE)
    for s, chain in enumerate(layered.chains):
        last = len(chain.cells) - 1
        for end, inner in ((0, 1), (1, last - 1))[:last]:
            (low, high), (start, stop) = _range(layered, s, -end), _range(layered, s, inner)
            if (s, end) in variable and max(low, start) <= min(high, stop):
                u, at = (variable[s, 1], 0) if last == 1 else (0, round(_STEPS * start))
                program.attract(u, variable[s, end], at, tuning.STRAIGHT_PRICE)
    solved, columns = program.central(), []
    for s, chain in enumerate(layered.chains):
        xs = [cell.x for cell in chain.cells]
        for end in (0, 1):
            if (s, end) in variable:
                low, high = _range(layered, s, -end)
                xs[-end] = min(max((solved[variable[s, end]] - solved[0]) / _STEPS, low), high)
        for end, inner in ((0, 1), (1, -2)):
            is_free = chain.exits[end].way == "centre"
            if (s, end) in sideways or (is_free and abs(xs[-end] - xs[inner]) < tuning.UPRIGHT):
                xs[-end] = xs[inner]
        columns.append(xs)
    return columns


def _part_columns(
    layered: LayeredGraph, xs: list[list[float]], steps: list[tuple[int, int]]
) -> None:
    """Move an end aside if another edge comes down on its line, and they might run together."""
    bent = [(s, i) for s, i in steps if xs[s][i] != xs[s][i + 1]]
    for side in (1, 0):
        opposite = {round(xs[s][i + 1 - side]): s for s, i in bent}
        for s, i in bent:
            chain, own = layered.chains[s], xs[s][i + side]
            if any(opposite.get(round(own) + k, s) != s for k in (-1, 0, 1)):
                cell, step = chain.cells[i + side], tuning.TRACK_GAP / 2
                step *= 1 if xs[s][i + 1 - side] > own else -1
                if reach := square_reach(layered, chain, cell):
                    xs[s][i + side] += step if abs(own + step - cell.x) <= reach else -step


def _tracks(jogs: list[tuple[float, float]]) -> list[float]:
    """The share of the gap at which each lies.

    Of two that go the same way, the one that starts further on lies higher, lest they cross.
    """
    tracks = [0] * len(jogs)
    starts, lowest = [-inf], [-1]  # the skyline: from each x on, the last track that is taken

    def turn(i: int) -> tuple[bool, float]:
        start, end = jogs[i]
        return end < start, start if end < start else -start

    for i in sorted(range(len(jogs)), key=turn):
        low, high = sorted(jogs[i])
        if high - low > 1e-6:
            first = bisect_right(starts, low - tuning.TRACK_GAP) - 1
            tracks[i] = 1 + max(lowest[first : bisect_left(starts, high + tuning.TRACK_GAP)])
            covered = slice(bisect_left(starts, low), bisect_right(starts, high))
            starts[covered], lowest[covered] = (low, high), (tracks[i], lowest[covered.stop - 1])
    count = max(tracks) + 1
    return [(track + 0.5) / count for track in tracks]


def _corners(
    layered: LayeredGraph,
    s: int,
    xs: list[float],
    heights: dict[tuple[int, int], float],
    sideways: dict[End, float],
) -> list[Point]:
    chain, ends = layered.chains[s], []
    for end, cell in enumerate((chain.cells[0], chain.cells[-1])):
        (x, y), leaving = layered.centre(cell), chain.exits[end]
        if (s, end) in sideways:
            ends.append([(x, y + sideways[s, end]), (xs[-end], y + sideways[s, end])])
        elif leaving.way == "centre":
            ends.append([(xs[-end], y)])
        else:
            lead = square_stub(layered.part.nodes[cell.index], leaving, chain.starts[end])
            ends.append([(x + dx, y + dy) for dx, dy in lead])
    middle = [
        (x, heights[s, i])
        for i, pair in enumerate(pairwise(xs))
        if abs(pair[0] - pair[1]) > 1e-6
        for x in pair
    ]
    return ends[0] + middle + ends[1][::-1]
