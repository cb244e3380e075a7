"""Upward planarity of any digraph from that of its blocks (Theorem 6).

One block is the outermost. At each cut vertex the block towards it is the *parent*, and every other
must have that vertex on its outer face. If the angle there can be flat or large, it fits any
parent. If it can only be small, the parent must lie inside that angle, so all its edges must point
the way the angle's do. Such blocks nest, but after one with edges both ways there is no room left.
These are the conditions of Healy and Lynch, in terms of angles.
"""

from collections import Counter
from dataclasses import replace
from itertools import chain

from uplanar.graph.blocks import Block, blocks
from uplanar.graph.plane.upward import Lists
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Refusal
from uplanar.runtime.limits import Deadline

from ..refusals import undrawable
from .block import RigidNodes, Tester
from .composition import OuterAngle

# Blocks in the order in which to add them, each with the angle that takes the earlier ones.
Placement = list[tuple[int, OuterAngle]]
Arc = tuple[int, int, int]  # an undirected edge, and its ends in the direction to try first


def oriented(problem: Problem, arcs: dict[int, tuple[int, int]]) -> Problem:
    return replace(
        problem,
        edges=[arcs.get(e, edge) for e, edge in enumerate(problem.edges)],
        directed=[directed or e in arcs for e, directed in enumerate(problem.directed)],
    )


class BlockTree:
    def __init__(self, problem: Problem, deadline: Deadline, rigid: RigidNodes | None) -> None:
        self.problem, self.deadline = problem, deadline
        self.testers = [
            Tester(block, problem.directed, deadline, rigid)
            for block in deadline.watch(blocks(problem, (), deadline))
        ]
        counts = Counter(chain.from_iterable(tester.block.vertices for tester in self.testers))
        self.cuts = [[v for v in each.block.vertices if counts[v] > 1] for each in self.testers]
        # For each cut vertex and each of its blocks: its number there, and its edges there.
        self.at: dict[int, dict[int, tuple[int, list[int]]]] = {}
        for b, tester in enumerate(self.testers):
            vertices = tester.block.vertices
            for e, ends in deadline.watch(enumerate(tester.block.edges) if self.cuts[b] else ()):
                for v in ends:
                    if counts[vertices[v]] > 1:
                        self.at.setdefault(vertices[v], {}).setdefault(b, (v, []))[1].append(e)
        self._outer_angles: dict[tuple[int, int, bool | None], OuterAngle | None] = {}

    def solve(self) -> Outcome | Arc:
        """The answer, or an undirected edge that must be given a direction first."""
        placed: dict[int, OuterAngle] = {}
        for b in sorted(range(len(self.testers)), key=lambda b: -len(self.testers[b].block.edges)):
            if b not in placed:
                found = self.component(b)
                if isinstance(found, Refusal):
                    return found
                placed.update(found)
                if arc := self.assumed_direction(found):
                    return arc
        parts = []
        arcs = {}
        for b, angle in placed.items():
            block = self.testers[b].block
            rings, turned = self.testers[b].embedding(angle)
            for e in turned:
                u, v = self.problem.edges[block.edge_ids[e]]
                arcs[block.edge_ids[e]] = v, u
            if turned:
                edges = [(v, u) if e in turned else (u, v) for e, (u, v) in enumerate(block.edges)]
                block = Block(block.vertices, block.edge_ids, edges)
            parts.append((block, rings, angle.pole, angle.edge))
        lists = Lists(oriented(self.problem, arcs) if arcs else self.problem)
        for part in parts:
            lists.add(*part)
        return lists.witness(self.deadline)

    def assumed_direction(self, placed: Placement) -> Arc | None:
        """An undirected edge on whose direction the nesting at some cut vertex has counted."""
        rank = {b: i for i, (b, _) in enumerate(placed)}
        for b, angle in placed[1:]:
            if not angle.outside:
                v = self.testers[b].block.vertices[angle.pole]
                for inner, (_, edges) in self.at[v].items():
                    for e in (self.testers[inner].block.edge_ids[e] for e in edges):
                        if rank[inner] <= rank[b] and not self.problem.directed[e]:
                            w = self.problem.other(e, v)
                            return (e, v, w) if angle.leaving else (e, w, v)
        return None

    def component(self, root: int) -> Placement | Refusal:
        """The largest block is tried as the outermost, since that asks the least of it."""
        placed = self.rooted(root)
        if isinstance(placed, int):
            # The outermost block lies beyond every cut vertex that fails, so beyond this last one;
            # and going further than one of its own blocks would only ask for more.
            cut = placed
            root = next((b for b in self.at[cut] if self.children(cut, b) is not None), -1)
            placed = self.rooted(root) if root >= 0 else cut
        if isinstance(placed, int):
            for b in self.at[placed]:
                if self.testers[b].anywhere() is None:
                    return self.refuse(b)
            label = self.problem.labels[placed]
            message = f"the blocks at the cut vertex {label} cannot be drawn around each other"
            return Refusal("infeasible", f"{message} and the rest of the graph", [placed])
        angle = self.testers[root].anywhere()
        return self.refuse(root) if angle is None else [(root, angle), *placed]

    def refuse(self, b: int) -> Refusal:
        vertices = self.testers[b].block.vertices
        return undrawable(self.problem, "block", vertices, "has no upward embedding")

    def rooted(self, root: int) -> Placement | int:
        """The other blocks in the order to add them, or the farthest cut vertex that fails."""
        cuts = [(v, root) for v in self.cuts[root]]
        for v, parent in cuts:
            for b in self.at[v].keys() - {parent}:
                cuts += ((w, b) for w in self.cuts[b] if w != v)
        placed = []
        for v, parent in self.deadline.watch(reversed(cuts)):
            children = self.children(v, parent)
            if children is None:
                return v
            placed.append(children)
        return [child for children in reversed(placed) for child in children]

    def ways(self, v: int, b: int) -> set[bool]:
        """True if the vertex can be a source of the block, and false if it can be a sink."""
        own, edges = self.at[v][b]
        return {True, False}.intersection(*(self.testers[b].ways(e, own) for e in edges))

    def children(self, v: int, parent: int) -> Placement | None:
        """The other blocks at a cut vertex, if they can all be drawn with this parent."""
        others = [(b, self.outer_angle(v, b, None)) for b in self.at[v] if b != parent]
        wide = [(b, angle) for b, angle in others if angle]
        if len(wide) == len(others):
            return wide
        for way in sorted(self.ways(v, parent)):
            small_only = [(b, self.outer_angle(v, b, way)) for b, angle in others if not angle]
            found = [(b, angle) for b, angle in small_only if angle]
            nested = [child for child in found if way in self.ways(v, child[0])]
            if len(found) == len(small_only) <= len(nested) + 1:
                return nested + [child for child in found if child not in nested] + wide
        return None

    def outer_angle(self, v: int, b: int, leaving: bool | None) -> OuterAngle | None:
        """An outer angle at ``v`` that is not small, or else one between edges that go this way."""
        if (v, b, leaving) not in self._outer_angles:
            (own, edges), tester = self.at[v][b], self.testers[b]
            self._outer_angles[v, b, leaving] = tester.first(
                OuterAngle(e, own, way, int(leaving is None))
                for e in edges
                for way in tester.ways(e, own)
                if leaving in (None, way)
            )
        return self._outer_angles[v, b, leaving]
