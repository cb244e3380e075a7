"""Routes of upright and level stretches. A level one has a *track* of its own between two rows."""

from collections import defaultdict

from ....geometry.plane import Point
from ..place.layered_graph import LayeredGraph
from ..place.port_stubs import square_stub
from ..tuning import geometry as tuning
from .polylines import polylines


def orthogonal_corners(layered: LayeredGraph) -> list[list[Point]]:
    """For each chain, from its upper end."""
    xs = [[x for x, _ in line[1:-1]] for line in polylines(layered, 0)]
    jogs: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by row: chains and their steps
    for s, chain in enumerate(layered.chains):
        for i, cell in enumerate(chain.cells[:-1]):
            jogs[cell.row].append((s, 2 * i))
    heights = {}
    for r, steps in jogs.items():
        _adjust_ends(layered, xs, steps)
        top, bottom = layered.bands[r][1], layered.bands[r + 1][0]
        room = min(tuning.TRACK_MARGIN, (bottom - top) * tuning.ROW_MARGIN)
        tracks = _tracks([(xs[s][i], xs[s][i + 1]) for s, i in steps])
        for step, track in zip(steps, tracks):
            heights[step] = (
                top + room + (bottom - top - 2 * room) * (track + 0.5) / (max(tracks) + 1)
            )
    return [_corners(layered, s, line, heights) for s, line in enumerate(xs)]


def _adjust_ends(
    layered: LayeredGraph, xs: list[list[float]], steps: list[tuple[int, int]]
) -> None:
    """Move ends a little along their nodes, to save a small jog or to part two upright lines."""
    for side in (0, 1):
        taken = [xs[s][i + side] for s, i in steps]
        for k, (s, i) in enumerate(steps):
            chain, line = layered.chains[s], xs[s]
            cell = chain.cells[i // 2 + side]
            if cell.kind != "node" or chain.exits[side].way != "centre":
                continue
            own, other = line[i + side], line[i + 1 - side]
            opposite = [xs[t][j + 1 - side] for t, j in steps if t != s]
            low, high = sorted((own, other))
            between = [
                x
                for j, x in enumerate(taken)
                if j != k and low - tuning.TRACK_GAP < x < high + tuning.TRACK_GAP
            ]
            if (
                abs(other - cell.x) <= tuning.JOG_REACH * layered.part.nodes[cell.index].width
                and not between
            ):
                taken[k] = line[i + side] = other
            elif side and any(abs(own - x) < 1 for x in opposite):
                taken[k] = line[i + side] = own + (
                    tuning.TRACK_GAP / 2 if other > own else -tuning.TRACK_GAP / 2
                )


def _tracks(jogs: list[tuple[float, float]]) -> list[int]:
    """Of two that go the same way, the one that starts further on lies higher, lest they cross."""
    tracks, placed = [0] * len(jogs), list[tuple[float, float, int]]()

    def turn(i: int) -> tuple[bool, float]:
        start, end = jogs[i]
        return end < start, start if end < start else -start

    for i in sorted(range(len(jogs)), key=turn):
        low, high = sorted(jogs[i])
        if high - low > 1e-6:
            near = (
                track
                for a, b, track in placed
                if a - tuning.TRACK_GAP < high and low < b + tuning.TRACK_GAP
            )
            tracks[i] = 1 + max(near, default=-1)
            placed.append((low, high, tracks[i]))
    return tracks


def _corners(
    layered: LayeredGraph, s: int, xs: list[float], heights: dict[tuple[int, int], float]
) -> list[Point]:
    chain = layered.chains[s]
    for i in range(2, len(xs), 2):
        xs[i] = xs[i - 1]
    ends = []
    for end, cell in enumerate((chain.cells[0], chain.cells[-1])):
        (x, y), leaving = layered.centre(cell), chain.exits[end]
        if leaving.way == "centre":
            ends.append([(xs[-end], y)])
        else:
            lead = square_stub(layered.part.nodes[cell.index], leaving, chain.starts[end])
            ends.append([(x + dx, y + dy) for dx, dy in lead])
            xs[-end] = ends[-1][-1][0]
    middle = [
        (x, heights[s, i])
        for i in range(0, len(xs), 2)
        if abs(xs[i] - xs[i + 1]) > 1e-6
        for x in xs[i : i + 2]
    ]
    return ends[0] + middle + ends[1][::-1]
