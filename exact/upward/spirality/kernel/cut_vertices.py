"""Upward planarity of any digraph from that of its blocks (Theorem 6).

One block is the outermost. At each cut vertex the block towards it is the *parent*, and every other
must have that vertex on its outer face. If the angle there can be flat or large, it fits any
parent. If it can only be small, the parent must lie inside that angle, so all its edges must point
the way the angle's do. Such blocks nest, but after one with edges both ways there is no room left.
These are the conditions of Healy and Lynch, in terms of angles.
"""

from collections.abc import Callable, Sequence
from typing import Any, Final

from uplanar.graph.kernel.assembling import add_block, witness_of_fans
from uplanar.graph.kernel.biconnected import find_blocks
from uplanar.runtime.native_arrays import never

from .block import BlockTest
from .composition import OuterAngle
from .rigid import Searcher

# Blocks in the order in which to add them, each with the angle that takes the earlier ones.
Placement = list[tuple[int, OuterAngle]]
# Kinds of outer angle at a cut vertex: between edges that enter it, between edges that leave it,
# and one that is not small.
_ENTERING: Final[int] = 0
_LEAVING: Final[int] = 1
_WIDE: Final[int] = 2
# A graph with fewer edges takes about a millisecond at most, apart from the search, which has its
# own eye on the clock. Looking at it after every node would add a tenth.
_WATCHED_EDGES: Final[int] = 64


