"""The clauses that keep a cyclic order at one vertex."""

from collections.abc import Callable, Mapping
from itertools import combinations, pairwise

from ..backends import FALSE, TRUE, Backend


def keep_rotation(model: Backend, ring: Mapping[int, int], left: Callable[[int, int], int]) -> None:
    """Going once round passes due left exactly once.

    ``ring`` has the edges in clockwise order, each with the literal "it leaves the vertex upward".
    """

    def before(e: int, f: int) -> int:
        """Turning clockwise from due left, ``e`` comes before ``f``."""
        e_up, f_up = ring[e], ring[f]
        if e_up == -f_up:
            return e_up
        if_up = model.choice(f_up, left(e, f), TRUE) if e_up != FALSE else FALSE
        if_down = model.choice(f_up, FALSE, -left(e, f)) if e_up != TRUE else TRUE
        return model.choice(e_up, if_up, if_down)

    steps = [before(e, f) for e, f in pairwise([*ring, next(iter(ring))])]
    model.clause(*(-step for step in steps))
    for first, second in combinations(steps, 2):
        model.clause(first, second)
