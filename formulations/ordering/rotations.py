"""The clauses that keep a cyclic order at one vertex."""

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations, pairwise

from ..backends import FALSE, TRUE, Backend


def keep_rotation(
    model: Backend,
    ring: Mapping[int, int],
    left: Callable[[int, int], int],
    dropped: Sequence[int] = (),
) -> None:
    """Going once round passes due left exactly once.

    ``ring`` has the edges in clockwise order, each with the literal "it leaves the vertex upward".
    ``dropped`` has, by edge, the literal that frees it from the order.
    """

    def before(e: int, f: int) -> int:
        """Turning clockwise from due left, ``e`` comes before ``f``."""
        e_up, f_up = ring[e], ring[f]
        if e_up == -f_up:
            return e_up
        if_up = model.choice(f_up, left(e, f), TRUE) if e_up != FALSE else FALSE
        if_down = model.choice(f_up, FALSE, -left(e, f)) if e_up != TRUE else TRUE
        return model.choice(e_up, if_up, if_down)

    if dropped and any(dropped[e] != FALSE for e in ring):
        # Any three edges may be all that is left, so each three must go round once.
        precedes = {pair: before(*pair) for pair in combinations(ring, 2)}
        for e, f, g in combinations(ring, 3):
            for two in combinations((precedes[e, f], precedes[f, g], -precedes[e, g]), 2):
                model.clause(dropped[e], dropped[f], dropped[g], *two)
        return
    steps = [before(e, f) for e, f in pairwise([*ring, next(iter(ring))])]
    model.clause(*(-step for step in steps))
    for first, second in combinations(steps, 2):
        model.clause(first, second)
