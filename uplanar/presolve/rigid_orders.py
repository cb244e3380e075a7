"""Rotations and lists that no planar embedding keeps together, found in O(m log m) time."""

from ..graph.embedding import unfixed_vertices
from ..graph.planarity import planar_embedding
from ..graph.plane.flips import OrderConflict, given_orders, reembedded
from ..model.problem import Problem
from ..model.witness import Refusal
from ..runtime.limits import Deadline


def conflicting_orders(problem: Problem, deadline: Deadline) -> Refusal | None:
    orders = given_orders(problem)
    if not orders or not unfixed_vertices(problem):
        return None
    embedding = planar_embedding(problem.n, problem.edges, deadline)
    if embedding is None:
        return None
    try:
        reembedded(
            problem, [[d >> 1 for d in ring] for ring in embedding.rings()], orders, deadline
        )
    except OrderConflict as conflict:
        return refusal_for(problem, conflict)
    return None


def refusal_for(problem: Problem, conflict: OrderConflict) -> Refusal:
    names = " and ".join(problem.labels[v] for v in conflict.vertices)
    if conflict.flip:
        message = f"a rigid part would have to be flipped both ways to keep the orders at {names}"
        return Refusal("flip", message, conflict.vertices)
    message = f"no drawing without crossings keeps the order of the edges at {names}"
    return Refusal("rotation", message, conflict.vertices)
