"""Upward embeddings: the edges that enter and leave each vertex, left to right."""

from collections.abc import Mapping, Sequence

from ...errors import InternalError
from ...model.problem import Problem
from ...model.witness import Witness
from ...runtime.limits import Deadline
from ..blocks import Block
from ..embedding import Embedding, neighbourhoods
from ..kernel import add_block, rotation_of_fans, unusual_faces, witness_of_fans
from ..kernel import fans as fans

# The edges round each vertex of a block, clockwise; at a source or sink, from its large angle on.
Rings = Mapping[int, Sequence[int]]
Fans = tuple[Sequence[Sequence[int]], Sequence[Sequence[int]]]  # edges into and out of each vertex


class Lists:
    """The upward embedding of a digraph, put together block by block from the outermost."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.down: list[Sequence[int]] = [()] * problem.n
        self.up: list[Sequence[int]] = [()] * problem.n

    @classmethod
    def prescribed(cls, problem: Problem, deadline: Deadline) -> tuple["Lists", list[int]]:
        """The problem's lists where they are full, and the vertices where they are not.

        Both are shared, and not to be added to.
        """
        deadline.check()
        return problem.once(_prescribed)

    def add(self, block: Block, rings: Rings) -> None:
        """Add a block that meets those before it only at its vertex 0, in its large angle."""
        add_block(self.down, self.up, rings, block.vertices, block.edge_ids, block.edges, 0, -1)

    def embedding(self) -> tuple[Embedding, set[int]]:
        """The planar embedding, and its large angles."""
        origin, following, large = rotation_of_fans(self.problem.edges, self.down, self.up)
        return Embedding(self.problem.n, origin, following), set(large)

    def witness(self, deadline: Deadline) -> Witness:
        found = witness_of_fans(self.problem.edges, self.down, self.up, deadline.check)
        if found is None:
            raise InternalError("the large angles do not fit their faces")
        return Witness(found[0], [found[1]])


def _prescribed(problem: Problem) -> tuple[Lists, list[int]]:
    lists, around = Lists(problem), problem.once(neighbourhoods)
    unlisted: list[int] = []
    lists.up = around.fans(problem.outgoing, 0, unlisted)
    lists.down = around.fans(problem.incoming, 1, unlisted)
    return lists, unlisted


def prescribed_faces(problem: Problem) -> tuple[Embedding, list[tuple[int, int]]]:
    """For ``Problem.once``: the embedding of the lists, and its faces that cannot be inner ones.

    Each is given by an angle and its large less its small angles, which is 2 for an outer face.
    """
    embedding, large = problem.once(_prescribed)[0].embedding()
    return embedding, unusual_faces(embedding.next, large)


def directions(embedding: Embedding) -> list[bool]:
    """Whether each dart of a digraph rises."""
    return [True, False] * (len(embedding.next) // 2)


def switches(embedding: Embedding, face: Sequence[int]) -> list[int]:
    """The angles of a digraph's face whose edges both leave (even) or both enter (odd)."""
    following = embedding.next
    return [a for a in face if not (a ^ following[a]) & 1]
