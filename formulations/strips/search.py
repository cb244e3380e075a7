"""Solving the strips encoding, with cuts added where a solution is no drawing."""

from math import inf

from uplanar.graph.embedding import Embedding
from uplanar.graph.plane.forcing import forced_ways
from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome, Witness, impossible
from uplanar.runtime.settings import Settings

from .. import backends
from ..backends.memory import CLAUSES, admit
from ..backends.rationing import Ration, RationSpent
from .cuts import forbid
from .encoding import StripsEncoding
from .guess import from_springs, from_witness
from .sides import PinOrders
from .zigzags import complete

# An estimate of the model with its solver, to hold against the memory limit.
_BYTES_PER_EDGE, _BYTES_PER_EDGE_AND_LEVEL = 15_000, 400


def attempt(
    problem: Problem,
    embedding: Embedding,
    start: Witness | None,
    conflicts: float,
    settings: Settings,
) -> Outcome | None:
    """Decide a connected problem with this embedding, whose rotations are taken to be right.

    The search begins near ``start``, or else near a straight-line drawing. ``None`` says that the
    conflicts ran out, or that the order of some pins could be neither met nor ruled out.
    """
    per_edge = _BYTES_PER_EDGE + _BYTES_PER_EDGE_AND_LEVEL * len(set(problem.y.values()))
    admit(per_edge * len(problem.edges), CLAUSES, "sat", settings)
    ways = forced_ways(problem, embedding)
    if ways is None:
        return impossible()
    model = backends.create("sat", settings, guided=conflicts < inf)
    guess = from_witness(problem, start) if start else from_springs(problem, embedding, model.seed)
    encoding = StripsEncoding(model, problem, embedding, ways, guess)
    sides, ration = PinOrders(encoding), Ration(model, conflicts)
    # With the outer face open, every face may be the exception, and little propagates.
    ration.prefer([encoding.outer[encoding.face_of[guess.outer]]])
    try:
        while (value := ration.solve()) is not None:
            solution = encoding.read(value)
            found = complete(embedding, solution)
            if isinstance(found, Witness):
                if sides.hold(solution, found):
                    return found
            elif not sum(forbid(encoding, solution, embedding.face(a)) for a in found):
                return None
    except RationSpent:
        return None
    return impossible() if sides.exact else None
