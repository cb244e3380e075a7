"""A part ready for ranks: parallel edges bundled, cycles broken, and equal ranks merged."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise
from random import Random

from ....model.components import component_labels
from ..model import Port
from ..parts import LayoutPart
from ..tuning import layering as tuning
from .feedback_arcs import FIRM, Arcs, forward_order


@dataclass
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


@dataclass
class AcyclicGraph:
    """A *tier* is a set of nodes that must share a rank. ``steps`` are least distances of tiers."""

    part: LayoutPart
    bundles: list[Bundle]
    tier: list[int]
    steps: list[tuple[int, int, int]]
    fixed: set[int]  # the nodes that a rank constraint names
    unhonoured: list[str]
    is_first: bool  # of the ways to break the cycles, the nearest to the written order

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
    """Some that turn equally few edges. A small part is searched from several random orders."""
    first = break_cycles(part)
    found = {first.backward: first}
    attempts = tuning.TURNING_EDGES // len(part.edges) if first.turned else 0
    for attempt in range(min(tuning.MOST_TURNINGS, attempts)):
        other = break_cycles(part, Random(attempt))
        if other.steps == first.steps and other.turned <= first.turned:
            found.setdefault(other.backward, other)
    fewest = min(each.turned for each in found.values())
    return [each for each in found.values() if each.turned == fewest]


def break_cycles(part: LayoutPart, rng: Random | None = None) -> AcyclicGraph:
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
    place = forward_order(max(tier) + 1, _arcs(bundles, tier, steps), rng)
    for bundle in bundles:
        if bundle.binding and place[tier[bundle.tail]] > place[tier[bundle.head]]:
            bundle.reverse()
    kept = [step for step in steps if place[step[0]] < place[step[1]]]
    fixed = {v for each in together if len(each) > 1 for v in each}
    fixed.update(*extremes.values(), *levels)
    unhonoured = ["rank constraints that contradict each other"] * (len(kept) < len(steps))
    return AcyclicGraph(part, bundles, tier, kept, fixed, unhonoured, rng is None)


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
