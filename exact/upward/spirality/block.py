"""Testing one block: some edge must lie on the outer face (Theorems 4 and 5).

The feasible set of a pertinent graph does not depend on which edge outside it is the root. So each
is computed once, and an empty one rules out all those roots together.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from uplanar.errors import InternalError
from uplanar.graph.blocks import Block
from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.upward import Rings
from uplanar.graph.spqr import Subtree, embed_skeleton
from uplanar.runtime.limits import Deadline

from .composition import Component, Edge, OuterAngle, Parallel, Series, realise
from .shapes import Shapes

# An R-node with more edges than this is searched for the outer face by halving, not edge by edge.
_LARGE_SKELETON = 40


class RigidNodes(Protocol):
    """What the test needs for R-nodes. That takes a search, so it is the caller's to bring."""

    def component(
        self, vertices: list[int], embedding: Embedding, children: list[Component]
    ) -> Component: ...

    def outer_candidates(
        self, embedding: Embedding, children: Sequence[Shapes]
    ) -> Iterator[int]: ...


class Tester:
    def __init__(
        self, block: Block, directed: Sequence[bool], deadline: Deadline, rigid: RigidNodes | None
    ) -> None:
        self.block, self._deadline, self._rigid = block, deadline, rigid
        self._edges = [
            Edge(u, v, e, directed[own])
            for e, ((u, v), own) in enumerate(zip(block.edges, block.edge_ids))
        ]
        self._possible = set(range(len(block.edges)))  # not yet ruled out of the outer face
        self._components: dict[Subtree, Component] = {}
        if len(block.edges) > 1:
            self._tree = block.tree(deadline)
            if rigid is None and "R" in self._tree.kinds:
                raise InternalError("the series-parallel method was given a rigid part")

    def ways(self, e: int, pole: int) -> list[bool]:
        """The values that "the edge rises from this end" can take."""
        edge = self._edges[e]
        return [edge.u == pole] if edge.directed else [True, False]

    def anywhere(self) -> OuterAngle | None:
        """Some upward embedding, if the block has one."""
        ends = self.block.edges
        roots = self._roots() if len(ends) > 1 else [0]
        return self.first(
            OuterAngle(e, ends[e][0], way, 0) for e in roots for way in self.ways(e, ends[e][0])
        )

    def _roots(self) -> Iterator[int]:
        """Enough edges that one is on the outer face, if the block has a drawing."""
        tree = self._tree
        # Rooted in the largest R-node, that node is asked for one shape and not for all.
        nodes = sorted(
            range(len(tree.kinds)), key=lambda i: (tree.kinds[i] != "R", -len(tree.skeletons[i]))
        )
        edges = []
        for node in nodes:
            real = [e for e in tree.skeletons[node] if e < tree.real]
            edges += real[:1] if tree.kinds[node] == "S" else real  # they have the same faces
        skeleton = tree.skeletons[nodes[0]]
        if self._rigid and tree.kinds[nodes[0]] == "R" and len(skeleton) > _LARGE_SKELETON:
            yield edges[0]
            children = [self._child(nodes[0], e) for e in skeleton]
            whole = [child for child in children if child is not None]
            if len(whole) == len(children):
                _, embedding = embed_skeleton([(c.u, c.v) for c in whole], self._deadline)
                sets = [child.shapes for child in whole]
                for i in self._rigid.outer_candidates(embedding, sets) if embedding else ():
                    e = skeleton[i]
                    inside = {e} if e < tree.real else tree.pertinent(tree.beyond(nodes[0], e))
                    yield from (each for each in edges if each in inside)
                    self._possible -= inside
                return
        yield from edges

    def first(self, angles: Iterable[OuterAngle]) -> OuterAngle | None:
        """The first that some upward embedding has."""
        for angle in angles:
            if len(self._edges) == 1:
                return angle
            if angle.edge in self._possible:
                rest, shape = self._build(self._tree.rest(angle.edge)), angle.rest
                if rest and rest.admits(shape if rest.u == angle.pole else shape.from_v()):
                    return angle
        return None

    def embedding(self, angle: OuterAngle) -> tuple[Rings, set[int]]:
        """Its rings, and the undirected edges that rise towards their first end."""
        edge = self._edges[angle.edge]
        if len(self._edges) == 1:
            return {0: [0], 1: [0]}, {0} if (edge.u == angle.pole) != angle.leaving else set()
        rest = self._components[self._tree.rest(angle.edge)]
        return realise(edge, rest, angle, self._deadline)

    def _child(self, node: int, e: int) -> Component | None:
        tree = self._tree
        return self._edges[e] if e < tree.real else self._build(tree.beyond(node, e))

    def _build(self, top: Subtree) -> Component | None:
        """``None`` if it cannot be drawn without the outer face inside it."""
        tree = self._tree
        for subtree in tree.bottom_up(top, self._components.__contains__):
            self._deadline.check()
            component = self._component(subtree)
            if component is None:
                self._possible.clear()
                return None
            if subtree[1] >= tree.real and not component.shapes:
                self._possible &= tree.pertinent(subtree)
                return None
            self._components[subtree] = component
        return self._components[top]

    def _component(self, subtree: Subtree) -> Component | None:
        """``None`` for a skeleton that is not planar."""
        tree = self._tree
        u, v = tree.ends[subtree[1]]

        def child(e: int) -> Component:
            return self._edges[e] if e < tree.real else self._components[tree.beyond(subtree[0], e)]

        if tree.kinds[subtree[0]] == "S":
            # Pairing neighbours keeps the sets short; adding one child at a time would not.
            row = [(start, child(e)) for e, start in tree.path(subtree, u)]
            while len(row) > 1:
                pairs = self._deadline.watch(zip(row[::2], row[1::2]))
                odd = row[-1:] if len(row) % 2 else []
                row = [(s, Series(s, first, second)) for (s, first), (_, second) in pairs]
                row += odd
            return row[0][1]
        children = [child(e) for e in tree.members(subtree)]
        if tree.kinds[subtree[0]] == "P":
            return Parallel(u, v, children)
        ends = [(u, v), *((each.u, each.v) for each in children)]
        vertices, embedding = embed_skeleton(ends, self._deadline)
        assert self._rigid is not None
        return self._rigid.component(vertices, embedding, children) if embedding else None
