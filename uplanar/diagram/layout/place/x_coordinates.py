"""The x of each cell: short and upright edges, narrow boxes, and parents above their children."""

from collections import defaultdict
from itertools import pairwise
from math import ceil, inf

from ....graph.differences import Differences
from ....graph.traversal import groups
from ....model.components import component_labels
from ..tuning import geometry as tuning
from .layered_graph import Cell, LayeredGraph, segments


def separation(layered: LayeredGraph, first: Cell, second: Cell) -> float:
    """The least distance between the centres of two neighbours in a row."""
    clusters, nodesep = layered.part.clusters, max(layered.part.graph.nodesep, tuning.LEAST_NODESEP)
    inside = [
        clusters[cell.index // 2].padding[2 * is_right]
        for is_right, cell in enumerate((first, second))
        if cell.kind == "border" and cell.index % 2 == is_right
    ]
    if inside:
        gap = sum(inside)
    elif "border" in (first.kind, second.kind):
        gap = tuning.BOX_GAP + tuning.BOX_EDGE_EXTRA * ("dummy" in (first.kind, second.kind))
    elif first.kind == second.kind:
        gap = nodesep if first.kind == "node" else min(nodesep, tuning.DUMMY_GAP)
    else:
        gap = min(nodesep, (nodesep + tuning.DUMMY_GAP) / 2)
    return first.right + gap + second.left


class XProgram:
    """The program for the x of the cells. All borders on one side of a cluster are one variable."""

    def __init__(self, layered: LayeredGraph) -> None:
        self.layered, clusters = layered, layered.part.clusters
        program = self.program = Differences(2 * len(clusters))
        self.variable = {
            cell: cell.index if cell.kind == "border" else program.variable()
            for row in layered.rows
            for cell in row
        }
        spacings = [
            (a, b, separation(layered, a, b)) for row in layered.rows for a, b in pairwise(row)
        ]
        self._bounds = [
            (self.variable[a], self.variable[b], ceil(least))
            for a, b, least in spacings + layered.spacings
        ]
        for row in filter(None, layered.rows):
            self._bounds.append((0, self.variable[row[0]], ceil(row[0].left)))
            self._bounds.append((self.variable[row[-1]], 1, ceil(row[-1].right)))
        for c, cluster in enumerate(clusters):
            self._bounds.append((2 * c, 2 * c + 1, ceil(cluster.least[0])))
            program.prefer(2 * c + 1, 2 * c, 0, tuning.BOX_WIDTH if c else tuning.PART_WIDTH)
        for bound in self._bounds:
            program.require(*bound)
        self._pulls = self._edge_pulls()
        for u, v, difference, price, _ in self._pulls:
            program.attract(u, v, difference, price)

    def _edge_pulls(self) -> list[tuple[int, int, int, int, bool]]:
        """Two variables, their best difference, its price, and whether the edge is flat."""
        part, variable, pulls = self.layered.part, self.variable, []
        for chain, upper, lower, difference in segments(self.layered):
            edge = part.edges[chain.edge]
            factor = tuning.STRAIGHTNESS[(upper.kind == "dummy") + (lower.kind == "dummy")]
            if len(chain.cells) == 3:
                factor = 1
            if part.nodes[edge.tail].group == part.nodes[edge.head].group != "":
                factor *= tuning.GROUP
            price = max(1, round(tuning.X_UNIT * edge.weight * factor))
            pulls.append((variable[upper], variable[lower], round(difference), price, False))
        for edges, _ in self.layered.flats:
            edge = part.edges[edges[0]]
            u, v = (variable[self.layered.nodes[end]] for end in (edge.tail, edge.head))
            pulls.append((u, v, 0, max(1, round(tuning.X_UNIT * edge.weight * len(edges))), True))
        return pulls

    def place(self, held: frozenset[int] = frozenset()) -> None:
        """Set the x of every cell. The ``held`` variables stay where the program puts them."""
        x = self.program.central()
        self._centre(x, held.union(range(2 * len(self.layered.part.clusters))))
        for cell, variable in self.variable.items():
            cell.x = x[variable]

    def _runs(self, x: list[float]) -> list[int]:
        """Label the runs of cells that stand in one upright line, and are to stay so."""
        steep = {pull[:4] for pull in self._pulls if not pull[4]}
        below, above = [0] * len(x), [0] * len(x)
        for u, v, _, _ in steep:
            below[u] += 1
            above[v] += 1
        joined = [
            (u, v)
            for u, v, difference, price in steep
            if x[v] - x[u] == difference
            and (below[u] == above[v] == 1 or price > 2 * tuning.X_UNIT)
        ]
        return component_labels(len(x), joined)

    def _centre(self, x: list[float], held: frozenset[int]) -> None:
        """Slide each run within the room that it has, toward the middle of its neighbours."""
        run = self._runs(x)
        limits = defaultdict(list)
        for u, v, least in self._bounds:
            if run[u] != run[v]:
                limits[run[u]].append((u, v, least))
                limits[run[v]].append((u, v, least))
        pulls = defaultdict(list)
        for u, v, difference, price, flat in self._pulls:
            if run[u] != run[v]:
                pulls[run[u]].append((u, v, -difference, price, 0 if flat else 1))
                pulls[run[v]].append((v, u, difference, price, 0 if flat else -1))
        free = [each for each in groups(run) if held.isdisjoint(each) and run[each[0]] in pulls]
        for members in free[::-1] * min(
            tuning.CENTRING_ROUNDS, 1 + tuning.CENTRING_CELLS // len(x)
        ):
            own = run[members[0]]
            shift = _best_shift(
                [(x[v] + d - x[u], price, way) for u, v, d, price, way in pulls[own]]
            )
            low, high = -inf, inf
            for u, v, least in limits[own] if shift else ():
                if run[u] == own:
                    high = min(high, x[v] - x[u] - least)
                else:
                    low = max(low, least + x[u] - x[v])
            for v in members:
                x[v] += min(max(shift, low), high)


def _best_shift(pulls: list[tuple[float, int, int]]) -> float:
    """From where each neighbour is, how hard it pulls, and whether it is below (1) or above."""
    below, above = ([at for at, _, way in pulls if way == side] for side in (1, -1))
    if len({price for _, price, _ in pulls}) == 1 and len(below) + len(above) == len(pulls):
        for fan, others in ((below, above), (above, below)):
            if len(fan) > 1 and len(others) <= (fan is below):
                middle = (min(fan) + max(fan)) / 2
                nearest = min(fan, key=lambda at: abs(at - middle))
                return (
                    nearest
                    if abs(nearest - middle) < (max(fan) - min(fan)) * tuning.SNAP
                    else middle
                )
    total, passed, medians = sum(price for _, price, _ in pulls), 0, []
    for at, price, _ in sorted(pulls):
        if 2 * passed <= total <= 2 * (passed + price):
            medians.append(at)
        passed += price
    return (medians[0] + medians[-1]) / 2
