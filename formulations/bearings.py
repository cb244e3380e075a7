"""The angle model of one R-node, over all embeddings of its children.

Each angle of the skeleton has an integer *bearing* within known bounds, as a ladder of variables
"it is at least t". Each child takes one of its ranges of shapes, and a range says how far the
bearings after the child must be ahead of those before it. The size is the skeleton's times the
width of the bounds.
"""

from collections.abc import Sequence
from itertools import pairwise

from uplanar.witness import Settings

from . import backends
from .backends import FALSE, TRUE
from .backends.memory import CLAUSES, admit

_BYTES_PER_STEP = 300  # a rung of a ladder, and about one clause


def solve(
    corners: Sequence[tuple[int, ...]],
    low: Sequence[int],
    high: Sequence[int],
    ranges: Sequence[Sequence[tuple[int, ...]]],
    settings: Settings,
) -> list[int] | None:
    steps = sum(
        len(options) * (high[a] - low[a] + high[c] - low[c] + 2)
        for (a, _, c, *_), options in zip(corners, ranges)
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

    for (a, b, c, d, p, q, r), options in zip(corners, ranges):
        chosen = [model.variable() for _ in options] if len(options) > 1 else [TRUE]
        model.clause(*chosen)
        for choice, (at_u, at_v, falls, least, most) in zip(chosen, options):
            # The bearing before, plus `shift`, is rounded up to `parity`; then comes `gap`.
            for before, shift, parity, gap, after in (
                (a, 0, falls, at_u - p, b),
                (a, 0, falls, least - r, d),
                (c, q + at_v - most, falls, at_u - p, b),
                (c, q + at_v, falls + least, -r, d),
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
