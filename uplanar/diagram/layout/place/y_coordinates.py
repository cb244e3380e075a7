"""The y of each row, and the boxes of the clusters."""

from collections import Counter
from itertools import accumulate, pairwise
from math import inf

from ..tuning import geometry as tuning
from .layered_graph import Cell, LayeredGraph

Reaches = tuple[list[float], list[float]]


def place_rows(layered: LayeredGraph, heights: list[float] | None = None) -> None:
    """Needs the x of the cells. ``heights`` must leave at least the ``row_steps``."""
    steps, reach, ends = _measured(layered, _gaps(layered, widened=heights is None))
    if layered.part.graph.equal_ranks:
        steps = [max(steps, default=0.0)] * len(steps)
    y = layered.y = heights or [0.0, *accumulate(steps)]
    layered.bands = [(at - up, at + down) for at, up, down in zip(y, reach[0][0], reach[1][0])]
    layered.boxes = [(0.0, 0.0, 0.0, 0.0)]
    for c in range(1, len(layered.part.clusters)):
        first, last = ends[0][c], ends[1][c]
        top, bottom = y[first.row] - reach[0][1][c], y[last.row] + reach[1][1][c]
        layered.boxes.append((first.x, top, last.x, bottom))


def scale_rows(layered: LayeredGraph) -> bool:
    """Space the placed rows in proportion to their nodes' levels. False if that is too long."""
    nodes, y = layered.part.nodes, layered.y
    if not layered.part.graph.levels_to_scale or any(node.pin for node in nodes):
        return True
    levels = sorted({(c.row, v.level) for c, v in zip(layered.nodes, nodes) if v.level is not None})
    if len(levels) < 3:
        return True
    if any(r0 == r1 or y0 >= y1 for (r0, y0), (r1, y1) in pairwise(levels)):
        return False
    scale = max((y[r1] - y[r0]) / (y1 - y0) for (r0, y0), (r1, y1) in pairwise(levels))
    start, (longest, growth) = levels[0][1], tuning.LONGEST_AXIS
    if scale * (levels[-1][1] - start) > max(longest, growth * y[-1]):
        return False
    fixed = [(r, scale * (level - start)) for r, level in levels]
    place_rows(layered, heights_through(fixed, [b - a for a, b in pairwise(y)]))
    return True


def heights_through(fixed: list[tuple[int, float]], steps: list[float]) -> list[float]:
    """The y of each row: those between two fixed ones share the room evenly."""
    first, top = fixed[0]
    y = [top - sum(steps[r:first]) for r in range(first)]
    for (r0, y0), (r1, y1) in pairwise(fixed):
        y += (y0 + (y1 - y0) * sum(steps[r0:r]) / sum(steps[r0:r1]) for r in range(r0, r1))
    last, bottom = fixed[-1]
    return y + [bottom + sum(steps[last:r]) for r in range(last, len(steps) + 1)]


def row_steps(layered: LayeredGraph) -> list[float]:
    """The least distance from each row to the next."""
    return _measured(layered, _gaps(layered, widened=False))[0]


