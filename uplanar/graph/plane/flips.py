"""Planar embeddings that keep given cyclic orders of some edges at some vertices.

All embeddings of a block arise from one by flipping R-nodes and reordering P-nodes of its
SPQR-tree. The nodes that hold a vertex form a tree, and three edges there have the cyclic order of
the skeleton in which they part. So an order at a vertex asks each such node for an order of its
own: it fixes the flip of an R-node, and part of the order of a P-node. At a cut vertex, blocks may
nest in any way, but not alternate. The time is O(m log m).
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple

from ...model.problem import Problem
from ...runtime.limits import Deadline
from ..blocks import Block, blocks
from ..spqr import SPQRTree, leaves
from .cyclic import agree, keeps, merged, starting_with

Rings = list[list[int]]  # the edges round each vertex, clockwise


class Order(NamedTuple):
    vertex: int
    edges: list[int]  # clockwise
    needed: bool = True  # or only wished for, and then passed over if it conflicts


class OrderConflict(Exception):
    """No planar embedding keeps the needed orders at these one or two vertices."""

    def __init__(self, *vertices: int, flip: bool = False) -> None:
        self.vertices, self.flip = sorted(set(vertices)), flip


def given_orders(problem: Problem) -> list[Order]:
    """What the rotations and the lists say about cyclic orders."""
    orders = [Order(v, problem.edges_to(v, ring)) for v, ring in problem.rotation.items()]
    for v in sorted({*problem.incoming, *problem.outgoing}):
        directed = [e for e in problem.incident[v] if problem.directed[e]]
        up, down = (
            problem.edges_to(v, lists.get(v, ()))
            or [e for e in directed if problem.edges[e][end] == v][:1]
            for end, lists in enumerate((problem.outgoing, problem.incoming))
        )
        orders.append(Order(v, up + down[::-1]))
    return [order for order in orders if len(order.edges) > 2]


def reembedded(
    problem: Problem, start: Rings, orders: Sequence[Order], deadline: Deadline
) -> Rings | None:
    """The planar ``start``, changed where the orders require it. Needed orders come first.

    Raises ``OrderConflict``. Where several orders bear on one P-node or cut vertex, they are met
    one after another, and ``None`` says that this failed, which proves nothing.
    """
    every = blocks(problem, (), deadline)
    block_of = {e: b for b, block in enumerate(every) for e in block.edge_ids}

    def by_block(edges: list[int]) -> dict[int, list[int]]:
        shares: dict[int, list[int]] = {}
        for e in edges:
            shares.setdefault(block_of[e], []).append(e)
        return shares

    within: dict[int, list[Order]] = {}
    for order in deadline.watch(orders):
        if order.needed and _alternate([block_of[e] for e in order.edges]):
            raise OrderConflict(order.vertex)
        for b, edges in by_block(order.edges).items():
            if len(edges) > 2:
                within.setdefault(b, []).append(order._replace(edges=edges))
    shares = [by_block(ring) for ring in deadline.watch(start)]
    for b, own in within.items():
        old = {v: shares[v][b] for v in every[b].vertices}
        for v, ring in _BlockEmbedding(every[b], old, deadline).meeting(own):
            shares[v][b] = ring
    rings = []
    for ring, share in deadline.watch(zip(start, shares)):
        remaining = {b: iter(edges) for b, edges in share.items()}
        rings.append([next(remaining[block_of[e]]) for e in ring])
    for v, edges, _ in deadline.watch(orders):
        if len(shares[v]) > 1 and not keeps(rings[v], edges):
            possible = all(keeps(shares[v][b], own) for b, own in by_block(edges).items())
            if possible and not _alternate([block_of[e] for e in edges]):
                rings[v] = _nested(rings[v], edges, block_of)
    return rings if all(keeps(rings[v], edges) for v, edges, needed in orders if needed) else None


def _alternate(names: list[int]) -> bool:
    """Whether two names occur as in a b a b."""
    left, unfinished = Counter(names), [-1]
    begun = set()
    for name in names:
        if name not in begun:
            begun.add(name)
            unfinished.append(name)
        elif unfinished[-1] != name:
            return True
        left[name] -= 1
        if not left[name]:
            unfinished.pop()
    return False


def _nested(ring: list[int], order: list[int], block_of: dict[int, int]) -> list[int]:
    """A cut vertex's ring with its blocks moved into this order.

    An edge that is not listed stays behind a listed one of its block, and a block without any
    behind the edge that it followed.
    """
    listed = set(order)
    behind: dict[int, list[int]] = {e: [] for e in order}
    ring = starting_with(ring, order[0])
    leader = {block_of[e]: e for e in ring if e in listed}
    others: dict[int, list[int]] = {}
    named, latest = set(leader), order[0]
    wrapped: list[int] = []  # the edges that come before the first listed one of their block
    for e in ring:
        if (b := block_of[e]) not in named:
            others.setdefault(leader.setdefault(b, latest), []).append(e)
            continue
        latest = e
        if e in listed:
            leader[b] = e
        (behind[leader[b]] if behind[leader[b]] or e in listed else wrapped).append(e)
    for e in wrapped:
        behind[leader[block_of[e]]].append(e)
    return [each for first in order for e in behind[first] for each in (e, *others.get(e, ()))]


class _BlockEmbedding:
    """Inside, edges have the numbers of the block's tree, and vertices those of the problem."""

    def __init__(self, block: Block, rings: dict[int, list[int]], deadline: Deadline) -> None:
        self._block, self._rings, self._deadline = block, rings, deadline
        self._tree = tree = SPQRTree(len(block.vertices), block.edges, deadline)
        self._own = {e: i for i, e in enumerate(block.edge_ids)}
        self._at: dict[tuple[int, int], list[int]] = {}
        for node, skeleton in deadline.watch(enumerate(tree.skeletons)):
            for e in skeleton:
                for v in tree.ends[e]:
                    self._at.setdefault((node, block.vertices[v]), []).append(e)

    def meeting(self, orders: list[Order]) -> Iterator[tuple[int, list[int]]]:
        """The new ring of each vertex."""
        tree = self._tree
        flips: dict[int, tuple[bool, int]] = {}  # with the vertex that asks for it
        asked: dict[int, list[Order]] = {}  # of each P-node, as seen from its first pole
        for v, edges, needed in self._deadline.watch(orders):
            now = self._in_nodes(v, self._rings[v])
            for node, wanted in self._in_nodes(v, edges).items():
                if len(wanted) > 2 and tree.kinds[node] == "P":
                    order = Order(v, wanted[:: self._way(node, v)], needed)
                    asked.setdefault(node, []).append(order)
                elif len(wanted) > 2:
                    flip = not keeps(now[node], wanted)
                    if flip and not keeps(now[node], wanted[::-1]):
                        if needed:
                            raise OrderConflict(v)
                    elif flips.setdefault(node, (flip, v))[0] != flip and needed:
                        raise OrderConflict(flips[node][1], v, flip=True)
        # A part that nothing is asked of flips with the one that it hangs from.
        root = max(range(len(tree.kinds)), key=lambda node: len(tree.skeletons[node]))
        flipped = {}
        pending = [(root, -1, False)]
        for node, entry, inherited in pending:
            flipped[node] = flip = flips.get(node, (inherited,))[0]
            virtual = (e for e in tree.skeletons[node] if e >= tree.real and e != entry)
            pending += ((*tree.beyond(node, e), flip) for e in virtual)
        arranged: dict[int, list[int]] = {}
        moved = {v for node, v in self._at if flipped[node] or node in asked}
        rings = dict(self._rings)
        for v in self._deadline.watch(sorted(moved)):
            parts = self._in_nodes(v, rings[v])
            for node, ring in parts.items():
                ring = ring[::-1] if flipped[node] else ring
                if node in asked:
                    way = self._way(node, v)
                    if node not in arranged:
                        arranged[node] = _arranged(ring[::way], asked[node])
                    ring = arranged[node][::way]
                parts[node] = starting_with(ring, parts[node][0])
            first = self._own[rings[v][0]]
            inside = {ring[0]: ring[1:] for ring in parts.values()}
            rest = leaves(inside.pop(first), inside.get)
            rings[v] = [self._block.edge_ids[e] for e in (first, *rest)]
        for v, edges, needed in orders:
            # If every node gave what it was asked for, nothing else bears on this order.
            if needed and not keeps(rings[v], edges) and self._obeyed(v, rings[v], edges):
                raise OrderConflict(v)
        return iter(rings.items())

    def _obeyed(self, v: int, ring: list[int], order: list[int]) -> bool:
        now = self._in_nodes(v, ring)
        return all(keeps(now[node], wanted) for node, wanted in self._in_nodes(v, order).items())

    def _way(self, node: int, v: int) -> int:
        """The children of a P-node go round its two poles in opposite orders."""
        poles = self._tree.ends[self._tree.skeletons[node][0]]
        return 1 if self._block.vertices[min(poles)] == v else -1

    def _in_nodes(self, v: int, edges: Iterable[int]) -> dict[int, list[int]]:
        """For each node, its edges that stand for some of these, in the order of the first each.

        Each list starts with the edge that leads to the very first.
        """
        tree = self._tree
        first = {self._own[e]: i for i, e in enumerate(edges)}
        nodes = [tree.rest(next(iter(first)))]
        for node, entry in nodes:
            virtual = (e for e in self._at[node, v] if e >= tree.real and e != entry)
            nodes += map(partial(tree.beyond, node), virtual)
        orders = {}
        for node, entry in reversed(nodes):
            members = [e for e in self._at[node, v] if e != entry and e in first]
            if members:
                orders[node] = [entry, *sorted(members, key=first.__getitem__)]
                first.setdefault(entry, first[orders[node][1]])
        return orders


def _arranged(children: list[int], orders: list[Order]) -> list[int]:
    for first, second in combinations(orders, 2):
        if second.needed and not agree(first.edges, second.edges):
            raise OrderConflict(first.vertex, second.vertex)
    together = orders[0].edges
    for order in orders[1:]:
        if agree(together, order.edges):
            together = merged(together, order.edges)
    return merged(together, children)