class BlockTree:
    """For a simple graph whose directed edges have no cycle."""

    n: int
    edges: Sequence[tuple[int, int]]
    directed: list[bool]
    check: Callable[[], None]
    tests: list[BlockTest]
    cuts: list[list[int]]  # the cut vertices of each block
    # For each cut vertex and each of its blocks: its number there, and its edges there.
    at: dict[int, dict[int, tuple[int, list[int]]]]
    outer_angles: dict[tuple[int, int, int], OuterAngle | None]
    failed: int  # the cut vertex at which the last rooting failed

    def __init__(
        self,
        n: int,
        edges: Sequence[tuple[int, int]],
        directed: list[bool],
        searcher: Searcher,
        check: Callable[[], None],
    ) -> None:
        check()
        if len(edges) < _WATCHED_EDGES:
            check = never
        self.n, self.edges, self.directed, self.check = n, edges, directed, check
        self.tests, self.cuts, self.at, self.outer_angles = [], [], {}, {}
        blocks_at = [0] * n
        for block in find_blocks(n, edges, (), check)[::-1]:
            check()
            self.tests.append(BlockTest(block, directed, searcher, check))
            for v in block[0]:
                blocks_at[v] += 1
        for b in range(len(self.tests)):
            test = self._test(b)
            self.cuts.append([v for v in test.vertices if blocks_at[v] > 1])
            for e in range(test.m if self.cuts[b] else 0):
                for own in test.edges[e]:
                    v = test.vertices[own]
                    if blocks_at[v] > 1:
                        self.at.setdefault(v, {}).setdefault(b, (own, []))[1].append(e)

    def _test(self, b: int) -> BlockTest:
        return self.tests[b]

    def solve(self) -> tuple[str, Any]:
        """One of four findings, with what it is about.

        - ``"drawn"``: the heights and the order of a witness.
        - ``"block"``: the vertices of a block that has no upward embedding.
        - ``"cut"``: a cut vertex whose blocks do not fit together.
        - ``"undirected"``: an edge that needs a direction, and its ends in the one to try first.
        """
        placed: dict[int, OuterAngle] = {}
        for _, b in sorted([(-self._test(i).m, i) for i in range(len(self.tests))]):
            if b not in placed:
                found: Placement = []
                refusal = self._component(b, found)
                if refusal is not None:
                    return refusal
                placed.update(found)
                arc = self._assumed_direction(found)
                if arc is not None:
                    return "undirected", arc
        return "drawn", self._witness(placed)

    def _witness(self, placed: dict[int, OuterAngle]) -> tuple[list[int], list[int]] | None:
        rising = list(self.edges)
        down: list[Sequence[int]] = [()] * self.n
        up: list[Sequence[int]] = [()] * self.n
        angle: OuterAngle
        for b, angle in placed.items():
            self.check()
            test = self._test(b)
            rings, turned = test.embedding(angle)
            own = list(test.edges)
            for e in turned:
                own[e] = own[e][1], own[e][0]
                u, v = rising[test.edge_ids[e]]
                rising[test.edge_ids[e]] = v, u
            add_block(down, up, rings, test.vertices, test.edge_ids, own, angle.pole, angle.edge)
        return witness_of_fans(rising, down, up, self.check)

    def _assumed_direction(self, placed: Placement) -> tuple[int, int, int] | None:
        """An undirected edge on whose direction the nesting at some cut vertex has counted."""
        rank = {placed[i][0]: i for i in range(len(placed))}
        angle: OuterAngle
        for b, angle in placed[1:]:
            if not angle.outside:
                v = self._test(b).vertices[angle.pole]
                for inner, (_, edges) in self.at[v].items():
                    for own in edges if rank[inner] <= rank[b] else ():
                        e = self._test(inner).edge_ids[own]
                        if not self.directed[e]:
                            w = sum(self.edges[e]) - v
                            return (e, v, w) if angle.leaving else (e, w, v)
        return None

    def _component(self, root: int, placed: Placement) -> tuple[str, Any] | None:
        """Place the blocks of a component, or return why that cannot be done.

        The largest block is tried as the outermost, since that asks the least of it.
        """
        others = self._rooted(root)
        if others is None:
            # The outermost block lies beyond every cut vertex that fails, so beyond this last one;
            # and going further than one of its own blocks would only ask for more.
            for b in self.at[self.failed]:
                if self._children(self.failed, b) is not None:
                    root, others = b, self._rooted(b)
                    break
        if others is None:
            for b in self.at[self.failed]:
                if self._test(b).anywhere() is None:
                    return "block", self._test(b).vertices
            return "cut", self.failed
        angle = self._test(root).anywhere()
        if angle is None:
            return "block", self._test(root).vertices
        placed.append((root, angle))
        placed.extend(others)
        return None

    def _rooted(self, root: int) -> Placement | None:
        """The other blocks in the order to add them. Else the farthest cut vertex has failed."""
        cuts = [(v, root) for v in self.cuts[root]]
        for v, parent in cuts:
            for b in self.at[v].keys() - {parent}:
                cuts.extend([(w, b) for w in self.cuts[b] if w != v])
        placed = []
        for v, parent in cuts[::-1]:
            self.check()
            children = self._children(v, parent)
            if children is None:
                self.failed = v
                return None
            placed.append(children)
        return [child for children in placed[::-1] for child in children]

    def _can_be_switch(self, v: int, b: int, kind: int) -> bool:
        """Whether all the block's edges at the vertex can enter it, or all leave it."""
        own, edges = self.at[v][b]
        test = self._test(b)
        return False not in [test.can_run(e, own, kind == _LEAVING) for e in edges]

    def _children(self, v: int, parent: int) -> Placement | None:
        """The other blocks at a cut vertex, if they can all be drawn with this parent."""
        wide: Placement = []
        small_only = []
        for b in self.at[v]:
            if b != parent:
                angle = self._outer_angle(v, b, _WIDE)
                if angle is None:
                    small_only.append(b)
                else:
                    wide.append((b, angle))
        if not small_only:
            return wide
        for kind in range(_WIDE):
            if self._can_be_switch(v, parent, kind):
                nested: Placement = []
                last: Placement = []
                for b in small_only:
                    angle = self._outer_angle(v, b, kind)
                    if angle is not None:
                        (nested if self._can_be_switch(v, b, kind) else last).append((b, angle))
                if len(last) <= 1 and len(nested) + len(last) == len(small_only):
                    return nested + last + wide
        return None

    def _outer_angle(self, v: int, b: int, kind: int) -> OuterAngle | None:
        if (v, b, kind) not in self.outer_angles:
            own, edges = self.at[v][b]
            test = self._test(b)
            outside: int = 1 if kind == _WIDE else 0
            angle: OuterAngle | None = None
            for e in edges:
                if angle is None and kind != _ENTERING:
                    angle = test.outer_angle(e, own, True, outside)
                if angle is None and kind != _LEAVING:
                    angle = test.outer_angle(e, own, False, outside)
            self.outer_angles[v, b, kind] = angle
        return self.outer_angles[v, b, kind]
