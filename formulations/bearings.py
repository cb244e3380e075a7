"""The angle model of one R-node, over all embeddings of its children.

Each angle of the skeleton has an integer *bearing* within known bounds, in the ladder encoding: a
variable "it is at least t" for each t. Each child takes one of its ranges of shapes, which says how
far the bearings after the child must be ahead of those before it. The size is the skeleton's times
the width of the bounds.
"""

from collections.abc import Sequence
from itertools import pairwise

from uplanar.graph.plane.corners import Corners, ShapeRange
from uplanar.runtime.settings import Settings

from . import backends
from .backends import FALSE, TRUE
from .backends.memory import CLAUSES, admit

_BYTES_PER_STEP = 300  # a variable of a ladder, and about one clause


def solve(
    corners: Sequence[Corners],
    low: Sequence[int],
    high: Sequence[int],
    ranges: Sequence[Sequence[ShapeRange]],
    settings: Settings,
) -> list[int] | None:
    steps = sum(
        len(options) * (high[angle] - low[angle] + 1)
        for own, options in zip(corners, ranges)
        for angle in (own.left_u, own.right_v)
    )
    admit(_BYTES_PER_STEP * steps, CLAUSES, "sat", settings)
    model = backends.create("sat", settings)
    # "Below t" is the variable, since solvers try "true" first and low bearings are a good guess.
    ladders = [[-model.variable() for _ in range(least, most)] for least, most in zip(low, high)]
    for ladder in ladders:
        for lower, higher in pairwise(ladder):
            model.clause(-higher, lower)

    def at_least(angle: int, t: int) -> int:
        if t <= low[angle]:
            return TRUE
        return FALSE if t > high[angle] else ladders[angle][t - low[angle] - 1]

    for own, options in zip(corners, ranges):
        chosen = [model.variable() for _ in options] if len(options) > 1 else [TRUE]
        model.clause(*chosen)
        for choice, shapes in zip(chosen, options):
            falls, least, most = shapes.falls, shapes.least_turn, shapes.most_turn
            to_right_u = shapes.at_u - own.right_u_shift  # from the start of the child's left path
            to_end = own.right_v_shift + shapes.at_v  # of that path, from the angle right of v
            # The bearing before, plus `shift`, is rounded up to `parity`; then comes `gap`.
            for before, shift, parity, gap, after in (
                (own.left_u, 0, falls, to_right_u, own.right_u),
                (own.left_u, 0, falls, least - own.left_v_shift, own.left_v),
                (own.right_v, to_end - most, falls, to_right_u, own.right_u),
                (own.right_v, to_end, falls + least, -own.left_v_shift, own.left_v),
            ):
                for t in range(low[before], high[before] + 1):
                    odd = (t + shift + parity) & 1
                    if odd or t == low[before]:  # the next t up asks for the same
                        reached = at_least(after, t + shift + odd + gap)
                        model.clause(-choice, -at_least(before, t), reached)
    value = model.solve()
    if value is None:
        return None
    return [least + sum(value[step] for step in ladder) for least, ladder in zip(low, ladders)]
