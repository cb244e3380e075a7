"""A part ready for ranks: parallel edges bundled, cycles broken, and equal ranks merged."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random

from ....model.components import component_labels
from ..model import Port
from ..parts import LayoutPart
from ..tuning import layering as tuning
from .depth_first import Arc, flow_order, keeping_arcs
from .feedback_arcs import FIRM, Arcs, forward_order, places


@dataclass(eq=False, repr=False)
class Bundle:
    """The edges between two ports. Its tail is meant to be on the earlier rank."""

    tail: int
    head: int
    ports: tuple[Port | None, Port | None]
    edges: list[int] = field(default_factory=list)
    minlen: int = 0
    weight: float = 0.0
    copies: int = 0  # the visible edges
    binding: bool = False  # it has a say in the ranks
    surplus: int = 0  # of directed edges from tail to head over those from head to tail

    def reverse(self) -> None:
        self.tail, self.head, self.ports = self.head, self.tail, self.ports[::-1]
        self.surplus = -self.surplus


@dataclass(eq=False, repr=False)
class AcyclicGraph:
    """A *tier* is a set of nodes that must share a rank. ``steps`` are least distances of tiers."""

    part: LayoutPart
    bundles: list[Bundle]
    tier: list[int]
    steps: list[tuple[int, int, int]]
    fixed: set[int]  # the nodes that a rank constraint names
    unhonoured: list[str]
    is_first: bool  # of the ways to break the cycles, the one that follows the written order

    @property
    def tiers(self) -> int:
        return max(self.tier) + 1

    @property
    def turned(self) -> int:
        """How many more edges run backward than opposite edges force."""
        return sum(-each.surplus for each in self.bundles if each.minlen and each.surplus < 0)

    @property
    def backward(self) -> frozenset[int]:
        """The bundles in which most edges run backward."""
        return frozenset(i for i, each in enumerate(self.bundles) if each.surplus < 0)


def ways_to_break_cycles(part: LayoutPart) -> list[AcyclicGraph]:
    """First that of a depth-first search in the written order. A small part has alternatives."""
    first = break_cycles(part)
    if not first.turned:
        return [first]
    attempts = tuning.TURNING_EDGES // len(part.edges)
    if not part.for_clarity:
        others = _turning_fewest(part, min(tuning.MOST_TURNINGS, attempts))
    elif any(node.earlier for node in part.nodes):
        others = []
    else:
        others = [break_cycles(part, Random(i)) for i in range(min(tuning.MOST_SEARCHES, attempts))]
        if first.turned >= tuning.MANY_TURNED:  # a tangle, in which the search has lost the flow
            fewest = break_cycles(part, fewest=True)
            others += [fewest] * (fewest.turned <= tuning.FEWEST_SHARE * first.turned)
    found = {first.backward: first}
    for other in others:
        if len(other.steps) >= len(first.steps):
            found.setdefault(other.backward, other)
    return list(found.values())


def _turning_fewest(part: LayoutPart, attempts: int) -> list[AcyclicGraph]:
    rngs = [None, *map(Random, range(attempts))]
    found = [break_cycles(part, rng, fewest=True) for rng in rngs]
    fewest = min(each.turned for each in found)
    return [each for each in found if each.turned == fewest]


def break_cycles(part: LayoutPart, rng: Random | None = None, fewest: bool = False) -> AcyclicGraph:
    """Turn the edges that close loops, or the ``fewest``. With an ``rng`` they may be others."""
    extremes: dict[tuple[int, bool], list[int]] = {}  # by cluster, and whether they come first
    for c, kind, members in part.ranks:
        if kind != "same":
            extremes.setdefault((c, kind in ("min", "source")), []).extend(members)
    by_level: dict[float, list[int]] = {}
    for v, node in enumerate(part.nodes):
        if (level := node.pin[1] if node.pin else node.level) is not None:
            by_level.setdefault(level, []).append(v)
    levels = [by_level[level] for level in sorted(by_level)]
    together = [*extremes.values(), *levels, *(members for _, _, members in part.ranks)]
    tier = component_labels(len(part.nodes), (p for each in together for p in pairwise(each)))
    steps = [(tier[upper[0]], tier[lower[0]], 1) for upper, lower in pairwise(levels)]
    alone = {(c, kind == "source") for c, kind, _ in part.ranks if kind in ("source", "sink")}
    for (c, is_first), (v, *_) in extremes.items():
        least = int((c, is_first) in alone)
        for t in sorted({tier[u] for u in part.contents(c)} - {tier[v]}):
            steps.append((tier[v], t, least) if is_first else (t, tier[v], least))
    bundles = _bundles(part, tier)
    if fewest:
        place = forward_order(max(tier) + 1, _arcs(bundles, tier, steps), rng)
    else:
        place = _flow_places(part, tier, steps, rng)
    for bundle in bundles:
        if bundle.binding and place[tier[bundle.tail]] > place[tier[bundle.head]]:
            bundle.reverse()
    kept = [step for step in steps if place[step[0]] < place[step[1]]]
    fixed = {v for each in together if len(each) > 1 for v in each}
    fixed.update(*extremes.values(), *levels)
    unhonoured = ["rank constraints that contradict each other"] * (len(kept) < len(steps))
    return AcyclicGraph(part, bundles, tier, kept, fixed, unhonoured, not (rng or fewest))


def _flow_places(
    part: LayoutPart, tier: list[int], steps: list[tuple[int, int, int]], rng: Random | None
) -> list[int]:
    """Heavy edges are followed first. Edges within a box and directed edges are turned last."""
    count = max(tier) + 1
    edges = [e for e in part.edges if e.constraint and tier[e.tail] != tier[e.head]]
    if rng:
        rng.shuffle(edges)
    edges.sort(key=lambda edge: -edge.weight)
    firm = [(u, v) for u, v, _ in steps if u != v]
    arcs = [(tier[edge.tail], tier[edge.head]) for edge in edges]
    classes: list[list[Arc]] = [firm, [], [], []]
    for edge, arc in zip(edges, arcs):
        is_inner = part.common_cluster(edge.tail, edge.head) > 0
        classes[(1 if is_inner else 2) if edge.directed else 3].append(arc)
    place = flow_order(count, arcs + firm, [bool(firm) or each for each in _starts(part, tier)])
    # The nodes of an earlier picture trade their places, so that the same edges are turned again.
    depth = {tier[v]: node.earlier[1] for v, node in enumerate(part.nodes) if node.earlier}
    in_turn = iter(sorted(depth, key=lambda t: (depth[t], place[t])))
    order = [
        next(in_turn) if t in depth else t for t in sorted(range(count), key=place.__getitem__)
    ]
    return keeping_arcs(places(order, count), classes)


def _starts(part: LayoutPart, tier: list[int]) -> list[bool]:
    """By tier: whether it would be where the flow starts, if no edge entered it.

    An author who begins with an edge of the first node means that to be the start, unless a source
    follows soon, or is a mere mark such as the dot before a first state.
    """
    is_start = [not part.edges or part.edges[0].tail != 0] * (max(tier) + 1)
    for v, node in enumerate(part.nodes):
        is_mark = not node.visible or max(node.width, node.height) < tuning.START_MARK
        is_start[tier[v]] |= is_mark or v < tuning.EARLY_SHARE * len(tier)
    return is_start


def _bundles(part: LayoutPart, tier: list[int]) -> list[Bundle]:
    bundles: dict[frozenset[tuple[int, Port | None]], Bundle] = {}
    for e, edge in enumerate(part.edges):
        if edge.tail == edge.head:
            continue
        ports = edge.tail_port, edge.head_port
        key = frozenset(zip((edge.tail, edge.head), ports))
        bundle = bundles.setdefault(key, Bundle(edge.tail, edge.head, ports))
        bundle.edges.append(e)
        bundle.copies += edge.visible
        bundle.surplus += edge.directed * (1 if edge.tail == bundle.tail else -1)
        if edge.constraint:
            bundle.binding = True
            bundle.weight += edge.weight
            if tier[edge.tail] != tier[edge.head]:
                bundle.minlen = max(bundle.minlen, edge.minlen)
    return list(bundles.values())


def _arcs(bundles: list[Bundle], tier: list[int], steps: list[tuple[int, int, int]]) -> Arcs:
    arcs: Counter[tuple[int, int]] = Counter()
    for bundle in bundles:
        u, v = tier[bundle.tail], tier[bundle.head]
        if bundle.binding and u != v:
            arcs[(u, v) if bundle.surplus >= 0 else (v, u)] += abs(bundle.surplus)
    for u, v, _ in steps:
        if u != v:
            arcs[u, v] += FIRM
    return arcs
