"""Parts of a problem that must have a drawing if the whole has one, and are easier to decide."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from ..model.problem import Problem
from ..model.witness import Refusal, Witness, impossible
from ..runtime.limits import Deadline
from .blocks import blocks
from .embedding import Embedding, outer_angles
from .spqr import SPQRTree


@dataclass
class Subproblem:
    problem: Problem
    vertices: list[int]  # the number that each of its vertices has in the whole
    edges: list[int]

    @classmethod
    def of(cls, whole: Problem, edges: list[int], others: Iterable[int] = ()) -> "Subproblem":
        """These edges and other vertices, with every constraint on them."""
        vertices = sorted({v for e in edges for v in whole.edges[e]}.union(others))
        present = {whole.edges[e][::way] for e in edges for way in (1, -1)}

        def within(table: Mapping[int, list[int]], least: int) -> dict[int, list[int]]:
            kept = {v: [w for w in table[v] if (v, w) in present] for v in vertices if v in table}
            return {v: order for v, order in kept.items() if len(order) >= least}

        trimmed = replace(
            whole,
            incoming=within(whole.incoming, 2),
            outgoing=within(whole.outgoing, 2),
            rotation=within(whole.rotation, 3),
            outer_face=_outer_faces(whole, edges),
        )
        return cls(trimmed.part(vertices, edges), vertices, edges)

    def refusal(self, whole: Problem) -> Refusal:
        """The ``no`` of the whole, given that this part of it has no drawing."""
        refusal = impossible()
        if len(self.edges) == len(whole.edges):
            return refusal
        message = f"for a part with {len(self.edges)} of the edges, {refusal.message}"
        return Refusal(refusal.kind, message, self.vertices, [whole.edges[e] for e in self.edges])

    def share(self, witness: Witness) -> Witness:
        """What is left of a drawing of the whole."""
        own = {e: i for i, e in enumerate(self.edges)}
        order = [own[e] for e in witness.orders[0] if e in own]
        return Witness([witness.height[v] for v in self.vertices], [order])


def _outer_faces(whole: Problem, edges: list[int]) -> list[tuple[int, int]]:
    """For each prescribed outer face, a side of one of these edges that comes to border it.

    That is a side which is reached by crossing the fewest edges. The way there crosses none of
    these, or that one would be reached sooner.
    """
    if not whole.outer_face:
        return []
    depth, label = whole.once(_depths), whole.components
    darts = sorted(
        (d for e in edges for d in (2 * e, 2 * e + 1) if d in depth), key=depth.__getitem__
    )
    first = {label[whole.edges[d >> 1][0]]: d for d in reversed(darts)}
    return [(whole.edges[d >> 1][d & 1], whole.edges[d >> 1][~d & 1]) for d in first.values()]


def _depths(problem: Problem) -> dict[int, int]:
    """For each dart, how many edges lie between the face on its left and a prescribed outer one."""
    embedding, depth = Embedding.prescribed(problem), dict[int, int]()
    queue = [(angle, 0) for angle in outer_angles(problem)]
    for start, steps in queue:
        if start ^ 1 not in depth:
            for angle in embedding.face(start):
                depth[angle ^ 1] = steps
                queue.append((angle ^ 1, steps + 1))
    return depth


def constrained(problem: Problem) -> list[int]:
    return sorted({*problem.y, *problem.incoming, *problem.outgoing, *problem.rotation})


def rigid_edges(problem: Problem, deadline: Deadline) -> list[int]:
    """The largest R-node of the largest block, with a path for each virtual edge; or nothing.

    That is a subdivision of a triconnected graph. By Whitney's theorem, it has one planar
    embedding and its mirror image.
    """
    block = max(blocks(problem, (), deadline), key=lambda each: len(each.edges))
    if len(block.edges) < 6:
        return []
    tree = SPQRTree(len(block.vertices), block.edges, deadline)
    rigid = [node for node, kind in enumerate(tree.kinds) if kind == "R"]
    if not rigid:
        return []
    node = max(rigid, key=lambda each: len(tree.skeletons[each]))
    wanted = set(constrained(problem))
    edges = []
    for e in deadline.watch(tree.skeletons[node]):
        inside = [e] if e < tree.real else tree.pertinent(tree.beyond(node, e))
        u, v = (block.vertices[end] for end in tree.ends[e])
        edges += _path_by(problem, {block.edge_ids[f] for f in inside}, u, v, wanted)
    return sorted(edges)


def _path_by(problem: Problem, edges: set[int], u: int, v: int, wanted: set[int]) -> list[int]:
    """A path from u to v, through one of the wanted vertices if that is easily done."""
    around: dict[int, list[int]] = {}
    for e in sorted(edges):
        for end in problem.edges[e]:
            around.setdefault(end, []).append(e)

    def path(start: int, end: int, avoided: Collection[int]) -> list[int]:
        came, reached = {start: -1}, [start]
        for at in reached:
            for e in around[at]:
                if (w := problem.other(e, at)) not in came and w not in avoided:
                    came[w] = e
                    reached.append(w)
        steps = []
        while came.get(end, -1) >= 0:
            steps.append(came[end])
            end = problem.other(came[end], end)
        return steps

    for stop in sorted(wanted.intersection(around) - {u, v})[:1]:
        first = path(u, stop, {v})
        if first and (second := path(stop, v, {w for e in first for w in problem.edges[e]})):
            return first + second
    return path(u, v, ())
