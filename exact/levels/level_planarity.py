"""Level planarity with its witness, in time linear but for union-find and sorting the heights.

The algorithm is in ``sweep``. It also gives Theorem 3 of Da Lozzo, Di Battista and Frati, and
Lemma 5 of Giordano, Liotta and Whitesides.
"""

from collections.abc import Sequence

from uplanar.model.problem import Problem
from uplanar.model.witness import Outcome
from uplanar.runtime.limits import Deadline
from uplanar.runtime.settings import Settings

from .heights import Edges, decide, untied
from .sweep import FaceCompletion, LevelSweep

_STRIDE = 2000  # vertices or angles between two looks at the clock


def solve(problem: Problem, settings: Settings) -> Outcome:
    return decide(problem, draw, settings.deadline)


def draw(height: Sequence[int], edges: Edges, deadline: Deadline) -> list[int] | None:
    """The order of a witness for these heights, along which the edges rise."""
    n, tails, heads, isolated = untied(height, edges)
    sweep = LevelSweep(n, tails, heads)
    if _run(sweep, n, deadline) < n:
        return None
    completion, angles = FaceCompletion(sweep), 2 * len(tails)
    for start in range(0, angles, _STRIDE):
        deadline.check()
        completion.complete(start, min(start + _STRIDE, angles))
    return [e for e in completion.order() if e < len(edges)] + isolated


def drawable_height(n: int, tails: list[int], heads: list[int], deadline: Deadline) -> int:
    """For vertices numbered from the bottom up, the first at which every drawing fails, or ``n``.

    The edges that start below that vertex have no drawing by themselves.
    """
    return _run(LevelSweep(n, tails, heads), n, deadline)


def _run(sweep: LevelSweep, n: int, deadline: Deadline) -> int:
    for start in range(0, n, _STRIDE):
        deadline.check()
        stop = min(start + _STRIDE, n)
        if (reached := sweep.advance(start, stop)) < stop:
            return reached
    return n
