"""What the kernel needs for R-nodes: the search, and where a large one's outer face can be."""

from collections.abc import Iterator, Sequence

from uplanar.graph.blocks import blocks
from uplanar.graph.embedding import Embedding
from uplanar.graph.spqr import embed_skeleton
from uplanar.model.problem import nameless

from .bearings import Bearings, SearchOptions
from .kernel import Bounds, Propagation, Shapes

# An R-node with more edges than this is searched for the outer face by halving. Trying edge after
# edge takes quadratic time, but is compiled, and so is the quicker way for a small one.
_LARGE_SKELETON = 40


class RigidSearch:
    def __init__(self, options: SearchOptions) -> None:
        self._options = options
        # A search that may meet no dead end leaves everything to its solver.
        self.takes_all = not options.most_dead_ends

    def bearings(
        self, propagation: Propagation, children: Sequence[Shapes], bounds: Bounds
    ) -> list[int] | None:
        return Bearings(propagation, children, self._options).search(bounds)

    def halves(self, edges: int) -> bool:
        """Whether a skeleton of this size is a case for ``outer_candidates``."""
        return edges > _LARGE_SKELETON

    def outer_candidates(
        self, ends: Sequence[tuple[int, int]], children: Sequence[Shapes]
    ) -> Iterator[int]:
        """The edges of a skeleton that may have the outer face beside them or inside them.

        Deleting a connected region of edges makes one face of it. If the rest has no drawing with
        that face outside, the whole region is ruled out; otherwise its halves are tried.
        """
        _, embedding = embed_skeleton(ends, self._options.deadline)
        if embedding is None:
            return
        pending = [_tour(embedding)]
        while pending:
            region = pending.pop()
            edges = set(region)
            if _fits_round(embedding, children, edges, self._options):
                if len(edges) == 1:
                    yield region[0]
                else:
                    pending += region[len(region) // 2 :], region[: len(region) // 2]


def _tour(embedding: Embedding) -> list[int]:
    """The edges, each on a face with the one before: a walk round a shallow tree of the dual."""
    faces = embedding.faces()
    face_of = {angle: i for i, face in enumerate(faces) for angle in face}
    order, entry = [0], {0: -1}
    for face in order:
        for angle in faces[face]:
            if entry.setdefault(face_of[angle ^ 1], angle) == angle:
                order.append(face_of[angle ^ 1])
    tour = []
    listed = set()
    stack = faces[0][::-1]
    while stack:
        angle = stack.pop()
        if angle < 0:  # on the way back
            tour.append(~angle >> 1)
        elif angle >> 1 not in listed:
            listed.add(angle >> 1)
            tour.append(angle >> 1)
            if entry[face_of[angle ^ 1]] == angle:
                stack += [~angle, *embedding.face(angle ^ 1)[:0:-1]]
    return tour


def _fits_round(
    embedding: Embedding, children: Sequence[Shapes], region: set[int], options: SearchOptions
) -> bool:
    """Tests only the largest block of what is left, which can err only towards true."""
    origin = embedding.origin
    kept = [e for e in range(len(children)) if e not in region]
    edges = [(origin[2 * e], origin[2 * e + 1]) for e in kept]
    rest = nameless(embedding.n, edges, True)
    block = max(blocks(rest, (), options.deadline), key=lambda b: len(b.edges), default=None)
    if block is None or len(block.edges) == 1:
        return True
    kept = [kept[e] for e in block.edge_ids]
    local = {2 * e + end: 2 * i + end for i, e in enumerate(kept) for end in (0, 1)}
    following = []
    for dart in local:
        dart = embedding.next[dart]
        while dart not in local:
            dart = embedding.next[dart]
        following.append(local[dart])
    # Walk from the region, over edges that are not in the block, to an edge that is.
    reached = [2 * next(iter(region))]
    seen = set(reached)
    for dart in reached:
        if dart in local:
            break
        steps = {embedding.next[dart ^ 1], dart ^ 1} - seen
        seen |= steps
        reached += steps
    plane = Embedding(len(block.vertices), [v for edge in block.edges for v in edge], following)
    bearings = Bearings.of(plane, [children[e] for e in kept], [local[dart]], options)
    states = (bearings.fix([(0, parity)]) for parity in (0, 1))
    return any(state and bearings.search(state) for state in states)
