"""An acyclic graph as the tables of a ``RowSearch``, with the prices that steer it."""

from functools import cached_property
from itertools import accumulate, pairwise
from math import sqrt
from operator import add, mul
from typing import NamedTuple

from ....graph.traversal import groups
from ..cycles.acyclic import AcyclicGraph, Bundle
from ..kernel.grid import LIST_BITS
from ..parts import LayoutPart
from ..ports import exit_of, order_key, sign
from ..ranks.assignment import held_nodes
from ..tuning import layering as tuning
from .families import OrderedPeers, families, family_tables


class Layering(NamedTuple):
    """The rows of items on each rank, which are numbered as in ``kernel/grid.py``."""

    rank: list[int]
    rows: list[list[int]]
    faces: list[int]
    cost: int = 0
    crossings: int = 0
    disorder: int = 0  # how often it breaks an order that was asked for
    in_columns: bool = False  # long edges cross each other and borders only at their ends


class Tables:
    """The edges of the search are the bundles, and then an invisible one for each ordered pair.

    Nodes keep near the shortest ranks, unless they are ``free`` or the fewest crossings count.
    """

    def __init__(self, acyclic: AcyclicGraph, shortest: list[int], free: bool = False) -> None:
        self.shortest, self._is_free = shortest, free or not acyclic.part.for_clarity
        self.acyclic, part = acyclic, acyclic.part
        bundles = acyclic.bundles
        pairs = _ordered_pairs(acyclic, shortest)
        self.ends = [(bundle.tail, bundle.head) for bundle in bundles] + pairs
        self.first_border = len(part.nodes) + len(self.ends)
        self.held = acyclic.fixed if self._is_free else held_nodes(acyclic, shortest)
        prices = tuning.PRICES[part.graph.prefer]
        self.flips = [_flip_price(part, bundle, shortest) for bundle in bundles]
        none, ends = [0] * len(pairs), [v for pair in self.ends for v in pair]
        darts = groups(ends, len(part.nodes))
        key, order = _keys(acyclic, shortest, 0)
        left = right = key
        if any(any(bundle.ports) for bundle in bundles):
            left, right = (_keys(acyclic, shortest, side)[0] for side in (-1, 1))
        minlen = [bundle.minlen for bundle in bundles] + none
        after = list(range(1, len(part.clusters) + 1))
        for c in reversed(range(1, len(after))):
            parent = part.clusters[c].parent
            after[parent] = max(after[parent], after[c])
        fixed_face = [_port_face(bundle) for bundle in bundles] + none
        self._constant = {
            "prices": [
                tuning.CROSSING,
                prices.adjacent,
                tuning.DISORDER,
                prices.border,
                prices.trespass,
                prices.stray,
                prices.guides,
                prices.over_guide,
                prices.linger,
            ],
            "drift": [tuning.FREE_DRIFT] * len(shortest)
            if self._is_free
            else _drift_prices(acyclic),
            "heft": _hefts(acyclic) + none,
            "within": [part.common_cluster(u, v) for u, v in self.ends],
            "ends": ends,
            "darts": [dart for each in darts for dart in each],
            "dart_start": [0, *accumulate(map(len, darts))],
            "cluster": part.cluster,
            "parent": [each.parent for each in part.clusters],
            "after": after,
            "copies": [bundle.copies for bundle in bundles] + none,
            "length": [_length_price(part, bundle, self._is_free) for bundle in bundles] + none,
            "minlen": minlen,
            "flip": self.flips + none,
            "detour": [prices.detour] * len(bundles) + none,
            "lean": [p for each in bundles for p in _lean(part, each)]
            + [tuning.DISORDER, 0] * len(pairs),
            "key": key + 2 * none,
            "port_key": [each >> LIST_BITS for each in key] + 2 * none,
            "first_key": left + 2 * none,
            "key_sum": [*map(add, left, right), *none, *none],
            "order": order + [-1, -1] * len(pairs),
            "flats": [e for e, least in enumerate(minlen) if not least],
            "fixed_face": fixed_face,
            "face": [face or -1 for face in fixed_face],
        }
        self.neighbours = [[ends[dart ^ 1] for dart in each] for each in darts]
        self.least_cost = self.cost(shortest, 0)
        self.families: list[OrderedPeers] = []
        self.add_families(families(acyclic, shortest, self.first_border))

    def add_families(self, more: list[OrderedPeers]) -> None:
        self.families += more
        items = self.first_border + 2 * len(self.acyclic.part.clusters)
        self._constant |= family_tables(self.families, items)

    def table(self, name: str) -> list[int]:
        return self._constant[name]

    def cost(self, rank: list[int], crossings: int) -> int:
        """For the lengths of the edges and so many crossings alone."""
        spans = (abs(rank[v] - rank[u]) for u, v in self.ends)
        return tuning.CROSSING * crossings + sum(map(mul, self._constant["length"], spans))

    @cached_property
    def ordered_pairs(self) -> list[tuple[int, int]]:
        """The ends of the invisible edges that are there to order them, the lower x first."""
        lean = self._constant["lean"]
        return [
            (ends[end], ends[1 - end])
            for e, ends in enumerate(self.ends)
            for end in (0, 1)
            if lean[2 * e + end] >= tuning.DISORDER
        ]

    def misordered(self, rows: list[list[int]]) -> int:
        n, pairs = len(self.acyclic.tier), self.ordered_pairs
        if not pairs:
            return 0
        at = {v: (r, i) for r, row in enumerate(rows) for i, v in enumerate(row) if v < n}
        return sum(at[u][0] == at[v][0] and at[u] > at[v] for u, v in pairs)

    def spans(self, layering: Layering) -> tuple[list[int], list[int]]:
        """The first and the last rank of each cluster's borders."""
        count, rows = len(self.acyclic.part.clusters), layering.rows
        top, bottom = [0] * count, [len(rows) - 1] * count
        borders = [
            (r, item) for r, row in enumerate(rows) for item in row if item >= self.first_border
        ]
        for ends, order in ((bottom, borders), (top, borders[::-1])):
            for r, item in order:
                ends[(item - self.first_border) // 2] = r
        return top, bottom

    def at(self, start: Layering, stretch: int) -> dict[str, list[int]]:
        """The tables for a search from this start."""
        acyclic, rank, last = self.acyclic, start.rank, len(start.rows) - 1
        top, bottom = self.spans(start)
        tier_rank = dict(zip(acyclic.tier, rank))
        lowest, highest = [0] * acyclic.tiers, [last] * acyclic.tiers
        for upper, lower, least in acyclic.steps:
            lowest[lower] = max(lowest[lower], tier_rank[upper] + least)
            highest[upper] = min(highest[upper], tier_rank[lower] - least)
        for v in self.held:
            lowest[acyclic.tier[v]] = highest[acyclic.tier[v]] = rank[v]
        on_shortest = not self._is_free and last == max(self.shortest)
        return self._constant | {
            "home": self.shortest if on_shortest else rank,
            "length": [price // stretch for price in self._constant["length"]],
            "rank": rank,
            "face": start.faces,
            "top": top,
            "bottom": bottom,
            "lowest": [lowest[t] for t in acyclic.tier],
            "highest": [highest[t] for t in acyclic.tier],
        }


def _ordered_pairs(acyclic: AcyclicGraph, rank: list[int]) -> list[tuple[int, int]]:
    part = acyclic.part
    pinned = sorted((node.pin, v) for v, node in enumerate(part.nodes) if node.pin)
    pairs: list[tuple[int, int]] = []
    for members in (*part.node_orders, [v for _, v in pinned]):
        ranked = sorted(dict.fromkeys(members), key=rank.__getitem__)
        pairs += ((u, v) for u, v in pairwise(ranked) if rank[u] == rank[v])
    return pairs


def _length_price(part: LayoutPart, bundle: Bundle, free: bool) -> int:
    is_line = part.graph.splines == "line"
    price = tuning.LINE_LENGTH if is_line else tuning.FREE_LENGTH if free else tuning.LENGTH
    return round(price * min(max(bundle.weight, tuning.LIGHTEST), tuning.HEAVIEST))


def _drift_prices(acyclic: AcyclicGraph) -> list[int]:
    pull = [0.0] * len(acyclic.tier)
    for bundle in acyclic.bundles:
        pull[bundle.tail] += bundle.weight
        pull[bundle.head] -= bundle.weight
    return [tuning.DRIFT if each else tuning.SLIDE for each in pull]


def _hefts(acyclic: AcyclicGraph) -> list[int]:
    """Weights count against the lightest, so that their unit does not matter."""
    part = acyclic.part
    if not part.for_clarity:
        return [bundle.copies for bundle in acyclic.bundles]
    lightest = min((max(edge.weight, 1) for edge in part.edges if edge.visible), default=1)
    heft = [
        edge.visible * min(round(sqrt(max(edge.weight / lightest, 1))), tuning.MOST_HEFT)
        for edge in part.edges
    ]
    return [sum(heft[e] for e in each.edges) or -(each.weight > 0) for each in acyclic.bundles]


def _flip_price(part: LayoutPart, bundle: Bundle, rank: list[int]) -> int:
    """No change of ranks may leave more directed edges running backward, or for clarity others."""
    if not bundle.binding:
        return -1 if bundle.surplus > 0 and rank[bundle.tail] <= rank[bundle.head] else 0
    is_kept = part.for_clarity and any(part.edges[e].directed for e in bundle.edges)
    may_flip = bundle.surplus <= 0 and bundle.copies and not is_kept
    return tuning.PRICES[part.graph.prefer].flip if may_flip else -1


def _port_face(bundle: Bundle) -> int:
    return sign(sum(port.direction[1] for port in bundle.ports if port and port.direction))


def _lean(part: LayoutPart, bundle: Bundle) -> list[int]:
    """The prices for the tail, and for the head, being at the higher x of a flat edge."""
    prices, lean = tuning.PRICES[part.graph.prefer], [0, 0]
    if bundle.binding:
        edges = [part.edges[e] for e in bundle.edges]
        if not bundle.copies:
            price = tuning.DISORDER
        elif all(edge.arrowless for edge in edges):
            price = prices.arrowless_against_reading
        else:
            price = prices.against_reading
        first_is_tail = bundle.surplus >= 0
        lean[(part.reading > 0) != first_is_tail] = price
    for end, port in enumerate(bundle.ports):
        if port and port.direction and port.direction[0]:
            lean[end if port.direction[0] > 0 else 1 - end] += prices.from_far_side
    return lean


def _keys(acyclic: AcyclicGraph, rank: list[int], side: int) -> tuple[list[int], list[int]]:
    """By dart: its key, from its port or else its ordered list, and the number of that list."""
    part, key = acyclic.part, []
    for bundle in acyclic.bundles:
        down = 1 if rank[bundle.tail] <= rank[bundle.head] else -1
        for v, port, travel in zip((bundle.tail, bundle.head), bundle.ports, (down, -down)):
            node = part.nodes[v]
            own = order_key(node, exit_of(node, port, travel, side), travel) if port else 0
            key.append(own << LIST_BITS)
    order = [-1] * len(key)
    bundle_of = {e: i for i, bundle in enumerate(acyclic.bundles) for e in bundle.edges}
    for number, (v, edges) in enumerate(part.orders):
        listed = dict.fromkeys(bundle_of[e] for e in edges if e in bundle_of)
        for place, i in enumerate(listed):
            dart = 2 * i + (acyclic.bundles[i].tail != v)
            key[dart] += place + 1
            order[dart] = number
    return key, order
