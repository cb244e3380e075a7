"""From an embedding with its large angles to a witness, by completion to a planar st-graph.

The work is done in ``kernel/saturation.py``, in linear time.
"""

from collections.abc import Collection, Iterable, Sequence

from ...errors import InternalError
from ...model.witness import Witness
from ...runtime.limits import NEVER, Deadline
from ..embedding import Embedding
from ..kernel import UpwardPlane


def witness_from_angles(
    embedding: Embedding,
    rising: Sequence[bool],
    large: Collection[int],
    outer: Iterable[int] | None = None,
    deadline: Deadline = NEVER,
) -> Witness:
    """``rising`` tells for each dart whether it goes up. ``large`` holds the large angle of each
    source and sink, and ``outer`` an angle of the outer face of each component with an edge.
    Without ``outer``, those are the faces in which most switches are large.
    """
    n, origin = embedding.n, embedding.origin
    plane = UpwardPlane(n, origin, embedding.next, rising, large, deadline.check)
    leftmost = plane.complete(plane.outer_angles() if outer is None else list(outer))
    if leftmost < 0:
        raise InternalError("the large angles do not fit their faces")
    return Witness(plane.heights(n), [plane.order(leftmost, n, len(origin) // 2)])


def witness_from_st_graph(
    embedding: Embedding, rising: Sequence[bool], leftmost: int, n: int, m: int, deadline: Deadline
) -> Witness:
    """The witness for the first ``n`` vertices and ``m`` edges of a planar st-graph.

    ``leftmost`` is the leftmost dart out of the source. Vertices without edges are allowed.
    """
    plane = UpwardPlane(embedding.n, embedding.origin, embedding.next, rising, (), deadline.check)
    return Witness(plane.heights(n), [plane.order(leftmost, n, m)])
