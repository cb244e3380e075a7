"""From the SPQR-tree to the UP-tree: markers, P-node splits, and the layouts of each skeleton.

A *subtree* is a node of the SPQR-tree with the edge ``e`` of its skeleton that leads towards the
root. It is ``2 * e`` in the first of the edge's nodes, and ``2 * e + 1`` in the second.
"""

from collections.abc import Callable, Sequence
from typing import Any, Final

from uplanar.graph.kernel.assembling import add_block, witness_of_fans
from uplanar.graph.kernel.biconnected import find_blocks
from uplanar.graph.kernel.triconnected import spqr_nodes
from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE, ends_of, never

from .marked import MarkedNode, embedded_skeleton, first_rings
from .markers import BOTH, CAP, EDGE, MarkedSkeleton

_NO_CHILDREN: list[Any] = []
_UNWATCHED_EDGES: Final[int] = 64  # a smaller block takes well under a millisecond


def draw_single_source(
    n: int, edges: Sequence[tuple[int, int]], sources: Sequence[int], check: Callable[[], None]
) -> tuple[str, Any]:
    """For an acyclic digraph with one source in each component: one of two findings.

    - ``"drawn"``: the heights and the order of a witness.
    - ``"block"``: the vertices of a block that has no upward embedding.
    """
    down: list[Sequence[int]] = [()] * n
    up: list[Sequence[int]] = [()] * n
    for vertices, edge_ids, own in find_blocks(n, edges, sources, check)[::-1]:
        check()
        rings: dict[int, list[int]] | None = {0: [0], 1: [0]}
        if len(own) > 1:
            rings = UpTrees(len(vertices), own, check).some_rings()
        if rings is None:
            return "block", vertices
        add_block(down, up, rings, vertices, edge_ids, own, 0, NONE)
    return "drawn", witness_of_fans(edges, down, up, check)


