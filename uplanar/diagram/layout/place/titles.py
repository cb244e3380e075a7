"""Room for a cluster's title between the edges that pass the side of the box where it stands.

The title goes between two cells of the box's first or last row, wherever that widens the box and
diverts the edges least. The time is that of sorting the cells of those rows, for each box.
"""

from collections import Counter, defaultdict
from itertools import accumulate, pairwise

from ..tuning import geometry as tuning
from .layered_graph import Cell, LayeredGraph, Title, segments

Passing = dict[tuple[Cell, int], list[float]]  # by cell and travel: where its edges would pass


def plan_titles(layered: LayeredGraph) -> bool:
    """Needs the x of the cells. Returns whether they have to be placed again, to make room."""
    part = layered.part
    if part.graph.rankdir in ("LR", "RL") or len(part.clusters) == 1:
        return False
    passing: Passing = defaultdict(list)
    for chain, upper, lower, _ in segments(layered):
        if part.edges[chain.edge].visible:
            first, last = chain.cells[0], chain.cells[-1]
            slope = (last.x - first.x) / (last.row - first.row)
            for cell, other, travel in ((upper, lower, 1), (lower, upper, -1)):
                passing[cell, travel].append(cell.x + tuning.TITLE_LEAN * (other.x - cell.x))
                if cell.kind == "dummy":  # and where the edge would be if it were straight
                    rows = cell.row - first.row + travel * tuning.TITLE_LEAN
                    passing[cell, travel].append(first.x + slope * rows)
    series = Counter(each.series[0] for each in part.graph.clusters if each.series)
    borders, is_cramped = layered.end_borders(), False
    for c, name in enumerate(part.cluster_names[1:], 1):
        cluster = part.graph.clusters[name]
        if not cluster.label or (cluster.label_side == "c" and not cluster.label_slides):
            continue
        travel = -1 if cluster.label_at_top == (part.graph.rankdir == "TB") else 1
        left, right = borders[c, travel]
        row = layered.rows[left.row][left.place + 1 : right.place]
        if cells := [cell for cell in row if (cell, travel) in passing]:
            stops = [left, *cells, right]
            side = cluster.label_side
            if side == "c" and cluster.series and series[cluster.series[0]] > 2 and len(cells) == 1:
                side = "l"  # so that numbered boxes look alike; two may mirror each other
            title = _best_slot(c, cluster.label, side, travel, stops, passing)
            layered.titles.append(title)
            least = sum(title.margins) + title.size[0]
            layered.spacings.append((title.before, title.after, least))
            is_cramped |= title.after.x - title.before.x < least
    return is_cramped


def _best_slot(
    c: int, size: tuple[float, float], side: str, travel: int, stops: list[Cell], passing: Passing
) -> Title:
    """``stops`` are the two borders, and the cells between them that have passing edges."""
    at = [passing.get((cell, travel), []) for cell in stops]
    halves = [
        min(tuning.FAN_GAP * max(len(own) - 1, 0) / 2, max(cell.left, cell.right))
        for cell, own in zip(stops, at)
    ]
    left, right = stops[0].x, stops[-1].x
    ends = [*accumulate((max(own, default=left) for own in at), max)]
    starts = [*accumulate((min(own, default=right) for own in at[::-1]), min)][::-1]
    wanted = {"l": left, "c": (left + right) / 2, "r": right}[side]
    options = []
    for i, (before, after) in enumerate(pairwise(stops)):
        low, high = before.x + halves[i], after.x - halves[i + 1]
        widening = max(size[0] - high + low, 0.0)
        free = min(high, starts[i + 1]) - max(low, ends[i])
        diversion = max(size[0] - free, 0.0) - widening
        away = abs(min(max(wanted, low + size[0] / 2), high - size[0] / 2) - wanted)
        options.append((round(widening + diversion + tuning.TITLE_DRIFT * away, 3), i))
    i = {"l": 0, "c": min(options)[1], "r": len(options) - 1}[side]
    return Title(c, size, side, travel, stops[i], stops[i + 1], (halves[i], halves[i + 1]))
