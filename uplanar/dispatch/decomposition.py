"""The method for general graphs, mixed ones too: structure first, and a solver for what is left.

Blocks, series and parallel parts, and nearly all rigid ones are settled as by ``spirality``. Only
when the search in an R-node runs into many dead ends does that one skeleton go to a solver, with
the bounds that propagation has found. It is the one method made of both an exact algorithm and a
formulation, which is why it lies above the two.
"""

from collections.abc import Sequence

from ..exact.upward.spirality.bearings import SearchOptions, State
from ..exact.upward.spirality.general import decide
from ..graph.plane.corners import Corners
from ..model.problem import Problem
from ..model.witness import Outcome
from ..runtime.settings import Settings
from ..runtime.workers import entries

# Most R-nodes have none, and one that has had so many is worth the start of a solver.
_MOST_DEAD_ENDS = 200


def solve(problem: Problem, settings: Settings) -> Outcome:
    def solver(corners: Sequence[Corners], state: State) -> list[int] | None:
        from ..runtime.workers import worker  # slow to load, and most solves need none

        bearings: list[int] | None = worker.solve(entries.BEARINGS, (corners, *state), settings)
        return bearings

    return decide(problem, SearchOptions(settings.deadline, solver, _MOST_DEAD_ENDS))