def _measured(
    layered: LayeredGraph, gaps: list[float]
) -> tuple[list[float], list[Reaches], list[dict[int, Cell]]]:
    """The steps, the reaches above and below, and the first and last border of each cluster."""
    clusters = layered.part.clusters
    borders = [cell for row in layered.rows for cell in row if cell.kind == "border"]
    first = {cell.index // 2: cell for cell in borders[::-1] if cell.index % 2 == 0}
    last = {cell.index // 2: cell for cell in borders if cell.index % 2}
    stretch = [0.0] * len(clusters)
    for _ in range(2):
        reach = [_reaches(layered, side, stretch, ends) for side, ends in enumerate((first, last))]
        steps = _steps(layered, gaps, reach)
        for c in first:
            height = reach[0][1][c] + sum(steps[first[c].row : last[c].row]) + reach[1][1][c]
            stretch[c] += max(0.0, clusters[c].least[1] - height) / 2
    return steps, reach, [first, last]


def _reaches(
    layered: LayeredGraph, side: int, stretch: list[float], ends: dict[int, Cell]
) -> Reaches:
    """How far each row, and each cluster from its end row, reaches above (0) or below (1)."""
    clusters = layered.part.clusters
    of_row, of_cluster = [], [0.0] * len(clusters)
    for r, row in enumerate(layered.rows):
        open_reaches = [0.0]
        for cell in row:
            reach = cell.below if side else cell.above
            if cell.kind == "border":
                c, is_right = divmod(cell.index, 2)
                if not is_right:
                    open_reaches.append(0.0)
                    continue
                reach = open_reaches.pop()
                if ends[c].row == r:
                    reach = of_cluster[c] = reach + clusters[c].padding[1 + 2 * side] + stretch[c]
            if reach > open_reaches[-1]:
                open_reaches[-1] = reach
        of_row.append(open_reaches[0])
    return of_row, of_cluster


def _gaps(layered: LayeredGraph, widened: bool) -> list[float]:
    """The room for the edges after each row."""
    ranksep = max(layered.part.graph.ranksep, tuning.LEAST_RANKSEP)
    passing: list[list[tuple[float, float]]] = [[] for _ in layered.rows]
    labelled = [0.0] * len(layered.rows)
    for chain in layered.chains:
        for upper, lower in pairwise(chain.cells):
            passing[upper.row].append((upper.x, lower.x))
            if upper.label or lower.label:
                labelled[upper.row] = max(labelled[upper.row], abs(upper.x - lower.x))
    any_gap = tuning.COLUMN_WIDENING if layered.in_columns else tuning.MOST_WIDENING
    gaps = []
    for r, ends in enumerate(passing[:-1]):
        spans = [0.0, *(abs(upper - lower) for upper, lower in ends)]
        least = ranksep / 2 if layered.label_rows.intersection((r, r + 1)) else ranksep
        wanted = tuning.STEEPNESS * sum(spans) / len(spans)
        if layered.part.graph.splines == "ortho":
            tracks = sum(span > tuning.FAN_GAP for span in spans)
            wanted = tuning.TRACK_GAP * tracks + tuning.TRACK_MARGIN * (tracks > 2)
        elif wanted < tuning.HUB_WIDENING[1] * least:  # or else it is as wide as it may be
            wanted = max(wanted, _height_for_ropes(ends), tuning.LABELLED_STEEPNESS * labelled[r])
        hub = max((max(Counter(side).values()) for side in zip(*ends)), default=0)
        most = min(max(any_gap, tuning.HUB_WIDENING[0] * hub), tuning.HUB_WIDENING[1])
        gaps.append(min(max(least, wanted * widened), most * least))
    return gaps


def _height_for_ropes(ends: list[tuple[float, float]]) -> float:
    """The gap in which edges that slant side by side keep apart, but for the worst pair."""
    needs = [
        tuning.ROPE_GAP * abs(a - b + c - d) / (c - a + d - b)
        for (a, b), (c, d) in pairwise(sorted(set(ends)))
        if d >= b
    ]
    return sorted([0.0, 0.0, *needs])[-2]


def _steps(layered: LayeredGraph, gaps: list[float], reach: list[Reaches]) -> list[float]:
    above, below = reach[0][0], reach[1][0]
    steps, least_gap = [], inf if layered.part.graph.splines == "ortho" else tuning.LEAST_ROW_GAP
    if any(edge.boxes != (None, None) for edge in layered.part.edges):
        least_gap = max(least_gap, tuning.SHORTEST_FLAT)  # since edges end on those boxes
    for r, gap in enumerate(gaps):
        cells = max((cell.below for cell in layered.rows[r]), default=0.0)
        cells += max((cell.above for cell in layered.rows[r + 1]), default=0.0)
        steps.append(max(cells + gap, below[r] + above[r + 1] + min(gap, least_gap)))
    return steps