class UpTrees:
    """For an acyclic block whose one source is its vertex 0. Nodes are shared between roots."""

    check: Callable[[], None]
    memory: Memory
    m: int
    indegree: Ints
    leaves: list[MarkedNode]
    possible: set[int]  # edges not yet ruled out as the leftmost
    # The SPQR-tree, unless the block is one edge.
    ends: list[tuple[int, int]]
    kinds: list[str]
    skeletons: list[list[int]]
    node_of: Ints  # each subtree
    built: list[MarkedNode | None]
    stored: int  # the children of those
    failed: int  # the last subtree that had no embedding

    def __init__(self, n: int, edges: Sequence[tuple[int, int]], check: Callable[[], None]) -> None:
        self.memory = memory = Memory()
        self.m, self.stored, self.failed = len(edges), 0, NONE
        self.check = never if self.m < _UNWATCHED_EDGES else check
        origin, self.indegree = ends_of(memory, n, edges, 0), memory.ints(n, 0)
        self.leaves, self.possible = [], set()
        for e in range(self.m):
            leaf = MarkedNode("Q", origin[2 * e], origin[2 * e + 1], _NO_CHILDREN)
            leaf.edge = e
            self.leaves.append(leaf)
            self.indegree[leaf.v] += 1
            if not leaf.u:
                self.possible.add(e)
        if self.m > 1:
            self.ends, self.kinds, self.skeletons, homes = spqr_nodes(n, edges, check)
            self.node_of = memory.ints(2 * len(homes), NONE)
            for e in range(len(homes)):
                self.node_of[2 * e], self.node_of[2 * e + 1] = homes[e][0], homes[e][-1]
            self.built = [None] * (2 * len(homes))

    def candidates(self) -> set[int]:
        """The edges that may be the leftmost. The caller may take some out."""
        return self.possible

    def shown(self, leftmost: int, make: Callable[..., Any], room: int) -> tuple[Any, Any] | None:
        """That edge and the rest of the graph, as by ``MarkedNode.show``, if it can be leftmost.

        Earlier nodes are forgotten first, if they have more children than there is room for.
        """
        if not 0 <= leftmost < self.m or leftmost not in self.possible:
            return None
        leaf: MarkedNode = self.leaves[leftmost]
        if self.m == 1:
            return leaf.show(make, self.check), None
        if self.stored > room:
            self.built, self.stored = [None] * len(self.built), 0
        rest = self._build(2 * leftmost)
        if rest is None:
            return None
        return leaf.show(make, self.check), rest.show(make, self.check)

    def some_rings(self) -> dict[int, list[int]] | None:
        """An upward embedding of a block that is more than one edge, in linear time.

        If the first root fails in some node, the outer face must be elsewhere in that node's
        skeleton. Any child beside a face that can be outer will do, so one of its two outermost
        edges does.
        """
        rings = self._rings(min(self.possible))
        if rings is not None or not self.possible:
            return rings
        node, parent = self.node_of[self.failed], self.failed >> 1
        if parent >= self.m and self._build(self._beyond(node, parent)) is None:
            return None
        child = self._outer_child(node)
        if child is None:
            return None
        if not child.children:
            return self._rings(child.edge)
        beside = MarkedNode("Q", child.u, child.v, _NO_CHILDREN)
        fan = [e for e in first_rings(beside, child, self.check)[0] if e != NONE]
        return self._rings(fan[0]) or self._rings(fan[-1])

    def _rings(self, leftmost: int) -> dict[int, list[int]] | None:
        rest = self._build(2 * leftmost) if leftmost in self.possible else None
        return None if rest is None else first_rings(self.leaves[leftmost], rest, self.check)

    def _outer_child(self, node: int) -> MarkedNode | None:
        """Of the nodes on all a skeleton's edges, one at the source that can be outermost."""
        around = [self._child(node, e) for e in self.skeletons[node]]
        markers = []
        child: MarkedNode
        for child in around:
            markers.append(child.marker)
        if self.kinds[node] == "P":
            return around[
                markers.index(CAP if CAP in markers else BOTH if BOTH in markers else EDGE)
            ]
        plane = embedded_skeleton(around, self.kinds[node] == "S", self.check)
        if plane is None:
            return None
        skeleton = MarkedSkeleton(len(plane[0]), plane[1], plane[2], markers)
        outermost = skeleton.outer_edge(plane[0].index(0)) if skeleton.bimodal() else NONE
        return None if outermost == NONE else around[outermost]

    def _beyond(self, node: int, e: int) -> int:
        """What the virtual edge ``e`` of this node stands for."""
        return 2 * e + 1 if self.node_of[2 * e] == node else 2 * e

    def _child(self, node: int, e: int) -> MarkedNode:
        child = self.leaves[e] if e < self.m else self.built[self._beyond(node, e)]
        assert child is not None
        return child

    def _below(self, top: int, built_too: bool) -> list[int]:
        """This subtree and those under it, parents first."""
        order = [top]
        subtree: int
        e: int
        for subtree in order:
            node = self.node_of[subtree]
            for e in self.skeletons[node]:
                inner: bool = e >= self.m and e != subtree >> 1
                if inner and (built_too or self.built[self._beyond(node, e)] is None):
                    order.append(self._beyond(node, e))
        return order

    def _build(self, top: int) -> MarkedNode | None:
        subtree: int
        for subtree in self._below(top, False)[::-1] if self.built[top] is None else []:
            self.check()
            node = self._node(subtree)
            if node is None:
                # Every root outside this pertinent graph would fail in the same place.
                inside: set[int] = set()
                for each in self._below(subtree, True):
                    inside.update(self.skeletons[self.node_of[each]])
                self.possible &= inside - {subtree >> 1}
                self.failed = subtree
                return None
            self.built[subtree] = node
            self.stored += len(self.skeletons[self.node_of[subtree]])
        return self.built[top]

    def _node(self, subtree: int) -> MarkedNode | None:
        index, parent = self.node_of[subtree], subtree >> 1
        children = [self._child(index, e) for e in self.skeletons[index] if e != parent]
        u, v = self.ends[parent]
        node = self._node_above(self.kinds[index], u, v, children)
        if node.kind == "P":
            return self._split(node) if node.marker == BOTH else node
        plane = embedded_skeleton([node, *children], node.kind == "S", self.check)
        return node if plane is not None and node.lay_out(plane[0], plane[1], plane[2]) else None

    def _node_above(self, kind: str, u: int, v: int, children: list[MarkedNode]) -> MarkedNode:
        """A node with its marker, which follows from its children's at the poles."""
        child: MarkedNode
        for child in children:
            if child.v == u and child.into_v:
                u, v = v, u
                break
        node = MarkedNode(kind, u, v, children)
        node.into_v = 0
        leaves_v: bool = False
        for child in children:
            node.into_v += child.into_v if child.v == v else 0
            if child.u == v or (child.v == v and child.marker != EDGE):
                leaves_v = True
        node.marker = CAP if not node.into_v else BOTH if leaves_v else EDGE
        node.handed = not node.into_v or (leaves_v and node.into_v < self.indegree[v])
        return node

    def _split(self, node: MarkedNode) -> MarkedNode | None:
        """Left to right, the order must be: caps, a Muvt, the Muv, a Muvt, caps.

        Splitting leaves only P-nodes whose children can come in any order.
        """
        marked: dict[str, list[MarkedNode]] = {EDGE: [], CAP: [], BOTH: []}
        child: MarkedNode
        for child in node.children:
            marked[child.marker].append(child)
        edges, caps, both = self._bundle(node, marked[EDGE]), marked[CAP], marked[BOTH]
        if node.handed:  # the parent's edges into v take up one side
            return self._row(node, edges + both + self._bundle(node, caps))
        core = self._row(node, both[:1] + edges + both[1:])
        return None if core is None else self._bundle(node, [*caps, core])[0]

    def _bundle(self, node: MarkedNode, children: list[MarkedNode]) -> list[MarkedNode]:
        return [self._node_above("P", node.u, node.v, children)] if len(children) > 1 else children

    def _row(self, node: MarkedNode, children: list[MarkedNode]) -> MarkedNode | None:
        """The children side by side in this order, as an R-node."""
        if len(children) == 1:
            return children[0]
        rigid = self._node_above("R", node.u, node.v, children)
        at_u = [0]  # the dart of each edge of the skeleton
        child: MarkedNode
        for child in children:
            at_u.append(2 * len(at_u) + (0 if child.u == node.u else 1))
        origin, following = [0] * (2 * len(at_u)), [0] * (2 * len(at_u))
        for i in range(len(at_u)):
            origin[at_u[i] ^ 1] = 1
            following[at_u[i - 1]], following[at_u[i] ^ 1] = at_u[i], at_u[i - 1] ^ 1
        return rigid if rigid.lay_out([node.u, node.v], origin, following) else None
