"""Testing one block: some edge must lie on the outer face (Theorems 4 and 5).

The feasible set of a pertinent graph does not depend on which edge outside it is the root. So each
is computed once, and an empty one rules out all those roots together.

A *subtree* is a node of the SPQR-tree with the edge ``e`` of its skeleton that leads towards the
root. It is ``2 * e`` in the first of the edge's nodes, and ``2 * e + 1`` in the second.
"""

from collections.abc import Callable

from uplanar.graph.kernel.assembling import renumbered, walk_path
from uplanar.graph.kernel.left_right import LeftRight
from uplanar.graph.kernel.triconnected import spqr_nodes
from uplanar.runtime.native import Ints, Memory
from uplanar.runtime.native_arrays import NONE

from .composition import (
    Q_NODE,
    R_NODE,
    OuterAngle,
    PertinentGraph,
    Realisation,
    p_node,
    q_node,
    r_node,
    s_node,
)
from .faces import OuterFaces
from .offsets import Offsets
from .rigid import RigidSkeleton, Searcher
from .shapes import EITHER_EDGE, RISING_EDGE, Shapes


class BlockTest:
    """The block has its own numbering. Without a ``searcher``, it must have no R-node."""

    searcher: Searcher
    check: Callable[[], None]
    memory: Memory
    vertices: list[int]  # the graph's number for each
    edge_ids: list[int]
    edges: list[tuple[int, int]]
    m: int
    leaves: list[PertinentGraph]
    possible: Ints  # whether each edge may still be on the outer face
    faces: OuterFaces | None  # once a root has failed
    # The SPQR-tree, unless the block is one edge.
    ends: list[tuple[int, int]]
    kinds: list[str]
    skeletons: list[list[int]]
    node_of: Ints  # each subtree
    built: list[PertinentGraph | None]

    def __init__(
        self,
        block: tuple[list[int], list[int], list[tuple[int, int]]],
        directed: list[bool],
        searcher: Searcher,
        check: Callable[[], None],
    ) -> None:
        self.vertices, self.edge_ids, self.edges = block
        self.searcher, self.check = searcher, check
        self.m, self.leaves, self.memory = len(self.edges), [], Memory()
        self.faces = None
        for e in range(self.m):
            u, v = self.edges[e]
            shapes = RISING_EDGE if directed[self.edge_ids[e]] else EITHER_EDGE
            self.leaves.append(q_node(u, v, e, shapes))
        if self.m > 1:
            tree = spqr_nodes(len(self.vertices), self.edges, check)
            self.ends, self.kinds, self.skeletons, homes = tree
            if searcher is None and "R" in self.kinds:
                raise NotImplementedError("a rigid part needs a search")
            self.possible = self.memory.ints(self.m, 1)
            self.node_of = self.memory.ints(2 * len(homes), NONE)
            for e in range(len(homes)):
                self.node_of[2 * e], self.node_of[2 * e + 1] = homes[e][0], homes[e][-1]
            self.built = [None] * (2 * len(homes))

    def can_run(self, e: int, pole: int, leaving: bool) -> bool:
        """Whether the edge can rise from this end, or else whether it can fall."""
        edge: PertinentGraph = self.leaves[e]
        return (edge.u == pole) == leaving or edge.shapes is EITHER_EDGE

    def outer_angle(self, e: int, pole: int, leaving: bool, outside: int) -> OuterAngle | None:
        """That angle, if some upward embedding has it."""
        if not self.can_run(e, pole, leaving):
            return None
        angle = OuterAngle(e, pole, leaving, outside)
        if self.m == 1:
            return angle
        rest = self._build(2 * e) if self.possible[e] else None
        return angle if rest is not None and rest.admits(pole, angle.rest()) else None

    def anywhere(self) -> OuterAngle | None:
        """Some upward embedding, if the block has one."""
        if self.m == 1:
            return self._beside([0])
        # Rooted in the largest R-node, that node is asked for one shape and not for all.
        nodes = sorted(
            [(self.kinds[i] != "R", -len(self.skeletons[i]), i) for i in range(len(self.kinds))]
        )
        roots: list[int] = []
        for _, _, node in nodes:
            real = [e for e in self.skeletons[node] if e < self.m]
            roots += real[:1] if self.kinds[node] == "S" else real  # they have the same faces
        node = nodes[0][2]
        if self.kinds[node] == "R" and self.searcher.halves(len(self.skeletons[node])):
            return self._beside(roots[:1]) or self._by_halving(node, roots)
        return self._beside(roots)

    def _beside(self, roots: list[int]) -> OuterAngle | None:
        """The first of these edges that can be on the outer face."""
        rest: PertinentGraph | None
        for e in roots:
            if self.faces is not None and self.faces.rules_out(e):
                continue
            pole = self.edges[e][0]
            angle = self.outer_angle(e, pole, True, 0) or self.outer_angle(e, pole, False, 0)
            if angle is not None:
                return angle
            rest = self.built[2 * e]
            if rest is not None and rest.kind == R_NODE:
                if self.faces is None:
                    self.faces = OuterFaces(len(self.vertices), self.leaves)
                self.faces.failed(e, rest)
        return None

    def _by_halving(self, node: int, roots: list[int]) -> OuterAngle | None:
        skeleton = self.skeletons[node]
        ends, sets, whole = [], [], True
        child: PertinentGraph | None
        e: int
        for e in skeleton:
            child = self.leaves[e] if e < self.m else self._build(self._beyond(node, e))
            if child is None:
                whole = False
            else:
                ends.append((child.u, child.v))
                sets.append(child.seen_from(child.u))
        if not whole:
            return self._beside(roots)
        for i in self.searcher.outer_candidates(ends, sets):
            e = skeleton[i]
            inside = {e} if e < self.m else self._pertinent(self._beyond(node, e))
            angle = self._beside([root for root in roots if root in inside])
            if angle is not None:
                return angle
            for e in inside:
                self.possible[e] = 0
        return None

    def embedding(self, angle: OuterAngle) -> tuple[dict[int, list[int]], list[int]]:
        """Its rings, and the undirected edges that rise towards their first end."""
        edge: PertinentGraph = self.leaves[angle.edge]
        if self.m == 1:
            return {0: [0], 1: [0]}, [0] if (edge.u == angle.pole) != angle.leaving else []
        rest = self.built[2 * angle.edge]
        assert rest is not None
        found = Realisation(edge, rest, angle, self.check)
        return found.rings(), found.turned

    def _beyond(self, node: int, e: int) -> int:
        """What the virtual edge ``e`` of this node stands for."""
        return 2 * e + 1 if self.node_of[2 * e] == node else 2 * e

    def _top_down(self, top: int, built_too: bool) -> list[int]:
        order = [top]
        subtree: int
        e: int
        for subtree in order:
            for e in self.skeletons[self.node_of[subtree]]:
                if e >= self.m and e != subtree >> 1:
                    child = self._beyond(self.node_of[subtree], e)
                    if built_too or self.built[child] is None:
                        order.append(child)
        return order

    def _pertinent(self, top: int) -> set[int]:
        """The real edges that a virtual edge's subtree stands for."""
        skeletons = [self.skeletons[self.node_of[each]] for each in self._top_down(top, True)]
        return {e for skeleton in skeletons for e in skeleton if e < self.m}

    def _build(self, top: int) -> PertinentGraph | None:
        """``None`` if it cannot be drawn without the outer face inside it."""
        if self.built[top] is not None:
            return self.built[top]
        subtree: int
        for subtree in self._top_down(top, False)[::-1]:
            self.check()
            part = self._composed(subtree)
            if part is None or (subtree >> 1 >= self.m and part.seen_from(part.u).empty):
                inside = set() if part is None else self._pertinent(subtree)
                for e in range(self.m):
                    if e not in inside:
                        self.possible[e] = 0
                return None
            self.built[subtree] = part
        return self.built[top]

    def _child(self, node: int, e: int) -> PertinentGraph:
        child = self.leaves[e] if e < self.m else self.built[self._beyond(node, e)]
        assert child is not None
        return child

    def _composed(self, subtree: int) -> PertinentGraph | None:
        """``None`` for a skeleton that has no upward embedding, wherever the outer face is."""
        node, parent = self.node_of[subtree], subtree >> 1
        u, v = self.ends[parent]
        members = [e for e in self.skeletons[node] if e != parent]
        if self.kinds[node] == "S":
            # Pairing neighbours keeps the sets short; adding one child at a time would not.
            row = [(start, self._child(node, e)) for e, start in walk_path(members, self.ends, u)]
            while len(row) > 1:
                joined = []
                for i in range(0, len(row) - 1, 2):
                    self.check()
                    start, first = row[i]
                    joined.append((start, s_node(start, first, row[i + 1][1])))
                row = joined + row[2 * len(joined) :]
            return row[0][1]
        children = [self._child(node, e) for e in members]
        if self.kinds[node] == "P":
            return p_node(u, v, children)
        return self._rigid(u, v, children)

    def _rigid(self, u: int, v: int, children: list[PertinentGraph]) -> PertinentGraph | None:
        ends = [(u, v)]
        sets: list[Shapes] = []
        directed = [False]
        child: PertinentGraph
        for child in children:
            ends.append((child.u, child.v))
            sets.append(child.seen_from(child.u))
            directed.append(child.kind == Q_NODE and child.shapes is RISING_EDGE)
        vertices, dense = renumbered(ends)
        planarity = LeftRight(len(vertices), dense, self.check)
        if not planarity.test():
            return None
        origin, following = planarity.embed()
        frame = Offsets(len(vertices), origin, following, (0, 1))
        if frame.alternates(directed):
            return None
        skeleton = RigidSkeleton(frame, sets, self.searcher, self.check)
        return r_node(vertices, origin, skeleton, children)
