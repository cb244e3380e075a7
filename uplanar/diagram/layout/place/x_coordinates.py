"""The x of each cell: short and upright edges, narrow boxes, and parents above their children."""

from collections import Counter, defaultdict
from functools import cached_property
from itertools import count, pairwise
from math import ceil, inf

from ....graph.differences import Differences
from ....graph.traversal import groups
from ....model.components import component_labels
from ..tuning import geometry as tuning
from .layered_graph import Cell, EdgeChain, LayeredGraph, segments, square_reach


def separation(layered: LayeredGraph, first: Cell, second: Cell) -> float:
    """The least distance between the centres of two neighbours in a row."""
    clusters, nodesep = layered.part.clusters, max(layered.part.graph.nodesep, tuning.LEAST_NODESEP)
    inside = [
        clusters[cell.index // 2].padding[2 * is_right]
        for is_right, cell in enumerate((first, second))
        if cell.kind == "border" and cell.index % 2 == is_right
    ]
    if "border" in (first.kind, second.kind):
        gap = sum(inside) if inside else tuning.BOX_GAP
        gap += tuning.BOX_EDGE_EXTRA * ("dummy" in (first.kind, second.kind))
    elif first.kind == second.kind:
        gap = nodesep if first.kind == "node" else min(nodesep, tuning.DUMMY_GAP)
    else:
        gap = min(nodesep, (nodesep + tuning.DUMMY_GAP) / 2)
    return first.right + first.spare + gap + second.spare + second.left


def row_bounds(layered: LayeredGraph, variable: dict[Cell, int]) -> list[tuple[int, int, int]]:
    """Two variables and their least difference, for all that keeps the cells apart."""
    bounds, beside = [], set[tuple[int, int]]()
    for row in layered.rows:
        above, beside = beside, set()
        for (a, b), pair in zip(pairwise(row), pairwise(map(variable.__getitem__, row))):
            if a.kind == b.kind == "dummy" and not (a.right or b.left):
                beside.add(pair)
                if pair in above:  # two columns that go on side by side
                    continue
            bounds.append((*pair, ceil(separation(layered, a, b))))
    bounds += ((variable[a], variable[b], ceil(least)) for a, b, least in layered.spacings)
    for row in filter(None, layered.rows):
        bounds.append((0, variable[row[0]], ceil(row[0].left)))
        bounds.append((variable[row[-1]], 1, ceil(row[-1].right)))
    for c, cluster in enumerate(layered.part.clusters):
        bounds.append((2 * c, 2 * c + 1, ceil(cluster.least[0])))
    return bounds


class XProgram:
    """The program for the x of the cells. All borders on one side of a cluster are one variable."""

    def __init__(self, layered: LayeredGraph) -> None:
        self.layered, clusters = layered, layered.part.clusters
        fresh = count(2 * len(clusters))
        self.variable = {
            cell: cell.index if cell.kind == "border" else next(fresh)
            for row in layered.rows
            for cell in row
        }
        self._count = next(fresh)
        self._bounds = row_bounds(layered, self.variable)
        self._overlaps = self._straight_ranges() if layered.part.graph.splines == "ortho" else []

    def hold(self, u: int, v: int, difference: int) -> None:
        self._bounds += (u, v, difference), (v, u, -difference)

    def program(self) -> Differences:
        program = Differences(self._count)
        for bound in self._bounds:
            program.require(*bound)
        for c in range(len(self.layered.part.clusters)):
            program.prefer(2 * c + 1, 2 * c, 0, tuning.BOX_WIDTH if c else tuning.PART_WIDTH)
        for u, v, difference, price, _ in self._pulls:
            program.attract(u, v, difference, price)
        for u, v, least in self._overlaps:
            program.prefer(u, v, least, tuning.NO_BEND * tuning.X_UNIT)
        return program

    @cached_property
    def _pulls(self) -> list[tuple[int, int, int, int, bool]]:
        """Two variables, their best difference, its price, and whether the edge is flat."""
        part, variable, pulls = self.layered.part, self.variable, []
        stems = _stems(self.layered)
        for chain, upper, lower, difference in segments(self.layered):
            edge = part.edges[chain.edge]
            factor = tuning.STRAIGHTNESS[(upper.kind == "dummy") + (lower.kind == "dummy")]
            if chain in stems:
                factor = tuning.STEM
            if part.nodes[edge.tail].group == part.nodes[edge.head].group != "":
                factor *= tuning.GROUP
            price = max(1, round(tuning.X_UNIT * edge.weight * factor))
            pulls.append((variable[upper], variable[lower], round(difference), price, False))
        for edges, _ in self.layered.flats:
            edge = part.edges[edges[0]]
            u, v = (variable[self.layered.nodes[end]] for end in (edge.tail, edge.head))
            pulls.append((u, v, 0, max(1, round(tuning.X_UNIT * edge.weight * len(edges))), True))
        return pulls

    def _straight_ranges(self) -> list[tuple[int, int, int]]:
        """The bounds within which an edge of right angles needs no bend."""
        bounds: list[tuple[int, int, int]] = []
        for chain, upper, lower, difference in segments(self.layered):
            reach = sum(square_reach(self.layered, chain, cell) for cell in (upper, lower))
            u, v, play = self.variable[upper], self.variable[lower], int(tuning.SURE_REACH * reach)
            bounds += (u, v, round(difference) - play), (v, u, -round(difference) - play)
        return bounds

    def place(self, held: frozenset[int] = frozenset()) -> None:
        """Set the x of every cell. The ``held`` variables stay where the program puts them."""
        x, fans = self.program().central(), self._fans()
        middles: list[tuple[int, int, int, int, int]] = []
        for _ in range(min(tuning.MOST_RECENTRINGS, tuning.RECENTRED_CELLS // len(x))):
            before, middles = middles, [_middle(x, *fan) for fan in fans]
            if middles == before or all(abs(x[v] - x[u] - d) < 1 for u, _, v, d, _ in middles):
                break
            program = self.program()
            for first, last, v, half, price in middles:
                program.attract(first, v, half, price)
                program.attract(v, last, half, price)
            x = program.central()
        self._centre(x, held.union(range(2 * len(self.layered.part.clusters))))
        for cell, variable in self.variable.items():
            cell.x = x[variable]

    def _fans(self) -> list[tuple[int, list[int], int]]:
        """Each node with several children or parents, those, and the price of being off centre."""
        fans: dict[tuple[int, int], set[int]] = defaultdict(set)
        for chain in self.layered.chains:
            if all(each.way == "centre" for each in chain.exits):
                cells = chain.cells[::2] if _is_short(self.layered, chain) else chain.cells
                cells = cells if len(cells) > 1 else chain.cells
                fans[self.variable[cells[0]], 0].add(self.variable[cells[1]])
                fans[self.variable[cells[-1]], 1].add(self.variable[cells[-2]])
        return [
            (v, sorted(fan), tuning.CENTRED[end]) for (v, end), fan in fans.items() if len(fan) > 1
        ]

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
        kept = [(u, v, least) for u, v, least in self._overlaps if x[v] - x[u] >= least]
        for u, v, least in self._bounds + kept:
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


def _is_short(layered: LayeredGraph, chain: EdgeChain) -> bool:
    """Whether it joins neighbouring ranks."""
    return all(cell.row in layered.label_rows for cell in chain.cells[1:-1])


def _stems(layered: LayeredGraph) -> set[EdgeChain]:
    """The short edges whose ends have no other neighbour on each other's rank.

    One is left out if a long edge from off its chain meets it, which would have to bend instead.
    """
    short = [chain for chain in layered.chains if _is_short(layered, chain)]
    pairs = {(chain.cells[0], chain.cells[-1]) for chain in short}
    below, above = (Counter(pair[end] for pair in pairs) for end in (0, 1))
    links = {(u.index, v.index) for u, v in pairs if below[u] == above[v] == 1}
    line = component_labels(len(layered.nodes), [*links])
    ends = [(chain.cells[0].index, chain.cells[-1].index) for chain in layered.chains]
    uppers, lowers = (
        {pair[end] for pair in ends if line[pair[0]] != line[pair[1]]} for end in (0, 1)
    )
    return {
        chain
        for chain, (u, v) in zip(layered.chains, ends)
        if (u, v) in links and u not in uppers and v not in lowers
    }


def _middle(x: list[float], v: int, fan: list[int], price: int) -> tuple[int, int, int, int, int]:
    """The two ends of a fan, its node, half of the way between the ends, and the price."""
    first, last = fan[0], fan[-1]
    return first, last, v, round((x[last] - x[first]) / 2), price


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
                    if abs(nearest - middle) < (max(fan) - min(fan)) * tuning.SNAP[len(fan) % 2]
                    else middle
                )
    total, passed, medians = sum(price for _, price, _ in pulls), 0, []
    for at, price, _ in sorted(pulls):
        if 2 * passed <= total <= 2 * (passed + price):
            medians.append(at)
        passed += price
    # Of equally good places, one that makes an edge upright beats one that nearly does.
    middle = (medians[0] + medians[-1]) / 2
    upright = [at for at in below + above if medians[0] <= at <= medians[-1]]
    nearest = min(upright, key=lambda at: abs(at - middle), default=middle)
    is_near = abs(nearest - middle) < tuning.NEARLY_UPRIGHT or len(upright) == 1
    return nearest if is_near else middle
